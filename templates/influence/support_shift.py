"""Which way, and how far, must a support move to be relieved?"""

from dataclasses import replace
from typing import NamedTuple

from sympy import Expr, Rational, S

from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Mistake, Option, Question
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Beam
from lastfall.generator.mechanics.beam_solver import solve_beam
from lastfall.generator.mechanics.influence import Effect, InfluenceLine
from lastfall.generator.methods.kinematic_method import SHIFT
from lastfall.generator.methods.pole_plan import effect_name
from lastfall.generator.text import Catalogue, Math, Text

say = Catalogue(__file__)

_REMAINING = tuple(Rational(n, n + 1) for n in (2, 3, 4, 5))


class Shift(NamedTuple):
    remaining: Rational
    """The share of the force that is to be left."""
    by: Expr
    """To the right."""


def draw_shift(draw: Draw, given: Givens, beam: Beam, reaction: Effect, line: InfluenceLine) -> Shift:
    """The support goes to where the old influence line has the ordinate 1/`remaining`."""
    piece = line.pieces[line.places.index(reaction.at)]
    slope = (piece.last - piece.first) / (piece.end - piece.start)
    others = [S.Zero, beam.length, *beam.hinges, *(s.at for s in beam.supports if s.at != reaction.at)]
    # Either way must be open, or the figure would give the answer away.
    room = min(abs(given.approx(x - reaction.at)) for x in others)
    shifts = {share: (1 / share - 1) / slope for share in _REMAINING}
    remaining = draw.number(
        "remaining", [s for s, by in shifts.items() if abs(given.approx(by)) < 0.99 * room]
    )
    return Shift(remaining, shifts[remaining])


def force_after(beam: Beam, reaction: Effect, by: Expr) -> Expr:
    supports = [replace(each, at=each.at + by) if each.at == reaction.at else each for each in beam.supports]
    return Effect("R", reaction.at + by).of(solve_beam(replace(beam, supports=supports)))


def shift_question(draw: Draw, given: Givens, beam: Beam, reaction: Effect, shift: Shift) -> Question:
    def way(by: Expr) -> Text:
        is_right = given.approx(by) > 0
        return say("right" if is_right else "left", by=Math(given.tex(by if is_right else -by)))

    linear = shift.by * shift.remaining
    wrong = [
        Option(way(-shift.by), Mistake("towards_pole", say("towards_pole"))),
        Option(way(-linear), Mistake("towards_pole", say("towards_pole"))),
        Option(way(linear), Mistake("linear", say("linear"))),
        Option(say("neither"), Mistake("no_effect", say("no_effect"))),
    ]
    text = say("ask", name=Math(effect_name(beam, reaction)), share=Math(given.tex(shift.remaining)))
    return Question(text, [draw.single_choice(SHIFT, way(shift.by), wrong, weight=3)])
