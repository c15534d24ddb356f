import math
from random import Random

import pytest
import shapely
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry
from sympy import Rational, cancel, factor, pi, sqrt

from lastfall.generator.mechanics.ordering import oriented
from lastfall.generator.mechanics.section import (
    Circle,
    Polygon,
    Rectangle,
    Sector,
    solve_section,
    with_moments,
)
from lastfall.generator.mechanics.symbols import symbol
from lastfall.grader.errors import LastfallError

a, b, h, t = map(symbol, "abht")
SQUARE = Rectangle((0, 4), (0, 4))


def assert_properties(parts, **expected):
    section = solve_section(parts)
    assert {
        name: cancel(getattr(section, name) - value) for name, value in expected.items()
    } == dict.fromkeys(expected, 0)
    return section


def degrees(angle):
    return math.degrees(float(angle))


def test_hollow_block_on_a_plate():
    plate, block = (
        Rectangle((-5 * b, 5 * b), (-b / 2, b / 2)),
        Rectangle((-3 * b, 3 * b), (-7 * b / 2, -b / 2)),
    )
    opening = Rectangle((-2 * b, 2 * b), (-5 * b / 2, -b / 2), hole=True)
    section = assert_properties(
        [plate, block, opening],
        A=20 * b**2,
        y_S=0,
        z_S=-6 * b / 5,
        I_y=553 * b**4 / 15,
        I_z=380 * b**4 / 3,
        I_yz=0,
    )
    assert section.phi_1 == pi / 2


def test_angle():
    parts = [Rectangle((0, t), (0, 3 * t)), Rectangle((0, 3 * t), (3 * t, 4 * t))]
    section = assert_properties(
        parts, A=6 * t**2, y_S=t, z_S=5 * t / 2, I_y=17 * t**4 / 2, I_z=4 * t**4, I_yz=-3 * t**4
    )
    assert degrees(section.phi_1) == pytest.approx(-26.565, abs=5e-4)
    assert section.turned(section.phi_1) == (section.I_1, section.I_2, 0) == (10 * t**4, 5 * t**4 / 2, 0)


def test_rectangle_with_two_bores():
    parts = [
        Rectangle((-h / 2, h / 2), (-h, h)),
        *(Circle((0, z), h / 2, hole=True) for z in (h / 2, -h / 2)),
    ]
    I_y, I_z = (Rational(2, 3) - 17 * pi / 512) * h**4, (Rational(1, 6) - pi / 512) * h**4
    assert_properties(parts, A=(2 - pi / 8) * h**2, I_y=I_y, I_z=I_z, I_yz=0, I_1=I_y, phi_1=0)


def test_equilateral_triangle():
    moment = sqrt(3) * a**4 / 6
    triangle = Polygon([(a, 0), (-a, 0), (0, sqrt(3) * a)])
    assert_properties(
        [triangle], A=sqrt(3) * a**2, y_S=0, z_S=a / sqrt(3), I_y=moment, I_1=moment, I_2=moment, I_yz=0
    )


@pytest.mark.parametrize("order", [1, -1])
def test_right_triangle(order):
    def triangle(b):
        return [Polygon([(0, 0), (b, 0), (0, h)][::order])]

    general = assert_properties(
        triangle(b), y_S=b / 3, z_S=h / 3, I_y=b * h**3 / 36, I_z=b**3 * h / 36, I_yz=b**2 * h**2 / 72
    )
    special = assert_properties(
        triangle(h / 2), I_1=(5 + sqrt(13)) * h**4 / 576, I_2=(5 - sqrt(13)) * h**4 / 576
    )
    assert degrees(special.phi_1) == pytest.approx(16.845, abs=5e-4)
    assert degrees(general.phi_1.subs({b: 1, h: 2})) == pytest.approx(16.845, abs=5e-4)
    assert degrees(general.phi_1.subs({b: 2, h: 1})) == pytest.approx(90 - 16.845, abs=5e-4)


def test_unequal_angle_as_one_polygon():
    outline = Polygon([(0, 0), (4, 0), (4, 1), (1, 1), (1, 6), (0, 6)])
    assert_properties([outline], A=9, I_yz=10, I_1=Rational(83, 4) + 10 * sqrt(2), phi_1=pi / 8)


def test_half_and_quarter_circle():
    centre, axial = 4 * a / (3 * pi), (pi / 8 - 8 / (9 * pi)) * a**4
    assert_properties([Sector((t, 0), a, 0, pi)], y_S=t, z_S=centre, I_y=axial, I_z=pi * a**4 / 8, I_yz=0)
    product = (4 / (9 * pi) - Rational(1, 8)) * a**4
    assert_properties([Sector((0, 0), a, 0, pi / 2)], y_S=centre, z_S=centre, I_y=axial / 2, I_yz=product)


def test_independent_symbols():
    channel = [Rectangle((0, b), (0, t)), Rectangle((0, t), (t, h - t)), Rectangle((0, b), (h - t, h))]
    section = assert_properties(channel, z_S=h / 2, I_y=(b * h**3 - (b - t) * (h - 2 * t) ** 3) / 12, I_yz=0)
    assert section.sample[h] > 2 * section.sample[t]
    angle = Polygon([(0, 0), (0, h), (t, h), (t, t), (b, t), (b, 0)])
    assert_properties([angle], A=t * (b + h - t))


def test_the_principal_axis_of_a_rectangle_needs_its_proportions():
    parts = [Rectangle((0, b), (0, h))]
    assert solve_section(parts).I_1.subs({b: 3, h: 2}) == Rational(9, 2)
    assert solve_section(parts, assume=[h < b]).phi_1 == pi / 2
    with pytest.raises(LastfallError, match="phi_1 is 0 or pi/2"):
        _ = solve_section(parts).phi_1


@pytest.mark.parametrize(
    ("parts", "area"),
    [
        ([SQUARE, Rectangle((4, 8), (0, 4)), Circle((4, 2), 2, hole=True)], 32 - pi),
        ([SQUARE, Circle((2, 2), 4, hole=True)], 16 - 4 * pi),
        ([SQUARE, Sector((4, 4), 4, pi, 3 * pi / 2, hole=True)], 16 - 4 * pi),
        ([SQUARE, Sector((2, 4), 2, 0, pi)], 16 + 2 * pi),
        ([Circle((0, 0), 6), Circle((3, 4), 4)], 13 * pi),
        ([Circle((0, 0), 12), Circle((3, 4), 2, hole=True)], 35 * pi),
        ([Circle((0, 0), 6), Circle((0, 0), 4, hole=True), Circle((0, 0), 2)], 6 * pi),
        ([Polygon([(0, 0), (3, 0), (0, 1), (0, 0)]), Polygon([(3, 0), (3, 1), (0, 1)])], 3),
        ([Rectangle((0, 1000), (0, 0.01)), Rectangle((0, 0.01), (0.01, 1000))], Rational("19.9999")),
    ],
)
def test_parts_may_touch(parts, area):
    assert_properties(parts, A=area)


@pytest.mark.parametrize(
    ("parts", "cause"),
    [
        ([], "no parts"),
        ([SQUARE, Rectangle((1, 2), (1, 2))], r"part 1 \(rectangle\) and part 2 \(rectangle\) overlap"),
        ([SQUARE, SQUARE], "overlap"),
        ([Circle((0, 0), 6), Circle((3, 4), 4.0001)], "overlap"),
        ([SQUARE, Rectangle((3, 8), (0, 4)), Rectangle((3, 4), (0, 4), hole=True)], "overlap"),
        ([Rectangle((0, b), (0, t)), Rectangle((0, t), (0, h))], "overlap; no values of b, h, t"),
        ([SQUARE, Circle((9, 9), 1, hole=True)], "part 2 .* outside the material"),
        ([SQUARE, Circle((2, 1), 2.0001, hole=True)], "outside the material"),
        ([Circle((0, 0), 10), Rectangle((-3, 3.001), (-4, 4), hole=True)], "outside the material"),
        ([SQUARE, Circle((1, 1), 2, hole=True), Circle((2, 2), 2, hole=True)], "part 2 .* part 3 .* overlap"),
        ([SQUARE, Rectangle((0, 4), (0, 4), hole=True)], "no material"),
        ([Polygon([(0, 0), (4, 3), (4, 0), (0, 1)])], "crosses itself"),
        ([Polygon([(0, 0), (1, 1), (2, 2)])], "no area"),
        ([Polygon([(0, 0), (b, 0), (0, h - t)])], "order of its corners is unknown"),
        ([Rectangle((2, 0), (0, 1))], "interval y from 2 to 0 is reversed"),
        ([Rectangle((t, h), (h, t))], "reversed"),
        ([Circle((0, 0), -a)], "diameter -a is not positive"),
        ([SQUARE] * 101, "the limit is 100"),
    ],
)
def test_parts_that_do_not_fit_are_refused(parts, cause):
    with pytest.raises(LastfallError, match=cause):
        solve_section(parts)


def draw_star(random):
    """A polygon round the origin, with a hole that stays clear of its edges."""
    rays = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)][:: random.choice([1, -1])]
    corners = [(y * size, z * size) for y, z in rays for size in [random.randint(5, 14)]]
    centre, start = (random.randint(-1, 1), random.randint(-1, 1)), random.randint(0, 11) * pi / 6
    holes = [
        Rectangle((-1, 2), (0, 3), hole=True),
        Circle(centre, 5, hole=True),
        Sector(centre, 3, start, start + random.randint(1, 9) * pi / 6, hole=True),
    ]
    return Polygon(corners), random.choice(holes)


@pytest.mark.parametrize("seed", range(12))
def test_agrees_with_a_meshed_section(seed):
    solid, hole = draw_star(Random(seed))
    section = solve_section([solid, hole])
    meshed = Section(Geometry(shapely.Polygon(solid.outline(), [hole.outline()])).create_mesh(0, coarse=True))
    meshed.calculate_geometric_properties()
    zz, yy, yz = meshed.get_ic()
    ours = [float(getattr(section, name)) for name in ("A", "y_S", "z_S", "I_y", "I_z", "I_1", "I_2")]
    theirs = [meshed.get_area(), *meshed.get_c(), zz, yy, *meshed.get_ip()]
    assert ours == pytest.approx(theirs, rel=2e-4, abs=1e-4)  # the mesh has chords for arcs
    assert float(section.I_yz) == pytest.approx(-yz, rel=2e-4, abs=0.05)
    assert (degrees(section.phi_1) - meshed.get_phi() + 90) % 180 == pytest.approx(90, abs=0.01)


def test_overlaps_are_those_that_shapely_finds():
    random, verdicts = Random(2), set()
    for _ in range(300):
        corners = [
            random.sample([(y, z) for y in grid for z in grid], 3) for grid in ((0, 1, 3, 4), (1, 2, 3))
        ]
        first, second = map(shapely.Polygon, corners)
        hole = random.random() < 0.5
        if first.area and second.area:
            wrong = second.difference(first).area > 1e-9 or first.equals(second)
            wrong = wrong if hole else first.intersection(second).area > 1e-9
            try:
                area = solve_section([Polygon(corners[0]), Polygon(corners[1], hole)]).A
            except LastfallError:
                area = None
            assert area == (None if wrong else Rational(first.area + (-1 if hole else 1) * second.area))
            verdicts.add((hole, wrong))
    assert len(verdicts) == 4


@pytest.mark.parametrize("angle", [pi / 6, -pi / 3, pi / 8])
def test_turned_moments_are_factored_as_sympy_does(angle):
    random = Random(str(angle))
    for _ in range(5):
        I_y, I_z, I_yz = (Rational(random.randint(-90, 90), random.randint(1, 12)) * a**4 for _ in range(3))
        for moment in with_moments(I_y, I_z, I_yz).turned(angle):
            assert moment == oriented(factor(moment.expand()), {a: Rational(1)})
