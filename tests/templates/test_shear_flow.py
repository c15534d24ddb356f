"""The hand method for thin walls, and the template that uses it."""

import random
from fractions import Fraction

import pytest
from sympy import Rational, S, expand, simplify, sqrt

from lastfall.generator.assignment import Assignment
from lastfall.generator.board import Board
from lastfall.generator.checks.probe import Probe
from lastfall.generator.figures.thin_wall import ARC as s
from lastfall.generator.figures.thin_wall import WallSketch, thin_wall_figure
from lastfall.generator.givens import Givens
from lastfall.generator.key_parts import part_specs
from lastfall.generator.mechanics.thin_wall import ThinWalledSection, Wall, solve_thin_wall
from lastfall.generator.methods.shear_flow import ShearFlow
from lastfall.generator.methods.shear_results import (
    PLACE,
    find_largest_stress,
    find_shear_centre,
    find_wall_forces,
)
from lastfall.grader.errors import LastfallError
from lastfall.grader.judge import judge_all
from lastfall.templates.thin_walls.shear_flow import shear_flow


@pytest.fixture
def given():
    return Givens("symbolic", force="N", length="mm")


@pytest.fixture
def sizes(given):
    return [given.add(*entry).value for entry in (("h", 100, "mm"), ("t", 2, "mm"))]


def by_hand(given, nodes, walls):
    section = ThinWalledSection(nodes, [Wall(*ends, t) for ends, t in walls.items()])
    Q = given.add("Q", 10, "kN")
    return ShearFlow(Board(given), section, Q_z=Q), Q.value


def holds(board):
    probe = Probe(board)
    return board.claims and not any(probe.difference(claim.left, claim.right) for claim in board.claims)


def test_tee(given, sizes):
    h, t = sizes
    nodes = {"A": (h, -h / 6), "B": (0, -h / 6), "C": (-h, -h / 6), "D": (0, 5 * h / 6)}
    flow, Q = by_hand(given, nodes, {"AB": t, "BC": t, "BD": t})
    assert (flow.values["z_S"].value, flow.values["I_y"].value) == (0, t * h**3 / 4)
    assert flow.H[1]["D", "B"] == expand(t * (25 * h**2 / 36 - (5 * h / 6 - s) ** 2) / 2)
    # Inwards from both tips, and down the web, which is against its s.
    assert flow.tau["A", "B"] == flow.tau["C", "B"] == 2 * Q * s / (3 * t * h**2)
    assert flow.tau["D", "B"].subs(s, h / 2).is_negative
    assert find_largest_stress(flow, boxed_place=1).value == 25 * Q / (18 * t * h)
    assert flow.board.results[PLACE[1]] == 0


def test_channel_with_a_thinner_base(given, sizes):
    h, t = sizes
    nodes = {"A": (h, 2 * h / 3), "B": (h, -h / 3), "C": (-h, -h / 3), "D": (-h, 2 * h / 3)}
    flow, Q = by_hand(given, nodes, {"AB": t, "BC": t / 2, "CD": t})
    assert flow.values["I_y"].value == t * h**3 / 3
    assert flow.H[1]["A", "B"] == expand(t * (4 * h**2 / 9 - (2 * h / 3 - s) ** 2) / 2)
    assert flow.tau["B", "C"] == expand(-Q * (h - s) / (t * h**2))
    assert flow.at_cut("1", ("B", "A"), Rational(1, 3)).value == 2 * Q / (3 * t * h)
    assert flow.at_cut("2", ("A", "B"), S.One).value == Q / (2 * t * h)
    assert find_largest_stress(flow, boxed_place=1).value == Q / (t * h)
    assert flow.board.results[PLACE[1]] == -h / 3


def test_bar_with_forked_ends_in_the_thin_limit(given, sizes):
    L, t = sizes
    c, a = given.add("c", 80, "mm").value, L / sqrt(2)
    nodes = {"A": (c / 2 + a, -a), "B": (c / 2 + a, a), "C": (c / 2, 0)}
    nodes |= {"D": (-c / 2, 0), "E": (-c / 2 - a, -a), "F": (-c / 2 - a, a)}
    flow, Q = by_hand(given, nodes, {"AC": t, "BC": t, "CD": sqrt(2) * t, "DE": t, "DF": t})
    assert flow.values["I_y"].value == 4 * t * L**3 / 6
    assert flow.flow["C", "D"] == 0
    assert flow.H[1]["B", "C"] == expand(t * s * (L - s / 2) / sqrt(2))
    assert (
        flow.flow["A", "C"] == -flow.flow["B", "C"] == expand(3 * sqrt(2) * Q * s * (L - s / 2) / (4 * L**3))
    )
    assert find_largest_stress(flow).value == 3 * sqrt(2) * Q / (8 * L * t)


def test_shear_centre_of_a_channel_with_unrelated_sides(given, sizes):
    h, t = sizes
    b = given.add("b", 60, "mm").value
    flow, _ = by_hand(
        given, {"A": (b, 0), "B": (0, 0), "C": (0, h), "D": (b, h)}, {"AB": t, "BC": t, "CD": t}
    )
    centre = find_shear_centre(flow, find_wall_forces(flow))
    assert simplify(centre.value + 3 * b**2 / (6 * b + h)) == 0
    assert holds(flow.board)


@pytest.mark.parametrize("seed", range(6))
def test_any_tree_agrees_with_the_solver(seed):
    chance, given = random.Random(seed), Givens("numeric", force="N", length="mm")
    mm = given.grid("a", 1, "mm")
    # Each node hangs on one of the two before it, and lies further along y, so no walls cross.
    nodes = {f"P{n}": (40 * n * mm, (-1) ** n * chance.randint(2, 9) * 10 * n * mm) for n in range(5)}
    ends = [("P0", "P1"), ("P2", "P1"), ("P2", "P3"), (chance.choice(["P2", "P3"]), "P4")]
    section = ThinWalledSection(nodes, [Wall(*pair, chance.randint(1, 4) * mm) for pair in ends])
    names = [["Q_z"], ["Q_y"], ["Q_y", "Q_z"]][seed % 3]
    forces = {name: given.add(name, chance.choice([-3, 5]), "kN") for name in names}
    solution = solve_thin_wall(section, **{name: force.value for name, force in forces.items()})
    flow = ShearFlow(Board(given), section, **forces)
    flow.show_flow()
    assert given.approx(find_largest_stress(flow)) == pytest.approx(given.approx(solution.tau_max))
    resultants = find_wall_forces(flow)
    if len(names) == 1:
        expected = solution.y_M if names == ["Q_z"] else solution.z_M
        assert given.approx(find_shear_centre(flow, resultants)) == pytest.approx(given.approx(expected))
    assert holds(flow.board)
    assert not thin_wall_figure(section, given, **forces).panels[0].drawing.collisions


def test_what_cannot_be_solved_names_the_cause(given, sizes):
    h, t = sizes
    strip = ThinWalledSection({"A": (0, 0), "B": (h, 0)}, [Wall("A", "B", t)])
    with pytest.raises(LastfallError, match="needs a shear force"):
        ShearFlow(Board(given), strip)
    with pytest.raises(LastfallError, match="one line"):
        ShearFlow(Board(given), strip, Q_z=given.add("Q", 1, "kN"))


def test_arrows_run_outwards_in_the_base_of_a_channel_and_down_its_legs(given, sizes):
    h, t = sizes
    nodes = {"A": (h, h), "B": (h, 0), "C": (-h, 0), "D": (-h, h)}
    flow, _ = by_hand(given, nodes, {"AB": t, "BC": t, "CD": t})
    sketch = WallSketch(flow.section, given, 1.7)
    signs = sketch.flow_signs(sketch.flows(flow.flow))
    assert signs == {("A", "B"): [-1, -1], ("D", "C"): [-1, -1], ("B", "C"): [-1, -1, 1, 1]}


@pytest.mark.parametrize(
    ("choices", "largest"),
    [
        ({"shape": "T", "width": 2, "height": 2, "flange_thickness": 1}, "25*Q/(36*a*t)"),
        ({"shape": "U", "width": 2, "height": 1, "flange_thickness": "1/2"}, "Q/(a*t)"),
        ({"shape": "fork", "arms": "1-1"}, "3*Q/(8*a*t)"),
    ],
)
def test_the_reference_sections_come_up(choices, largest):
    exercise = shear_flow.generate("1", 1, "symbolic", {name: [pick] for name, pick in choices.items()})
    assert str(exercise.questions[3].parts[0].value) == largest


@pytest.mark.parametrize(
    ("level", "shape"),
    [
        (1, "I"),
        *((2, name) for name in ("U", "splayed", "lipped", "I", "fork")),
        *((3, name) for name in ("Z", "unequal-Z", "unequal-U")),
    ],
)
def test_each_shape_comes_up_with_five_different_sketches(level, shape):
    exercise = shear_flow.generate("1", level, "symbolic", {"shape": [shape]})
    ((part,),) = (question.parts for question in exercise.sketches())
    assert len({option.content for option in part.options}) == 5
    assert all(option.content.width <= 5 for option in part.options)


def test_a_stress_that_follows_from_a_wrong_moment_of_area_earns_credit():
    exercise = shear_flow.generate("1", 2, "symbolic")
    specs = part_specs(Assignment(1, exercise, Fraction(10)), "de")
    inertia, largest = "1a", "1d1"
    answers = {inertia: f"2*({specs[inertia].expected})", largest: f"({specs[largest].expected})/2"}
    assert judge_all(specs, answers, "de")[largest].diagnosis == "follow_through"
