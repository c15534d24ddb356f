"""A Ritter section: where it runs through the truss, and the part that it cuts off."""

from collections.abc import Sequence

from lastfall.generator.document import Panel
from lastfall.generator.drawing import Pen
from lastfall.generator.figures.frame import FrameSketch, Size
from lastfall.generator.figures.frame_free_body import Arrow, draw_arrows
from lastfall.generator.figures.scene import unit
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.named_frame import NamedFrame

_SIZE = Size(5.6, 5.0)
_GHOST = Pen(0.3, "dashed")


def section_panel(named: NamedFrame, given: Givens, bars: Sequence[Ends]) -> Panel:
    """`bars` are in the order in which the section meets them."""
    sketch = FrameSketch(named, given, _SIZE)
    sketch.draw_members()
    first, *_, last = ((sketch.points[a] + sketch.points[b]) / 2 for a, b in bars)
    beyond = 0.45 * unit(last - first)
    sketch.scene.line(first - beyond, last + beyond, pen=Pen(0.9, "dashdot"))
    sketch.draw_node_names()
    sketch.draw_member_labels({ends: str(named.bars[ends]) for ends in bars})
    return sketch.scene.panel()


def cut_off_panel(named: NamedFrame, given: Givens, nodes: Sequence[str], arrows: Sequence[Arrow]) -> Panel:
    """The bars that were cut run on as dashed lines to their other joints, which serve as pivots."""
    inside = [ends for ends in named.bars if all(node in nodes for node in ends)]
    severed = [ends for ends in named.bars if ends not in inside and any(node in nodes for node in ends)]
    sketch = FrameSketch(named, given, _SIZE, inside, nodes)
    beyond = list(dict.fromkeys(node for ends in severed for node in ends if node not in nodes))
    sketch.scene.lines([[sketch.points[node] for node in ends] for ends in severed], _GHOST)
    for node in beyond:
        sketch.scene.disc(sketch.points[node], 0.035, Pen(0, fill=0))
    draw_arrows(sketch, arrows)
    sketch.draw_node_names([*nodes, *beyond])
    return sketch.scene.panel()
