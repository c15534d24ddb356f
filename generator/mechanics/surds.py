"""Exact arithmetic with sums of square roots, many times faster than SymPy's number fields."""

from collections.abc import Iterable
from math import gcd
from typing import Any

from sympy import QQ


class Surd:
    """An irrational sum of c·√n, as `{n: c}` with square-free n. Rational results are plain rationals."""

    __slots__ = ("terms",)

    def __init__(self, terms: dict[int, Any]) -> None:
        self.terms = terms

    def __add__(self, other: Any) -> Any:
        total = dict(self.terms)
        for root, factor in terms_of(other).items():
            total[root] = total.get(root, 0) + factor
        return from_terms(total)

    def __mul__(self, other: Any) -> Any:
        product: dict[int, Any] = {}
        for left, a in self.terms.items():
            for right, b in terms_of(other).items():
                root = _root_of_product(left, right)
                product[root] = product.get(root, 0) + a * b * gcd(left, right)
        return from_terms(product)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> "Surd":
        return Surd({root: -factor for root, factor in self.terms.items()})

    def __sub__(self, other: Any) -> Any:
        return self + -other

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    def __truediv__(self, other: Any) -> Any:
        return self * (QQ.one / other)

    def __rtruediv__(self, other: Any) -> Any:
        """Expand by a conjugate, which rids the denominator of one root at a time."""
        pivot = max(self.terms)
        for root in self.terms:
            if (common := gcd(pivot, root)) > 1:
                pivot = common
        conjugate = Surd({root: c if root % pivot else -c for root, c in self.terms.items()})
        return conjugate * other / (self * conjugate)


def terms_of(value: Any) -> dict[int, Any]:
    return value.terms if isinstance(value, Surd) else {1: value}


def from_terms(terms: dict[int, Any]) -> Any:
    kept = {root: factor for root, factor in terms.items() if factor}
    return Surd(kept) if kept.keys() - {1} else kept.get(1, QQ.zero)


def independent_roots(values: Iterable[Any], limit: int) -> int:
    """How many roots are no product of the others; counting stops beyond `limit`."""
    products = {1}
    for root in {root for value in values for root in terms_of(value)}:
        if len(products) <= 2**limit:
            products |= {_root_of_product(root, other) for other in products}
    return len(products).bit_length() - 1


def _root_of_product(left: int, right: int) -> int:
    return left * right // gcd(left, right) ** 2
