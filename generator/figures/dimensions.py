"""Dimension chains, coordinate axes and angle marks."""

import cmath
from collections.abc import Sequence
from itertools import pairwise

from lastfall.generator.drawing import LABEL_SIZE, Point
from lastfall.generator.figures.scene import FINE, THIN, Scene, arc_points, unit
from lastfall.generator.notation.tex_measure import measure

_OVERSHOOT = 0.13
_LIFT = 0.1
_SPACE = 0.2
_SPARE = 0.11  # of that space, what a label can do without between two extension lines
_NUDGES = 8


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
    lengths = [abs(end - start) for start, end in pairwise(points)]
    rooms = [_room(label, along) for label in labels]
    is_crowded = any(room > length + _SPARE for room, length in zip(rooms, lengths, strict=True))
    # A crowded chain has all its labels in one row beyond the extension lines.
    lift = _LIFT * side if is_crowded else 0
    shifts = _spread(lengths, rooms) if is_crowded else [0.0] * len(labels)
    for (start, end), label, shift in zip(pairwise(points), labels, shifts, strict=True):
        middle = (start + end) / 2
        if label:
            scene.label(label, middle + lift + shift * along, side, otherwise=[(middle, -side)])


def _room(label: str, along: Point) -> float:
    """What a label takes up of the chain, with the space to its neighbours."""
    if not label:
        return 0.0
    width, height, depth = measure(label, LABEL_SIZE)
    return abs(along.real) * width + abs(along.imag) * (height + depth) + _SPACE


def _spread(lengths: Sequence[float], rooms: Sequence[float]) -> list[float]:
    """How far each label gives way to its neighbours. It always reaches its own stretch."""
    shifts = [0.0] * len(lengths)
    for _ in range(_NUDGES):
        for a, b in pairwise(range(len(lengths))):
            overlap = (rooms[a] + rooms[b] - lengths[a] - lengths[b]) / 2 + shifts[a] - shifts[b]
            if overlap > 0:
                shifts[a] = max(shifts[a] - overlap / 2, -rooms[a] / 2)
                shifts[b] = min(shifts[b] + overlap / 2, rooms[b] / 2)
    return shifts


def axes(scene: Scene, origin: Point, directions: dict[str, Point], length: float = 0.75) -> None:
    """Arrows from the origin, by their labels."""
    for name, direction in directions.items():
        tip = origin + length * direction
        scene.arrow(origin, tip, pen=THIN)
        scene.label(name, tip, direction, direction * 1j, direction * -1j)


def angle_mark(scene: Scene, vertex: Point, first: Point, second: Point, label: str, radius: float) -> None:
    """The smaller angle from one direction to the other."""
    start, sweep = cmath.phase(first), cmath.phase(second / first)
    scene.line(*arc_points(vertex, radius, start, start + sweep), pen=FINE)
    middle = cmath.rect(1, start + sweep / 2)
    further = [(vertex + (radius + extra) * middle, middle) for extra in (0.3, 0.6)]
    scene.label(label, vertex + radius * middle, middle, otherwise=further)
