"""Exact area, centroid and second moments of a cross-section.

About the centroid, I_y = ∫z² dA, I_z = ∫y² dA and I_yz = -∫yz dA. Angles turn from +y towards +z.

>>> solve_section([Rectangle(y=(0, 2), z=(0, 3))]).I_y
9/2
"""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from sympy import ZZ, Abs, Add, Expr, Mul, S, atan, cancel, cos, factor_terms, field, pi, sin, sqrt
from sympy.logic.boolalg import Boolean

from lastfall.generator.mechanics.exact import Value, exact, expanded, symbols_in, tidy
from lastfall.generator.mechanics.monomials import is_monomial, minus, negative, over, plus, raised, times
from lastfall.generator.mechanics.ordering import Ordering, Sample, oriented
from lastfall.generator.mechanics.pi_fractions import in_lowest_terms
from lastfall.generator.mechanics.section_layout import admissible, checked, fits
from lastfall.generator.mechanics.shapes import Circle, Moments, Polygon, Rectangle, Sector, Shape
from lastfall.grader.errors import LastfallError

__all__ = [
    "AreaProperties",
    "Circle",
    "Polygon",
    "Rectangle",
    "SecondMoments",
    "SectionProperties",
    "Sector",
    "Shape",
    "solve_section",
    "with_moments",
]


class SecondMoments(NamedTuple):
    I_y: Expr
    I_z: Expr
    I_yz: Expr


class AreaProperties:
    """Each value is worked out when first asked for."""

    def __init__(self, moments: Moments, ordering: Ordering, witness: Sample) -> None:
        self._witness = witness
        self._moments = Moments(*map(expanded, moments))
        self.ordering = ordering

    @cached_property
    def A(self) -> Expr:
        return self._tidy(self._moments.area)

    @cached_property
    def y_S(self) -> Expr:
        return self._tidy(over(self._moments.y, self._moments.area))

    @cached_property
    def z_S(self) -> Expr:
        return self._tidy(over(self._moments.z, self._moments.area))

    @cached_property
    def I_y(self) -> Expr:
        return self._tidy(minus(self._moments.zz, over(raised(self._moments.z, 2), self._moments.area)))

    @cached_property
    def I_z(self) -> Expr:
        return self._tidy(minus(self._moments.yy, over(raised(self._moments.y, 2), self._moments.area)))

    @cached_property
    def I_yz(self) -> Expr:
        area, y, z, _, _, yz = self._moments
        return self._tidy(minus(over(times(y, z), area), yz))

    @cached_property
    def I_1(self) -> Expr:
        return self._principal(1)

    @cached_property
    def I_2(self) -> Expr:
        return self._principal(-1)

    @cached_property
    def phi_1(self) -> Expr:
        """The angle in (-pi/2, pi/2] from +y to the axis of I_1; 0 where every axis is principal."""
        difference, product = self.ordering.sign(self._half_difference), self.ordering.sign(self.I_yz)
        if product == 0:
            if difference is None:
                raise LastfallError(
                    "phi_1 is 0 or pi/2, depending on whether I_y or I_z is larger; "
                    "give numbers, or state the proportions in 'assume'"
                )
            return pi / 2 if difference < 0 else S.Zero
        if difference == 1:
            return atan(self._tidy(self.I_yz / self._half_difference)) / 2
        if difference is None or product is None:  # this form has no cases
            return atan(factor_terms((self._radius - self._half_difference) / self.I_yz))
        if difference == 0:
            return product * pi / 4
        return (atan(self._tidy(self.I_yz / self._half_difference)) + product * pi) / 2

    @cached_property
    def about_origin(self) -> SecondMoments:
        """About the axes in which the parts are given."""
        return SecondMoments(*map(self._tidy, (self._moments.zz, self._moments.yy, -self._moments.yz)))

    def turned(self, angle: Value) -> SecondMoments:
        """The moments about centroidal axes that are turned by `angle`."""
        double = 2 * exact(angle, "the angle")
        swing = plus(times(self._half_difference, cos(double)), times(self.I_yz, sin(double)))
        product = minus(times(self.I_yz, cos(double)), times(self._half_difference, sin(double)))
        return SecondMoments(*map(self._tidy, (plus(self._mean, swing), minus(self._mean, swing), product)))

    @cached_property
    def _mean(self) -> Expr:
        return self._tidy(times(S.Half, plus(self.I_y, self.I_z)))

    @cached_property
    def _half_difference(self) -> Expr:
        return self._tidy(times(S.Half, minus(self.I_y, self.I_z)))

    @cached_property
    def _radius(self) -> Expr:
        """Of Mohr's circle."""
        legs = [leg for leg in (self._half_difference, self.I_yz) if leg != 0]
        if len(legs) == 1:
            sign = self.ordering.sign(legs[0])
            return Abs(legs[0]) if sign is None else sign * legs[0]
        return sqrt(self._tidy(plus(*(raised(leg, 2) for leg in legs))))

    def _principal(self, sign: int) -> Expr:
        if self.I_yz == 0 and (larger := self.ordering.sign(self._half_difference)) is not None:
            return self.I_y if sign * larger > 0 else self.I_z
        value = plus(self._mean, times(sign, self._radius))
        if self._half_difference == 0 and not value.has(Abs):
            return self._tidy(value)
        return value if value.is_number else factor_terms(value)

    def _tidy(self, value: Expr) -> Expr:
        if not value.has(Add):
            return value
        # Factors like (3*pi - 8)*(3*pi + 8) help nobody.
        plain = value.has(pi) and len(value.free_symbols) <= 1
        if plain and (reduced := in_lowest_terms(value)) is not None:
            return reduced
        reduced = factor_terms(_cancelled(value)) if plain else _beside_a_root(value) or tidy(value)
        return oriented(reduced, self._witness)


class SectionProperties(AreaProperties):
    def __init__(self, parts: Iterable[Shape], assume: Sequence[Boolean] = ()) -> None:
        self.parts = tuple(parts)
        ordering = admissible(self.parts, assume)
        signed = [part.moments() for part in self.parts]
        fit = checked(self.parts, [each.area for each in signed], ordering)
        positive = [_times(sense, each) for sense, each in zip(fit.senses, signed, strict=True)]
        counted = [
            _times(-1 if part.hole else 1, own) for part, own in zip(self.parts, positive, strict=True)
        ]
        super().__init__(
            Moments(*(plus(*terms) for terms in zip(*counted, strict=True))), ordering, fit.sample
        )

    @cached_property
    def sample(self) -> Sample:
        """Values of the symbols at which the parts fit and can be told apart, for `Shape.outline`."""
        return max(fits(self.parts, self.ordering), key=lambda fit: fit.detail).sample


def _cancelled(value: Expr) -> Expr:
    """`cancel`, several times faster for a rational function of pi and symbols."""
    try:
        return field([*value.free_symbols, pi], ZZ)[0].from_expr(value).as_expr()
    except ValueError:  # roots or functions
        return cancel(value)


def _beside_a_root(value: Expr) -> Expr | None:
    """`tidy` for the usual moment about turned axes, such as a**4/2 + 3*sqrt(3)*a**4/4; else None."""
    if not (value.is_Add and len(value.args) == 2):
        return None
    terms = sorted((term.as_coeff_Mul() for term in value.args), key=lambda term: not is_monomial(term[1]))
    (first, unit), (second, product) = terms
    root, *others = Mul.make_args(product)
    is_root = root.is_Pow and root.base.is_Integer and root.exp == S.Half
    if not (is_root and others and is_monomial(unit) and times(*others) == unit):
        return None
    common = first.gcd(second)
    return times(common, unit, plus(first / common, times(second / common, root)))


def _times(sign: int, moments: Moments) -> Moments:
    return moments if sign > 0 else Moments(*map(negative, moments))


def solve_section(parts: Iterable[Shape], assume: Sequence[Boolean] = ()) -> SectionProperties:
    """Raises `LastfallError`, naming the parts, if they do not fit together."""
    return SectionProperties(parts, assume)


def with_moments(I_y: Expr, I_z: Expr, I_yz: Expr) -> AreaProperties:
    """A section of which only the moments about its centroid are known, for principal and turned axes."""
    sample = dict.fromkeys(symbols_in([I_y, I_z, I_yz]), S.One)
    return AreaProperties(Moments(S.One, S.Zero, S.Zero, I_z, I_y, -I_yz), Ordering(()), sample)
