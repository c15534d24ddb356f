"""The Koppeltafel, virtual forces, the force method and the slope-deflection method."""

from fractions import Fraction
from itertools import product

import pytest
from sympy import Poly, Rational, S, expand

from lastfall.generator.assignment import Assignment
from lastfall.generator.board import Board
from lastfall.generator.checks.agreement import check_agreement
from lastfall.generator.checks.probe import Probe
from lastfall.generator.givens import Givens
from lastfall.generator.key_parts import part_specs
from lastfall.generator.mechanics.frame import (
    Bar,
    Couple,
    Force,
    Frame,
    LineLoad,
    Member,
    MemberForce,
    Support,
)
from lastfall.generator.mechanics.frame_solver import solve_frame
from lastfall.generator.mechanics.structure_solution import Stretch
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.force_method import by_force_method
from lastfall.generator.methods.frame_states import State
from lastfall.generator.methods.primary_system import PrimarySystem, choose_primary_system
from lastfall.generator.methods.product_integrals import member_shares, work
from lastfall.generator.methods.slope_deflection import SlopeDeflection
from lastfall.generator.methods.virtual_forces import Movement, find_movement, find_real_state
from lastfall.generator.named_frame import NamedFrame
from lastfall.generator.notation.terms import Quantity
from lastfall.generator.notation.units import unit_value
from lastfall.grader.errors import LastfallError
from lastfall.grader.judge import judge_all
from lastfall.templates.registry import load_bundled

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


KN, METRE, KNM = unit_value("kN"), unit_value("m"), unit_value("kNm")


def frame(nodes, members, supports, loads):
    """Nodes are in metres."""
    places = {node: (Rational(x) * METRE, Rational(z) * METRE) for node, (x, z) in nodes.items()}
    return NamedFrame(Frame(places, members, supports, loads))


def member(ends, EI, **others):
    return Member(*ends, EI=EI * KNM * METRE, **others)


def checked(board):
    assert not [c.printed for c in board.claims if Probe(board).difference(c.left, c.right)]
    return board.results


def test_frame_on_a_spring_carrying_a_truss():
    named = frame(
        {"A": (0, 0), "C": (0, -3), "B": (3, -3), "D": (5, -3), "E": (0, -4), "G": (1.5, -4), "H": (5, -4)},
        [member(e, 50000) for e in ("AC", "CB", "BD")]
        + [Bar(*e) for e in ("CE", "EG", "CG", "GD", "GH", "DH")],
        [Support("A", "pin"), Support("B", "spring", k=30000 * KN / METRE)],
        [LineLoad(("A", "C"), x=5 * KN / METRE), Force("E", x=10 * KN), Force("H", z=15 * KN)],
    )
    board = Board(Givens("numeric"))
    real = State.of(find_real_state(board, named))
    for node in "BD":
        find_movement(board, named, real, Movement("w", node), Quantity("EI", 50000 * KNM * METRE))
    results = checked(board)
    assert results["w_{B}"] == Rational(11, 7200) * METRE
    assert results["w_{D}"] == Rational(127, 33750) * METRE


def non_sway_frame(EI_1, c):
    return frame(
        {"A": (0, 0), "B": (2, 0), "C": (4, 0), "D": (2, 2), "E": (5.5, 2)},
        [member("AB", EI_1), *(member(ends, 2000) for ends in ("BC", "DB", "CE"))],
        [*(Support(n, "clamp") for n in "AD"), Support("E", "pin"), Support("B", "spring", k_phi=c * KNM)],
        [MemberForce(("A", "B"), METRE, z=10 * KN), LineLoad(("B", "C"), z=5 * KN / METRE)],
    )


@pytest.mark.parametrize(
    ("EI_1", "c", "rotations", "forces"),
    [
        (
            2000,
            200,
            ("1/37040", "7/27780"),
            (-2.55400, -2.39201, -2.27862, -0.60475, 0.05400, 0.10799, -4.16307),
        ),
        (
            3000,
            400,
            ("1/44080", "67/264480"),
            (-2.56806, -2.36388, -2.26407, -0.60799, 0.04537, 0.09074, -4.17196),
        ),
    ],
)
def test_non_sway_frame_with_a_rotational_spring(EI_1, c, rotations, forces):
    board = Board(Givens("numeric"))
    SlopeDeflection(board, non_sway_frame(EI_1, c))
    results = checked(board)
    assert [results[rf"\varphi_{{{joint}}}"] for joint in "BC"] == list(map(Rational, rotations))
    assert results["K_{BB}"] == (2 * EI_1 + 8000 + c) * KNM
    # The reference counts by the dashed fibre, which turns the sign at a member's first node.
    signs = {"AB": -1, "BA": 1, "BC": -1, "CB": 1, "DB": 1, "BD": 1}
    found = [sign * results[f"M_{{{ends}}}"] / KNM for ends, sign in signs.items()] + [results["Q_{CB}"] / KN]
    assert list(map(float, found)) == pytest.approx(forces, abs=6e-6)


def test_changed_stiffnesses_give_the_second_column():
    board = Board(Givens("numeric"))
    SlopeDeflection(board, non_sway_frame(2000, 200)).change(non_sway_frame(3000, 400), [(("A", "B"), "B")])
    results = checked(board)
    assert [results[rf"\varphi_{{{n}}}^{{*}}"] for n in "BC"] == [Rational(1, 44080), Rational(67, 264480)]
    assert float(results["M_{BA}^{*}"] / KNM) == pytest.approx(-2.36388, abs=6e-6)


def test_two_hinged_portal_has_the_handbook_thrust():
    q, h, span, k = 6, 3, 4, Rational(2 * 3, 4)
    named = frame(
        {"A": (0, 0), "C": (0, -h), "D": (span, -h), "B": (span, 0)},
        [member("AC", 1000), member("CD", 2000), member("DB", 1000)],
        [Support("A", "pin"), Support("B", "pin")],
        [LineLoad(("C", "D"), z=q * KN / METRE)],
    )
    board = Board(Givens("numeric"))
    by_force_method(board, choose_primary_system(named, board.given), Quantity("EI", 1000 * KNM * METRE))
    assert checked(board)["A_{H}"] == q * span**2 / (4 * h * (2 * k + 3)) * KN


PORTAL = {"A": (0, 0), "C": (0, -4), "G": (2, -4), "D": (5, -4), "B": (8, 0)}
ODD_LOADS = [
    LineLoad(("C", "A"), x=2 * KN / METRE, x_end=5 * KN / METRE),
    LineLoad(("D", "B"), z=3 * KN / METRE, z_end=0),
    MemberForce(("D", "G"), METRE, x=KN, z=7 * KN),
    Couple("D", 4 * KNM),
]


def portal(supports, hinges=(), bars=(), EA=None):
    members = [
        member("AC", 3000, EA=EA),
        member("CG", 4000),
        member("GD", 4000, hinges=hinges),
        member("DB", 2000),
    ]
    return frame(PORTAL, [*members, *bars], supports, ODD_LOADS)


@pytest.mark.parametrize(
    "named",
    [
        portal(
            [Support("A", "clamp", rotation=Rational(1, 500)), Support("B", "pin", settlement=METRE / 100)]
        ),
        portal(
            [Support("A", "clamp"), Support("B", "roller", k_x=500 * KN / METRE)], hinges=["G"], EA=9000 * KN
        ),
        portal(
            [Support("A", "pin", k_phi=900 * KNM), Support("B", "roller")], bars=[Bar("A", "B", 800 * KN)]
        ),
    ],
)
def test_force_method_takes_settlements_hinges_ties_and_any_load(named):
    board, solution, EI = (
        Board(Givens("numeric")),
        solve_frame(named.frame),
        Quantity("EI", 1000 * KNM * METRE),
    )
    primary = choose_primary_system(named, board.given)
    final = by_force_method(board, primary, EI).final
    for movement in (Movement("u", "C"), Movement("w", "G"), Movement("phi", "D")):
        assert find_movement(board, named, final, movement, EI, primary.loaded).value == movement.of(solution)
    results = checked(board)
    assert results["n"] == solution.degree
    assert all(results[r.name] == getattr(solution, r.result)(r.node) for r in named.reactions)
    assert all(tuple(final.curves[ends]) == solution.members[ends].stretches for ends in named.members)


@pytest.mark.parametrize("foot", ["clamp", "pin"])
def test_slope_deflection_takes_cantilevers_and_any_load(foot):
    named = frame(
        {"A": (0, 0), "C": (0, -4), "G": (-2, -4), "D": (5, -4), "B": (8, 0), "E": (9, -4)},
        [
            member(ends, EI)
            for ends, EI in {"AC": 3000, "GC": 900, "CD": 4000, "DB": 2000, "ED": 1500}.items()
        ],
        [Support("A", foot), Support("B", foot), Support("E", foot)],
        [
            *ODD_LOADS[:2],
            ODD_LOADS[3],
            MemberForce(("D", "E"), METRE, z=7 * KN),
            LineLoad(("G", "C"), z=KN / METRE, z_end=2 * KN / METRE),
            Force("G", z=3 * KN),
        ],
    )
    board, solution = Board(Givens("numeric")), solve_frame(named.frame)
    method = SlopeDeflection(board, named)
    assert [checked(board)[rf"\varphi_{{{n}}}"] for n in "CD"] == [solution.phi(n) for n in "CD"]
    for ends, stretches in method.curves.items():
        assert [(s.Q, s.M) for s in stretches] == [(s.Q, s.M) for s in solution.members[ends].stretches]


def test_methods_say_what_they_cannot_do():
    clamped = [Support("A", "clamp"), Support("B", "clamp")]
    two_joints = {node: PORTAL[node] for node in "ACDB"}
    swaying = frame(two_joints, [member(ends, 1000) for ends in ("AC", "CD", "DB")], clamped, ODD_LOADS[:1])
    given = Givens("numeric")
    with pytest.raises(LastfallError, match="sways"):
        SlopeDeflection(Board(given), swaying)
    with pytest.raises(LastfallError, match="joints that turn, not 3"):
        SlopeDeflection(Board(given), portal(clamped))
    with pytest.raises(LastfallError, match="redundants, not 3"):
        choose_primary_system(swaying, given)
    with pytest.raises(LastfallError, match="no reaction"):
        PrimarySystem(swaying, given, ["C_{V}"])


@pytest.mark.parametrize(
    ("name", "level", "choices"),
    [
        ("frame-displacement", 3, {"truss": ["box"], "support": ["spring"], "displacement": ["w_D"]}),
        ("force-method", 2, {"system": ["tied-portal"]}),
        ("force-method", 2, {"system": ["propped-portal"], "spring_at": ["B"], "redundants": ["B_V"]}),
        ("force-method", 3, {"redundants": ["M_A+B_H"]}),
        ("slope-deflection", 2, {"support_C": ["free"]}),
        (
            "slope-deflection",
            3,
            {
                "leg": ["inclined"],
                "height": [2],
                "shape": ["two-legs"],
                "spring_at": ["B"],
                "change": ["both"],
            },
        ),
    ],
)
def test_each_kind_comes_up_with_the_parts_of_its_level(name, level, choices):
    template = load_bundled(name)
    exercise, draw = template.draw_variant("1", level, "numeric", choices)
    check_agreement(exercise)
    assert {(pick, str(option)) for pick, (option,) in choices.items()} <= set(draw.structure)
    usual = template.generate("2", level, "symbolic")
    assert [len(q.parts) for q in exercise.questions] == [len(q.parts) for q in usual.questions]


def graded(exercise, answers):
    """Diagnoses by the names of the parts. Answers are numbers in the units asked for."""
    specs = part_specs(Assignment(1, exercise, Fraction(10)), "en")
    ids = dict(zip((part.name for part in exercise.parts), specs, strict=True))
    verdicts = judge_all(specs, {ids[name]: f"{value:.6g}" for name, value in answers.items()}, "en")
    return {name: verdicts[ids[name]].diagnosis for name in answers}


def key_of(exercise):
    return {part.name: float(part.value / unit_value(part.unit)) for part in exercise.parts}


def test_a_wrong_load_term_is_carried_into_the_redundant():
    exercise = load_bundled("force-method").generate("1", 1, "numeric")
    load, unit = (rf"EI\,\delta_{{1{k}}}" for k in "01")
    key = key_of(exercise)
    answers = {load: 1.37 * key[load], unit: key[unit], "X_{1}": -1.37 * key[load] / key[unit]}
    assert graded(exercise, answers)["X_{1}"] == "follow_through"


def test_a_forgotten_rotational_spring_is_named_and_carried_on():
    exercise = load_bundled("slope-deflection").generate("1", 1, "numeric", {"c_T": [3000]})
    key, fixed = key_of(exercise), exercise.parts[0].name
    answers = {fixed: key[fixed], "K_{BB}": key["K_{BB}"] - 3000}
    found = graded(exercise, answers | {r"\varphi_{B}": -key[fixed] / answers["K_{BB}"]})
    assert (found["K_{BB}"], found[r"\varphi_{B}"]) == ("spring_left_out", "follow_through")


def test_a_displacement_without_the_spring_is_named():
    choices = {"shape": ["gallows"], "height": [3], "l": [1], "displacement": ["u_B"]}
    exercise = load_bundled("frame-displacement").generate("1", 1, "numeric", choices)
    spring = next(quantity.value for quantity in exercise.given.numbers if quantity.name == "c_{T}")
    key = key_of(exercise)
    tilt = 3000 * key["M_{A}"] / float(spring / KNM)
    assert graded(exercise, {"u_{B}": key["u_{B}"] - tilt}) == {"u_{B}": "spring_left_out"}
