"""Normal stress under a skew moment or force: its plane, the neutral axis, the extremes, the allowed load."""

from math import hypot

from lastfall.generator.board import Board
from lastfall.generator.document import Figure
from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Exercise, Question
from lastfall.generator.givens import Givens
from lastfall.generator.handy import largest_integer
from lastfall.generator.mechanics.stress import SectionStress, solve_stress
from lastfall.generator.methods.normal_stress import NAMES, find_allowed_load, find_stresses
from lastfall.generator.template import template
from lastfall.generator.text import Catalogue, Math, joined
from lastfall.templates.sections.parts import conventions
from lastfall.templates.stresses.bars import describe_bar, draw_bar, find_section, section_panel
from lastfall.templates.stresses.limits import allowed_name, draw_limit
from lastfall.templates.stresses.skew_loads import SkewLoad
from lastfall.templates.stresses.skew_parts import SkewParts

say = Catalogue(__file__)

_PROFILES = {1: ("rectangle",), 2: ("rectangle", "triangle"), 3: ("L", "Z")}
_ASKED = {1: ["I_y", "I_z"], 2: ["A", "I_y", "I_z"], 3: ["A", "I_y", "I_z", "I_yz"]}


@template("stress-unsymmetric", topic="stresses", title=say("title"), modes=("numeric", "symbolic"))
def stress_unsymmetric(draw: Draw) -> Exercise:
    """Level 1 bends a rectangle. Levels 2 and 3 add a normal force, on one shape and on an angle or a Z."""
    given, asked = Givens(draw.mode, force="N", length="mm"), _ASKED[draw.level]
    bar = draw_bar(draw, given, _PROFILES[draw.level])
    load = SkewLoad(draw, given, bar)
    limit = draw_limit(draw, given)
    stress = solve_stress(bar.section, *load.solved())
    _require_clear(draw, given, stress)

    board = Board(given)
    section = find_section(board, bar, asked)
    found = find_stresses(board, bar.section.parts, section, load.find_forces(board), NAMES).quantities
    find_allowed_load(
        board, allowed_name(load.size), load.size, limit, [found["sigma_max"], found["sigma_min"]]
    )

    parts = SkewParts(given, bar, stress, load, limit, asked)
    (before, after), ending = load.panels(), "with_force" if stress.N != 0 else "without_force"

    def ask(key: str, *names: str) -> Question:
        text = say(f"ask.{key}", load=Math(load.size.name))
        return Question(text, [parts.by_key[name] for name in names if name in parts.by_key])

    corners = [
        parts.corner(draw, "sigma_max", stress.largest),
        parts.corner(draw, "sigma_min", stress.smallest),
    ]
    return Exercise(
        title=say("title"),
        task=load.task(),
        figure=Figure(
            (*before, section_panel(bar, given, with_corners=True), *after),
            joined([describe_bar(bar, given), load.description()]),
        ),
        given=given,
        questions=[
            ask("section", *asked),
            ask("moments", "M_y", "M_z"),
            ask(f"plane.{ending}", "sigma_0", "c_y", "c_z"),
            ask(f"neutral.{ending}", "beta", "z_0"),
            ask("extremes", "sigma_max", "sigma_min"),
            Question(say("ask.corners"), corners),
            ask(f"allowed.{ending}", "allowed"),
        ],
        solution=board,
        mistakes=parts.mistakes(),
        hints=conventions(given, say("signs"), say("corners"), may_round=True),
    )


def _require_clear(draw: Draw, given: Givens, stress: SectionStress) -> None:
    """No answer may hang on the rounding of a table."""
    mean, per_y, per_z = map(given.approx, stress.plane)
    draw.require(min(abs(per_y), abs(per_z)) > 0.13 * hypot(per_y, per_z), "the bending is hardly skew")
    values = sorted(given.approx(corner.value) for corner in stress.corners)
    span = values[-1] - values[0]
    draw.require(min(values[-1], -values[0]) > 0.17 * span, "there is next to no tension or compression")
    draw.require(min(values[-1] - values[-2], values[1] - values[0]) > 0.031 * span, "two corners compete")
    draw.require(mean == 0 or abs(mean) > 0.0041 * span, "the normal force hardly matters")
    largest = max(
        largest_integer(value) for value in (*stress.plane, stress.largest.value, stress.smallest.value)
    )
    draw.require(draw.numeric or largest < 20_000, "clumsy fractions")
