"""Values like 3*a**4*(96 - 7*pi)/(24 - pi), which every section with a round part has, in lowest terms."""

from fractions import Fraction
from functools import reduce
from math import gcd
from typing import NamedTuple

from sympy import ZZ, Add, Expr, Rational, S
from sympy.polys.densearith import dup_add, dup_mul, dup_pow
from sympy.polys.euclidtools import dup_inner_gcd

from lastfall.generator.mechanics.canonical import terms_in
from lastfall.generator.mechanics.horner import horner
from lastfall.generator.mechanics.monomials import is_monomial, numbers_apart, plus, raised, times

_PI = Fraction("3.14159265358979323846264338327950288419716939937510")


class _Fraction(NamedTuple):
    """Two polynomials in pi, as whole coefficients from the highest power down, and a product of symbols."""

    above: list[int]
    below: list[int]
    symbols: Expr


def in_lowest_terms(value: Expr) -> Expr | None:
    """`factor_terms(cancel(value))` with positive brackets, but much faster; None for other values."""
    if not (fraction := _read(value)):
        return None
    if not fraction.above:
        return S.Zero
    _, above, below = dup_inner_gcd(fraction.above, fraction.below, ZZ)
    (p, high, above), (q, low, below) = _primitive(above), _primitive(below)
    number = Rational(p, q)
    if len(below) == 1 and high >= low and any(each % number.q == 0 for each in above if each):
        # A denominator stays in the bracket where that leaves a whole number there: 8 - pi/4.
        number, bracket = S(number.p), _written(above, number.q)
    else:
        bracket = _written(above)
    return times(number, fraction.symbols, raised(S.Pi, high - low), bracket, raised(_written(below), -1))


def _read(value: Expr) -> _Fraction | None:
    if is_monomial(value):
        (term,) = terms_in(value)
        n, (_, symbols) = dict(term.powers).get(S.Pi, 0), numbers_apart(term.powers.value)
        return _Fraction([term.p, *[0] * n] if term.p else [], [term.q, *[0] * -n], symbols)
    if value.is_Pow and value.exp.is_Integer and (base := _read(value.base)):
        n = value.exp.p
        above, below = (dup_pow(side, abs(n), ZZ) for side in (base[:2] if n > 0 else base[1::-1]))
        return _Fraction(above, below, raised(base.symbols, n)) if below else None
    if not (value.is_Add or value.is_Mul):
        return None
    parts = [part for argument in value.args if (part := _read(argument))]
    if len(parts) < len(value.args) or (isinstance(value, Add) and len({p.symbols for p in parts}) > 1):
        return None
    return reduce(_sum if value.is_Add else _product, parts)


def _sum(first: _Fraction, second: _Fraction) -> _Fraction:
    above = dup_add(dup_mul(first.above, second.below, ZZ), dup_mul(second.above, first.below, ZZ), ZZ)
    return _Fraction(above, dup_mul(first.below, second.below, ZZ), first.symbols)


def _product(first: _Fraction, second: _Fraction) -> _Fraction:
    above, below = dup_mul(first.above, second.above, ZZ), dup_mul(first.below, second.below, ZZ)
    return _Fraction(above, below, times(first.symbols, second.symbols))


def _primitive(polynomial: list[int]) -> tuple[int, int, list[int]]:
    """A whole number, a power of pi, and the positive polynomial that is left."""
    kept = list(polynomial)
    while not kept[-1]:
        kept.pop()
    factor = gcd(*kept) * (1 if horner(kept, _PI) > 0 else -1)
    return factor, len(polynomial) - len(kept), [each // factor for each in kept]


def _written(polynomial: list[int], divisor: int = 1) -> Expr:
    powers = enumerate(reversed(polynomial))
    return plus(*(times(Rational(each, divisor), raised(S.Pi, n)) for n, each in powers))
