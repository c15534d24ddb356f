"""The deflection curve of a determinate beam on rigid supports, by integrating EI w'' = -M twice."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from sympy import Expr, S

from lastfall.generator.board import Board
from lastfall.generator.mechanics.beam import Beam, Support
from lastfall.generator.mechanics.monomials import crossed, minus, negative, plus, raised, scaled, substituted
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.beam_constants import (
    Condition,
    OpenField,
    constants_of,
    find_constants,
    write_curves,
    write_integrals,
)
from lastfall.generator.methods.beam_fields import DEFLECTION, SLOPE, BeamCurves, Proportions
from lastfall.generator.notation.curves import derivative, integral
from lastfall.generator.notation.terms import Quantity, term
from lastfall.generator.text import Catalogue

say = Catalogue(__file__)


def integrate_twice(
    board: Board, beam: Beam, places: Sequence[Expr], moments: Sequence[Expr], EI: Quantity
) -> BeamCurves:
    board.step(say("integration.title"), say("integration.why"))
    fields = []
    for number, ((start, end), moment) in enumerate(zip(pairwise(places), moments, strict=True), 1):
        particular, constants = integrated_twice(moment), constants_of(board, number, 2)
        fields.append(OpenField(number, len(moments), start, end, S.Zero, particular, constants, S.One))
        write_integrals(board, fields[-1], EI)
    kind, proportions = "conditions" if len(fields) > 1 else "boundary", Proportions(beam, places)
    board.step(say(f"{kind}.title"), say(f"{kind}.why"))
    find_constants(board, fields, list(_conditions(board, beam, places, fields)), proportions)
    return write_curves(board, beam, fields, EI, proportions)


@lru_cache(maxsize=64)
def integrated_twice(moment: Expr) -> Expr:
    """EI w without its constants."""
    return integral(integral(negative(moment)))


def _conditions(
    board: Board, beam: Beam, places: Sequence[Expr], fields: Sequence[OpenField]
) -> Iterator[Condition]:
    def value(field: OpenField, order: int, place: Expr) -> str:
        return f"{field.name(order=order)}({board.given.notation.bare.tex(place)})"

    def held(field: OpenField, order: int, place: Expr) -> Condition:
        return Condition(f"{value(field, order, place)} = 0", lambda: (field.at(order, place), term(0)))

    def smooth(left: OpenField, right: OpenField, order: int) -> Condition:
        label = f"{value(left, order, left.end)} = {value(right, order, left.end)}"
        return Condition(label, lambda: (left.at(order, left.end), right.at(order, left.end)))

    for support in beam.supports:
        field = fields[max(0, places.index(support.at) - 1)]
        orders = (order for order, quantity in enumerate((DEFLECTION, SLOPE)) if quantity in support.holds)
        yield from (held(field, order, support.at) for order in orders)
    for left, right in pairwise(fields):
        yield from (smooth(left, right, order) for order in (1, 0))


def deflections_from(beam: Beam, places: Sequence[Expr], moments: Sequence[Expr]) -> list[Expr]:
    """EI w for any moments, right or wrong, as the method would find it."""
    curves: list[Expr] = []
    for start, moment in zip(places, moments, strict=False):
        curve = integrated_twice(moment)
        if curves:
            gap = minus(curves[-1], curve)
            kink = substituted(derivative(gap), {X: start})
            curve = plus(curve, _line(kink, start), substituted(gap, {X: start}))
        curves.append(curve)

    def at(support: Support, of: Callable[[Expr], Expr] = lambda curve: curve) -> Expr:
        return substituted(of(curves[max(0, places.index(support.at) - 1)]), {X: support.at})

    first, *others = (support for support in beam.supports if DEFLECTION in support.holds)
    if others:
        tilt = scaled(minus(at(first), at(others[0])), raised(minus(others[0].at, first.at), -1))
    else:
        tilt = negative(at(next(support for support in beam.supports if SLOPE in support.holds), derivative))
    rigid_motion = minus(_line(tilt, first.at), at(first))
    return [plus(curve, rigid_motion) for curve in curves]


def _line(slope: Expr, zero: Expr) -> Expr:
    """The straight line through the axis at `zero`, multiplied out."""
    return crossed(slope, minus(X, zero))
