"""Frames and grillages against worked problems and handbook formulas."""

from dataclasses import replace

import pytest
from sympy import Float, Rational, S, cos, pi, simplify, sin, sqrt, symbols

from lastfall.generator.mechanics import grillage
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
from lastfall.generator.mechanics.structure_residuals import residuals
from lastfall.generator.mechanics.symbols import X
from lastfall.grader.errors import LastfallError

a, l, h, q, F, EI, EI2, EA, k, d, m, N, alpha = symbols("a l h q F EI EI2 EA k d m N alpha", positive=True)
BEAM = Frame({"A": (0, 0), "B": (l, 0)}, [Member("A", "B", EI)], [Support("A", "clamp")])
CLAMPED = replace(BEAM, supports=[Support("A", "clamp"), Support("B", "clamp")])


def solved(frame):
    solution = solve_frame(frame)
    assert set(residuals(solution).values()) == {0}
    return solution


def same(first, second):
    return simplify(first - second) == 0


def chain(points, supports, loads, stiffnesses=None):
    names = "ABCDEFG"[: len(points)]
    members = map(Member, names, names[1:], stiffnesses or [EI] * len(points))
    return Frame(dict(zip(names, points, strict=True)), list(members), supports, loads)


@pytest.mark.parametrize(("m", "kN"), [(S.One, S.One), (m, 1000 * N)])
def test_frame_on_a_spring_carrying_a_truss(m, kN):
    places = {
        "A": (0, 0),
        "C": (0, -3),
        "B": (3, -3),
        "D": (5, -3),
        "E": (0, -4),
        "G": (1.5, -4),
        "H": (5, -4),
    }
    members = [Member(*ends, 50000 * kN * m**2) for ends in ("AC", "CB", "BD")]
    solution = solved(
        Frame(
            {name: (x * m, z * m) for name, (x, z) in places.items()},
            members + [Bar(*ends) for ends in ("CE", "EG", "CG", "GD", "GH", "DH")],
            [Support("A", "pin"), Support("B", "spring", k=30000 * kN / m)],
            [LineLoad(("A", "C"), x=5 * kN / m), Force("E", x=10 * kN), Force("H", z=15 * kN)],
        )
    )
    assert solution.degree == 0
    assert (solution.H("A"), solution.R("A"), solution.R("B")) == (-25 * kN, -185 * kN / 6, 275 * kN / 6)
    forces = {
        "CG": sqrt(13),
        "GD": -sqrt(53),
        "DH": -15,
        "EG": -10,
        "CE": 0,
        "GH": 0,
        "CB": 7,
        "AC": S(185) / 6,
    }
    assert {ends: solution.member(*ends).N / kN for ends in forces} == forces
    girder = solution.member("C", "B")
    assert (105 * kN * m / 2, -34 * kN * m) == (girder.at("C").M, girder.at("B").M)
    assert (solution.w("B"), solution.w("D")) == (11 * m / 7200, 127 * m / 33750)


@pytest.mark.parametrize(
    ("EI1", "c", "exact", "rounded"),
    [
        (
            2000,
            200,
            "1/37040 7/27780 5/926",
            [-2.554, -2.39201, -2.27862, -0.60475, 0.054, 0.10799, -4.16307],
        ),
        (
            3000,
            400,
            "1/44080 67/264480 5/551",
            [-2.56806, -2.36388, -2.26407, -0.60799, 0.04537, 0.09074, -4.17196],
        ),
    ],
)
def test_non_sway_frame_with_a_rotational_spring(EI1, c, exact, rounded):
    solution = solved(
        Frame(
            {"A": (0, 0), "B": (2, 0), "C": (4, 0), "D": (2, 2), "E": (5.5, 2)},
            [Member("A", "B", EI1), *(Member(*ends, 2000) for ends in ("BC", "DB", "CE"))],
            [
                Support("A", "clamp"),
                Support("D", "clamp"),
                Support("E", "pin"),
                Support("B", "spring", k_phi=c),
            ],
            [MemberForce(("A", "B"), 1, z=10), LineLoad(("B", "C"), z=5)],
        )
    )
    assert [solution.phi("B"), solution.phi("C"), -solution.M("B")] == list(map(Rational, exact.split()))
    found = [solution.member(*ends).at(node).M for ends in ("AB", "BC") for node in ends]
    found += [abs(solution.member("D", "B").at(node).M) for node in "DB"]
    found.append(solution.member("B", "C").at("C").Q)
    assert list(map(float, found)) == pytest.approx(rounded, abs=6e-6)
    assert solution.degree == 6


def test_cranked_grillage_on_a_spring():
    solution = grillage.solve_grillage(
        grillage.Grillage(
            {"A": (0, 0), "B": (5, 0), "C": (5, 5), "D": (10, 5)},
            [grillage.Member(*ends, EI, EI / 2) for ends in ("AB", "BC", "CD")],
            [grillage.Support("A", "clamp"), grillage.Support("C", "spring", k=EI)],
            [grillage.LineLoad(tuple(ends), 100) for ends in ("AB", "BC", "CD")],
        )
    )
    spring, section = 281250 / Rational(1003, 3), solution.member("A", "B").at("A")
    assert (solution.R("C"), solution.R("A"), solution.degree) == (spring, 1500 - spring, 1)
    assert (5 * spring - 7500, 3750 - 5 * spring, 0) == (section.M, section.T, section.N)
    assert abs(solution.member("B", "C").T) == 1250
    assert -EI * solution.phi_y("D") == Rational(74928125, 3009)
    assert float(EI * solution.w("D")) == pytest.approx(122743.75, abs=0.005)
    assert float(-EI * solution.phi_y("C")) == pytest.approx(22818.00, abs=0.005)
    assert set(residuals(solution).values()) == {0}


def test_rigid_members_share_an_axial_force_like_equal_elastic_ones():
    supports = [Support("A", "clamp"), Support("C", "clamp")]
    loads = [Force("B", x=F), LineLoad(("A", "B"), z=q), LineLoad(("B", "C"), z=q)]
    solution = solved(chain([(0, 0), (l / 3, 0), (l, 0)], supports, loads))
    assert (solution.H("A"), solution.H("C"), solution.degree) == (-2 * F / 3, -F / 3, 3)
    assert (solution.M("A"), solution.u("B")) == (q * l**2 / 12, 0)


def test_force_at_a_symbolic_place_of_a_clamped_member():
    member = solved(replace(CLAMPED, loads=[MemberForce(("B", "A"), l - a, z=F)])).member("A", "B")
    assert same(member.at("A").M, -F * a * (l - a) ** 2 / l**2)
    assert same(member.at("B").M, -F * a**2 * (l - a) / l**2)
    assert member.M.subs({a: 1, l: 2, F: 8}).subs(X, Rational(3, 4)) == 1


def test_settlement_of_a_propped_cantilever():
    solution = solved(replace(BEAM, supports=[Support("A", "clamp"), Support("B", "roller", settlement=d)]))
    assert (solution.R("B"), solution.w("B"), solution.phi("B")) == (-3 * EI * d / l**3, d, -3 * d / (2 * l))


def test_each_side_of_a_hinge_has_its_own_rotation():
    members = [Member("A", "B", EI, hinges=["B"]), Member("B", "C", EI, hinges=["B"])]
    supports = [Support("A", "clamp"), Support("C", "roller")]
    solution = solved(
        Frame({"A": (0, 0), "B": (l, 0), "C": (2 * l, 0)}, members, supports, [Force("B", z=F)])
    )
    assert solution.member("A", "B").phi("B") == -F * l**2 / (2 * EI)
    assert solution.member("B", "C").phi("B") == F * l**2 / (3 * EI)
    with pytest.raises(LastfallError, match="B is a full hinge"):
        solution.phi("B")


def test_portal_with_unrelated_symbols():
    points, supports = [(0, 0), (0, -h), (l, -h), (l, 0)], [Support("A", "pin"), Support("D", "pin")]
    solution = solved(chain(points, supports, [LineLoad(("B", "C"), z=q)], [EI, EI2, EI]))
    assert same(solution.H("A"), q * l**2 / (4 * h * (2 * EI2 * h / (EI * l) + 3)))


def test_spring_of_unrelated_stiffness():
    supports = [Support("A", "clamp"), Support("B", "spring", k=k)]
    solution = solved(replace(BEAM, supports=supports, loads=[Force("B", z=F)]))
    assert same(solution.w("B"), F / (k + 3 * EI / l**3))


def test_assumptions_settle_the_length_of_a_member():
    frame = chain([(0, 0), (a, 0), (l, 0)], [Support("A", "pin"), Support("C", "roller")], [Force("B", z=F)])
    assert same(solved(replace(frame, assume=[a < l])).w("B"), F * a**2 * (l - a) ** 2 / (3 * EI * l))


@pytest.mark.parametrize("angle", [pi / 6, pi / 4, pi / 9, alpha])
def test_three_bar_truss(angle):
    side = l * sin(angle) / cos(angle)
    nodes = {"A": (-side, 0), "B": (0, 0), "C": (side, 0), "D": (0, l)}
    bars, supports = [Bar(top, "D", EA) for top in "ABC"], [Support(top, "pin") for top in "ABC"]
    solution = solved(Frame(nodes, bars, supports, [Force("D", z=F)]))
    ratio = solution.member("B", "D").N * (1 + 2 * cos(angle) ** 3) / F
    assert float(ratio.subs({alpha: 0.4, l: 2})) == pytest.approx(1, rel=1e-13)
    assert (solution.u("D"), solution.exact) == (0, angle != pi / 9)


def test_many_irrational_lengths_give_digits_only_where_closed_forms_swell():
    points = [(0, 0), (1, -3), (3, -4), (6, -6), (7, -5), (11, -4), (13, 1)]
    loads = [LineLoad(("B", "C"), z=q)]
    assert solved(chain(points, [Support("A", "clamp")], loads)).R("A") == sqrt(5) * q
    clamped = solved(chain(points, [Support("A", "clamp"), Support("G", "clamp")], loads))
    assert isinstance(clamped.R("A") / q, Float)
    assert float((clamped.R("A") + clamped.R("G")) / q) == pytest.approx(5**0.5, rel=1e-14)


@pytest.mark.parametrize(
    "load", [Force("B", z=F), LineLoad(("A", "B"), x=q), MemberForce(("A", "B"), l / 2, z=F)]
)
def test_residuals_notice_a_load_that_the_solution_lacks(load):
    solution = solve_frame(replace(BEAM, loads=[MemberForce(("A", "B"), l / 2, z=F)]))
    solution.structure = solve_frame(replace(solution.frame, loads=[*solution.frame.loads, load])).structure
    assert any(value != 0 for value in residuals(solution).values())


@pytest.mark.parametrize("slope", [0, sqrt(3), h / l, cos(pi / 9), sqrt(2) * h / l, sin(alpha)])
def test_three_hinges_in_a_line_are_a_mechanism(slope):
    nodes = {"A": (0, 0), "B": (l, slope * l), "C": (3 * l, 3 * slope * l)}
    with pytest.raises(LastfallError, match=r"mechanism: .*B can move in z"):
        solve_frame(Frame(nodes, [Bar("A", "B"), Bar("B", "C")], [Support("A", "pin"), Support("C", "pin")]))


REFUSED = {
    "A, B can move in x": lambda: {"supports": [Support("A", "roller"), Support("B", "roller")]},
    "one of 3 independent motions": lambda: {"supports": []},
    "unknown node 'b'; did you mean 'B'": lambda: {"members": [Member("A", "b", EI)]},
    "a load names the unknown node": lambda: {"loads": [Force("Z", z=1)]},
    "a support names the unknown node": lambda: {"supports": [Support("Z", "pin")]},
    "A-B has zero length": lambda: {"nodes": {"A": (l, 0), "B": (l, 0)}},
    "C belongs to no member": lambda: {"nodes": {**BEAM.nodes, "C": (0, l)}},
    "two coordinates": lambda: {"nodes": {"A": (0, 0, 0)}},
    "B-A is given twice": lambda: {"members": [Member("A", "B", EI), Bar("B", "A")]},
    "EI of member A-B must be positive": lambda: {"members": [Member("A", "B", 0)]},
    "EA of bar A-B must be positive": lambda: {"members": [Bar("A", "B", -EA)]},
    "not one of its ends": lambda: {"members": [Member("A", "B", EI, hinges=["C"])]},
    "full hinge": lambda: {"members": [Member("A", "B", EI, hinges=["B"])], "loads": [Couple("B", 1)]},
    "lies on the bar A-B": lambda: {"members": [Bar("A", "B")], "loads": [LineLoad(("A", "B"), z=q)]},
    "no member joins": lambda: {"loads": [LineLoad(("A", "A"), z=q)]},
    "not inside member": lambda: {"loads": [MemberForce(("A", "B"), 2 * l, z=F)]},
    "cannot carry": lambda: {"loads": [grillage.Force("B", F)]},
    "did you mean 'clamp'": lambda: {"supports": [Support("A", "clamped")]},
    "takes no k": lambda: {"supports": [Support("A", "clamp", k=k)]},
    "needs a positive stiffness": lambda: {"supports": [Support("A", "spring")]},
    "k of the support at A must be positive": lambda: {"supports": [Support("A", "spring", k=-k)]},
    "cannot have a settlement": lambda: {"supports": [Support("A", "guide", settlement=d)]},
    "same direction": lambda: {"supports": [Support("A", "clamp"), Support("A", "roller")]},
    "stretch a rigid member": lambda: {
        "supports": [Support("A", "pin"), Support("B", "pin", settlement_x=d)]
    },
}


@pytest.mark.parametrize("cause", REFUSED)
def test_bad_models_name_the_cause(cause):
    with pytest.raises(LastfallError, match=cause):
        solve_frame(replace(BEAM, **REFUSED[cause]()))


def test_a_straight_grillage_on_pins_spins():
    supports = [grillage.Support(node, "pin") for node in "AB"]
    with pytest.raises(LastfallError, match="grillage is a mechanism: A, B can turn about x"):
        grillage.solve_grillage(grillage.Grillage(BEAM.nodes, [grillage.Member("A", "B", EI, EI)], supports))


def test_a_settlement_across_a_rigid_member_only_turns_it():
    supports = [Support("A", "pin"), Support("B", "pin", settlement=d, settlement_x=-sqrt(3) * d)]
    solution = solved(chain([(0, 0), (l, sqrt(3) * l)], supports, []))
    assert (solution.phi("A"), solution.R("A"), solution.H("A")) == (-d / l, 0, 0)


@pytest.mark.parametrize("place", [(h, -h), (l * cos(pi / 9), -l)])
def test_residuals_of_fractions_and_decimals_notice_a_wrong_load(place):
    supports = [Support("A", "clamp"), Support("C", "clamp")]
    frame = chain([(0, 0), place, (3 * l, 0)], supports, [LineLoad(("A", "B"), z=q)])
    solution = solved(frame)
    solution.structure = solve_frame(replace(frame, loads=[LineLoad(("A", "B"), z=q * 1.001)])).structure
    assert any(value != 0 for value in residuals(solution).values())


def test_digits_with_an_unrelated_stiffness_agree_with_numbers_put_in_first():
    def reaction(stiffness):
        supports = [Support("A", "clamp"), Support("E", "spring", k=stiffness)]
        points = [(0, 0), (1, -3), (3, -4), (6, -6), (7, -5)]
        return solved(chain(points, supports, [Force("C", z=1)])).R("E")

    assert float(reaction(k).subs(k, EI / 50).subs(EI, 3)) == pytest.approx(
        float(reaction(EI / 50)), rel=1e-13
    )
