"""Keeping the values of a section readable: exact where that is short, decimal where it is not."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from sympy import Add, Expr, Function, Pow, Rational, S

from lastfall.generator.board import Board
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.canonical import terms_in
from lastfall.generator.mechanics.exact import tidy
from lastfall.generator.mechanics.monomials import (
    decimal,
    free_symbols,
    multiplied_out,
    number_and_rest,
    over,
    plus,
    raised,
    times,
)
from lastfall.generator.mechanics.ordering import oriented
from lastfall.generator.notation.approx import approx
from lastfall.generator.notation.decimals import DIGITS
from lastfall.generator.notation.expressions import expression_fragment
from lastfall.generator.notation.terms import Operand, Quantity, Value, View, term
from lastfall.generator.notation.units import unit_tex
from lastfall.generator.text import Inline, Math

_LARGEST_BESIDE_A_ROOT = 9999
_LONGEST_LINE = 300  # characters of LaTeX; putting in longer formulas shows nothing


class Multiple(NamedTuple):
    number: Expr
    monomial: Expr


def as_multiple(value: Expr) -> Multiple | None:
    """A number times powers of symbols, if the value is of that form."""
    if not free_symbols(value):
        return Multiple(value, S.One)
    if _is_plain(value):
        return Multiple(*number_and_rest(value))
    inner = [multiple for argument in value.args if (multiple := as_multiple(argument))]
    if len(inner) < len(value.args):
        return None
    numbers, monomials = zip(*inner, strict=True)
    if value.is_Mul:
        return Multiple(times(*numbers), times(*monomials))
    if value.is_Pow:
        return Multiple(raised(numbers[0], value.exp), raised(monomials[0], value.exp))
    if len(set(monomials)) == 1 and (value.is_Add or monomials[0] == 1):
        return Multiple(plus(*numbers) if value.is_Add else value.func(*numbers), monomials[0])
    return None


def workable(value: Expr) -> Expr:
    """In lowest terms. A factor like (96 - 3π)/(24 - π), which nobody would carry on, becomes a decimal."""
    return value if _is_plain(value) and number_and_rest(value)[0].is_Number else _made_workable(value)


def _is_plain(value: Expr) -> bool:
    """As `is_monomial`, but the number may be a decimal."""
    terms = terms_in(value)
    return len(terms) == 1 and terms[0].powers.is_plain


@lru_cache(maxsize=1024)
def _made_workable(value: Expr) -> Expr:
    multiple = as_multiple(value)
    if multiple is None:
        powers = [power for power in value.atoms(Pow) if power.base.has(Add)]
        if value.has(Function) or not all(power.exp.is_Integer for power in powers):
            return value  # reducing a root of several symbols takes seconds and shortens nothing
        has_denominator = any(power.exp < 0 for power in powers)
        return tidy(value) if has_denominator else multiplied_out(value)
    number = multiple.number
    if not _is_clumsy(number):
        number = multiplied_out(number)
    if _is_clumsy(number):
        number = decimal(approx(number))
    return times(number, multiple.monomial)


def readable(given: Givens, value: Expr) -> Expr:
    """Workable, and with positive brackets: h - t rather than t - h."""
    value = workable(value)
    if not value.is_Mul or as_multiple(value):
        return value
    return oriented(value, {name: Rational(given.approx(name)) for name in value.free_symbols})


def _is_clumsy(number: Expr) -> bool:
    return not number.is_Rational and _has_clumsy_part(number)


def _has_clumsy_part(number: Expr) -> bool:
    if number.is_Rational:
        return bool(max(abs(number.p), number.q) > _LARGEST_BESIDE_A_ROOT)
    if number.is_Pow and not (number.exp.is_Integer and number.exp.p > 0) and number.base.has(Add):
        return True
    return number.is_Float or any(map(_has_clumsy_part, number.args))


def length_unit(given: Givens, power: int = 1) -> str:
    return given.notation.length + (f"^{power}" if power > 1 else "")


def work_out(
    board: Board, name: str, formula: Operand, power: int, *, boxed: bool = False, law: str | None = None
) -> Quantity:
    """Derive a power of length. An exact π or root gets its decimal beside it."""
    formula = term(formula)
    value, note = readable(board.given, formula.value), ""
    multiple = as_multiple(value)
    if multiple and not (board.given.numeric or multiple.number.is_Rational or multiple.number.is_Float):
        note = r"\approx " + expression_fragment(value, DIGITS).tex
    if not multiple and len(formula.fragment(View(board.given.notation, values=True)).tex) > _LONGEST_LINE:
        law = board.given.by_name(formula) if law is None else law
        formula = Value(value)
    unit = length_unit(board.given, power)
    return board.derive(
        name, formula, unit, boxed=boxed, law=law, result=value, note=Math(note) if note else ""
    )


class Column(NamedTuple):
    head: Inline
    unit: Inline
    cells: list[Inline]


def column(given: Givens, head: str, values: Sequence[Expr], power: int) -> Column:
    """Bare numbers under the unit, or under the product of symbols, that they share."""
    if given.numeric:
        unit = unit_tex(length_unit(given, power))
        return Column(Math(head), Math(f"[{unit}]"), [Math(given.notation.bare.tex(v)) for v in values])
    multiples = [as_multiple(value) for value in values if value != 0]
    shared = {multiple.monomial if multiple else S.One for multiple in multiples}
    factor = shared.pop() if len(shared) == 1 else S.One
    cells: list[Inline] = [Math(given.tex(readable(given, over(value, factor)))) for value in values]
    return Column(Math(head), Math(f"[{given.tex(factor)}]") if factor != 1 else "", cells)
