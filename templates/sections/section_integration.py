"""Triangles, trapezoids and parts of circles by direct integration, and again by Steiner's theorem."""

from sympy import pi

from lastfall.generator.board import Board
from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Exercise, Question
from lastfall.generator.figures.section import section_figure
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.section import solve_section
from lastfall.generator.methods.area_integration import integrate_area
from lastfall.generator.template import template
from lastfall.generator.text import Catalogue, joined
from lastfall.templates.sections.integration_parts import at_origin, integration_mistakes, integration_parts
from lastfall.templates.sections.parts import conventions, is_skew
from lastfall.templates.sections.parts import say as shared
from lastfall.templates.sections.plain_areas import draw_area

say = Catalogue(__file__)

_KINDS = {
    1: ("triangle",),
    2: (*["trapezoid"] * 4, "quarter-circle", "half-circle", "quarter-ring", "half-ring"),
    3: (*["trapezoid"] * 3, "quarter-circle", "quarter-ring"),
}


@template("section-integration", topic="sections", title=say("title"))
def section_integration(draw: Draw) -> Exercise:
    """Level 1 has a triangle, level 2 a trapezoid or part of a circle; level 3 adds the product moment."""
    given, with_product = Givens(draw.mode, length="cm"), draw.level == 3
    kind, shapes = draw_area(draw, given, _KINDS[draw.level])
    solution = solve_section(shapes)
    draw.require(not with_product or is_skew(given, solution, 0.15), "the product moment is next to nothing")
    centroid, moments = (["y_S", "z_S"], ["I_y", "I_yz"]) if with_product else (["z_S"], ["I_y"])
    scope = "both" if with_product else "axial"

    board = Board(given)
    integrate_area(board, shapes, with_product)
    parts = integration_parts(given, solution, centroid, moments)
    return Exercise(
        title=say("title"),
        task=joined([say(f"task.{kind}"), shared("axes")]),
        figure=section_figure(shapes, given),
        given=given,
        questions=[
            Question(say(f"ask.{scope}.centroid"), [parts[name] for name in ("A", *centroid)]),
            Question(say(f"ask.{scope}.origin"), [parts[at_origin(name)] for name in moments]),
            Question(say(f"ask.{scope}.shifted"), [parts[name] for name in moments]),
        ],
        solution=board,
        mistakes=integration_mistakes(given, shapes, parts),
        hints=conventions(given, may_round=solution.A.has(pi)),
    )
