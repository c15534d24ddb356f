"""A column under an eccentric load, by second-order theory."""

from lastfall.generator.board import Board
from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Exercise, Question
from lastfall.generator.figures.column import ColumnSketch, column_figure
from lastfall.generator.givens import Givens
from lastfall.generator.methods.column_maxima import Maxima
from lastfall.generator.methods.second_order import SecondOrder
from lastfall.generator.notation.functions import sqrt
from lastfall.generator.template import template
from lastfall.generator.text import Catalogue, Math, joined
from lastfall.templates.stability.eccentric_columns import draw_case, draw_column
from lastfall.templates.stability.eccentric_parts import EccentricParts

say = Catalogue(__file__)


@template("column-eccentric", topic="stability", title=say("title"))
def column_eccentric(draw: Draw) -> Exercise:
    given = Givens(draw.mode)
    case = draw_case(draw)
    named = draw_column(draw, given, case)
    asked = EccentricParts(draw, named, case)

    board = Board(given)
    method = SecondOrder(board, named)
    method.curve(boxed=not draw.numeric)
    if draw.numeric:
        method.value_at("w", asked.place, boxed=True)
    maxima = Maxima(method)
    maxima.check(maxima.largest("w"), maxima.largest("M"))
    method.plot(method.buckling_load())

    mu = Math(r"\mu = " + board.given.by_name(sqrt(named.size("P") / named.size("EI"))))
    if draw.numeric:
        first = [
            Question(say("ask.parameter", mu=mu), [asked.parameter]),
            Question(say("ask.point", at=Math(asked.deflection.name)), [asked.deflection]),
        ]
    else:
        first = [
            Question(say("ask.decimals" if method.is_evaluated else "ask.curve", mu=mu), [asked.deflection])
        ]
    sketch = ColumnSketch(named)
    return Exercise(
        title=say("title"),
        task=joined([say("task"), *sketch.support_texts(), sketch.origin_text(), say("signs")]),
        figure=column_figure(named),
        given=given,
        questions=[
            *first,
            Question(say("ask.largest"), [asked.largest_deflection, asked.largest_moment]),
            Question(
                say("ask.critical" if asked.has_closed_form else "ask.critical_by_search"), [asked.critical]
            ),
        ],
        solution=board,
        mistakes=asked.mistakes(),
        residuals=asked.residuals,
    )
