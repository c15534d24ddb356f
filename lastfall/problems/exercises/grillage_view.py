"""Any grillage in axonometry. Its dimensions stand in the task's text."""

from sympy import Expr

from lastfall.generator.document import Panel
from lastfall.generator.drawing import Point
from lastfall.generator.figures import diagrams, loads, supports
from lastfall.generator.figures.axonometry import ALONG_X, ALONG_Y, Axonometry, double_arrow
from lastfall.generator.figures.labels import Box
from lastfall.generator.figures.scene import DOWN, LEFT, RIGHT, THICK, UP, unit
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.grillage import Couple, Force, Grillage, GrillageSolution, LineLoad, Load
from lastfall.generator.named_frame import node_tex
from lastfall.generator.text import Math

_WIDTH, _HEIGHT, _LOAD_HEIGHT = 5.6, 3.6, 0.5  # cm


class GrillageView:
    def __init__(self, grillage: Grillage, given: Givens) -> None:
        self._grillage, self._given, self._view = grillage, given, Axonometry()
        self._places = {n: (given.approx(x), given.approx(y), 0.0) for n, (x, y) in grillage.nodes.items()}
        self._view.fit(self._places.values(), _WIDTH, _HEIGHT)
        self._points = {node: self._view.point(place) for node, place in self._places.items()}
        self.scene = self._view.scene

    def draw_system(self) -> None:
        for support in self._grillage.supports:
            if support.type == "clamp":
                self._view.clamp(self._places[support.node], half=0.35)
            elif support.type != "spring":
                supports.pin(self.scene, self._points[support.node], joint=False)
            if support.k != 0:
                supports.spring(self.scene, self._points[support.node])
        for load in self._grillage.loads:
            self._draw_load(load)
        self._draw_members()
        box = Box.around(list(self._points.values()))
        self._view.axes(complex(box.left - 0.2, box.bottom - 1.1), length=0.6)

    def diagram(self, solution: GrillageSolution, quantity: str) -> Panel:
        stretches = []
        for ends, member in solution.members.items():
            for part in member.stretches:
                start, end = (self._along(ends, at) for at in (part.start, part.end))
                stretches.append(
                    diagrams.Stretch(start, end, getattr(part, quantity), part.start, part.end, DOWN)
                )
        diagrams.draw_diagram(self.scene, self._given, stretches, "kNm", height=0.75)
        self._draw_members()
        return self.scene.panel(Math(diagrams.diagram_title(quantity, self._given, "kNm")))

    def _draw_members(self) -> None:
        self.scene.lines(
            [(self._points[m.start], self._points[m.end]) for m in self._grillage.members], THICK
        )
        for node, at in self._points.items():
            self.scene.label(node_tex(node), at, *map(unit, (RIGHT + DOWN, LEFT + DOWN, RIGHT, LEFT, UP)))

    def _along(self, ends: tuple[str, str], distance: Expr) -> Point:
        (x, y, _), (far_x, far_y, _) = (self._places[node] for node in ends)
        share = self._given.approx(distance) / abs(complex(far_x - x, far_y - y))
        return self._points[ends[0]] + share * (self._points[ends[1]] - self._points[ends[0]])

    def _magnitude(self, value: Expr) -> str:
        return self._given.tex(value if self._given.approx(value) > 0 else -value)

    def _draw_load(self, load: Load) -> None:
        if isinstance(load, Couple):
            for size, axis in ((load.x, ALONG_X), (load.y, ALONG_Y)):
                if size != 0:
                    way = self._view.direction(axis) * (1 if self._given.approx(size) > 0 else -1)
                    double_arrow(self.scene, self._points[load.node], way, self._magnitude(size))
        elif isinstance(load, LineLoad):
            first, last = self._given.approx(load.z), self._given.approx(load.z_end)
            scale = _LOAD_HEIGHT / (max(abs(first), abs(last)) or 1)
            start, end = (self._points[node] for node in load.member)
            loads.line_load(self.scene, start, end, lambda share: scale * (first + share * (last - first)))
        elif load.z != 0:
            at = self._points[load.node] if isinstance(load, Force) else self._along(load.member, load.at)
            is_up = self._given.approx(load.z) < 0
            loads.force(self.scene, at, UP if is_up else DOWN, self._magnitude(load.z), pulls=is_up)
