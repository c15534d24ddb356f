"""A lab handout: the student measures an angle, predicts how it deflects, and measures that too."""

from collections.abc import Sequence

from lastfall.generator.board import Board
from lastfall.generator.document import Figure
from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Exercise, Question
from lastfall.generator.figures.space_beam import Arrow, space_beam_panel
from lastfall.generator.figures.stress import direction_panel
from lastfall.generator.givens import Givens
from lastfall.generator.handy import require_friendly
from lastfall.generator.mechanics.section import SectionProperties, solve_section
from lastfall.generator.methods.coupled_bending import Span, find_tip_deflections
from lastfall.generator.methods.normal_stress import find_determinant, find_stresses, work
from lastfall.generator.methods.principal_axes import PRINCIPAL, find_principal_axes
from lastfall.generator.methods.section_pieces import MOMENTS
from lastfall.generator.methods.steiner import CENTROID, NAMES, steiner_table
from lastfall.generator.notation.functions import cos, sin, tan
from lastfall.generator.notation.terms import Quantity, Term, term
from lastfall.generator.notation.units import unit_value
from lastfall.generator.template import template
from lastfall.generator.text import Catalogue, Math, joined
from lastfall.templates.sections.parts import conventions
from lastfall.templates.sections.parts import say as about_sections
from lastfall.templates.stresses.bars import CLAMP
from lastfall.templates.stresses.lab_parts import LabParts, Setup
from lastfall.templates.stresses.space_loads import MODULI
from lastfall.templates.stresses.specimen import Specimen, draw_specimen

say = Catalogue(__file__)

_WEIGHTS = (2, 5, 10, 15, 20, 25, 30, 40, 50, 60, 80, 100, 150, 200)  # N


@template(
    "lab-unsymmetric-bending", topic="stresses", title=say("title"), modes=("numeric", "symbolic"), points=20
)
def lab_unsymmetric_bending(draw: Draw) -> Exercise:
    """Symbolic mode is the preparation, without readings. At level 3 the specimen is turned in its clamp."""
    given = Givens(draw.mode, force="N", length="mm")
    specimen = draw_specimen(draw, given)
    section = solve_section(specimen.shapes)
    require_friendly(draw, (getattr(section, m) for m in MOMENTS), 20_000)
    length = given.add(
        "l", draw.number("l", (500, 600, 700, 750, 800, 900, 1000)) if draw.numeric else 800, "mm"
    )
    E = given.add("E", MODULI[draw.number("material", MODULI) if draw.numeric else "steel"], "N/mm^2")
    F_y, F_z = _draw_force(draw, given, section, length, E)
    parts = LabParts(given, specimen, section, Setup(length, E, F_y.value, F_z.value))
    smaller, larger = sorted(abs(given.approx(parts.by_key[name].value)) for name in "vw")
    draw.require(smaller > 0.21 * larger, "the tip hardly leaves one plane")
    draw.require(
        not draw.numeric or (smaller > 0.51e-3 and larger < 0.021), "the dial gauges cannot show this"
    )

    def ask(key: str, *names: str) -> Question:
        return Question(say(f"ask.{key}"), [parts.by_key[name] for name in names if name in parts.by_key])

    questions = [
        ask("dimensions", *specimen.dimensions, "l"),
        ask("centroid", "A", *CENTROID),
        ask("moments", *MOMENTS),
        ask("principal", *PRINCIPAL),
        ask("neutral", "beta"),
        ask("deflections", "w", "v"),
        ask("readings", "w_read", "v_read"),
    ]
    sentences = [
        say("task.setup"),
        say("task.turned" if F_y.value != 0 else "task.upright"),
        say(f"task.{draw.mode}"),
    ]
    return Exercise(
        title=say("title"),
        task=joined(sentences),
        figure=_figure(given, specimen, section, F_y, F_z),
        given=given,
        questions=[question for question in questions if question.parts],
        solution=_solution(given, specimen, length, E, (F_y, F_z)),
        mistakes=parts.mistakes(),
        hints=conventions(given, about_sections("axes"), say("signs"), may_round=True),
        residuals=parts.solution.residuals,
    )


def _draw_force(
    draw: Draw, given: Givens, section: SectionProperties, length: Quantity, E: Quantity
) -> tuple[Term, Term]:
    """Its components along y and z."""
    if draw.numeric:
        I_y, I_z, I_yz = (given.approx(getattr(section, name)) for name in MOMENTS)
        stiffness = 3 * given.approx(E / length**3) * (I_y - I_yz**2 / I_z)
        F = given.add("F", draw.number("F", [n for n in _WEIGHTS if 1.1e-3 < n / stiffness < 15.1e-3]), "N")
    else:
        F = given.relate("F", draw.number("weights", range(2, 7)) * given.add("F_0", 10, "N"), "N")
    if draw.level < 3:
        return term(0), F
    angle = given.relate("alpha", draw.number("alpha", (30, 45, 60)) * unit_value("deg"), "deg")
    sign = 1 if draw.choice("turned_to", ("left", "right")) == "left" else -1
    return sign * F * sin(angle), F * cos(angle)


def _figure(given: Givens, specimen: Specimen, section: SectionProperties, F_y: Term, F_z: Term) -> Figure:
    arrow = Arrow("force", (0, given.approx(F_y), given.approx(F_z)), "F")
    panels = [
        space_beam_panel(section.parts, given, specimen.shear_centre, CLAMP, [arrow]),
        specimen.panel(given),
    ]
    words = [say(f"figure.{specimen.position}"), say(f"figure.sizes{len(specimen.dimensions)}")]
    if F_y.value != 0:
        panels.append(
            direction_panel(given, (F_y.value, F_z.value), "F", say("figure.direction"), from_axis="z")
        )
        words.append(say("figure.left" if given.approx(F_y) > 0 else "figure.right"))
    return Figure(tuple(panels), joined(words))


def _solution(
    given: Givens, specimen: Specimen, length: Quantity, E: Quantity, force: Sequence[Term]
) -> Board:
    board = Board(given)
    if given.numeric:
        board.step(say("nominal.title"), say("nominal.why"))
    section = steiner_table(board, specimen.shapes, NAMES).quantities
    find_principal_axes(board, section, PRINCIPAL)
    board.step(say("clamp.title"), say("clamp.why"))
    F_y, F_z = (
        work(board, n, F, "N") if force[0].value != 0 else F
        for n, F in zip(("F_y", "F_z"), force, strict=True)
    )
    moments = {"M_y": work(board, "M_y", -F_z * length, "Nm"), "M_z": work(board, "M_z", F_y * length, "Nm")}
    section["Delta"] = find_determinant(board, section)
    beta = find_stresses(board, specimen.shapes, section, moments, ["beta"]).quantities["beta"]
    v, w = find_tip_deflections(board, Span(length, E, section), F_y, F_z)
    board.say(say("check"))
    board.equation("-v/w", -v / w, tan(beta), values=True, note=Math(r"\checkmark"))
    if given.numeric:
        board.step(say("comparison.title"), say("comparison.why"))
    return board
