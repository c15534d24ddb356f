"""Keeping the values of a section readable: exact where that is short, decimal where it is not."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from sympy import Add, Expr, Float, Function, Pow, Rational, S

from lastfall.generator.board import Board
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.exact import tidy
from lastfall.generator.mechanics.monomials import times
from lastfall.generator.mechanics.ordering import oriented
from lastfall.generator.notation.algebra import multiplied_out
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


@lru_cache(maxsize=4096, typed=True)
def as_multiple(value: Expr) -> Multiple | None:
    """A number times powers of symbols, if the value is of that form."""
    if value.is_Symbol:
        return Multiple(S.One, value)
    if value.is_number:
        return Multiple(value, S.One)
    inner = [multiple for argument in value.args if (multiple := as_multiple(argument))]
    if len(inner) < len(value.args):
        return None
    numbers, monomials = zip(*inner, strict=True)
    if value.is_Mul:
        return Multiple(times(*numbers), times(*monomials))
    if value.is_Pow:
        return Multiple(numbers[0] ** value.exp, monomials[0] ** value.exp)
    if len(set(monomials)) == 1 and (value.is_Add or monomials[0] == 1):
        return Multiple(value.func(*numbers), monomials[0])
    return None


@lru_cache(maxsize=1024)
def workable(value: Expr) -> Expr:
    """In lowest terms. A factor like (96 - 3π)/(24 - π), which nobody would carry on, becomes a decimal."""
    multiple = as_multiple(value)
    if multiple is None:
        powers = [power for power in value.atoms(Pow) if power.base.has(Add)]
        if value.has(Function) or not all(power.exp.is_Integer for power in powers):
            return value  # reducing a root of several symbols takes seconds and shortens nothing
        has_denominator = any(power.exp < 0 for power in powers)
        return tidy(value) if has_denominator else multiplied_out(value)
    number = multiple.number
    if not number.is_Rational:
        number = number if _is_clumsy(number) else multiplied_out(number)
        number = Float(approx(number)) if _is_clumsy(number) else number
    return times(number, multiple.monomial)


def readable(given: Givens, value: Expr) -> Expr:
    """Workable, and with positive brackets: h - t rather than t - h."""
    value = workable(value)
    if as_multiple(value) or not value.is_Mul:
        return value
    return oriented(value, {name: Rational(given.approx(name)) for name in value.free_symbols})


def _is_clumsy(number: Expr) -> bool:
    if number.is_Rational:
        return False
    return (
        number.has(Float)
        or any(
            power.base.has(Add) and not (power.exp.is_Integer and power.exp > 0)
            for power in number.atoms(Pow)
        )
        or any(max(abs(ratio.p), ratio.q) > _LARGEST_BESIDE_A_ROOT for ratio in number.atoms(Rational))
    )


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
    cells: list[Inline] = [Math(given.tex(readable(given, value / factor))) for value in values]
    return Column(Math(head), Math(f"[{given.tex(factor)}]") if factor != 1 else "", cells)
