"""The stress templates: reference problems through the hand methods, and grading of students' own values."""

import math
from fractions import Fraction

import pytest
from sympy import Rational, S, atan, expand, simplify, sqrt

from lastfall.generator.assignment import Assignment
from lastfall.generator.board import Board
from lastfall.generator.givens import Givens
from lastfall.generator.key_parts import part_specs
from lastfall.generator.mechanics.section import Circle, Polygon, Rectangle
from lastfall.generator.methods.coupled_bending import (
    Loads,
    Span,
    bend_determinate,
    bend_propped,
    read_deflections,
)
from lastfall.generator.methods.edge_stress import BOTTOM, FIBRE, MODULUS, TOP, find_edge_stresses
from lastfall.generator.methods.normal_stress import (
    NAMES,
    PEAK,
    find_allowed_load,
    find_determinant,
    find_stresses,
)
from lastfall.generator.methods.peak_stress import find_largest_stress
from lastfall.generator.methods.steiner import steiner_table
from lastfall.generator.notation.terms import Quantity, term
from lastfall.generator.notation.units import unit_value
from lastfall.grader.judge import judge_all
from lastfall.templates.registry import load_bundled

MM, STRESS = unit_value("mm"), unit_value("N/mm^2")


def blackboard(mode, **numbers):
    given = Givens(mode, force="N", length="mm")
    return Board(given), [given.add(name, *number) for name, number in numbers.items()]


def forces(**values):
    return {name: Quantity(name, value) for name, value in values.items()}


def rectangle(board, b, h):
    shapes = [Rectangle((-b / 2, b / 2), (-h / 2, h / 2))]
    return shapes, steiner_table(board, shapes).quantities


def skew_section(board, shapes):
    section = steiner_table(board, shapes).quantities
    return section | {"Delta": find_determinant(board, section)}


def test_rectangle_with_a_moment_along_its_diagonal():
    board, givens = blackboard("symbolic", b=(2, "mm"), h=(3, "mm"), M=(1, "Nm"))
    b, h, M = (each.value for each in givens)
    D = sqrt(b**2 + h**2)
    found = find_stresses(board, *rectangle(board, b, h), forces(M_y=M * b / D, M_z=-M * h / D)).quantities
    peak = 6 * M * D / (b * h) ** 2
    expected = {"c_y": 12 * M / (b**3 * D), "c_z": 12 * M / (h**3 * D), "sigma_max": peak, "sigma_min": -peak}
    assert [simplify(found[key].value - value) for key, value in expected.items()] == [0] * 4


def test_rectangular_cantilever_with_a_skew_force_and_tension():
    board, givens = blackboard("symbolic", b=(2, "m"), h=(3, "m"), l=(10, "m"), F=(1, "N"), s=(1, "N/mm^2"))
    b, h, l, F, limit = (each.value for each in givens)
    loads = forces(N=F, M_y=-F * l / 2, M_z=sqrt(3) * F * l / 2)
    found = find_stresses(board, *rectangle(board, b, h), loads).quantities
    extremes, k = [found["sigma_max"], found["sigma_min"]], 3 * l * (sqrt(3) / b + 1 / h)
    assert [expand(each.value * b * h / F) for each in extremes] == [expand(1 + k), expand(1 - k)]
    assert [board.given.approx(each) for each in extremes] == pytest.approx([6.163460, -5.830127])
    find_allowed_load(board, "F_a", givens[3], givens[4], extremes)
    assert simplify(board.results["F_a"] - limit * b * h / (1 + k)) == 0


def test_angle_cantilever_under_a_tip_weight():
    board, (length, E, F) = blackboard("numeric", l=(1000, "mm"), E=(210_000, "N/mm^2"), F=(100, "N"))
    t = 10 * MM
    shapes = [Rectangle((0, t), (0, 3 * t)), Rectangle((0, 3 * t), (3 * t, 4 * t))]
    section = skew_section(board, shapes)
    bending = bend_determinate(board, Span(length, E, section), Loads(F_z=F), is_cantilever=True)
    read_deflections(board, bending, length.value, "l")
    assert (board.results["w(l)"], board.results["v(l)"]) == (Rational(160, 63) * MM, Rational(-40, 21) * MM)
    find_largest_stress(board, shapes, section, bending, length.value)
    assert board.results[PEAK] == 40 * STRESS
    found, points = find_stresses(board, shapes, section, forces(M_y=-(F * length).value))
    assert found["beta"].value == atan(Rational(3, 4))
    at_corners = {
        (y / t + 1, z / t + Rational(5, 2)): (found["c_y"] * y + found["c_z"] * z).value / STRESS
        for y, z in points
    }
    assert at_corners == {(0, 0): 28, (1, 0): 40, (1, 3): -8, (3, 3): 16, (3, 4): 0, (0, 4): -36}


def sunken_triangle(mode):
    board, givens = blackboard(
        mode, a=(30, "mm"), l=(2, "m"), G=(100, "N"), E=(210_000, "N/mm^2"), delta=(2, "mm")
    )
    a, length, G, E, delta = givens
    third = a.value / 3
    shapes = [Polygon([(third, -2 * third), (third, third), (-2 * third, third)])]
    section = skew_section(board, shapes)
    bending = bend_propped(board, Span(length, E, section), G / length, term(0), delta)
    find_largest_stress(board, shapes, section, bending, length.value)
    return board.results, [each.value for each in givens]


def test_triangular_beam_with_a_sunken_support():
    results, (a, l, G, E, delta) = sunken_triangle("symbolic")
    K = E * a**4 * delta / l**3
    expected = {"B_z": K / 12 - 3 * G / 8, "B_y": -K / 24, PEAK: 3 * G * l / a**3 + 2 * E * a * delta / l**2}
    assert [expand(results[name] - value) for name, value in expected.items()] == [0] * 3
    results, _ = sunken_triangle("numeric")
    assert results["B_z"] == -Rational("33.95625") * unit_value("N")
    assert float(results[PEAK] / STRESS) == pytest.approx(28.5222, abs=5e-5)


def test_edge_stresses_of_a_hollow_block_on_a_plate():
    """The section has A = 20 b², its centroid at z = -6b/5 and I_y = 553 b⁴/15."""
    board, (b, N, M) = blackboard("symbolic", b=(1, "cm"), N=(1, "kN"), M=(1, "kNm"))
    half = b.value / 2
    spans = [((-10, 10), (-1, 1)), ((-6, 6), (-7, -1)), ((-4, 4), (-5, -1))]
    shapes = [
        Rectangle(*([end * half for end in span] for span in each), hole=n == 2)
        for n, each in enumerate(spans)
    ]
    found = find_edge_stresses(board, shapes, steiner_table(board, shapes).quantities, N, M)
    b, N, M = b.value, N.value, M.value
    assert found[MODULUS].value == Rational(1106, 69) * b**3
    assert found[TOP].value == N / (20 * b**2) - 69 * M / (1106 * b**3)
    assert found[BOTTOM].value == N / (20 * b**2) + 51 * M / (1106 * b**3)
    assert found[FIBRE].value == -553 * N * b**2 / (300 * M)


@pytest.mark.parametrize(
    ("loads", "peak"),
    [({"N": 8}, 8), ({"M_z": 1}, 8), ({"M_y": 3, "M_z": -4}, 40), ({"N": 2, "M_y": -1}, 10)],
)
def test_the_hand_method_takes_round_sections_and_any_of_the_forces(loads, peak):
    board, (d, F) = blackboard("symbolic", d=(1, "cm"), F=(1, "N"))
    shapes, force = [Circle((0, 0), d.value)], F.value * S.Pi / 4
    sizes = {name: size * force * (1 if name == "N" else d.value) for name, size in loads.items()}
    find_stresses(board, shapes, steiner_table(board, shapes).quantities, forces(**sizes), NAMES)
    assert board.results[NAMES["sigma_max"]] == peak * F.value / d.value**2


@pytest.mark.parametrize(
    ("name", "level", "choices"),
    [
        ("stress-unsymmetric", 1, {"load": ["diagonal-moment"]}),
        ("stress-unsymmetric", 1, {"load": ["moment"]}),
        ("stress-unsymmetric", 2, {"profile": ["rectangle"], "axial_force": ["tension"], "alpha": [30]}),
        ("stress-unsymmetric", 2, {"profile": ["triangle"]}),
        ("stress-unsymmetric", 3, {"profile": ["L"], "load": ["vertical-force"]}),
        ("stress-unsymmetric", 3, {"profile": ["Z"]}),
        ("beam-unsymmetric", 2, {"profile": ["L"], "load": ["force"], "side_force": ["none"]}),
        ("beam-unsymmetric", 3, {"load": ["weight"], "settlement": ["down"]}),
        ("stress-bending", 1, {"design": ["size"]}),
        ("stress-bending", 2, {"axial_force": ["compression"]}),
    ],
)
@pytest.mark.parametrize("mode", ["numeric", "symbolic"])
def test_each_kind_comes_up(name, level, choices, mode):
    picks = dict(load_bundled(name).draw_variant("kind", level, mode, choices).draw.structure)
    assert all(picks[key] == wanted for key, (wanted,) in choices.items() if key != "alpha")


def key_by_label(name, level, choices=None):
    exercise = load_bundled(name).generate("1", level, "numeric", choices)
    specs = part_specs(Assignment(1, exercise, Fraction(10)), "en")
    return specs, {part.name: name for part, name in zip(exercise.parts, specs, strict=True)}


def graded(specs, ids, answers):
    verdicts = judge_all(specs, {ids[name]: f"{value:.5g}" for name, value in answers.items()}, "en")
    return {name: verdicts[ids[name]] for name in answers}


def test_extremes_follow_from_a_wrong_plane_in_which_another_corner_governs():
    choices = {"profile": ["triangle"], "position": ["upright"], "width": [3], "height": [6], "grid": [10]}
    specs, ids = key_by_label("stress-unsymmetric", 2, choices)
    mean, per_y, per_z = (float(specs[ids[name]].expected.split()[0]) for name in (r"\sigma_0", "c_y", "c_z"))
    values = [mean - per_y * y - per_z * z for y, z in ((-10, -20), (20, -20), (-10, 40))]
    answers = {"c_y": -per_y, "c_z": -per_z, r"\sigma_{\max}": max(values), r"\sigma_{\min}": min(values)}
    diagnoses = [verdict.diagnosis for verdict in graded(specs, ids, answers).values()]
    assert diagnoses[2:] == ["follow_through"] * 2


def lab_report(t, length):
    """The reference angle, scaled to the thickness t, under 40 N."""
    deflection = 40 * length**3 / (3 * 210_000 * 25 * t**4)
    return {
        **{"h": 4 * t, "b": 3 * t, "t": t, r"\ell": length},
        **{"A": 6 * t**2, r"\bar{y}_S": t, r"\bar{z}_S": 2.5 * t},
        **{"I_y": 8.5 * t**4, "I_z": 4 * t**4, "I_{yz}": -3 * t**4, "I_1": 10 * t**4, "I_2": 2.5 * t**4},
        **{r"\varphi_1": -26.565, r"\beta": math.degrees(math.atan(0.75))},
        **{"w": 4 * deflection, "v": -3 * deflection},
    }


@pytest.fixture(scope="module")
def lab():
    nominal = {
        "h": [20],
        "b": [15],
        "t": [4],
        "l": [500],
        "material": ["steel"],
        "position": ["upright"],
        "F": [40],
    }
    return key_by_label("lab-unsymmetric-bending", 2, nominal)


def test_the_lab_is_graded_against_the_students_own_readings(lab):
    report = lab_report(4.4, 520)
    verdicts = graded(*lab, report | {r"\tilde{w}": 1.08 * report["w"], r"\tilde{v}": 0.95 * report["v"]})
    assert {(verdict.verdict, verdict.diagnosis) for verdict in verdicts.values()} == {("correct", None)}
    assert "+8.0" in verdicts[r"\tilde{w}"].message and "-5.0" in verdicts[r"\tilde{v}"].message


def test_the_nominal_results_are_wrong_for_other_readings_and_so_is_an_absurd_reading(lab):
    specs, ids = lab
    nominal = {name: float(specs[ids[name]].expected.split()[0]) for name in ("A", "I_y", "w")}
    readings = {name: lab_report(4.4, 520)[name] for name in ("h", "b", "t", r"\ell")}
    for name, value in nominal.items():
        assert graded(*lab, readings | {name: value})[name].verdict == "incorrect"
    assert graded(*lab, {"t": 40})["t"].verdict == "incorrect"
