"""The quick arithmetic gives the very expressions that SymPy does."""

import operator
from random import Random

import pytest
from sympy import Add, Dummy, Float, Mul, Rational, S, Symbol, cos, pi, sqrt

from lastfall.generator.mechanics.monomials import minus, negative, over, plus, raised, substituted, times
from lastfall.generator.mechanics.symbols import X, symbol

PLAIN = [X, symbol("l"), symbol("q_0"), symbol("[m]"), Symbol("a"), Dummy("C", real=True), pi]
OTHER = [sqrt(2), sqrt(symbol("l")), cos(X), Float(1.5), 1 + pi, symbol("l") - X]


def monomial(random):
    bases = random.sample(PLAIN + OTHER * (random.random() < 0.15), random.randrange(4))
    ratio = Rational(random.randint(-4, 4), random.randint(1, 4))
    return Mul(ratio, *(base ** random.choice((-2, -1, 1, 1, 2, 3)) for base in bases))


def values(seed, count):
    random = Random(seed)
    return [Add(*(monomial(random) for _ in range(random.choice((1, 1, 2, 4))))) for _ in range(count)]


@pytest.mark.parametrize(("ours", "theirs"), [(plus, Add), (times, Mul)])
def test_sums_and_products(ours, theirs):
    for seed in range(400):
        operands = values(seed, seed % 4)
        assert ours(*operands) == theirs(*operands), operands


@pytest.mark.parametrize(("ours", "theirs"), [(minus, operator.sub), (over, operator.truediv)])
def test_differences_and_quotients(ours, theirs):
    for seed in range(300):
        first, second = values(seed, 2)
        assert ours(first, second) == theirs(first, second), (first, second)
        assert ours(first, first) == theirs(first, first), first


def test_python_integers_count_as_numbers():
    for value in values(1, 50):
        assert plus(2, value, 0) == 2 + value
        assert times(-3, value) == -3 * value
        assert over(minus(1, value), 4) == (1 - value) / 4
    assert plus(2) is S(2)


def test_signs_and_powers():
    for seed, value in enumerate(values(0, 300)):
        exponent = (-2, -1, 0, 1, 3, S(2), S.Half)[seed % 7]
        assert negative(value) == -value
        assert raised(value, exponent) == value**exponent, (value, exponent)


def test_substitution():
    for seed in range(300):
        value, *others = values(seed, 3)
        symbols = dict(zip((X, symbol("[m]")), others, strict=True))
        assert substituted(value, symbols) == value.xreplace(symbols), (value, symbols)
