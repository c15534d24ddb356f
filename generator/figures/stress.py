"""A section with its neutral axis and its normal stresses, and the direction of a skew load."""

from collections.abc import Sequence
from itertools import pairwise

from sympy import Expr, Float, S

from lastfall.generator.document import Panel
from lastfall.generator.drawing import Pen, Point
from lastfall.generator.figures.axonometry import double_arrow
from lastfall.generator.figures.diagrams import Stretch, draw_diagram
from lastfall.generator.figures.dimensions import angle_mark, axes
from lastfall.generator.figures.loads import force
from lastfall.generator.figures.scene import BLACK, DASHED, DOWN, FINE, LEFT, MEDIUM, RIGHT, UP, Scene, unit
from lastfall.generator.figures.section import DIAGONALS, SectionSketch
from lastfall.generator.figures.section_dimensions import component
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics import shapes as geometry
from lastfall.generator.mechanics.stress import Plane
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.text import Inline

_NEUTRAL = Pen(0.9, "dashdot")
_SIZE = 3.8  # cm, as all lengths on the page
_ORDINATE = 1.1
_NEAR = 1.2


def point_name(index: int) -> str:
    return f"P_{{{index + 1}}}"


def stress_sketch(
    shapes: Sequence[geometry.Shape],
    given: Givens,
    centroid: geometry.Point,
    plane: Plane,
    labels: tuple[str, str],
) -> SectionSketch:
    """The stresses stand on a line across the neutral axis. `labels` name the lowest and the highest."""
    sketch = SectionSketch(shapes, given, _SIZE)
    sketch.draw_centroid(*centroid)
    scene, centre = sketch.scene, sketch.point(*centroid)
    gradient = -complex(given.approx(plane.per_y), given.approx(plane.per_z)) / sketch.scale
    rising = unit(gradient)
    along = max(rising * 1j, rising * -1j, key=lambda way: round(component(way, RIGHT + 0.1 * UP), 9))
    rim = [point - centre for loop in sketch.material.loops() for point in loop]
    rim.sort(key=lambda point: (round(component(point, rising), 6), component(point, along)))
    top = round(component(rim[-1], rising), 6)
    bottom = [point for point in rim if component(point - rim[0], rising) < 1e-6][-1]
    low, high = component(bottom, rising), top
    base = max(component(point, along) for point in rim) + _ORDINATE + 0.9

    def place(level: float, aside: float) -> Point:
        return centre + level * rising + aside * along

    mean = given.approx(plane.mean)
    first, last = (mean + abs(gradient) * level for level in (low, high))
    curve = Float(first) + Float(last - first) * X
    stretch = Stretch(place(low, base), place(high, base), curve, S.Zero, S.One, along)
    draw_diagram(scene, given, [stretch], "", height=_ORDINATE, values=False)
    scene.line(stretch.start, stretch.end, pen=MEDIUM)
    for point, level, value, label, way in zip(
        (bottom, rim[-1]), (low, high), (first, last), labels, (-rising, rising), strict=True
    ):
        scene.line(centre + point + 0.1 * along, place(level, base), pen=FINE)
        ordinate = _ORDINATE * value / max(abs(first), abs(last))
        spots = [
            (place(level, base + max(0, ordinate)), way + along),
            (place(level, base + max(0, ordinate)), along),
        ]
        scene.label(label, place(level, base + ordinate / 2), way, otherwise=spots)
    zero = -mean / abs(gradient)
    if low - _NEAR < zero < high + _NEAR:
        tail, tip = place(zero, min(component(point, along) for point in rim) - 0.3), place(zero, base + 0.9)
        scene.line(tail, tip, pen=_NEUTRAL)
        scene.label(r"\sigma = 0", tip, along, otherwise=[(tail, -along)])
    return sketch


def draw_corner_names(sketch: SectionSketch, corners: Sequence[geometry.Point]) -> None:
    """Outside the material if there is any room, since a name inside could belong to a neighbour."""
    for index, corner in enumerate(corners):
        at = sketch.point(*corner)
        sketch.scene.disc(at, 0.055, BLACK)
        ways = sorted(
            (*DIAGONALS, UP, DOWN, LEFT, RIGHT),
            key=lambda way: (at + 0.1 * way in sketch.material, at - 0.1 * way not in sketch.material),
        )
        sketch.scene.label(point_name(index), at, *ways)


def direction_panel(
    given: Givens,
    components: tuple[Expr, Expr],
    label: str,
    caption: Inline,
    *,
    is_moment: bool = False,
    from_axis: str = "",
) -> Panel:
    """A force or a moment in the y-z plane: at the angle α from an axis, or else along a diagonal."""
    scene, way = Scene(), -unit(complex(*map(given.approx, components)))
    scene.lines([(0, 1.1 * RIGHT), (0, 1.1 * UP)], DASHED)
    axes(scene, 0j, {"y": LEFT, "z": DOWN}, 1.15)
    if from_axis:
        nearest = way.real if from_axis == "y" else 1j * way.imag
        angle_mark(scene, 0j, unit(complex(nearest)), way, r"\alpha", 0.7)
    else:
        corners = [0.85 * each for each in (way, -way.conjugate(), -way, way.conjugate(), way)]
        scene.lines([*pairwise(corners), (0, -0.85 * way)], FINE)
    if is_moment:
        double_arrow(scene, 0j, way, label, 1.45)
    else:
        force(scene, 0j, way, label, pulls=True, length=1.35, standoff=0)
    return scene.panel(caption)
