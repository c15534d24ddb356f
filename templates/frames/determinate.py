"""Drawing a determinate frame: in one piece, with a hinge, or carrying a truss."""

from sympy import Expr, Rational

from lastfall.generator.draw import Draw
from lastfall.generator.givens import Givens, Number
from lastfall.generator.mechanics.frame import Bar, Member, Support
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.named_frame import NamedFrame
from lastfall.generator.notation.terms import Term
from lastfall.templates.frames.loading import Loading, draw_grid
from lastfall.templates.frames.outline import Outline, draw_member, draw_mirrored

_ONE_PIECE = ("portal", "overhang", "inclined", "step", "tee", "gallows")
_HINGED = ("three-hinged", "three-hinged-stepped", "three-hinged-inclined", "gable", "half-frame", "clamped")
_TRUSSES = {
    "box": "CE EG CG GD GH DH",
    "posts": "CE EG BG GD GH DH",
    "warren": "CE BE EG BG GH DH",
}
_SPANS = ((1, 2), (2, 1), (2, 2), (2, 3), (3, 1), (3, 2), (1, 3), (3, 3), (4, 2), (2, 4))
_LEGS = ((3, 4), (4, 3))


def draw_frame(draw: Draw, given: Givens) -> NamedFrame:
    outline = draw_mirrored(draw, (_one_piece, _hinged, _with_truss)[draw.level - 1](draw))
    extent = max(max(place) for place in outline.nodes.values())
    grid = draw_grid(draw, given, [n for n in (1, 1.5, 2) if n == 1 or n * extent <= 9])
    loading = Loading(draw, given, grid)
    (_load_truss if outline.bars else _load_frame)(draw, loading, outline)
    members: list[Member | Bar] = [
        Member(*ends, EI=1, hinges=tuple(outline.hinge.get("".join(ends), "")))
        for ends in outline.member_ends
    ]
    members += [Bar(bar[0], bar[1]) for bar in outline.bars.split()]
    nodes = outline.places(grid)
    return loading.named(nodes, members, *_supports(draw, given, outline))


def _supports(
    draw: Draw, given: Givens, outline: Outline
) -> tuple[list[Support], dict[tuple[str, str], Term]]:
    supports, names = [], dict[tuple[str, str], Term]()
    for node, kind in outline.supports.items():
        stiffness: Expr | int = 0
        if kind == "spring":
            names[node, "k"] = given.add("c", draw.number("c", (20000, 30000, 50000)), "kN/m")
            stiffness = names[node, "k"].value
        supports.append(Support(node, kind, k=stiffness))
    return supports, names


def _sizes(draw: Draw) -> tuple[int, int, int]:
    """Two spans and a height."""
    return *draw.choice("spans", _SPANS), draw.choice("height", (2, 3, 4))


def _one_piece(draw: Draw) -> Outline:
    shape, (a, b, h) = draw.choice("shape", _ONE_PIECE), _sizes(draw)
    if shape == "gallows":
        nodes = {"A": (0, 0), "B": (0, h), "C": (a + 1, h), "D": (a + 1, h - 1)}
        return Outline(nodes, "AB BC CD", {"A": "clamp"})
    pinned = draw.choice("pin", "AB")
    supports = {node: "pin" if node == pinned else "roller" for node in "AB"}
    if shape == "inclined":
        run, h = draw.choice("leg", _LEGS)
        nodes = {"A": (0, 0), "C": (run, h), "D": (run + a, h), "B": (run + a + b, h)}
        return Outline(nodes, "AC CD DB", supports)
    if shape == "portal":
        nodes = {"A": (0, 0), "C": (0, h), "D": (a + b, h), "B": (a + b, draw.choice("step", (0, 1)))}
        return Outline(nodes, "AC CD DB", supports)
    if shape == "step":
        return Outline({"A": (0, 0), "C": (a, 0), "D": (a, h), "B": (a + b, h)}, "AC CD DB", supports)
    if shape == "tee":
        return Outline({"A": (b, 0), "C": (b, h), "D": (0, h), "B": (a + b + 1, h)}, "DC AC CB", supports)
    return Outline({"A": (0, 0), "C": (0, h), "B": (a + 1, h), "D": (a + b + 1, h)}, "AC CB BD", supports)


def _hinged(draw: Draw) -> Outline:
    shape, (a, b, h) = draw.choice("shape", _HINGED), _sizes(draw)
    supports = {"A": "clamp", "B": "roller"} if shape == "clamped" else {"A": "pin", "B": "pin"}
    if shape == "half-frame":
        nodes = {"A": (0, 0), "C": (0, h), "G": (a + 1, h), "B": (a + b + 1, h), "D": (a + b + 2, h)}
        return Outline(nodes, "AC CG GB BD", supports, hinge={"GB": "G"}, loaded="GBD")
    run, h = draw.choice("leg", _LEGS) if shape == "three-hinged-inclined" else (0, h)
    a, b, rise = (4, 4, 3) if shape == "gable" else (a, b, 0)
    step = draw.choice("step", range(1, h)) if shape == "three-hinged-stepped" else 0
    right = run + a + b
    nodes = {"A": (0, 0), "C": (run, h), "G": (run + a, h + rise), "D": (right, h), "B": (right, step)}
    return Outline(
        nodes, "AC CG GD DB", supports, hinge={"GD": "G"}, loaded="DB" if shape == "clamped" else "ABCDG"
    )


def _with_truss(draw: Draw) -> Outline:
    truss, support = draw.choice("truss", _TRUSSES), draw.choice("support", ("roller", "spring", "clamp"))
    a, b = draw.choice("spans", ((2, 2), (3, 2), (2, 3), (3, 3), (4, 2), (4, 4)))
    h = draw.choice("height", (2, 3))
    top = h + draw.choice("depth", (1, 2))
    places = {"box": (0, Rational(a, 2), a + b), "posts": (0, a, a + b), "warren": (1, a + 1, a + b + 1)}
    nodes: dict[str, tuple[Number, Number]] = {"A": (0, 0), "C": (0, h), "B": (a, h), "D": (a + b, h)}
    nodes |= {node: (x, top) for node, x in zip("EGH", places[truss], strict=True)}
    supports = {"A": "clamp"} if support == "clamp" else {"A": "pin", "B": support}
    return Outline(nodes, "AC CB BD", supports, _TRUSSES[truss])


def _inwards(outline: Outline, node: str) -> str:
    return "right" if outline.outside(node) == "left" else "left"


def _load_frame(draw: Draw, loading: Loading, outline: Outline) -> None:
    """A line load on a girder or as wind on a column, and a force at right angles to it."""
    nodes = outline.nodes

    def runs_along(ends: Ends, axis: int) -> bool:
        return bool(nodes[ends[0]][1 - axis] == nodes[ends[1]][1 - axis])

    straight = [ends for ends in outline.member_ends if runs_along(ends, 0) or runs_along(ends, 1)]
    member = draw_member(draw, "loaded", [ends for ends in straight if set(ends) <= set(outline.loaded)])
    shape = (
        draw.choice("line_load", ("uniform", "uniform", "rising", "falling")) if draw.level > 1 else "uniform"
    )
    is_wind = runs_along(member, 1)
    loading.line_load(member, _inwards(outline, member[0]) if is_wind else "down", shape)

    def has_room(node: str) -> bool:
        return is_wind or sum(runs_along(ends, 0) for ends in outline.member_ends if node in ends) < 2

    free = [node for node in nodes if node not in (*outline.supports, *outline.hinge.values())]
    # An overhang without any load would be mere decoration.
    idle_tips = [node for node in free if outline.members.count(node) == 1 and node not in member]
    node = draw.choice("force_at", idle_tips or filter(has_room, free))
    loading.force("F", node, "down" if is_wind else draw.choice("force", ("left", "right")))


def _load_truss(draw: Draw, loading: Loading, outline: Outline) -> None:
    """Wind on the column, and a horizontal and a vertical force on the truss."""
    column = next(ends for ends in outline.member_ends if "A" in ends)
    loading.line_load(column, _inwards(outline, "A"))
    pushed = draw.choice("horizontal_at", "EH")
    loading.force("F_1", pushed, _inwards(outline, pushed))
    loading.force("F_2", draw.choice("vertical_at", "EGH"))
