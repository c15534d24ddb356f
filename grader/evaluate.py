"""The value of a tree, in decimal arithmetic of high precision. Units count with their SI factors."""

import decimal
from collections.abc import Mapping
from contextlib import AbstractContextManager
from decimal import Decimal
from functools import lru_cache

from lastfall.grader.kinds import CALL, DIVISOR, FOEPPL, NEGATIVE, NUMBER, POWER, PRODUCT, SUM, SYMBOL, UNIT
from lastfall.grader.limits import MAX_EXPONENT, MAX_MAGNITUDE, TooLarge, Undefined
from lastfall.grader.tree import Node, walk
from lastfall.grader.units import PI, UNITS

Point = Mapping[str, Decimal]
BASE_DIGITS = 60
MAX_DIGITS = 2 * MAX_MAGNITUDE + BASE_DIGITS
ZERO, UNITY, HALF = Decimal(0), Decimal(1), Decimal("0.5")
_GUARD_DIGITS = 8


def precision(digits: int = BASE_DIGITS) -> AbstractContextManager[decimal.Context]:
    """Our own arithmetic, whatever the calling program has set."""
    traps = [decimal.InvalidOperation, decimal.DivisionByZero, decimal.Overflow]
    return decimal.localcontext(
        decimal.Context(digits, decimal.ROUND_HALF_EVEN, decimal.MIN_EMIN, decimal.MAX_EMAX, traps=traps)
    )


def noise() -> Decimal:
    """The relative difference that may come from rounding. Half the digits are left to cancellation."""
    return UNITY.scaleb(-decimal.getcontext().prec // 2)


def agree(first: Decimal, second: Decimal) -> bool:
    return abs(first - second) <= noise() * abs(first)


def digits_for(*trees: Node) -> int:
    """Enough digits that no number written in the trees drowns in another."""
    widest, slow_steps = 0, 1
    for tree in trees:
        for node in walk(tree):
            if node.kind == NUMBER:
                widest = max(widest, len(node.text) + abs(node.value.adjusted()))
            elif node.kind == POWER and node.children[0].kind == NUMBER:
                widest = max(widest, _width_of_power(node))
            slow_steps += is_slow(node)
    if widest <= 12:
        return BASE_DIGITS
    affordable = BASE_DIGITS + 8000 // slow_steps**2
    return min(BASE_DIGITS + 2 * widest, MAX_DIGITS, affordable)


def _width_of_power(power: Node) -> int:
    base, exponent = power.children
    size = exponent.children[0].value if exponent.kind == NEGATIVE else exponent.value
    return len(base.text) * min(int(size), MAX_EXPONENT)


def is_slow(node: Node) -> bool:
    """Whether it takes more than the four basic operations."""
    if node.kind == POWER:
        exponent = node.children[1]
        return not (exponent.children[0] if exponent.kind == NEGATIVE else exponent).text.isdigit()
    return node.kind == CALL


def cost_of(tree: Node) -> int:
    """Roughly the microseconds that one evaluation takes."""
    return sum(80 if is_slow(node) else 1 for node in walk(tree))


def evaluate(tree: Node, point: Point) -> Decimal:
    """To be called within `precision`. Raises Undefined or TooLarge."""
    try:
        return _value(tree, point)
    except decimal.Overflow as error:
        raise TooLarge from error
    except ArithmeticError as error:
        raise Undefined from error


def _value(node: Node, point: Point) -> Decimal:
    kind = node.kind
    if kind == SYMBOL:
        return point[node.text]
    if kind == NUMBER:
        return node.value
    if kind == PRODUCT:
        value = UNITY
        for child in node.children:
            value *= _value(child, point)
    elif kind == DIVISOR:
        return UNITY / _value(node.children[0], point)
    elif kind == POWER:
        value = power(_value(node.children[0], point), _value(node.children[1], point))
    elif kind == SUM:
        value = total([_value(child, point) for child in node.children])
    elif kind == NEGATIVE:
        return -_value(node.children[0], point)
    elif kind == CALL:
        value = call(node.text, [_value(child, point) for child in node.children])
    elif kind == UNIT:
        factor = UNITS[node.text].factor
        return Decimal(factor.numerator) / factor.denominator
    else:
        return _constant(node.text, decimal.getcontext().prec)
    if value and abs(value.adjusted()) > MAX_MAGNITUDE:
        raise TooLarge
    return value


@lru_cache(maxsize=64)
def _constant(name: str, digits: int) -> Decimal:
    if name == "e":
        return call("exp", [UNITY])
    return +PI if digits <= 100 else call("acos", [-UNITY])


def total(terms: list[Decimal]) -> Decimal:
    """The sum, which is zero where no more than rounding errors remain of the terms."""
    value = sum(terms, ZERO)
    return ZERO if is_residue(value, max(map(abs, terms))) else value


def is_residue(value: Decimal, scale: Decimal) -> bool:
    return not value or value.adjusted() < scale.adjusted() - decimal.getcontext().prec + _GUARD_DIGITS


def power(base: Decimal, exponent: Decimal) -> Decimal:
    if abs(exponent) > MAX_EXPONENT:
        raise TooLarge
    if not base and exponent <= 0:
        raise Undefined
    whole = exponent.to_integral_value()
    if exponent == whole or agree(whole, exponent):
        return (+base) ** whole
    return base.sqrt() if exponent == HALF else call("power", [base, exponent])


def call(name: str, arguments: list[Decimal]) -> Decimal:
    first = arguments[0]
    match name:
        case "sqrt":
            return first.sqrt()
        case "abs":
            return abs(first)
        case "sign":
            return first.compare(ZERO)
        case "max":
            return max(arguments)
        case "min":
            return min(arguments)
    if name == FOEPPL:
        return power(first, arguments[1]) if first > 0 and arguments[1] >= 0 else ZERO
    from lastfall.grader.transcendental import apply  # mpmath loads as slowly as all the rest together

    value = apply(name, arguments)
    return ZERO if name in ("sin", "cos", "tan", "cot") and is_residue(value, first) else value
