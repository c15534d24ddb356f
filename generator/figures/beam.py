"""A beam as the task shows it, cut free, and its diagrams."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from sympy import Expr

from lastfall.generator.document import Figure
from lastfall.generator.drawing import Point
from lastfall.generator.figures import loads, supports
from lastfall.generator.figures.diagrams import Stretch, diagram_title, draw_diagram, ordinate_range
from lastfall.generator.figures.dimensions import axes, dimension_chain
from lastfall.generator.figures.scene import DOWN, LEFT, MEDIUM, RIGHT, THICK, THIN, UP, Scene
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Couple, Force, LineLoad, Support
from lastfall.generator.mechanics.beam_solver import BeamSolution
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.named_beam import NamedBeam, couple_name, force_name
from lastfall.generator.notation.terms import Negative, Term, View
from lastfall.generator.text import Catalogue, Inline, Math, joined, listed

say = Catalogue(__file__)


class BeamSketch:
    """Draws the pieces of one beam into a scene, `width` centimetres long."""

    def __init__(self, named: NamedBeam, given: Givens, width: float = 8.0) -> None:
        self.named, self.beam, self.given, self.width = named, named.beam, given, width
        self.scene = Scene()
        self.scene.line(0, width, pen=THICK)

    def point(self, x: Expr) -> Point:
        return complex(self.width * self.given.approx(x) / self.given.approx(self.beam.length))

    def outward(self, x: Expr) -> Point:
        """Away from the beam at its ends, and 0 in between."""
        return LEFT if x == 0 else RIGHT if x == self.beam.length else 0j

    def magnitude(self, size: Term) -> str:
        """An arrow's direction shows the sign."""
        unsigned = size.inner if isinstance(size, Negative) else size
        return unsigned.fragment(View(self.given.notation, values=False)).tex.replace(r"\frac", r"\tfrac")

    def draw_supports(self) -> None:
        for support in self.beam.supports:
            self._draw_support(support)
        for at in self.beam.hinges:
            supports.hinge(self.scene, self.point(at))

    def _draw_support(self, support: Support) -> None:
        scene, at, outward = self.scene, self.point(support.at), self.outward(support.at)
        if support.type in ("clamp", "guide"):
            (supports.clamp if support.type == "clamp" else supports.guide)(scene, at, outward or LEFT)
            scene.label(support.name, at + 0.26 * outward - 0.3j, outward or DOWN, outward + DOWN)
            return
        if support.type in ("pin", "roller"):
            (supports.pin if support.type == "pin" else supports.roller)(scene, at, joint=bool(outward))
        side = outward or LEFT
        scene.label(support.name, at + 0.24 * side - 0.3j, side, otherwise=[(at - 0.24 * side - 0.3j, -side)])

    def draw_loads(self) -> None:
        line_loads = [load for load in self.beam.loads if isinstance(load, LineLoad)]
        for line_load in line_loads:
            self._draw_line_load(line_load, line_loads)
        for load in self.beam.loads:
            if isinstance(load, Force):
                self._draw_force(load, line_loads)
            elif isinstance(load, Couple):
                self._draw_couple(load, line_loads)

    def _draw_line_load(self, load: LineLoad, all_loads: Sequence[LineLoad]) -> None:
        samplers = {q: Stretch(0, 1, q.q, q.start, q.end).sampler(self.given) for q in all_loads}
        peak = max(abs(sampler(share)) for sampler in samplers.values() for share in (0, 0.5, 1))
        sample = samplers[load]
        start, end = (self.point(x) + 1j * loads.STANDOFF for x in (load.start, load.end))
        loads.line_load(self.scene, start, end, lambda share: sample(share) / peak * loads.LOAD_HEIGHT)
        first, last = self.named.ordinates(load)
        tops = [foot + 1j * abs(sample(s)) / peak * loads.LOAD_HEIGHT for s, foot in ((0, start), (1, end))]
        if not load.q.has(X):
            spots = [(tops[0] + share * (end - start), UP) for share in (0.25, 0.75)]
            self.scene.label(self.magnitude(first), sum(tops) / 2, UP, otherwise=spots)
            return
        for size, top, side in zip((first, last), tops, (LEFT, RIGHT), strict=True):
            if size.value != 0:
                self.scene.label(self.magnitude(size), top, UP, UP + side, side, UP - side)

    def _is_covered(self, x: Expr, line_loads: Sequence[LineLoad]) -> bool:
        place = self.point(x).real
        return any(self.point(q.start).real - 0.3 < place < self.point(q.end).real + 0.3 for q in line_loads)

    def _draw_force(self, load: Force, line_loads: Sequence[LineLoad]) -> None:
        is_up = self.given.approx(load.value) < 0
        length = loads.FORCE_LENGTH + (0.25 if self._is_covered(load.at, line_loads) else 0)
        label = self.magnitude(self.named.size(load))
        loads.force(self.scene, self.point(load.at), UP if is_up else DOWN, label, pulls=is_up, length=length)

    def _draw_couple(self, load: Couple, line_loads: Sequence[LineLoad]) -> None:
        side = self.outward(load.at) or (DOWN if self._is_covered(load.at, line_loads) else UP)
        is_supported = any(support.at == load.at for support in self.beam.supports)
        at, label = self.point(load.at), self.magnitude(self.named.size(load))
        if is_supported and self.outward(load.at):
            side = side + 0.6 * UP
        if not self.outward(load.at):
            self.scene.line(at + 0.1j, at - 0.1j, pen=MEDIUM)
        loads.couple(self.scene, at, self.given.approx(load.value) > 0, label, side)

    def draw_reactions(self) -> None:
        for support in self.beam.supports:
            at, outward = self.point(support.at), self.outward(support.at)
            if support.has_force:
                loads.force(self.scene, at, UP, force_name(support), length=0.8)
            if support.has_couple:
                loads.couple(self.scene, at, True, couple_name(support), outward or UP)

    def draw_dimensions(self, places: Sequence[Expr], depth: float = 1.25, with_axes: bool = True) -> None:
        ordered = sorted(set(places), key=self.given.approx)
        labels = [self.given.tex(b - a).replace(r"\frac", r"\tfrac") for a, b in pairwise(ordered)]
        dimension_chain(self.scene, [self.point(x) - 1j * depth for x in ordered], labels, UP)
        if with_axes:
            axes(self.scene, -1j * (depth + 0.35), {"x": RIGHT, "z,\\,w": DOWN}, 0.6)
            self.scene.line(-1j * depth, -1j * (depth + 0.35), pen=THIN)

    def draw_marks(self, marks: Mapping[str, Expr]) -> None:
        """Named points on the beam."""
        for name, x in marks.items():
            at = self.point(x)
            self.scene.line(at + 0.1j, at - 0.1j, pen=MEDIUM)
            self.scene.label(name, at - 0.12j, DOWN, DOWN + RIGHT, DOWN + LEFT)


def beam_figure(
    named: NamedBeam, given: Givens, places: Sequence[Expr], marks: Mapping[str, Expr] | None = None
) -> Figure:
    """`places` are the points of the dimension chain."""
    sketch = BeamSketch(named, given)
    supports.dashed_fibre(sketch.scene, 0, sketch.width)
    sketch.draw_loads()
    sketch.draw_supports()
    sketch.draw_marks(marks or {})
    sketch.draw_dimensions([*places, *(marks or {}).values()])
    return sketch.scene.figure(_description(sketch, marks or {}))


def free_body_figure(
    named: NamedBeam, given: Givens, resultants: Sequence[tuple[Term, Expr]], places: Sequence[Expr]
) -> Figure:
    """The beam with its reactions, and with `resultants` (size, place) over the line loads."""
    sketch = BeamSketch(named, given, 10.0)
    sketch.draw_loads()
    sketch.draw_reactions()
    for size, x in resultants:
        top = sketch.point(x) + 1j * (loads.LOAD_HEIGHT + 0.1)
        loads.force(sketch.scene, top, DOWN, sketch.magnitude(size), length=0.8, pen=loads.RESULTANT)
    sketch.draw_dimensions([*places, *(x for _, x in resultants)], 1.95, with_axes=False)
    return sketch.scene.figure(say("free_body"))


def diagrams_figure(solution: BeamSolution, given: Givens, units: Mapping[str, str]) -> Figure:
    """One diagram under the other, for each of the quantities (N, Q, M, w) with its unit."""
    scene, width, level = Scene(), 10.0, 0.0
    scale = width / given.approx(solution.beam.length)

    def stretches(quantity: str, level: float) -> list[Stretch]:
        def point(x: Expr) -> Point:
            return complex(given.approx(x) * scale, level)

        return [
            Stretch(point(f.start), point(f.end), f.curve(quantity), f.start, f.end) for f in solution.fields
        ]

    for quantity, in_unit in units.items():
        height = 0.6 if quantity == "w" else 0.85
        lowest, highest = ordinate_range(given, stretches(quantity, 0), height)
        level += lowest
        draw_diagram(scene, given, stretches(quantity, level), in_unit, height=height, filled=quantity != "w")
        scene.line(1j * level, width + 1j * level, pen=THIN if quantity == "w" else MEDIUM)
        scene.label(diagram_title(quantity, given, in_unit), 1j * level - 0.9, LEFT)
        level -= highest + 1.25
    return scene.figure(say("diagrams", names=listed(map(Math, units))))


def _description(sketch: BeamSketch, marks: Mapping[str, Expr]) -> Inline:
    """Everything that the figure gives, in words."""
    beam, given = sketch.beam, sketch.given

    def value(of: Expr) -> Math:
        return Math(given.tex(of))

    def size(of: Term) -> Math:
        return Math(sketch.magnitude(of))

    sentences = [say("beam", length=value(beam.length))]
    sentences += [say(f"support.{s.type}", name=Math(s.name), at=value(s.at)) for s in beam.supports]
    sentences += [say("hinge", at=value(at)) for at in beam.hinges]
    for load in beam.loads:
        if isinstance(load, LineLoad):
            first, last = map(size, sketch.named.ordinates(load))
            sentences.append(
                say("line_load", start=value(load.start), end=value(load.end), first=first, last=last)
            )
        else:
            kind = "force" if isinstance(load, Force) else "couple"
            sense = "positive" if given.approx(load.value) > 0 else "negative"
            sentences.append(say(f"{kind}.{sense}", size=size(sketch.named.size(load)), at=value(load.at)))
    return joined([*sentences, *(say("mark", name=Math(name), at=value(x)) for name, x in marks.items())])
