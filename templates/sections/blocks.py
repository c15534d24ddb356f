"""The parts of a profile on a grid of whole numbers, cheap enough to draw and reject by the hundred."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

from sympy import Expr, Rational

from lastfall.generator.mechanics.monomials import minus, times
from lastfall.generator.mechanics.shapes import Circle, Polygon, Rectangle, Shape, mean


class Block(NamedTuple):
    """A rectangle, the circle within it, or its half with the right angle at (y[0], z[0])."""

    y: tuple[int, int]
    z: tuple[int, int]
    form: Literal["rectangle", "triangle", "circle"] = "rectangle"
    hole: bool = False

    def mirrored(self, y: int, z: int) -> "Block":
        """With each coordinate multiplied by its sign."""
        return self._replace(y=(y * self.y[0], y * self.y[1]), z=(z * self.z[0], z * self.z[1]))

    def transposed(self) -> "Block":
        return self._replace(y=self.z, z=self.y)

    def shape(self, origin: tuple[Rational, Rational], grid: Expr) -> Shape:
        (y0, y1), (z0, z1) = (
            [times(minus(end, zero), grid) for end in (ends if self.form == "triangle" else sorted(ends))]
            for ends, zero in zip((self.y, self.z), origin, strict=True)
        )
        if self.form == "triangle":
            return Polygon([(y0, z0), (y1, z0), (y0, z1)], self.hole)
        if self.form == "circle":
            return Circle((mean([y0, y1]), mean([z0, z1])), minus(y1, y0), self.hole)
        return Rectangle((y0, y1), (z0, z1), self.hole)


def extent(blocks: Sequence[Block], axis: int) -> tuple[int, int]:
    ends = [end for block in blocks for end in (block.y, block.z)[axis]]
    return min(ends), max(ends)


def centroid_without_circles(blocks: Sequence[Block]) -> tuple[Fraction, Fraction]:
    area = first_y = first_z = 0
    for (y0, y1), (z0, z1), form, hole in blocks:
        doubled = abs((y1 - y0) * (z1 - z0)) * {"rectangle": 2, "triangle": 1, "circle": 0}[form]
        doubled *= -1 if hole else 1
        near, far = (4, 2) if form == "triangle" else (3, 3)
        area += doubled
        first_y += doubled * (near * y0 + far * y1)
        first_z += doubled * (near * z0 + far * z1)
    return Fraction(first_y, 6 * area), Fraction(first_z, 6 * area)
