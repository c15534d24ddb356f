"""A frame, a part of it or a truss joint, cut free."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from lastfall.generator.document import Panel
from lastfall.generator.figures import loads, supports
from lastfall.generator.figures.frame import SMALL, FrameSketch, Size
from lastfall.generator.figures.frame_loads import draw_couple, draw_force
from lastfall.generator.figures.scene import THICK
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.named_frame import NamedFrame, Vector, other_end
from lastfall.generator.text import Inline

_STUB = 1.1


class Arrow(NamedTuple):
    at: Vector
    direction: Vector | None
    """None for an anticlockwise couple."""
    label: str
    kind: Literal["reaction", "bar", "resultant"] = "reaction"


def draw_arrows(sketch: FrameSketch, arrows: Sequence[Arrow]) -> None:
    """The members, their loads and these arrows. Bar forces go first: they have no choice of side."""
    sketch.draw_members()
    for arrow in arrows:
        if arrow.kind == "bar" and arrow.direction:
            at, direction = sketch.point(arrow.at), sketch.heading(arrow.direction)
            loads.force(sketch.scene, at, direction, arrow.label, pulls=True, length=0.9, standoff=0.08)
            sketch.take(at, direction, 1.0, arrow.label)
    sketch.draw_loads()
    for arrow in sorted(arrows, key=lambda arrow: arrow.direction is None):
        at = sketch.point(arrow.at)
        if arrow.direction is None:
            draw_couple(sketch, at, True, arrow.label)
        elif arrow.kind == "reaction":
            draw_force(sketch, at, sketch.heading(arrow.direction), arrow.label, 0.8)
        elif arrow.kind == "resultant":
            direction = sketch.heading(arrow.direction)
            loads.force(
                sketch.scene, at, direction, arrow.label, length=0.65, standoff=0.8, pen=loads.RESULTANT
            )
            sketch.reach(at - 1.4 * direction, -direction, arrow.label)


def free_body(
    named: NamedFrame,
    given: Givens,
    size: Size = SMALL,
    arrows: Sequence[Arrow] | None = None,
    dimensions: bool = False,
) -> Panel:
    """The whole frame without its supports. The arrows are by default its reactions."""
    if arrows is None:
        arrows = [Arrow(named.frame.nodes[r.node], r.direction, r.name) for r in named.reactions]
    sketch = FrameSketch(named, given, size)
    draw_arrows(sketch, arrows)
    sketch.draw_node_names()
    sketch.draw_bar_numbers()
    if dimensions:
        sketch.draw_dimensions([_across(named, arrow) for arrow in arrows], with_axes=False)
    return sketch.scene.panel()


def joint_panel(
    named: NamedFrame, given: Givens, node: str, arrows: Sequence[Arrow], caption: Inline
) -> Panel:
    sketch = FrameSketch(named, given, SMALL, members=(), nodes=[node])
    draw_arrows(sketch, arrows)
    return sketch.scene.panel(caption)


def corner_panel(
    named: NamedFrame, given: Givens, node: str, stubs: Mapping[Ends, Sequence[str]], arrows: Sequence[Arrow]
) -> Panel:
    """A node with a stub of each member, and on it the positive N, Q and M with the names in `stubs`."""
    sketch = FrameSketch(named, given, SMALL, members=(), nodes=[node])
    scene, at = sketch.scene, sketch.points[node]
    for ends, (normal, shear, moment) in stubs.items():
        outward = sketch.along((node, other_end(ends, node)))
        tip, across = at + _STUB * outward, outward * -1j
        scene.line(at, tip, pen=THICK)
        supports.dashed_fibre(scene, *((at, tip) if node == ends[0] else (tip, at)))
        sketch.take(at, outward)
        loads.force(scene, tip, outward, normal, pulls=True, length=0.6, standoff=0.65)
        loads.force(
            scene, tip + 0.13 * outward - 0.35 * across, across, shear, pulls=True, length=0.7, standoff=0
        )
        loads.couple(scene, tip + 0.15 * outward, node == ends[0], "", outward, 0.36)
        scene.label(moment, tip + 0.35 * outward - 0.33 * across, outward - across, -across)
    sketch.nodes = []
    draw_arrows(sketch, arrows)
    sketch.draw_node_names([node])
    return scene.panel()


def _across(named: NamedFrame, arrow: Arrow) -> Vector:
    """Only a resultant's line of action needs a dimension, not its place along that line."""
    x, z = next(iter(named.frame.nodes.values()))
    if arrow.kind != "resultant" or arrow.direction is None:
        return x, z
    return (arrow.at[0], z) if arrow.direction[0] == 0 else (x, arrow.at[1])
