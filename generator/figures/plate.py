"""A rectangular plate from above, and a cut through it with its load."""

from collections.abc import Callable

from lastfall.generator.document import Panel
from lastfall.generator.drawing import Pen
from lastfall.generator.figures import supports
from lastfall.generator.figures.dimensions import axes, dimension_chain
from lastfall.generator.figures.loads import LOAD_HEIGHT, STANDOFF, line_load
from lastfall.generator.figures.scene import DASHED, DOWN, LEFT, MEDIUM, RIGHT, THICK, UP, Scene
from lastfall.generator.mechanics.plate import EDGES, Edges
from lastfall.generator.text import Catalogue, Math, Text, joined, listed

say = Catalogue(__file__)

_WIDEST, _TALLEST = 5.0, 3.4
_INSET = 0.12
_CUT = 3.8


def plan_panel(edges: Edges, aspect: float) -> Panel:
    """`aspect` is a over b. x runs to the right and y down, so z points away from the viewer."""
    width = min(_WIDEST, _TALLEST * aspect)
    right, down = width * RIGHT, width / aspect * DOWN
    scene = Scene()
    scene.polygon([0, right, right + down, down], Pen(0.6, fill=0.95))
    sides = ((0, down, LEFT), (right, right + down, RIGHT), (0, right, UP), (down, right + down, DOWN))
    for edge, (start, end, outward) in zip(EDGES, sides, strict=True):
        kind = getattr(edges, edge)
        if kind == "clamp":
            supports.hatched_ground(scene, (start + end) / 2, outward, abs(end - start) / 2, Pen(1.4))
        elif kind == "pin":
            scene.line(start, end, pen=MEDIUM)
            scene.line(start - _INSET * outward, end - _INSET * outward, pen=DASHED)
        else:
            scene.keep_clear(start, end)
    dimension_chain(scene, [down + 0.55 * DOWN, down + right + 0.55 * DOWN], ["a"], DOWN)
    dimension_chain(scene, [right + 0.55, right + down + 0.55], ["b"], RIGHT)
    scene.disc(0, 0.05, Pen(0, fill=0))
    axes(scene, 0.4 * UP, {"x": RIGHT})
    axes(scene, 0.4 * LEFT, {"y": DOWN})
    scene.lines([(0, 0.5 * UP), (0, 0.5 * LEFT)], Pen(0.3))
    return scene.panel(say("plan"))


def cut_panel(ends: tuple[str, str], axis: str, load: Callable[[float], float], label: str) -> Panel:
    """Along the axis "x" or "y". `load` runs over the share of the span, and is at most 1."""
    scene = Scene()
    scene.line(0, _CUT, pen=THICK)
    lift = STANDOFF * UP
    line_load(scene, lift, _CUT + lift, lambda share: LOAD_HEIGHT * load(share))
    top = max((0.5, 0, 1), key=load)
    scene.label(label, top * _CUT + lift + LOAD_HEIGHT * UP, UP)
    for kind, at, outward in zip(ends, (0, _CUT), (LEFT, RIGHT), strict=True):
        if kind == "clamp":
            supports.clamp(scene, at, outward)
        elif kind == "pin":
            supports.pin(scene, at)
    axes(scene, 0.85 * DOWN, {axis: RIGHT, r"z,\,w": DOWN}, 0.6)
    return scene.panel(say("cut", axis=Math(axis)))


def describe_edges(edges: Edges) -> Text:
    """One sentence for each kind of edge."""
    kinds = {getattr(edges, edge): None for edge in EDGES}
    lines = {
        kind: [Math(line) for edge, line in EDGES.items() if getattr(edges, edge) == kind] for kind in kinds
    }
    return joined(
        say("edges" if len(own) > 1 else "edge", lines=listed(own), kind=say(f"kind.{kind}"))
        for kind, own in lines.items()
    )
