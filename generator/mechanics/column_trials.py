"""A column's formulas in numbers, to find out where they are largest."""

from collections.abc import Sequence
from math import prod
from typing import Any, NamedTuple

from sympy import Dummy, Expr, Float, cos, sin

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
        return LEAST_FOR_FLOATS < float(self.angle) < _MOST_FOR_FLOATS * float(self.critical)

    def in_numbers(self, wave: Sequence[Expr], functions: Any) -> tuple[list[Any], Any]:
        """The wave and mu*l. `functions` is one of mpmath's contexts."""
        known: dict[Expr, Any] = {}

        def number(value: Expr) -> Any:
            if value not in known:
                known[value] = computed(self.sample.get(value, value))
            return known[value]

        def computed(value: Expr) -> Any:
            if value.is_Rational:
                return functions.mpf(value.p) / value.q
            if value.is_Add or value.is_Mul:
                return (functions.fsum if value.is_Add else prod)(map(number, value.args))
            if value.is_Pow:
                return number(value.base) ** number(value.exp)
            if isinstance(value, sin | cos):
                return (functions.sin if isinstance(value, sin) else functions.cos)(number(value.args[0]))
            numbers = {each: Float(number(each), functions.dps) for each in value.free_symbols}
            return functions.mpf(value.xreplace(numbers).evalf(functions.dps))

        known[OWN_MU] = number(self.angle) / number(self.length)
        return [number(each) for each in wave], number(self.angle)
