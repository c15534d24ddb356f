"""A beam of one field in axonometry, with its section, its supports and its loads."""

from collections.abc import Sequence
from math import hypot
from typing import Literal, NamedTuple

from lastfall.generator.document import Panel
from lastfall.generator.figures import supports
from lastfall.generator.figures.axonometry import ALONG_X, ALONG_Z, Axonometry, Vector
from lastfall.generator.figures.scene import DASHED, DOWN, LEFT, MEDIUM, RIGHT, THIN, UP
from lastfall.generator.figures.section import SectionSketch
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Support
from lastfall.generator.mechanics.shapes import Point, Shape

_LENGTH, _DEPTH, _STUB = 4.0, 0.85, 0.5  # cm
_START, _END = (0.0, 0.0, 0.0), (_LENGTH, 0.0, 0.0)


class Arrow(NamedTuple):
    """A force, moment or shift at the far end, or a load along the whole beam."""

    kind: Literal["force", "moment", "shift", "line"]
    direction: Vector
    label: str


def space_beam_panel(
    shapes: Sequence[Shape], given: Givens, axis: Point, held: Sequence[Support], arrows: Sequence[Arrow]
) -> Panel:
    """The first support is at x = 0, and a second one at the far end. Loads act at the section's `axis`."""
    view, outline = Axonometry(), _outline(shapes, given, axis)
    is_clamped, is_propped = held[0].type == "clamp", len(held) > 1
    if is_clamped:
        view.clamp(_START, half=0.85)
        view.scene.label(held[0].name, view.point((0, 0.85, -0.85)), UP, LEFT)
    else:
        _draw_joint(view, _START, _STUB + 0.1, held[0].name, LEFT)
    back, front = (0 if is_clamped else _STUB, 0, 0), (_LENGTH - _STUB * is_propped, 0, 0)
    view.prism(back, front, outline)
    if is_propped:
        _draw_joint(view, _END, -_STUB, held[1].name, RIGHT + UP)
    for arrow in arrows:
        _draw_arrow(view, arrow, -min(z for _, z in outline))
    hangs = any(arrow.kind == "force" and arrow.direction[2] > 0 for arrow in arrows)
    view.dimensions([_START, _END], [r"\ell"], ALONG_Z, 2.5 if hangs else 1.5, 2.1 if hangs else 1.0)
    view.axes(view.point(_START) + 0.95 * LEFT + 1.85 * DOWN, length=0.55)
    return view.scene.panel()


def _outline(shapes: Sequence[Shape], given: Givens, axis: Point) -> list[tuple[float, float]]:
    sketch = SectionSketch(shapes, given, _DEPTH)
    corners = filter(sketch.material.is_corner, next(sketch.material.loops())[:-1])
    offsets = (sketch.point(*axis) - corner for corner in corners)
    return [(offset.real, offset.imag) for offset in offsets]


def _draw_joint(view: Axonometry, at: Vector, stub: float, name: str, side: complex) -> None:
    view.member(at, (at[0] + stub, 0, 0), pen=MEDIUM)
    supports.pin(view.scene, view.point(at))
    view.scene.label(name, view.point(at) + 0.1 * side, side, UP)


def _draw_skew_force(view: Axonometry, arrow: Arrow) -> None:
    """Within the outline of its components, or it could be taken for an axial force."""
    _, y, z = (1.9 * share / hypot(*arrow.direction) for share in arrow.direction)
    corners = [view.point((_LENGTH, across, down)) for across, down in ((0, 0), (y, 0), (y, z), (0, z))]
    view.scene.polygon(corners, DASHED)
    view.force(
        _END, arrow.direction, arrow.label, pulls=True, length=abs(corners[2] - corners[0]), standoff=0
    )


def _draw_arrow(view: Axonometry, arrow: Arrow, top: float) -> None:
    if arrow.kind == "line":
        view.line_load(_START, _END, arrow.direction, arrow.label, standoff=top + 0.25)
    elif arrow.kind == "moment":
        view.moment(_END, arrow.direction, arrow.label, 1.5)
    elif arrow.kind == "force" and all(arrow.direction[1:]):
        _draw_skew_force(view, arrow)
    elif arrow.kind == "force":
        is_pushing = arrow.direction[0] < 0
        view.force(_END, arrow.direction, arrow.label, pulls=not is_pushing, length=1.1, standoff=0)
    else:
        middle = view.point(_END) + 1.05 * view.direction(ALONG_X) + 0.3 * DOWN
        way = 0.35 * view.direction(arrow.direction)
        view.scene.arrow(middle - way, middle + way, pen=THIN)
        view.scene.label(arrow.label, middle, RIGHT, RIGHT + DOWN, DOWN)
