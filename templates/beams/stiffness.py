"""Choosing a bending stiffness with which a beam deflects as real ones do."""

from dataclasses import replace
from fractions import Fraction

from lastfall.generator.draw import Draw
from lastfall.generator.figures.diagrams import Stretch
from lastfall.generator.givens import Givens
from lastfall.generator.handy import round_up
from lastfall.generator.mechanics.beam import Beam
from lastfall.generator.mechanics.beam_solver import solve_beam
from lastfall.generator.notation.terms import Quantity


def draw_stiffness(draw: Draw, given: Givens, beam: Beam) -> tuple[Beam, Quantity]:
    """`beam` has EI = 1. The result deflects by 1/200 to 1/600 of its length."""
    number = Fraction(1)
    if draw.numeric:
        samplers = [Stretch(0, 1, f.w, f.start, f.end).sampler(given) for f in solve_beam(beam).fields]
        largest = max(abs(sample(n / 4)) for sample in samplers for n in range(5))
        allowed = given.approx(beam.length) / draw.number("length_per_deflection", (250, 300, 400))
        number = round_up(largest / allowed / 1000)
    EI = given.add("EI", number, "kNm^2")
    return replace(beam, EI=EI.value), EI
