"""Where a frame's nodes lie on the paper, and which directions around them are still free."""

import cmath
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lastfall.generator.drawing import LABEL_SIZE, Point
from lastfall.generator.figures.labels import Box
from lastfall.generator.figures.scene import DOWN, LEFT, RIGHT, UP, Scene, unit
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.named_frame import NamedFrame, Vector
from lastfall.generator.notation.fragments import small
from lastfall.generator.notation.terms import Operand, term
from lastfall.generator.notation.tex_measure import measure

SIDES = (DOWN, LEFT, RIGHT, UP)
CORNERS = tuple(unit(corner) for corner in (UP + LEFT, UP + RIGHT, DOWN + LEFT, DOWN + RIGHT))


class Size(NamedTuple):
    """The most that the members take up, in centimetres. Supports, loads and labels come on top."""

    width: float
    height: float


class Layout:
    def __init__(self, named: NamedFrame, given: Givens, size: Size) -> None:
        self.named, self.given, self.scene = named, given, Scene()
        spread = {node: self.heading(place) for node, place in named.frame.nodes.items()}
        box = Box.around(list(spread.values()))
        extents = (box.right - box.left, box.top - box.bottom)
        self.scale = min(room / extent for room, extent in zip(size, extents, strict=True) if extent > 0)
        self.points = {node: point * self.scale for node, point in spread.items()}
        self.is_small = size.width < 5
        self._taken: dict[Point, list[Point]] = defaultdict(list)
        self._reached: list[Point] = []

    def heading(self, vector: Vector) -> Point:
        return complex(self.given.approx(vector[0]), -self.given.approx(vector[1]))

    def point(self, place: Vector) -> Point:
        return self.heading(place) * self.scale

    def along(self, ends: Ends) -> Point:
        return unit(self.points[ends[1]] - self.points[ends[0]])

    def outward(self, at: Point, directions: Sequence[Point]) -> list[Point]:
        """Those that lead away from the frame's middle first."""
        away = at - sum(self.points.values()) / len(self.points)
        return sorted(directions, key=lambda direction: -round((away / direction).real, 6))

    def take(self, at: Point, direction: Point, reach: float = 0.0, label: str = "") -> None:
        """Something leaves the point in this direction, with a label at its far end."""
        self._taken[_key(at)].append(direction)
        self.reach(at + reach * direction, direction, label)

    def reach(self, point: Point, direction: Point = 0j, label: str = "") -> None:
        self._reached.append(point)
        if label:
            width, height, depth = measure(label, LABEL_SIZE)
            room = complex(direction.real * (width + 0.1), direction.imag * (height + depth + 0.1))
            self._reached.append(point + room)

    def clearance(self, at: Point, direction: Point) -> float:
        """The angle in degrees to the nearest thing that leaves the point."""
        angles = (abs(cmath.phase(direction / taken)) for taken in self._taken[_key(at)])
        return round(min(angles, default=cmath.pi) * 180 / cmath.pi)

    def freest(self, at: Point, directions: Iterable[Point], enough: float = 180) -> Point:
        """The first direction with `enough` clearance, or else the one with most."""
        return max(directions, key=lambda direction: min(self.clearance(at, direction), enough))

    @property
    def bounds(self) -> Box:
        """Of all that has been drawn."""
        return Box.around(self._reached)


def magnitude_tex(size: Operand, given: Givens) -> str:
    """By name where it has one. An arrow's direction shows the sign."""
    unsigned = term(size) if given.approx(size) >= 0 else -term(size)
    return small(given.by_name(unsigned))


def _key(point: Point) -> Point:
    return complex(round(point.real, 4), round(point.imag, 4))
