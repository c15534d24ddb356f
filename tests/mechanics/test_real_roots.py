"""Real roots against SymPy's general routines."""

from random import Random

import pytest
from sympy import Poly, Rational, roots, sqrt

from lastfall.generator.mechanics.real_roots import closed_roots, real_roots
from lastfall.generator.mechanics.symbols import X


def draw_polynomial(random, degree):
    sizes = [Rational(random.randint(-30, 30), random.randint(1, 6)) for _ in range(degree)]
    return Poly([random.choice([-3, 1, 8]), *sizes], X)


@pytest.mark.parametrize("seed", range(30))
def test_roots_lie_in_sympys_intervals(seed):
    random = Random(seed)
    polynomial = draw_polynomial(random, random.randint(1, 6)) * draw_polynomial(random, 1) ** (seed % 3)
    expected = [low for (low, _), _ in polynomial.intervals(eps=Rational(1, 10**25), fast=True)]
    found = [root.decimal for root in real_roots(polynomial)]
    assert all(abs(ours - theirs) < 1e-24 for ours, theirs in zip(found, expected, strict=True))


@pytest.mark.parametrize("seed", range(30))
def test_quadratics_are_written_as_sympy_writes_them(seed):
    quadratic = draw_polynomial(Random(seed), 2)
    assert set(closed_roots(quadratic)) == set(roots(quadratic))


def test_a_root_at_the_end_of_its_neighbours_interval():
    """Too long to be factored, so the root at 0 borders the intervals beside it."""
    polynomial = Poly(X * sum((n + sqrt(2) - sqrt(3) + sqrt(5)) * (-X) ** n for n in range(10)), X)
    expected = [root for root in polynomial.nroots(n=30) if root.is_real]
    found = [root.decimal for root in real_roots(polynomial)]
    assert len(found) > 1
    assert all(abs(ours - theirs) < 1e-24 for ours, theirs in zip(found, expected, strict=True))
