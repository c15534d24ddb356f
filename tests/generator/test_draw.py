import hashlib
from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lastfall import Draw, LastfallError
from lastfall.generator.assignment import share_points
from lastfall.templates.registry import load_bundled


def test_a_pick_is_the_hash_of_its_number_and_the_seed():
    draw = Draw("ws26")
    hashes = [int(hashlib.sha256(f"{n}:ws26".encode()).hexdigest(), 16) for n in (1, 2, 3)]
    assert [draw.number("n", range(1000)) for _ in hashes] == [value % 1000 for value in hashes]


def test_shuffling_puts_an_item_everywhere_equally_often():
    places = Counter(Draw(str(seed)).shuffled("abcde").index("a") for seed in range(2000))
    assert all(340 < places[place] < 460 for place in range(5))


def test_a_teacher_narrows_picks_by_name():
    picks = {Draw(str(seed), narrowed={"l": [2.0, "1.5"]}).number("l", (1, 1.5, 2, 3)) for seed in range(20)}
    assert picks == {1.5, 2}


@pytest.mark.parametrize(
    ("choices", "message"),
    [
        ({"suports": ["simple"]}, "did you mean 'supports'"),
        ({"supports": ["floating"]}, "not one of .*simple"),
    ],
)
def test_unknown_picks_and_options_are_refused(choices, message):
    with pytest.raises(LastfallError, match=message):
        load_bundled("beam-deflection").check_choices(choices, 1)


@given(st.integers(1, 400), st.sampled_from([1, 2, 10]), st.lists(st.integers(1, 4), min_size=1, max_size=25))
def test_points_add_up_and_every_part_gets_some(numerator, denominator, weights):
    shares = share_points(Fraction(numerator, denominator), tuple(weights))
    assert sum(shares) == Fraction(numerator, denominator)
    assert min(shares) > 0
