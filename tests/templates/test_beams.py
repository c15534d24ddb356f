"""The beam methods against handbook results, and the kinds that the beam templates draw."""

from contextlib import suppress
from fractions import Fraction

import pytest
from sympy import Rational, S, simplify, sqrt

from lastfall.generator.assignment import Assignment
from lastfall.generator.board import Board
from lastfall.generator.checks.agreement import check_agreement
from lastfall.generator.checks.pages import poor_print
from lastfall.generator.document import Figure, Table
from lastfall.generator.draw import Draw, Unfit
from lastfall.generator.exercise import Exercise
from lastfall.generator.figures.beam import beam_figure
from lastfall.generator.givens import Givens
from lastfall.generator.key_parts import part_specs
from lastfall.generator.mechanics.beam import Beam, Couple, Force, LineLoad, Stiffness, Support
from lastfall.generator.mechanics.beam_solver import solve_beam
from lastfall.generator.mechanics.exact import symbols_in
from lastfall.generator.mechanics.ordering import sample_values
from lastfall.generator.mechanics.symbols import X, symbol
from lastfall.generator.methods.beam_results import find_largest, read_reactions, read_value, show_diagrams
from lastfall.generator.methods.beam_statics import find_internal_forces, find_moments, find_reactions
from lastfall.generator.methods.double_integration import integrate_twice
from lastfall.generator.methods.fourfold_integration import integrate_four_times
from lastfall.generator.methods.standard_cases import standard_cases
from lastfall.generator.methods.superposition import Redundant, Superposition
from lastfall.generator.named_beam import NamedBeam, field_ends
from lastfall.generator.notation.terms import Quantity, term
from lastfall.generator.single_choice import as_single_choice
from lastfall.generator.text import spans
from lastfall.grader.errors import LastfallError
from lastfall.grader.judge import judge, judge_all
from lastfall.templates.beams.indeterminate import draw_indeterminate_beam
from lastfall.templates.beams.parts import reaction_values
from lastfall.templates.beams.slanted import draw_slanted_beam
from lastfall.templates.beams.tabulated import draw_tabulated_beam
from lastfall.templates.registry import load_bundled

L, A, D, Q, Q1, Q2, F, M0, EI, C = map(symbol, ["l", "a", "d", "q", "q_1", "q_2", "F", "M_0", "EI", "c"])
XI = X / L


def supports(*places_and_types):
    return [Support(name, at, kind) for name, (at, kind) in zip("ABCD", places_and_types, strict=False)]


SIMPLE, CANTILEVER = supports((0, "pin"), (L, "roller")), supports((0, "clamp"))
PROPPED, CLAMPED = supports((0, "clamp"), (L, "roller")), supports((0, "clamp"), (L, "clamp"))
UNIFORM = LineLoad(0, L, Q)


def board_for(beam):
    given = Givens("symbolic")
    sample = sample_values(symbols_in([L, A, D]), beam.assume)
    given.samples.update({name: float(number) for name, number in sample.items()})
    return Board(given)


def assert_sound(board, beam):
    """Every printed equation holds, and nothing is clumsy or collides."""
    exercise = Exercise("", "", beam_figure(NamedBeam(beam), board.given), board.given, [], board)
    check_agreement(exercise)
    assert list(poor_print(exercise)) == []


def assert_boxed(board, expected):
    for name, value in expected.items():
        assert simplify(board.results[name] - value) == 0, name


def by_two_integrations(beam):
    board = board_for(beam)
    places = field_ends(beam, board.given)
    statics = find_reactions(board, NamedBeam(beam), places)
    curves = integrate_twice(board, beam, places, find_moments(board, statics, places), Quantity("EI", EI))
    return board, curves


def by_four_integrations(beam):
    board = board_for(beam)
    curves = integrate_four_times(board, NamedBeam(beam))
    read_reactions(board, NamedBeam(beam), curves)
    return board, curves


BOTH_METHODS = pytest.mark.parametrize("method", [by_two_integrations, by_four_integrations])


@BOTH_METHODS
def test_simple_span_under_a_trapezoid(method):
    beam = Beam(L, EI, SIMPLE, [LineLoad.linear(0, L, Q1, Q2)])
    board, curves = method(beam)
    read_value(board, curves, "w_m", "w", L / 2)
    shape = 3 * (Q2 - Q1) * XI**5 + 15 * Q1 * XI**4 - 10 * (2 * Q1 + Q2) * XI**3 + (8 * Q1 + 7 * Q2) * XI
    middle = 5 * (Q1 + Q2) * L**4 / (768 * EI)
    assert_boxed(board, {"A": (2 * Q1 + Q2) * L / 6, "w(x)": L**4 * shape / (360 * EI), "w_m": middle})
    assert_sound(board, beam)


@BOTH_METHODS
def test_cantilever_with_three_loads(method):
    beam = Beam(L, EI, CANTILEVER, [UNIFORM, Force(L, F), Couple(L, -M0)])
    board, curves = method(beam)
    read_value(board, curves, "f", "w", L)
    read_value(board, curves, "p", "phi", L)
    tip, slope = F * L**3 / 3 + M0 * L**2 / 2 + Q * L**4 / 8, F * L**2 / 2 + M0 * L + Q * L**3 / 6
    assert_boxed(board, {"A": F + Q * L, "M_{A}": M0 + F * L + Q * L**2 / 2, "f": tip / EI, "p": slope / EI})
    assert_sound(board, beam)


def test_two_beams_on_one_board_have_constants_of_their_own():
    first, second = Beam(L, EI, SIMPLE, [UNIFORM]), Beam(L, EI, PROPPED, [UNIFORM])
    board = board_for(first)
    for name, beam in (("f_1", first), ("f_2", second)):
        read_value(board, integrate_four_times(board, NamedBeam(beam)), name, "w", L / 2)
    assert_boxed(board, {"f_1": 5 * Q * L**4 / (384 * EI), "f_2": Q * L**4 / (192 * EI)})
    assert_sound(board, first)


def test_cantilever_with_a_triangle_from_a_symbolic_place():
    beam = Beam(L, EI, CANTILEVER, [LineLoad.linear(A, L, Q, 0)], assume=[A < L])
    board, curves = by_four_integrations(beam)
    read_value(board, curves, "f", "w", L)
    load = Q * (L - A) / 2
    tip = load * (L**3 + 2 * A * L**2 + 3 * A**2 * L - A**3) / (15 * EI)
    assert_boxed(board, {"w_{1}(x)": load * X**2 * (2 * A + L - X) / (6 * EI), "f": tip})
    assert_sound(board, beam)


def test_clamped_beam_with_a_force_at_a_symbolic_place():
    beam = Beam(L, EI, CLAMPED, [Force(A, F)], assume=[A < L])
    board, _ = by_four_integrations(beam)
    b = L - A
    curve = F * b**2 * (3 * A * XI**2 - (L + 2 * A) * XI**3) / (6 * EI)
    assert_boxed(board, {"w_{1}(x)": curve, "M_{A}": F * A * b**2 / L**2, "M_{B}": -F * A**2 * b / L**2})
    assert_sound(board, beam)


def test_propped_cantilever_with_its_extrema():
    beam = Beam(L, EI, PROPPED, [UNIFORM])
    board, curves = by_four_integrations(beam)
    find_largest(board, curves, "M", "M_m", place_name="x_M", box_turning=True)
    find_largest(board, curves, "w", "w_m", place_name="x_w")
    curve = Q * L**4 * (3 * XI**2 - 5 * XI**3 + 2 * XI**4) / (48 * EI)
    moments = {"x_0": 5 * L / 8, "M(x_0)": 9 * Q * L**2 / 128, "M_m": Q * L**2 / 8, "x_M": 0}
    assert_boxed(board, {"A": 5 * Q * L / 8, "B": 3 * Q * L / 8, "w(x)": curve, **moments})
    assert float(board.results["w_m"] * EI / (Q * L**4)) == pytest.approx(0.00541612, rel=1e-6)
    assert float(board.results["x_w"] / L) == pytest.approx(float((15 - sqrt(33)) / 16))
    assert_sound(board, beam)


def test_two_spans_under_a_parabola():
    load = LineLoad(0, 2 * L, Q * (1 - (XI - 1) ** 2))
    beam = Beam(2 * L, EI, supports((0, "pin"), (L, "roller"), (2 * L, "roller")), [load])
    board, curves = by_four_integrations(beam)
    read_value(board, curves, "M_m", "M", L)
    find_largest(board, curves, "w", "w_m", place_name="x_w")
    assert_boxed(board, {"A": 19 * Q * L / 120, "B": 61 * Q * L / 60, "M_m": -11 * Q * L**2 / 120})
    assert float(board.results["w_m"] * EI / (Q * L**4)) == pytest.approx(0.00350680, rel=1e-5)
    assert float(board.results["x_w"] / L) == pytest.approx(1 - 0.559507, rel=1e-5)
    assert_sound(board, beam)


@pytest.mark.parametrize("d", [2, 3, 4])
def test_hinged_beam_by_equilibrium(d):
    held = supports((0, "pin"), (d, "roller"), (7, "roller"))
    beam = Beam(9, 1, held, [LineLoad(5, 7, 15), Force(9, 10)], hinges=[5])
    board = board_for(beam)
    places = field_ends(beam, board.given)
    find_internal_forces(board, find_reactions(board, NamedBeam(beam), places), places)
    assert_boxed(board, {"A": 5 - Rational(25, d), "B": Rational(25, d), "C": 35, "M_{4}(x)": 10 * X - 90})
    assert_sound(board, beam)


def test_equilibrium_refuses_an_indeterminate_beam():
    beam = Beam(L, EI, PROPPED, [UNIFORM])
    with pytest.raises(LastfallError, match="equilibrium alone"):
        find_reactions(board_for(beam), NamedBeam(beam), [S.Zero, L])


AWKWARD_BEAMS = {
    "hinges and a force on one": Beam(
        15,
        1,
        supports((0, "pin"), (10, "roller"), (15, "clamp")),
        [Force(5, 10), LineLoad(10, 15, 5)],
        [5, 12],
    ),
    "stepped": Beam(
        4, [Stiffness(0, 2, 2), Stiffness(2, 4, 1)], supports((0, "clamp"), (4, "roller")), [Force(2, 1)]
    ),
    "independent stiffnesses": Beam(
        2 * L,
        [Stiffness(0, L, EI), Stiffness(L, 2 * L, symbol("EI_2"))],
        supports((0, "clamp"), (2 * L, "roller")),
        [Force(L, F)],
    ),
    "free spring that settles": Beam(
        L, EI, [*CANTILEVER, Support("B", L, "spring", k=C, settlement=D)], [UNIFORM]
    ),
    "two supports at one place": Beam(
        L,
        EI,
        [*SIMPLE, Support("Feder & Co", 0, "spring", k=EI / L**3, k_phi=3 * EI / L)],
        [UNIFORM, Force(0, F), Force(0, Q * L), Couple(L / 2, M0)],
    ),
    "inner clamp and guide": Beam(
        4 * L,
        2 * EI,
        [Support("A", L, "clamp", settlement=D), Support("B_1", 3 * L, "guide", k=EI / L**3)],
        [Force(0, -F), Couple(3 * L, M0), Force(4 * L, F)],
    ),
    "overlapping and changing loads": Beam(
        3 * L,
        EI,
        supports((0, "pin"), (3 * L, "clamp")),
        [LineLoad(0, 2 * L, Q), LineLoad.linear(L, 3 * L, -Q, 2 * Q), LineLoad(2 * L, 3 * L, Q * XI**3 / 27)],
    ),
    "hinge over a support at a symbolic place": Beam(
        A + L, EI, supports((0, "clamp"), (A, "roller"), (A + L, "roller")), [LineLoad(0, A + L, Q)], [A]
    ),
    "no load": Beam(L, EI, SIMPLE, []),
}


@pytest.mark.parametrize("beam", AWKWARD_BEAMS.values(), ids=AWKWARD_BEAMS)
def test_fourfold_integration_agrees_with_the_solver(beam):
    board, curves = by_four_integrations(beam)
    solution = solve_beam(beam)
    expected = reaction_values(solution)
    for number, quantity in enumerate(("Q", "M", "phi", "w")):
        read_value(board, curves, f"v_{number}", quantity, solution.points[1], side="+")
        expected[f"v_{number}"] = solution.at(quantity, solution.points[1], "+")
    show_diagrams(board, solution, {"Q": "", "M": "", "w": ""})
    assert_boxed(board, expected)
    assert_sound(board, beam)


def test_largest_deflection_in_symbols():
    beam = Beam(L, EI, CANTILEVER, [Force(A, F), UNIFORM], assume=[A < L])
    board, curves = by_four_integrations(beam)
    find_largest(board, curves, "w", "w_m", place_name="x_w")
    assert_boxed(board, {"w_m": (F * A**2 * (3 * L - A) / 6 + Q * L**4 / 8) / EI, "x_w": L})


@pytest.mark.parametrize(
    ("base", "kind", "alpha", "xi", "expected"),
    [
        ("simple", "force", "1/2", "1/2", "1/48"),
        ("simple", "force", "1/3", "2/3", "7/486"),
        ("simple", "couple", "1", "1/2", "1/16"),
        ("simple", "uniform", "0", "1/2", "5/384"),
        ("simple", "partial", "1/2", "1/2", "5/768"),
        ("simple", "rising", "0", "1/2", "5/768"),
        ("cantilever", "force", "1/2", "1", "5/48"),
        ("cantilever", "couple", "1/2", "1", "-3/8"),
        ("cantilever", "partial", "1/2", "1", "41/384"),
        ("cantilever", "rising", "0", "1", "11/120"),
        ("cantilever", "falling", "0", "1", "1/30"),
    ],
)
def test_table_holds_the_handbook_values(base, kind, alpha, xi, expected):
    shares = (Quantity(name, Rational(share)) for name, share in (("a", alpha), ("x", xi)))
    assert standard_cases(base)[kind].deflection(term(1), term(1), *shares).value == Rational(expected)


@pytest.mark.parametrize(
    ("released", "expected"),
    [
        (1, {"w_{B}^{(0)}": Q * L**4 / (8 * EI), "B": 3 * Q * L / 8}),
        (0, {r"\varphi_{A}^{(0)}": Q * L**3 / (24 * EI), "M_{A}": Q * L**2 / 8}),
    ],
)
def test_propped_cantilever_by_superposition(released, expected):
    beam = Beam(L, EI, PROPPED, [UNIFORM])
    board = board_for(beam)
    method = Superposition(board, NamedBeam(beam), Redundant(beam, PROPPED[released]), Quantity("EI", EI))
    method.draw_systems({"P": L / 2})
    method.find_redundant()
    method.find_deflection("P", L / 2)
    assert_boxed(board, {**expected, "w_{P}": Q * L**4 / (192 * EI)})
    assert_sound(board, beam)


def test_superposition_prints_the_table_and_draws_both_systems():
    exercise = load_bundled("beam-superposition").generate("1")
    (table,) = (block for block in exercise.hints if isinstance(block, Table))
    (figure,) = (block for block in exercise.solution.steps[0].blocks if isinstance(block, Figure))
    assert len(table.rows) == 6
    assert ["".join(spans(panel.caption, "en")) for panel in figure.panels] == ["“0” system", "“1” system"]


@pytest.mark.parametrize(
    ("draw_beam", "kinds"),
    [
        (draw_slanted_beam, {"overhang", "two-overhangs", "gerber", "gerber-clamped", "left", "right"}),
        (
            draw_indeterminate_beam,
            {
                "propped",
                "clamped",
                "two-span",
                "spring",
                "rotational-spring",
                "settlement",
                "stepped",
                "parabola-arch",
            },
        ),
        (draw_tabulated_beam, {"propped", "two-span", "clamp-left", "spring", "sunken-roller", "partial"}),
    ],
)
def test_kinds_and_structures(draw_beam, kinds):
    structures = set()
    for seed in range(150):
        draw = Draw(str(seed), 1 + seed % 3)
        with suppress(Unfit):
            draw_beam(draw, Givens(draw.mode))
            structures.add(tuple(draw.structure))
    assert kinds <= {option for structure in structures for _, option in structure}
    assert len(structures) >= 50


@pytest.mark.parametrize("name", ["beam-deflection", "beam-internal-forces"])
@pytest.mark.parametrize("level", [1, 2, 3])
def test_moment_sketches(name, level):
    (part,) = as_single_choice(load_bundled(name).generate("7", level), "7").questions[-1].parts
    assert len({option.content for option in part.options}) == 5
    assert [option.mistake is None for option in part.options] == [n == part.right for n in range(5)]
    assert max(option.content.width for option in part.options) <= 5


def propped_parts():
    choices = {"spans": ["1"], "arrangement": ["clamp,roller"], "line_load": ["uniform"], "point_loads": [0]}
    exercise = load_bundled("beam-indeterminate").generate("1", 1, "symbolic", choices)
    return part_specs(Assignment(1, exercise, Fraction(10)), "en")


@pytest.mark.parametrize(
    ("part", "answer", "diagnosis"),
    [
        ("1c1", "0,00542 q0 l^4/EI", None),
        ("1c2", "0.578 l", None),
        ("1c2", "(15-sqrt(33))/16 l", None),
        ("1b2", "q0 l/2", "clamp_as_pin"),
    ],
)
def test_answers_on_the_propped_cantilever(part, answer, diagnosis):
    verdict = judge(propped_parts()[part], answer, "en")
    assert (verdict.verdict, verdict.diagnosis) == ("incorrect" if diagnosis else "correct", diagnosis)


def test_reactions_follow_from_a_wrong_curve():
    answers = {"1a": "q0/(24EI) (x^4 - 2 l x^3 + l^2 x^2)", "1b1": "q0 l^2/12"}
    verdicts = judge_all(propped_parts(), answers, "en")
    assert (verdicts["1a"].verdict, verdicts["1b1"].diagnosis) == ("incorrect", "follow_through")
