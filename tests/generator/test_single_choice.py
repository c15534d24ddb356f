import re
from collections import Counter
from itertools import combinations

import pytest

from lastfall import Board, Exercise, Givens, Mistake, Part, Question, Scene
from lastfall.generator.notation.tex_plain import plain_text
from lastfall.generator.notation.units import unit_value
from lastfall.generator.single_choice import as_single_choice


def asking(value, unit, mistaken=()):
    given, scene = Givens("numeric"), Scene()
    scene.line(0, 1)
    mistakes = [Mistake(f"m{n}", "hint", {"A": wrong}) for n, wrong in enumerate(mistaken)]
    question = Question("Find:", [Part("A", value * unit_value(unit), unit)])
    return Exercise("title", "task", scene.figure("line"), given, [question], Board(given), mistakes)


def options(exercise, seed):
    (part,) = as_single_choice(exercise, str(seed)).parts
    return part, [float(re.match(r"-?[\d.]+", option.content.tex)[0]) for option in part.options]


@pytest.mark.parametrize(("value", "unit"), [(12, "cm^2"), (-7, "kN"), (0, "kN")])
def test_five_options_differ_clearly_and_each_wrong_one_has_a_cause(value, unit):
    for seed in range(30):
        part, numbers = options(asking(value, unit), seed)
        assert len(numbers) == 5
        assert numbers[part.right] == value
        assert all(abs(a - b) > 0.03 * max(abs(a), abs(b)) for a, b in combinations(numbers, 2))
        assert [option.mistake is None for option in part.options] == [n == part.right for n in range(5)]


def test_typical_mistakes_are_offered_unless_their_dimension_gives_them_away():
    part, numbers = options(asking(12, "kN", [17 * unit_value("kN"), 23 * unit_value("kNm")]), 1)
    assert part.options[numbers.index(17)].mistake.code == "m0"
    assert "m1" not in {option.mistake.code for option in part.options if option.mistake}


def test_neither_the_letter_nor_the_rank_by_size_betrays_the_right_option():
    drawn = [options(asking(12, "cm^2"), seed) for seed in range(400)]
    letters = Counter(part.letter for part, _ in drawn)
    ranks = Counter(sorted(numbers).index(12) for _, numbers in drawn)
    assert len(letters) == len(ranks) == 5
    assert all(55 < count < 105 for count in (*letters.values(), *ranks.values()))


def test_a_magnitude_has_no_negative_option():
    exercise = asking(7, "kN")
    exercise.parts[0].name = r"|Q|_{\max}"
    assert min(number for seed in range(30) for number in options(exercise, seed)[1]) >= 0


def test_no_hint_names_the_factor_that_would_lead_to_the_answer():
    part, _ = options(asking(12, "kN"), 1)
    hints = [plain_text(option.mistake.hint, "en") for option in part.options if option.mistake]
    assert len(hints) == 4 and not re.search(r"\d", "".join(hints))
