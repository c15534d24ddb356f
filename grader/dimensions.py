"""The physical dimension of a tree."""

from collections.abc import Mapping
from fractions import Fraction

from lastfall.grader.evaluate import evaluate, precision
from lastfall.grader.kinds import CALL, DIVISOR, FOEPPL, NEGATIVE, NUMBER, POWER, PRODUCT, SUM, SYMBOL, UNIT
from lastfall.grader.limits import Unreadable
from lastfall.grader.tree import Node, symbols_in
from lastfall.grader.units import DIMENSIONLESS, UNITS, Dimension

MIXED = Dimension(temperature=Fraction(1, 10**9 + 7))
"""Stands for the dimension of a sum of unlike terms, or of the sine of a length."""


def fits(first: Dimension | None, second: Dimension | None) -> bool:
    return MIXED not in (first, second) and (first is None or second is None or first == second)


class Dimensions:
    """Finds dimensions from those of the symbols. None means that it cannot be told."""

    def __init__(self, of_symbols: Mapping[str, Dimension | None]) -> None:
        self._of_symbols = of_symbols
        self._known: dict[Node, Dimension | None] = {}

    def of(self, node: Node) -> Dimension | None:
        if node.kind == SYMBOL:
            return self._of_symbols.get(node.text)
        if not node.children:
            return UNITS[node.text].dimension if node.kind == UNIT else DIMENSIONLESS
        if node not in self._known:
            inner = list(map(self.of, node.children))
            self._known[node] = MIXED if MIXED in inner else _combine(node, inner)
        return self._known[node]


def _combine(node: Node, inner: list[Dimension | None]) -> Dimension | None:
    if node.kind == PRODUCT:
        factors = [dimension for dimension in inner if dimension is not None]
        return Dimension(*map(sum, zip(*factors, strict=True))) if len(factors) == len(inner) else None
    if node.kind == SUM or node.text in ("max", "min", "atan2"):
        common = _common(node, inner)
        return DIMENSIONLESS if node.text == "atan2" and common != MIXED else common
    if node.kind == NEGATIVE or node.text == "abs":
        return inner[0]
    if node.kind == DIVISOR or node.text == "sqrt":
        return inner[0] and DIMENSIONLESS.times(inner[0], Fraction(1, 2) if node.kind == CALL else -1)
    if node.kind == POWER or node.text == FOEPPL:
        return _of_power(inner[0], node.children[1]) if fits(inner[1], DIMENSIONLESS) else MIXED
    return DIMENSIONLESS if node.text == "sign" or fits(inner[0], DIMENSIONLESS) else MIXED


def _common(node: Node, inner: list[Dimension | None]) -> Dimension | None:
    known = {
        dimension
        for term, dimension in zip(node.children, inner, strict=True)
        if dimension is not None and not is_zero(term)
    }
    return MIXED if len(known) > 1 else known.pop() if known else None


def is_zero(node: Node) -> bool:
    """Whether it is a written 0, which has every dimension."""
    if node.kind in (NEGATIVE, PRODUCT):
        return any(map(is_zero, node.children))
    return node.kind == NUMBER and not node.value


def _of_power(base: Dimension | None, exponent: Node) -> Dimension | None:
    if base is None or base == DIMENSIONLESS:
        return base
    if exponent.text.isdigit() and len(exponent.text) < 5:
        return DIMENSIONLESS.times(base, int(exponent.text))
    if symbols_in(exponent):
        return None
    try:
        with precision():
            return DIMENSIONLESS.times(base, Fraction(evaluate(exponent, {})).limit_denominator(100))
    except Unreadable:
        return None
