"""Upright columns: the system, its buckling mode and its load-deflection curve."""

from collections.abc import Callable

from lastfall.generator.document import Figure
from lastfall.generator.drawing import Pen, Point
from lastfall.generator.figures import supports
from lastfall.generator.figures.diagrams import diagram_title
from lastfall.generator.figures.dimensions import axes, dimension_chain
from lastfall.generator.figures.loads import force
from lastfall.generator.figures.plot import Axis, Plot
from lastfall.generator.figures.scene import DOWN, FINE, LEFT, MEDIUM, RIGHT, THICK, THIN, UP, Scene
from lastfall.generator.named_column import NamedColumn
from lastfall.generator.notation.terms import Quantity
from lastfall.generator.notation.units import unit_value
from lastfall.generator.text import Catalogue, Math, Text, joined

say = Catalogue(__file__)

HEIGHT = 3.8
_ARM = 0.85
_SLEEVE = 0.42
_SWAY = 0.55
_FIRMNESS = {"free": 0, "guide": 1, "pin": 2, "clamp": 3}


class ColumnSketch:
    """The end that takes the axial force is at the bottom, so x may run downwards.

    `braces` are further lateral supports at equal distances. `across` names the lateral axis.
    """

    def __init__(self, named: NamedColumn, braces: int = 0, across: str = "z") -> None:
        self.named, self._braces, self._across = named, braces, across
        ends = named.column.ends
        firmness = [(named.offsets[n] == 0, _FIRMNESS[end.type]) for n, end in enumerate(ends)]
        self._foot = int(firmness[1] > firmness[0])
        self._along = DOWN if self._foot else UP
        self._positive = self._along * -1j
        self._origin = HEIGHT * UP if self._foot else 0j

    def system(self, stiffness: bool = True, with_axes: bool = True) -> Scene:
        """With loads, axes and dimensions."""
        named, scene = self.named, self._supported(THICK, labelled=True)
        for end in (0, 1):
            self._load(scene, end, self._load_label())
        if stiffness:
            scene.label(named.label("EI"), HEIGHT / 2 * UP, RIGHT, LEFT)
        fields = self._braces + 1
        points = [self._reach(RIGHT) + HEIGHT * UP * n / fields for n in range(fields + 1)]
        dimension_chain(scene, points, [self._field_label(fields)] * fields, RIGHT)
        if with_axes:
            self._draw_axes(scene)
        return scene

    def deformed(self, shape: Callable[[float], float]) -> Scene:
        """`shape` is the deflection over the share of the length."""
        scene = self._supported(THIN, labelled=False)
        values = [shape(n / 32) for n in range(33)]
        scale = _SWAY / max(values, key=abs)
        points = [self._point(n / 32) + value * scale * RIGHT for n, value in enumerate(values)]
        scene.line(*points, pen=Pen(1.2, "dashed"))
        return scene

    def bent(self, shape: Callable[[float], float]) -> Scene:
        """Under the load: `shape` is w, and the levers move with their ends."""
        values = [shape(n / 32) for n in range(33)]
        scale = _SWAY / (max(map(abs, values)) or 1.0)
        points = [self._point(n / 32) + value * scale * self._positive for n, value in enumerate(values)]
        is_sprung = self.named.column.ends[self._foot].k != 0
        scene = self._supported(THIN, labelled=False, slide=0 if is_sprung else points[-self._foot].real)
        scene.line(points[0] + self._arm(0), *points, points[-1] + self._arm(1), pen=Pen(1.2))
        for end, tip in enumerate((points[0], points[-1])):
            if self._arm(end):
                force(
                    scene,
                    tip + self._arm(end),
                    UP if end == self._foot else DOWN,
                    self._load_label(),
                    length=0.7,
                )
        widest = max(range(8, 25), key=lambda n: round(abs(values[n]), 9))
        scene.label("w(x)", points[widest], self._positive * (1 if values[widest] > 0 else -1))
        self._draw_axes(scene, _SWAY)
        return scene

    def _load_label(self) -> str:
        return self.named.label("P") if "P" in self.named.sizes else "P"

    def _draw_axes(self, scene: Scene, further: float = 0.0) -> None:
        corner = self._origin - self._reach(LEFT) - further - (0.75 if self._positive == RIGHT else 0)
        axes(scene, corner, {"x": self._along, self._across: self._positive}, 0.65)

    def description(self) -> Text:
        named = self.named
        sentences = [say("column", length=Math(named.label("l"))), self.origin_text()]
        for end in (self._foot, 1 - self._foot):
            sentences.append(self._support_text(end))
            if name := named.name_at("e", end):
                side = Math(("+" if named.sides[end] > 0 else "-") + self._across)
                sentences.append(say("offset", offset=Math(named.label(name)), side=side))
        return joined([*sentences, *self._brace_texts()])

    def origin_text(self) -> Text:
        return say("origin.head" if self._foot else "origin.foot")

    def support_texts(self) -> list[Text]:
        """How the foot and the head are held, in sentences."""
        return [*(self._support_text(end) for end in (self._foot, 1 - self._foot)), *self._brace_texts()]

    def _brace_texts(self) -> list[Text]:
        return [say(f"braces.{self._braces}")] if self._braces else []

    def _support_text(self, end: int) -> Text:
        where = "foot" if end == self._foot else "head"
        springs = [
            say(f"spring.{stem}", name=Math(self.named.label(name)))
            for stem in ("k", "k_phi")
            if (name := self.named.name_at(stem, end))
        ]
        kind = self.named.column.ends[end].type
        if (where, kind) == ("head", "free") and springs:
            kind = "sprung"
        if where == "foot" and kind in ("pin", "free") and self._arm(end):
            kind += "_loaded"
        return joined([say(f"{where}.{kind}"), *springs])

    def _point(self, share: float) -> Point:
        return self._origin + share * HEIGHT * self._along

    def _field_label(self, fields: int) -> str:
        if fields == 1:
            return self.named.label("l")
        given = self.named.given
        return rf"\ell/{fields}" if given.numeric else given.tex(self.named.column.length / fields)

    def _reach(self, side: Point) -> float:
        """How far from the axis the coordinates keep on the left, and the dimension line on the right."""
        names = self.named.name_at
        has_arm = any(names("e", end) for end in (0, 1))
        if side == LEFT:
            is_sprung = bool(names("k", 0) or names("k_phi", 0))
            return 1.9 if is_sprung else 1.5 if has_arm else 0.95
        is_sprung = bool(names("k_phi", 1 - self._foot)) or (
            has_arm and any(names("k", end) for end in (0, 1))
        )
        return 2.2 if is_sprung else 1.35 if has_arm else 1.15

    def _arm(self, end: int) -> Point:
        sizes = [self.named.given.approx(offset) for offset in self.named.offsets]
        if not sizes[end]:
            return 0j
        share = max(0.55, abs(sizes[end]) / max(map(abs, sizes)))
        return _ARM * share * self.named.sides[end] * self._positive

    def _supported(self, pen: Pen, labelled: bool, slide: float = 0.0) -> Scene:
        """The support of the foot is drawn `slide` to the right."""
        scene = Scene()
        scene.line(0, HEIGHT * UP, pen=pen)
        for n in range(1, self._braces + 1):
            supports.roller(scene, self._point(n / (self._braces + 1)), LEFT, joint=False)
        for end in (0, 1):
            if arm := self._arm(end):
                scene.line(self._point(abs(end - 0.01)), self._point(end), self._point(end) + arm, pen=pen)
            self._support(scene, end, labelled, slide * (end == self._foot))
        return scene

    def _support(self, scene: Scene, index: int, labelled: bool, slide: float) -> None:
        end, at, arm = self.named.column.ends[index], self._point(index) + slide, self._arm(index)
        outward = DOWN if index == self._foot else UP
        side = RIGHT if arm.real < 0 else LEFT
        stands = outward == DOWN and not arm
        labels = {
            stem: self.named.label(name) if labelled and (name := self.named.name_at(stem, index)) else ""
            for stem in ("k", "k_phi")
        }
        if end.k != 0:
            supports.spring(scene, at + 0.3 * side * (end.type == "guide"), side)
        if end.k_phi != 0:
            beside = side if stands and end.k == 0 else (-side - outward) / 2**0.5
            supports.rotational_spring(scene, at, beside)
        for stem, where in (("k", side), ("k_phi", side if stands and end.k == 0 else -side)):
            if labels[stem]:
                scene.label(
                    labels[stem],
                    at - (0.35 if where == side else 0.85) * outward + 0.3 * where,
                    where - outward,
                )
        if stands:
            {"clamp": supports.clamp, "guide": supports.guide, "pin": supports.pin, "free": supports.roller}[
                end.type
            ](scene, at, DOWN)
        elif end.type == "pin":
            supports.roller(scene, at, side, joint=not arm)
        elif end.type == "clamp":
            _sleeve(scene, at)
        elif end.type == "guide":
            scene.lines([(at + rise * UP - 0.3, at + rise * UP + 0.3) for rise in (0, 0.12)], Pen(1.4))
            _sleeve(scene, at + 0.12 * UP, 0.12)

    def _load(self, scene: Scene, index: int, label: str) -> None:
        at, arm = self._point(index), self._arm(index)
        outward = DOWN if index == self._foot else UP
        if outward == DOWN and not arm:
            return
        end = self.named.column.ends[index]
        rise = {"clamp": _SLEEVE, "guide": _SLEEVE + 0.24}.get(end.type, 0.36 * (end.k_phi != 0 and not arm))
        force(scene, at + arm + rise * outward, -outward, label, length=0.9)
        if arm:
            inner = at - (0.5 if end.k_phi == 0 else -0.55) * outward
            side = -outward if end.k_phi == 0 else outward
            dimension_chain(
                scene, [inner, inner + arm], [self.named.label(self.named.name_at("e", index))], side
            )


def _sleeve(scene: Scene, at: Point, lift: float = 0.0) -> None:
    """A stub above `at` that slides between two walls: it cannot turn, and passes the axial force on."""
    scene.line(at, at + (lift + _SLEEVE) * UP, pen=THICK)
    for side in (LEFT, RIGHT):
        supports.hatched_ground(scene, at + (lift + _SLEEVE / 2) * UP + 0.1 * side, side, _SLEEVE / 2, MEDIUM)


def column_figure(named: NamedColumn) -> Figure:
    sketch = ColumnSketch(named)
    return sketch.system().figure(sketch.description())


def buckled_figure(named: NamedColumn, shape: Callable[[float], float]) -> Figure:
    return ColumnSketch(named).deformed(shape).figure(say("mode.description"), say("mode.caption"))


def bent_figure(named: NamedColumn, shape: Callable[[float], float]) -> Figure:
    return ColumnSketch(named).bent(shape).figure(say("bent.description"), say("bent.caption"))


def load_deflection_figure(
    named: NamedColumn, deflection: Callable[[float], float], critical: Quantity, share: float | None
) -> Figure:
    """`deflection` is the largest one in metres, over the share of the critical load. `share` is marked."""
    given = named.given
    if given.numeric:
        unit, top = given.approx(unit_value("mm")), given.approx(critical) / given.approx(unit_value("kN"))
        labels = diagram_title(r"w_{\max}", given, "mm"), diagram_title("P", given, "kN")
    else:
        offset = max(named.offsets, key=lambda each: abs(given.approx(each))).as_coeff_Mul()[1]
        unit, top = abs(given.approx(offset)), 1.0
        tex = given.tex(offset)
        labels = (
            rf"w_{{\max}}/{f'({tex})' if offset.is_Add else tex}" if offset != 1 else r"w_{\max}",
            rf"P/{critical.name}",
        )

    def point(part: float) -> Point:
        return complex(deflection(part) / unit, part * top)

    plot = Plot(Axis(labels[0], point(max(0.9, share or 0)).real), Axis(labels[1], 1.05 * top))
    plot.asymptote(top, critical.name)
    slope = point(1e-3) * 1e3
    plot.curve([0, slope], FINE)
    plot.scene.label(r"\mathrm{I}", plot.place(0.9 * slope), RIGHT, LEFT, optional=True)
    plot.curve([0, *(point(1 - 0.9**n) for n in range(1, 24)), point(max(0.92, share or 0))])
    plot.scene.label(r"\mathrm{II}", plot.place(point(0.86)), DOWN, optional=True)
    if share:
        plot.mark(point(share))
    return plot.scene.figure(say("plot.description"), say("plot.caption"))
