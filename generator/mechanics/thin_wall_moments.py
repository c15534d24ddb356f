"""Moments of area of a thin-walled section, without dimensions. Pairs are in the order (y, z)."""

from dataclasses import dataclass, field

from sympy import Expr, S

from lastfall.generator.mechanics.exact import is_zero
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.mechanics.scalars import Scalar, in_units, leading_unit, scalars_for
from lastfall.generator.mechanics.thin_wall_graph import ThinWalledSection
from lastfall.grader.errors import LastfallError

Pair = list[Scalar]


@dataclass
class Strip:
    """A wall. `ahead` holds ∫y dA and ∫z dA beyond the cut at s, in rising powers of s."""

    start: Pair
    vector: Pair
    L: Scalar
    t: Scalar
    ahead: list[list[Scalar]] = field(default_factory=list)

    def first_moment(self, axis: int) -> Scalar:
        return self.t * self.L * (self.start[axis] + self.vector[axis] / 2)

    def second_moment(self, i: int, j: int) -> Scalar:
        middles = (self.start[i] + self.vector[i] / 2) * (self.start[j] + self.vector[j] / 2)
        return self.t * self.L * (middles + self.vector[i] * self.vector[j] / 12)

    def own_moment(self, i: int, j: int) -> Scalar:
        normal = (-self.vector[1], self.vector[0])
        return self.t * self.t * self.t * normal[i] * normal[j] / (12 * self.L)

    def flow(self, gradient: Pair) -> list[Scalar]:
        return [gradient[0] * y + gradient[1] * z for y, z in zip(*self.ahead, strict=True)]

    def mean(self, curve: list[Scalar]) -> Scalar:
        return curve[0] + self.L * (curve[1] / 2 + self.L * curve[2] / 3)


class Moments:
    """`centroid` is measured from the first wall's start, and the strips from the centroid."""

    def __init__(self, section: ThinWalledSection, own_inertia: bool, exact: bool) -> None:
        self.length = leading_unit(part for vector in section.vectors.values() for part in vector)
        self.thickness = leading_unit(wall.t for wall in section.walls)
        self._section = section
        slender = (self.thickness / self.length) ** 2 if own_inertia else S.Zero
        rows = self._measures()
        self.scalars = scalars_for([slender, *(value for row in rows.values() for value in row)], exact)
        self._zero = self.scalars.one * 0
        self.strips: dict[Ends, Strip] = {}
        for ends, row in rows.items():
            y, z, dy, dz, length, t = map(self.scalars.of, row)
            self.strips[ends] = Strip([y, z], [dy, dz], length, t)
        strips = self.strips.values()
        self.area = sum((strip.t * strip.L for strip in strips), self._zero)

        self.centroid = [
            sum((s.first_moment(axis) for s in strips), self._zero) / self.area for axis in (0, 1)
        ]
        for strip in strips:
            strip.start = [place - centre for place, centre in zip(strip.start, self.centroid, strict=True)]
        for ends, strip in self.strips.items():
            strip.ahead = [self._ahead(ends, axis) for axis in (0, 1)]
        self._thin = self._inertia(self._zero)
        self.inertia = self._inertia(self.scalars.of(slender))

    def gradients(self, Q_y: Expr, Q_z: Expr) -> list[tuple[Expr, Pair]]:
        """Each force that acts, with the gradient of dσ/dx over the section that a unit of it causes."""
        if self._is_flat(self._thin):
            dy, dz = self._section.vectors[self._section.walls[0].ends]
            if not is_zero(Q_y * dz - Q_z * dy):
                raise LastfallError("all walls lie on one line, so no shear flow can carry a force across it")
        return [
            (size, self._gradient(self.inertia, axis)) for axis, size in enumerate((Q_y, Q_z)) if size != 0
        ]

    def shear_centre(self) -> Pair:
        """From the centroid: where Q_z and Q_y have the same moment as their flows."""
        torques = [self._zero, self._zero]
        for axis in (0, 1):
            gradient = self._gradient(self._thin, axis)
            for strip in self.strips.values():
                lever = strip.start[0] * strip.vector[1] - strip.start[1] * strip.vector[0]
                torques[axis] += lever * strip.mean(strip.flow(gradient))
        return [torques[1], -torques[0]]

    def _measures(self) -> dict[Ends, list[Expr]]:
        section, rows = self._section, {}
        origin = section.nodes[section.walls[0].start]
        for wall in section.walls:
            start = [place - zero for place, zero in zip(section.nodes[wall.start], origin, strict=True)]
            lengths = [*start, *section.vectors[wall.ends], section.lengths[wall.ends]]
            rows[wall.ends] = [*(in_units(v, self.length) for v in lengths), in_units(wall.t, self.thickness)]
        return rows

    def _ahead(self, ends: Ends, axis: int) -> list[Scalar]:
        strip = self.strips[ends]
        whole = sum(
            (self.strips[o].first_moment(axis) for o in self._section.beyond(ends)), strip.first_moment(axis)
        )
        return [whole, -strip.t * strip.start[axis], -strip.t * strip.vector[axis] / (2 * strip.L)]

    def _inertia(self, slender: Scalar) -> list[Scalar]:
        """I_y, I_z and I_yz."""
        zz, yy, yz = (
            sum(
                (s.second_moment(i, j) + slender * s.own_moment(i, j) for s in self.strips.values()),
                self._zero,
            )
            for i, j in ((1, 1), (0, 0), (0, 1))
        )
        return [zz, yy, -yz]

    def _is_flat(self, inertia: list[Scalar]) -> bool:
        I_y, I_z, I_yz = inertia
        return self.scalars.vanishes(I_y * I_z - I_yz * I_yz)

    def _gradient(self, inertia: list[Scalar], axis: int) -> Pair:
        I_y, I_z, I_yz = inertia
        if self._is_flat(inertia):
            return [self.scalars.one / (I_y + I_z) if other == axis else self._zero for other in (0, 1)]
        determinant = I_y * I_z - I_yz * I_yz
        return [value / determinant for value in ((I_yz, I_z) if axis else (I_y, I_yz))]


def moments_of(section: ThinWalledSection, own_inertia: bool) -> Moments:
    """In closed form where that stays short, otherwise in decimals."""
    moments = Moments(section, own_inertia, exact=True)
    if moments.scalars.swells([moments.area]) or moments.scalars.too_long(moments.shear_centre()):
        return Moments(section, own_inertia, exact=False)
    return moments
