"""Drawing an indeterminate beam at random: one field on rigid or on elastic supports, or two fields."""

from collections.abc import Sequence

from sympy import Expr, S

from lastfall.generator.draw import Draw
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Beam, Stiffness, Support
from lastfall.generator.named_beam import NamedBeam
from lastfall.generator.notation.terms import Quantity
from lastfall.templates.beams.determinate import point_loads
from lastfall.templates.beams.layouts import Layouts, draw_layout
from lastfall.templates.beams.loading import LINE_LOADS, PARABOLAS, Loading, draw_places
from lastfall.templates.beams.stiffness import draw_elastic

_SPANS = {1: ((1,), (2,), (3,)), 2: ((1,),), 3: ((1, 1), (1, 1), (1, 2), (2, 1))}
_LAYOUTS: dict[int, Layouts] = {
    1: {"propped": ("clamp roller",), "clamped": ("clamp clamp",), "guided": ("clamp guide",)},
    2: {
        "spring": ("clamp spring",),
        "rotational-spring": ("sprung-pin roller", "sprung-pin clamp"),
        "settlement": ("clamp sunken-roller", "clamp sunken-clamp"),
    },
    3: {
        "two-span": ("pin roller roller", "clamp roller roller"),
        "spring": ("pin spring roller", "pin roller spring"),
        "settlement": ("pin sunken-roller roller", "pin roller sunken-roller"),
        "overhang": ("clamp roller -",),
        "stepped": ("clamp - roller", "clamp - clamp"),
    },
}


def draw_indeterminate_beam(draw: Draw, given: Givens) -> tuple[NamedBeam, Quantity]:
    grid, places = draw_places(draw, given, _SPANS[draw.level])
    supports, _ = draw_layout(draw, places, _LAYOUTS[draw.level])
    loading = Loading(draw, given, grid)
    _draw_loads(draw, loading, places, supports)
    stiffness: Expr | list[Stiffness] = S.One
    if all(support.at != places[1] for support in supports):
        ratios = draw.choice("stiffnesses", ((2, 1), (1, 2), (3, 1), (1, 3)))
        stiffness = [Stiffness(places[n], places[n + 1], S(ratio)) for n, ratio in enumerate(ratios)]
    beam = Beam(places[-1], stiffness, supports, loading.loads)
    beam, EI, properties = draw_elastic(draw, given, beam, grid, loading.q)
    return loading.named(beam, properties), EI


def _draw_loads(draw: Draw, loading: Loading, places: Sequence[Expr], supports: Sequence[Support]) -> None:
    """A line load, and a point load where one has an effect. A free end always has one."""
    first, last = draw.choice("loaded", ((0, 1), (1, 2), (0, 2))) if len(places) > 2 else (0, 1)
    shapes = LINE_LOADS if len(places) == 2 else ("uniform", "uniform", "rising", "falling")
    loading.line_load(draw.choice("line_load", (*shapes, *PARABOLAS)), places[first], places[last])
    held = {support.at: support for support in supports}
    spots = [n for n, x in enumerate(places) if point_loads(held.get(x), n, places)]
    free_ends = [n for n in (0, len(places) - 1) if places[n] not in held]
    if free_ends or (spots and draw.choice("point_loads", (0, 1)) == 1):
        index = draw.choice("point_load_at", free_ends or spots)
        kinds = point_loads(held.get(places[index]), index, places)
        loading.point_load(draw.choice("point_load", kinds), places[index])
