"""The Koppeltafel, virtual forces, the force method and the slope-deflection method."""

from itertools import product

import pytest
from sympy import Poly, Rational, S, expand

from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.structure_solution import Stretch
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.product_integrals import member_shares, work
from lastfall.grader.errors import LastfallError

T = (X - 1) / 2
LINES = [S(3), 2 * T, 5 * (1 - T), 2 - 7 * T, 1 - 2 * T]
CURVES = [
    T * (1 - T),
    T**2,
    (1 - T) ** 2,
    T**3,
    (1 - T) ** 3,
    T - T**3,
    (1 - T) - (1 - T) ** 3,
    1 + T**2 + T**3,
]


def diagram(*pieces):
    return [Stretch(S.Zero, S.Zero, expand(curve), S.Zero, S(start), S(end)) for curve, start, end in pieces]


def shares_of(first, second):
    return member_shares(Givens("symbolic"), "AB", first, second, 4)


def test_every_entry_of_the_table_is_the_integral():
    for curve, line in product([*LINES, *CURVES], LINES):
        area = Poly(curve * line, X).integrate()
        for pair in ((curve, line), (line, curve)):
            assert work(shares_of(*(diagram((each, 1, 3)) for each in pair))) == (area(3) - area(1)) / 4


def test_diagrams_are_cut_where_either_has_a_kink():
    shares = shares_of(diagram((X, 0, 1), (2 - X, 1, 2)), diagram((X, 0, 2)))
    assert [share.integral.value for share in shares] == [Rational(1, 3), Rational(2, 3)]


def test_two_curves_are_refused():
    with pytest.raises(LastfallError, match="two curved"):
        shares_of(diagram((X**2, 0, 1)), diagram((X**2, 0, 1)))
