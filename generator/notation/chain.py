"""The sides of a worked line: formula, values put in, result."""

import re
from functools import lru_cache

from sympy import Expr, S

from lastfall.generator.notation.approx import approx
from lastfall.generator.notation.decimals import DIGITS, rounds_to
from lastfall.generator.notation.notation import Notation, curve_with_unit, is_constant
from lastfall.generator.notation.terms import Term, Value, View, has_name
from lastfall.generator.notation.units import unit_value

_MOST_DIGITS = 9
_SIGN = re.compile(r"\\[A-Za-z]+|[\d.]+|[A-Za-z+^-]")
_FILLERS = frozenset({r"\frac", r"\cdot", r"\left", r"\right", "1"})


def chain(
    formula: Term,
    value: Expr,
    unit: str | None,
    notation: Notation,
    *,
    law: str | None,
    form: Term | None,
    final: bool,
) -> list[str]:
    """`form` is how to write the result. A `final` result gets its unit even in bare notation."""
    if notation.numeric and not is_constant(value):
        notation = notation.bare
    names = formula.fragment(View(notation, values=False)).tex if law is None else law
    sides = [names] if names else []
    if not isinstance(formula, Value) and not _is_signed_value(formula):
        sides.append(
            formula.fragment(View(notation, True, _digits_to_retype(formula, value, unit, notation))).tex
        )
    elif law is None and not has_name(formula):
        sides = []
    sides += _results(value, unit, notation, form, final)
    return [side for side, after in zip(sides, [*sides[1:], ""], strict=True) if not _repeats(side, after)]


def _repeats(side: str, after: str) -> bool:
    return _signs(side) == _signs(after) or after.startswith(side + r"\,\mathrm")


def _is_signed_value(formula: Term) -> bool:
    return isinstance(-formula, Value)


def _results(value: Expr, unit: str | None, notation: Notation, form: Term | None, final: bool) -> list[str]:
    if notation.numeric and is_constant(value):
        if unit is None and value.is_number and not value.is_Rational:
            unit = ""
        if notation.with_units or not final:
            return [notation.fragment(value, unit).tex]
        # Bare numbers give the result in their own unit, which comes before the one that is asked.
        with_units = _with_units(notation)
        own_unit = notation.shown_unit(value, unit) or unit
        return [with_units.fragment(value, own_unit).tex, with_units.fragment(value, unit).tex]
    result = form.fragment(View(notation, values=True)) if form else notation.fragment(value, unit)
    return [(curve_with_unit(result, unit) if notation.numeric and final and unit else result).tex]


@lru_cache(maxsize=64)
def _with_units(notation: Notation) -> Notation:
    return Notation(True, notation.force, notation.length, notation.stress)


def _digits_to_retype(formula: Term, value: Expr, unit: str | None, notation: Notation) -> int:
    """The fewest digits with which a reader who retypes the line gets the printed result."""
    if not (notation.numeric and is_constant(value)) or value is S.Zero:
        return DIGITS
    result_unit = notation.shown_unit(value, unit)
    printed, size = notation.shown_number(value, result_unit), approx(unit_value(result_unit))
    for digits in range(DIGITS, _MOST_DIGITS):

        def as_printed(leaf: Value, digits: int = digits) -> float:
            if not (notation.is_decimal(leaf.value, leaf.unit) and is_constant(leaf.value)):
                return approx(leaf.value)
            shown = notation.shown_unit(leaf.value, leaf.unit)
            return float(notation.shown_number(leaf.value, shown, digits)) * approx(unit_value(shown))

        try:
            if rounds_to(formula.evaluate(as_printed) / size, printed):
                return digits
        except (ArithmeticError, ValueError):
            continue  # rounded too far: a zero denominator, or a negative root
    return _MOST_DIGITS


@lru_cache(maxsize=4096)
def _signs(tex: str) -> tuple[str, ...]:
    """What is left of a side without its order, brackets and spacing: equal for sides that only repeat."""
    return tuple(sorted([sign for sign in _SIGN.findall(tex) if sign not in _FILLERS])) or (tex,)
