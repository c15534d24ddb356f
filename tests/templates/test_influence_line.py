from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest
from sympy import Rational, S

from lastfall.generator.assignment import Assignment
from lastfall.generator.checks.results import value_parts
from lastfall.generator.draw import Draw, first_fit
from lastfall.generator.givens import Givens
from lastfall.generator.key_parts import part_specs
from lastfall.generator.mechanics.beam import Beam, Force, LineLoad, Support
from lastfall.generator.mechanics.beam_solver import solve_beam
from lastfall.generator.mechanics.influence import Effect, influence_lines
from lastfall.generator.methods.pole_plan import Mechanism
from lastfall.generator.notation.tex_plain import plain_text
from lastfall.generator.notation.units import unit_value
from lastfall.grader.errors import LastfallError
from lastfall.grader.judge import judge_all
from lastfall.templates.influence import influence_line as module
from lastfall.templates.influence.gerber import draw_gerber
from lastfall.templates.influence.influence_line import influence_line

KN, M, KNM = map(unit_value, ("kN", "m", "kNm"))


def reference_beam(d):
    supports = [Support("A", 0, "pin"), Support("B", d, "roller"), Support("C", 7, "roller")]
    return Beam(9, 1, supports, [LineLoad(5, 7, 15), Force(9, 10)], hinges=[5])


def reference_exercise(d, level=1, **more):
    picks = {"supports": "overhang", "mirrored": "no", "l": 1, "q_0": 15, "F": 10, "force_at": 9}
    picks |= {"span_1": d, "span_2": 5 - d, "span_3": 2, "span_4": 2, "loaded": "2-3", "reaction": "B"}
    picks |= more
    return influence_line.generate("1", level, "numeric", {name: [pick] for name, pick in picks.items()})


def drawn_beam(seed, level):
    def build(draw):
        given = Givens("symbolic")
        return given, draw_gerber(draw, given)

    return first_fit("beam", str(seed), build, lambda text: Draw(text, level))[0]


@pytest.mark.parametrize("d", [S(2), S(3), S(4)])
def test_reference_lines_give_the_reactions(d):
    beam, places = reference_beam(d), [S(0), d, S(5), S(7), S(9)]
    lines = influence_lines(beam, [Effect("R", support.at) for support in beam.supports], places)
    assert [lines[1].at(x) for x in places] == [0, 1, 5 / d, 0, -5 / d]
    assert [line.evaluate(beam.loads) for line in lines] == [5 - 25 / d, 25 / d, 35]


@pytest.mark.parametrize("d", [S(2), S(3), S(4)])
def test_the_reference_problem_comes_up_and_is_solved_by_hand(d):
    exercise = reference_exercise(d)
    first, second = exercise.questions[0].parts
    by_hand = exercise.solution.results
    assert (by_hand[first.name], by_hand[second.name], by_hand["B"]) == (5 / d, -5 / d, 25 / d * KN)
    shift = exercise.parts[-1]
    assert plain_text(shift.options[shift.right].content, "en").endswith("to the right")


def test_a_shift_from_2_to_3_metres_leaves_two_thirds():
    shift = reference_exercise(2, remaining="2/3").parts[-1]
    assert plain_text(shift.options[shift.right].content, "en").split()[1:3] == ["1", "m"]


def test_worst_position_worked_out_on_paper():
    # In the middle of the span of 4 m, the line of M is 1 m. It is -0.5 m at the hinge and 0.5 m at the tip.
    picks = {"section_field": 1, "section_at": 2, "P": 20, "p": 4}
    results = reference_exercise(4, level=2, **picks).solution.results
    assert results["x_{P}"] == 5 * M
    assert results[r"\min M_{S}"] == (-20 * Rational(1, 2) - 4 * Rational(3, 4)) * KNM


@pytest.mark.parametrize(("seed", "level"), list(product(range(8), (2, 3))))
def test_the_mechanism_has_the_shape_that_a_moving_load_gives(seed, level):
    given, gerber = drawn_beam(seed, level)
    beam = gerber.named.beam
    effects = [Effect("R", support.at) for support in beam.supports if support.type != "clamp"]
    effects += [Effect("M", gerber.section), Effect("Q", gerber.section)]
    solution = solve_beam(beam)
    for effect, line in zip(effects, influence_lines(beam, effects, gerber.places), strict=True):
        mechanism = Mechanism(beam, effect, given)
        for x, side in product(gerber.places, "-+"):
            assert mechanism.ordinate(x, side).value == line.at(x, side)
        assert line.evaluate(beam.loads) == effect.of(solution)


@pytest.mark.parametrize("seed", range(4))
def test_no_position_of_the_force_is_worse_than_the_one_found(seed, monkeypatch):
    drawn = []
    monkeypatch.setattr(module, "draw_gerber", lambda *args: drawn.append(draw_gerber(*args)) or drawn[-1])
    exercise = influence_line.generate(str(seed), 1, "numeric")
    gerber, given = drawn[-1], exercise.given
    beam, force = gerber.named.beam, exercise.given.numbers[-1].value
    places = [beam.length * n / 7 for n in range(8)] + gerber.places
    moments = {x: solve_beam(replace(beam, loads=[Force(x, force)])).at("M", gerber.section) for x in places}
    worst = min(moments, key=lambda x: given.approx(moments[x]))
    assert [part.value for part in value_parts(exercise)[-2:]] == [worst, moments[worst]]


def test_a_line_drawn_to_the_wrong_scale_earns_follow_through():
    specs = part_specs(Assignment(1, reference_exercise(2), Fraction(12)), "en")
    verdicts = judge_all(specs, {"1a1": "3", "1a2": "-3", "1c1": "15 kN"}, "en")
    assert verdicts["1a1"].score == 0
    assert (verdicts["1c1"].score, verdicts["1c1"].diagnosis) == (1, "follow_through")


def test_structures_vary_and_each_has_five_different_sketches():
    drawn = [influence_line.draw_variant(str(seed), 1 + seed % 3, "numeric") for seed in range(60)]
    assert len({tuple(draw.structure) for _, draw in drawn}) >= 50
    assert len({dict(draw.structure)["supports"] for _, draw in drawn}) >= 9
    for exercise, _ in drawn[:12]:
        (question,) = exercise.sketches()
        assert len({option.content for option in question.parts[0].options}) == 5


@pytest.mark.parametrize(
    ("beam", "effect", "cause"),
    [
        (replace(reference_beam(2), hinges=[]), Effect("M", S(1)), "determinate"),
        (reference_beam(2), Effect("Q", S(2)), "between the supports"),
        (reference_beam(2), Effect("R", S(1)), "pin or a roller"),
    ],
)
def test_the_method_refuses_what_it_cannot_do(beam, effect, cause):
    with pytest.raises(LastfallError, match=cause):
        Mechanism(beam, effect, Givens("symbolic"))
