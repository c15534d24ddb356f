"""The method of Ritz against a worked problem, Navier's series and direct integration."""

from dataclasses import replace

import pytest
from sympy import Rational, S, cos, exp, integrate, pi, simplify, sin, symbols

from lastfall.generator.mechanics.plate import (
    Edges,
    Force,
    LineLoad,
    Plate,
    Pressure,
    Y,
    solve_plate,
    violations,
)
from lastfall.generator.mechanics.symbols import X
from lastfall.grader.errors import LastfallError

a, b, q, D, F, nu = symbols("a b q D F nu", positive=True)
SHAPE = Y**4 / 12 - Y**3 / 2 + 9 * Y / 4
PINNED = Plate(a, b, D, nu, Edges(*["pin"] * 4), [Pressure(q)])
WAVE = sin(pi * X / a) * sin(pi * Y / b)


def one_way(nu, load=25):
    stiffness = 3 * 10**7 * Rational(1, 10) ** 3 / (12 * (1 - nu**2))
    return Plate(5, 3, stiffness, nu, Edges("free", "free", "pin", "pin"), [Pressure(load)])


def same(first, second):
    return simplify(first - second) == 0


def test_work_equation_of_the_one_way_plate():
    solution = solve_plate(replace(one_way(0, q), D=D, nu=nu), [SHAPE])
    assert (solution.stiffness, solution.load_terms) == (((81 * D / 2,),), (81 * q / 4,))
    assert solution.coefficients == (q / (2 * D),)


@pytest.mark.parametrize(
    ("nu", "expected"), [("0.2", "15625/6 0.0048 0.010125 5.625"), ("0", "2500 0.005 0.010546875 0")]
)
def test_one_way_plate(nu, expected):
    solution = solve_plate(one_way(Rational(nu)), [SHAPE])
    middle = solution.at(2, Rational(3, 2))
    assert [solution.plate.D, *solution.coefficients, middle.w, middle.m_xx] == list(
        map(Rational, expected.split())
    )
    assert (middle.m_yy, middle.m_xy) == (Rational("28.125"), 0)


def test_an_antisymmetric_load_does_no_work():
    assert solve_plate(one_way(0, q * (2 * X - 5)), [SHAPE]).coefficients == (0,)


def test_more_terms_approach_the_finite_plate():
    across = [1, (2 * X - 5) ** 2, (2 * X - 5) ** 4, (2 * X - 5) ** 6]
    trials = [f * g for f in across for g in (Y * (3 - Y), Y**2 * (3 - Y) ** 2)]
    solution = solve_plate(one_way(Rational(1, 5)), trials)
    sags = [float(1000 * solution.at(x, 1.5).w) for x in (2.5, 0)]
    assert sags == pytest.approx([10.02, 11.05], abs=0.01)


def test_sine_terms_are_those_of_naviers_series():
    solution = solve_plate(PINNED, [WAVE, sin(3 * pi * X / a) * sin(pi * Y / b)])
    for m, size in zip((1, 3), solution.coefficients, strict=True):
        assert same(size, 16 * q / (pi**6 * D * m * (m**2 / a**2 + 1 / b**2) ** 2))
    first = solve_plate(PINNED, [WAVE])
    assert same(first.at(0, 0).m_xy, -D * (1 - nu) * first.coefficients[0] * pi**2 / (a * b))


def test_clamped_square_plate():
    trial = (1 - cos(2 * pi * X / a)) * (1 - cos(2 * pi * Y / a))
    solution = solve_plate(replace(PINNED, b=a, edges=Edges(*["clamp"] * 4)), [trial])
    assert solution.at(a / 2, a / 2).w == q * a**4 / (8 * pi**4 * D)


def test_two_terms_are_exact_for_a_cantilever_strip_with_an_edge_load():
    strip = Plate(a, 1, D, nu, Edges("clamp", "free", "guide", "guide"), [LineLoad(q, x=a)])
    solution = solve_plate(strip, [X**2, X**3])
    assert (solution.at(a, 0).w, solution.at(0, 0).m_xx) == (q * a**3 / (3 * D), -q * a)


@pytest.mark.parametrize(
    ("load", "work"),
    [
        (Force(F, a / 2, b / 6), F / 2),
        (LineLoad(q * X**2, y=b / 2), q * a**3 * (pi**2 - 4) / pi**3),
        (Pressure(q, x=(0, a / 2)), 2 * q * a * b / pi**2),
        (Pressure(q * WAVE), q * a * b / 4),
        (Pressure(exp(X / a)), 2 * a * b * (1 + S.Exp1) / (1 + pi**2)),
    ],
)
def test_work_of_loads(load, work):
    assert same(solve_plate(replace(PINNED, loads=[load]), [WAVE]).load_terms[0], work)


def test_strain_energy_of_a_mixed_trial_function_with_free_edges():
    w = X**2 * sin(pi * Y / 2) + X**3 * Y
    xx, yy, xy = w.diff(X, 2), w.diff(Y, 2), w.diff(X, Y)
    density = (xx + yy) ** 2 - 2 * (1 - nu) * (xx * yy - xy**2)
    solution = solve_plate(Plate(2, 1, D, nu, Edges("clamp", "free", "pin", "free")), [w])
    assert same(solution.stiffness[0][0], D * integrate(density.expand(), (X, 0, 2), (Y, 0, 1)))


def test_admissibility_names_the_broken_conditions():
    plate = replace(PINNED, edges=Edges("clamp", "free", "pin", "pin"))
    assert not violations(plate, X**2 * sin(pi * Y / b))
    assert [(each.edge, each.quantity) for each in violations(plate, X * Y)] == [
        ("x_0", "slope"),
        ("y_b", "w"),
    ]


REFUSED = {
    "not admissible: w must vanish at x = a": lambda: (PINNED, [X * Y]),
    "independent": lambda: (PINNED, [WAVE, 2 * WAVE]),
    "none may be zero": lambda: (PINNED, [0]),
    "at least one": lambda: (PINNED, []),
    "not a sum of products": lambda: (PINNED, [WAVE * sin(X * Y)]),
    "mechanism": lambda: (replace(PINNED, edges=Edges("pin", "free", "guide", "free")), [X**2]),
    "does not lie within": lambda: (replace(PINNED, loads=[Force(F, 2 * a, 0)]), [WAVE]),
    "nu must lie": lambda: (replace(PINNED, nu=1), [WAVE]),
    "D of the plate must be positive": lambda: (replace(PINNED, D=0), [WAVE]),
    "unknown type 'glued'": lambda: (replace(PINNED, edges=Edges(*["glued"] * 4)), [WAVE]),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_bad_plates_name_the_cause(cause):
    with pytest.raises(LastfallError, match=cause):
        solve_plate(*REFUSED[cause]())
