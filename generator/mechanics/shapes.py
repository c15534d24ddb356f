"""The parts of a cross-section. Points are (y, z); angles are in radians and turn from +y towards +z."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from sympy import Add, Expr, S, Symbol, cos, pi, sin

from lastfall.generator.mechanics.exact import exact, make_exact, show
from lastfall.generator.mechanics.plane import Arc, Boundary, FloatPoint, Segment, closed, traced
from lastfall.grader.errors import LastfallError

Point: TypeAlias = tuple[Expr, Expr]
Numbers: TypeAlias = Mapping[Symbol, Expr]


class Moments(NamedTuple):
    """The integrals of 1, y, z, y^2, z^2 and yz over an area."""

    area: Expr
    y: Expr
    z: Expr
    yy: Expr
    zz: Expr
    yz: Expr

    def moved(self, dy: Expr, dz: Expr) -> "Moments":
        return Moments(
            self.area,
            self.y + dy * self.area,
            self.z + dz * self.area,
            self.yy + 2 * dy * self.y + dy**2 * self.area,
            self.zz + 2 * dz * self.z + dz**2 * self.area,
            self.yz + dy * self.z + dz * self.y + dy * dz * self.area,
        )


class Shape:
    hole: bool

    def values(self) -> list[Expr]:
        """Every length that defines the shape."""
        raise NotImplementedError

    def extents(self) -> dict[str, Expr]:
        """The lengths that must be positive, by their description."""
        return {}

    def corners(self) -> list[Point]:
        """The points that fix the shape's place. For a round shape, the first is its centre."""
        raise NotImplementedError

    def moments(self) -> Moments:
        """About the origin. They are negative for a polygon that turns from +z towards +y."""
        raise NotImplementedError

    def boundary(self, sample: Numbers) -> Boundary:
        raise NotImplementedError

    def outline(self, sample: Numbers | None = None) -> list[FloatPoint]:
        """Corners to draw, with arcs in short steps. A symbol that `sample` lacks counts as 1."""
        ones = {symbol: S.One for value in self.values() for symbol in value.free_symbols}
        return traced(self.boundary({**ones, **(sample or {})}))


@dataclass(frozen=True)
class Rectangle(Shape):
    y: Point
    z: Point
    hole: bool = False

    def __post_init__(self) -> None:
        for name in ("y", "z"):
            object.__setattr__(self, name, _pair(getattr(self, name), f"'{name}' of a rectangle"))

    def values(self) -> list[Expr]:
        return [*self.y, *self.z]

    def corners(self) -> list[Point]:
        return [(y, z) for y in self.y for z in self.z]

    def extents(self) -> dict[str, Expr]:
        return {
            f"the interval {name} from {show(start)} to {show(end)} is reversed or empty": end - start
            for name, (start, end) in (("y", self.y), ("z", self.z))
        }

    def moments(self) -> Moments:
        (y0, y1), (z0, z1) = self.y, self.z
        b, h = y1 - y0, z1 - z0
        own = Moments(b * h, S.Zero, S.Zero, b**3 * h / 12, b * h**3 / 12, S.Zero)
        return own.moved((y0 + y1) / 2, (z0 + z1) / 2)

    def boundary(self, sample: Numbers) -> Boundary:
        (y0, y1), (z0, z1) = _floats(self.y, sample), _floats(self.z, sample)
        return closed([(y0, z0), (y1, z0), (y1, z1), (y0, z1)])


@dataclass(frozen=True)
class Polygon(Shape):
    """The corners may run either way round."""

    points: Sequence[Point]
    hole: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(
            self, "points", tuple(_pair(each, "a corner of a polygon") for each in self.points)
        )
        if len(set(self.points)) < 3:
            raise LastfallError("a polygon needs at least three different corners")

    def values(self) -> list[Expr]:
        return [value for point in self.points for value in point]

    def corners(self) -> list[Point]:
        return list(self.points)

    def moments(self) -> Moments:
        triangles = []
        for (y0, z0), (y1, z1) in zip(self.points, [*self.points[1:], self.points[0]], strict=True):
            area = (y0 * z1 - y1 * z0) / 2
            triangles.append(
                Moments(
                    area,
                    area * (y0 + y1) / 3,
                    area * (z0 + z1) / 3,
                    area * (y0**2 + y0 * y1 + y1**2) / 6,
                    area * (z0**2 + z0 * z1 + z1**2) / 6,
                    area * (2 * y0 * z0 + y0 * z1 + y1 * z0 + 2 * y1 * z1) / 12,
                )
            )
        return Moments(*(Add(*terms) for terms in zip(*triangles, strict=True)))

    def boundary(self, sample: Numbers) -> Boundary:
        return closed([_floats(point, sample) for point in self.points])


@dataclass(frozen=True)
class Circle(Shape):
    centre: Point
    diameter: Expr
    hole: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "centre", _pair(self.centre, "the centre of a circle"))
        make_exact(self, "a circle", "diameter")

    def values(self) -> list[Expr]:
        return [*self.centre, self.diameter]

    def corners(self) -> list[Point]:
        return [self.centre]

    def extents(self) -> dict[str, Expr]:
        return {f"the diameter {show(self.diameter)} is not positive": self.diameter}

    def moments(self) -> Moments:
        axial = pi * self.diameter**4 / 64
        return Moments(pi * self.diameter**2 / 4, S.Zero, S.Zero, axial, axial, S.Zero).moved(*self.centre)

    def boundary(self, sample: Numbers) -> Boundary:
        return [Arc(_floats(self.centre, sample), _float(self.diameter, sample) / 2, 0.0, float(2 * pi))]


@dataclass(frozen=True)
class Sector(Shape):
    """From 0 to pi is the half circle on the +z side of its centre."""

    centre: Point
    radius: Expr
    start_angle: Expr
    end_angle: Expr
    hole: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "centre", _pair(self.centre, "the centre of a sector"))
        make_exact(self, "a sector", "radius", "start_angle", "end_angle")
        if not (self.start_angle.is_number and self.end_angle.is_number):
            raise LastfallError("the angles of a sector must be numbers, in radians")
        if not 0 < self.end_angle - self.start_angle <= 2 * pi:
            raise LastfallError(
                f"the sector from {show(self.start_angle)} to {show(self.end_angle)} is reversed, empty "
                "or more than a full turn; angles are in radians"
            )

    def values(self) -> list[Expr]:
        return [*self.centre, self.radius]

    def corners(self) -> list[Point]:
        (y, z), r = self.centre, self.radius
        return [
            self.centre,
            *((y + r * cos(at), z + r * sin(at)) for at in (self.start_angle, self.end_angle)),
        ]

    def extents(self) -> dict[str, Expr]:
        return {f"the radius {show(self.radius)} is not positive": self.radius}

    def moments(self) -> Moments:
        r, start, end = self.radius, self.start_angle, self.end_angle
        angle, skew = end - start, (sin(2 * end) - sin(2 * start)) / 2
        return Moments(
            r**2 * angle / 2,
            r**3 * (sin(end) - sin(start)) / 3,
            r**3 * (cos(start) - cos(end)) / 3,
            r**4 * (angle + skew) / 8,
            r**4 * (angle - skew) / 8,
            r**4 * (cos(2 * start) - cos(2 * end)) / 16,
        ).moved(*self.centre)

    def boundary(self, sample: Numbers) -> Boundary:
        centre = _floats(self.centre, sample)
        arc = Arc(centre, _float(self.radius, sample), float(self.start_angle), float(self.end_angle))
        return [Segment(centre, arc.point(arc.start)), arc, Segment(arc.point(arc.end), centre)]


def _pair(values: Sequence[Expr], what: str) -> Point:
    if not hasattr(values, "__len__") or len(values) != 2:
        raise LastfallError(f"{what} must be a pair of values, not {show(values)}")
    return exact(values[0], what), exact(values[1], what)


def _float(value: Expr, sample: Numbers) -> float:
    number = value.xreplace(sample)
    return float(number.p / number.q if getattr(number, "is_Rational", False) else number)


def _floats(pair: Point, sample: Numbers) -> FloatPoint:
    return _float(pair[0], sample), _float(pair[1], sample)
