"""The quick arithmetic gives the very expressions that SymPy does."""

import operator
from fractions import Fraction
from random import Random

import pytest
from sympy import Add, Dummy, Float, Mul, Rational, S, Symbol, cos, expand, factor, pi, sin, sqrt

from lastfall.generator.givens import Givens
from lastfall.generator.mechanics import canonical
from lastfall.generator.mechanics.exact import expanded, is_zero
from lastfall.generator.mechanics.monomials import (
    crossed,
    decimal,
    free_symbols,
    is_positive,
    linear_parts,
    magnitude,
    minus,
    multiplied_out,
    negative,
    number_and_rest,
    over,
    plus,
    raised,
    ratio,
    replaced,
    scaled,
    substituted,
    times,
)
from lastfall.generator.mechanics.symbols import X, symbol
from lastfall.generator.notation.algebra import with_value
from lastfall.generator.notation.approx import Point, approx
from lastfall.generator.notation.curves import coefficients, derivative, integral

PLAIN = [X, symbol("l"), symbol("q_0"), symbol("[m]"), Symbol("a"), Dummy("C", real=True), pi]
OTHER = [sqrt(2), sqrt(6), sqrt(symbol("l")), cos(X), sin(2 * X), abs(X), Float(1.7), 1 + pi, symbol("l") - X]


def monomial(random):
    bases = random.sample(PLAIN + OTHER * (random.random() < 0.3), random.randrange(4))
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


def test_replacing_calls():
    parts = {cos(X): symbol("c"), sin(2 * X): 1 - X, symbol("l"): 2 * X}
    for value in values(5, 300):
        assert replaced(value, parts) == value.xreplace(parts), value


def test_signs_and_magnitudes():
    for value in values(6, 200):
        assert is_positive(value) == bool(value.is_positive), value
        assert magnitude(value) == abs(value), value


def test_magnitudes_as_factors():
    for first, second in zip(values(7, 100), values(8, 100), strict=True):
        ours, theirs = first * abs(X - 1), second * abs(X)
        assert plus(ours, theirs, ours) == Add(ours, theirs, ours)
        assert times(ours, theirs, theirs) == Mul(ours, theirs, theirs)
        assert raised(theirs, 2) == theirs**2


def test_decimals_round_as_in_sympy():
    random = Random(0)
    for _ in range(300):
        numbers = [
            random.choice((Float(random.random()), Rational(random.randint(-9, 9), 7))) for _ in range(4)
        ]
        operands = [number * random.choice((1, X, X, X + pi)) for number in numbers]
        assert plus(*operands) == Add(*operands), operands
        assert times(*operands) == Mul(*operands), operands
        assert minus(operands[0], operands[0]) is S.Zero


def test_a_number_before_a_factored_sum_stays_there():
    value = factor(2 * X + 2 * pi)
    assert times(3, value) == 3 * value
    assert negative(value) == -value
    assert plus(value, X) == value + X


def test_term_by_term():
    for seed in range(300):
        first, second = values(seed, 2)
        ours, theirs = Add.make_args(first), Add.make_args(second)
        assert scaled(first, second) == Add(*(a * second for a in ours))
        assert crossed(first, second) == Add(*(a * b for a in ours for b in theirs))
        assert free_symbols(first) == first.free_symbols


def test_multiplying_out():
    plain = [value for value in values(2, 200) if not any(value.has(each, Float) for each in OTHER)]
    for a, b, c in zip(plain[::3], plain[1::3], plain[2::3], strict=False):
        assert multiplied_out(a * b**2 + c) == expand(a * b**2 + c)


def test_like_terms_merge_after_the_caches_have_dropped_them():
    before = times(3, X, pi)
    for cached in (canonical.multiplied, canonical.monomial, canonical._shared):
        cached.cache_clear()
    assert plus(before, times(4, pi, X)) == 7 * pi * X


def polynomials(seed, count):
    """Multiplied out, with no negative power of x."""
    random = Random(seed)

    def summand():
        powers = (base ** random.randint(0, 2) for base in random.sample([*PLAIN, sqrt(2), cos(PLAIN[1])], 3))
        return Mul(Rational(random.randint(-4, 4), random.randint(1, 4)), *powers)

    return [Add(*(summand() for _ in range(random.randint(1, 4)))) for _ in range(count)]


def test_calculus():
    for value in polynomials(0, 60):
        assert derivative(value) == value.diff(X)
        assert integral(value).diff(X) == value
        assert integral(value).subs(X, 0) == 0
        assert expand(Add(*(c * X**n for n, c in coefficients(value).items()))) == value


def test_a_coefficient_keeps_its_bracket():
    bracket = 1 + sqrt(2)
    assert coefficients(Mul(-2, bracket, X))[1].args == (-2, bracket)


def test_one_unknown():
    unknown = Dummy("C")
    for seed in range(40):
        a, b, c = polynomials(seed, 3)
        linear = expand(a * unknown + b)
        assert linear_parts(linear, unknown) == (a, b)
        assert with_value(linear, unknown, c) == expand(a * c + b)
    assert with_value(unknown**2 + X, unknown, X + 1) == X**2 + 3 * X + 1


def test_shortcuts_of_the_solvers():
    for seed in range(40):
        a, b, c = polynomials(seed, 3)
        assert expanded(a * b + c) == expand(a * b + c)
        assert is_zero(a * b - expand(a * b))
        assert is_zero(a) == (a == 0)


def test_floating_point_values():
    numbers = {each: 0.3 + n / 7 for n, each in enumerate(PLAIN[:-1])}
    point = Point(numbers.__getitem__)
    for value in values(3, 100):
        assert point.approx(value) == pytest.approx(float(value.subs(numbers)))
        assert approx(value, numbers.get) == pytest.approx(float(value.subs(numbers)))
    for value in (each for each in polynomials(3, 30) if not each.has(cos)):
        magnitudes = sum(abs(float(summand.subs(numbers))) for summand in Add.make_args(value))
        assert point.scale(value) == pytest.approx(magnitudes)
    assert point.scale(X * (X - pi)) == pytest.approx(0.3 * (0.3 + float(pi)))


def test_the_number_of_a_product():
    for value in (each for each in values(4, 100) if each.free_symbols):
        assert number_and_rest(value) == value.as_independent(*value.free_symbols, as_Add=False)
    assert number_and_rest(1 + pi) == (1 + pi, 1)
    assert number_and_rest(3 * pi / 4) == (3 * pi / 4, 1)


def test_numbers_are_sympys_own():
    random = Random(0)
    for _ in range(100):
        number, fraction = random.uniform(-9, 9), Fraction(random.randint(-9, 9), random.randint(1, 9))
        assert (decimal(number), ratio(fraction)) == (Float(number), Rational(fraction))


def test_givens_follow_a_changed_sample():
    given = Givens("symbolic")
    length = given.add("l", 2, "m").value
    assert given.approx(3 * length) == 6
    given.samples[length] = 5.0
    assert given.approx(3 * length) == 15
