"""Normal stress in a section under N, M_y and M_z. Here y and z count from the centroid.

Tension is positive. On principal axes, sigma = N/A + M_y z/I_y - M_z y/I_z.

>>> from lastfall.generator.mechanics.section import Rectangle, solve_section
>>> solve_stress(solve_section([Rectangle(y=(0, 2), z=(0, 3))]), N=6, M_y=3).largest.value
2
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from sympy import Add, Expr, Pow, atan, pi

from lastfall.generator.mechanics.exact import Value, exact, expanded, tidy
from lastfall.generator.mechanics.monomials import plus, times
from lastfall.generator.mechanics.ordering import Sample
from lastfall.generator.mechanics.section import SecondMoments, SectionProperties
from lastfall.generator.mechanics.section_rim import Rim
from lastfall.generator.mechanics.shapes import Point
from lastfall.generator.mechanics.ties import leaders
from lastfall.grader.errors import LastfallError

_SAMPLES = 30


class NeutralAxis(NamedTuple):
    point: Point
    """Its point nearest to the centroid."""
    angle: Expr
    """From +y towards +z, in (-pi/2, pi/2]."""


class Plane(NamedTuple):
    """sigma = mean + per_y y + per_z z."""

    mean: Expr
    per_y: Expr
    per_z: Expr

    def at(self, y: Value, z: Value) -> Expr:
        return plus(self.mean, times(self.per_y, y), times(self.per_z, z))

    @property
    def neutral_axis(self) -> NeutralAxis | None:
        """None without bending."""
        if self.per_y == 0 and self.per_z == 0:
            return None
        reach = -self.mean / (self.per_y**2 + self.per_z**2)
        angle = pi / 2 if self.per_z == 0 else atan(_reduced(-self.per_y / self.per_z))
        return NeutralAxis((_reduced(reach * self.per_y), _reduced(reach * self.per_z)), angle)


class Fibre(NamedTuple):
    y: Expr
    z: Expr
    value: Expr


def stress_plane(A: Expr, moments: SecondMoments, N: Value, M_y: Value, M_z: Value) -> Plane:
    I_y, I_z, I_yz = moments
    if I_yz == 0:
        return Plane(N / A, -M_z / I_z, M_y / I_y)
    determinant = I_y * I_z - I_yz**2
    return Plane(N / A, (I_yz * M_y - I_y * M_z) / determinant, (I_z * M_y - I_yz * M_z) / determinant)


class SectionStress:
    def __init__(self, section: SectionProperties, N: Expr, M_y: Expr, M_z: Expr) -> None:
        self.section, self.N, self.M_y, self.M_z = section, N, M_y, M_z
        moments = SecondMoments(section.I_y, section.I_z, section.I_yz)
        self.plane = Plane(*map(_reduced, stress_plane(section.A, moments, N, M_y, M_z)))

    def at(self, y: Value, z: Value) -> Expr:
        return _reduced(self.plane.at(y, z))

    @property
    def neutral_axis(self) -> NeutralAxis | None:
        return self.plane.neutral_axis

    @cached_property
    def corners(self) -> list[Fibre]:
        """Of the material's rim, from the top left to the bottom right."""
        return [self._fibre(point) for point in self._rim.corners()]

    @cached_property
    def candidates(self) -> list[Fibre]:
        """The corners, and the points of round edges that are furthest from the neutral axis."""
        crowns = map(self._fibre, self._rim.crowns(self.plane.per_y, self.plane.per_z))
        return list(dict.fromkeys([*self.corners, *crowns]))

    @cached_property
    def largest(self) -> Fibre:
        """The largest tension, or the smallest compression where there is no tension."""
        return self._extreme(1)

    @cached_property
    def smallest(self) -> Fibre:
        """The largest compression, with its sign."""
        return self._extreme(-1)

    @cached_property
    def _rim(self) -> Rim:
        return Rim(self.section.parts, self._sample)

    @cached_property
    def _sample(self) -> Sample:
        return self.section.ordering.sample(self.plane) | self.section.sample

    def _fibre(self, point: Point) -> Fibre:
        y, z = _reduced(point[0] - self.section.y_S), _reduced(point[1] - self.section.z_S)
        return Fibre(y, z, self.at(y, z))

    def _extreme(self, sign: int) -> Fibre:
        """The first of equals. The uniform share has no say in the place."""
        bending = [sign * _reduced(fibre.value - self.plane.mean) for fibre in self.candidates]
        leading = set(range(len(bending)))
        for sample in self._samples(bending):
            leading &= leaders([float(value.xreplace(sample)) for value in bending])
        if not leading:
            raise LastfallError(
                f"the place of the largest {'tension' if sign > 0 else 'compression'} depends on the "
                "values of the symbols; give numbers, or state the proportions in 'assume'"
            )
        return self.candidates[min(leading)]

    def _samples(self, values: Sequence[Expr]) -> list[Sample]:
        if len({value.as_coeff_Mul()[1] for value in values if value != 0}) <= 1:
            return [self._sample]
        return list(islice(self.section.ordering.samples(values), _SAMPLES))


def _reduced(value: Expr) -> Expr:
    """Multiplied out; one factored fraction where sums of symbols stand below the line."""
    if not value.has(Add):
        return value
    sums = [power for power in value.atoms(Pow) if power.base.has(Add)]
    if not sums:
        return expanded(value)
    # Reducing roots of sums takes seconds and shortens nothing.
    return tidy(value) if all(power.exp.is_Integer for power in sums) else value


def solve_stress(section: SectionProperties, N: Value = 0, M_y: Value = 0, M_z: Value = 0) -> SectionStress:
    return SectionStress(section, exact(N, "N"), exact(M_y, "M_y"), exact(M_z, "M_z"))
