"""The force method on a cranked bar, and the template that uses it."""

from fractions import Fraction
from itertools import pairwise

import pytest
from sympy import Rational

from lastfall.generator.assignment import Assignment
from lastfall.generator.board import Board
from lastfall.generator.checks.probe import Probe
from lastfall.generator.figures.grillage import grillage_figure
from lastfall.generator.givens import Givens
from lastfall.generator.key_parts import part_specs
from lastfall.generator.mechanics.grillage import (
    Couple,
    Force,
    Grillage,
    LineLoad,
    Member,
    Support,
    solve_grillage,
)
from lastfall.generator.methods.grillage_forces import CrankedBar
from lastfall.generator.named_grillage import NamedGrillage
from lastfall.generator.notation.units import METRE, NEWTON
from lastfall.grader.errors import LastfallError
from lastfall.grader.judge import judge_all
from lastfall.templates.grillages.grillage import grillage

CRANK = {"A": (0, 0), "B": (5, 0), "C": (5, 5), "D": (10, 5)}


def cranked(given, plan, loads, is_sprung=True):
    EI = given.add("EI", 1000, "kNm^2")
    GI_t, c = given.relate("GI_t", EI / 2), given.relate("c", EI / METRE**3)
    nodes = {node: (x * METRE, y * METRE) for node, (x, y) in plan.items()}
    members = [Member(*ends, EI.value, GI_t.value) for ends in pairwise(nodes)]
    supports = [Support("A", "clamp"), Support("C", "spring", c.value) if is_sprung else Support("C", "pin")]
    model = Grillage(nodes, members, supports, list(loads))
    return NamedGrillage(model, loads, EI, GI_t, c if is_sprung else None)


def test_cranked_grillage_on_a_spring():
    given = Givens("numeric", force="N")
    q = given.add("q", 100, "N/m")
    named = cranked(given, CRANK, {LineLoad(ends, q.value): q for ends in pairwise(CRANK)})
    board, EI, X = Board(given), named.EI.value, Rational(281250 * 3, 1003)
    method = CrankedBar(board, named, boxed=["M_{AB}", "T_{AB}", "T_{BC}"])
    results = board.results
    assert EI * results[r"\delta_{10}"] == -281250 * NEWTON * METRE**3
    assert EI * results[r"\delta_{11}"] == Rational(1003, 3) * METRE**3
    assert (results["X_{1}"], results["A_{V}"]) == (X * NEWTON, (1500 - X) * NEWTON)
    assert results["M_{AB}"] == (5 * X - 7500) * NEWTON * METRE
    assert results["T_{AB}"] == (3750 - 5 * X) * NEWTON * METRE
    assert abs(results["T_{BC}"]) == 1250 * NEWTON * METRE
    assert given.approx(EI * method.find_deflection("D").value) == pytest.approx(122743.75, abs=0.005)
    assert EI * method.find_slope(("C", "D")).value == Rational(74928125, 3009) * NEWTON * METRE**2


def test_a_skew_leg_a_couple_and_a_rigid_prop_agree_with_the_solver():
    given = Givens("numeric")
    q, F, M = (given.add(*entry) for entry in (("q", 2, "kN/m"), ("F", 7, "kN"), ("M_0", 9, "kNm")))
    loads = {LineLoad(("C", "B"), q.value): q, Force("D", -F.value): -F, Couple("B", x=-M.value): M}
    named = cranked(given, {"A": (0, 0), "B": (4, 0), "C": (7, -4), "D": (9, -4)}, loads, is_sprung=False)
    board, solution = Board(given), solve_grillage(named.grillage)
    method = CrankedBar(board, named)
    method.check()
    assert method.redundant.value == solution.R("C")
    assert method.curves == {ends: list(member.stretches) for ends, member in solution.members.items()}
    assert method.find_deflection("B").value == solution.w("B")
    assert not any(Probe(board).difference(claim.left, claim.right) for claim in board.claims)
    assert not grillage_figure(named, given).panels[0].drawing.collisions


def test_a_load_that_the_method_cannot_take_is_refused():
    given = Givens("numeric")
    q = given.add("q", 2, "kN/m")
    with pytest.raises(LastfallError, match="uniform line loads"):
        cranked(given, CRANK, {LineLoad(("A", "B"), q.value, 0): q})


def test_the_reference_grillage_comes_up():
    picks = {"plan": "Z-front", "spring_at": "C", "loads": "AB+BC+CD", "torsion": "1/2"}
    picks |= {f"leg_{n}": 5 for n in (1, 2, 3)}
    exercise = grillage.generate("1", 3, "numeric", {name: [pick] for name, pick in picks.items()})
    values = {part.name: part.value for part in exercise.parts}
    (q,) = (quantity.value for quantity in exercise.given.numbers if quantity.name == "q_{0}")
    assert values["X_{1}"] + values["A_{V}"] == 15 * METRE * q
    assert abs(values["T_{BC}"]) == Rational(25, 2) * METRE**2 * q
    assert {"w_{D}", r"\varphi_{D}"} <= values.keys()


def test_typical_mistakes_are_named_and_a_wrong_redundant_is_followed():
    picks = {"plan": "L-front", "leg_1": 1, "leg_2": 1, "loads": "B", "torsion": "1/2", "spring": "1"}
    exercise = grillage.generate("1", 1, "symbolic", {name: [pick] for name, pick in picks.items()})
    specs = part_specs(Assignment(1, exercise, Fraction(10)), "de")
    # In l^3/EI, delta_10 is -F/3, and delta_11 is 2/3 from bending, 2 from torsion and 1 from the spring.
    assert judge_all(specs, {"1b1": "F/11"}, "de")["1b1"].verdict == "correct"
    assert judge_all(specs, {"1b1": "F/5"}, "de")["1b1"].diagnosis == "torsion_missing"
    verdicts = judge_all(specs, {"1b1": "F/8", "1b2": "7F/8"}, "de")
    assert (verdicts["1b1"].diagnosis, verdicts["1b2"].diagnosis) == ("spring_missing", "follow_through")
