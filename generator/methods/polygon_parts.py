"""Cutting a polygon into the rectangles and triangles that a handbook lists."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr

from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.monomials import minus, plus
from lastfall.generator.mechanics.shapes import Point, Polygon, Rectangle, Shape
from lastfall.generator.methods.section_values import workable

_MOST_PIECES = 9


class Slab(NamedTuple):
    """A trapezoid between two values of z. Each pair has the value at the top, then at the bottom."""

    z: Point
    right: Point
    left: Point


def slabs(polygon: Polygon, given: Givens) -> Iterator[Slab]:
    edges = list(pairwise([*polygon.points, polygon.points[0]]))
    levels = {float(f"{given.approx(z):.12g}"): z for _, z in polygon.points}
    for top, bottom in pairwise(sorted(levels)):
        z, middle = (levels[top], levels[bottom]), (top + bottom) / 2
        crossing = [
            (a, b) for a, b in edges if (given.approx(a[1]) < middle) != (given.approx(b[1]) < middle)
        ]
        sides = [(_y_at(z[0], *edge), _y_at(z[1], *edge)) for edge in crossing]
        sides.sort(key=lambda side: given.approx(plus(*side)))
        yield from (Slab(z, right, left) for right, left in zip(sides[::2], sides[1::2], strict=True))


def _y_at(z: Expr, start: Point, end: Point) -> Expr:
    for corner in (start, end):
        if corner[1] == z:
            return corner[0]
    return workable(start[0] + (end[0] - start[0]) * (z - start[1]) / (end[1] - start[1]))


def handbook_shapes(shapes: Sequence[Shape], given: Givens) -> list[Shape]:
    """A polygon stays whole where cutting it would give a long list of odd pieces."""
    return [
        piece for shape in shapes for piece in (_cut(shape, given) if isinstance(shape, Polygon) else [shape])
    ]


def _cut(polygon: Polygon, given: Givens) -> list[Shape]:
    pieces: list[Shape] = []
    for slab in slabs(polygon, given):
        for piece in _pieces_of(slab, polygon.hole, given):
            _add(piece, pieces)
    most = 2 if len(polygon.points) == 3 else _MOST_PIECES
    return pieces if len(pieces) <= most else [polygon]


def _add(piece: Shape, pieces: list[Shape]) -> None:
    """A rectangle that continues another one joins it."""
    for index, above in enumerate(pieces):
        if (
            isinstance(piece, Rectangle)
            and isinstance(above, Rectangle)
            and (above.y, above.z[1]) == (piece.y, piece.z[0])
        ):
            pieces[index] = replace(above, z=(above.z[0], piece.z[1]))
            return
    pieces.append(piece)


def _pieces_of(slab: Slab, hole: bool, given: Givens) -> Iterator[Shape]:
    right, left = max(slab.right, key=given.approx), min(slab.left, key=given.approx)
    rights, lefts = (list(zip(side, slab.z, strict=True)) for side in (slab.right, slab.left))
    if right != left and given.approx(minus(left, right)) < 0:  # so slanted that no rectangle fits in
        triangles = [[*rights, lefts[0]], [*lefts, rights[1]]]
    else:
        if right != left:
            yield Rectangle((right, left), slab.z, hole)
        triangles = [[*side, *((y, z) for z in slab.z)] for side, y in ((lefts, left), (rights, right))]
    for corners in triangles:
        if len(distinct := list(dict.fromkeys(corners))) == 3:
            yield Polygon(distinct, hole)
