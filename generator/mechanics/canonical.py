"""Expressions taken apart into monomials, and put together in the very form that SymPy would give them.

SymPy hashes and compares in Python, which costs more than the arithmetic. So expressions are recognised by
their identity here, and everything else is keyed on integers and frozensets.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from math import gcd
from operator import attrgetter
from typing import Any, TypeAlias

from sympy import Add, Basic, Expr, Mul, Pow, Rational, S, Symbol, cos, sin, tan
from sympy.core.basic import ordering_of_classes

Order: TypeAlias = tuple[Any, ...]
Ratio: TypeAlias = "tuple[int, int, Powers]"
"""A monomial as numerator, denominator and powers. It need not be in lowest terms."""

CACHED = 16384
_RANKS = {name: rank for rank, name in enumerate(ordering_of_classes)}
_BY_ORDER = attrgetter("order")


class Powers(frozenset[tuple[Expr, int]]):
    """Whole powers of symbols, pi, brackets, sines and the like, and at most one square root of a number."""

    def __init__(self, _: Iterable[tuple[Expr, int]]) -> None:
        factors = sorted((_factor(base, n) for base, n in self), key=lambda factor: factor[0])
        self.orders = tuple(order for order, _, _ in factors)
        self.factors = tuple(factor for _, factor, _ in factors)
        self.symbols: frozenset[Symbol] = frozenset().union(*(symbols for _, _, symbols in factors))
        self.is_plain = all(base.is_Atom for base, _ in self)
        self.has_root = not self.is_plain and any(base.is_Pow for base, _ in self)
        self.is_flat = all(base.is_Atom or base.is_Pow for base, _ in self)
        self.is_multiplied_out = self.is_plain or not any(base.is_Add and n > 0 for base, n in self)
        self.is_bracket = len(self) == 1 and self.factors[0].is_Add


@dataclass(slots=True, eq=False)
class Monomial:
    """`value` is `number` times `powers`. The number is p/q; for a decimal, both are zero."""

    p: int
    q: int
    powers: Powers
    number: Expr
    value: Expr
    order: Order


Terms: TypeAlias = tuple[Monomial, ...]
NO_POWERS = Powers(())

# Each entry holds on to its expression, so that no other object can take over the id.
_terms_by_id: dict[int, tuple[Expr, Terms]] = {}


def terms_in(value: Expr) -> Terms:
    """The summands, or none at all unless each is a monomial. Zero is one monomial."""
    try:
        return _terms_by_id[id(value)][1]
    except KeyError:
        return _remember(value, _taken_apart(value))


def _remember(value: Expr, terms: Terms) -> Terms:
    if len(_terms_by_id) > 2 * CACHED:
        _terms_by_id.clear()
    _terms_by_id[id(value)] = value, terms
    return terms


def _taken_apart(value: Expr) -> Terms:
    if isinstance(value, int):
        return (monomial(value, 1, NO_POWERS),)
    if not isinstance(value, Expr):
        return ()
    if value.is_Add:
        summands = [terms_in(summand) for summand in value.args]
        return tuple(terms[0] for terms in summands) if all(len(terms) == 1 for terms in summands) else ()
    factors = Mul.make_args(value)
    number, factors = (factors[0], factors[1:]) if factors[0].is_Number else (S.One, factors)
    powers = _powers_in(factors)
    if powers is None or powers.is_bracket:  # 2*(a + b) exists only unevaluated, and SymPy keeps it so
        return ()
    return (with_number(number, powers),) if number.is_Rational or (number.is_Float and number) else ()


@lru_cache(maxsize=CACHED)
def _powers_in(factors: tuple[Expr, ...]) -> Powers | None:
    powers: Powers | None = NO_POWERS
    for factor in factors:
        base, n = (factor.base, factor.exp.p) if factor.is_Pow and factor.exp.is_Integer else (factor, 1)
        is_root = factor.is_Pow and factor.exp is S.Half and factor.base.is_Integer and factor.base.p > 1
        is_base = (
            isinstance(base, Symbol | sin | cos | tan) or base is S.Pi or (base.is_Add and terms_in(base))
        )
        if powers is None or not (is_base or is_root):
            return None
        powers = multiplied(powers, power(base, n))
    return powers


@lru_cache(maxsize=CACHED)
def power(base: Expr, n: int) -> Powers:
    return _shared(frozenset([(base, n)] if n else []))


@lru_cache(maxsize=CACHED)
def multiplied(first: Powers, second: Powers) -> Powers | None:
    """None for two roots, which SymPy would merge."""
    if first.has_root and second.has_root:
        return None
    exponents = dict(first)
    for base, n in second:
        exponents[base] = exponents.get(base, 0) + n
    return _shared(frozenset(pair for pair in exponents.items() if pair[1]))


@lru_cache(maxsize=CACHED)
def to_the(powers: Powers, exponent: int) -> Powers:
    return _shared(frozenset((base, n * exponent) for base, n in powers if exponent))


@lru_cache(maxsize=CACHED)
def _shared(pairs: frozenset[tuple[Expr, int]]) -> Powers:
    return Powers(pairs) if pairs else NO_POWERS


@lru_cache(maxsize=CACHED)
def _factor(base: Expr, n: int) -> tuple[Order, Expr, frozenset[Symbol]]:
    factor = base if n == 1 else Pow(base, n, evaluate=False)
    terms = terms_in(base) if base.is_Add else ()
    symbols = frozenset().union(*(term.powers.symbols for term in terms)) if terms else base.free_symbols
    return _order(factor), factor, frozenset(symbols)


@lru_cache(maxsize=CACHED)
def monomial(p: int, q: int, powers: Powers) -> Monomial:
    common = gcd(p, q) if q > 0 else -gcd(p, q)
    if common != 1 or (powers and not p):
        return monomial(p // common, q // common, powers if p else NO_POWERS)
    if not powers:
        number = Rational(p, q)
        return _built(p, q, powers, number, _order(number))
    ratio = monomial(p, q, NO_POWERS)
    return _built(p, q, powers, ratio.number, ratio.order)


def with_number(number: Expr, powers: Powers) -> Monomial:
    if number.is_Rational:
        return monomial(number.p, number.q, powers)
    return _built(0, 0, powers, number, _order(number))


def _built(p: int, q: int, powers: Powers, number: Expr, order: Order) -> Monomial:
    if powers and number is S.One:
        factors, orders = powers.factors, powers.orders
    else:
        factors, orders = (number, *powers.factors), (order, *powers.orders)
    if len(factors) == 1:
        built = Monomial(p, q, powers, number, factors[0], orders[0])
    else:
        value = Mul._from_args(factors, True)
        built = Monomial(p, q, powers, number, value, (_RANKS["Mul"], "Mul", len(orders), *orders))
    if not powers.is_bracket:
        _remember(built.value, (built,))
    return built


def collected(ratios: Iterable[Ratio]) -> Expr:
    """The sum."""
    sums: dict[Powers, Ratio] = {}
    for ratio in ratios:
        p, q, powers = ratio
        if powers in sums:
            r, s, _ = sums[powers]
            ratio = (p + r, q, powers) if q == s else (p * s + r * q, q * s, powers)
        sums[powers] = ratio
    return summed([monomial(p, q, powers) for p, q, powers in sums.values() if p])


def summed(terms: list[Monomial]) -> Expr:
    """The sum of unlike terms, none of them zero."""
    if len(terms) < 2:
        return terms[0].value if terms else S.Zero
    return _sum(*sorted(terms, key=_BY_ORDER))


@lru_cache(maxsize=CACHED)
def _sum(*terms: Monomial) -> Expr:
    value = Add._from_args([term.value for term in terms], True)
    _remember(value, terms)
    return value


def _order(value: Basic) -> Order:
    """A key that sorts as `Basic.compare` does, by which SymPy orders summands and factors."""
    name, content = type(value).__name__, value._hashable_content()
    if value.is_Add and (terms := terms_in(value)):
        content = [term.order for term in terms]
    elif not value.is_Atom:
        content = [_order(part) if isinstance(part, Basic) else part for part in content]
    return _RANKS.get(name, len(_RANKS)), name, len(content), *content
