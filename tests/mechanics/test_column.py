"""Columns against known results, and against finite elements with a geometric stiffness matrix."""

import sys
from itertools import count, product
from random import Random

import mpmath
import numpy
import pytest
from sympy import Abs, Min, Rational, S, acos, atan, cos, lambdify, pi, simplify, sin, sqrt

from lastfall.generator.mechanics.column import Column, End
from lastfall.generator.mechanics.column_extrema import best_candidate, leading_end
from lastfall.generator.mechanics.column_solver import MU, solve_column
from lastfall.generator.mechanics.column_stability import lowest_angle
from lastfall.generator.mechanics.precise import FLOATS, PRECISE, evaluated
from lastfall.generator.mechanics.symbols import X, symbol
from lastfall.grader.errors import LastfallError

l, EI, P, e, k = map(symbol, ["l", "EI", "P", "e", "k"])
CANTILEVER = ("clamp", "free")
ELEMENTS = 40


def test_eccentric_cantilever():
    solution = solve_column(Column(l, EI, CANTILEVER, P, e))
    assert solution.in_mu.w == e * (1 - cos(MU * X)) / cos(MU * l)
    assert solution.at("M", 0) == -P * e / cos(l * sqrt(P / EI))
    assert solution.at("M", l) == -P * e
    assert (solution.P_cr, solution.determinant(MU * l)) == (pi**2 * EI / (4 * l**2), cos(MU * l))
    assert (solution.extreme("w").at, solution.extreme("M").at) == (l, 0)


@pytest.mark.parametrize(("load", "tip"), [(0, 0), (10, 0.425408), (20, 2.706285), (24.5, 89.61097)])
def test_eccentric_cantilever_in_numbers(load, tip):
    solution = solve_column(Column(10, 1000, CANTILEVER, load, 0.5))
    assert float(solution.at("w", 10)) == float(solution.extreme("w").value) == pytest.approx(tip, rel=1e-6)


def test_sizes_beyond_the_range_of_floats():
    huge = S(10) ** 400
    assert solve_column(Column(huge, huge**2, CANTILEVER, 1, huge)).extreme("w").at == huge


def test_secant_formula():
    solution = solve_column(Column(l, EI, ("pin", "pin"), P, (e, e)))
    deflection, moment = (solution.extreme(name, in_mu=True) for name in "wM")
    assert (deflection.at, deflection.value) == (l / 2, e * (1 - 1 / cos(MU * l / 2)))
    assert (moment.at, moment.value) == (l / 2, -P * e / cos(MU * l / 2))


def test_the_largest_moment_moves_into_the_span_as_the_load_grows():
    solution = solve_column(Column(l, EI, ("pin", "pin"), P, e))
    assert solution.extreme("M", share=0.2).value == -P * e
    inner = solution.extreme("M", share=0.3, in_mu=True)
    assert (inner.at, inner.value) == (pi / (2 * MU), -P * e / sin(MU * l))
    with pytest.raises(LastfallError, match="depends on the ratio"):
        solution.extreme("M")


def test_euler_cases():
    pairs = [
        CANTILEVER,
        ("pin", "pin"),
        ("clamp", "clamp"),
        ("clamp", "guide"),
        ("pin", "guide"),
        ("clamp", "pin"),
    ]
    *exact, propped = (solve_column(Column(l, EI, ends)).length_factor for ends in pairs)
    assert exact == [2, 1, Rational(1, 2), 1, 2]
    assert float(pi / propped) == pytest.approx(4.493409457909064, rel=1e-14)  # tan(x) = x


def test_a_column_on_a_spring_tilts_or_bows():
    def critical(k):
        return solve_column(Column(l, EI, ("pin", End("free", k=k)))).P_cr

    assert critical(k) == Min(k * l, pi**2 * EI / l**2)
    assert [critical(size * EI / l**3) * l**2 / EI for size in (5, pi**2, 20)] == [5, pi**2, pi**2]


def test_a_rotational_spring_of_unknown_size():
    solution = solve_column(Column(l, EI, (End("pin", k_phi=k), "free"), P, e))
    assert simplify(solution.at("M", 0) + k * solution.at("phi", 0)) == 0
    with pytest.raises(LastfallError, match="no closed form"):
        _ = solution.P_cr


@pytest.mark.parametrize("kappa", [Rational(1, 10**9), Rational(1, 50), S(3), S(10**9)])
def test_the_critical_angle_has_all_its_digits(kappa):
    angle = lowest_angle((None, kappa, S.Zero, S.Zero))
    assert angle < pi / 2
    residual = (angle * sin(angle) - kappa * cos(angle)).evalf(5, maxn=200)
    assert abs(residual) < 1e-38 * (1 + kappa)


def test_an_extreme_that_leaves_the_end_as_a_spring_stiffens():
    solution = solve_column(Column(l, EI, (End("guide", k=k), "pin"), P, e))
    for spring in (1, 100):
        numbers = {l: 1, EI: 1, P: 2, e: 1, k: spring}
        curve = lambdify(X, solution.w.subs(numbers), "math")
        largest = max(abs(curve(n / 1000)) for n in range(1001))
        assert abs(float(solution.extreme("w").value.subs(numbers))) == pytest.approx(largest, rel=1e-5)


def test_floats_name_an_end_only_where_more_digits_agree():
    random, named = Random(1), 0
    for _ in range(100):
        wave, end = (
            [random.choice([0, 1, -1, random.uniform(-2, 2)]) for _ in range(4)],
            random.uniform(0.1, 6),
        )
        if (index := leading_end([(wave, end)])) is not None:
            named += 1
            assert index == best_candidate([([PRECISE.mpf(each) for each in wave], PRECISE.mpf(end))])
    assert 20 < named < 80


def test_formulas_in_numbers_agree_with_evalf():
    value = e * (acos(cos(l) / 3) - atan(l / e)) / sqrt(sin(l * pi / 180) ** 2 + 1) + Abs(e - l)
    sample = {e: Rational(1, 7), l: S(2)}
    expected = value.evalf(40, subs=sample)
    assert evaluated([value], sample, FLOATS) == pytest.approx([float(expected)], rel=1e-14)
    assert abs(evaluated([value], sample, PRECISE)[0] - expected) < 1e-38


def test_units_cancel_inside_the_functions():
    m, N = symbol("m"), symbol("N")
    peak = solve_column(Column(4 * m, 2000 * N * m**2, ("clamp", "pin"), 1000 * N, m / 50)).extreme("w")
    plain = solve_column(Column(4, 2000, ("clamp", "pin"), 1000, 0.02)).extreme("w")
    assert [float(peak.at / m), float(peak.value / m)] == pytest.approx([float(plain.at), float(plain.value)])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((10, 1000, CANTILEVER, 25), "at or above the buckling load P_cr = 5.pi.2/2 = 24.67"),
        ((l, EI, CANTILEVER, pi**2 * EI / (4 * l**2)), "at or above"),
        ((l, EI, CANTILEVER, 3 * EI / l**2 + P), "at or above"),
        ((l, EI, ("pin", End("free", k=k)), k * l), "at or above"),
        ((l, EI, (End("pin", k_phi=k), "free"), 3 * EI / l**2), "at or above"),
        ((l, EI, CANTILEVER, -P), "compression"),
        ((l, -EI, CANTILEVER), "EI must be positive"),
        ((l, EI, ("clamp", End("free", k=-1))), "spring must be positive"),
        ((l, EI, ("pin", "free")), "mechanism"),
        ((l, EI, ("guide", "guide")), "mechanism"),
        ((l, EI, ("clamp", "fre")), "did you mean 'free'"),
        ((l, EI, ("clamp",)), "two ends"),
        ((l, EI, CANTILEVER, P, (e, e, e)), "one for each"),
    ],
)
def test_a_faulty_column_is_refused(arguments, cause):
    with pytest.raises(LastfallError, match=cause):
        solve_column(Column(*arguments))


def matrices(column):
    """Elastic and geometric stiffness for w and w' at each node, and the freedoms that are not held."""
    h, size = float(column.length) / ELEMENTS, 2 * ELEMENTS + 2
    lengths = numpy.outer([1, h, 1, h], [1, h, 1, h])
    bending = numpy.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) * lengths
    sway = numpy.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) * lengths
    elastic, geometric = numpy.zeros((2, size, size))
    for n in range(0, size - 2, 2):
        elastic[n : n + 4, n : n + 4] += float(column.EI) * bending / h**3
        geometric[n : n + 4, n : n + 4] += sway / (30 * h)
    free = list(range(size))
    for node, end in zip((0, size - 2), column.ends, strict=True):
        for n, spring, holders in ((node, end.k, "clamp pin"), (node + 1, end.k_phi, "clamp guide")):
            elastic[n, n] += float(spring)
            if end.type in holders:
                free.remove(n)
    return elastic[numpy.ix_(free, free)], geometric[numpy.ix_(free, free)], free


def draw_ends(types, random):
    def spring(held):
        return 0 if held else random.randint(1, 30)

    return [End(kind, spring(kind in "clamp pin"), spring(kind in "clamp guide")) for kind in types]


PAIRS = list(product(["clamp", "pin", "guide", "free"], repeat=2))
STABLE = [pair for pair in PAIRS if "clamp" in pair or ("pin" in pair and "free" not in pair)]


@pytest.mark.parametrize(("types", "sprung"), [*product(STABLE, [False]), *product(PAIRS, [True])])
def test_agrees_with_finite_elements(types, sprung):
    random = Random(str(types))
    ends = draw_ends(types, random) if sprung else types
    elastic, geometric, free = matrices(Column(3, 20, ends))
    critical = 1 / max(numpy.linalg.eigvals(numpy.linalg.solve(elastic, geometric)).real)
    load, offsets = (
        Rational(round(critical * random.uniform(1, 9)), 10),
        [random.choice([-3, 1, 2]) for _ in ends],
    )
    solution = solve_column(Column(3, 20, ends, load, offsets))
    assert float(solution.P_cr) == pytest.approx(critical, rel=1e-5)
    assert float(solution.determinant(solution.critical_mu_l)) == pytest.approx(0, abs=1e-7)

    # A fibre at z = e moves by -e*w' along x, and the two forces push towards each other.
    forces, shape = numpy.zeros((2, 2 * ELEMENTS + 2))
    forces[[1, -1]] = -float(load) * offsets[0], float(load) * offsets[1]
    shape[free] = numpy.linalg.solve(elastic - float(load) * geometric, forces[free])
    nodes, dense = numpy.linspace(0, 3, ELEMENTS + 1), numpy.linspace(0, 3, 3001)
    w, phi, M, Q = (lambdify(X, getattr(solution, name), "math") for name in ("w", "phi", "M", "Q"))
    assert [each(x) for x in nodes for each in (w, phi)] == pytest.approx(shape, rel=1e-4, abs=1e-4)
    assert [M(1), Q(1)] == pytest.approx(
        [-20 * (phi(1.0001) - phi(0.9999)) / 2e-4, (M(1.0001) - M(0.9999)) / 2e-4]
    )
    for name, curve in (("w", w), ("M", M)):
        peak = solution.extreme(name)
        assert abs(float(peak.value)) == pytest.approx(max(abs(curve(x)) for x in dense), rel=1e-5)
        assert float(peak.value) == pytest.approx(curve(float(peak.at)))


def test_another_thread_may_change_mpmaths_precision():
    calls, kappa = count(), Rational(22, 7)

    def meddle(*_):
        mpmath.mp.dps = 15
        assert next(calls) < 500_000, "the search does not end"

    sys.setprofile(meddle)
    try:
        angle = lowest_angle((None, kappa, S.Zero, S.Zero))
    finally:
        sys.setprofile(None)
    assert abs((angle * sin(angle) - kappa * cos(angle)).evalf(5, maxn=200)) < 1e-37
