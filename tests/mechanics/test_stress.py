"""Normal stresses and coupled bending, against reference problems and equilibrium."""

import math
import random

import pytest
from sympy import Rational, S, atan, diff, expand, pi, simplify, sqrt, symbols

from lastfall.generator.mechanics.beam import Force, LineLoad, Support
from lastfall.generator.mechanics.coupled_bending import SpaceBeam, solve_space_beam
from lastfall.generator.mechanics.section import (
    Circle,
    Polygon,
    Rectangle,
    SecondMoments,
    Sector,
    solve_section,
)
from lastfall.generator.mechanics.stress import solve_stress
from lastfall.generator.mechanics.symbols import X
from lastfall.grader.errors import LastfallError

a, b, h, l, E, F, G, M, N, delta = symbols("a b h l E F G M N delta", positive=True)
RECTANGLE = [Rectangle((-b / 2, b / 2), (-h / 2, h / 2))]
ANGLE = [Rectangle((0, 10), (0, 30)), Rectangle((0, 30), (30, 40))]
CLAMP = Support("A", 0, "clamp")


def moments_of(section):
    return SecondMoments(section.I_y, section.I_z, section.I_yz)


def test_rectangle_with_a_moment_along_its_diagonal():
    D, (y, z) = sqrt(b**2 + h**2), symbols("y z")
    stress = solve_stress(solve_section(RECTANGLE), M_y=M * b / D, M_z=-M * h / D)
    assert simplify(stress.at(y, z) - 12 * M * (z / h**3 + y / b**3) / D) == 0
    for fibre, sign in ((stress.largest, 1), (stress.smallest, -1)):
        assert (fibre.y, fibre.z) == (sign * b / 2, sign * h / 2)
        assert simplify(fibre.value - sign * 6 * M * D / (b * h) ** 2) == 0


def test_rectangular_cantilever_with_a_skew_force_and_tension():
    section = solve_section(RECTANGLE)
    beam = SpaceBeam(l, E, [CLAMP], [Force(l, F / 2)], [Force(l, sqrt(3) * F / 2)])
    (field,) = solve_space_beam(beam).fields(moments_of(section))
    M_y, M_z = field.M_y.subs(X, 0), field.M_z.subs(X, 0)
    assert (M_y, M_z) == (-F * l / 2, sqrt(3) * F * l / 2)
    stress, k = solve_stress(section, F, M_y, M_z), 3 * l * (sqrt(3) / b + 1 / h)
    assert stress.largest[:2] == (-b / 2, -h / 2) and stress.smallest[:2] == (b / 2, h / 2)
    assert expand(stress.largest.value - F * (1 + k) / (b * h)) == 0
    assert expand(stress.smallest.value - F * (1 - k) / (b * h)) == 0
    at_fixed_area = stress.largest.value.subs(h, a / b)
    assert simplify(diff(at_fixed_area, b).subs(a, b**2 / sqrt(3))) == 0


def test_angle_cantilever_under_a_tip_weight():
    section = solve_section(ANGLE)
    (field,) = solve_space_beam(SpaceBeam(1000, 210_000, [CLAMP], [Force(1000, 100)])).fields(
        moments_of(section)
    )
    assert (field.w.subs(X, 1000), field.v.subs(X, 1000)) == (Rational(160, 63), Rational(-40, 21))
    stress = solve_stress(section, 0, field.M_y.subs(X, 0), field.M_z.subs(X, 0))
    assert stress.neutral_axis == ((0, 0), atan(Rational(3, 4)))
    found = {(c.y + 10, c.z + 25): c.value for c in stress.corners}
    assert found == {(0, 0): 28, (10, 0): 40, (10, 30): -8, (30, 30): 16, (30, 40): 0, (0, 40): -36}


def test_triangular_beam_with_a_sunken_support():
    top, square, side = (a / 3, -2 * a / 3), (a / 3, a / 3), (-2 * a / 3, a / 3)
    section, K = solve_section([Polygon([top, square, side])]), E * a**4 * delta / l**3
    supports = [CLAMP, Support("B", l, "roller", settlement=delta)]
    solution = solve_space_beam(SpaceBeam(l, E, supports, [LineLoad(0, l, G / l)]))
    B_y, B_z = solution.support_force("B", moments_of(section))
    assert expand(B_y + K / 24) == 0 and expand(B_z + 3 * G / 8 - K / 12) == 0
    (field,) = solution.fields(moments_of(section))
    M_y, M_z = field.M_y.subs(X, 0), field.M_z.subs(X, 0)
    assert expand(M_y + l * (G / 8 + K / 12)) == 0 and expand(M_z + K * l / 24) == 0
    stress, g, s = solve_stress(section, 0, M_y, M_z), 3 * G * l / a**3, E * a * delta / l**2
    assert [expand(stress.at(*p) - v) for p, v in ((top, g + 2 * s), (square, -g - s), (side, -s))] == [
        0,
        0,
        0,
    ]
    assert stress.largest[:2] == top


def test_coupled_curves_of_several_fields_obey_the_law_and_the_supports():
    moments = I_y, I_z, I_yz = SecondMoments(S(85), S(40), S(-30))
    supports = [CLAMP, Support("B", 4, "roller", settlement=Rational(1, 50))]
    beam = SpaceBeam(6, 7, supports, [LineLoad(0, 3, 2)], [Force(1, 5), Force(6, -1)], {"B": Rational(1, 20)})
    fields = solve_space_beam(beam).fields(moments)
    assert [field.end for field in fields] == [1, 3, 4, 6]
    for field in fields:
        v_2, w_2 = diff(field.v, X, 2), diff(field.w, X, 2)
        assert expand(field.M_y + 7 * (I_y * w_2 - I_yz * v_2)) == 0
        assert expand(field.M_z - 7 * (I_z * v_2 - I_yz * w_2)) == 0
        assert diff(field.M_y, X, 2) == (-2 if field.end <= 3 else 0)
    assert (fields[2].v.subs(X, 4), fields[2].w.subs(X, 4)) == (Rational(1, 20), Rational(1, 50))
    assert fields[3].M_z.subs(X, 4) == -2


@pytest.mark.parametrize("seed", range(5))
def test_stresses_add_up_to_the_internal_forces(seed):
    """The midpoints of a triangle's sides integrate a quadratic exactly."""
    draw = random.Random(seed).randint
    points = [(S(0), S(0)), (S(draw(3, 9)), S(draw(-2, 2))), (S(draw(-2, 2)), S(draw(3, 9)))]
    section, forces = solve_section([Polygon(points)]), [draw(-9, 9) for _ in range(3)]
    stress = solve_stress(section, *forces)
    middles = [
        ((p[0] + q[0]) / 2 - section.y_S, (p[1] + q[1]) / 2 - section.z_S)
        for p, q in zip(points, points[1:] + points[:1], strict=True)
    ]
    sums = [sum(stress.at(y, z) * (1, z, -y)[n] for y, z in middles) * section.A / 3 for n in range(3)]
    assert sums == forces


def test_a_circle_is_most_stressed_across_the_resultant_moment():
    stress = solve_stress(solve_section([Circle((a, 0), b)]), N, 3 * M, 4 * M)
    assert stress.corners == []
    assert stress.largest[:2] == (-2 * b / 5, 3 * b / 10)
    assert expand(stress.largest.value - 4 * N / (pi * b**2) - 160 * M / (pi * b**3)) == 0


@pytest.mark.parametrize(("M_y", "M_z"), [(1, 0), (-1, 0), (2, 1), (-1, 3), (1, -4)])
def test_extremes_of_a_sector_match_a_search_along_its_edge(M_y, M_z):
    sector = Sector((0, 0), 2, 0, pi / 2)
    stress = solve_stress(section := solve_section([sector]), 1, M_y, M_z)
    mean, per_y, per_z = map(float, stress.plane)
    edge = [
        (0, 0),
        *((2 * math.cos(n * math.pi / 2000), 2 * math.sin(n * math.pi / 2000)) for n in range(1001)),
    ]
    values = [mean + per_y * (y - float(section.y_S)) + per_z * (z - float(section.z_S)) for y, z in edge]
    assert float(stress.largest.value) == pytest.approx(max(values), rel=1e-5)
    assert float(stress.smallest.value) == pytest.approx(min(values), rel=1e-5)


@pytest.mark.parametrize(
    ("hole", "corners"),
    [
        (Rectangle((0, 1), (0, 1), hole=True), {(1, 0), (2, 0), (0, 1), (1, 1), (0, 2), (2, 2)}),
        (Sector((0, 0), 2, 0, pi / 2, hole=True), {(2, 0), (0, 2), (2, 2)}),
    ],
)
def test_a_corner_that_is_cut_away_carries_no_stress(hole, corners):
    section = solve_section([Rectangle((0, 2), (0, 2)), hole])
    found = solve_stress(section, M_y=1).corners
    assert {(simplify(c.y + section.y_S), simplify(c.z + section.z_S)) for c in found} == corners


def test_a_normal_force_alone_has_no_neutral_axis():
    stress = solve_stress(solve_section(RECTANGLE), N=-N)
    assert stress.neutral_axis is None and stress.largest.value == stress.smallest.value == -N / (b * h)


def test_an_extreme_whose_place_depends_on_the_symbols_is_refused_until_their_order_is_stated():
    with pytest.raises(LastfallError, match="depends on the values of the symbols"):
        _ = solve_stress(solve_section(RECTANGLE), M_y=M - F, M_z=M).largest
    assert solve_stress(solve_section(RECTANGLE, [F < M]), M_y=M - F, M_z=M).largest[:2] == (-b / 2, h / 2)


def test_springs_and_unknown_supports_are_refused():
    with pytest.raises(LastfallError, match="B has a spring"):
        solve_space_beam(SpaceBeam(l, E, [CLAMP, Support("B", l, "spring", k=1)]))
    with pytest.raises(LastfallError, match="no support C"):
        solve_space_beam(SpaceBeam(l, E, [CLAMP], shifts_y={"C": delta}))
