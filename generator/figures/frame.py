"""A frame or truss as the task shows it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import pairwise

from sympy import Expr

from lastfall.generator.document import Figure, Panel
from lastfall.generator.drawing import Pen, Point
from lastfall.generator.figures import supports
from lastfall.generator.figures.dimensions import axes, dimension_chain
from lastfall.generator.figures.frame_layout import CORNERS, SIDES, Layout, Size
from lastfall.generator.figures.frame_loads import draw_loads
from lastfall.generator.figures.frame_supports import draw_support
from lastfall.generator.figures.frame_words import describe_frame
from lastfall.generator.figures.scene import DOWN, RIGHT, THICK, UP, unit
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.frame import Couple, Force, MemberForce
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.named_frame import NamedFrame, Vector, node_tex, other_end
from lastfall.generator.notation.fragments import small

__all__ = ["FULL", "SMALL", "FrameSketch", "Size", "frame_figure", "system_panel"]

FULL, SMALL = Size(8.0, 5.0), Size(4.2, 2.8)
BAR = Pen(0.9)
_HALF_POINT = 0.0176  # cm


class FrameSketch(Layout):
    """Draw in the order of the methods, since each makes way for what is there already.

    `members` and `nodes` narrow the sketch to a part: its members, and the nodes whose loads it carries.
    """

    def __init__(
        self,
        named: NamedFrame,
        given: Givens,
        size: Size = FULL,
        members: Collection[Ends] | None = None,
        nodes: Collection[str] | None = None,
    ) -> None:
        super().__init__(named, given, size)
        self.shown = [*named.members, *named.bars] if members is None else list(members)
        self.owned = list(named.frame.nodes if nodes is None else nodes)
        self.nodes = [n for n in self.points if n in self.owned or any(n in ends for ends in self.shown)]
        for node in self.nodes:
            self.reach(self.points[node])
        for ends in self.shown:
            self.take(self.points[ends[0]], self.along(ends))
            self.take(self.points[ends[1]], -self.along(ends))

    def draw_members(self, pen: Pen = THICK, fibre: bool = False) -> None:
        """With their hinges."""
        for ends in self.shown:
            self.scene.line(
                *(self.points[node] for node in ends), pen=BAR if ends in self.named.bars else pen
            )
        for ends in self.shown:
            if fibre and ends in self.named.members:
                supports.dashed_fibre(self.scene, *(self.points[node] for node in ends))
        for node in self.nodes:
            at, meeting = self.points[node], [ends for ends in self.shown if node in ends]
            hinged = [ends for ends in meeting if ends not in self.named.rigid_at(node)]
            if len(meeting) - len(hinged) > 1:
                self.scene.disc(at, pen.width * _HALF_POINT, Pen(0, fill=0))
            for pin in dict.fromkeys(self._pin(ends, node) for ends in hinged) if meeting else [at]:
                supports.hinge(self.scene, pin)

    def _pin(self, ends: Ends, node: str) -> Point:
        """A hinge stands off a node that passes a moment on. Bars on one side of it share their pin."""
        named, at = self.named, self.points[node]
        rigid = [other for other in named.rigid_at(node) if other in self.shown]
        turned = any(isinstance(load, Couple) and load.node == node for load in named.frame.loads)
        if len(rigid) + turned < 2 and not any(r.node == node and not r.direction for r in named.reactions):
            return at
        own = self.along((node, other_end(ends, node)))
        bars = [self.along((node, other_end(bar, node))) for bar in named.bars if node in bar]
        is_shared = ends in named.bars and abs(sum(bars)) > 0.8 * len(bars)
        return at + 0.11 * (unit(sum(bars)) if is_shared else own)

    def draw_ticks(self) -> None:
        """Where a node on a straight member would not be seen."""
        for node in self.nodes:
            ways = [self.along((node, other_end(ends, node))) for ends in self.named.meeting_at(node)]
            is_held = any(support.node == node for support in self.named.frame.supports)
            if len(ways) == len(self.named.rigid_at(node)) == 2 and abs(sum(ways)) < 1e-9 and not is_held:
                self.scene.line(*(self.points[node] + side * ways[0] for side in (0.1j, -0.1j)), pen=BAR)

    def draw_supports(self) -> None:
        for support in self.named.frame.supports:
            draw_support(self, support)

    def draw_loads(self) -> None:
        acting = [
            load
            for load in self.named.frame.loads
            if (load.node in self.owned if isinstance(load, Force | Couple) else self._shows(load.member))
        ]
        draw_loads(self, acting)

    def _shows(self, ends: Ends) -> bool:
        return self.named.own_ends(ends) in self.shown

    def draw_node_names(self, nodes: Iterable[str] | None = None) -> None:
        for node in self.nodes if nodes is None else nodes:
            at = self.points[node]
            order = sorted(self.outward(at, CORNERS + SIDES), key=lambda d: -min(self.clearance(at, d), 80))
            spots = [
                (at + reach * direction, direction) for reach in (0.05, 0.22, 0.4) for direction in order
            ]
            self.scene.label(node_tex(node), *spots[0], otherwise=spots[1:])
            self.reach(at + 0.1 * order[0], order[0], node_tex(node))

    def draw_member_labels(self, labels: Mapping[Ends, str]) -> None:
        for ends, label in labels.items():
            start, end = (self.points[node] for node in ends)
            sides = self.outward((start + end) / 2, [self.along(ends) * turn for turn in (1j, -1j)])
            spots = [(start + share * (end - start), side) for share in (0.5, 0.38, 0.62) for side in sides]
            self.scene.label(label, *spots[0], otherwise=spots[1:])
            self.reach(*spots[0], label)

    def draw_bar_numbers(self) -> None:
        if len(self.named.bars) > 1:
            self.draw_member_labels(
                {ends: str(n) for ends, n in self.named.bars.items() if ends in self.shown}
            )

    def draw_dimensions(self, also: Sequence[Vector] = (), with_axes: bool = True) -> None:
        """Chains below and to the right, through all nodes, forces on members and the places in `also`."""
        named, given, box = self.named, self.given, self.bounds
        forces = [load for load in named.frame.loads if isinstance(load, MemberForce)]
        places = [*named.frame.nodes.values(), *also]
        places += [named.place(f.member, f.at / named.length(f.member, given)) for f in forces]
        (xs, widths), (zs, heights) = (self._chain(place[axis] for place in places) for axis in (0, 1))
        level = box.bottom - 0.65
        if widths:
            dimension_chain(self.scene, [complex(x, level) for x in xs], widths, UP)
        if heights:
            dimension_chain(self.scene, [complex(box.right + 0.4, -z) for z in zs], heights, RIGHT)
        if with_axes:
            origin = complex(box.right + 0.4, min(level + 0.25, -zs[-1] - 0.5))
            axes(self.scene, origin, {"x": RIGHT, "z": DOWN}, 0.55)

    def _chain(self, coordinates: Iterable[Expr]) -> tuple[list[float], list[str]]:
        by_place = {round(self.given.approx(value) * self.scale, 6): value for value in coordinates}
        places = sorted(by_place)
        gaps = (by_place[second] - by_place[first] for first, second in pairwise(places))
        return places, [small(self.given.tex(gap)) for gap in gaps]

    def draw_system(self, fibre: bool = False) -> None:
        self.draw_members(fibre=fibre)
        self.draw_ticks()
        self.draw_supports()
        self.draw_loads()


def frame_figure(
    named: NamedFrame, given: Givens, size: Size = FULL, labels: Mapping[Ends, str] | None = None
) -> Figure:
    """With everything that a task needs. `labels` stand beside the members, such as their stiffnesses."""
    sketch = FrameSketch(named, given, size)
    sketch.draw_system(fibre=True)
    sketch.draw_node_names()
    sketch.draw_bar_numbers()
    sketch.draw_member_labels(labels or {})
    sketch.draw_dimensions()
    return sketch.scene.figure(describe_frame(named, given, labels or {}))


def system_panel(named: NamedFrame, given: Givens, size: Size = SMALL) -> Panel:
    """Supports, loads and node names only."""
    sketch = FrameSketch(named, given, size)
    sketch.draw_system()
    sketch.draw_node_names()
    return sketch.scene.panel()
