"""Structures in space, seen from above: x runs to the right, y towards the viewer and z down."""

import cmath
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import TypeAlias

from lastfall.generator.drawing import Pen, Point
from lastfall.generator.figures import loads
from lastfall.generator.figures.dimensions import axes
from lastfall.generator.figures.labels import Box
from lastfall.generator.figures.scene import DOWN, FINE, THICK, THIN, Scene, unit

Vector: TypeAlias = tuple[float, float, float]

ALONG_X, ALONG_Y, ALONG_Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
AXES = {"x": ALONG_X, "y": ALONG_Y, "z": ALONG_Z}

_PAGE_X, _PAGE_Y = cmath.rect(1, -0.21), cmath.rect(0.75, -2.62)
_HATCH = 0.13


def reverse(vector: Vector) -> Vector:
    return -vector[0], -vector[1], -vector[2]


class Axonometry:
    """Places are in the structure's own lengths, each `scale` centimetres long. Draw from back to front."""

    def __init__(self, x: Point = _PAGE_X, y: Point = _PAGE_Y) -> None:
        self.scale, self.scene, self._page = 1.0, Scene(), (x, y, DOWN)

    def fit(self, places: Iterable[Vector], width: float, height: float) -> None:
        """Scales the view so that the places fill so many centimetres."""
        box = Box.around([self.shift(place) for place in places])
        self.scale = 1 / max((box.right - box.left) / width, (box.top - box.bottom) / height)

    def point(self, at: Vector) -> Point:
        return self.scale * self.shift(at)

    def shift(self, centimetres: Vector) -> Point:
        return sum((size * way for size, way in zip(centimetres, self._page, strict=True)), 0j)

    def direction(self, vector: Vector) -> Point:
        return unit(self.shift(vector))

    def member(self, *places: Vector, pen: Pen = THICK) -> None:
        self.scene.line(*map(self.point, places), pen=pen)

    def axes(self, origin: Point, names: Mapping[str, Vector] = AXES, length: float = 0.75) -> None:
        """From a point of the page."""
        axes(self.scene, origin, {name: self.direction(way) for name, way in names.items()}, length)

    def clamp(self, at: Vector, normal: Vector = ALONG_X, half: float = 0.6) -> None:
        """A hatched piece of wall across the x or y axis."""
        across = half * self.shift(ALONG_Y if normal[0] else ALONG_X)
        centre, down = self.point(at), half * DOWN
        self.scene.polygon(
            [centre + a * across + d * down for a, d in ((1, 1), (1, -1), (-1, -1), (-1, 1))],
            Pen(0.6, fill=1),
        )
        count = round(2 * half / _HATCH)
        # Diagonals u + v = c of the square from -1 to 1.
        levels = [4 * n / count - 2 for n in range(1, count)]
        ends = [(max(-1.0, c - 1), min(1.0, c + 1), c) for c in levels]
        self.scene.lines([[centre + u * across + (c - u) * down for u in us] for *us, c in ends], FINE)

    def prism(self, start: Vector, end: Vector, outline: Sequence[tuple[float, float]]) -> None:
        """A bar along +x. `outline` has (y, z) in centimetres from its axis, turning from +y towards +z."""
        back, front = self.point(start), self.point(end)
        rim = [self.shift((0, y, z)) for y, z in outline]
        edges = [(a / (front - back), b / (front - back), a, b) for a, b in pairwise([*rim, rim[0]])]
        seen = [edge for edge in edges if edge[1].imag < edge[0].imag - 1e-9]
        # Of two faces that overlap on the page, the one whose front edge lies further back is nearer.
        for *_, a, b in sorted(seen, key=lambda edge: -sum(_hides(other, edge) for other in seen)):
            shade = 0.97 if abs((b - a).real) > 1e-6 else 0.9
            self.scene.polygon([back + a, back + b, front + b, front + a], Pen(0.5, fill=shade))
        self.scene.polygon([front + corner for corner in rim], Pen(0.7, fill=0.75))

    def force(
        self,
        at: Vector,
        direction: Vector,
        label: str,
        *,
        pulls: bool = False,
        length: float = 1.1,
        standoff: float = loads.STANDOFF,
    ) -> None:
        way = self.shift(direction)
        loads.force(self.scene, self.point(at), way, label, pulls=pulls, length=length, standoff=standoff)

    def moment(
        self, at: Vector, direction: Vector, label: str, length: float = 1.1, standoff: float = loads.STANDOFF
    ) -> None:
        """A double-headed arrow that starts at the point."""
        double_arrow(self.scene, self.point(at), self.direction(direction), label, length, standoff)

    def line_load(
        self,
        start: Vector,
        end: Vector,
        direction: Vector,
        label: str,
        height: float = 0.6,
        standoff: float = 0.0,
    ) -> None:
        """A uniform one."""
        side = -self.direction(direction)
        first, last = (self.point(at) + standoff * side for at in (start, end))
        loads.line_load(self.scene, first, last, lambda _: height, side)
        spots = [(first + share * (last - first) + height * side, side) for share in (0.5, 0.25, 0.75, 0, 1)]
        self.scene.label(label, *spots[0], otherwise=spots[1:])

    def dimensions(
        self,
        places: Sequence[Vector],
        labels: Sequence[str],
        side: Vector,
        distance: float = 0.9,
        gap: float = 0.15,
    ) -> None:
        """A chain for places on one line, `distance` centimetres towards `side`."""
        out = self.direction(side)
        feet = [self.point(at) + distance * out for at in places]
        along = unit(feet[-1] - feet[0])
        self.scene.line(feet[0] - 0.13 * along, feet[-1] + 0.13 * along, pen=FINE)
        self.scene.lines([(foot - (distance - gap) * out, foot + 0.13 * out) for foot in feet], FINE)
        tick = 0.085 * unit(along + out if abs(along + out) < abs(along - out) else along - out)
        self.scene.lines([(foot - tick, foot + tick) for foot in feet], THIN)
        normal = along * (1j if (out / along).imag > 0 else -1j)
        for (first, last), label in zip(pairwise(feet), labels, strict=True):
            self.scene.label(label, (first + last) / 2, normal, -normal)


def _hides(near: Sequence[Point], far: Sequence[Point]) -> bool:
    """Edges of a prism's end, in coordinates along and across its axis on the page."""
    low, high = max(near[1].imag, far[1].imag), min(near[0].imag, far[0].imag)

    def along(edge: Sequence[Point]) -> float:
        share = ((low + high) / 2 - edge[0].imag) / (edge[1] - edge[0]).imag
        return edge[0].real + share * (edge[1] - edge[0]).real

    return high - low > 1e-9 and along(near) < along(far) - 1e-9


def double_arrow(
    scene: Scene, at: Point, direction: Point, label: str, length: float = 1.1, standoff: float = 0.0
) -> None:
    """A moment as a vector."""
    loads.force(scene, at, direction, label, pulls=True, length=length, standoff=standoff)
    loads.force(scene, at, direction, "", pulls=True, length=length - 0.2, standoff=standoff)
