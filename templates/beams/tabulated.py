"""Drawing a beam at random that is a standard case once a single reaction is released."""

from collections.abc import Sequence
from typing import NamedTuple

from sympy import Expr, S

from lastfall.generator.draw import Draw
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Beam, Couple, Support
from lastfall.generator.methods.superposition import Redundant
from lastfall.generator.named_beam import NamedBeam
from lastfall.generator.notation.terms import Quantity
from lastfall.templates.beams.determinate import point_loads
from lastfall.templates.beams.layouts import supports_from
from lastfall.templates.beams.loading import Loading, draw_places
from lastfall.templates.beams.stiffness import draw_elastic

_SPANS = ((1, 1), (1, 1, 1), (1, 1, 1, 1))
_KINDS = ("propped", "propped", "two-span", "two-span", "clamp-left", "clamp-right")


class TabulatedBeam(NamedTuple):
    named: NamedBeam
    EI: Quantity
    redundant: Redundant
    point: Expr
    """Where the deflection is asked."""


def draw_tabulated_beam(draw: Draw, given: Givens) -> TabulatedBeam:
    """Level 1 has a line load, level 2 adds a point load, and level 3 a spring or a settlement."""
    grid, places = draw_places(draw, given, _SPANS)
    words, released = _draw_supports(draw, len(places) - 1)
    supports = supports_from(words, places)
    loading = Loading(draw, given, grid)
    _draw_loads(draw, loading, places, supports)
    # The arc of a couple leaves no room for the point's name.
    turned = [load.at for load in loading.loads if isinstance(load, Couple)]
    free = [n for n, word in enumerate(words) if word == "-" and places[n] not in turned]
    draw.require(free, "no place is left for the point")
    point = places[draw.choice("point", free)]
    beam, EI, properties = draw_elastic(
        draw, given, Beam(places[-1], S.One, supports, loading.loads), grid, loading.q
    )
    redundant = Redundant(beam, next(support for support in beam.supports if support.at == places[released]))
    return TabulatedBeam(loading.named(beam, properties), EI, redundant, point)


def _draw_supports(draw: Draw, last: int) -> tuple[list[str], int]:
    """A word for each place, and the index of the one with the redundant."""
    kind = draw.choice("supports", [kind for kind in _KINDS if draw.level < 3 or "clamp" not in kind])
    between = ["-"] * (last - 1)
    if kind == "clamp-left":
        return ["clamp", *between, "roller"], 0
    if kind == "clamp-right":
        return ["roller", *between, "clamp"], last
    words = ["clamp", *between, "-"] if kind == "propped" else ["pin", *between, "roller"]
    released = draw.choice("prop_at", [*range(last // 2, last), *([last, last] if kind == "propped" else [])])
    words[released] = draw.choice("prop", ("spring", "sunken-roller")) if draw.level == 3 else "roller"
    return words, released


def _draw_loads(draw: Draw, loading: Loading, places: Sequence[Expr], supports: Sequence[Support]) -> None:
    shape = draw.choice("line_load", ("uniform", "partial", "rising", "falling"))
    start = draw.choice("loaded_from", range(1, len(places) - 1)) if shape == "partial" else 0
    factor = draw.number("load_factor", (1, 2, 3)) if draw.level == 1 and not draw.numeric else 1
    loading.line_load("uniform" if start else shape, places[start], places[-1], factor)
    if draw.level > 1:
        held = {support.at: support for support in supports}
        kinds = {n: point_loads(held.get(x), n, places) for n, x in enumerate(places)}
        index = draw.choice("point_load_at", [n for n in kinds if kinds[n]])
        loading.point_load(draw.choice("point_load", kinds[index]), places[index])
