"""Finding each label a place where it touches no line and no other label."""

import cmath
from collections.abc import Iterator, Sequence
from itertools import starmap
from typing import NamedTuple, TypeAlias

from lastfall.generator.drawing import LABEL_SIZE, Label, Point
from lastfall.generator.notation.tex_measure import measure

Spot: TypeAlias = tuple[Point, Point]
"""A point, and the direction from it in which the label lies."""
Segment: TypeAlias = tuple[Point, Point]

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
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def corners(self) -> Segment:
        return complex(self.left, self.bottom), complex(self.right, self.top)

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.bottom < other.top
            and other.bottom < self.top
        )

    def is_crossed_by(self, start: Point, end: Point) -> bool:
        left, bottom, right, top = self
        x0, y0, x1, y1 = start.real, start.imag, end.real, end.imag
        if (x0 < left and x1 < left) or (x0 > right and x1 > right):
            return False
        if (y0 < bottom and y1 < bottom) or (y0 > top and y1 > top):
            return False
        sides = [(x - x0) * (y1 - y0) - (y - y0) * (x1 - x0) for x in (left, right) for y in (bottom, top)]
        return min(sides) <= 0 <= max(sides)


class Wish(NamedTuple):
    tex: str
    spots: tuple[Spot, ...]
    optional: bool = False


class Placed(NamedTuple):
    labels: tuple[Label, ...]
    boxes: tuple[Box, ...]
    leaders: tuple[Segment, ...]
    collisions: tuple[str, ...]


def place_labels(wishes: Sequence[Wish], lines: Sequence[Segment]) -> Placed:
    labels, collisions = [], []
    boxes: list[Box] = []
    leaders: list[Segment] = []
    reaches = [(a.real, b.real, (a, b)) if a.real < b.real else (b.real, a.real, (a, b)) for a, b in lines]

    def is_free(box: Box, leader: Segment | None) -> bool:
        padded = box.grown(_CLEARANCE)
        if any(map(padded.overlaps, boxes)) or (leader and any(b.is_crossed_by(*leader) for b in boxes)):
            return False
        # Most lines are far away, and a call for each would be most of the cost of a figure.
        left, right = padded.left, padded.right
        near = [line for low, high, line in reaches if low <= right and high >= left]
        return not any(starmap(padded.is_crossed_by, near + leaders))

    # Those with the least choice go first.
    for wish in sorted(wishes, key=lambda wish: (wish.optional, len(wish.spots))):
        width, height, depth = measure(wish.tex, LABEL_SIZE)
        half = complex(width, height + depth) / 2
        found = next((place for place in _places(wish, half) if is_free(*place)), None)
        if found is None and wish.optional:
            continue
        if found is None:
            collisions.append(wish.tex)
        box, leader = found or next(_places(wish, half))
        labels.append(Label(wish.tex, complex((box.left + box.right) / 2, box.bottom + depth)))
        boxes.append(box)
        leaders += [leader] if leader else []
    return Placed(tuple(labels), tuple(boxes), tuple(leaders), tuple(collisions))


def has_room(tex: str, spot: Spot, lines: Sequence[Segment]) -> bool:
    """Whether a label right beside the spot would touch none of the lines."""
    width, height, depth = measure(tex, LABEL_SIZE)
    box = _beside(*spot, _GAPS[0], complex(width, height + depth) / 2).grown(_CLEARANCE)
    return not any(box.is_crossed_by(*line) for line in lines)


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
    heading = direction / abs(direction) if direction else 0j

    def lean(component: float) -> float:
        return max(-1.0, min(1.0, 2.5 * component))

    centre = point + gap * heading + complex(lean(heading.real) * half.real, lean(heading.imag) * half.imag)
    low, high = centre - half, centre + half
    return Box(low.real, low.imag, high.real, high.imag)
