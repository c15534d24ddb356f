"""A cranked bar in axonometry: as the task shows it, as a primary system, and with its diagrams."""

import cmath
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import TypeAlias

from sympy import S

from lastfall.generator.document import Figure, Panel
from lastfall.generator.drawing import Pen, Point
from lastfall.generator.figures import diagrams, supports
from lastfall.generator.figures.axonometry import ALONG_X, ALONG_Y, ALONG_Z, Axonometry, Vector, reverse
from lastfall.generator.figures.loads import line_load
from lastfall.generator.figures.scene import DOWN, FINE, THICK, UP, unit
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.mechanics.grillage import Couple, Force, LineLoad, Load
from lastfall.generator.mechanics.structure_solution import Stretch
from lastfall.generator.named_frame import member_tex, node_tex
from lastfall.generator.named_grillage import Loads, NamedGrillage
from lastfall.generator.notation.terms import Term
from lastfall.generator.text import Catalogue, Inline, Math, joined

say = Catalogue(__file__)

Curves: TypeAlias = Mapping[Ends, Sequence[Stretch]]

_PAGE_X, _PAGE_Y = 1 + 0j, cmath.rect(0.8, -2.42)
_FULL, _SMALL = (7.0, 3.0), (4.1, 3.0)
_GROWTH = (1.0, 1.3, 1.7)
_SPRING = 0.8


class GrillageSketch:
    """The bar fits into `size`, a width and a height in centimetres."""

    def __init__(self, named: NamedGrillage, given: Givens, size: tuple[float, float]) -> None:
        self.named, self.given = named, given
        nodes = named.grillage.nodes
        self.places = {node: (given.approx(x), given.approx(y), 0.0) for node, (x, y) in nodes.items()}
        self.view = Axonometry(x=_PAGE_X, y=_PAGE_Y)
        self.view.fit(self.places.values(), *size)
        self.scene = self.view.scene
        self.points = {node: self.view.point(place) for node, place in self.places.items()}

    def draw_clamp(self, half: float = 0.45) -> None:
        is_along_x = self.named.direction(self.named.members[0])[1] == 0
        self.view.clamp(self.places[self.named.nodes[0]], ALONG_X if is_along_x else ALONG_Y, half)

    def draw_bar(self, pen: Pen = THICK) -> None:
        self.view.member(*(self.places[node] for node in self.named.nodes), pen=pen)

    def draw_prop(self) -> None:
        at = self.points[self.named.prop]
        if self.named.spring is None:
            supports.pin(self.scene, at, joint=False)
        else:
            supports.spring(self.scene, at, DOWN, self._name(self.named.spring), _SPRING)

    def name_nodes(self) -> None:
        clamped, *others = self.named.nodes
        self.scene.label(node_tex(clamped), self.points[clamped] - 0.3, -1)
        for node in others:
            ways = (1 - 0.5j, -1 - 0.5j, 1, -1, -1j, 1 + 1j, -1 + 1j, 1j)
            # The bar is thick, and labels keep clear only of its centre line.
            spots = [(self.points[node] + 0.07 * DOWN * (way.imag < 0), unit(way)) for way in ways]
            self.scene.label(node_tex(node), *spots[0], otherwise=spots[1:])

    def draw_loads(self, loads: Loads, height: float = 0.5) -> None:
        spread = {node for load in loads if isinstance(load, LineLoad) for node in load.member}
        for load, size in loads.items():
            is_down = self.given.approx(size) > 0
            way, name = ALONG_Z if is_down else reverse(ALONG_Z), self._name(size if is_down else -size)
            if isinstance(load, LineLoad):
                self._draw_line_load(load.member, name, height if is_down else -height)
            elif isinstance(load, Force):
                lift = height if load.node in spread and is_down else 0.0
                self.view.force(self.places[load.node], way, name, length=0.8, standoff=0.06 + lift)
            elif isinstance(load, Couple):
                axis = (self.given.approx(load.x), self.given.approx(load.y), 0.0)
                self.view.moment(self.places[load.node], axis, name, length=0.9)

    def draw_dimensions(self) -> None:
        """Lengths along x stand in front, clear of the support, and those along y on the right."""
        for axis, side in ((0, ALONG_Y), (1, ALONG_X)):
            outermost = sorted(self.places, key=lambda node: self.places[node][1 - axis])
            levels = {round(self.places[node][axis], 9): node for node in outermost}
            nodes = [levels[level] for level in sorted(levels)]
            if len(nodes) < 2:
                continue
            edge = self.places[outermost[-1]][1 - axis]
            feet = [_moved(self.places[node], 1 - axis, edge) for node in nodes]
            out = self.view.direction(side)
            for node in self._open_towards(1 - axis):
                if (foot := _moved(self.places[node], 1 - axis, edge)) != self.places[node]:
                    ends = self.points[node], self.view.point(foot)
                    self.scene.line(*(end + 0.15 * out for end in ends), pen=FINE)
            labels = [self.given.tex(self.named.vector(*pair)[axis]) for pair in pairwise(nodes)]
            prop = self.places[self.named.prop]
            is_past_prop = prop[1 - axis] == edge and (axis == 0 or prop[1] < feet[-1][1])
            self.view.dimensions(feet, labels, side, 1.7 if is_past_prop else 1.15)

    def draw_axes(self) -> None:
        """In the upper left corner, as low as the bar and its loads allow."""
        left = min(point.real for point in self.points.values())
        line = [
            start + n / 10 * (end - start)
            for start, end in pairwise(self.points[node] for node in self.named.nodes)
            for n in range(11)
        ]
        top = max(point.imag for point in line if point.real < left + 1.5)
        pushed = [self.points[load.node] for load in self.named.loads if isinstance(load, Force)]
        top += 0.9 * any(point.real < left + 0.8 for point in pushed)
        self.view.axes(complex(left - 0.3, top + 2.0), length=0.6)

    def _open_towards(self, axis: int) -> list[str]:
        """The nodes from which no member runs on along that axis."""
        legs = [ends for ends in self.named.members if self.named.vector(*ends)[1 - axis] == 0]
        covered = [min(ends, key=lambda node: self.places[node][axis]) for ends in legs]
        return [node for node in self.places if node not in covered]

    def _draw_line_load(self, ends: Ends, name: str, height: float) -> None:
        start, end = _ends(self, ends)
        line_load(self.scene, start, end, lambda _: height)
        normal = unit(end - start) * (1j if end.real > start.real else -1j)
        spots = [(start + share * (end - start) + abs(height) * UP, normal) for share in (0.5, 0.3, 0.7)]
        self.scene.label(name, *spots[0], otherwise=spots[1:])

    def _name(self, size: Term) -> str:
        return self.given.by_name(size)


def _moved(place: Vector, axis: int, to: float) -> Vector:
    return (place[0], to, 0.0) if axis else (to, place[1], 0.0)


def grillage_figure(named: NamedGrillage, given: Givens) -> Figure:
    sketch = GrillageSketch(named, given, _FULL)
    sketch.draw_clamp()
    sketch.draw_dimensions()
    sketch.draw_loads(named.loads)
    sketch.draw_prop()
    sketch.draw_bar()
    sketch.draw_axes()
    sketch.name_nodes()
    return sketch.scene.figure(_describe(named, given))


def state_panel(named: NamedGrillage, given: Givens, loads: Loads, caption: Inline) -> Panel:
    """The bar without its further support."""
    sketch = GrillageSketch(named, given, _SMALL)
    sketch.draw_clamp(0.3)
    sketch.draw_loads(loads, 0.35)
    sketch.draw_bar(Pen(1.3))
    sketch.name_nodes()
    return sketch.scene.panel(caption)


def diagram_panel(
    named: NamedGrillage, given: Givens, curves: Curves, quantity: str, name: str, in_unit: str
) -> Panel:
    """Of M or T. Positive values hang below the bar. It grows until its labels have room."""
    for growth in _GROWTH:
        sketch = GrillageSketch(named, given, (growth * _SMALL[0], growth * _SMALL[1]))
        stretches = [
            diagrams.Stretch(*_ends(sketch, ends), getattr(stretch, quantity), S.Zero, stretch.end, DOWN)
            for ends, (stretch,) in curves.items()
        ]
        diagrams.draw_diagram(sketch.scene, given, stretches, in_unit, height=0.6)
        sketch.draw_bar(Pen(1.3))
        panel = sketch.scene.panel(Math(diagrams.diagram_title(name, given, in_unit)))
        if not panel.drawing.collisions:
            break
    return panel


def _ends(sketch: GrillageSketch, ends: Ends) -> tuple[Point, Point]:
    return sketch.points[ends[0]], sketch.points[ends[1]]


def _describe(named: NamedGrillage, given: Givens) -> Inline:
    places = (
        Math(rf"{node_tex(node)}\left({given.tex(x)};\ {given.tex(y)}\right)")
        for node, (x, y) in named.grillage.nodes.items()
    )
    clamp, prop = (Math(node_tex(node)) for node in (named.nodes[0], named.prop))
    sentences = [
        say("bar", nodes=joined(places, ", "), clamp=clamp),
        say("pin" if named.spring is None else "spring", node=prop),
        *(_describe_load(given, load, size) for load, size in named.loads.items()),
    ]
    return joined(sentences)


def _describe_load(given: Givens, load: Load, size: Term) -> Inline:
    name = Math(given.by_name(size))
    if isinstance(load, Couple):
        x, y = Math(given.tex(load.x)), Math(given.tex(load.y))
        return say("couple", name=name, node=Math(node_tex(load.node)), x=x, y=y)
    if isinstance(load, Force):
        return say("force", name=name, node=Math(node_tex(load.node)))
    return say("line_load", name=name, member=Math(member_tex(*load.member)))
