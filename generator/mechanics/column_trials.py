"""A column's formulas in numbers, many times faster than `evalf`."""

from collections.abc import Mapping, Sequence
from math import prod
from typing import Any, NamedTuple

import mpmath
from sympy import Dummy, Expr, Float, acos, atan, cos, sin

from lastfall.generator.mechanics.column_buckling import LEAST_FOR_FLOATS
from lastfall.generator.mechanics.ordering import Sample

OWN_MU = Dummy("mu", positive=True)  # a user's own symbol may be called mu

_MOST_FOR_FLOATS = 0.999  # of the critical angle, at which denominators vanish


class Trial(NamedTuple):
    sample: Sample
    length: Expr
    angle: Expr
    """mu*l."""
    critical: Expr

    @property
    def suits_floats(self) -> bool:
        angle, critical = evaluated((self.angle, self.critical), {}, mpmath.fp)
        return bool(LEAST_FOR_FLOATS < angle < _MOST_FOR_FLOATS * critical)

    def in_numbers(self, wave: Sequence[Expr], functions: Any) -> tuple[list[Any], Any]:
        """The wave and mu*l. `functions` is one of mpmath's contexts."""
        end, length = evaluated((self.angle, self.length), self.sample, functions)
        return evaluated(wave, {**self.sample, OWN_MU: end / length}, functions), end


def evaluated(values: Sequence[Expr], symbols: Mapping[Expr, Any], functions: Any) -> list[Any]:
    """In `functions`, one of mpmath's contexts. The symbols have SymPy's numbers or the context's own."""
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
