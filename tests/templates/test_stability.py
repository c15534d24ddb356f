"""The column templates and their hand methods."""

import math
from fractions import Fraction

import pytest
from sympy import Rational, cos, pi, simplify

from lastfall.generator.assignment import Assignment
from lastfall.generator.board import Board
from lastfall.generator.checks.agreement import check_agreement
from lastfall.generator.checks.pages import poor_print
from lastfall.generator.document import Figure
from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Exercise, Part, Question
from lastfall.generator.figures.column import column_figure
from lastfall.generator.figures.plot import round_ticks
from lastfall.generator.givens import Givens
from lastfall.generator.key_parts import part_specs
from lastfall.generator.mechanics.column import Column, End
from lastfall.generator.mechanics.column_solver import MU, solve_column
from lastfall.generator.mechanics.symbols import X, symbol
from lastfall.generator.methods.buckling_determinant import CRITICAL_LOAD, find_buckling_load
from lastfall.generator.methods.column_maxima import LARGEST, Maxima
from lastfall.generator.methods.second_order import SecondOrder, keep_below, value_name
from lastfall.generator.named_column import NamedColumn
from lastfall.grader.judge import judge, judge_all
from lastfall.templates.registry import load_bundled
from lastfall.templates.stability.eccentric_columns import draw_case, draw_column

l, EI, P, e = map(symbol, ("l", "EI", "P", "e"))
CANTILEVER = {"ends": ["clamp-free"], "side": ["+z"]}
PLAIN = {"length_factor": [1], "stiffness_factor": [1], "offset_factor": [1]}
TWIST, SWAY = End("pin", k_phi=300), End("free", k=5)
ENDS = [
    ("clamp", "free"),
    ("pin", "pin"),
    ("pin", "clamp"),
    ("guide", "pin"),
    (TWIST, "free"),
    (TWIST, TWIST),
    ("pin", SWAY),
    (SWAY, "clamp"),
    (End("free", k=20, k_phi=100), End("free", k=5, k_phi=300)),
]


def specs(exercise):
    return part_specs(Assignment(1, exercise, Fraction(10)), "en")


def checked(board, named, parts):
    """Every printed equation holds, the results are the parts' values, and all of it can be printed."""
    exercise = Exercise("", "", column_figure(named), board.given, [Question("", parts)], board)
    check_agreement(exercise)
    assert list(poor_print(exercise)) == []


def test_reference_cantilever_in_symbols():
    given = Givens("symbolic")
    *_, load = (given.add(name, 1) for name in ("l", "EI", "e", "P"))
    keep_below(given, load, pi**2 * EI / (4 * l**2))
    board = Board(given)
    method = SecondOrder(board, NamedColumn(given, Column(l, EI, ("clamp", "free"), P, e)))
    method.curve()
    assert simplify(board.results["w(x)"] - e * (1 - cos(MU * X)) / cos(MU * l)) == 0
    assert method.value_at("M", 0 * l).value == -P * e / cos(MU * l)
    assert method.buckling_load().load.value == pi**2 * EI / (4 * l**2)


@pytest.mark.parametrize(("load", "tip"), [(10, 0.425408), (20, 2.706285), (Rational(49, 2), 89.61097)])
def test_reference_cantilever_in_numbers(load, tip):
    given = Givens("symbolic")
    column = Column(10, 1000, ("clamp", "free"), load, Rational(1, 2))
    method = SecondOrder(Board(given), NamedColumn(given, column))
    assert float(Maxima(method).largest("w").value) == pytest.approx(tip, rel=2e-6)
    assert float(method.buckling_load().load.value) == pytest.approx(24.67401)


@pytest.mark.parametrize(
    ("ends", "angle"),
    [
        (("clamp", "free"), math.pi / 2),
        (("pin", "pin"), math.pi),
        (("clamp", "pin"), 4.493409),
        (("clamp", "clamp"), math.tau),
        (("guide", "clamp"), math.pi),
        ((End("pin", k_phi=100), "free"), 0.860334),  # x tan x = 1
        (("pin", End("free", k=4)), 2),  # it tilts at P = k l
        (("pin", End("free", k=40)), math.pi),
    ],
)
def test_determinant_gives_the_known_roots(ends, angle):
    given = Givens("symbolic")
    board, named = Board(given), NamedColumn(given, Column(10, 1000, ends))
    found = find_buckling_load(board, named)
    assert float(found.angle.value) == pytest.approx(angle, rel=1e-6)
    checked(board, named, [Part(CRITICAL_LOAD, solve_column(named.column).P_cr)])


@pytest.mark.parametrize("ends", ENDS)
def test_second_order_method_takes_any_column(ends):
    load = Rational(round(0.7 * float(solve_column(Column(10, 1000, ends)).P_cr)))
    column = Column(10, 1000, ends, load, (Rational(1, 5), Rational(-1, 10)))
    given, solution = Givens("symbolic"), solve_column(column)
    board, named = Board(given), NamedColumn(given, column)
    method = SecondOrder(board, named)
    method.curve("w")
    method.curve("M")
    parts = [Part("w(x)", solution.w), Part("M(x)", solution.M), Part(CRITICAL_LOAD, solution.P_cr)]
    for quantity in ("phi", "Q"):
        method.value_at(quantity, Rational(3), boxed=True)
        parts.append(Part(value_name(named, quantity, Rational(3)), solution.at(quantity, 3)))
    maxima = Maxima(method)
    maxima.check(maxima.largest("w"), maxima.largest("M"))
    parts += [Part(name, abs(solution.extreme(quantity).value.evalf())) for quantity, name in LARGEST.items()]
    method.plot(method.buckling_load())
    checked(board, named, parts)


@pytest.mark.parametrize(("offsets", "plots"), [((1, 1), 1), ((1, -1), 0), ((0, 0), 0)])
def test_asymptote_is_drawn_only_where_the_offsets_excite_the_mode(offsets, plots):
    given = Givens("symbolic")
    board = Board(given)
    method = SecondOrder(board, NamedColumn(given, Column(10, 1000, ("pin", "pin"), 50, offsets)))
    method.plot(method.buckling_load())
    assert sum(isinstance(block, Figure) for step in board.steps for block in step.blocks) == plots


def test_students_may_write_the_cantilever_in_their_own_way():
    key = specs(load_bundled("column-eccentric").generate("1", 1, "symbolic", CANTILEVER | PLAIN))
    right = {
        "1a": "e(1-cos(mu x))/cos(mu l)",
        "1b1": "e*(1/cos(l*sqrt(P/EI)) - 1)",
        "1b2": "P e/cos(μ l)",
        "1c": "2,47 EI/l^2",
    }
    assert {verdict.verdict for verdict in judge_all(key, right, "en").values()} == {"correct"}
    assert judge(key["1a"], "P e x^2/(2 EI)", "en").diagnosis == "first_order"
    assert judge(key["1c"], "pi^2 EI/l^2", "en").diagnosis == "buckling_length"
    followed = judge_all(key, {"1b1": "e/cos(mu l)", "1b2": "P e (1 + 1/cos(mu l))"}, "en")
    assert followed["1b2"].diagnosis == "follow_through"


def test_rounded_curve_is_right():
    choices = {"ends": ["pin-pin"], "side": ["+z"], "offset_ratio": ["0-1"], "load_factor": [5]} | PLAIN
    key = specs(load_bundled("column-eccentric").generate("1", 3, "symbolic", choices))
    # w = e (x/l - sin(mu x)/sin(mu l)), with mu l = sqrt(5)
    assert judge(key["1a"], "e x/l - 1.271 e sin(2.236 x/l)", "en").verdict == "correct"
    assert judge(key["1a"], "e (x/l - sin(sqrt(P/EI) x)/sin(sqrt(5)))", "en").verdict == "correct"
    assert judge(key["1a"], "e x/l - 1.35 e sin(2.236 x/l)", "en").verdict == "incorrect"
    assert judge(key["1b2"], "1.271 P e", "en").verdict == "correct"


def test_degrees_on_the_calculator_are_recognised():
    choices = CANTILEVER | {"l": [2], "EI_per_l2": [100], "load_share": [0.5], "e": [20]}
    key = specs(load_bundled("column-eccentric").generate("1", 1, "numeric", choices))
    angle = 2 * math.sqrt(120 / 400)
    assert judge(key["1c2"], str(120 * 0.02 / math.cos(angle)), "en").verdict == "correct"
    assert judge(key["1c1"], str(20 / math.cos(math.radians(angle)) - 20), "en").diagnosis == "degrees"


@pytest.mark.parametrize("level", [1, 2, 3])
def test_loads_stay_below_four_fifths_of_the_buckling_load(level):
    template = load_bundled("column-eccentric")
    for seed in map(str, range(4)):
        exercise = template.generate(seed, level, "numeric")
        load = next(number for number in exercise.given.numbers if number.name == "P")
        assert 0.25 < exercise.given.approx(load.value / exercise.parts[-1].value) < 0.8


def test_ends_sides_and_multiples_vary_in_symbols():
    draws = [Draw(str(seed), 1, "symbolic") for seed in range(40)]
    columns = [draw_column(draw, Givens("symbolic"), draw_case(draw)).column for draw in draws]
    assert len({column.ends for column in columns}) == 5
    assert len(set(columns)) > 30


def test_euler_case_of_a_rectangle():
    choices = {"ends": ["clamp-pin"], "section": ["rectangle"], "width": [2], "height_minus_width": [1]}
    choices |= {"length_factor": [1], "load_factor": [1]}
    key = specs(load_bundled("column-buckling").generate("1", 1, "symbolic", choices))
    right = {"1a": "2t^4", "1b1": "0,7 l", "1b2": "0.7 sqrt(3) l/t", "1c1": "2 pi^2 E t^4/(0.7 l)^2"}
    assert {judge(key[part], answer, "en").verdict for part, answer in right.items()} == {"correct"}
    assert judge(key["1a"], "9t^4/2", "en").diagnosis == "strong_axis"
    assert judge(key["1c1"], "2 pi^2 E t^4/l^2", "en").diagnosis == "buckling_length"


def test_either_the_strong_or_the_weak_axis_governs():
    strong_governs = []
    for seed in map(str, range(14)):
        exercise = load_bundled("column-buckling").generate(seed, 2, "symbolic")
        I_y, I_z, _, _, about_y, about_z = (exercise.given.approx(part.value) for part in exercise.parts[:6])
        strong_governs.append((I_y > I_z) == (about_y > about_z))
    assert 3 <= sum(strong_governs) <= 11


def test_ticks_are_round():
    assert list(round_ticks(11.3).values()) == ["0", "2", "4", "6", "8", "10"]


def test_a_sprung_column_is_worked_with_its_own_load_and_with_roots():
    exercise = load_bundled("column-buckling").generate("1", 3, "symbolic", {"load_factor": [3]})
    written = repr(exercise.solution.steps)
    assert r"\\mu^{2} = \\frac{3\\,P}" in written
    assert "^{0.5}" not in written
