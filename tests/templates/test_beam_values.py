"""What the beam methods work out without writing it, against SymPy and the general solver."""

from fractions import Fraction
from random import Random

import pytest
from sympy import Float, Rational, S, cancel, expand, sqrt

from lastfall.generator.figures.diagrams import Stretch
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Beam, Couple, Force, LineLoad, Support
from lastfall.generator.mechanics.beam_solver import solve_beam
from lastfall.generator.mechanics.symbols import X, symbol
from lastfall.generator.methods.beam_equilibrium import LEFT_PART, RIGHT_PART, Statics, split_line_loads
from lastfall.generator.methods.double_integration import deflections_from
from lastfall.generator.named_beam import NamedBeam

l, a, q, F = map(symbol, "laqF")


def draw_beam(random):
    places = [S.Zero, *random.choice([(l, 2 * l, 4 * l), (a, a + l, a + 2 * l)])]
    start, end = sorted(random.sample(range(4), 2))
    loads = [
        LineLoad.linear(places[start], places[end], random.choice([0, 2 * q, 3 * q]), 2 * q),
        Force(random.choice(places), random.choice([F, -sqrt(3) * F, F + q * l])),
        Couple(random.choice(places), F * l),
    ]
    return Beam(places[-1], 1, [Support("A", places[1], "pin"), Support("B", places[3], "roller")], loads)


@pytest.mark.parametrize("seed", range(8))
def test_statics_agree_with_the_solver(seed):
    beam = draw_beam(Random(seed))
    solution, named, given = solve_beam(beam), NamedBeam(beam), Givens("symbolic")
    resultants = split_line_loads(named, given)
    reactions = Statics(named, given, resultants, {"A": 0, "B": 0}).solved_reactions()
    statics = Statics(named, given, resultants, reactions)
    for part in (LEFT_PART, RIGHT_PART):
        curves = (statics.shear_curves(solution.points, part), statics.moment_curves(solution.points, part))
        for field, shear, moment in zip(solution.fields, *curves, strict=True):
            assert cancel(shear - field.Q) == cancel(moment - field.M) == 0
            assert cancel(moment - statics.bending_moment(field.start, field.end, part).value) == 0


@pytest.mark.parametrize("kinds", [("pin", "roller"), ("guide", "roller"), ("roller", "guide")])
def test_deflections_agree_with_the_solver(kinds):
    supports = [Support("A", 0, kinds[0]), Support("B", 3 * l, kinds[1])]
    beam = Beam(3 * l, 1, supports, [LineLoad.linear(l, 3 * l, 0, q), Force(l, F)])
    solution = solve_beam(beam)
    curves = deflections_from(beam, solution.points, [field.M for field in solution.fields])
    assert curves == [expand(field.w) for field in solution.fields]


@pytest.mark.parametrize("share", [0, 1, Fraction(2, 7), 0.4215])
def test_a_diagrams_values(share):
    curve = q * X**3 / (6 * l) - 3 * q * l * X / 4 + q * l**2
    exact = Float(share) if isinstance(share, float) else Rational(share)
    found, expected = Stretch(0j, 1 + 0j, curve, l, 3 * l).value_at(share), curve.subs(X, l + 2 * l * exact)
    assert found.has(Float) == expected.has(Float)
    assert float(found / expected) == pytest.approx(1, abs=1e-13)
