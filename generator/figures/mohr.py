"""Mohr's circle of second moments, and axes that are turned against y and z."""

import cmath

from lastfall.generator.document import Panel
from lastfall.generator.drawing import Pen, Point
from lastfall.generator.figures.dimensions import axes
from lastfall.generator.figures.scene import (
    BLACK,
    DASHED,
    DOWN,
    FINE,
    LEFT,
    MEDIUM,
    RIGHT,
    THIN,
    UP,
    Scene,
    arc_points,
    unit,
)
from lastfall.generator.figures.section import DIAGONALS, SectionSketch
from lastfall.generator.givens import Givens
from lastfall.generator.notation.terms import Operand
from lastfall.generator.text import Inline

_RADIUS = 2.3  # cm, as all lengths here
_FARTHEST_CENTRE = 4.6
_WIDEST_ARC = 1.9
_AXIS = Pen(0.7, "dashdot")


def mohr_circle(
    given: Givens,
    I_y: Operand,
    I_z: Operand,
    I_yz: Operand,
    turn: "Operand | None" = None,
    caption: Inline = "",
) -> Panel:
    """The product moment counts upwards, so axes that `turn` move their points the other way round."""
    mean = (given.approx(I_y) + given.approx(I_z)) / 2
    arm = complex(given.approx(I_y) - mean, given.approx(I_yz))
    scene, to_y = Scene(), _RADIUS * unit(arm)
    _draw_frame(scene, _RADIUS * mean / abs(arm))
    scene.disc(0, _RADIUS, MEDIUM)
    _draw_diameter(scene, to_y, ("P_y", "P_z"), THIN)
    for name, point in (("I_y", to_y), ("I_z", -to_y)):
        scene.line(point, complex(point.real), pen=FINE)
        away = -1j * (1 if point.imag > 0 else -1)
        inward = LEFT if point.real > 0 else RIGHT
        scene.label(name, complex(point.real), away, away + inward, -away + inward, away - inward)
    for name, side in (("I_1", RIGHT), ("I_2", LEFT)):
        scene.disc(_RADIUS * side, 0.055, BLACK)
        scene.label(name, _RADIUS * side, side + DOWN, side + UP)
    scene.disc(0, 0.04, BLACK)
    start = cmath.phase(arm)
    directed_angle(scene, 0, start, -start, r"2\varphi_1", 0.75)
    if turn is not None:
        sweep = -2 * given.approx(turn)
        _draw_diameter(scene, to_y * cmath.rect(1, sweep), (r"P_\eta", r"P_\zeta"), DASHED)
        directed_angle(scene, 0, start, sweep, r"2\alpha", 1.55)
    scene.label("M", 0, *DIAGONALS, UP, DOWN)
    return scene.panel(caption)


def _draw_frame(scene: Scene, distance: float) -> None:
    """The origin lies `distance` to the left of the centre. If that is too far, the axis is broken."""
    origin = complex(-min(distance, _FARTHEST_CENTRE))
    start = origin
    if distance > _FARTHEST_CENTRE:
        start = origin + 0.9
        scene.line(origin, origin + 0.6, origin + 0.68 + 0.12j, origin + 0.82 - 0.12j, start, pen=THIN)
    scene.arrow(start, _RADIUS + 0.9, pen=THIN)
    scene.label(r"I_\eta,\,I_\zeta", _RADIUS + 0.9, RIGHT)
    scene.arrow(origin - 1j * _RADIUS, origin + 1j * (_RADIUS + 0.3), pen=THIN)
    scene.label(r"I_{\eta\zeta}", origin + 1j * (_RADIUS + 0.3), UP)


def _draw_diameter(scene: Scene, end: Point, names: tuple[str, str], pen: Pen) -> None:
    scene.line(end, -end, pen=pen)
    for name, point in zip(names, (end, -end), strict=True):
        scene.disc(point, 0.055, BLACK)
        scene.label(name, point, *(unit(point) * cmath.rect(1, turn) for turn in (0, 0.7, -0.7)))


def directed_angle(scene: Scene, vertex: Point, start: float, sweep: float, name: str, radius: float) -> None:
    """An arrow over any angle, anticlockwise if positive. A narrow one moves out until it shows."""
    if abs(sweep) < 1e-9:
        return
    radius = min(max(radius, 0.45 / abs(sweep)), max(radius, _WIDEST_ARC))
    scene.arrow(*arc_points(vertex, radius, start, start + sweep), pen=FINE)
    ways = [cmath.rect(1, start + share * sweep) for share in (0.5, 0.3, 0.7, 0.15, 0.85)]
    spots = [(vertex + (radius + extra) * way, way) for extra in (0, 0.3) for way in ways]
    ends = [
        (vertex + cmath.rect(radius, start + s * sweep), cmath.rect(1, start + s * sweep)) for s in (0, 1)
    ]
    beside = [
        (at, way * turn * (1 if sweep > 0 else -1)) for (at, way), turn in zip(ends, (-1j, 1j), strict=True)
    ]
    scene.label(name, *spots[0], otherwise=[*spots[1:], *beside])


def draw_principal_axes(sketch: SectionSketch, y_S: Operand, z_S: Operand, phi_1: Operand) -> None:
    centre, first = sketch.point(y_S, z_S), sketch.direction(phi_1)
    # A narrow angle needs long legs.
    sketch.margins[LEFT] = max(sketch.margins[LEFT], _WIDEST_ARC - (centre.real - sketch.box.left))
    sketch.draw_centroid(y_S, z_S)
    for name, direction in (("1", first), ("2", first * 1j)):
        sketch.draw_axis(name, centre, direction, _AXIS, both_ways=True)
    reach = min(abs(sketch.leaving(centre, way, 0.15) - centre) for way in (LEFT, first))
    directed_angle(sketch.scene, centre, cmath.pi, sketch.given.approx(phi_1), r"\varphi_1", reach)


def turned_axes(given: Givens, turn: Operand) -> Panel:
    """How η and ζ lie against y and z."""
    scene, angle = Scene(), given.approx(turn)
    axes(scene, 0, {"y": LEFT, "z": DOWN}, 1.6)
    axes(scene, 0, {r"\eta": LEFT * cmath.rect(1, angle), r"\zeta": DOWN * cmath.rect(1, angle)}, 1.6)
    directed_angle(scene, 0, cmath.pi, angle, r"\alpha", 0.9)
    scene.disc(0, 0.055, BLACK)
    scene.label("S", 0, UP + RIGHT, RIGHT, UP)
    return scene.panel()
