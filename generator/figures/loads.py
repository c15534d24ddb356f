"""Arrows for forces, couples and line loads."""

import cmath
from collections.abc import Callable

from lastfall.generator.drawing import Pen, Point
from lastfall.generator.figures.scene import THIN, UP, Scene, arc_points, unit

FORCE = Pen(1.1)
RESULTANT = Pen(0.9, "dashed")
FORCE_LENGTH = 1.1
LOAD_HEIGHT = 0.7
STANDOFF = 0.06
COUPLE_SWEEP = 2.7
_COUPLE_RADIUS = 0.42
_LOAD_ARROW = Pen(0.4)


def force(
    scene: Scene,
    at: Point,
    direction: Point,
    label: str,
    *,
    pulls: bool = False,
    length: float = FORCE_LENGTH,
    standoff: float = STANDOFF,
    pen: Pen = FORCE,
) -> None:
    """An arrow that ends at the point, or starts there if it `pulls`. The label is at its far end."""
    outward = unit(direction) * (1 if pulls else -1)
    near, far = at + standoff * outward, at + (standoff + length) * outward
    scene.arrow(*((near, far) if pulls else (far, near)), pen=pen)
    if label:
        beside = far - 0.2 * outward
        scene.label(label, far, outward, otherwise=[(beside, outward * -1j), (beside, outward * 1j)])


def couple(
    scene: Scene,
    at: Point,
    anticlockwise: bool,
    label: str,
    side: Point = UP,
    radius: float = _COUPLE_RADIUS,
    sweep: float = COUPLE_SWEEP,
) -> None:
    """A curved arrow around the point, on the given side of it."""
    middle, half = cmath.phase(side), sweep / 2 if anticlockwise else -sweep / 2
    scene.arrow(*arc_points(at, radius, middle - half, middle + half), pen=Pen(0.9))
    if label:
        first, *others = (unit(side) * cmath.rect(1, turn) for turn in (0, 0.8, -0.8))
        scene.label(label, at + radius * first, first, otherwise=[(at + radius * d, d) for d in others])


def line_load(
    scene: Scene, start: Point, end: Point, height: Callable[[float], float], side: Point = UP
) -> None:
    """Arrows under an outline, on `side`. `height` runs over 0…1; where it is negative, they pull."""
    count = max(2, round(abs(end - start) / 0.36))
    shares = [n / count for n in range(count + 1)]

    def foot(share: float) -> Point:
        return start + share * (end - start)

    def top(share: float) -> Point:
        return foot(share) + abs(height(share)) * side

    first, last = top(0), top(1)
    is_straight = abs(top(0.3) - (0.7 * first + 0.3 * last)) + abs(top(0.5) - (first + last) / 2) < 1e-6
    outline = [first, last] if is_straight else [top(n / 32) for n in range(33)]
    scene.line(start, *outline, end, start, pen=THIN)
    tall = ((foot(share), size) for share in shares if abs(size := height(share)) > 0.17)
    scene.arrows(
        [(at + size * side, at) if size > 0 else (at, at - size * side) for at, size in tall], _LOAD_ARROW
    )
