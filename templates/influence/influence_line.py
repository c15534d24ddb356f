"""Influence lines of a Gerber beam by the kinematic method, and their use."""

from collections.abc import Iterator

from sympy import Expr

from lastfall.generator.board import Board, Claim
from lastfall.generator.document import Paragraph
from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Exercise, Question
from lastfall.generator.figures.beam import beam_figure
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam_residuals import residuals
from lastfall.generator.mechanics.beam_solver import solve_beam
from lastfall.generator.mechanics.influence import Effect, InfluenceLine, influence_lines
from lastfall.generator.methods.kinematic_method import KinematicMethod, explain_evaluation, explain_method
from lastfall.generator.methods.pole_plan import SECTION, effect_name, line_name
from lastfall.generator.notation.terms import term
from lastfall.generator.template import template
from lastfall.generator.text import Catalogue, Math, joined, listed
from lastfall.templates.influence.gerber import draw_gerber
from lastfall.templates.influence.influence_parts import InfluenceParts, Traffic
from lastfall.templates.influence.support_shift import draw_shift, force_after, shift_question
from lastfall.templates.influence.wrong_lines import line_sketches

say = Catalogue(__file__)


@template("influence-line", topic="beams", title=say("title"), modes=("numeric", "symbolic"), points=12)
def influence_line(draw: Draw) -> Exercise:
    given = Givens(draw.mode)
    gerber = draw_gerber(draw, given)
    beam = gerber.named.beam
    reaction, moment, shear = Effect("R", gerber.released), *(Effect(k, gerber.section) for k in ("M", "Q"))
    effects = [reaction, moment, shear][: 2 if draw.level == 1 else 3]
    lines = dict(zip(effects, influence_lines(beam, effects, gerber.places), strict=True))
    shift = draw_shift(draw, given, beam, reaction, lines[reaction])
    traffic = _draw_traffic(draw, given)

    asked = InfluenceParts(draw, given, gerber, lines)
    worst = [Question(say(f"ask.worst.{min(draw.level, 2)}"), asked.worst(moment, -1, traffic, True))]
    sign = _draw_sign(draw, given, lines[shear]) if draw.level == 3 else 0
    if sign:
        worst.append(
            Question(say("ask.largest" if sign > 0 else "ask.smallest"), asked.worst(shear, sign, traffic))
        )
    mistakes = asked.mistakes()

    board = Board(given)
    explain_method(board)
    methods = {effect: KinematicMethod(board, gerber.named, effect) for effect in effects}
    for effect, method in methods.items():
        method.construct(asked.places[effect])
    explain_evaluation(board)
    for method in methods.values():
        method.evaluate()
    methods[moment].find_worst(-1, *traffic, with_place=True)
    if sign:
        methods[shear].find_worst(sign, *traffic)
    by_hand = methods[reaction].move_support(shift.remaining)
    board.claims.append(Claim(term(by_hand), "=", term(shift.by), "the shift of the support"))

    def left_over() -> Iterator[Expr]:
        """The beam is solved under its loads as well, without any influence line."""
        solution = solve_beam(beam)
        yield from residuals(solution).values()
        yield from (
            effect.of(solution) - part.value for effect, part in zip(effects, asked.effects, strict=True)
        )
        yield force_after(beam, reaction, shift.by) - shift.remaining * reaction.of(solution)

    names = {effect: Math(effect_name(beam, effect)) for effect in effects}
    constructions = [
        Question(say(f"ask.{e.kind}", name=names[e], line=Math(line_name(beam, e))), asked.ordinates[e])
        for e in effects
    ]
    return Exercise(
        title=say("title"),
        task=joined([say(f"task.hinges.{len(beam.hinges)}"), say("task.ordinates")]),
        figure=beam_figure(gerber.named, given, marks={SECTION: gerber.section}, downwards=r"z,\,\eta"),
        given=given,
        questions=[
            *constructions,
            Question(say("ask.evaluate", names=listed(names.values())), asked.effects),
            *worst,
            shift_question(draw, given, beam, reaction, shift),
        ],
        solution=board,
        mistakes=mistakes,
        hints=[Paragraph(say("signs.with_shear" if shear in lines else "signs.plain"))],
        residuals=left_over,
        sketches=line_sketches(draw, given, beam, lines),
    )


def _draw_sign(draw: Draw, given: Givens, line: InfluenceLine) -> int:
    """On a cantilever, the shear force has only one."""
    areas = [given.approx(piece.area) for piece in line.pieces]
    signs = {name: sign for name, sign in (("max", 1), ("min", -1)) if any(sign * a > 0 for a in areas)}
    return signs[draw.choice("shear", signs)]


def _draw_traffic(draw: Draw, given: Givens) -> Traffic:
    force = given.add("P", draw.number("P", (20, 25, 30, 40, 50, 60)), "kN")
    return Traffic(
        force, given.add("p", draw.number("p", (2, 3, 4, 5, 6, 8)), "kN/m") if draw.level > 1 else None
    )
