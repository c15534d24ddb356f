"""Where a section's material lies on the page: its outline without the seams between its parts."""

import cmath
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from lastfall.generator.drawing import Point
from lastfall.generator.figures.labels import Box
from lastfall.generator.figures.scene import arc_points, unit
from lastfall.generator.mechanics.plane import Arc, Boundary, FloatPoint, Segment, traced

Run = Sequence[Point]

TOUCHING = 1e-6  # cm, as all lengths here
_BESIDE_LINE, _BESIDE_ARC = 1e-4, 6e-3


class Material:
    """With its longer side `size` long, y to the left and z down. Sketches share it, so it never changes."""

    def __init__(self, boundaries: Sequence[Boundary], holes: Sequence[bool], size: float) -> None:
        extent = Box.around([complex(*point) for each in boundaries for point in traced(each)])
        self.scale = size / max(extent.right - extent.left, extent.top - extent.bottom)
        joints = [self.place(curve.first) for boundary in boundaries for curve in boundary]
        by_part = [[run for curve in each for run in self._cut(curve, joints)] for each in boundaries]
        rims = [[point for run in runs for point in run[:-1]] for runs in by_part]
        self._sides = [[(a, b) for a, b in pairwise([*rim, rim[0]]) if a.imag != b.imag] for rim in rims]
        self._signs = [-1 if hole else 1 for hole in holes]
        self.boxes = tuple(Box.around(rim) for rim in rims)
        self.box = Box.around([corner for box in self.boxes for corner in box.corners])
        edges: list[Run] = []
        seams: list[Run] = []
        for run in (run for runs in by_part for run in runs):
            self._sort(run, edges, seams)
        self.edges = tuple(edges)
        """Pieces of the outline, each with the material on its left."""
        self.seams = tuple(seams)
        """Where two parts meet, or a hole reaches the edge."""

    def place(self, point: FloatPoint) -> Point:
        return -self.scale * complex(*point)

    def is_in_part(self, index: int, point: Point) -> bool:
        (left, bottom, right, top), x, y = self.boxes[index], point.real, point.imag
        is_inside = False
        if left < x < right and bottom < y < top:
            for a, b in self._sides[index]:
                if (a.imag > y) != (b.imag > y) and x < a.real + (y - a.imag) * (b - a).real / (b - a).imag:
                    is_inside = not is_inside
        return is_inside

    def __contains__(self, point: Point) -> bool:
        return sum([sign for index, sign in enumerate(self._signs) if self.is_in_part(index, point)]) > 0

    def loops(self) -> Iterator[Run]:
        """The edges joined up. Holes run the other way round, so that a fill leaves them out."""
        left = list(self.edges)
        while left:
            loop = list(left.pop(0))
            while left and abs(loop[-1] - loop[0]) > TOUCHING:
                gaps = [abs(run[0] - loop[-1]) for run in left]
                loop += left.pop(gaps.index(min(gaps)))[1:]
            yield [*loop[:-1], loop[0]]

    def is_corner(self, point: Point) -> bool:
        """Whether the outline bends here, or passes from a line into an arc."""
        met = [run for run in self.edges if min(abs(run[0] - point), abs(run[-1] - point)) < TOUCHING]
        if len(met) != 2 or any(len(run) > 2 for run in met):
            return bool(met)
        first, second = (unit(run[1] - run[0]) for run in met)
        return abs(first - second) > TOUCHING

    def _cut(self, curve: Segment | Arc, joints: Sequence[Point]) -> list[Run]:
        """A curve in pieces that end wherever another part has a corner on it."""
        start, end = self.place(curve.first), self.place(curve.last)
        if isinstance(curve, Segment):
            if abs(end - start) < TOUCHING:
                return []
            shares = [(joint - start) / (end - start) for joint in joints]
            cuts = _between(0, 1, [share.real for share in shares if abs(share.imag) < TOUCHING])
            return [(start + a * (end - start), start + b * (end - start)) for a, b in pairwise(cuts)]
        centre = self.place(curve.centre)
        radius, first = cmath.polar(start - centre)
        on_circle = [joint for joint in joints if abs(abs(joint - centre) - radius) < TOUCHING]
        turns = [(cmath.phase(joint - centre) - first) % cmath.tau for joint in on_circle]
        cuts = _between(0, curve.end - curve.start, [*turns, *(n * cmath.pi / 2 for n in (1, 2, 3))])
        return [tuple(arc_points(centre, radius, first + a, first + b)) for a, b in pairwise(cuts)]

    def _sort(self, run: Run, edges: list[Run], seams: list[Run]) -> None:
        a, b = run[len(run) // 2 - 1 : len(run) // 2 + 1]
        aside = 1j * unit(b - a) * (_BESIDE_LINE if len(run) == 2 else _BESIDE_ARC)
        left, right = ((a + b) / 2 + side * aside in self for side in (1, -1))
        kept = seams if left == right else edges
        if not any(_is_same(run, other) for other in kept):
            kept.append(run if left else run[::-1])


@lru_cache(maxsize=16)
def material_of(boundaries: tuple[Boundary, ...], holes: tuple[bool, ...], size: float) -> Material:
    """A task and its solution draw the same section several times."""
    return Material(boundaries, holes, size)


def _between(low: float, high: float, cuts: Sequence[float]) -> list[float]:
    kept = [low]
    for cut in sorted(cuts):
        if kept[-1] + TOUCHING < cut < high - TOUCHING:
            kept.append(cut)
    return [*kept, high]


def _is_same(first: Run, second: Run) -> bool:
    """Whichever way they run."""
    if len(first) != len(second):
        return False
    if abs(first[0] - second[0]) >= TOUCHING:
        first = first[::-1]
    return (
        abs(first[0] - second[0]) < TOUCHING
        and abs(first[1] - second[1]) < TOUCHING
        and abs(first[-1] - second[-1]) < TOUCHING
    )
