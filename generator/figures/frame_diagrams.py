"""Diagrams of N, Q and M on a frame. Positive values lie on the side of the dashed fibre."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TypeAlias

from lastfall.generator.document import Figure, Panel
from lastfall.generator.drawing import Drawing, Pen
from lastfall.generator.figures import diagrams
from lastfall.generator.figures.frame import FrameSketch, Size
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.frame_solver import FrameSolution
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.mechanics.structure_solution import Stretch
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.named_frame import NamedFrame
from lastfall.generator.text import Catalogue, Inline, Math, listed

say = Catalogue(__file__)

Curves: TypeAlias = Mapping[Ends, Sequence[Stretch]]

UNITS = {"N": "kN", "Q": "kN", "M": "kNm"}
HALF_PAGE = Size(4.9, 3.6)


def curves_of(solution: FrameSolution) -> Curves:
    return {ends: member.stretches for ends, member in solution.members.items()}


def diagram_drawing(
    named: NamedFrame,
    given: Givens,
    curves: Curves,
    quantity: str,
    in_unit: str,
    size: Size = HALF_PAGE,
    values: bool = True,
) -> Drawing:
    """Bars are left out. A diagram whose values find no room is drawn larger."""
    for zoom in (1, 1.25, 1.5):
        sketch = FrameSketch(named, given, Size(zoom * size.width, zoom * size.height), named.members, ())
        stretches = _placed(sketch, curves, quantity)
        diagrams.draw_diagram(
            sketch.scene, given, stretches, in_unit, height=0.2 * size.height, values=values
        )
        sketch.draw_members(Pen(1.2))
        drawing = sketch.scene.finish()
        if not drawing.collisions:
            break
    return drawing


def _placed(sketch: FrameSketch, curves: Curves, quantity: str) -> list[diagrams.Stretch]:
    stretches: list[diagrams.Stretch] = []
    for ends in sketch.shown:
        origin, step = sketch.points[ends[0]], sketch.along(ends) * sketch.scale
        for part in curves[ends]:
            start, end = (origin + step * sketch.given.approx(x) for x in (part.start, part.end))
            _append(stretches, diagrams.Stretch(start, end, getattr(part, quantity), part.start, part.end))
    return stretches


def _append(stretches: list[diagrams.Stretch], new: diagrams.Stretch) -> None:
    """A constant that runs straight on past a node is one area with one label."""
    last = stretches[-1] if stretches else None
    is_same = last and last.curve == new.curve and not new.curve.has(X)
    if last and is_same and abs(last.end - new.start) + abs(last.normal - new.normal) < 1e-9:
        new = replace(stretches.pop(), end=new.end)
    stretches.append(new)


def diagram_panel(
    named: NamedFrame,
    given: Givens,
    curves: Curves,
    quantity: str,
    *,
    name: str = "",
    in_unit: str | None = None,
    size: Size = HALF_PAGE,
) -> Panel:
    """`name` and `in_unit` are for unit states, such as `\\bar M` in metres."""
    in_unit = UNITS[quantity] if in_unit is None else in_unit
    caption: Inline = Math(diagrams.diagram_title(name or quantity, given, in_unit))
    return Panel(diagram_drawing(named, given, curves, quantity, in_unit, size), caption)


def diagrams_figure(
    named: NamedFrame, given: Givens, curves: Curves, quantities: str = "NQM", size: Size = HALF_PAGE
) -> Figure:
    panels = tuple(diagram_panel(named, given, curves, quantity, size=size) for quantity in quantities)
    return Figure(panels, say("diagrams", names=listed(map(Math, quantities))))
