"""Floating-point values of expressions, many times faster than `subs` and `evalf`."""

import math
from collections.abc import Callable
from typing import TypeAlias

from sympy import Add, Expr, Mul, Pow, S, Symbol

from lastfall.generator.mechanics.canonical import CACHED, Factor, Terms, terms_in
from lastfall.generator.mechanics.monomials import is_flat

Values: TypeAlias = Callable[[Symbol], float]

FUNCTIONS: dict[str, Callable[..., float]] = {
    "Abs": abs,
    "Max": max,
    "Min": min,
    "sec": lambda angle: 1 / math.cos(angle),
    "csc": lambda angle: 1 / math.sin(angle),
    "cot": lambda angle: 1 / math.tan(angle),
    **{
        name: getattr(math, name)
        for name in ("sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "exp", "log")
    },
}


class Point:
    """Evaluates many expressions at the same `values` of the symbols, which must not change."""

    def __init__(self, values: Values) -> None:
        self._values = values
        self._factors: dict[Factor, float] = {}
        self._sums: dict[Terms, float] = {}

    def approx(self, value: Expr) -> float:
        terms = terms_in(value)
        if (number := self._sums.get(terms)) is not None:
            return number
        if not terms:
            return _evaluated(value, self._values, True)
        if len(self._sums) > CACHED:
            self._sums, self._factors = {}, {}
        number = self._sums[terms] = math.fsum(self._each(terms))
        return number

    def scale(self, value: Expr) -> float:
        """With sums adding magnitudes: what a rounding error is measured against."""
        if is_flat(value):
            return math.fsum(map(abs, self._each(terms_in(value))))
        return abs(_evaluated(value, self._values, False))

    def _each(self, terms: Terms) -> list[float]:
        numbers, factors = [], self._factors
        for term in terms:
            number = term.decimal or term.p / term.q
            for factor in term.powers.parts:
                if (size := factors.get(factor)) is None:
                    size = factors[factor] = _evaluated(factor.value, self._values, True)
                number *= size
            numbers.append(number)
        return numbers


_ONES = Point(lambda _: 1.0)


def approx(value: Expr, values: Values | None = None) -> float:
    """Without `values`, every symbol is 1."""
    return _ONES.approx(value) if values is None else _evaluated(value, values, True)


def _evaluated(value: Expr, values: Values, signed: bool) -> float:
    # Comparing types is quicker than SymPy's own flags, and this runs for every node of every formula.
    kind = type(value)
    if kind is Symbol:
        return values(value)
    if kind is Mul:
        product = 1.0
        for factor in value._args:
            product *= _evaluated(factor, values, signed)
        return product
    if value.is_Rational:
        return float(value.p / value.q)
    if value.is_Symbol:
        return values(value)
    if kind is Add:
        terms = [_evaluated(term, values, signed) for term in value.args]
        return math.fsum(terms if signed else map(abs, terms))
    if kind is Pow:
        base, power = value._args
        exponent = power.p if power.is_Integer else _evaluated(power, values, True)
        return math.pow(_evaluated(base, values, signed or exponent < 0), exponent)
    if function := FUNCTIONS.get(kind.__name__):
        result = function(*(_evaluated(argument, values, True) for argument in value.args))
        return result if signed else max(abs(result), abs(_evaluated(value.args[0], values, True)))
    return math.pi if value is S.Pi else float(value)
