"""What the methods of integration share: fields with unknown constants, conditions, and the final curves."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import factorial
from typing import NamedTuple

from sympy import Expr, Rational, S

from lastfall.generator.board import Board, Equation
from lastfall.generator.mechanics.beam import Beam
from lastfall.generator.mechanics.monomials import (
    free_symbols,
    minus,
    multiplied_out,
    negative,
    over,
    plus,
    raised,
    scaled,
    substituted,
    times,
)
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.beam_fields import (
    DEFLECTION,
    ORDERS,
    BeamCurves,
    FieldCurves,
    Proportions,
    field_heading,
    field_name,
    written_from,
)
from lastfall.generator.methods.elimination import eliminate
from lastfall.generator.notation.algebra import solve_linear
from lastfall.generator.notation.curves import derivative, handbook_form
from lastfall.generator.notation.terms import (
    Quantity,
    Term,
    Unknown,
    product,
    summands,
    term,
    total,
)
from lastfall.generator.text import Catalogue

say = Catalogue(__file__)


@dataclass(frozen=True)
class OpenField:
    """EI w is `particular` plus a polynomial of the `constants`, both in the distance from `origin`.

    The field's own stiffness is `ratio` times EI.
    """

    number: int
    count: int
    start: Expr
    end: Expr
    origin: Expr
    particular: Expr
    constants: Sequence[Unknown]
    ratio: Expr

    def name(self, letter: str = "w", order: int = 0) -> str:
        return field_name(letter, self.number, self.count) + "'" * order

    def curve(self, order: int) -> Term:
        """A derivative of EI w, written in x."""
        distance = total([X, negative(self.origin)])
        shares = (product([Rational(1, factorial(n)), c, distance**n]) for c, n in self._powers(order))
        return total([written_from(self.origin, _derived(self.particular, order)), *shares])

    def at(self, order: int, place: Expr) -> Term:
        distance = minus(place, self.origin)
        shares = (term(_taylor(distance, n)) * c for c, n in self._powers(order) if c.value != 0)
        return total([substituted(_derived(self.particular, order), {X: distance}), *shares])

    def solved(self, proportions: Proportions) -> FieldCurves:
        """In powers of x itself, unless symbols in the beam's shape would make that long."""
        w = plus(self.particular, *(times(c.value, _taylor(X, n)) for c, n in self._powers(0)))
        origin = self.origin
        if proportions.is_fixed:
            w, origin = multiplied_out(substituted(w, {X: minus(X, origin)}) if origin != 0 else w), S.Zero
        return FieldCurves(self.start, self.end, _Derivatives(w, self.ratio), origin)

    def _powers(self, order: int) -> list[tuple[Unknown, int]]:
        return list(zip(self.constants, range(len(self.constants) - 1 - order, -1, -1), strict=False))


@dataclass(frozen=True)
class _Derivatives(Mapping[str, Expr]):
    """EI w, EI w', M and Q of a field, each worked out when it is asked for."""

    w: Expr
    ratio: Expr

    def __getitem__(self, quantity: str) -> Expr:
        if quantity == "Q":
            return derivative(self["M"])
        derived = _derived(self.w, ORDERS[quantity])
        return scaled(derived, negative(self.ratio)) if quantity == "M" else derived

    def __iter__(self) -> Iterator[str]:
        return iter(ORDERS)

    def __len__(self) -> int:
        return len(ORDERS)


def _derived(polynomial: Expr, order: int) -> Expr:
    return derivative(_derived(polynomial, order - 1)) if order else polynomial


@lru_cache(maxsize=256)
def _taylor(distance: Expr, power: int) -> Expr:
    return times(Rational(1, factorial(power)), raised(distance, power))


class Condition(NamedTuple):
    """`sides` is called when the condition is written, so that it leaves out constants found to be zero."""

    label: str
    sides: Callable[[], tuple[Term, Term]]


def constants_of(board: Board, number: int, each: int) -> list[Unknown]:
    return [board.unknown(f"C_{{{(number - 1) * each + n}}}") for n in range(1, each + 1)]


def write_integrals(board: Board, field: OpenField, EI: Quantity) -> None:
    if field.count > 1:
        board.say(say("field", field=field_heading(board.given, field.number, field.start, field.end)))
    for order in range(len(field.constants), -1, -1):
        board.equation(rf"{EI.name}\,{field.name(order=order)}(x)", field.curve(order), bare=True)


def find_constants(
    board: Board, fields: Sequence[OpenField], conditions: Sequence[Condition], proportions: Proportions
) -> None:
    """Writes the conditions into the open step, first those that give a constant outright. Solves all."""
    constants = [constant for field in fields for constant in field.constants]
    remaining = [condition for condition in conditions if not _settle_outright(board, condition, constants)]
    equations = [board.equation(*c.sides(), lead=c.label + ":", numbered=True, bare=True) for c in remaining]
    unknowns = [constant for constant in constants if constant.symbol not in board.solved]
    if equations and proportions.is_fixed:
        board.step(say("constants.title"), say("constants.in_turn"))
        eliminate(board, unknowns, equations)
    elif equations:
        board.step(say("constants.title"), say("constants.together"))
        _solve_together(board, unknowns, equations, proportions)


def _settle_outright(board: Board, condition: Condition, constants: Sequence[Unknown]) -> bool:
    left, right = condition.sides()
    if any(len(summands(side)) > 1 for side in (left, -left, right, -right)):
        return False
    symbols = free_symbols(left.value) | free_symbols(right.value)
    inside = [constant for constant in constants if constant.symbol in symbols]
    if len(inside) != 1 or not (factor := over(left.value, inside[0].symbol)).is_Rational or factor == 0:
        return False
    if inside[0].symbol in free_symbols(right.value):
        return False
    board.settle(inside[0], over(right.value, factor), lead=condition.label + ":", bare=True)
    return True


def _solve_together(
    board: Board, unknowns: Sequence[Unknown], equations: Sequence[Equation], proportions: Proportions
) -> None:
    values = solve_linear([board.residual(each) for each in equations], [each.symbol for each in unknowns])
    for unknown, value in zip(unknowns, map(proportions.tidied, values), strict=True):
        board.equation(unknown.name, value, bare=True)
        unknown.resolve(value)
        board.solved[unknown.symbol] = value


def curve_name(number: int, count: int, numeric: bool, EI: str = "EI") -> str:
    """Numeric mode asks for EI w, whose coefficients are handy numbers."""
    return (rf"{EI}\," if numeric else "") + field_name("w", number, count) + "(x)"


def write_curves(
    board: Board, beam: Beam, fields: Sequence[OpenField], EI: Quantity, proportions: Proportions
) -> BeamCurves:
    given = board.given
    board.step(say("curve.title"), say("curve.why"))
    solved = [field.solved(proportions) for field in fields]
    for number, field in enumerate(solved, 1):
        name, curve = curve_name(number, len(solved), given.numeric, EI.name), field.curves[DEFLECTION]
        if given.numeric:
            board.derive(name, curve, f"{given.notation.force}{given.notation.length}^3", boxed=True)
            continue
        if proportions.is_fixed and given.has_dimensions:
            form = handbook_form(scaled(curve, raised(EI.value, -1)), proportions.grid)
        else:
            form = term(1 / EI.value) * written_from(field.origin, curve)
        board.derive(name, form.value, boxed=True, result=form)
    return BeamCurves(beam, solved, EI)
