"""Sums, products and powers that equal SymPy's own, several times faster where the terms are monomials.

Nearly every value in an exercise is a sum of terms like 3/8*q*l**4. SymPy's constructors ask each number in
them whether it is zero, finite and so on, and that is most of their cost. Anything else is left to them.
"""

from collections.abc import Callable, Mapping
from functools import cmp_to_key, lru_cache
from math import gcd
from operator import is_not
from typing import TypeAlias

from sympy import Add, Basic, Expr, Float, Integer, Mul, Pow, Rational, S, Symbol

_Monomial: TypeAlias = tuple[int, int, Expr]
"""Numerator, denominator, and a product of whole powers of symbols and pi."""

_CACHED = 16384
_ONE, _PI = S.One, S.Pi
_PRODUCTS = Mul, Pow
_SYMPYS_ORDER = cmp_to_key(Basic.compare)


def plus(*summands: Expr) -> Expr:
    """`Add(*summands)`."""
    if len(summands) == 1 and isinstance(summands[0], Expr):
        return summands[0]
    ratios: dict[Expr, tuple[int, int]] = {}
    for summand in summands:
        for term in summand.args if isinstance(summand, Add) else (summand,):
            if not (monomial := _split(term)):
                return Add(*summands)
            p, q, symbols = monomial
            earlier = ratios.get(symbols)
            ratios[symbols] = (p * earlier[1] + earlier[0] * q, q * earlier[1]) if earlier else (p, q)
    p, q = ratios.pop(_ONE, (0, 1))
    terms = sorted((_term(p, q, symbols) for symbols, (p, q) in ratios.items() if p), key=_SYMPYS_ORDER)
    return Add._from_args([_term(p, q, _ONE), *terms] if p else terms, is_commutative=True)


def times(*factors: Expr) -> Expr:
    """`Mul(*factors)`."""
    p, q, products = 1, 1, []
    for factor in factors:
        if not (monomial := _split(factor)):
            return _with_a_bracket(factors)
        p, q = p * monomial[0], q * monomial[1]
        if monomial[2] is not _ONE:
            products.append(monomial[2])
    return _term(p, q, products[0] if len(products) == 1 else _product(*products))


@lru_cache(maxsize=_CACHED, typed=True)
def raised(base: Expr, exponent: Expr | int) -> Expr:
    """`base**exponent`."""
    monomial = _split(base) if isinstance(exponent, int | Integer) else None
    if not (monomial and monomial[0]):
        return base**exponent
    (p, q, symbols), n = monomial, int(exponent)
    p, q = (p**n, q**n) if n > 0 else (q**-n, p**-n)
    return _term(p, q, symbols**n)


def minus(first: Expr, second: Expr) -> Expr:
    return plus(first, negative(second))


def negative(value: Expr) -> Expr:
    return times(S.NegativeOne, value) if isinstance(value, Add) or _split(value) else -value


def over(numerator: Expr, denominator: Expr) -> Expr:
    if isinstance(numerator, Float) or not _split(denominator):
        return numerator / denominator
    return times(numerator, raised(denominator, -1))


_BUILDERS: dict[type, Callable[..., Expr]] = {Add: plus, Mul: times, Pow: raised}


def substituted(value: Expr, symbols: Mapping[Expr, Expr]) -> Expr:
    """`value.xreplace(symbols)`."""
    if value.is_Atom:
        return symbols.get(value, value) if value.is_Symbol else value
    if not (build := _BUILDERS.get(type(value))):
        return value.xreplace(symbols)
    arguments = tuple(substituted(argument, symbols) for argument in value.args)
    return build(*arguments) if any(map(is_not, arguments, value.args)) else value


def is_monomial(value: Expr) -> bool:
    return _split(value) is not None


def _with_a_bracket(factors: tuple[Expr, ...]) -> Expr:
    """SymPy multiplies a number into a sum."""
    if len(factors) == 2:
        number, bracket = factors if isinstance(factors[1], Add) else factors[::-1]
        if isinstance(number, Rational) and isinstance(bracket, Add) and all(map(_split, bracket.args)):
            return plus(*(times(number, term) for term in bracket.args))
    return Mul(*factors)


def _split(value: Expr) -> _Monomial | None:
    if isinstance(value, Rational):
        return value.p, value.q, _ONE
    if isinstance(value, _PRODUCTS):
        return _split_product(value)
    if isinstance(value, int):
        return value, 1, _ONE
    return (1, 1, value) if isinstance(value, Symbol) or value is _PI else None


@lru_cache(maxsize=_CACHED)
def _split_product(value: Expr) -> _Monomial | None:
    factors = Mul.make_args(value)
    number, factors = (factors[0], factors[1:]) if factors[0].is_Rational else (_ONE, factors)
    for factor in factors:
        base = factor.base if factor.is_Pow and factor.exp.is_Integer else factor
        if not (base.is_Symbol or base is _PI):
            return None
    return number.p, number.q, _product(*factors)


@lru_cache(maxsize=_CACHED)
def _product(*products: Expr) -> Expr:
    exponents: dict[Expr, int] = {}
    for factor in (factor for product in products for factor in Mul.make_args(product)):
        base, exponent = factor.as_base_exp()
        exponents[base] = exponents.get(base, 0) + exponent.p
    factors = (base if n == 1 else Pow(base, n, evaluate=False) for base, n in exponents.items() if n)
    return Mul._from_args(sorted(factors, key=_SYMPYS_ORDER), is_commutative=True)


def _term(p: int, q: int, symbols: Expr) -> Expr:
    common = gcd(p, q) if q > 0 else -gcd(p, q)
    return _reduced_term(p // common, q // common, symbols) if p else S.Zero


@lru_cache(maxsize=_CACHED)
def _reduced_term(p: int, q: int, symbols: Expr) -> Expr:
    if symbols is _ONE or p == q:
        return symbols if p == q else Rational(p, q)
    return Mul._from_args((Rational(p, q), *Mul.make_args(symbols)), is_commutative=True)
