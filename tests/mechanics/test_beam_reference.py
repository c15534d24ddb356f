"""Beams whose exact solutions are known from handbooks and from independent methods."""

import pytest
from sympy import Rational, S, cancel, pi, simplify, sqrt

from lastfall.generator.mechanics.beam import Beam, Couple, Force, LineLoad, Stiffness, Support
from lastfall.generator.mechanics.beam_residuals import residuals
from lastfall.generator.mechanics.beam_solver import Reaction, solve_beam
from lastfall.generator.mechanics.symbols import X, symbol
from lastfall.grader.errors import LastfallError

l, a, d, k, EI, F, M0, q, q1, q2 = map(symbol, ["l", "a", "d", "k", "EI", "F", "M_0", "q", "q_1", "q_2"])
b, xi, eta = l - a, X / l, 1 - X / l


def same(first, second):
    return cancel(S(first) - second) == 0


def span(left, right, *loads, assume=(a < l,)):
    ends = [Support(name, at, kind) for name, at, kind in (("A", 0, left), ("B", l, right)) if kind != "free"]
    return solve_beam(Beam(l, EI, ends, loads, assume=assume))


def test_simple_span_under_a_trapezoidal_load():
    solution = span("pin", "roller", LineLoad.linear(0, l, q1, q2))
    (field,) = solution.fields
    left = (2 * q1 + q2) * l / 6
    assert same(solution.reactions["A"].R, left)
    assert same(solution.reactions["B"].R, (q1 + 2 * q2) * l / 6)
    assert same(field.M, left * X - q1 * X**2 / 2 - (q2 - q1) * X**3 / (6 * l))
    shape = 3 * (q2 - q1) * xi**5 + 15 * q1 * xi**4 - 10 * (2 * q1 + q2) * xi**3 + (8 * q1 + 7 * q2) * xi
    assert same(EI * field.w, l**4 * shape / 360)
    assert same(EI * solution.at("w", l / 2), 5 * (q1 + q2) * l**4 / 768)
    with pytest.raises(LastfallError, match="ratio of independent symbols"):
        solution.extreme("w")


def test_peak_under_a_triangular_load():
    peak = span("pin", "roller", LineLoad.linear(0, l, 0, q)).extreme("w")
    assert peak.at == l * sqrt(1 - sqrt(Rational(8, 15)))
    assert float(peak.value * EI / (q * l**4)) == pytest.approx(0.00652218, abs=5e-9)


def test_cantilever_with_three_loads():
    solution = span("clamp", "free", LineLoad(0, l, q), Force(l, F), Couple(l, -M0))
    force, moment = F + q * l, -(M0 + F * l + q * l**2 / 2)
    assert solution.reactions["A"] == Reaction(force, 0, -moment)
    assert (solution.at("M", 0), solution.at("M", l)) == (moment, -M0)
    assert same(EI * solution.fields[0].w, q * X**4 / 24 - force * X**3 / 6 - moment * X**2 / 2)
    assert same(EI * solution.at("phi", l), F * l**2 / 2 + M0 * l + q * l**3 / 6)
    peak = solution.extreme("w")  # at the tip, whatever the ratio of the loads
    assert peak.at == l
    assert same(EI * peak.value, F * l**3 / 3 + M0 * l**2 / 2 + q * l**4 / 8)


def test_cantilever_with_a_triangular_load_on_its_outer_part():
    solution = span("clamp", "free", LineLoad.linear(a, l, q, 0))
    (inner, outer), P = solution.fields, q * b / 2
    assert same(inner.Q, P)
    assert same(inner.M, -P * (2 * a + l - 3 * X) / 3)
    assert same(EI * inner.w, P * X**2 * (2 * a + l - X) / 6)
    assert same(outer.Q, P * (l - X) ** 2 / b**2)
    assert same(outer.M, -P * (l - X) ** 3 / (3 * b**2))
    line = 5 * (3 * a**2 + 2 * a * l + l**2) * X - (4 * a**3 + 3 * a**2 * l + 2 * a * l**2 + l**3)
    assert same(EI * outer.w, P * ((l - X) ** 5 / b**2 + line) / 60)
    assert (EI * solution.at("w", l)).subs({l: 5, a: 2, q: 4}) == Rational("110.8")


UNIFORM, AT_A = LineLoad(0, l, q), Force(a, F)
STANDARD_CASES = [
    ("pin", "pin", AT_A,
     [F * b * X * (l**2 - b**2 - X**2) / (6 * l), F * a * (l - X) * (l**2 - a**2 - (l - X) ** 2) / (6 * l)],
     {("Q", 0): F * b / l}),
    ("pin", "pin", Couple(l, M0), [M0 * l**2 * (xi - xi**3) / 6], {("Q", 0): M0 / l, ("M", l): M0}),
    ("pin", "pin", UNIFORM, [q * l**4 * (xi - 2 * xi**3 + xi**4) / 24], {("Q", 0): q * l / 2}),
    ("free", "clamp", Force(0, F), [F * l**3 * (2 - 3 * xi + xi**3) / 6], {("M", l): -F * l}),
    ("free", "clamp", Couple(0, M0), [M0 * l**2 * eta**2 / 2], {("M", 0): -M0, ("M", l): -M0}),
    ("free", "clamp", UNIFORM, [q * l**4 * (3 - 4 * xi + xi**4) / 24], {("M", l): -q * l**2 / 2}),
    ("pin", "clamp", AT_A,
     [F * b**2 * (3 * a * xi - (2 * l + a) * xi**3) / 12,
      F * a * (3 * (l**2 - a**2) * eta**2 - (3 * l**2 - a**2) * eta**3) / 12],
     {("Q", 0): F * b**2 * (2 * l + a) / (2 * l**3), ("M", l): -F * a * b * (l + a) / (2 * l**2)}),
    ("pin", "clamp", UNIFORM, [q * l**4 * (xi - 3 * xi**3 + 2 * xi**4) / 48],
     {("Q", 0): 3 * q * l / 8, ("M", l): -q * l**2 / 8}),
    ("clamp", "clamp", AT_A,
     [F * b**2 * (3 * a * xi**2 - (l + 2 * a) * xi**3) / 6,
      F * a**2 * (3 * b * eta**2 - (l + 2 * b) * eta**3) / 6],
     {("M", 0): -F * a * b**2 / l**2, ("M", l): -F * a**2 * b / l**2}),
    ("clamp", "clamp", UNIFORM, [q * l**4 * xi**2 * eta**2 / 24],
     {("M", 0): -q * l**2 / 12, ("M", l): -q * l**2 / 12}),
]  # fmt: skip


@pytest.mark.parametrize(("left", "right", "load", "curves", "ends"), STANDARD_CASES)
def test_standard_case(left, right, load, curves, ends):
    solution = span(left, right, load)
    assert all(same(EI * field.w, curve) for field, curve in zip(solution.fields, curves, strict=True))
    assert all(same(solution.at(*place), value) for place, value in ends.items())


def test_propped_cantilever():
    solution = span("clamp", "roller", UNIFORM)
    (field,) = solution.fields
    assert [each.R for each in solution.reactions.values()] == [5 * q * l / 8, 3 * q * l / 8]
    assert solution.indeterminacy == 1
    assert same(field.M, q * l**2 * (-1 + 5 * xi - 4 * xi**2) / 8)
    assert same(EI * field.w, q * l**4 * (3 * xi**2 - 5 * xi**3 + 2 * xi**4) / 48)
    assert [(each.at, each.value) for each in field.stationary_points("M")] == [
        (5 * l / 8, 9 * q * l**2 / 128)
    ]
    assert solution.extreme("M").value == -q * l**2 / 8
    peak = solution.extreme("w")
    assert same(peak.at, l * (15 - sqrt(33)) / 16)
    assert float(peak.value * EI / (q * l**4)) == pytest.approx(0.00541612, abs=5e-9)


def test_two_spans_under_a_parabolic_load():
    supports = [Support("A", 0, "pin"), Support("B", l, "roller"), Support("C", 2 * l, "roller")]
    s = xi - 1
    solution = solve_beam(Beam(2 * l, EI, supports, [LineLoad(0, 2 * l, q * (1 - s**2))]))
    assert [each.R * 120 / (q * l) for each in solution.reactions.values()] == [19, 122, 19]
    assert solution.at("M", l) == -11 * q * l**2 / 120
    assert same(EI * solution.fields[1].w, q * l**4 * (33 * s**2 - 61 * s**3 + 30 * s**4 - 2 * s**6) / 720)
    peak = solution.extreme("w")
    assert float(peak.at / l) == pytest.approx(1 - 0.559507, abs=5e-7)
    assert float(peak.value * EI / (q * l**4)) == pytest.approx(0.00350680, abs=5e-9)


def test_hinged_beam_with_a_movable_support():
    def reactions(*loads):
        supports = [Support("A", 0, "pin"), Support("B", d, "roller"), Support("C", 7, "roller")]
        return [each.R for each in solve_beam(Beam(9, 1, supports, loads, [5], [d < 5])).reactions.values()]

    assert all(map(same, reactions(LineLoad(5, 7, 15), Force(9, 10)), [5 - 25 / d, 25 / d, 35]))
    assert [reactions(Force(x, 1))[1] for x in (0, 5, 7, 9)] == [0, 5 / d, 0, -5 / d]


def test_force_on_a_hinge_and_the_kink_there():
    solution = solve_beam(
        Beam(4, 1, [Support("A", 0, "clamp"), Support("B", 4, "roller")], [Force(2, 3)], [2])
    )
    assert (solution.at("w", 2), solution.at("phi", 2, "-"), solution.at("phi", 2, "+")) == (8, 6, -4)
    with pytest.raises(LastfallError, match=r"phi jumps at 2; ask for phi\(2-\) or phi\(2\+\)"):
        solution.at("phi", 2)


def test_stepped_stiffness():
    stepped = [Stiffness(0, 2, 2), Stiffness(2, 4, 1)]
    solution = solve_beam(
        Beam(4, stepped, [Support("A", 0, "clamp"), Support("B", 4, "roller")], [Force(2, 1)])
    )
    assert (solution.reactions["B"].R, solution.at("w", 2)) == (Rational(5, 18), Rational(11, 27))


def test_extrema_with_an_unloaded_field():
    supports = [Support("A", 0, "pin"), Support("B", 10, "roller"), Support("C", 15, "clamp")]
    solution = solve_beam(Beam(15, 1, supports, [Force(5, 10), LineLoad(10, 15, 5)], [5, 12]))
    shear, moment = solution.extreme("Q"), solution.extreme("M")
    assert (shear.at, shear.side, shear.value, moment.value, moment.magnitude) == (10, "+", 30, -50, 50)


def test_extrema_for_a_force_at_a_symbolic_place():
    solution = span("pin", "roller", AT_A, assume=[a > l / 2, a < l])
    assert solution.extreme("M").value == F * a * b / l
    peak, numbers = solution.extreme("w"), {a: 7, l: 10}
    assert simplify(peak.at**2 - (l**2 - b**2) / 3) == 0
    handbook = F * b * (l**2 - b**2) ** Rational(3, 2) / (9 * sqrt(3) * l * EI)
    assert float((peak.value / handbook).subs(numbers)) == pytest.approx(1)
    with pytest.raises(LastfallError, match="ratio of independent symbols"):
        span("pin", "roller", AT_A).extreme("w")


def test_sunken_spring_of_unrelated_stiffness():
    supports = [Support("A", 0, "clamp"), Support("B", l, "spring", k=k, settlement=d)]
    solution = solve_beam(Beam(l, EI, supports, [UNIFORM]))
    assert same(solution.reactions["B"].R, (q * l**4 / (8 * EI) - d) / (l**3 / (3 * EI) + 1 / k))
    assert set(residuals(solution).values()) == {0}


def test_irrational_places_and_floats():
    solution = solve_beam(Beam(pi, 0.5, [Support("A", 0, "clamp")], [Force(sqrt(2), 0.1)]))
    assert same(solution.at("w", pi), (3 * pi - sqrt(2)) / 15)


@pytest.mark.parametrize("start", [sqrt(2), pi / 3, sqrt(2) + sqrt(3) / 5])
def test_extremes_with_irrational_places_match_those_with_rounded_ones(start):
    def peaks(start):
        supports = [Support("A", 0, "clamp"), Support("B", 3, "roller")]
        loads = [LineLoad.linear(start, 3, 5, 0), LineLoad.linear(3, 2 + start, 1, 0)]
        solution = solve_beam(Beam(2 + start, 1, supports, loads))
        found = [
            solution.extreme("w"),
            *(each for field in solution.fields for each in field.stationary_points("M")),
        ]
        return [float(value) for each in found for value in (each.at, each.value)]

    assert peaks(start) == pytest.approx(peaks(start.evalf(12)))


def test_a_place_may_be_written_in_two_ways():
    supports = [Support("A", 0, "pin"), Support("B", a * (1 + l / a), "roller")]
    solution = solve_beam(Beam(a + l, EI, supports, [Force(a, F)]))
    assert len(solution.fields) == 2
    assert same(solution.at("M", a), F * a * l / (a + l))


def test_axial_force_between_two_pins():
    solution = span("pin", "pin", Force(l / 4, 0, axial=F))
    assert [each.H for each in solution.reactions.values()] == [-3 * F / 4, -F / 4]
    assert [field.N for field in solution.fields] == [3 * F / 4, -F / 4]


def test_residuals_show_a_wrong_solution():
    solution = span("clamp", "roller", UNIFORM)
    solution.reactions["B"] = Reaction(q * l / 2, S.Zero, S.Zero)
    wrong = {name for name, value in residuals(solution).items() if value != 0}
    assert wrong == {"sum of forces in z", "sum of moments", "jump of Q at l"}
