"""A thin-walled section by its midlines: dimensioned, with the arrows of the flow, with a diagram."""

import cmath
from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import TypeAlias

from sympy import Expr, S, Symbol

from lastfall.generator.document import Figure, Panel
from lastfall.generator.drawing import Pen, Point
from lastfall.generator.figures import loads
from lastfall.generator.figures.diagrams import Stretch, diagram_title, draw_diagram
from lastfall.generator.figures.dimensions import axes, dimension_chain
from lastfall.generator.figures.labels import Box
from lastfall.generator.figures.scene import CENTRE_LINE, DOWN, FINE, LEFT, RIGHT, THIN, UP, Scene, unit
from lastfall.generator.figures.section import unit_caption
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.mechanics.thin_wall import ThinWalledSection
from lastfall.generator.named_frame import member_tex, node_tex
from lastfall.generator.notation.fragments import small
from lastfall.generator.notation.terms import Quantity
from lastfall.generator.text import Catalogue, Inline, Math, joined

say = Catalogue(__file__)

ARC = Symbol("s", real=True)
"""The arc length along a wall, from its start."""
Curves: TypeAlias = Mapping[Ends, Expr]
Flows: TypeAlias = Mapping[Ends, Callable[[float], float]]
"""The flow of each wall over 0…1."""

_AXES = {"y": LEFT, "z": DOWN}
_WIDER = 1.2
_CHAIN_GAP = 1.2
_ARROW_PITCH = 0.5
_ARROW = 0.38
_IDLE = 1e-6  # of the largest flow


class WallSketch:
    """Seen against x: y points left and z down. It is at most `size` centimetres high, and a little wider."""

    def __init__(self, section: ThinWalledSection, given: Givens, size: float = 3.7) -> None:
        self.section, self.given, self.scene = section, given, Scene()
        self._scale = 1.0
        whole = Box.around([self.point(*place) for place in section.nodes.values()])
        self._scale = size / max((whole.right - whole.left) / _WIDER, whole.top - whole.bottom)
        self.points = {node: self.point(*place) for node, place in section.nodes.items()}
        self.box = Box.around(list(self.points.values()))
        self._middle = sum(self.points.values()) / len(self.points)

    def point(self, y: Expr, z: Expr) -> Point:
        return -self._scale * complex(self.given.approx(y), self.given.approx(z))

    def draw_walls(self, width: float = 3.2) -> None:
        """The thickest is `width` points wide."""
        sizes = [self.given.approx(wall.t) for wall in self.section.walls]
        for wall, size in zip(self.section.walls, sizes, strict=True):
            self.scene.line(*self._ends(wall.ends), pen=Pen(width * max(0.4, size / max(sizes))))
        for node, at in self.points.items():
            meeting = [s for w, s in zip(self.section.walls, sizes, strict=True) if node in w.ends]
            if len(meeting) > 1:
                self.scene.disc(at, 0.0176 * width * min(meeting) / max(sizes), Pen(0, fill=0))

    def name_nodes(self) -> None:
        for node, at in self.points.items():
            ways = list(self._ways(node).values())
            away = -unit(sum(ways)) if abs(sum(ways)) > 1e-6 else ways[0] * 1j
            turns = (1, 1 + 1j, 1 - 1j, 1j, -1j, -1)
            self.scene.label(node_tex(node), at, *(unit(away * turn) for turn in turns))

    def name_thicknesses(self) -> None:
        for wall in self.section.walls:
            tex = _length_tex(self.given, wall.t)
            start, end = self._ends(wall.ends)
            out = self._outward(wall.ends)
            spots = [
                (start + share * (end - start) + 0.04 * side, side)
                for share in (0.5, 0.3, 0.7, 0.2, 0.8)
                for side in (out, -out)
            ]
            self.scene.label(f"t = {tex}" if self.given.numeric else tex, *spots[0], otherwise=spots[1:])

    def draw_dimensions(self) -> None:
        for axis, side, edge in ((0, DOWN, self.box.bottom * 1j), (1, RIGHT, self.box.right + 0j)):
            outermost = sorted(self.points, key=lambda node: (self.points[node] / side).real)
            levels = {round((self.points[node] / side).imag, 6): node for node in outermost}
            nodes = sorted(levels.values(), key=lambda n: self.given.approx(self.section.nodes[n][axis]))
            if len(nodes) < 2:
                continue
            starts = [self.points[node] for node in nodes]
            feet = [at + side * (((edge - at) / side).real + _CHAIN_GAP) for at in starts]
            gaps = (self.section.nodes[b][axis] - self.section.nodes[a][axis] for a, b in pairwise(nodes))
            self.scene.lines([(at + 0.6 * side, foot) for at, foot in zip(starts, feet, strict=True)], FINE)
            dimension_chain(self.scene, feet, [_length_tex(self.given, gap) for gap in gaps], side)

    def draw_forces(self, Q_z: Quantity | None, Q_y: Quantity | None) -> None:
        """With the directions of the axes. A force stands beside the section unless symmetry places it."""
        corner = complex(self.box.left - 1.0, self.box.top)
        axes(self.scene, corner, _AXES, 0.6)
        if Q_z is not None:
            way, middle = DOWN * (1 if self.given.approx(Q_z) > 0 else -1), self.section.mirror(0)
            if middle is None:
                tip = complex(corner.real, min(self.box.bottom, self.box.top - 2.8))
            else:
                tip = complex(self.point(middle, S.Zero).real, self.box.top + 0.6)
                self.scene.line(tip, complex(tip.real, self.box.bottom - 0.2), pen=CENTRE_LINE)
            loads.force(self.scene, tip, way, Q_z.name, pulls=way == UP, length=0.9)
        if Q_y is not None:
            way = LEFT * (1 if self.given.approx(Q_y) > 0 else -1)
            loads.force(self.scene, corner + 0.8j, way, Q_y.name, pulls=way == RIGHT, length=0.9)

    def mark(self, name: str, y: Expr, z: Expr) -> None:
        at = self.point(y, z)
        self.scene.disc(at, 0.06)
        self.scene.label(name, at, *(unit(way) for way in (1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j)))

    def draw_arc_lengths(self) -> None:
        for ends in self.section.edges:
            (start, end), out = self._ends(ends), self._outward(ends)
            length = min(0.6, 0.5 * abs(end - start))
            tail = start + 0.16 * out + 0.25 * length * unit(end - start)
            tip = tail + length * unit(end - start)
            self.scene.arrow(tail, tip, pen=THIN)
            self.scene.label(ARC.name, (tail + tip) / 2, out, otherwise=[(tip, out)], optional=True)

    def draw_flow(self, flows: Flows) -> None:
        """Arrows beside the walls."""
        arrows = []
        for ends, signs in self.flow_signs(flows).items():
            start, end = self._ends(ends)
            half = unit(end - start) * min(_ARROW, 0.7 * abs(end - start) / len(signs)) / 2
            for n, sign in enumerate(signs):
                centre = start + (n + 0.5) / len(signs) * (end - start) + 0.16 * self._outward(ends)
                arrows += [(centre - sign * half, centre + sign * half)] if sign else []
        self.scene.arrows(arrows, Pen(0.6))

    def flow_signs(self, flows: Flows) -> dict[Ends, list[int]]:
        """Where each arrow points: 1 along the wall, -1 against it, and 0 for none."""
        rows = {}
        for ends, flow in flows.items():
            start, end = self._ends(ends)
            count = max(1, round(abs(end - start) / _ARROW_PITCH + 1e-6))
            count += count == 1 and flow(0.1) * flow(0.9) < 0
            rows[ends] = [flow((n + 0.5) / count) for n in range(count)]
        least = _IDLE * max(abs(value) for row in rows.values() for value in row)
        return {ends: [(value > least) - (value < -least) for value in row] for ends, row in rows.items()}

    def flows(self, curves: Curves) -> Flows:
        return {ends: self._stretch(ends, curve, UP).sampler(self.given) for ends, curve in curves.items()}

    def draw_distribution(self, curves: Curves, in_unit: str) -> None:
        """The greater part of each wall's diagram lies outside."""
        stretches = [
            self._stretch(ends, curves[ends], self._outward(ends) * (1 if flow(0.49) >= 0 else -1))
            for ends, flow in self.flows(curves).items()
        ]
        draw_diagram(self.scene, self.given, stretches, in_unit, height=0.9)

    def _stretch(self, ends: Ends, curve: Expr, side: Point) -> Stretch:
        start, end = self._ends(ends)
        return Stretch(start, end, curve, S.Zero, self.section.lengths[ends], side, ARC)

    def _ends(self, ends: Ends) -> tuple[Point, Point]:
        return self.points[ends[0]], self.points[ends[1]]

    def _outward(self, ends: Ends) -> Point:
        """The side on which the neighbouring walls leave more room, or else away from the middle."""
        start, end = self._ends(ends)
        normal = unit(end - start) * 1j
        room = [self._opening(ends, ends[0], turn) + self._opening(ends, ends[1], -turn) for turn in (1, -1)]
        # The nudge settles walls whose line runs through the middle.
        away = (((start + end) / 2 - self._middle + 1e-3 + 2e-3j) / normal).real
        return normal if (round(room[0] - room[1], 6) or away) > 0 else -normal

    def _opening(self, ends: Ends, node: str, turn: int) -> float:
        """The angle at a node from one wall to the next, anticlockwise if `turn` is 1."""
        ways = self._ways(node)
        own = ways.pop(ends)
        return min((turn * cmath.phase(way / own) % cmath.tau for way in ways.values()), default=0.0)

    def _ways(self, node: str) -> dict[Ends, Point]:
        at = self.points[node]
        return {ends: unit(sum(self._ends(ends)) / 2 - at) for ends in self.section.edges if node in ends}


def thin_wall_figure(
    section: ThinWalledSection, given: Givens, Q_z: Quantity | None = None, Q_y: Quantity | None = None
) -> Figure:
    """As a task shows it. `origin_text` says where the coordinates count from."""
    sketch = WallSketch(section, given)
    sketch.draw_dimensions()
    sketch.draw_forces(Q_z, Q_y)
    sketch.draw_walls()
    sketch.name_nodes()
    sketch.name_thicknesses()
    return sketch.scene.figure(describe_walls(section, given), unit_caption(given))


def origin_text(section: ThinWalledSection, given: Givens) -> Inline:
    node = next((node for node, place in section.nodes.items() if place == (0, 0)), None)
    if node is not None:
        return say("origin.node", node=Math(node_tex(node)))
    return say("origin.elsewhere", node=_located(section, given, next(iter(section.nodes))))


def describe_walls(section: ThinWalledSection, given: Givens) -> Inline:
    walls = (say("wall", name=Math(member_tex(*w.ends)), t=Math(given.tex(w.t))) for w in section.walls)
    nodes = (_located(section, given, node) for node in section.nodes)
    return say("section", nodes=joined(nodes, ", "), walls=joined(walls, ", "))


def distribution_panel(
    section: ThinWalledSection, given: Givens, curves: Curves, name: str, in_unit: str
) -> Panel:
    sketch = WallSketch(section, given, 3.5)
    sketch.draw_distribution(curves, in_unit)
    sketch.draw_walls(2.0)
    return sketch.scene.panel(Math(diagram_title(name, given, in_unit)))


def _located(section: ThinWalledSection, given: Givens, node: str) -> Math:
    y, z = map(given.tex, section.nodes[node])
    return Math(rf"{node_tex(node)}\left({y};\ {z}\right)")


def _length_tex(given: Givens, length: Expr) -> str:
    return small(given.notation.bare.tex(multiplied_out(length)))
