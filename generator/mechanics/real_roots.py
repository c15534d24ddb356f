"""The real roots of a polynomial: in square roots where that is possible, or else as long decimals."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from sympy import Expr, Mul, Poly, Rational, S, factor, roots, sqrt

from lastfall.generator.mechanics.horner import horner
from lastfall.generator.mechanics.symbols import X

WORKING_DIGITS = 60
_BITS = 90  # after the point, of a root that has no closed form
_MAX_IRRATIONAL_OPERATIONS = 60  # a longer polynomial with roots or pi in it is solved numerically


class Root(NamedTuple):
    """Of the factor `part`. `closed` is None where `decimal` is all there is."""

    closed: Expr | None
    decimal: Expr
    part: Poly


def real_roots(polynomial: Poly) -> tuple[Root, ...]:
    """Each once, from left to right. The coefficients are numbers."""
    # Under any load and stiffness, beams of one shape then share an entry in the cache.
    return _real_roots(polynomial.monic() if is_rational(polynomial) else polynomial)


def is_rational(polynomial: Poly) -> bool:
    return bool(polynomial.domain.is_ZZ or polynomial.domain.is_QQ)


def rounded(polynomial: Poly) -> Poly:
    """With rational coefficients."""
    if is_rational(polynomial):
        return polynomial
    sizes = polynomial.all_coeffs()
    return Poly([size if size.is_Rational else Rational(size.evalf(WORKING_DIGITS)) for size in sizes], X)


def closed_roots(part: Poly) -> list[Expr]:
    """Of quadratics, and of quartics that are biquadratic about their centre, as under a triangular load.

    Complex ones too. Cardano's formula helps no reader.
    """
    if part.degree() == 1:
        return [-part.nth(0) / part.nth(1)]
    if part.degree() == 2:
        return _quadratic_roots(part)
    if part.degree() != 4:
        return []
    centre = -part.nth(3) / (4 * part.nth(4))
    if is_rational(part):
        centred = part.to_field().shift(centre)
    else:
        centred = Poly(part.as_expr().xreplace({X: X + centre}), X)
    fourth, _, second, first, constant = centred.all_coeffs()
    if first != 0:
        return []
    squares = _quadratic_roots(Poly([fourth, second, constant], X))
    return [centre + sign * square**S.Half for square in squares for sign in (-1, 1)]


def _quadratic_roots(quadratic: Poly) -> list[Expr]:
    if not is_rational(quadratic):
        return list(roots(quadratic))
    a, b, c = quadratic.all_coeffs()
    centre = -b / (2 * a)
    reach = sqrt(centre**2 - c / a)
    return list(dict.fromkeys([centre - reach, centre + reach]))


@lru_cache(maxsize=256)
def _real_roots(polynomial: Poly) -> tuple[Root, ...]:
    found = [root for part in _factors(polynomial) for root in _roots_of(part)]
    return tuple(sorted(found, key=lambda root: root.decimal))


def _is_unwieldy(polynomial: Poly) -> bool:
    return not is_rational(polynomial) and polynomial.as_expr().count_ops() > _MAX_IRRATIONAL_OPERATIONS


def _factors(polynomial: Poly) -> list[Poly]:
    if polynomial.degree() <= 1 or _is_unwieldy(polynomial):
        return [polynomial] if polynomial.degree() > 0 else []
    if is_rational(polynomial):
        return [part for part, _ in polynomial.factor_list()[1]]
    parts = Mul.make_args(factor(polynomial.as_expr()))
    return [Poly(part.as_base_exp()[0], X) for part in parts if part.has(X)]


def _roots_of(part: Poly) -> list[Root]:
    closed = [] if part.degree() > 1 and _is_unwieldy(part) else closed_roots(part)
    if len(closed) == part.degree():
        found = (Root(root, root.evalf(WORKING_DIGITS, chop=True), part) for root in closed)
        return [root for root in found if root.decimal.is_Number]
    simple = rounded(part).sqf_part().clear_denoms(convert=True)[1]
    sizes = [int(size) for size in simple.all_coeffs()]
    places = (_bisected(sizes, low, high) for low, high in simple.intervals(sqf=True, fast=True))
    return [Root(None, place.evalf(WORKING_DIGITS), part) for place in places]


def _bisected(sizes: Sequence[int], low: Rational, high: Rational) -> Rational:
    """The one simple root between the two, in whole numbers: SymPy's own refinement is ten times slower."""
    if low == high:
        return low
    unit = (low.q * high.q) << _BITS
    scaled = [size * unit**n for n, size in enumerate(sizes)]
    left, right = low.p * unit // low.q, high.p * unit // high.q
    # `low` may be a neighbouring root, and then the slope tells the sign just beside it.
    slope = [size * (len(sizes) - 1 - n) for n, size in enumerate(scaled[:-1])]
    sign = horner(scaled, left) or horner(slope, left)
    while right - left > 1:
        middle = (left + right) // 2
        left, right = (middle, right) if horner(scaled, middle) * sign > 0 else (left, middle)
    return Rational(right, unit)
