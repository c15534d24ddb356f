"""Principal moments and axes of a section without symmetry, turned axes, and Mohr's circle."""

from math import cos, hypot, sin

from sympy import Expr, Rational, pi

from lastfall.generator.board import Board
from lastfall.generator.document import Figure
from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Exercise, Part, Question
from lastfall.generator.figures.mohr import turned_axes
from lastfall.generator.figures.section import SectionSketch, describe_section, section_figure
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.section import (
    AreaProperties,
    SectionProperties,
    solve_section,
    with_moments,
)
from lastfall.generator.methods.principal_axes import (
    PRINCIPAL,
    find_principal_axes,
    show_mohr_circle,
    turn_axes,
)
from lastfall.generator.methods.section_pieces import MOMENTS
from lastfall.generator.methods.section_values import length_unit
from lastfall.generator.methods.steiner import CENTROID, steiner_table
from lastfall.generator.notation.decimals import significant
from lastfall.generator.notation.units import unit_value
from lastfall.generator.template import template
from lastfall.generator.text import Catalogue, joined
from lastfall.templates.sections.parts import conventions, section_mistakes, section_parts
from lastfall.templates.sections.parts import say as shared
from lastfall.templates.sections.principal_parts import ASKED_TURNED, principal_mistakes, principal_parts
from lastfall.templates.sections.profiles import draw_grid, draw_profile

say = Catalogue(__file__)

_KINDS = {
    1: ("L", "Z", "U", "T", "trapezoid"),
    2: ("L", "L", "T", "trapezoid"),
    3: ("Z", "Z", "U", "I", "L", "T"),
}
_ANGLES = (-60, -45, -30, 30, 45, 60)


@template("section-principal-axes", topic="sections", title=say("title"), modes=("numeric", "symbolic"))
def section_principal_axes(draw: Draw) -> Exercise:
    """Level 1 gives I_y, I_z and I_yz; at levels 2 and 3 they come from a section of two and three parts."""
    given, is_given = Givens(draw.mode, length="cm"), draw.level == 1
    shapes = draw_profile(draw, draw_grid(draw, given), _KINDS[draw.level], parts=draw.level).shapes
    section = solve_section(shapes)
    draw.require(draw.numeric or not section.A.has(pi), "a bore makes the principal moments unwieldy")
    solution = _as_printed(given, section) if is_given else section
    angle = draw.choice("angle", _ANGLES) * unit_value("deg")
    _require_clear_answers(draw, given, solution, angle)

    board, earlier, mistakes = Board(given), dict[str, Part](), []
    if is_given:
        found = {name: given.relate(name, getattr(solution, name), length_unit(given, 4)) for name in MOMENTS}
    else:
        found, pieces = steiner_table(board, shapes, boxed=[*CENTROID, *MOMENTS])
        earlier = section_parts(given, section, pieces, [*CENTROID, *MOMENTS])
        mistakes = section_mistakes(given, pieces, earlier)
    alpha = given.relate("alpha", angle, "deg")
    found |= find_principal_axes(board, found, boxed=PRINCIPAL)
    turn_axes(board, found, alpha, boxed=ASKED_TURNED)
    show_mohr_circle(board, found, shapes, (section.y_S, section.z_S), alpha)

    parts = principal_parts(given, solution, angle, [earlier[name] for name in MOMENTS if earlier])
    first = {"centroid": CENTROID, "moments": MOMENTS} if earlier else {}
    figure = _centred_figure(given, section) if is_given else section_figure(shapes, given)
    return Exercise(
        title=say("title"),
        task=joined([say("task.given")] if is_given else [say("task.section"), shared("axes")]),
        figure=Figure(
            (*figure.panels, turned_axes(given, angle)), joined([figure.description, say("figure")])
        ),
        given=given,
        questions=[
            *(Question(shared(f"ask.{key}"), [earlier[n] for n in names]) for key, names in first.items()),
            Question(say("ask.moments"), [parts["I_1"], parts["I_2"]]),
            Question(say("ask.angle"), [parts["phi_1"]]),
            Question(say("ask.turned"), [parts[name] for name in ASKED_TURNED]),
        ],
        solution=board,
        mistakes=[*mistakes, *principal_mistakes(given, solution, angle, parts)],
        hints=conventions(given, say("conventions"), may_round=True),
    )


def _as_printed(given: Givens, section: SectionProperties) -> AreaProperties:
    """Given numbers have three digits, and the answers are those for the rounded numbers."""
    if not given.numeric:
        return section
    unit = unit_value(length_unit(given, 4))
    numbers = (significant(given.approx(getattr(section, name) / unit), 3) for name in MOMENTS)
    return with_moments(*(Rational(str(number)) * unit for number in numbers))


def _require_clear_answers(draw: Draw, given: Givens, solution: AreaProperties, angle: Expr) -> None:
    """A small difference of rounded numbers could miss the tolerance although the working is right."""
    I_y, I_z, I_yz = (given.approx(getattr(solution, name)) for name in MOMENTS)
    mean, half_difference = (I_y + I_z) / 2, (I_y - I_z) / 2
    double = 2 * given.approx(angle)
    turned = I_yz * cos(double) - half_difference * sin(double)
    small = (I_yz / 2, half_difference, turned / 1.5, mean - hypot(half_difference, I_yz))
    draw.require(
        round(min(map(abs, small)) / mean, 9) > 0.08, "an answer is a small difference of large numbers"
    )


def _centred_figure(given: Givens, section: SectionProperties) -> Figure:
    sketch = SectionSketch(section.parts, given, 3.6)
    sketch.draw_centroid(section.y_S, section.z_S)
    return sketch.scene.figure(describe_section(section.parts, given))
