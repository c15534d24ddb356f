"""Deflection curve of a determinate beam, by integration."""

from lastfall.generator.board import Board
from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Exercise, Question
from lastfall.generator.figures.beam import beam_figure, diagrams_figure
from lastfall.generator.givens import Givens
from lastfall.generator.handy import largest_integer
from lastfall.generator.mechanics.beam import Beam
from lastfall.generator.mechanics.beam_residuals import residuals
from lastfall.generator.mechanics.beam_solver import solve_beam
from lastfall.generator.methods.beam_statics import (
    find_moments,
    find_reactions,
)
from lastfall.generator.methods.double_integration import (
    integrate_twice,
    read_off,
)
from lastfall.generator.named_beam import NamedBeam
from lastfall.generator.template import template
from lastfall.generator.text import Catalogue, Math
from lastfall.templates.beams.deflection_parts import DeflectionParts, draw_point
from lastfall.templates.beams.determinate import SPANS, draw_loads, draw_supports
from lastfall.templates.beams.loading import Loading, draw_places
from lastfall.templates.beams.stiffness import draw_stiffness

say = Catalogue(__file__)


@template("beam-deflection", topic="beams", title=say("title"))
def beam_deflection(draw: Draw) -> Exercise:
    given = Givens(draw.mode)
    grid, places = draw_places(draw, given, SPANS[draw.level])
    supports = draw_supports(draw, places)
    loading = Loading(draw, given, grid)
    draw_loads(draw, loading, places, supports)
    beam, EI = draw_stiffness(draw, given, Beam(places[-1], 1, supports, loading.loads))
    named, solution = NamedBeam(beam, loading.names), solve_beam(beam)
    draw.require(
        draw.numeric or max(largest_integer(f.w) for f in solution.fields) < 5000, "clumsy fractions"
    )
    point = draw_point(draw, given, solution)

    board = Board(given)
    statics = find_reactions(board, named, places)
    curves = integrate_twice(board, beam, places, find_moments(board, statics, places), grid)
    read_off(board, point.name, curves[point.field], EI, point.quantity, point.at, point.unit)
    board.step(say("diagrams.title"), say("diagrams.why"))
    board.show(diagrams_figure(solution, given, {"Q": "kN", "M": "kNm", "w": "mm"}))

    asked = DeflectionParts(statics, solution, point)
    has_couple = any(support.has_couple for support in supports)
    return Exercise(
        title=say("title"),
        task=say("task"),
        figure=beam_figure(named, given, places),
        given=given,
        questions=[
            Question(say("ask.reactions_with_couple" if has_couple else "ask.reactions"), asked.reactions),
            Question(say("ask.moments"), asked.moments),
            Question(say("ask.curve"), asked.curves),
            Question(say(f"ask.{point.quantity}", at=Math(f"x = {given.tex(point.at)}")), [asked.at_point]),
        ],
        solution=board,
        mistakes=asked.mistakes(),
        residuals=lambda: residuals(solution).values(),
    )
