"""The released mechanism of a hinged beam, with the influence line under it."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

from sympy import Expr, S

from lastfall.generator.document import Figure
from lastfall.generator.drawing import Drawing, Pen, Point
from lastfall.generator.figures import loads, supports
from lastfall.generator.figures.beam_loads import draw_loads
from lastfall.generator.figures.beam_sketch import BeamSketch
from lastfall.generator.figures.beam_words import describe
from lastfall.generator.figures.diagrams import Stretch, diagram_title, draw_diagram
from lastfall.generator.figures.scene import DASHED, DOWN, LEFT, MEDIUM, RIGHT, THICK, THIN, UP, WHITE, Scene
from lastfall.generator.figures.shape_words import described_along_x
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Beam
from lastfall.generator.mechanics.influence import Effect, InfluenceLine
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.named_beam import NamedBeam, hinge_name, in_order
from lastfall.generator.text import NUMERALS, Catalogue, Math, joined

say = Catalogue(__file__)


_WIDTH, _HEIGHT, _SKETCH_WIDTH = 11.5, 0.8, 4.4  # cm
_PLATE = Pen(1.2)


def mechanism_figure(
    beam: Beam, given: Givens, effect: Effect, line: InfluenceLine, name: str, line_name: str, in_unit: str
) -> Figure:
    """`name` is the released force's; `in_unit` is that of the ordinates."""
    kept = [each for each in beam.supports if Effect("R", each.at) != effect]
    sketch = BeamSketch(NamedBeam(replace(beam, supports=kept)), given, _WIDTH)
    # The beam at rest is only dashed here.
    sketch.scene = Scene()
    sketch.scene.line(0, _WIDTH, pen=DASHED)
    ordinates = [given.approx(value) for piece in line.pieces for value in (piece.first, piece.last)]
    scale = _HEIGHT / max(map(abs, ordinates))

    def moved(x: Expr, side: str = "") -> Point:
        return sketch.point(x) - 1j * scale * given.approx(line.at(x, side))

    scene, cuts = sketch.scene, [] if effect.kind == "R" else [effect.at]
    borders = in_order(given, [S.Zero, *beam.hinges, *cuts, beam.length])
    discs = [(moved(start, "+"), moved(end, "-")) for start, end in pairwise(borders)]
    scene.lines(discs, THICK)
    sketch.draw_supports()
    _draw_release(scene, effect, name, moved(effect.at, "-"), moved(effect.at, "+"))
    for x in beam.hinges:
        supports.hinge(scene, moved(x))
        away = DOWN if moved(x).imag < 0 else UP
        scene.label(hinge_name(beam, x), moved(x) + 0.1 * away, away, away + RIGHT, away + LEFT, -away)
    for numeral, (start, end) in zip(NUMERALS, discs, strict=False):
        spots = [(start + share * (end - start), way) for way in (UP, DOWN) for share in (0.5, 0.3, 0.7)]
        spots.sort(key=lambda spot: spot[0].imag * spot[1].imag < -1e-6)
        scene.label(rf"\mathrm{{{numeral}}}", *spots[0], otherwise=spots[1:])

    lowest = max(0.6, scale * max(ordinates) + 0.35, -moved(effect.at, "+").imag + 1.0)
    level = -lowest - 0.65 + scale * min(0, *ordinates)
    draw_diagram(scene, given, _stretches(given, line, _WIDTH, level), in_unit, height=_HEIGHT)
    scene.line(1j * level, _WIDTH + 1j * level, pen=MEDIUM)
    scene.label(diagram_title(line_name, given, in_unit), 1j * level - 0.6, LEFT)
    corners = [
        say("piece", **{key: Math(given.tex(value)) for key, value in piece._asdict().items()})
        for piece in line.pieces
    ]
    return scene.figure(joined([say("mechanism", name=Math(name)), *corners]))


def _draw_release(scene: Scene, effect: Effect, name: str, left: Point, right: Point) -> None:
    """The released forces, as they act when they are positive."""
    if effect.kind == "R":
        loads.force(scene, left, UP, name, length=0.6)
    elif effect.kind == "M":
        supports.hinge(scene, left)
        # Each acts on its own disc: anticlockwise at a right end, clockwise at a left end.
        loads.couple(scene, left, True, "", LEFT, radius=0.36)
        loads.couple(scene, left, False, "", RIGHT, radius=0.36)
        scene.label(name, left - 0.4j, DOWN, otherwise=[(left + 0.4j, UP)])
    else:
        for end, side in ((left, LEFT), (right, RIGHT)):
            scene.line(left + 0.18j + 0.04 * side, right - 0.18j + 0.04 * side, pen=_PLATE)
            tail = end + 0.22 * side + (0.65j if side == LEFT else -0.65j)
            scene.arrow(tail, end + 0.22 * side + 0.1 * (tail - end).imag * 1j)
            scene.label(name, (2 * tail + end + 0.22 * side) / 3, side, -side)


def loaded_figure(named: NamedBeam, given: Givens, marks: Mapping[str, Expr]) -> Figure:
    """The beam under one position of its loads, as wide as its influence lines."""
    sketch = BeamSketch(named, given, _WIDTH)
    draw_loads(sketch)
    sketch.draw_supports()
    sketch.draw_hinges(names=True)
    sketch.draw_marks(marks)
    return sketch.scene.figure(describe(named, given, marks))


def line_drawing(beam: Beam, given: Givens, line: InfluenceLine) -> Drawing:
    """Small, with signs and without values. Marks on the axis show the supports and hinges."""
    scene, length = Scene(), given.approx(beam.length)
    stretches = _stretches(given, line.merged(), _SKETCH_WIDTH)
    draw_diagram(scene, given, stretches, "", height=0.7, values=False)
    scene.line(0, _SKETCH_WIDTH, pen=THIN)
    for support in beam.supports:
        at = complex(_SKETCH_WIDTH * given.approx(support.at) / length)
        if support.has_couple:
            scene.line(at + 0.18j, at - 0.18j, pen=THICK)
        else:
            scene.polygon([at, at - 0.09 - 0.16j, at + 0.09 - 0.16j], WHITE)
    for x in beam.hinges:
        scene.disc(complex(_SKETCH_WIDTH * given.approx(x) / length), 0.05)
    return described_along_x(scene.finish(), given, stretches)


def _stretches(given: Givens, line: InfluenceLine, width: float, level: float = 0.0) -> list[Stretch]:
    def point(x: Expr) -> Point:
        return complex(width * given.approx(x) / given.approx(line.pieces[-1].end), level)

    return [
        Stretch(point(piece.start), point(piece.end), multiplied_out(piece.at(X)), piece.start, piece.end)
        for piece in line.pieces
    ]
