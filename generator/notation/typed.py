"""Expressions as a student would type them, for the key."""

from functools import lru_cache

from sympy import Add, Expr, Float, Function, Max, Min, Mul, S

from lastfall.generator.mechanics.monomials import times
from lastfall.generator.notation.approx import approx
from lastfall.generator.notation.expressions import factor_order, summand_order


def typed(value: Expr, decimals: bool = False) -> str:
    """Exact, or with `decimals` to ten digits."""
    if value.is_number and (decimals or value.has(Float)):
        return typed_number(approx(value))
    summands = sorted(Add.make_args(value), key=lambda summand: summand_order(summand.as_coeff_Mul()[1]))
    return "+".join(_product(summand, decimals) for summand in summands).replace("+-", "-")


def typed_number(number: float) -> str:
    return f"{number + 0.0:.10g}".replace("e+", "e")


@lru_cache(maxsize=8192, typed=True)
def _product(value: Expr, decimals: bool) -> str:
    if decimals or value.has(Float):
        factors = Mul.make_args(value)
        number = approx(times(*(factor for factor in factors if factor.is_number)))
        rest = [factor for factor in factors if not factor.is_number]
        above, below = [typed_number(abs(number))], []
    else:
        number, product = value.as_coeff_Mul()
        rest = [factor for factor in Mul.make_args(product) if factor != 1]
        above, below = [str(abs(number.p))], [str(number.q)]
    for base, exponent in sorted((f.as_base_exp() for f in rest), key=lambda power: factor_order(power[0])):
        side, exponent = (below, -exponent) if exponent.is_negative else (above, exponent)
        side.append(_power(base, exponent, decimals))
    above, below = ([text for text in side if text != "1"] for side in (above, below))
    text = ("-" if number < 0 else "") + ("*".join(above) or "1")
    return text + ("" if not below else f"/{below[0]}" if len(below) == 1 else f"/({'*'.join(below)})")


@lru_cache(maxsize=4096)
def _power(base: Expr, exponent: Expr, decimals: bool) -> str:
    if exponent == S.Half:
        return f"sqrt({typed(base, decimals)})"
    if base.is_Symbol or base is S.Pi or base.is_Integer:
        text = base.name if base.is_Symbol else "pi" if base is S.Pi else str(base.p)
    elif base is S.Exp1:
        return f"exp({typed(exponent, decimals)})"
    elif isinstance(base, Function | Max | Min):
        text = f"{type(base).__name__.lower()}({', '.join(typed(each, decimals) for each in base.args)})"
    else:
        text = f"({typed(base, decimals)})"
    return (
        text
        if exponent == 1
        else f"{text}^{exponent.p}"
        if exponent.is_Integer
        else f"{text}^({typed(exponent)})"
    )
