"""Which of five diagrams shows M: the right one among typical wrong ones."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from sympy import Expr

from lastfall.generator.curve_samples import least_gap, normalised, sampler
from lastfall.generator.draw import Draw
from lastfall.generator.drawing import Drawing
from lastfall.generator.exercise import Mistake, Option, Question
from lastfall.generator.figures.frame import Size
from lastfall.generator.figures.frame_diagrams import Curves, diagram_drawing
from lastfall.generator.figures.shape_words import described
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.mechanics.structure_solution import Stretch
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.named_frame import NamedFrame, member_tex
from lastfall.generator.notation.curves import chord
from lastfall.generator.text import Catalogue

say = Catalogue(__file__)

_SIZE = Size(3.1, 2.8)
_WRONG_OPTIONS = 4
_VISIBLE = 0.3  # of the largest ordinate


def which_is_moment(draw: Draw, named: NamedFrame, given: Givens, curves: Curves) -> Question:
    def drawn(option: Curves) -> Drawing:
        drawing = diagram_drawing(named, given, option, "M", "kNm", _SIZE, values=False)
        pieces = ((member_tex(*ends), s) for ends in named.members for s in option[ends])
        return described(drawing, ((name, sampler(given, s.M, s.start, s.end)) for name, s in pieces))

    shapes, wrong = [_shape(named, given, curves)], list[Option]()
    for code, option in _wrong_diagrams(draw, named, curves):
        shape = _shape(named, given, option)
        if len(wrong) < _WRONG_OPTIONS and least_gap(shape, shapes) > _VISIBLE:
            shapes.append(shape)
            wrong.append(Option(drawn(option), Mistake(code, say(code))))
    return Question(say("ask"), [draw.single_choice("M", drawn(curves), wrong)])


def _wrong_diagrams(draw: Draw, named: NamedFrame, curves: Curves) -> Iterator[tuple[str, Curves]]:
    """Each fault also comes on the wrong side, so that the right diagram is not the most typical one."""

    def changed(moment: Callable[[Stretch], Expr], only: Ends | None = None, of: Curves = curves) -> Curves:
        return {
            ends: [replace(s, M=multiplied_out(moment(s))) if only in (None, ends) else s for s in of[ends]]
            for ends in named.members
        }

    faults = [
        ("bulge", changed(lambda s: 2 * chord(s.M, s.start, s.end) - s.M)),
        ("no_parabola", changed(lambda s: chord(s.M, s.start, s.end))),
        *(("corner", changed(lambda s: -s.M, ends)) for ends in named.members),
    ]
    yield "compression_side", changed(lambda s: -s.M)
    for code, option in [*draw.shuffled(faults), ("shear", changed(lambda s: s.Q))]:
        yield code, option
        yield code, changed(lambda s: -s.M, of=option)
    yield "normal_force", changed(lambda s: s.N)


def _shape(named: NamedFrame, given: Givens, curves: Curves) -> list[float]:
    values = [
        given.approx(s.M.xreplace({X: s.start + (s.end - s.start) * n / 2}))
        for ends in named.members
        for s in curves[ends]
        for n in range(3)
    ]
    return normalised(values)
