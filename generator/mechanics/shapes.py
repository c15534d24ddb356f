"""The parts of a cross-section. Points are (y, z); angles are in radians and turn from +y towards +z."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from math import tau
from typing import NamedTuple, TypeAlias

from sympy import Expr, Rational, S, Symbol, cos, pi, sin

from lastfall.generator.mechanics.exact import exact, make_exact, show
from lastfall.generator.mechanics.monomials import minus, plus, raised, substituted, times
from lastfall.generator.mechanics.plane import Arc, Boundary, FloatPoint, Segment, closed, traced
from lastfall.grader.errors import LastfallError

Point: TypeAlias = tuple[Expr, Expr]
Numbers: TypeAlias = Mapping[Symbol, Expr]
Measure: TypeAlias = Callable[[Expr], float]

_THIRD, _SIXTH, _TWELFTH = Rational(1, 3), Rational(1, 6), Rational(1, 12)


class Moments(NamedTuple):
    """The integrals of 1, y, z, y^2, z^2 and yz over an area."""

    area: Expr
    y: Expr
    z: Expr
    yy: Expr
    zz: Expr
    yz: Expr

    def moved(self, dy: Expr, dz: Expr) -> "Moments":
        y, z = plus(self.y, times(dy, self.area)), plus(self.z, times(dz, self.area))
        return Moments(
            self.area,
            y,
            z,
            plus(self.yy, times(2, dy, self.y), times(dy, dy, self.area)),
            plus(self.zz, times(2, dz, self.z), times(dz, dz, self.area)),
            plus(self.yz, times(dy, self.z), times(dz, self.y), times(dy, dz, self.area)),
        )


class Shape:
    hole: bool

    def values(self) -> list[Expr]:
        """Every length that defines the shape."""
        raise NotImplementedError

    def extents(self) -> dict[str, Expr]:
        """The lengths that must be positive, by the field that gives them."""
        return {}

    def fault(self, name: str) -> str:
        """What is wrong if that extent is not positive."""
        return f"the {name} {show(getattr(self, name))} is not positive"

    def corners(self) -> list[Point]:
        """The points that fix the shape's place. For a round shape, the first is its centre."""
        raise NotImplementedError

    def moments(self) -> Moments:
        """About the origin. They are negative for a polygon that turns from +z towards +y."""
        raise NotImplementedError

    def boundary(self, measure: Measure) -> Boundary:
        raise NotImplementedError

    def outline(self, sample: Numbers | None = None) -> list[FloatPoint]:
        """Corners to draw, with arcs in short steps. A symbol that `sample` lacks counts as 1."""
        ones = {symbol: S.One for value in self.values() for symbol in value.free_symbols}
        return traced(self.boundary(measure_at({**ones, **(sample or {})})))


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
        return {"y": minus(self.y[1], self.y[0]), "z": minus(self.z[1], self.z[0])}

    def fault(self, name: str) -> str:
        start, end = map(show, getattr(self, name))
        return f"the interval {name} from {start} to {end} is reversed or empty"

    def moments(self) -> Moments:
        b, h = self.extents().values()
        yy, zz = times(_TWELFTH, raised(b, 3), h), times(_TWELFTH, b, raised(h, 3))
        return Moments(times(b, h), S.Zero, S.Zero, yy, zz, S.Zero).moved(mean(self.y), mean(self.z))

    def boundary(self, measure: Measure) -> Boundary:
        y0, y1, z0, z1 = map(measure, self.values())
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
            area = times(S.Half, minus(times(y0, z1), times(y1, z0)))
            triangles.append(
                Moments(
                    area,
                    times(_THIRD, area, plus(y0, y1)),
                    times(_THIRD, area, plus(z0, z1)),
                    times(_SIXTH, area, plus(raised(y0, 2), times(y0, y1), raised(y1, 2))),
                    times(_SIXTH, area, plus(raised(z0, 2), times(z0, z1), raised(z1, 2))),
                    times(
                        _TWELFTH, area, plus(times(2, y0, z0), times(y0, z1), times(y1, z0), times(2, y1, z1))
                    ),
                )
            )
        return Moments(*(plus(*terms) for terms in zip(*triangles, strict=True)))

    def boundary(self, measure: Measure) -> Boundary:
        return closed([(measure(y), measure(z)) for y, z in self.points])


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
        return {"diameter": self.diameter}

    def moments(self) -> Moments:
        area = times(Rational(1, 4), pi, raised(self.diameter, 2))
        axial = times(Rational(1, 64), pi, raised(self.diameter, 4))
        return Moments(area, S.Zero, S.Zero, axial, axial, S.Zero).moved(*self.centre)

    def boundary(self, measure: Measure) -> Boundary:
        y, z, diameter = map(measure, self.values())
        return [Arc((y, z), diameter / 2, 0.0, tau)]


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
        return {"radius": self.radius}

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

    def boundary(self, measure: Measure) -> Boundary:
        y, z, radius = map(measure, self.values())
        centre = y, z
        arc = Arc(centre, radius, float(self.start_angle), float(self.end_angle))
        return [Segment(centre, arc.point(arc.start)), arc, Segment(arc.point(arc.end), centre)]


def _pair(values: Sequence[Expr], what: str) -> Point:
    if not hasattr(values, "__len__") or len(values) != 2:
        raise LastfallError(f"{what} must be a pair of values, not {show(values)}")
    return exact(values[0], what), exact(values[1], what)


def mean(values: Sequence[Expr]) -> Expr:
    return times(Rational(1, len(values)), plus(*values))


def measure_at(sample: Numbers) -> Measure:
    def measure(value: Expr) -> float:
        number = substituted(value, sample)
        return float(number.p / number.q if getattr(number, "is_Rational", False) else number)

    return measure
