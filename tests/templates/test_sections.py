"""The section templates, their hand methods and their figures."""

from fractions import Fraction
from functools import cache
from itertools import pairwise
from math import degrees
from random import Random

import pytest
from sympy import Rational, pi, sqrt

from lastfall.generator.assignment import Assignment
from lastfall.generator.board import Board
from lastfall.generator.checks.probe import Probe
from lastfall.generator.document import Figure, Table
from lastfall.generator.draw import Draw
from lastfall.generator.figures.section import SectionSketch, section_figure
from lastfall.generator.givens import Givens
from lastfall.generator.key_parts import part_specs
from lastfall.generator.mechanics.section import Circle, Polygon, Rectangle, Sector, solve_section
from lastfall.generator.mechanics.symbols import symbol
from lastfall.generator.methods.area_integration import integrate_area
from lastfall.generator.methods.integrals import Integral, Variable
from lastfall.generator.methods.principal_axes import find_principal_axes, show_mohr_circle, turn_axes
from lastfall.generator.methods.section_values import as_multiple
from lastfall.generator.methods.steiner import steiner_table
from lastfall.generator.notation.terms import Quantity, term
from lastfall.generator.text import Math
from lastfall.grader.errors import LastfallError
from lastfall.grader.judge import judge, judge_all
from lastfall.templates.registry import load_bundled
from lastfall.templates.sections.parts import wrong_sections
from lastfall.templates.sections.profiles import KINDS, draw_profile

a, b, h, t = map(symbol, "abht")
HALF = Rational(1, 2)

BLOCK_ON_PLATE = [
    Rectangle((-5 * b, 5 * b), (-b / 2, b / 2)),
    Rectangle((-3 * b, 3 * b), (-7 * b / 2, -b / 2)),
    Rectangle((-2 * b, 2 * b), (-5 * b / 2, -b / 2), hole=True),
]
ANGLE = [Rectangle((0, t), (0, 3 * t)), Rectangle((0, 3 * t), (3 * t, 4 * t))]
ANGLE_AS_POLYGON = [Polygon([(0, 0), (t, 0), (t, 3 * t), (3 * t, 3 * t), (3 * t, 4 * t), (0, 4 * t)])]
TWO_BORES = [
    Rectangle((-h / 2, h / 2), (-h, h)),
    *(Circle((0, z), h / 2, hole=True) for z in (-h / 2, h / 2)),
]
EQUILATERAL = [Polygon([(-a, 0), (a, 0), (0, sqrt(3) * a)])]
RIGHT_TRIANGLE = [Polygon([(0, 0), (b, 0), (0, h)])]
ANGLE_VALUES = [6 * t**2, t, 5 * t / 2, 17 * t**4 / 2, 4 * t**4, -3 * t**4]

AWKWARD = {
    "angle in three symbols": [Rectangle((0, t), (0, h - t)), Rectangle((0, b), (h - t, h))],
    "slanted triangle": [Polygon([(0, 0), (4 * a, a), (a, 5 * a)])],
    "slanted parallelogram": [Polygon([(0, 0), (a, 0), (5 * a, 3 * a), (4 * a, 3 * a)])],
    "star": [
        Polygon([(y * a, z * a) for y, z in ((0, 5), (1, 1), (6, 0), (2, -2), (1, -7), (-1, -1), (-5, 2))])
    ],
    "arch": [
        Rectangle((0, 4 * a), (0, 3 * a)),
        Sector((2 * a, 0), 2 * a, pi, 2 * pi),
        Circle((a, a), a, True),
    ],
    "lying half circle": [Rectangle((0, 4 * a), (0, 2 * a)), Sector((4 * a, a), a, pi / 2, 3 * pi / 2, True)],
    "notched": [Rectangle((0, 4 * a), (0, 3 * a)), Sector((4 * a, 0), 2 * a, pi / 2, pi, True)],
    "sector": [Sector((a, a), 3 * a, pi / 6, 3 * pi / 4)],
    "tube with a core": [Circle((0, 0), 6 * a), Circle((0, 0), 4 * a, True), Circle((0, 0), 2 * a)],
    "thin tee": [Rectangle((-30 * a, 30 * a), (0, a)), Rectangle((-a / 2, a / 2), (a, 50 * a))],
}


def new_board():
    given = Givens("symbolic")
    for name, size in (("a", 1), ("b", 5), ("h", 8), ("t", 1)):
        given.add(name, size, "cm")
    return Board(given)


def assert_claims_hold(board):
    assert [c.printed for c in board.claims if Probe(board).difference(c.left, c.right)] == []


def blocks_of(board, kind):
    return [block for step in board.steps for block in step.blocks if isinstance(block, kind)]


@pytest.mark.parametrize(
    ("shapes", "expected"),
    [
        (BLOCK_ON_PLATE, [20 * b**2, 0, -6 * b / 5, 553 * b**4 / 15, 380 * b**4 / 3, 0]),
        (ANGLE, ANGLE_VALUES),
        (ANGLE_AS_POLYGON, ANGLE_VALUES),
        (
            TWO_BORES,
            [
                (2 - pi / 8) * h**2,
                0,
                0,
                (Rational(2, 3) - 17 * pi / 512) * h**4,
                (Rational(1, 6) - pi / 512) * h**4,
                0,
            ],
        ),
        (EQUILATERAL, [sqrt(3) * a**2, 0, a / sqrt(3), sqrt(3) * a**4 / 6, sqrt(3) * a**4 / 6, 0]),
        (RIGHT_TRIANGLE, [b * h / 2, b / 3, h / 3, b * h**3 / 36, b**3 * h / 36, b**2 * h**2 / 72]),
    ],
)
def test_the_table_gives_the_reference_values_exactly(shapes, expected):
    board = new_board()
    found = steiner_table(board, shapes).quantities
    assert [found[name].value for name in ("A", "y_S", "z_S", "I_y", "I_z", "I_yz")] == expected
    assert_claims_hold(board)


@pytest.mark.parametrize(
    ("shapes", "I_1", "I_2", "angle"),
    [
        (ANGLE, 10 * t**4, 5 * t**4 / 2, -26.565),
        (
            [Polygon([(0, 0), (h / 2, 0), (0, h)])],
            (5 + sqrt(13)) * h**4 / 576,
            (5 - sqrt(13)) * h**4 / 576,
            16.845,
        ),
        (
            [Polygon([(0, 0), (h, 0), (0, h / 2)])],
            (5 + sqrt(13)) * h**4 / 576,
            (5 - sqrt(13)) * h**4 / 576,
            73.155,
        ),
        ([Polygon([(0, 0), (-a, 0), (0, -a)])], a**4 / 24, a**4 / 72, 45),
        (BLOCK_ON_PLATE, 380 * b**4 / 3, 553 * b**4 / 15, 90),
        (EQUILATERAL, sqrt(3) * a**4 / 6, sqrt(3) * a**4 / 6, 0),
    ],
)
def test_principal_axes_of_the_reference_sections(shapes, I_1, I_2, angle):
    board = new_board()
    moments = steiner_table(board, shapes).quantities
    found = find_principal_axes(board, moments)
    assert [(found["I_1"].value - I_1).expand(), (found["I_2"].value - I_2).expand()] == [0, 0]
    assert degrees(found["phi_1"].value) == pytest.approx(angle, abs=1e-3)
    assert_claims_hold(board)


def test_a_quarter_turn_swaps_the_moments():
    board = new_board()
    turned = turn_axes(board, steiner_table(board, ANGLE).quantities, Quantity("x", pi / 2, "deg"))
    assert [quantity.value for quantity in turned.values()] == [4 * t**4, 17 * t**4 / 2, 3 * t**4]


@pytest.mark.parametrize("name", AWKWARD)
def test_any_shapes_give_the_solvers_values_and_clean_figures(name):
    board, shapes = new_board(), AWKWARD[name]
    found = steiner_table(board, shapes).quantities
    found |= find_principal_axes(board, found)
    show_mohr_circle(board, found, shapes, (found["y_S"].value, found["z_S"].value))
    solution, number = solve_section(shapes), board.given.approx
    for key in ("A", "y_S", "z_S", "I_y", "I_z", "I_yz", "I_1", "I_2", "phi_1"):
        assert number(found[key]) == pytest.approx(number(getattr(solution, key)), rel=1e-9, abs=1e-18), key
    assert_claims_hold(board)
    figures = [section_figure(shapes, board.given), *blocks_of(board, Figure)]
    assert [panel.drawing.collisions for f in figures for panel in f.panels if panel.drawing.collisions] == []


def test_the_table_boxes_only_what_is_asked_and_skips_what_symmetry_settles():
    board = new_board()
    steiner_table(board, BLOCK_ON_PLATE, boxed=["z_S", "I_y"])
    heads = [head for table in blocks_of(board, Table) for head in table.header]
    assert list(board.results) == [r"\bar{z}_S", "I_y"]
    assert Math(r"\bar{z}_i") in heads
    assert Math(r"\bar{y}_i") not in heads
    assert Math(r"-y_i\,z_i\,A_i") not in heads


@pytest.mark.parametrize(
    ("shapes", "expected"),
    [
        (RIGHT_TRIANGLE, {r"I_{\bar{y}}": b * h**3 / 12, "I_y": b * h**3 / 36, "I_{yz}": b**2 * h**2 / 72}),
        (EQUILATERAL, {"A": sqrt(3) * a**2, r"I_{\bar{y}}": sqrt(3) * a**4 / 2, "I_y": sqrt(3) * a**4 / 6}),
        (
            [Sector((0, 0), a, 0, pi / 2)],
            {
                r"\bar{z}_S": 4 * a / (3 * pi),
                r"I_{\bar{y}}": pi * a**4 / 16,
                r"I_{\bar{y}\bar{z}}": -(a**4) / 8,
            },
        ),
    ],
)
def test_integration_gives_the_handbook_values(shapes, expected):
    board = new_board()
    integrate_area(board, shapes, with_product=True)
    assert {name: board.results[name] for name in expected} == expected
    assert_claims_hold(board)


@pytest.mark.parametrize("shapes", [ANGLE, ANGLE_AS_POLYGON, [Sector((a, 0), a, 0, pi)]])
def test_integration_refuses_what_one_integral_does_not_cover(shapes):
    with pytest.raises(LastfallError, match="direct integration"):
        integrate_area(new_board(), shapes, with_product=False)


@pytest.mark.parametrize(("divisor", "holds"), [(3, True), (2, False)])
def test_a_wrong_antiderivative_is_noticed(divisor, holds):
    z = Variable("z")
    integral = Integral(z**2, z**3 / divisor, z, term(0), term(2))
    assert (Probe(new_board()).difference(integral, integral.value) == 0) == holds


def test_the_outline_has_no_seams_and_leaves_the_opening_out():
    sketch = SectionSketch(BLOCK_ON_PLATE, new_board().given, size=10)
    loops = list(sketch.material.loops())
    sides = [side for loop in loops for side in pairwise(loop)]
    assert len(loops) == 2
    assert sum(abs(end - start) for start, end in sides) == pytest.approx(28 + 12)
    assert sum((start.conjugate() * end).imag for start, end in sides) / 2 == pytest.approx(20)


def test_y_points_left_and_z_down():
    sketch = SectionSketch(ANGLE, new_board().given, size=4)
    assert sketch.point(3 * t, 4 * t) == pytest.approx(-3 - 4j)


@pytest.mark.parametrize("kind", KINDS)
def test_the_chains_fix_every_corner_and_centre(kind, monkeypatch):
    measured = []
    monkeypatch.setattr(
        "lastfall.generator.figures.section.dimension_chain",
        lambda _, feet, *__, **___: measured.extend(feet),
    )
    for seed in range(3):
        measured.clear()
        shapes = draw_profile(Draw(str(seed), mode="numeric"), a, [kind], parts=4).shapes
        sketch = SectionSketch(shapes, new_board().given)
        sketch.draw_dimensions()
        ends = [run[0] for run in sketch.material.edges if len(run) == 2]
        centres = [sketch.point(*shape.centre) for shape in shapes if isinstance(shape, Circle)]
        for point in [*filter(sketch.material.is_corner, ends), *centres]:
            assert min(abs(foot.real - point.real) for foot in measured) < 1e-6
            assert min(abs(foot.imag - point.imag) for foot in measured) < 1e-6


def test_typical_mistakes_on_the_reference_sections():
    board = new_board()
    angle = wrong_sections(board.given, steiner_table(board, ANGLE).pieces)
    block = wrong_sections(board.given, steiner_table(board, BLOCK_ON_PLATE).pieces)
    assert angle["steiner_left_out"]["I_y"] == (Rational(27, 12) + Rational(3, 12)) * t**4
    assert angle["product_sign"]["I_yz"] == 3 * t**4
    assert block["hole_added"]["A"] == (10 + 18 + 8) * b**2
    steiner_terms = Rational(10 * 12**2 + 18 * 8**2 - 8 * 3**2, 100)
    assert block["b_h_swapped"]["I_y"] == (Rational(1000 + 648 - 128, 12) + steiner_terms) * b**4


@pytest.mark.parametrize(
    ("name", "pick", "kinds"),
    [
        ("section-composite", "profile", ["L", "T", "U", "Z", "I", "box", "holed"]),
        ("section-composite", "extra", ["gusset", "bore", "wedge", "lug"]),
        ("section-integration", "shape", ["trapezoid", "quarter-circle", "half-circle", "half-ring"]),
    ],
)
@pytest.mark.parametrize("mode", ["numeric", "symbolic"])
def test_every_kind_comes_up(name, pick, kinds, mode):
    for kind in kinds:
        choices = {pick: [kind]} | (
            {"profile": ["L" if kind in ("gusset", "bore") else "box"]} if pick == "extra" else {}
        )
        assert (pick, kind) in load_bundled(name).draw_variant("1", 2, mode, choices).draw.structure


@cache
def specs(name, mode, level=2, **choices):
    exercise = load_bundled(name).generate("7", level, mode, {key: [value] for key, value in choices.items()})
    return part_specs(Assignment(1, exercise, Fraction(10)), "en")


@pytest.mark.parametrize("mode", ["numeric", "symbolic"])
@pytest.mark.parametrize(
    ("name", "factors"),
    [
        ("section-composite", {"1a": 2, "1b1": HALF, "1b2": HALF}),
        ("section-principal-axes", {"1b1": 3, "1b2": 3, "1b3": 3, "1c1": 3, "1c2": 3, "1e1": 3, "1e2": 3}),
        ("section-integration", {"1a1": 3, "1b": 3, "1c": 3}),
    ],
)
def test_answers_that_follow_from_wrong_ones_earn_credit(name, factors, mode):
    parts = specs(name, mode)
    answers = {part: spec.expected for part, spec in parts.items()}
    answers |= {part: f"{factor}*{answers[part]}".replace("*-", "*(-1)*") for part, factor in factors.items()}
    last = list(factors)[-1]
    assert judge(parts[last], answers[last], "en").verdict == "incorrect"
    assert judge_all(parts, answers, "en")[last].diagnosis == "follow_through"


@pytest.mark.parametrize("mode", ["numeric", "symbolic"])
def test_the_principal_angle_follows_from_a_wrong_sign_and_counts_modulo_180(mode):
    parts = specs("section-principal-axes", mode)
    answers = {part: spec.expected for part, spec in parts.items()}
    angle = float(answers["1d"].split()[0])
    assert judge(parts["1d"], f"{angle + 180}°", "en").verdict == "correct"
    assert judge(parts["1d"], f"{angle + 90}°", "en").diagnosis == "other_axis"
    product = answers["1b3"]
    answers |= {"1b3": product[1:] if product[0] == "-" else f"-{product}", "1d": f"{-angle}°"}
    assert judge_all(parts, answers, "en")["1d"].diagnosis == "follow_through"


def test_a_bored_plate_takes_exact_and_rounded_formulas():
    sizes = {"diameter": 2, "side_wall": 1, "top_wall": 2, "bottom_excess": 1}
    parts = specs(
        "section-composite", "symbolic", 1, profile="holed", position="upright", web="vertical", **sizes
    )
    for part, answer in (("1a", "24.86 a^2"), ("1b", "(98 - 3 pi) a/(28 - pi)"), ("1b", "3.563 a")):
        assert judge(parts[part], answer, "en").verdict == "correct", answer


def test_a_multiple_is_split_as_sympy_splits_it():
    random = Random(0)
    for _ in range(40):
        ratio = Rational(random.randint(1, 90), random.randint(-12, -1))
        number = ratio * random.choice([1, 1.5, pi, 1 / pi, 8 - pi, (8 - pi) / (3 + pi), sqrt(3)])
        value = number * b ** random.randint(1, 4)
        assert as_multiple(value) == value.as_independent(b, as_Add=False)
