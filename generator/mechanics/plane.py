"""Plane geometry in floats: which of several outlines, made of lines and true arcs, cover each other."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple, TypeAlias

FloatPoint: TypeAlias = tuple[float, float]

RESOLUTION = 1e-9  # of the whole size: anything thinner counts as touching
_STEP = math.radians(3)


class Segment(NamedTuple):
    first: FloatPoint
    last: FloatPoint

    def height(self, y: float) -> float:
        (y0, z0), (y1, z1) = self
        return z0 + (z1 - z0) * (y - y0) / (y1 - y0)


class Arc(NamedTuple):
    centre: FloatPoint
    radius: float
    start: float
    end: float

    def point(self, angle: float) -> FloatPoint:
        return self.centre[0] + self.radius * math.cos(angle), self.centre[1] + self.radius * math.sin(angle)

    @property
    def first(self) -> FloatPoint:
        return self.point(self.start)

    @property
    def last(self) -> FloatPoint:
        return self.point(self.end)

    def height(self, y: float) -> float:
        """For an arc that stays on one side of its centre."""
        rise = _leg(self.radius, y - self.centre[0])
        return self.centre[1] + math.copysign(rise, math.sin((self.start + self.end) / 2))

    def quarters(self) -> list["Arc"]:
        quarter = math.pi / 2
        inner = range(math.floor(self.start / quarter) + 1, math.ceil(self.end / quarter))
        cuts = [self.start, *(number * quarter for number in inner), self.end]
        return [self._replace(start=start, end=end) for start, end in pairwise(cuts)]


Boundary: TypeAlias = Sequence[Segment | Arc]


class _Edge(NamedTuple):
    """A piece of an outline with one z for each y from `low` to `high`."""

    low: float
    high: float
    winding: int
    owner: int
    curve: Segment | Arc


def closed(corners: Sequence[FloatPoint]) -> Boundary:
    return [Segment(first, last) for first, last in pairwise([*corners, corners[0]])]


def traced(boundary: Boundary) -> list[FloatPoint]:
    points = []
    for curve in boundary:
        if isinstance(curve, Segment):
            points.append(curve.first)
        else:
            steps = math.ceil((curve.end - curve.start) / _STEP - 1e-9)
            points += [curve.point(curve.start + (curve.end - curve.start) * n / steps) for n in range(steps)]
    return points


def finest_detail(boundaries: Sequence[Boundary]) -> float:
    """The smallest step between the coordinates of corners, as a share of the whole size."""
    axes = _coordinates(boundaries)
    size = max(axis[-1] - axis[0] for axis in axes)
    steps = (high - low for axis in axes for low, high in pairwise(axis))
    return min((step / size for step in steps if step > 1e-14 * size), default=0.0)


def coverings(boundaries: Sequence[Boundary]) -> Iterator[dict[int, int]]:
    """For each region of the plane, how often each outline that encloses it winds round it.

    Between two neighbouring corners or crossings no edges meet, so one cut along z sees every region.
    """
    edges = [
        _edge(owner, curve) for owner, boundary in enumerate(boundaries) for curve in in_quarters(boundary)
    ]
    ys, zs = _coordinates(boundaries)
    thin_y, thin_z = (RESOLUTION * (axis[-1] - axis[0]) + 1e-14 * max(map(abs, axis)) for axis in (ys, zs))
    cuts = set(ys)
    for first, second in combinations(edges, 2):
        low, high = max(first.low, second.low), min(first.high, second.high)
        if low < high:
            cuts.update(y for y in _crossings(first.curve, second.curve, low, high) if low < y < high)
    for low, high in pairwise(sorted(cuts)):
        if high - low > thin_y:
            yield from _along_cut(edges, (low + high) / 2, thin_z)


def _edge(owner: int, curve: Segment | Arc) -> _Edge:
    start, end = curve.first[0], curve.last[0]
    return _Edge(min(start, end), max(start, end), 1 if start < end else -1, owner, curve)


def in_quarters(boundary: Boundary) -> Boundary:
    """With its arcs cut, so that every piece is monotone."""
    return [
        piece for curve in boundary for piece in (curve.quarters() if isinstance(curve, Arc) else [curve])
    ]


def _coordinates(boundaries: Sequence[Boundary]) -> list[list[float]]:
    corners = [end for each in boundaries for curve in in_quarters(each) for end in (curve.first, curve.last)]
    return [sorted(set(axis)) for axis in zip(*corners, strict=True)]


def _along_cut(edges: list[_Edge], y: float, thin: float) -> Iterator[dict[int, int]]:
    met = sorted(
        (edge.curve.height(y), edge.owner, edge.winding) for edge in edges if edge.low < y < edge.high
    )
    windings: dict[int, int] = {}
    for (z, owner, winding), (following, _, _) in pairwise(met):
        windings[owner] = windings.get(owner, 0) + winding
        if following - z > thin:
            yield {owner: turns for owner, turns in windings.items() if turns}


def _crossings(first: Segment | Arc, second: Segment | Arc, low: float, high: float) -> list[float]:
    """Values of y that include every crossing; a few too many do no harm."""
    if isinstance(first, Arc):
        return _circles(first, second) if isinstance(second, Arc) else _line_and_circle(second, first)
    if isinstance(second, Arc):
        return _line_and_circle(first, second)
    before, after = (first.height(y) - second.height(y) for y in (low, high))
    return [low + (high - low) * before / (before - after)] if before * after < 0 else []


def _line_and_circle(line: Segment, arc: Arc) -> list[float]:
    length = math.dist(*line)
    dy, dz = ((last - first) / length for first, last in zip(*line, strict=True))
    cy, cz = (centre - first for first, centre in zip(line.first, arc.centre, strict=True))
    along, half_chord = cy * dy + cz * dz, _leg(arc.radius, cy * dz - cz * dy)
    return [line.first[0] + (along + sign * half_chord) * dy for sign in (-1, 1)]


def _circles(first: Arc, second: Arc) -> list[float]:
    distance = math.dist(first.centre, second.centre)
    if not distance:
        return []
    dy, dz = ((end - start) / distance for start, end in zip(first.centre, second.centre, strict=True))
    along = (distance**2 + first.radius**2 - second.radius**2) / (2 * distance)
    return [first.centre[0] + along * dy + sign * _leg(first.radius, along) * dz for sign in (-1, 1)]


def _leg(hypotenuse: float, other: float) -> float:
    return math.sqrt(max((hypotenuse - other) * (hypotenuse + other), 0.0))
