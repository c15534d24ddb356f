"""Which points lie on the rim of a section's material, once seams and holes are accounted for."""

import cmath
from collections.abc import Iterator, Sequence

from sympy import Expr, S, sqrt

from lastfall.generator.mechanics.exact import tidy
from lastfall.generator.mechanics.plane import Arc, Boundary, Segment, in_quarters
from lastfall.generator.mechanics.shapes import Circle, Numbers, Point, Sector, Shape, measure_at

# As shares of the section's size. The cusp between an arc and its tangent is _STEP² wide.
_STEP, _ASIDE = 1e-4, 1e-10


class Rim:
    def __init__(self, parts: Sequence[Shape], sample: Numbers) -> None:
        self._parts, self._sample = parts, sample
        boundaries = [part.boundary(measure_at(sample)) for part in parts]
        self._curves = [curve for boundary in boundaries for curve in boundary]
        self._pieces = [in_quarters(boundary) for boundary in boundaries]
        ends = [complex(*piece.first) for pieces in self._pieces for piece in pieces]
        self._size = max(abs(end - ends[0]) for end in ends)

    def corners(self) -> list[Point]:
        """Where the rim bends or passes into an arc, in the order of reading: z rising, y falling."""
        found: list[tuple[complex, Point]] = []
        for point in (point for part in self._parts for point in part.corners()):
            at = self._placed(point)
            ways = list(self._ways_along(at))
            is_straight = all(w is not None and abs((w / (ways[0] or 1)).imag) < _STEP for w in ways)
            if not is_straight and all(abs(at - other) > _ASIDE * self._size for other, _ in found):
                found.append((at, point))
        found.sort(key=lambda pair: (round(pair[0].imag / self._size, 9), -pair[0].real))
        return [point for _, point in found]

    def crowns(self, per_y: Expr, per_z: Expr) -> list[Point]:
        """The points of round edges that lie furthest along and against a direction."""
        radii = [
            (part.centre, part.radius if isinstance(part, Sector) else part.diameter / 2)
            for part in self._parts
            if isinstance(part, Circle | Sector) and not part.hole
        ]
        if not radii:
            return []
        if per_y == 0 or per_z == 0:
            to_y, to_z = (S.Zero, S.One) if per_y == 0 else (S.One, S.Zero)
        else:
            ratio = tidy(per_y / per_z)
            to_y, to_z = ratio / sqrt(1 + ratio**2), 1 / sqrt(1 + ratio**2)
        points = [(y + r * to_y, z + r * to_z) for (y, z), radius in radii for r in (-radius, radius)]
        return [point for point in points if list(self._ways_along(self._placed(point)))]

    def _placed(self, point: Point) -> complex:
        return complex(*(float(value.xreplace(self._sample)) for value in point))

    def _ways_along(self, at: complex) -> Iterator[complex | None]:
        """The directions in which the rim leaves a point; None for an arc."""
        for curve in self._curves:
            for near, along in self._steps(curve, at):
                aside = 1j * along * _ASIDE * self._size
                if self._is_material(near + aside) != self._is_material(near - aside):
                    yield along if isinstance(curve, Segment) else None

    def _steps(self, curve: Segment | Arc, at: complex) -> list[tuple[complex, complex]]:
        """A step either way on a curve through the point, each with the curve's direction."""
        step, close = _STEP * self._size, 10 * _ASIDE * self._size
        if isinstance(curve, Arc):
            centre = complex(*curve.centre)
            radius, angle = cmath.polar(at - centre)
            turns = [angle + sign * step / curve.radius for sign in (1, -1)]
            return [
                (centre + cmath.rect(curve.radius, turn), cmath.rect(1, turn) * 1j)
                for turn in turns
                if abs(radius - curve.radius) < close
                and (turn - curve.start) % cmath.tau < curve.end - curve.start
            ]
        first, span = complex(*curve.first), complex(*curve.last) - complex(*curve.first)
        if abs(span) < step:
            return []
        along = span / abs(span)
        place = (at - first) / along
        if abs(place.imag) > close or not -close < place.real < abs(span) + close:
            return []
        return [
            (first + s * along, along) for s in (place.real - step, place.real + step) if 0 < s < abs(span)
        ]

    def _is_material(self, at: complex) -> bool:
        inside = (
            part for part, pieces in zip(self._parts, self._pieces, strict=True) if _encloses(pieces, at)
        )
        return sum(-1 if part.hole else 1 for part in inside) > 0


def _encloses(pieces: Boundary, at: complex) -> bool:
    above = (
        p for p in pieces if (p.first[0] > at.real) != (p.last[0] > at.real) and p.height(at.real) > at.imag
    )
    return sum(1 for _ in above) % 2 == 1
