"""A beam as the task shows it, cut free, and its diagrams."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from sympy import Add, Expr, Rational, S

from lastfall.generator.document import Figure
from lastfall.generator.drawing import LABEL_SIZE, Drawing, Point
from lastfall.generator.figures import loads, supports
from lastfall.generator.figures.beam_loads import draw_loads
from lastfall.generator.figures.beam_sketch import BeamSketch
from lastfall.generator.figures.beam_words import describe
from lastfall.generator.figures.diagrams import (
    Ordinates,
    Stretch,
    diagram_title,
    draw_diagram,
    draw_ordinates,
)
from lastfall.generator.figures.dimensions import dimension_chain
from lastfall.generator.figures.scene import DOWN, LEFT, MEDIUM, RIGHT, THIN, UP, Scene
from lastfall.generator.figures.shape_words import described_along_x
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Force
from lastfall.generator.mechanics.beam_solver import BeamSolution
from lastfall.generator.mechanics.monomials import is_monomial, minus, plus, times
from lastfall.generator.named_beam import NamedBeam, field_ends, has_axial_forces, hinge_force_names, in_order
from lastfall.generator.notation.fragments import small
from lastfall.generator.notation.tex_measure import measure
from lastfall.generator.text import Catalogue, Math, listed

say = Catalogue(__file__)

_WIDEST, _LONGEST_VALUE = 12.5, 3.4  # cm
_OVER_FORCE = 1.3  # cm above the line loads: clear of a force's arrow and its label


def beam_figure(
    named: NamedBeam,
    given: Givens,
    places: Sequence[Expr] = (),
    marks: Mapping[str, Expr] | None = None,
    downwards: str = r"z,\,w",
) -> Figure:
    """Any beam. `places` are the points of the dimension chain; by default, the ends of the fields."""
    marks = marks or {}
    chain = in_order(given, [*(places or field_ends(named.beam, given)), *marks.values()])
    sketch = BeamSketch(named, given, min(_WIDEST, max(5.4, 2.4 * (len(chain) - 1))))
    supports.dashed_fibre(sketch.scene, 0, sketch.width)
    sketch.draw_steps()
    draw_loads(sketch)
    sketch.draw_supports()
    sketch.draw_hinges(names=True)
    sketch.draw_marks(marks)
    depth = 1.3 + 0.35 * any(support.k != 0 or support.settlement != 0 for support in named.beam.supports)
    sketch.draw_dimensions(chain, depth)
    sketch.draw_axes(depth, downwards)
    return sketch.scene.figure(describe(named, given, marks))


def system_drawing(
    named: NamedBeam, given: Givens, width: float, marks: Mapping[str, Expr] | None = None
) -> Drawing:
    """Supports and loads alone."""
    sketch = BeamSketch(named, given, width)
    draw_loads(sketch)
    sketch.draw_supports(names=False)
    sketch.draw_marks(marks or {})
    return sketch.scene.finish()


def free_body_figure(
    named: NamedBeam, given: Givens, resultants: Sequence[tuple[str, Expr]], places: Sequence[Expr]
) -> Figure:
    """The beam cut at its hinges, with its reactions, and `resultants` (name, place) over the line loads."""
    scene, beam = Scene(), named.beam
    joints = in_order(given, [S.Zero, *beam.hinges, beam.length])
    gap = 3.0 if has_axial_forces(beam) else 1.4
    width = max(6.0, min(10.0, _WIDEST - gap * len(beam.hinges)))
    for index, (start, end) in enumerate(pairwise(joints)):
        low, high = (given.approx(x) / given.approx(beam.length) for x in (start, end))
        sketch = BeamSketch(named, given, width, (low, high), scene, index * gap)
        height = draw_loads(sketch)
        sketch.draw_reactions()
        for joint, outward in ((start, LEFT), (end, RIGHT)):
            if not sketch.outward(joint):
                _draw_hinge_forces(sketch, joint, outward)
        own = [(name, x) for name, x in resultants if sketch.shows(x)]
        for name, x in own:
            top = sketch.point(x) + 1j * (height + (_OVER_FORCE if _meets_force(sketch, x) else 0.1))
            loads.force(scene, top, DOWN, name, length=0.8, pen=loads.RESULTANT)
        sketch.draw_dimensions([start, *filter(sketch.shows, places), *(x for _, x in own), end], 2.0)
    return scene.figure(say("free_body_parts" if beam.hinges else "free_body"))


def _meets_force(sketch: BeamSketch, x: Expr) -> bool:
    forces = (load for load in sketch.beam.loads if isinstance(load, Force))
    return any(abs(sketch.point(force.at) - sketch.point(x)) < 0.4 for force in forces)


def _draw_hinge_forces(sketch: BeamSketch, joint: Expr, outward: Point) -> None:
    """They point as positive Q and N do."""
    vertical, horizontal = hinge_force_names(sketch.beam, joint)
    at, is_right_end = sketch.point(joint), outward == RIGHT
    loads.force(sketch.scene, at, DOWN if is_right_end else UP, vertical, pulls=is_right_end, length=0.8)
    if has_axial_forces(sketch.beam):
        loads.force(sketch.scene, at, outward, horizontal, pulls=True, length=0.6)


def cut_drawing(named: NamedBeam, given: Givens, start: Expr, end: Expr, is_left_part: bool) -> Drawing:
    """The part on one side of a cut between two places, with the internal forces at the cut."""
    beam = named.beam
    span = minus(end, start)
    cut = given.approx(plus(start, times(Rational(3 if is_left_part else 1, 4), span))) / given.approx(
        beam.length
    )
    width = min(8.0, max(4.5, 1.7 * given.approx(beam.length) / given.approx(span)))
    sketch = BeamSketch(named, given, width, (0.0, cut) if is_left_part else (cut, 1.0))
    draw_loads(sketch)
    sketch.draw_reactions()
    sketch.draw_hinges()
    scene, at, outward = sketch.scene, sketch.at_share(cut), RIGHT if is_left_part else LEFT
    along = DOWN if is_left_part else UP
    scene.arrow(at + 0.16 * outward - 0.4 * along, at + 0.16 * outward + 0.45 * along)
    scene.label("Q", at + 0.16 * outward - 0.45j, DOWN)
    loads.couple(scene, at + 0.22 * outward, is_left_part, "", outward)
    scene.label("M", at + 0.5 * outward + 0.32j, outward + UP)
    if has_axial_forces(beam):
        loads.force(scene, at, outward, "N", pulls=True, length=0.75, standoff=0.3, pen=MEDIUM)
    label = "x" if is_left_part else f"{small(given.tex(beam.length))} - x"
    dimension_chain(scene, [sketch.at_share(share) - 1.6j for share in sketch.window], [label], DOWN)
    return scene.finish()


def diagrams_figure(solution: BeamSolution, given: Givens, units: Mapping[str, str]) -> Figure:
    """One diagram under the other, for each of the quantities (N, Q, M, w) with its unit."""
    scene, width, level = Scene(), 10.0, 0.0
    for quantity, in_unit in units.items():
        height, curves = 0.6 if quantity == "w" else 0.85, [f.curve(quantity) for f in solution.fields]
        ordinates = Ordinates(given, on_axis := _stretches(given, solution.points, curves, width), height)
        lowest, highest = ordinates.reach
        level += lowest
        stretches = [replace(s, start=s.start + 1j * level, end=s.end + 1j * level) for s in on_axis]
        values = _has_short_values(given, stretches)
        draw_ordinates(scene, given, stretches, ordinates, in_unit, filled=quantity != "w", values=values)
        scene.line(1j * level, width + 1j * level, pen=THIN if quantity == "w" else MEDIUM)
        _mark_fields(scene, given, solution.points, width, level)
        scene.label(diagram_title(quantity, given, in_unit), 1j * level - 0.9, LEFT)
        level -= highest + (1.25 if given.numeric else 1.55)  # fractions are taller
    return scene.figure(say("diagrams", names=listed(map(Math, units))))


def _has_short_values(given: Givens, stretches: Sequence[Stretch]) -> bool:
    corners = () if given.numeric else (value for stretch in stretches for value in stretch.ends)
    long = (value for value in corners if not is_monomial(value) and value.has(Add))
    return all(measure(small(given.tex(value)), LABEL_SIZE).width < _LONGEST_VALUE for value in long)


def shape_drawing(given: Givens, places: Sequence[Expr], curves: Sequence[Expr]) -> Drawing:
    """A small diagram with signs and without values."""
    scene, width = Scene(), 4.4
    stretches = _stretches(given, places, curves, width)
    draw_diagram(scene, given, stretches, "", height=0.8, values=False)
    scene.line(0, width, pen=MEDIUM)
    _mark_fields(scene, given, places, width)
    return described_along_x(scene.finish(), given, stretches)


def _mark_fields(
    scene: Scene, given: Givens, places: Sequence[Expr], width: float, level: float = 0.0
) -> None:
    borders = (complex(width * given.approx(x) / given.approx(places[-1]), level) for x in places[1:-1])
    scene.lines([(border + 0.06j, border - 0.06j) for border in borders], THIN)


def _stretches(given: Givens, places: Sequence[Expr], curves: Sequence[Expr], width: float) -> list[Stretch]:
    def point(x: Expr) -> Point:
        return complex(width * given.approx(x) / given.approx(places[-1]))

    # Fields with the same curve are one stretch, whose values are written once.
    stretches = []
    for curve, run in groupby(zip(pairwise(places), curves, strict=True), key=lambda field: field[1]):
        ends = [x for field, _ in run for x in field]
        stretches.append(Stretch(point(ends[0]), point(ends[-1]), curve, ends[0], ends[-1]))
    return stretches
