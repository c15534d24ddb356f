"""One member in the force method: a simple span under its own loads, plus three basic forces.

The basic forces are the mean axial force over L, and the two end moments over `Axes.lever`.
"""

from collections.abc import Sequence
from typing import NamedTuple

from sympy import Expr, S

from lastfall.generator.mechanics.elimination import Vector, add_multiple
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.mechanics.scalars import Scalar
from lastfall.generator.mechanics.structure import Span, Structure, Triple
from lastfall.generator.mechanics.structure_scale import StructureScale

AXIAL = "axial"


class Basic(NamedTuple):
    """`which` is AXIAL, or for an end moment 0 or 1."""

    ends: Ends
    which: str | int


class Profile(NamedTuple):
    """One component of the loads on a member: a linear line load, and a force at each of its cuts."""

    first: Scalar
    last: Scalar
    forces: list[Scalar]


class Curves(NamedTuple):
    """Coefficients in rising powers of x."""

    axial: list[Scalar]
    shear: list[Scalar]
    moment: list[Scalar]


class ScaledMember:
    def __init__(self, span: Span, structure: Structure, scale: StructureScale) -> None:
        self.span, self._scale = span, scale
        self.L = scale.of(structure.lengths[span.ends], scale.length)
        first, second = (scale.of(part, scale.length) for part in structure.vectors[span.ends])
        self.axes = structure.kind.axes(first, second, self.L)
        self._square = first * first + second * second
        self._spread, self._points = structure.loads_on(span.ends)
        self._ranks = structure.ordering.ranks(load.at for load in self._points) if self._points else {}
        by_rank = {rank: at for at, rank in self._ranks.items()}
        self.cuts = [by_rank[rank] for rank in sorted(by_rank)]
        self._places = [scale.of(at, scale.length) for at in self.cuts]
        self._bending = scale.zero if span.EI is None else self.L / scale.of(span.EI, scale.EI)
        self.axial = Basic(span.ends, AXIAL)
        self.moments = {end: Basic(span.ends, end) for end in (0, 1) if span.ends[end] not in span.hinges}

    def columns(self) -> dict[Basic, Vector]:
        """The nodal loads that balance each basic force; also its deformation per nodal displacement."""
        columns = {self.axial: self._difference(self.axes.along)}
        for end, basic in self.moments.items():
            columns[basic] = {}
            sign = self._scale.scalars.one * (1 if end else -1)
            add_multiple(columns[basic], sign, self._difference(self.axes.across))
            add_multiple(columns[basic], sign, self._at(end, self.axes.turn))
        return columns

    def flexibility(self) -> dict[Basic, Vector]:
        direct = self._bending * self.axes.lever * self.axes.lever / 3
        moments = self.moments.values()
        rows = {row: {other: direct if other == row else direct / 2 for other in moments} for row in moments}
        if self.span.axial is not None:
            stiffness = self._scale.of(self.span.axial, self._scale.axial)
            rows[self.axial] = {self.axial: self.unit_stretch / stiffness}
        return rows

    @property
    def unit_stretch(self) -> Scalar:
        """The axial flexibility for a stiffness of 1."""
        return self._square * self.L

    def profiles(self, case: Expr) -> dict[int, Profile]:
        """The loads of one case, by the freedom along which they act."""
        scale, found = self._scale, {}
        for axis in sorted({load.axis for load in self._spread} | {load.axis for load in self._points}):
            first, last, forces = scale.zero, scale.zero, [scale.zero] * len(self.cuts)
            for spread in self._spread:
                if spread.axis == axis:
                    first += scale.share(spread.first, scale.per_length, case)
                    last += scale.share(spread.last, scale.per_length, case)
            for point in self._points:
                if point.axis == axis:
                    forces[self._ranks[point.at]] += scale.share(point.value, S.One, case)
            found[axis] = Profile(first, last, forces)
        return found

    def nodal_loads(self, profiles: dict[int, Profile]) -> Vector:
        """By the lever rule in every direction, which leaves the mean axial force at zero."""
        return {
            (node, axis): share
            for axis, profile in profiles.items()
            for node, share in zip(self.span.ends, self._shares(profile), strict=True)
        }

    def load_deformations(self, profiles: dict[int, Profile]) -> Vector:
        if not profiles:
            return {}
        angles = self._load_angles(self._across(profiles))
        return {basic: angles[end] * self.axes.lever for end, basic in self.moments.items()}

    def curves(self, profiles: dict[int, Profile], forces: Vector) -> list[Curves]:
        """For each stretch between the cuts."""
        first, last = self._end_moments(forces)
        axial, shear = forces[self.axial] * self.L, (last - first) / self.L
        if not profiles:
            return [Curves([axial], [shear], [first, shear])]
        along = self._combined(profiles, [part / self.L for part in self.axes.along])
        across = self._across(profiles)
        found, offset = [], first
        stretches = zip(self._resultants(along, axial), self._resultants(across, shear), strict=True)
        for index, (normal, transverse) in enumerate(stretches):
            if index:
                offset += across.forces[index - 1] * self._places[index - 1]
            moment = [offset, *(factor / (power + 1) for power, factor in enumerate(transverse))]
            found.append(Curves(normal, transverse, moment))
        return found

    def end_rotations(self, profiles: dict[int, Profile], forces: Vector, shifts: Vector) -> list[Scalar]:
        """About the local y axis, which is -w'."""
        first, last = self._end_moments(forces)
        angles = self._load_angles(self._across(profiles)) if profiles else (self._scale.zero,) * 2
        tilt = self._difference(self.axes.across).items()
        chord = sum((part * shifts[freedom] for freedom, part in tilt), self._scale.zero) / self.axes.lever
        return [
            -chord - angles[0] - self._bending * (2 * first + last) / 6,
            -chord + angles[1] + self._bending * (first + 2 * last) / 6,
        ]

    def _end_moments(self, forces: Vector) -> list[Scalar]:
        return [forces.get(Basic(self.span.ends, end), self._scale.zero) * self.axes.lever for end in (0, 1)]

    def _at(self, end: int, direction: Triple) -> Vector:
        return {(self.span.ends[end], axis): part for axis, part in enumerate(direction) if part}

    def _difference(self, direction: Triple) -> Vector:
        return self._at(1, direction) | {freedom: -part for freedom, part in self._at(0, direction).items()}

    def _across(self, profiles: dict[int, Profile]) -> Profile:
        return self._combined(profiles, [part * self.L / self.axes.lever for part in self.axes.across])

    def _combined(self, profiles: dict[int, Profile], direction: Sequence[Scalar]) -> Profile:
        rows = [[direction[axis] * size for size in (a, b, *rest)] for axis, (a, b, rest) in profiles.items()]
        first, last, *forces = (sum(column, self._scale.zero) for column in zip(*rows, strict=True))
        return Profile(first, last, forces)

    def _shares(self, load: Profile) -> tuple[Scalar, Scalar]:
        left, right = self.L * (2 * load.first + load.last) / 6, self.L * (load.first + 2 * load.last) / 6
        for at, force in zip(self._places, load.forces, strict=True):
            left, right = left + force * (self.L - at) / self.L, right + force * at / self.L
        return left, right

    def _load_angles(self, load: Profile) -> tuple[Scalar, Scalar]:
        """Between chord and tangent at the ends of the simple span."""
        left = self._square * (8 * load.first + 7 * load.last) / 360
        right = self._square * (7 * load.first + 8 * load.last) / 360
        for at, force in zip(self._places, load.forces, strict=True):
            common = force * at * (self.L - at) / (6 * self._square)
            left, right = left + common * (2 * self.L - at), right + common * (self.L + at)
        return left * self._bending, right * self._bending

    def _resultants(self, load: Profile, basic: Scalar) -> list[list[Scalar]]:
        """N or Q in each stretch: the value at the first node, less the load passed on the way."""
        constants = [basic + self._shares(load)[0]]
        for force in load.forces:
            constants.append(constants[-1] - force)
        return [[constant, -load.first, (load.first - load.last) / (2 * self.L)] for constant in constants]
