"""The quick ways of factoring against SymPy's own."""

from random import Random

import pytest
from sympy import (
    Add,
    Dummy,
    Float,
    Mul,
    Rational,
    cos,
    expand,
    factor,
    factor_terms,
    fraction,
    pi,
    sin,
    sqrt,
    symbols,
    together,
)

from lastfall.generator.mechanics.factoring import (
    above_and_below,
    as_fraction,
    factored,
    gathered,
    is_mostly_negative,
    operations_in,
)

a, e, l, x = symbols("a e l x", positive=True)
SYMBOLS = [a, e, l, x, Dummy("cos")]
SEEDS = range(60)
UNUSUAL = [
    sqrt(2 * a + 2 * l) * (a + a * l),
    pi * a + pi**2,
    Float(2) * a + 4,
    cos(2 * a + 2 * l) * (2 + 2 * a),
]


def draw_formula(seed, leaves):
    """A sum of products and quotients, among which some brackets recur."""
    random = Random(seed)

    def monomial():
        number = Rational(random.choice([1, 1, -1, 2, -2, 3, 6]), random.choice([1, 1, 1, 1, 2, 3]))
        return number * Mul(*random.choices(leaves, k=random.randint(0, 2)))

    brackets = [Add(*(monomial() for _ in range(random.randint(2, 3)))) or a for _ in range(3)]

    def product():
        chosen = random.sample(brackets, random.randint(0, 2))
        return Mul(monomial(), *(bracket ** random.choice([1, 1, -1, -1, 2]) for bracket in chosen))

    return Add(*(product() for _ in range(random.randint(1, 3))))


@pytest.mark.parametrize("seed", SEEDS)
def test_gathers_as_sympy_does(seed):
    value = draw_formula(seed, [*SYMBOLS, cos(2 * l * x), sin(l * x)])
    assert gathered(value) == factor_terms(value)


@pytest.mark.parametrize("seed", SEEDS)
def test_factors_as_sympy_does(seed):
    value = draw_formula(seed, SYMBOLS)
    above, below = as_fraction(value)
    assert factored(value) == factored(above, below) == factor(value)
    assert (above, below) == tuple(map(expand, together(value).as_numer_denom()))


@pytest.mark.parametrize("seed", SEEDS)
def test_measures_a_formula_as_sympy_does(seed):
    value = draw_formula(seed, [*SYMBOLS, cos(l * (a - x)), sin(l * x), pi, sqrt(2), 1 / sqrt(a)])
    for form in (value, -value, factor_terms(value), *Add.make_args(value)):
        assert operations_in(form) == form.count_ops(), form
        assert above_and_below(form) == fraction(form), form
        assert is_mostly_negative(form) == form.could_extract_minus_sign(), form


@pytest.mark.parametrize("value", UNUSUAL)
def test_unusual_formulas_are_left_to_sympy(value):
    assert (gathered(value), factored(value)) == (factor_terms(value), factor(value))
    assert as_fraction(value / x) == (expand(together(value)), x)


HIDDEN_ZERO = a * (e + 1) - a * e - a


@pytest.mark.parametrize(
    "value",
    [
        HIDDEN_ZERO * (a + l),
        HIDDEN_ZERO * (a + l) / a,
        HIDDEN_ZERO / (a + l),
        HIDDEN_ZERO**2 + l * HIDDEN_ZERO,
        HIDDEN_ZERO * x + l,
        l / HIDDEN_ZERO,
    ],
)
def test_a_hidden_zero_is_treated_as_in_sympy(value):
    assert (gathered(value), factored(value)) == (factor_terms(value), factor(value))
    assert as_fraction(value) == tuple(map(expand, together(value).as_numer_denom()))
