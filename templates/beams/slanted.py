"""Drawing a determinate beam with an inclined force at random. At level 3 it is a Gerber beam."""

from collections.abc import Sequence
from itertools import combinations

from sympy import Expr, S

from lastfall.generator.draw import Draw
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Beam
from lastfall.generator.named_beam import NamedBeam
from lastfall.templates.beams.layouts import Layouts, draw_layout
from lastfall.templates.beams.loading import COUPLES, FORCES, Loading, draw_places

_SPANS = {
    1: ((1, 1), (1, 2), (2, 1), (1, 3), (3, 1), (2, 3), (3, 2), (1, 4), (4, 1)),
    2: ((1, 1, 1), (1, 2, 1), (2, 1, 1), (1, 1, 2), (2, 2, 1), (1, 2, 2)),
    3: ((1, 1, 1, 1), (2, 1, 1, 1), (1, 2, 1, 1), (1, 1, 2, 1), (1, 1, 1, 2), (2, 1, 1, 2)),
}
_LAYOUTS: dict[int, Layouts] = {
    1: {"simple": ("pin - roller", "roller - pin"), "overhang": ("pin roller -", "roller pin -")},
    2: {
        "simple": ("pin - - roller",),
        "overhang": ("pin - roller -", "roller - pin -"),
        "two-overhangs": ("- pin roller -",),
    },
    3: {
        "gerber": ("pin roller hinge - roller", "pin - roller hinge roller", "roller roller hinge - pin"),
        "gerber-overhang": ("pin roller hinge roller -",),
        "gerber-clamped": ("clamp - hinge - roller", "clamp hinge - roller -", "clamp - hinge roller -"),
    },
}


def draw_slanted_beam(draw: Draw, given: Givens) -> NamedBeam:
    grid, places = draw_places(draw, given, _SPANS[draw.level])
    supports, hinges = draw_layout(draw, places, _LAYOUTS[draw.level])
    taken = [*hinges, *(support.at for support in supports)]
    loading = Loading(draw, given, grid)
    _draw_loads(draw, loading, places, [n for n, x in enumerate(places) if x not in taken], hinges)
    return loading.named(Beam(places[-1], S.One, supports, loading.loads, hinges))


def _draw_loads(
    draw: Draw, loading: Loading, places: Sequence[Expr], free: Sequence[int], hinges: Sequence[Expr]
) -> None:
    """`free` counts the places without a support or a hinge. Something must change at each."""
    slant = draw.choice("inclined_at", free)
    to_the_right = draw.choice("inclined_towards", ("left", "right")) == "right"
    # The arrow and its angle need the field on the side that they come from.
    covered = slant - 1 if to_the_right else slant
    stretches = [(a, b) for a, b in combinations(range(len(places)), 2) if b - a < 3 and not a <= covered < b]
    first, last = draw.choice("loaded", stretches)
    is_plain = draw.level == 1 or any(at in places[first + 1 : last] for at in hinges)
    shape = draw.choice(
        "line_load", ("uniform",) if is_plain else ("uniform", "uniform", "rising", "falling")
    )
    loading.line_load(shape, places[first], places[last])
    loading.inclined_force(places[slant], to_the_right)
    for index in free:
        if index != slant:
            loading.point_load(draw.choice("point_load", FORCES + COUPLES), places[index], "P")
