"""Finding each label a place where it touches no line and no other label."""

import cmath
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from math import inf
from typing import NamedTuple, TypeAlias

from lastfall.generator.drawing import LABEL_SIZE, Label, Point
from lastfall.generator.notation.tex_measure import measure

Spot: TypeAlias = tuple[Point, Point]
"""A point, and the direction from it in which the label lies."""
Segment: TypeAlias = tuple[Point, Point]
Polylines: TypeAlias = Sequence[Sequence[Point]]

_GAPS = (0.09, 0.17, 0.28)
_LEADER_GAPS = (0.5, 0.8, 1.1)
_CLEARANCE = 0.04
_AROUND = tuple(cmath.rect(1, cmath.tau * n / 8) for n in range(8))


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Sequence[Point]) -> "Box":
        return cls._make(bounded([points])[:4])

    @property
    def corners(self) -> Segment:
        return complex(self.left, self.bottom), complex(self.right, self.top)

    def grown(self, margin: float) -> "Box":
        left, bottom, right, top = self
        return Box(left - margin, bottom - margin, right + margin, top + margin)

    def is_crossed_by(self, polylines: Polylines) -> bool:
        left, bottom, right, top = self
        for polyline in polylines:
            for start, end in pairwise(polyline):
                x0, x1 = start.real, end.real
                if (x0 < left and x1 < left) or (x0 > right and x1 > right):
                    continue
                y0, y1 = start.imag, end.imag
                if (y0 < bottom and y1 < bottom) or (y0 > top and y1 > top):
                    continue
                dx, dy = x1 - x0, y1 - y0
                sides = [(x - x0) * dy - (y - y0) * dx for x in (left, right) for y in (bottom, top)]
                if min(sides) <= 0 <= max(sides):
                    return True
        return False


Obstacle: TypeAlias = tuple[float, float, float, float, Polylines]
"""Lines with their bounds in front, as in a `Box`. Most are far from a label, as the bounds tell at once."""


def bounded(polylines: Polylines) -> Obstacle:
    left = bottom = inf
    right = top = -inf
    for polyline in polylines:  # a third of the time that `min` and `max` take
        for point in polyline:
            x, y = point.real, point.imag
            if x < left:
                left = x
            if x > right:
                right = x
            if y < bottom:
                bottom = y
            if y > top:
                top = y
    return left, bottom, right, top, polylines


class Wish(NamedTuple):
    tex: str
    spots: tuple[Spot, ...]
    optional: bool = False


class Placed(NamedTuple):
    labels: tuple[Label, ...]
    boxes: tuple[Box, ...]
    leaders: tuple[Segment, ...]
    collisions: tuple[str, ...]


def place_labels(wishes: Sequence[Wish], obstacles: Sequence[Obstacle]) -> Placed:
    labels, collisions = [], []
    boxes: list[Box] = []
    leaders: list[Segment] = []
    obstacles = list(obstacles)
    # Those with the least choice go first.
    for wish in sorted(wishes, key=lambda wish: (wish.optional, len(wish.spots))):
        half, depth = _size(wish.tex)
        for box, leader in _places(wish, half):
            is_leader_free = not (leader and any(other.is_crossed_by([leader]) for other in boxes))
            if is_leader_free and _is_free(box, boxes, obstacles):
                break
        else:
            if wish.optional:
                continue
            collisions.append(wish.tex)
            box, leader = next(_places(wish, half))
        labels.append(Label(wish.tex, complex((box.left + box.right) / 2, box.bottom + depth)))
        boxes.append(box)
        if leader:
            leaders.append(leader)
            obstacles.append(bounded([leader]))
    return Placed(tuple(labels), tuple(boxes), tuple(leaders), tuple(collisions))


def has_room(tex: str, spot: Spot, obstacles: Sequence[Obstacle]) -> bool:
    """Whether a label right beside the spot would touch none of the lines."""
    return _is_free(_beside(*spot, _GAPS[0], _size(tex)[0]), (), obstacles)


@lru_cache(maxsize=4096)
def _size(tex: str) -> tuple[Point, float]:
    """Half the diagonal of a label, and its depth below the baseline."""
    width, height, depth = measure(tex, LABEL_SIZE)
    return complex(width, height + depth) / 2, depth


def _is_free(box: Box, labels: Sequence[Box], obstacles: Sequence[Obstacle]) -> bool:
    left, bottom, right, top = padded = box.grown(_CLEARANCE)
    for x0, y0, x1, y1 in labels:
        if left < x1 and x0 < right and bottom < y1 and y0 < top:
            return False
    for x0, y0, x1, y1, polylines in obstacles:
        if left <= x1 and x0 <= right and bottom <= y1 and y0 <= top and padded.is_crossed_by(polylines):
            return False
    return True


def _places(wish: Wish, half: Point) -> Iterator[tuple[Box, Segment | None]]:
    for gap in _GAPS:
        for point, direction in wish.spots:
            yield _beside(point, direction, gap, half), None
    if wish.optional:
        return
    point, preferred = wish.spots[0]
    around = sorted(_AROUND, key=lambda direction: round(abs(direction - preferred), 6))
    for gap in _GAPS:
        for direction in around:
            yield _beside(point, direction, gap, half), None
    for gap in _LEADER_GAPS:
        for direction in around:
            yield _beside(point, direction, gap, half), (point, point + (gap - 0.07) * direction)


def _beside(point: Point, direction: Point, gap: float, half: Point) -> Box:
    heading, lean = _heading(direction)
    centre = point + gap * heading + complex(lean.real * half.real, lean.imag * half.imag)
    low, high = centre - half, centre + half
    return Box(low.real, low.imag, high.real, high.imag)


@lru_cache(maxsize=256)
def _heading(direction: Point) -> tuple[Point, Point]:
    """The unit vector, and by what share of its half size a label moves that way to clear the point."""
    heading = direction / abs(direction) if direction else 0j
    return heading, complex(*(max(-1.0, min(1.0, 2.5 * part)) for part in (heading.real, heading.imag)))
