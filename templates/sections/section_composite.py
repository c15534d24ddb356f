"""Area, centroid and second moments of a composite section, by a table with Steiner's theorem."""

from sympy import pi

from lastfall.generator.board import Board
from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Exercise, Question
from lastfall.generator.figures.section import section_figure
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.section import solve_section
from lastfall.generator.methods.section_pieces import MOMENTS
from lastfall.generator.methods.steiner import CENTROID, steiner_table
from lastfall.generator.template import template
from lastfall.generator.text import Catalogue, joined
from lastfall.templates.sections.parts import conventions, is_skew, section_mistakes, section_parts
from lastfall.templates.sections.parts import say as shared
from lastfall.templates.sections.profiles import KINDS, draw_grid, draw_profile

say = Catalogue(__file__)

_SYMMETRIC_KINDS = ("T", "U", "box", "holed")


@template("section-composite", topic="sections", title=say("title"), modes=("numeric", "symbolic"))
def section_composite(draw: Draw) -> Exercise:
    """Level 1 has two parts and an axis of symmetry; levels 2 and 3 have three and four parts, and none."""
    given, symmetric = Givens(draw.mode, length="cm"), draw.level == 1
    kinds = _SYMMETRIC_KINDS if symmetric else KINDS
    profile = draw_profile(draw, draw_grid(draw, given), kinds, symmetric=symmetric, parts=draw.level + 1)
    solution = solve_section(profile.shapes)
    draw.require(symmetric or is_skew(given, solution), "the product moment is next to nothing")
    centroid = [f"{profile.symmetry}_S"] if symmetric else list(CENTROID)
    moments = MOMENTS[:2] if symmetric else MOMENTS
    asked = ["A", *centroid, *moments]

    has_circle = solution.A.has(pi)
    bore = [say("task.bore")] if has_circle and profile.kind != "holed" else []

    board = Board(given)
    pieces = steiner_table(board, profile.shapes, boxed=asked).pieces
    parts = section_parts(given, solution, pieces, asked)
    return Exercise(
        title=say("title"),
        task=joined([say(f"task.{profile.kind}"), *bore, shared("axes")]),
        figure=section_figure(profile.shapes, given),
        given=given,
        questions=[
            Question(say("ask.area"), [parts["A"]]),
            Question(
                say(f"ask.{centroid[0]}") if symmetric else shared("ask.centroid"),
                [parts[n] for n in centroid],
            ),
            Question(say("ask.axial") if symmetric else shared("ask.moments"), [parts[n] for n in moments]),
        ],
        solution=board,
        mistakes=section_mistakes(given, pieces, parts),
        hints=conventions(given, may_round=has_circle),
    )
