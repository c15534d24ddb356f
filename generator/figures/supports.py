"""The usual symbols for supports and joints. `ground` points from the structure to the ground."""

import cmath

from lastfall.generator.drawing import Pen, Point
from lastfall.generator.figures.scene import DOWN, FINE, MEDIUM, THIN, WHITE, Scene

HEIGHT = 0.42
SPRING_LENGTH = 0.95
_HALF_BASE = 0.25
_HALF_GROUND = 0.4
_HATCH = 0.13


def hatched_ground(
    scene: Scene, at: Point, ground: Point = DOWN, half: float = _HALF_GROUND, pen: Pen = THIN
) -> None:
    along = ground * 1j
    scene.line(at - half * along, at + half * along, pen=pen)
    count = round(2 * half / 0.11)
    feet = [at + along * (_HATCH - half + (2 * half - _HATCH) * n / (count - 1)) for n in range(count)]
    scene.lines([(foot, foot + _HATCH * (ground - along)) for foot in feet], FINE)


def hinge(scene: Scene, at: Point) -> None:
    scene.disc(at, 0.075)


def pin(scene: Scene, at: Point, ground: Point = DOWN, joint: bool = True, gap: float = 0.0) -> None:
    """Draw it after the members. Without `joint`, the member runs on above it."""
    base, along = at + HEIGHT * ground, ground * 1j
    scene.polygon([at, base - _HALF_BASE * along, base + _HALF_BASE * along], WHITE)
    scene.keep_clear(at, base)
    if gap:
        scene.line(base - _HALF_GROUND * along, base + _HALF_GROUND * along)
    hatched_ground(scene, base + gap * ground, ground)
    # A circle in the line of a member that runs on would read as a hinge.
    scene.disc(at if joint else at + 0.09 * ground, 0.075 if joint else 0.06)


def roller(scene: Scene, at: Point, ground: Point = DOWN, joint: bool = True) -> None:
    pin(scene, at, ground, joint, gap=0.1)


def clamp(scene: Scene, at: Point, ground: Point) -> None:
    hatched_ground(scene, at, ground, 0.42, MEDIUM)


def guide(scene: Scene, at: Point, ground: Point) -> None:
    """Parallelführung: it slides along the wall and cannot turn."""
    scene.line(at - 0.3j * ground, at + 0.3j * ground, pen=Pen(1.4))
    hatched_ground(scene, at + 0.12 * ground, ground, 0.45, MEDIUM)


def spring(
    scene: Scene, at: Point, ground: Point = DOWN, label: str = "", length: float = SPRING_LENGTH
) -> None:
    along, lead, turns = ground * 1j, 0.18, 6
    coil = [
        at + ground * (lead + (length - 2 * lead) * (n + 0.5) / turns) + 0.14 * along * (-1) ** n
        for n in range(turns)
    ]
    scene.line(
        at, at + lead * ground, *coil, at + (length - lead) * ground, at + length * ground, pen=Pen(0.6)
    )
    hatched_ground(scene, at + length * ground, ground, 0.3)
    if label:
        middle = at + length / 2 * ground
        scene.label(label, middle + 0.14 * along, along, otherwise=[(middle - 0.14 * along, -along)])


def rotational_spring(scene: Scene, at: Point, ground: Point, label: str = "") -> None:
    """A spiral around the joint, whose outer end is fixed towards `ground`."""
    steps, sweep = 36, 1.5 * cmath.tau
    spiral = [
        at + ground * cmath.rect(0.1 + 0.26 * n / steps, sweep * (n / steps - 1)) for n in range(steps + 1)
    ]
    scene.line(*spiral, at + 0.62 * ground, pen=Pen(0.6))
    hatched_ground(scene, at + 0.62 * ground, ground, 0.22)
    if label:
        scene.label(label, at + 0.78 * ground, ground, ground * (1 + 1j), ground * (1 - 1j))


def dashed_fibre(scene: Scene, start: Point, end: Point) -> None:
    """On the right-hand side, seen from `start`: below a member that runs to the right."""
    along = (end - start) / abs(end - start)
    scene.line(start + along * (0.12 - 0.11j), end + along * (-0.12 - 0.11j), pen=Pen(0.4, "dashed"))
