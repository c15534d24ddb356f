from random import Random

import pytest
from sympy import Rational, cancel, factor_terms, pi, sin, sqrt

from lastfall.generator.mechanics.ordering import oriented
from lastfall.generator.mechanics.pi_fractions import in_lowest_terms
from lastfall.generator.mechanics.symbols import symbol

a, b = map(symbol, "ab")


def polynomial(random, unit):
    numbers = (Rational(random.randint(-12, 12), random.choice((1, 1, 2, 3, 4, 16))) for _ in range(3))
    powers = random.choice(([0, 1], [0, 1], [0, 1, 2], [1], [0], [1, 2], [-1, 1]))
    return sum(number * pi**power * unit for power, number in zip(powers, numbers, strict=False)) or unit


@pytest.mark.parametrize("seed", range(4))
def test_the_form_is_that_of_sympy(seed):
    random = Random(seed)
    for _ in range(10):
        unit = random.choice((a, a, Rational(1)))
        area, first, second = (polynomial(random, unit**power) for power in (2, 3, 4))
        for value in (area, first / area, second - first**2 / area, (second * area).expand() / area):
            assert in_lowest_terms(value) == oriented(factor_terms(cancel(value)), {a: Rational(1)}), value


def test_a_hidden_zero_is_found():
    assert in_lowest_terms(a * (pi + 1) ** 2 - a * pi**2 - 2 * a * pi - a) == 0


@pytest.mark.parametrize("value", [a + pi, pi * a + b, sqrt(3) * a + pi * a, sin(1) + pi, 0.5 + pi, 2**pi])
def test_other_values_are_left_alone(value):
    assert in_lowest_terms(value) is None
