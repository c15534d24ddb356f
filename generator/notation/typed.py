"""Expressions as a student would type them, for the key."""

from functools import lru_cache

from sympy import Expr, Float, Function, Max, Min, Mul, S

from lastfall.generator.mechanics.monomials import (
    free_symbols,
    is_flat,
    numbers_and_products,
    numbers_apart,
    times,
)
from lastfall.generator.notation.approx import approx
from lastfall.generator.notation.expressions import factor_order, summand_order


def typed(value: Expr, decimals: bool = False) -> str:
    """Exact, or with `decimals` to ten digits."""
    if not free_symbols(value) and (decimals or value.has(Float)):
        return typed_number(approx(value))
    summands = sorted(numbers_and_products(value), key=lambda summand: summand_order(summand[1]))
    return "+".join([_product(*summand, decimals) for summand in summands]).replace("+-", "-")


def typed_number(number: float) -> str:
    return f"{number + 0.0:.10g}".replace("e+", "e")


def _product(number: Expr, product: Expr, decimals: bool) -> str:
    if decimals or number.is_Float or _has_decimal(product):
        numbers, product = numbers_apart(product)
        size = approx(times(number, *numbers) if numbers else number)
        top, bottom = typed_number(abs(size)), "1"
    else:
        size, top, bottom = number.p, str(abs(number.p)), str(number.q)
    above, below = _sides(product, decimals)
    above, below = (above if top == "1" else (top, *above)), (below if bottom == "1" else (bottom, *below))
    text = ("-" if size < 0 else "") + ("*".join(above) or "1")
    return text + ("" if not below else f"/{below[0]}" if len(below) == 1 else f"/({'*'.join(below)})")


@lru_cache(maxsize=4096)
def _has_decimal(product: Expr) -> bool:
    return not is_flat(product) and product.has(Float)


@lru_cache(maxsize=4096)
def _sides(product: Expr, decimals: bool) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The factors above and below the line."""
    powers = [factor.as_base_exp() for factor in Mul.make_args(product) if factor is not S.One]
    powers.sort(key=lambda power: factor_order(power[0]))
    return (
        tuple(_power(base, exponent, decimals) for base, exponent in powers if not exponent.is_negative),
        tuple(_power(base, -exponent, decimals) for base, exponent in powers if exponent.is_negative),
    )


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
