"""Shear flow against worked problems, equilibrium and a meshed section."""

from random import Random

import pytest
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry
from shapely import LineString, union_all
from sympy import Rational, S, cos, pi, simplify, sin, sqrt, symbols

from lastfall.generator.mechanics.symbols import X
from lastfall.generator.mechanics.thin_wall import ThinWalledSection, Wall, solve_thin_wall
from lastfall.grader.errors import LastfallError

b, c, h, t, L, Q = symbols("b c h t L Q", positive=True)


def section(points, walls, thicknesses=None):
    names, walls = "ABCDEFGH"[: len(points)], walls.split()
    parts = [Wall(*ends, size) for ends, size in zip(walls, thicknesses or [t] * len(walls), strict=True)]
    return ThinWalledSection(dict(zip(names, points, strict=True)), parts)


def same(first, second):
    return simplify(first - second) == 0


def test_tee():
    solution = solve_thin_wall(section([(-h, 0), (0, 0), (h, 0), (0, h)], "AB CB BD"), Q)
    assert (solution.A, solution.z_S, solution.I_y, solution.I_yz) == (3 * h * t, h / 6, t * h**3 / 4, 0)
    assert same(solution.wall("B", "D").H, t * (25 * h**2 / 36 - (X - h / 6) ** 2) / 2)
    assert solution.wall("A", "B").tau == solution.wall("C", "B").tau == 2 * Q * X / (3 * t * h**2)
    assert (solution.tau_max, solution.peak.point) == (25 * Q / (18 * t * h), (0, h / 6))
    assert (solution.y_M, solution.z_M) == (0, 0)


def test_channel_with_a_thinner_base():
    points = [(-h, h), (-h, 0), (h, 0), (h, h)]
    solution = solve_thin_wall(section(points, "BA BC CD", [t, t / 2, t]), Q)
    base, leg = solution.wall("B", "C"), solution.wall("C", "D")
    assert solution.I_y == t * h**3 / 3
    assert same(leg.H, t * (4 * h**2 / 9 - (X - h / 3) ** 2) / 2)
    assert same(base.H, t * h * (X - h) / 6)
    assert same(base.tau, Q * (X - h) / (t * h**2))
    assert (solution.peak_in("C", "D").tau, solution.peak_in("C", "D").s) == (2 * Q / (3 * t * h), h / 3)
    assert (solution.tau_max, solution.peak.point) == (Q / (t * h), (-h, 0))
    assert leg.tau.subs(X, 0) == Q / (2 * t * h)


def test_bar_with_forked_ends():
    tips = [(side * (c / 2 + L / sqrt(2)), up * L / sqrt(2)) for side in (-1, 1) for up in (-1, 1)]
    fork = section([(-c / 2, 0), (c / 2, 0), *tips], "AB CA DA EB FB", [sqrt(2) * t, t, t, t, t])
    solution, stiff = solve_thin_wall(fork, Q, own_inertia=True), 4 * L**3 + t**2 * L + sqrt(2) * t**2 * c
    assert same(solution.I_y, t * stiff / 6)
    assert solution.wall("A", "B").flow == 0
    assert same(solution.wall("C", "A").H, t * X * (L - X / 2) / sqrt(2))
    assert same(solution.wall("C", "A").flow, 3 * sqrt(2) * Q * X * (L - X / 2) / stiff)
    assert same(solution.wall("D", "A").flow, -solution.wall("C", "A").flow)
    thin = solve_thin_wall(fork, Q)
    assert (thin.tau_max, thin.peak.s) == (3 * sqrt(2) * Q / (8 * L * t), L)


def test_shear_centre_of_a_channel_with_unrelated_sides():
    solution = solve_thin_wall(section([(b, 0), (0, 0), (0, h), (b, h)], "AB BC CD"), Q)
    assert same(solution.y_M, -3 * b**2 / (6 * b + h))
    assert same(solution.tau_max, 3 * Q * (4 * b + h) / (2 * t * h * (6 * b + h)))


def test_a_peak_that_depends_on_ratios_is_refused():
    solution = solve_thin_wall(section([(h, 0), (0, 0), (0, h), (h, h)], "AB BC CD", [b, t, b]), Q)
    with pytest.raises(LastfallError, match="ratio of independent symbols"):
        _ = solution.peak


def test_a_slit_tube_is_open():
    points = [(h * cos(pi * k / 2), h * sin(pi * k / 2)) for k in range(5)]
    assert solve_thin_wall(section(points, "AB BC CD DE"), Q).y_M == -3 * h / 2


def test_a_flat_strip_takes_a_force_along_it_only():
    strip = section([(0, 0), (0, h)], "AB")
    assert solve_thin_wall(strip, Q).tau_max == 3 * Q / (2 * t * h)
    with pytest.raises(LastfallError, match="on one line"):
        solve_thin_wall(strip, Q_y=Q)


def random_section(random):
    while True:
        points = random.sample([(y, z) for y in range(4) for z in range(4)], random.randint(4, 6))
        walls = [
            (random.choice("ABCDEF"[:i]) + "ABCDEF"[i])[:: random.choice([1, -1])]
            for i in range(1, len(points))
        ]
        try:
            return section(points, " ".join(walls), [Rational(random.randint(1, 3), 50) for _ in walls])
        except LastfallError:
            continue


@pytest.mark.parametrize("seed", range(12))
def test_flows_are_continuous_and_equivalent_to_the_force_at_the_shear_centre(seed):
    shape = random_section(Random(seed))
    solution = solve_thin_wall(shape, Q_z=3, Q_y=-2)
    inflow, total, stresses = dict.fromkeys(shape.nodes, 0.0), [0.0, 0.0, 0.0], []
    for (start, end), wall in solution.walls.items():
        flow, length = wall.flow.evalf(), float(wall.length)
        inflow[start] -= float(flow.subs(X, 0))
        inflow[end] += float(flow.subs(X, length))
        force = float(flow.as_poly(X).integrate().eval(length))
        assert float(wall.force) == pytest.approx(force, abs=1e-10)
        (y, z), (dy, dz) = shape.nodes[start], shape.vectors[start, end]
        total = [
            sum + float(force * part / length)
            for sum, part in zip(total, (dy, dz, y * dz - z * dy), strict=True)
        ]
        stresses += [abs(float(flow.xreplace({X: S(length * i / 20)}) / wall.wall.t)) for i in range(21)]
    assert list(inflow.values()) == pytest.approx([0] * len(inflow), abs=1e-10)
    assert total == pytest.approx([-2, 3, float(3 * solution.y_M + 2 * solution.z_M)], abs=1e-10)
    assert max(stresses) * (1 - 1e-10) <= float(solution.tau_max) <= max(stresses) * 1.01


def mesh_deviation(size):
    """The largest deviation of I_y, I_yz, the shear centre and tau in the middle of each wall."""
    shape = section([(3, -1), (0, 0), (0, 4), (-1, 4), (2, 4)], "AB BC DC CE", [size, size, 2 * size, size])
    lines = {wall: LineString([tuple(map(float, shape.nodes[n])) for n in wall.ends]) for wall in shape.walls}
    outline = union_all([line.buffer(float(wall.t) / 2, cap_style="flat") for wall, line in lines.items()])
    meshed = Section(Geometry(outline).create_mesh(mesh_sizes=0))
    meshed.calculate_geometric_properties()
    meshed.calculate_warping_properties()
    ours = solve_thin_wall(shape, Q_z=2, Q_y=1)
    (I_y, _, product), (y_M, z_M) = meshed.get_ic(), meshed.get_sc()
    errors = [I_y / ours.I_y - 1, -product / ours.I_yz - 1, (y_M - ours.y_M) / 4, (z_M - ours.z_M) / 4]
    middles = [line.centroid.coords[0] for line in lines.values()]
    for wall, stress in zip(
        ours.walls.values(), meshed.get_stress_at_points(middles, vx=1, vy=2), strict=True
    ):
        dy, dz = shape.vectors[wall.wall.ends]
        along = (stress[1] * dy + stress[2] * dz) / wall.length
        errors.append((along - wall.tau.subs(X, wall.length / 2)) / ours.tau_max)
    return max(abs(float(error)) for error in errors)


def test_a_meshed_section_agrees_as_the_walls_get_thin():
    thick, thin = mesh_deviation(Rational(1, 5)), mesh_deviation(Rational(1, 25))
    assert thin < min(0.005, thick / 2)


@pytest.mark.parametrize(
    ("points", "walls", "cause"),
    [
        ([(0, 0), (1, 0), (0, 1)], "AB BC CA", "C-A closes a cell"),
        ([(0, 0), (1, 0), (0, 1), (1, 1)], "AB CD", "no wall leads from A to C, D"),
        ([(-h, 0), (h, 0), (0, 0), (0, h)], "AB CD", "C-D meets wall A-B between its nodes"),
        ([(0, 0), (2, 2), (2, 0), (0, 2)], "AB BC CD", "between its nodes"),
        ([(0, 0), (0, 0)], "AB", "zero length"),
        ([(0, 0), (1, 0)], "AB BZ", "unknown node 'Z'"),
    ],
)
def test_bad_sections_name_the_cause(points, walls, cause):
    with pytest.raises(LastfallError, match=cause):
        section(points, walls)
