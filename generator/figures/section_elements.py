"""The elements of area over which a section is integrated."""

import cmath
from collections.abc import Sequence

from sympy import S

from lastfall.generator.document import Figure
from lastfall.generator.drawing import Pen, Point
from lastfall.generator.figures.dimensions import dimension_chain
from lastfall.generator.figures.mohr import directed_angle
from lastfall.generator.figures.scene import BLACK, DOWN, FINE, LEFT, RIGHT, UP, arc_points
from lastfall.generator.figures.section import DIAGONALS, Y_BAR, Z_BAR, SectionSketch, describe_section, say
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.shapes import Point as Place
from lastfall.generator.mechanics.shapes import Sector, Shape
from lastfall.generator.text import joined

_ELEMENT = Pen(0.5, fill=0.55)
_STRIP = (0.46, 0.53)  # shares of the height
_SIZE = 4.0


def strip_figure(
    shape: Shape, given: Givens, sides: Sequence[tuple[Place, Place]], with_middle: bool
) -> Figure:
    """`sides` are the right and the left edge, each from the top down."""
    sketch = SectionSketch([shape], given, _SIZE)
    scene = sketch.scene
    ends = [[sketch.point(*corner) for corner in side] for side in sides]
    rights, lefts = ([top + share * (bottom - top) for share in _STRIP] for top, bottom in ends)
    scene.polygon([*rights, *reversed(lefts)], _ELEMENT)
    sketch.draw_reference_axes()
    middle = (sum(rights) + sum(lefts)) / 4
    above, below = (rights[0] + lefts[0]) / 2, (rights[1] + lefts[1]) / 2
    scene.label(f"b({Z_BAR})", above, UP, otherwise=[(below, DOWN)])
    if with_middle:
        scene.disc(middle, 0.055, BLACK)
        scene.label(f"{Y_BAR}_m", below, DOWN)
    feet = [complex(sketch.box.left - 0.4, point.imag) for point in lefts]
    scene.lines([(point + 0.08 * LEFT, foot) for point, foot in zip(lefts, feet, strict=True)], FINE)
    dimension_chain(scene, feet, [rf"\mathrm{{d}}{Z_BAR}"], LEFT, reach=0)
    _draw_depth(sketch, rights[0 if rights[0].imag < 0 else 1])
    return scene.figure(joined([describe_section([shape], given), say("strip")]))


def _draw_depth(sketch: SectionSketch, at: Point) -> None:
    foot = complex(sketch.box.right + 0.5, at.imag)
    sketch.scene.line(at + 0.08 * RIGHT, foot + 0.13, pen=FINE)
    sketch.scene.line(sketch.box.right + 0.08, foot.real + 0.13, pen=FINE)
    sketch.scene.arrow(foot.real, foot, pen=FINE)
    sketch.scene.label(Z_BAR if at.imag < 0 else f"{Z_BAR} < 0", complex(foot.real, at.imag / 2), RIGHT)


def polar_figure(sectors: Sequence[Sector], given: Givens) -> Figure:
    """A sector about the origin, and perhaps a second that is cut out of it."""
    sketch = SectionSketch(sectors, given, _SIZE)
    scene, outer = sketch.scene, sectors[0]
    radii = [sketch.scale * given.approx(sector.radius) for sector in sectors]
    radius = (radii[0] + (radii[1] if len(radii) > 1 else 0.3 * radii[0])) / 2
    angle = given.approx(outer.start_angle + S(2) / 5 * (outer.end_angle - outer.start_angle))
    page, spread = cmath.pi + angle, 0.17 / radius
    arcs = [arc_points(0, radius + step, page - spread, page + spread) for step in (-0.15, 0.15)]
    scene.polygon([*arcs[0], *reversed(arcs[1])], _ELEMENT)
    sketch.draw_reference_axes()
    way = cmath.rect(1, page)
    scene.arrow(0, (radius - 0.15) * way, pen=FINE)
    scene.label(r"\rho", 0.65 * radius * way, 1j * way, -1j * way)
    scene.label(r"\mathrm{d}A", radius * way + 0.17j * way, 1j * way, *DIAGONALS)
    directed_angle(scene, 0, cmath.pi, angle, r"\varphi", 0.6)
    return scene.figure(joined([describe_section(sectors, given), say("polar")]))
