"""Drawing a frame that is once or twice indeterminate, with the redundants to release."""

from typing import NamedTuple

from sympy import Rational

from lastfall.generator.draw import Draw
from lastfall.generator.givens import Givens, Number
from lastfall.generator.mechanics.frame import Bar, Member, Support
from lastfall.templates.frames.elastic import Stiffness, draw_stiffer_girder
from lastfall.templates.frames.loading import Loading, draw_grid
from lastfall.templates.frames.outline import Outline, draw_member, draw_mirrored


class _System(NamedTuple):
    name: str
    shape: str
    supports: dict[str, str]
    redundants: tuple[str, ...]
    """Each option as a teacher types it, two redundants joined by a plus sign."""
    bars: str = ""


_PROPPED, _PINNED = {"A": "clamp", "B": "roller"}, {"A": "pin", "B": "pin"}
_CLAMPED = {"A": "clamp", "B": "pin"}
_SYSTEMS = {
    1: (
        _System("propped-half-frame", "half", _PROPPED, ("B_V", "M_A")),
        _System("pinned-half-frame", "half", _PINNED, ("B_H", "B_V")),
        _System("held-half-frame", "half", {"A": "clamp", "B": "roller_x"}, ("B_H", "M_A")),
        _System("propped-inclined", "inclined", _PROPPED, ("B_V", "M_A")),
        _System("pinned-inclined", "inclined", _PINNED, ("B_H",)),
    ),
    2: (
        _System("two-hinged-portal", "portal", _PINNED, ("A_H", "B_H")),
        _System("tied-portal", "level", {"A": "pin", "B": "roller"}, ("S",), bars="AB"),
        _System("propped-portal", "portal", _PROPPED, ("B_V", "M_A")),
        _System("propped-overhang", "overhang", _PROPPED, ("B_V", "M_A")),
        _System("propped-step", "step", _PROPPED, ("B_V", "M_A")),
        _System("pinned-tee", "tee", _PINNED, ("B_H",)),
    ),
    3: (
        _System("clamped-portal", "portal", _CLAMPED, ("B_H+B_V", "M_A+B_H")),
        # A long cantilever as the primary system would give equations that magnify every rounding.
        _System("clamped-overhang", "overhang", _CLAMPED, ("M_A+B_H",)),
        _System("clamped-tee", "tee", _CLAMPED, ("B_H+B_V", "M_A+B_H")),
        _System("propped-tee", "tee", _PINNED | {"D": "roller"}, ("B_H+D_V",)),
        _System("two-span", "overhang", _PROPPED | {"D": "roller"}, ("M_A+D_V",)),
    ),
}


def draw_indeterminate(draw: Draw, given: Givens) -> tuple[Stiffness, list[str]]:
    """The frame, and the names of its redundants."""
    system = draw.choice("system", _SYSTEMS[draw.level])
    nodes, members = _draw_shape(draw, system.shape)
    outline = draw_mirrored(draw, Outline(nodes, members, system.supports, system.bars))
    grid = draw_grid(draw, given, (1.5, 2, 2.5))
    loading = Loading(draw, given, grid)
    _load(draw, loading, outline)
    named = loading.named(
        outline.places(grid),
        [
            *(Member(*ends, EI=1) for ends in outline.member_ends),
            *(Bar(b[0], b[1]) for b in system.bars.split()),
        ],
        [Support(node, kind) for node, kind in system.supports.items()],
    )
    if draw.choice("stiffer_girder", ("no", "yes")) == "yes":
        named = draw_stiffer_girder(draw, named)
    stiffness = Stiffness(draw, given, named, grid)
    if system.bars:
        stiffness.soften_tie()
    elif draw.level == 2:
        stiffness.soften_support()
    typed = draw.choice("redundants", system.redundants).split("+")
    return stiffness, [name if name == "S" else f"{name[0]}_{{{name[2]}}}" for name in typed]


def _draw_shape(draw: Draw, shape: str) -> tuple[dict[str, tuple[Number, Number]], str]:
    a = draw.choice("span", (2, 3, 4) if draw.level == 1 else (2, 3))
    if shape == "inclined":
        run, h = (Rational(n, 2) for n in draw.choice("leg", ((3, 4), (4, 3))))
        return {"A": (0, 0), "C": (run, h), "B": (run + a, h)}, "AC CB"
    h = draw.choice("height", (1, 2, 3) if draw.level == 1 else (1, 2))
    if shape == "half":
        return {"A": (0, 0), "C": (0, h), "B": (a, h)}, "AC CB"
    if shape in ("portal", "level"):
        step = draw.choice("step", range(h)) if shape == "portal" else 0
        return {"A": (0, 0), "C": (0, h), "D": (a, h), "B": (a, step)}, "AC CD DB"
    b = draw.choice("second_span", (1, 2))
    if shape == "step":
        return {"A": (0, 0), "C": (b, 0), "D": (b, h), "B": (a + b, h)}, "AC CD DB"
    if shape == "tee":
        return {"A": (b, 0), "C": (b, h), "D": (0, h), "B": (a + b, h)}, "DC AC CB"
    return {"A": (0, 0), "C": (0, h), "B": (a, h), "D": (a + b, h)}, "AC CB BD"


def _load(draw: Draw, loading: Loading, outline: Outline) -> None:
    """A uniform load on a girder or as wind on the column at A; above level 1 also a load at a node."""
    nodes, held = outline.nodes, outline.supports
    girders = [ends for ends in outline.member_ends if nodes[ends[0]][1] == nodes[ends[1]][1]]
    columns = [ends for ends in outline.member_ends if "A" in ends and nodes[ends[0]][0] == nodes[ends[1]][0]]
    member = draw_member(draw, "loaded", (*girders, *columns))
    inwards = {"left": "right", "right": "left"}[outline.outside("A")]
    loading.line_load(member, "down" if member in girders else inwards)
    if draw.level == 1:
        return
    tips = [node for node in nodes if node not in held and outline.members.count(node) == 1]
    if tips:
        loading.force("F", tips[0], "down")
        return
    corner = draw.choice("load_at", [node for node in nodes if node not in held])
    # A force along a girder that a support holds would bend nothing.
    is_held = any(nodes[node][1] == nodes[corner][1] and held[node] != "roller" for node in held)
    if (
        not is_held
        and (corner not in member or member in girders)
        and draw.choice("nodal_load", ("force", "force", "couple")) == "force"
    ):
        loading.force("F", corner, draw.choice("force", ("left", "right")))
    else:
        loading.couple("M_0", corner, draw.choice("clockwise", ("no", "yes")) == "yes")
