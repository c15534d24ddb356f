"""The deflection curve of a determinate beam on rigid supports, by integrating EI w'' = -M twice."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr

from lastfall.generator.board import Board, Equation
from lastfall.generator.mechanics.beam import Beam, Support
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.beam_statics import field_heading, field_name
from lastfall.generator.methods.elimination import eliminate
from lastfall.generator.notation.algebra import multiplied_out
from lastfall.generator.notation.curves import derivative, handbook_form, integral, put_in, scaled
from lastfall.generator.notation.terms import Quantity, Term, Unknown, Value, term
from lastfall.generator.text import Catalogue, Math

say = Catalogue(__file__)

DEFLECTION, SLOPE = "w", "phi"
_PRIMES = {DEFLECTION: "", SLOPE: "'"}


class _Field(NamedTuple):
    """EI w is `particular` plus the straight line of the two constants."""

    name: str
    particular: Expr
    tilt: Unknown
    shift: Unknown

    def label(self, quantity: str, place: str = "x") -> str:
        return rf"EI\,{self.name}{_PRIMES[quantity]}({place})"

    def at(self, quantity: str, place: Expr) -> Term:
        curve = self.particular if quantity == DEFLECTION else derivative(self.particular)
        known = term(curve if place == X else curve.xreplace({X: place}))
        return known + self.tilt * place + self.shift if quantity == DEFLECTION else known + self.tilt


def curve_name(number: int, count: int, numeric: bool) -> str:
    """Numeric mode asks for EI w, whose coefficients are handy numbers."""
    return (r"EI\," if numeric else "") + field_name("w", number, count) + "(x)"


def integrate_twice(
    board: Board, beam: Beam, places: Sequence[Expr], moments: Sequence[Expr], grid: Expr
) -> list[Expr]:
    """Returns EI w for each field. Symbolic curves are written in powers of x over `grid`."""
    fields = _integrate(board, places, moments)
    equations = _conditions(board, beam, places, fields)
    board.step(say("constants.title"), say("constants.why"))
    eliminate(board, [constant for field in fields for constant in (field.tilt, field.shift)], equations)
    board.step(say("curve.title"), say("curve.why"))
    curves = [multiplied_out(field.at(DEFLECTION, X).value) for field in fields]
    for number, curve in enumerate(curves, 1):
        name = curve_name(number, len(fields), board.given.numeric)
        if board.given.numeric:
            board.derive(name, curve, "kNm^3", boxed=True)
        else:
            deflection = scaled(curve, 1 / beam.stiffnesses[0].EI)
            board.derive(name, deflection, boxed=True, result=handbook_form(deflection, grid))
    return curves


def _integrate(board: Board, places: Sequence[Expr], moments: Sequence[Expr]) -> list[_Field]:
    board.step(say("integration.title"), say("integration.why"))
    fields = []
    for number, ((start, end), moment) in enumerate(zip(pairwise(places), moments, strict=True), 1):
        name = field_name("w", number, len(moments))
        constants = (Unknown(f"C_{{{index}}}") for index in (2 * number - 1, 2 * number))
        field = _Field(name, integral(integral(-moment)), *constants)
        if len(moments) > 1:
            board.say(say("integration.field", field=field_heading(board.given, number, start, end)))
        board.equation(rf"EI\,{name}''(x)", Value(-moment), bare=True)
        for quantity in (SLOPE, DEFLECTION):
            board.equation(field.label(quantity), field.at(quantity, X), bare=True)
        fields.append(field)
    return fields


def _conditions(board: Board, beam: Beam, places: Sequence[Expr], fields: Sequence[_Field]) -> list[Equation]:
    """Transitions come first in the result, since each gives one constant in terms of an earlier one."""
    kind = "conditions" if len(fields) > 1 else "boundary"
    board.step(say(f"{kind}.title"), say(f"{kind}.why"))
    boundary, transitions = [], []

    def write(condition: str, left: Term, right: Term) -> Equation:
        return board.equation(left, right, lead=condition + ":", numbered=True, bare=True)

    def value(field: _Field, quantity: str, place: Expr) -> str:
        return f"{field.name}{_PRIMES[quantity]}({board.given.notation.bare.tex(place)})"

    for support in beam.supports:
        field = fields[max(0, places.index(support.at) - 1)]
        for quantity in (DEFLECTION, SLOPE):
            if quantity in support.holds:
                condition = f"{value(field, quantity, support.at)} = 0"
                boundary.append(write(condition, field.at(quantity, support.at), term(0)))
    for (left, right), place in zip(pairwise(fields), places[1:], strict=False):
        for quantity in (SLOPE, DEFLECTION):
            condition = f"{value(left, quantity, place)} = {value(right, quantity, place)}"
            transitions.append(write(condition, left.at(quantity, place), right.at(quantity, place)))
    return transitions + boundary


def read_off(
    board: Board, name: str, curve: Expr, EI: Quantity, quantity: str, place: Expr, unit: str
) -> None:
    """The deflection or the slope at a place, from the field's EI w."""
    at = Math(f"x = {board.given.tex(place)}")
    board.step(say(f"point.{quantity}.title"), say(f"point.{quantity}.why", at=at))
    polynomial = curve if quantity == DEFLECTION else derivative(curve)
    scaled = board.derive(rf"EI\,{name}", put_in(polynomial, place), law="", bare=True)
    board.derive(name, scaled / EI, unit, boxed=True, law="")


def deflections_from(beam: Beam, places: Sequence[Expr], moments: Sequence[Expr]) -> list[Expr]:
    """EI w for any moments, right or wrong, as the method would find it."""
    curves: list[Expr] = []
    for start, moment in zip(places, moments, strict=False):
        curve = integral(integral(-moment))
        if curves:
            gap = curves[-1] - curve
            kink = derivative(gap).xreplace({X: start})
            curve += multiplied_out(kink * (X - start)) + gap.xreplace({X: start})
        curves.append(curve)

    def at(support: Support, of: Callable[[Expr], Expr] = lambda curve: curve) -> Expr:
        return of(curves[max(0, places.index(support.at) - 1)]).xreplace({X: support.at})

    first, *others = (support for support in beam.supports if DEFLECTION in support.holds)
    if others:
        tilt = (at(first) - at(others[0])) / (others[0].at - first.at)
    else:
        tilt = -at(next(support for support in beam.supports if SLOPE in support.holds), derivative)
    return [curve + multiplied_out(tilt * (X - first.at)) - at(first) for curve in curves]
