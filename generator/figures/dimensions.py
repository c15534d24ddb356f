"""Dimension chains, coordinate axes and angle marks."""

import cmath
from collections.abc import Sequence
from itertools import pairwise

from lastfall.generator.drawing import Point
from lastfall.generator.figures.scene import FINE, THIN, Scene, arc_points, unit

_OVERSHOOT = 0.13


def dimension_chain(
    scene: Scene, points: Sequence[Point], labels: Sequence[str], side: Point, reach: float = _OVERSHOOT
) -> None:
    """A line through collinear points, with a label for each stretch, preferably on `side`.

    The extension lines run `reach` against `side`, towards the thing that is measured.
    """
    along = unit(points[-1] - points[0])
    scene.line(points[0] - _OVERSHOOT * along, points[-1] + _OVERSHOOT * along, pen=FINE)
    scene.lines([(point - reach * side, point + _OVERSHOOT * side) for point in points], FINE)
    tick = 0.06 * along * (1 + 1j)
    scene.lines([(point - tick, point + tick) for point in points], THIN)
    for (start, end), label in zip(pairwise(points), labels, strict=True):
        middle = (start + end) / 2
        if label:
            scene.label(label, middle, side, otherwise=[(middle, -side)])


def axes(scene: Scene, origin: Point, directions: dict[str, Point], length: float = 0.75) -> None:
    """Arrows from the origin, by their labels."""
    for name, direction in directions.items():
        tip = origin + length * direction
        scene.arrow(origin, tip, pen=THIN)
        scene.label(name, tip, direction, direction * 1j, direction * -1j)


def angle_mark(
    scene: Scene,
    vertex: Point,
    first: Point,
    second: Point,
    label: str,
    radius: float = 0.6,
    directed: bool = False,
) -> None:
    """The smaller angle from one direction to the other."""
    start, sweep = cmath.phase(first), cmath.phase(second / first)
    points = arc_points(vertex, radius, start, start + sweep)
    if directed:
        scene.arrow(*points, pen=FINE)
    else:
        scene.line(*points, pen=FINE)
    middle = cmath.rect(1, start + sweep / 2)
    further = [(vertex + (radius + extra) * middle, middle) for extra in (0.3, 0.6)]
    scene.label(label, vertex + radius * middle, middle, otherwise=further)
