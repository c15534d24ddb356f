"""Formulas in floats or in many digits, many times faster than `evalf`."""

from collections.abc import Mapping, Sequence
from math import prod
from typing import Any

import mpmath
from sympy import Expr, Float, acos, atan, cos, sin

FLOATS = mpmath.fp
# Not mpmath's global context, whose precision any other thread may change.
PRECISE = mpmath.MPContext()
PRECISE.dps = 80


def evaluated(values: Sequence[Expr], symbols: Mapping[Expr, Any], functions: Any) -> list[Any]:
    """In `functions`, FLOATS or PRECISE. The symbols have SymPy's numbers or the context's own."""
    known = dict(symbols)

    def number(value: Expr) -> Any:
        found = known.get(value, value)
        if isinstance(found, Expr):
            found = known[value] = computed(found)
        return found

    def computed(value: Expr) -> Any:
        if value.is_Rational:
            return functions.mpf(value.p) / value.q
        if value.is_Add or value.is_Mul:
            return (functions.fsum if value.is_Add else prod)(map(number, value.args))
        if value.is_Pow:
            return number(value.base) ** number(value.exp)
        if isinstance(value, sin | cos | acos | atan):
            return getattr(functions, type(value).__name__)(number(value.args[0]))
        numbers = {each: Float(number(each), functions.dps) for each in value.free_symbols}
        return functions.mpf(value.xreplace(numbers).evalf(functions.dps))

    return [number(value) for value in values]
