from itertools import islice

import pytest
from sympy import And, S, cos, pi, sqrt

from lastfall.generator.mechanics.ordering import Ordering, sample_values
from lastfall.generator.mechanics.symbols import symbol

a, b, l = map(symbol, "abl")


@pytest.mark.parametrize(
    ("assume", "value", "sign"),
    [
        ([], a + b, 1),
        ([], l - a, None),
        ([], sqrt(2) * l - 3 * l / 2, -1),
        ([], pi - S(22) / 7, -1),
        ([], l * (cos(pi / 7) - cos(2 * pi / 7) + cos(3 * pi / 7) - S.Half), 0),
        ([], a * (1 + b) - a - a * b, 0),
        ([a < l], l - 2 * a, None),
        ([a < l / 2], (l - a) - a, 1),
        ([a / l < S.Half], l - 2 * a, 1),
        ([And(a < b, b < l)], a - l, -1),
        ([a + b < l], l - a, 1),
        ([a < l], a**2 / l - a, -1),
        ([a < l], sqrt(a * l) - a, 1),
        ([a < l], l**2 - a * l + b * a, 1),
        ([a < 3, l > 4], l - a - 1, 1),
        ([a < 3, l > 4], l - a - 2, None),
    ],
)
def test_sign(assume, value, sign):
    assert Ordering(assume).sign(value) == sign


def test_ranks():
    ranks = Ordering([a < l / 2]).ranks([l, l - a, a, S.Zero, l / 2])
    assert sorted(ranks, key=ranks.get) == [0, a, l / 2, l - a, l]


@pytest.mark.parametrize(
    "assume", [[a < b, b < l / 2], [a > 3, a < 3.1, a + b < l], [a * b > 5 * l**2, a < l]]
)
def test_samples_satisfy_the_assumptions(assume):
    for sample in [sample_values([a, b, l], assume), *islice(Ordering(assume).samples([a, b, l]), 20)]:
        assert min(sample[each] for each in (a, b, l)) > 0
        assert all(condition.subs(sample) for condition in assume)
