"""Figures of the slope-deflection method: the locked frame, and the moments on a joint."""

from collections.abc import Mapping
from dataclasses import replace

from lastfall.generator.document import Panel
from lastfall.generator.drawing import Pen
from lastfall.generator.figures import loads
from lastfall.generator.figures.frame import SMALL, FrameSketch, Size
from lastfall.generator.figures.frame_loads import draw_couple
from lastfall.generator.figures.frame_supports import draw_support
from lastfall.generator.figures.scene import THICK
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.frame import Couple
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.named_frame import NamedFrame, other_end

_LOCK, _STUB = 0.11, 1.0


def locked_panel(named: NamedFrame, given: Givens, rotations: Mapping[str, str]) -> Panel:
    """Without loads and springs. `rotations` holds the label for each joint."""
    sketch = FrameSketch(named, given, Size(6.0, 2.4))
    sketch.draw_members()
    for support in named.frame.supports:
        draw_support(sketch, replace(support, k_phi=0))
    for joint, label in rotations.items():
        at = sketch.points[joint]
        sketch.scene.polygon([at + _LOCK * (1 + 1j) * 1j**n for n in range(4)], Pen(0, fill=0))
        draw_couple(sketch, at, True, label)
    sketch.draw_node_names()
    return sketch.scene.panel()


def joint_moments_panel(
    named: NamedFrame, given: Givens, joint: str, moments: Mapping[Ends, str], spring: str
) -> Panel:
    """Positive end moments, and the moment of the `spring` if it has a label, turn the joint clockwise."""
    couples = [load for load in named.frame.loads if isinstance(load, Couple)]
    sketch = FrameSketch(replace(named, frame=replace(named.frame, loads=couples)), given, SMALL, (), [joint])
    at = sketch.points[joint]
    for ends, label in moments.items():
        outward = sketch.along((joint, other_end(ends, joint)))
        sketch.scene.line(at, at + _STUB * outward, pen=THICK)
        loads.couple(sketch.scene, at + 0.9 * _STUB * outward, False, label, outward, 0.33)
        sketch.take(at, outward)
    if spring:
        draw_couple(sketch, at, False, spring)
    sketch.draw_loads()
    sketch.draw_node_names()
    return sketch.scene.panel()
