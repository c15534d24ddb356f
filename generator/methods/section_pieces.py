"""What a handbook lists for each part of a section: area, centroid, and moments about that centroid."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from sympy import Add, Expr, Rational, cos, pi, sign, sin

from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.monomials import minus, multiplied_out, negative, over, plus, times
from lastfall.generator.mechanics.shapes import Circle, Point, Polygon, Rectangle, Sector, Shape, mean
from lastfall.generator.methods.section_values import workable
from lastfall.generator.notation.terms import Term, Value, term, total

MOMENTS = ("I_y", "I_z", "I_yz")
_ZERO = term(0)


@dataclass(frozen=True)
class Piece:
    """Area and moments are the handbook's formulas with the sizes put in. They are negative for a hole."""

    kind: str
    centre: Point
    A: Term
    I_y: Term
    I_z: Term
    I_yz: Term = _ZERO

    @cached_property
    def area(self) -> Expr:
        """Exact, where `own` may give a decimal."""
        return self.A.value

    @cached_property
    def own(self) -> Mapping[str, Expr]:
        """The values of A and the moments."""
        return {"A": workable(self.area), **{name: workable(getattr(self, name).value) for name in MOMENTS}}

    def negated(self) -> "Piece":
        return Piece(self.kind, self.centre, -self.A, -self.I_y, -self.I_z, -self.I_yz)


def distances(moment: str, y: Expr, z: Expr) -> Expr:
    """What Steiner's theorem multiplies an area by."""
    return times(z, z) if moment == "I_y" else times(y, y) if moment == "I_z" else times(negative(y), z)


def first_moment(pieces: Sequence[Piece], axis: int) -> Expr:
    """Of the y coordinate for axis 0, and of z for axis 1."""
    return plus(*(times(piece.area, piece.centre[axis]) for piece in pieces))


def area_of(pieces: Sequence[Piece]) -> Expr:
    return workable(plus(*(piece.area for piece in pieces)))


def centroid_of(pieces: Sequence[Piece]) -> Point:
    area = multiplied_out(plus(*(piece.area for piece in pieces)))
    return workable(over(first_moment(pieces, 0), area)), workable(over(first_moment(pieces, 1), area))


def second_moments(
    pieces: Sequence[Piece], about: Point, moments: Iterable[str] = MOMENTS
) -> dict[str, Expr]:
    offsets = [(piece.area, *map(minus, piece.centre, about)) for piece in pieces]
    return {
        moment: plus(
            *(piece.own[moment] for piece in pieces),
            *(times(area, distances(moment, y, z)) for area, y, z in offsets),
        )
        for moment in moments
    }


def piece_of(shape: Shape, given: Givens) -> Piece:
    if isinstance(shape, Rectangle):
        piece = _rectangle(shape)
    elif isinstance(shape, Circle):
        d = Value(shape.diameter)
        piece = Piece("circle", shape.centre, term(pi) * d**2 / 4, term(pi) * d**4 / 64, term(pi) * d**4 / 64)
    elif isinstance(shape, Sector):
        piece = _round_part(shape) or _by_general_formulas("sector", shape, given)
    elif isinstance(shape, Polygon) and len(shape.points) == 3:
        piece = _right_triangle(shape.points, given) or _triangle(shape, given)
    else:
        piece = _by_general_formulas("polygon", shape, given)
    piece = replace(piece, centre=(workable(piece.centre[0]), workable(piece.centre[1])))
    return piece.negated() if shape.hole else piece


def _rectangle(shape: Rectangle) -> Piece:
    b, h = (Value(multiplied_out(extent)) for extent in shape.extents().values())
    return Piece("rectangle", (mean(shape.y), mean(shape.z)), b * h, b * h**3 / 12, h * b**3 / 12)


def _mean(points: Sequence[Point]) -> Point:
    return mean([y for y, _ in points]), mean([z for _, z in points])


def _right_triangle(points: Sequence[Point], given: Givens) -> Piece | None:
    """One whose legs are parallel to the axes."""
    for y, z in points:
        across = [multiplied_out(minus(other[0], y)) for other in points if other[1] == z and other[0] != y]
        down = [multiplied_out(minus(other[1], z)) for other in points if other[0] == y and other[1] != z]
        if across and down:
            to_y, to_z = (1 if given.approx(leg) > 0 else -1 for leg in (across[0], down[0]))
            b, h = Value(times(to_y, across[0])), Value(times(to_z, down[0]))
            skew = to_y * to_z * (b**2 * h**2 / 72)
            return Piece("right_triangle", _mean(points), b * h / 2, b * h**3 / 36, h * b**3 / 36, skew)
    return None


def _triangle(shape: Polygon, given: Givens) -> Piece:
    centre, signed = _mean(shape.points), workable(shape.moments().area)
    area = Value(signed if given.approx(signed) > 0 else -signed)
    offsets = [(y - centre[0], z - centre[1]) for y, z in shape.points]
    sums = [workable(Add(*(distances(moment, *offset) for offset in offsets))) for moment in MOMENTS]
    return Piece("triangle", centre, area, *(area * each / 12 for each in sums))


def _round_part(shape: Sector) -> Piece | None:
    """A half or a quarter of a circle whose straight edges are parallel to the axes."""
    quarters, middle = (
        (shape.end_angle - shape.start_angle) * 2 / pi,
        (shape.start_angle + shape.end_angle) / 2,
    )
    if quarters not in (1, 2) or not (shape.start_angle * 2 / pi).is_Integer:
        return None
    r, to_y, to_z = Value(shape.radius), sign(cos(middle)), sign(sin(middle))
    offset = 4 * shape.radius / (3 * pi)
    centre = shape.centre[0] + to_y * offset, shape.centre[1] + to_z * offset
    area = term(pi) * r**2 / (4 / quarters)
    across = total([quarters * pi / 16, -quarters * 4 / (9 * pi)]) * r**4
    if quarters == 1:
        skew = to_y * to_z * (total([4 / (9 * pi), Rational(-1, 8)]) * r**4)
        return Piece("quarter_circle", centre, area, across, across, term(skew))
    along = term(pi) * r**4 / 8
    return Piece("half_circle", centre, area, *((across, along) if to_z else (along, across)))


def _by_general_formulas(kind: str, shape: Shape, given: Givens) -> Piece:
    about_origin = shape.moments()
    area, y, z, yy, zz, yz = (
        each * (1 if given.approx(about_origin.area) > 0 else -1) for each in about_origin
    )
    own = (area, zz - z**2 / area, yy - y**2 / area, y * z / area - yz)
    return Piece(kind, (y / area, z / area), *(term(workable(each)) for each in own))


def axis_of_symmetry(
    shapes: Sequence[Shape], pieces: Sequence[Piece], axis: int, given: Givens
) -> Expr | None:
    """The y (for axis 0) or z (for axis 1) of a line in which the parts mirror one another."""
    centres = sorted((piece.centre[axis] for piece in pieces), key=given.approx)
    middle = workable(mean([centres[0], centres[-1]]))
    offsets = [multiplied_out(minus(centre, middle)) for centre in centres]
    if set(offsets) != set(map(negative, offsets)):  # tells most sections without a look at their corners
        return None

    def signatures(side: int) -> set[object]:
        def placed(point: Point) -> Point:
            return multiplied_out(times(side, minus(point[axis], middle))), point[1 - axis]

        return {
            (piece.own["A"], placed(piece.centre), frozenset(map(placed, shape.corners())))
            for shape, piece in zip(shapes, pieces, strict=True)
        }

    return middle if signatures(1) == signatures(-1) else None
