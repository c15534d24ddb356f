"""Drawing a non-sway frame with a rotational spring, and a change of its stiffnesses."""

from dataclasses import replace
from typing import NamedTuple

from sympy import Expr, Rational

from lastfall.generator.draw import Draw
from lastfall.generator.givens import Givens, Number
from lastfall.generator.mechanics.frame import Member, Support
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.methods.joint_scheme import Scheme
from lastfall.generator.methods.slope_deflection import CHANGED
from lastfall.generator.named_frame import NamedFrame, member_tex
from lastfall.generator.notation.terms import Quantity
from lastfall.generator.text import Catalogue, Math, Text, listed
from lastfall.templates.frames.elastic import Stiffness, draw_stiffer_girder, scaled
from lastfall.templates.frames.loading import Loading, draw_grid
from lastfall.templates.frames.outline import Outline, draw_member, draw_mirrored

say = Catalogue(__file__)

_ENDS = ("clamp", "pin")


class Change(NamedTuple):
    named: NamedFrame
    text: Text


def draw_non_sway(draw: Draw, given: Givens) -> Stiffness:
    outline = draw_mirrored(draw, (_corner, _tee, _two_joints)[draw.level - 1](draw))
    grid = draw_grid(draw, given)
    loading = Loading(draw, given, grid)
    _load(draw, loading, outline, grid)
    named = loading.named(
        outline.places(grid),
        [Member(*ends, EI=1) for ends in outline.member_ends],
        [Support(node, kind) for node, kind in outline.supports.items()],
    )
    if draw.choice("stiffer_girder", ("no", "yes")) == "yes":
        named = draw_stiffer_girder(draw, named)
    stiffness = Stiffness(draw, given, named, grid)
    joints = [node for node in ("BC" if draw.level == 3 else "B") if node not in outline.supports]
    stiffness.restrain_joint(draw.choice("spring_at", joints))
    return stiffness


def _spans(draw: Draw) -> tuple[int, int]:
    return draw.choice("span", (2, 3, 4)), draw.choice("second_span", (2, 3, 4))


def _foot(draw: Draw, name: str, x: int, h: int) -> tuple[Number, Number]:
    """Of a leg below the joint at `x`: upright, or inclined at 3 : 4."""
    is_inclined = h == 2 and draw.choice(name, ("upright", "inclined")) == "inclined"
    return x + (Rational(3, 2) if is_inclined else 0), 0


def _corner(draw: Draw) -> Outline:
    a, h = draw.choice("span", (2, 3, 4)), draw.choice("height", (2, 2, 3))
    nodes = {"A": (0, h), "B": (a, h), "C": _foot(draw, "leg", a, h)}
    return Outline(nodes, "AB BC", {node: draw.choice(f"support_{node}", _ENDS) for node in "AC"})


def _tee(draw: Draw) -> Outline:
    (a, b), h = _spans(draw), draw.choice("height", (2, 3))
    supports = {node: draw.choice(f"support_{node}", _ENDS) for node in "AD"}
    end = draw.choice("support_C", (*_ENDS, "roller", "free"))
    nodes = {"A": (0, h), "B": (a, h), "C": (a + (1 if end == "free" else b), h), "D": (a, 0)}
    return Outline(
        nodes, "AB BC DB", supports if end == "free" else dict(sorted({**supports, "C": end}.items()))
    )


def _two_joints(draw: Draw) -> Outline:
    (a, b), h = _spans(draw), draw.choice("height", (2, 2, 3))
    supports = {node: draw.choice(f"support_{node}", _ENDS) for node in "ADE"}
    nodes: dict[str, tuple[Number, Number]] = {"A": (0, h), "B": (a, h), "C": (a + b, h), "D": (a, 0)}
    if draw.choice("shape", ("two-legs", "two-legs", "three-spans")) == "two-legs":
        return Outline(nodes | {"E": _foot(draw, "leg", a + b, h)}, "AB BC DB CE", supports)
    return Outline(nodes | {"E": (a + b + 2, h)}, "AB BC DB CE", supports | {"C": "roller"})


def _load(draw: Draw, loading: Loading, outline: Outline, grid: Expr) -> None:
    """A uniform load on one member and, above level 1, a force on another."""
    nodes = outline.nodes
    lengths: dict[str, tuple[Ends, Number, str]] = {}
    for ends in outline.member_ends:
        (x0, h0), (x1, h1) = (nodes[node] for node in ends)
        name = "".join(sorted(ends))
        if h0 == h1:
            lengths[name] = ends, abs(x1 - x0), "down"
        elif x0 == x1 and (draw.level < 3 or "E" in ends):
            lengths[name] = ends, abs(h1 - h0), "left" if outline.outside("A") == "left" else "right"
    has_tip = draw.level == 2 and "C" not in outline.supports
    if has_tip:
        del lengths["BC"]
    member, _, direction = lengths.pop(draw.choice("loaded", lengths))
    loading.line_load(member, direction)
    if has_tip:
        loading.force("F", "C")
    elif draw.level > 1:
        member, length, direction = lengths[draw.choice("force_on", lengths)]
        loading.member_force("F", member, length * grid / 2, direction)


def draw_change(draw: Draw, scheme: Scheme) -> Change:
    """A stiffer member at the spring's joint, a stiffer spring, or both."""
    named, texts = scheme.named, []
    ((joint, spring),) = scheme.springs.items()
    what = draw.choice("change", ("member", "spring", "both"))
    if what != "spring":
        held = (e for e, _ in scheme.ends_at(joint) if scheme.far[e, joint] != "free")
        ends = draw_member(draw, "stiffened", held)
        factor = draw.number("member_factor", (Rational(3, 2), 2, 3) if draw.numeric else (2, 3))
        named = scaled(named, {ends: factor})
        texts.append(say("member", name=Math(member_tex(*sorted(ends))), factor=Math(f"{float(factor):g}")))
    if what != "member":
        factor = draw.number("spring_factor", (2, 3, 4))
        stiffer = Quantity("c_{T}" + CHANGED, factor * spring.value)
        supports = [replace(s, k_phi=factor * s.k_phi) for s in named.frame.supports]
        named = replace(
            named, frame=replace(named.frame, supports=supports), support_names={(joint, "k_phi"): stiffer}
        )
        texts.append(say("spring", factor=factor))
    return Change(named, say("change", changes=listed(texts)))
