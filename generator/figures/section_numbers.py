"""Where a part of a section gets its number: within it if there is room, or else beside it on a leader."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import inf

from lastfall.generator.drawing import Point
from lastfall.generator.figures.labels import Box, Segment
from lastfall.generator.figures.scene import BLACK, DOWN, FINE, LEFT, RIGHT, UP, WHITE, Scene
from lastfall.generator.figures.section_outline import Material

_RADIUS = 0.22  # cm, as all lengths here
_ROOMY = _RADIUS + 0.04
_LEADERS = (0.5, 0.7, 0.9)
_SPOTS = 13  # odd, so that one lies in the middle


def draw_number(scene: Scene, material: Material, index: int, is_hole: bool, lines: list[Segment]) -> None:
    """The badge keeps clear of `lines`, and joins them."""
    spot, room = _roomiest(material, index, is_hole, lines)
    badge = spot
    if room < 0.8 * _RADIUS:
        beside = [spot + length * way for length in _LEADERS for way in (RIGHT, LEFT, UP, DOWN)]
        badge = max(beside, key=lambda at: (at not in material, min(_ROOMY, _room(at, lines))))
        scene.disc(spot, 0.03, BLACK)
        scene.line(spot, badge, pen=FINE, obstacle=False)
    scene.disc(badge, _RADIUS, WHITE)
    scene.label(str(index + 1), badge)
    lines += [(badge - _RADIUS * way, badge + _RADIUS * way) for way in (RIGHT, UP)]


def _roomiest(material: Material, index: int, is_hole: bool, lines: Sequence[Segment]) -> tuple[Point, float]:
    """A place in a part, near its middle, and its distance from the nearest line."""
    box = material.boxes[index]
    size, reach = box.corners[1] - box.corners[0], box.grown(_ROOMY)
    near = [line for line in lines if reach.is_crossed_by([line])]
    inner = [n for n, other in enumerate(material.boxes) if other != box and _encloses(box, other)]
    best = sum(box.corners) / 2, 0.0
    for spot in _from_the_middle(box):
        is_own = material.is_in_part(index, spot) and (spot in material) != is_hole
        if is_own and not any(material.is_in_part(n, spot) for n in inner):
            room = _room(spot, near)
            best = (spot, room) if room > best[1] else best
            if room >= min(_ROOMY, 0.49 * size.real, 0.49 * size.imag):
                break
    return best


def _from_the_middle(box: Box) -> Iterator[Point]:
    """The points of a grid. The first nearly always serves, so the others are made only if it does not."""
    low, high = box.corners
    middle, size = (low + high) / 2, high - low
    yield low + size / 2
    shares = [(n + 0.5) / _SPOTS for n in range(_SPOTS)]
    spots = [low + complex(a * size.real, b * size.imag) for a, b in product(shares, shares)]
    yield from sorted(spots, key=lambda spot: round(abs(spot - middle), 6))[1:]


def _encloses(outer: Box, inner: Box) -> bool:
    return Box.around([*outer.corners, *inner.corners]) == outer


def _room(point: Point, lines: Sequence[Segment]) -> float:
    nearest = inf if lines else 1.0
    for start, end in lines:
        share = ((point - start) / (end - start)).real
        distance = abs(point - start - (0.0 if share < 0 else 1.0 if share > 1 else share) * (end - start))
        if distance < nearest:
            nearest = distance
    return round(nearest, 6)
