"""Results must not be small differences of large rounded ones."""

from math import sqrt

import pytest
from sympy import Float

from lastfall.generator.exercise import Answer, Part
from lastfall.generator.givens import Givens
from lastfall.generator.rounding_gain import rounding_gain
from lastfall.templates.registry import load_bundled


def test_gain_grows_through_a_quotient_and_a_difference():
    given, a, b = Givens("numeric"), Part("a", 200), Part("b", 2)
    quotient = Part("c", 100, follows=a.answer() / b.answer())
    difference = Part("d", 1, follows=101 - quotient.answer())
    assert rounding_gain(given, a) == 1
    assert rounding_gain(given, quotient) == pytest.approx(sqrt(2), rel=1e-3)
    assert rounding_gain(given, difference) == pytest.approx(100 * sqrt(2), rel=1e-3)


@pytest.mark.parametrize(("name", "level"), [("force-method", 2), ("force-method", 3), ("grillage", 1)])
def test_going_on_with_four_digits_stays_within_one_per_cent(name, level):
    for seed in range(6):
        exercise = load_bundled(name).generate(str(seed), level, "numeric")
        approx, own = exercise.given.approx, {}
        for part in exercise.parts:
            way = part.follows[0] if part.follows else part.value
            worked = approx(way.xreplace({answer: own[answer.part] for answer in way.atoms(Answer)}))
            own[part] = Float(f"{worked:.4g}")
            assert worked == pytest.approx(approx(part.value), rel=0.01), (seed, part.name)
