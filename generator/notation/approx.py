"""Floating-point values of expressions, many times faster than `subs` and `evalf`."""

import math
from collections.abc import Callable
from typing import TypeAlias

from sympy import Add, Expr, Mul, Pow, S, Symbol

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


def approx(value: Expr, values: Values = lambda _: 1.0, signed: bool = True) -> float:
    """Unless `signed`, sums add magnitudes: the scale against which a rounding error is measured."""
    # Comparing types is quicker than SymPy's own flags, and this runs for every node of every formula.
    kind = type(value)
    if kind is Symbol:
        return values(value)
    if kind is Mul:
        product = 1.0
        for factor in value._args:
            product *= approx(factor, values, signed)
        return product
    if value.is_Rational:
        return float(value.p / value.q)
    if value.is_Symbol:
        return values(value)
    if kind is Add:
        terms = [approx(term, values, signed) for term in value.args]
        return math.fsum(terms if signed else map(abs, terms))
    if kind is Pow:
        base, power = value._args
        exponent = approx(power, values)
        return math.pow(approx(base, values, signed or exponent < 0), exponent)
    if function := FUNCTIONS.get(kind.__name__):
        result = function(*(approx(argument, values) for argument in value.args))
        return result if signed else max(abs(result), abs(approx(value.args[0], values)))
    return math.pi if value is S.Pi else float(value)
