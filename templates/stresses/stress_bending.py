"""From a loaded beam with a composite section to its edge stresses, and the allowed load or required size."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from math import log

from sympy import Expr

from lastfall.generator.board import Board
from lastfall.generator.document import Figure
from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Exercise, Question
from lastfall.generator.figures.beam import beam_figure
from lastfall.generator.figures.section import section_figure
from lastfall.generator.givens import Givens
from lastfall.generator.handy import require_friendly
from lastfall.generator.mechanics.beam_residuals import residuals
from lastfall.generator.mechanics.section import solve_section
from lastfall.generator.mechanics.stress import SectionStress, solve_stress
from lastfall.generator.methods.edge_stress import (
    BOTTOM,
    MODULUS,
    TOP,
    find_edge_stresses,
    find_required_size,
)
from lastfall.generator.methods.normal_stress import find_allowed_load
from lastfall.generator.methods.steiner import steiner_table
from lastfall.generator.notation.terms import Quantity
from lastfall.generator.template import template
from lastfall.generator.text import Catalogue, joined
from lastfall.templates.sections.profiles import draw_profile
from lastfall.templates.stresses.bending_parts import BendingParts, Design
from lastfall.templates.stresses.limits import allowed_name, draw_limit
from lastfall.templates.stresses.loaded_beam import (
    LoadedBeam,
    draw_beam,
    find_governing_forces,
    with_normal_force,
)

say = Catalogue(__file__)

_GRIDS = (0.5, 1, 1.5, 2, 2.5, 3, 4)  # cm
_USUAL_MODULUS, _USUAL_STRESS = 50, 150e6  # in grid units, and in N/m²


@template("stress-bending", topic="stresses", title=say("title"), modes=("numeric", "symbolic"))
def stress_bending(draw: Draw) -> Exercise:
    """Level 2 adds a field and a normal force; level 3 a third part of the section, and both designs."""
    given = Givens(draw.mode)
    beam = draw_beam(draw, given)
    grid = _fitting_grid(given, beam)
    kinds = ("I",) if draw.level == 3 else ("T", "T", "U", "box")
    profile = draw_profile(draw, grid, kinds, symmetric=True, may_lie=False)
    section = solve_section(profile.shapes)
    stress = solve_stress(section, M_y=beam.M)
    peak = _require_handy(draw, given, stress)
    if draw.level > 1:
        beam = with_normal_force(draw, given, beam, peak * section.A)
        stress = solve_stress(section, beam.N, beam.M)
        _require_governing(draw, given, beam, stress)
    wanted = {2: ["load"], 3: ["load", "size"]}.get(draw.level) or [draw.choice("design", ("load", "size"))]
    height = stress.corners[-1].z - stress.corners[0].z
    design = Design(
        beam.q, Quantity("h", height, "cm") if draw.numeric else Quantity("a", grid), draw_limit(draw, given)
    )

    board = Board(given)
    N, M, magnitude = find_governing_forces(board, beam)
    side_view = beam_figure(beam.named, given, beam.places, downwards="z")
    with _in_centimetres(given):
        values = steiner_table(board, profile.shapes, ("A", "z_S", "I_y"), ("I_y",))
        found = find_edge_stresses(board, profile.shapes, values.quantities, N, M)
        if "load" in wanted:
            find_allowed_load(board, allowed_name(beam.q), beam.q, design.limit, [found[TOP], found[BOTTOM]])
        if "size" in wanted:
            find_required_size(board, design.size, found[MODULUS], magnitude, design.limit)
        parts = BendingParts(given, stress, values.pieces, design, wanted)
        end_view = section_figure(profile.shapes, given)

    def ask(key: str, *names: str) -> Question:
        return Question(say(f"ask.{key}"), [parts.by_key[name] for name in names if name in parts.by_key])

    questions = [
        ask("moment", "M"),
        ask("section", "A", "z_S", "I_y"),
        ask("modulus", "W"),
        ask("edges", TOP, BOTTOM),
        ask("fibre", "z_0"),
        ask("load", "load"),
        ask(f"size.{draw.mode}.{'with_force' if N else 'without_force'}", "size"),
    ]
    return Exercise(
        title=say("title"),
        task=joined([say("task"), *([say("first_order")] if N else [])]),
        figure=Figure(
            (*side_view.panels, *end_view.panels), joined([side_view.description, end_view.description])
        ),
        given=given,
        questions=[question for question in questions if question.parts],
        solution=board,
        mistakes=parts.mistakes(),
        residuals=lambda: residuals(beam.solution).values(),
    )


@contextmanager
def _in_centimetres(given: Givens) -> Iterator[None]:
    """The beam is measured in metres, and its section is not."""
    outer, given.notation = given.notation, replace(given.notation, length="cm")
    yield
    given.notation = outer


def _fitting_grid(given: Givens, beam: LoadedBeam) -> Expr:
    wanted = 100 * (abs(given.approx(beam.M)) / (_USUAL_MODULUS * _USUAL_STRESS)) ** (1 / 3)
    return given.grid("a", min(_GRIDS, key=lambda grid: abs(log(grid / wanted))), "cm")


def _require_handy(draw: Draw, given: Givens, bending: SectionStress) -> Expr:
    """Returns the largest bending stress."""
    weaker, peak = sorted((bending.largest.value, -bending.smallest.value), key=given.approx)
    draw.require(given.approx(weaker / peak) < 0.905, "the centroid is nearly in the middle")
    if draw.numeric:
        draw.require(61e6 < given.approx(peak) < 271e6, "the stress is unrealistic")
    require_friendly(draw, (weaker, peak), 10_000)
    return peak


def _require_governing(draw: Draw, given: Givens, beam: LoadedBeam, stress: SectionStress) -> None:
    """One edge of the section with the largest moment must govern; in symbols, whatever l/a is."""
    mean = given.approx(stress.plane.mean)
    near, far = sorted((given.approx(f.value) - mean for f in (stress.largest, stress.smallest)), key=abs)
    draw.require(draw.numeric or mean * far > 0, "the governing edge depends on l/a")
    weaker, peak = sorted(abs(mean + bending) for bending in (near, far))
    draw.require(weaker < 0.951 * peak and abs(mean) < 0.61 * abs(near), "the two edges compete")
    draw.require(
        max(abs(mean - beam.opposite * b) for b in (near, far)) < 0.951 * peak, "two sections compete"
    )
