"""Expressions taken apart into monomials, and put together in the very form that SymPy would give them.

SymPy hashes and compares in Python, which costs more than the arithmetic. So expressions are recognised by
their identity here, and everything else is keyed on integers and frozensets.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import gcd
from operator import attrgetter
from typing import Any, TypeAlias

from mpmath.libmp import from_float, to_float
from sympy import Abs, Add, Basic, Expr, Float, Mul, Pow, Rational, S, Symbol, cos, sin, tan
from sympy.core.basic import ordering_of_classes

Order: TypeAlias = tuple[Any, ...]
"""Sorts as `Basic.compare` does, by which SymPy orders summands and factors."""
Ratio: TypeAlias = "tuple[int, int, Powers]"
"""A monomial as numerator, denominator and powers. It need not be in lowest terms."""

CACHED = 8192
_RANKS = {name: rank for rank, name in enumerate(ordering_of_classes)}
# SymPy rounds decimals of so many bits exactly as Python rounds floats, short of an overflow.
_DOUBLE, _HUGE = 53, 1e30
_NO_SYMBOLS: frozenset[Symbol] = frozenset()
_BY_ORDER = attrgetter("order")


@dataclass(slots=True, eq=False)
class Factor:
    """One power of one base."""

    value: Expr
    order: Order
    symbols: frozenset[Symbol]


class Powers(frozenset[tuple[Expr, int]]):
    """Whole powers of symbols, pi, brackets, sines and the like, and at most one root.

    A root is the square root of a number, or a magnitude, which is the root of a square.
    is_plain: only symbols and pi. is_flat: a number's root besides. is_bracket: one sum, and nothing else.
    """

    def __init__(self, _: Iterable[tuple[Expr, int]]) -> None:
        self.parts = sorted([_factor(base, n) for base, n in self], key=_BY_ORDER)
        self.orders = tuple([part.order for part in self.parts])
        self.factors = tuple([part.value for part in self.parts])
        self.value = Mul._from_args(self.factors, True)
        self.symbols = _NO_SYMBOLS.union(*[part.symbols for part in self.parts])
        self.is_plain = self.is_flat = self.is_multiplied_out = True
        self.has_root = self.is_bracket = False
        for base, n in [pair for pair in self if not pair[0].is_Atom]:
            self.is_plain = False
            self.has_root |= isinstance(base, (Pow, Abs))
            self.is_flat &= base.is_Pow
            self.is_multiplied_out &= not (base.is_Add and n > 0)
            self.is_bracket = base.is_Add and n == 1 and len(self) == 1


@dataclass(slots=True, eq=False)
class Monomial:
    """`value` is `number` times `powers`. The number is p/q, or else `decimal`, and then p and q are zero."""

    p: int
    q: int
    decimal: float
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
    if len(_terms_by_id) >= CACHED:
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
    is_double = (
        number.is_Float and number._prec == _DOUBLE and 1 / _HUGE < abs(to_float(number._mpf_)) < _HUGE
    )
    return (with_number(number, powers),) if number.is_Rational or is_double else ()


@lru_cache(maxsize=CACHED)
def _powers_in(factors: tuple[Expr, ...]) -> Powers | None:
    powers: Powers | None = NO_POWERS
    for factor in factors:
        base, n = (factor.base, factor.exp.p) if factor.is_Pow and factor.exp.is_Integer else (factor, 1)
        is_root = isinstance(factor, Abs) or (
            factor.is_Pow and factor.exp is S.Half and factor.base.is_Integer and factor.base.p > 1
        )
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
    return powers_of(exponents)


def powers_of(exponents: Mapping[Expr, int]) -> Powers:
    return _shared(frozenset([pair for pair in exponents.items() if pair[1]]))


@lru_cache(maxsize=CACHED)
def to_the(powers: Powers, exponent: int) -> Powers:
    return _shared(frozenset((base, n * exponent) for base, n in powers if exponent))


@lru_cache(maxsize=CACHED)
def _shared(pairs: frozenset[tuple[Expr, int]]) -> Powers:
    """Equal powers are mostly one object, which is found quickest. Nothing relies on it."""
    return Powers(pairs) if pairs else NO_POWERS


@lru_cache(maxsize=CACHED)
def _factor(base: Expr, n: int) -> Factor:
    factor = base if n == 1 else Pow(base, n, evaluate=False)
    terms = terms_in(base) if base.is_Add else ()
    symbols = frozenset().union(*(term.powers.symbols for term in terms)) if terms else base.free_symbols
    return Factor(factor, _order(factor), frozenset(symbols))


@lru_cache(maxsize=CACHED)
def monomial(p: int, q: int, powers: Powers) -> Monomial:
    if not q:
        raise ZeroDivisionError
    common = gcd(p, q) if q > 0 else -gcd(p, q)
    if common != 1 or (powers and not p):
        return monomial(p // common, q // common, powers if p else NO_POWERS)
    if powers:
        return _with_powers(monomial(p, q, NO_POWERS), powers)
    return _bare(p, q, 0.0, Rational.from_coprime_ints(p, q))


@lru_cache(maxsize=CACHED)
def decimal_monomial(decimal: float, powers: Powers) -> Monomial:
    if not decimal:
        return monomial(0, 1, NO_POWERS)
    if powers:
        return _with_powers(decimal_monomial(decimal, NO_POWERS), powers)
    return _bare(0, 0, decimal, Float._new(from_float(decimal), _DOUBLE))


def with_number(number: Expr, powers: Powers) -> Monomial:
    if number.is_Rational:
        return monomial(number.p, number.q, powers)
    return decimal_monomial(to_float(number._mpf_), powers)


def _with_powers(term: Monomial, powers: Powers) -> Monomial:
    if term.number is S.One:
        value, orders = powers.value, powers.orders
    else:
        value, orders = Mul._from_args((term.number, *powers.factors), True), (term.order, *powers.orders)
    order = (_RANKS["Mul"], "Mul", len(orders), *orders) if len(orders) > 1 else orders[0]
    product = Monomial(term.p, term.q, term.decimal, powers, term.number, value, order)
    if not powers.is_bracket:
        _remember(value, (product,))
    return product


def _bare(p: int, q: int, decimal: float, number: Expr) -> Monomial:
    term = Monomial(p, q, decimal, NO_POWERS, number, number, _order(number))
    _remember(number, (term,))
    return term


def collected(ratios: Sequence[Ratio]) -> Expr:
    """The sum."""
    if len(ratios) == 1:
        return monomial(*ratios[0]).value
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
    name, content = type(value).__name__, value._hashable_content()
    if value.is_Add and (terms := terms_in(value)):
        content = [term.order for term in terms]
    elif not value.is_Atom:
        content = [_order(part) if isinstance(part, Basic) else part for part in content]
    return _RANKS.get(name, len(_RANKS)), name, len(content), *content
