"""The force method on a cranked bar that rests on a spring and is loaded across its plane."""

from lastfall.generator.board import Board
from lastfall.generator.document import Paragraph
from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Exercise, Question
from lastfall.generator.figures.grillage import grillage_figure
from lastfall.generator.givens import Givens
from lastfall.generator.handy import require_friendly
from lastfall.generator.mechanics.grillage import GrillageSolution, solve_grillage
from lastfall.generator.mechanics.structure_residuals import residuals
from lastfall.generator.methods.grillage_forces import CrankedBar
from lastfall.generator.rounding_gain import require_four_digits_suffice
from lastfall.generator.template import template
from lastfall.generator.text import Catalogue, Math, joined
from lastfall.templates.grillages.crank_parts import DEFLECTIONS, CrankParts
from lastfall.templates.grillages.cranks import draw_crank

say = Catalogue(__file__)

_FRIENDLY_FORCE, _FRIENDLY_RESULT = 300, 10_000


@template("grillage", topic="frames", title=say("title"), modes=("numeric", "symbolic"))
def grillage(draw: Draw) -> Exercise:
    given = Givens(draw.mode)
    named = draw_crank(draw, given)
    solution = solve_grillage(named.grillage)
    draw.require(given.approx(solution.R(named.prop)) > 0, "the spring is not compressed")
    require_friendly(draw, [solution.R(named.prop)], _FRIENDLY_FORCE)
    draw.require(not _peaks_near_a_corner(given, solution), "an extremum of M crowds a corner's value")
    node = "C" if draw.level == 1 or named.prop == "D" else "D"
    sag = abs(given.approx(solution.w(node))) * 1000
    draw.require(
        not draw.numeric or 2 * DEFLECTIONS[0] < sag < 0.9 * DEFLECTIONS[1], "an unrealistic deflection"
    )

    parts, (first, second, *_) = CrankParts(named, given, solution), named.members
    moments = [parts.moment("M", first), parts.moment("T", first)]
    moments += [parts.moment("T", second)] if draw.level > 1 else []
    forces, deflection = [parts.redundant, parts.reaction()], [parts.deflection(node)]
    slope = [parts.slope(named.members[-1])] if draw.level == 3 else []
    values = [part.value for part in (*forces, *moments, *deflection, *slope)]
    draw.require(all(value != 0 for value in values), "a result is zero")
    require_friendly(draw, values, _FRIENDLY_RESULT)
    require_four_digits_suffice(draw, given, [*forces, *moments, *deflection, *slope])
    mistakes = parts.mistakes()
    draw.require(len(mistakes) >= 2, "too few typical mistakes show")

    board = Board(given)
    method = CrankedBar(board, named, boxed=[part.name for part in moments])
    method.check()
    method.find_deflection(node)
    questions = [
        Question(say("ask.deltas"), parts.deltas),
        Question(say("ask.forces"), forces),
        Question(say("ask.moments"), moments),
        Question(say("ask.spring" if node == named.prop else "ask.deflection", node=Math(node)), deflection),
    ]
    if slope:
        method.find_slope(named.members[-1])
        questions.append(Question(say("ask.slope"), slope))
    is_u_shaped = draw.level > 1 and named.vector("A", "B") == named.vector("D", "C")
    return Exercise(
        title=say("title"),
        task=joined([say("task", node=Math(named.prop)), *[say("equal_legs")] * is_u_shaped]),
        figure=grillage_figure(named, given),
        given=given,
        questions=questions,
        solution=board,
        mistakes=mistakes,
        hints=[Paragraph(say("signs"))],
        residuals=lambda: residuals(solution).values(),
    )


def _peaks_near_a_corner(given: Givens, solution: GrillageSolution) -> bool:
    shears = ([given.approx(member.at(node).Q) for node in ends] for ends, member in solution.members.items())
    return any(a * b < 0 and min(abs(a), abs(b)) < 0.123 * abs(a - b) for a, b in shears)
