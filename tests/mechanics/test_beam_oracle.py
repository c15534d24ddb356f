"""Random beams against PyNite's finite elements, against the laws, and symbolic against numeric."""

from functools import cache
from itertools import pairwise
from random import Random

import numpy
import pytest
from Pynite import FEModel3D
from sympy import Poly, Rational

from lastfall.generator.mechanics.beam import Beam, Couple, Force, LineLoad, Stiffness, Support
from lastfall.generator.mechanics.beam_residuals import residuals
from lastfall.generator.mechanics.beam_solver import solve_beam
from lastfall.generator.mechanics.symbols import X, symbol
from lastfall.grader.errors import LastfallError

LENGTH = 8


def draw_support(random, name, at):
    kind = random.choice(["clamp", "pin", "roller", "roller", "guide", "spring"])
    k = random.randint(1, 9) if kind == "spring" else 0
    k_phi = random.choice([0, 0, 7]) if kind in ("pin", "roller", "spring") else 0
    settlement = random.choice([0, 0, 2]) if kind in ("clamp", "pin", "roller") else 0
    return Support(name, at, kind, k, k_phi, settlement)


def draw_beam(random):
    def size():
        return random.choice([-1, 1]) * random.randint(1, 9)

    places = random.sample(range(LENGTH + 1), LENGTH + 1)
    supports = [draw_support(random, name, places.pop()) for name in "ABCD"[: random.randint(1, 4)]]
    hinges = [at for at in (places.pop() for _ in range(random.randint(0, 2))) if 0 < at < LENGTH]
    step = random.randint(1, LENGTH - 1)
    EI = random.choice([30, [Stiffness(0, step, 20), Stiffness(step, LENGTH, 50)]])
    loads = [
        Force(random.randint(0, LENGTH), size(), size() if EI == 30 else 0),
        Couple(places.pop(), size()),
        *(LineLoad.linear(*sorted(random.sample(range(LENGTH + 1), 2)), size(), size()) for _ in range(2)),
    ]
    return Beam(LENGTH, EI, supports, loads, hinges)


@cache
def stable_solution(seed):
    random = Random(seed)
    while True:
        beam = draw_beam(random)
        if any("u" in support.holds for support in beam.supports) and not moves_freely(beam):
            return solve_beam(beam)


def moves_freely(beam):
    """Whether the supports allow a motion that is straight between the hinges."""
    kinks = [0, *map(float, beam.hinges)]
    rows = [[0.0] * (len(kinks) + 1)]
    for support in beam.supports:
        at = float(support.at)
        rows += [[1, *(max(at - kink, 0) for kink in kinks)]] * support.has_force
        rows += [[0, *(float(at >= kink) for kink in kinks)]] * support.has_couple
    return numpy.linalg.matrix_rank(rows) <= len(kinks)


def finite_elements(beam):
    """One element a unit of length. PyNite's y points up."""
    model = FEModel3D()
    model.add_material("material", 1, 1, 0.3, 0)
    for x in range(LENGTH + 1):
        model.add_node(f"N{x}", x, 0, 0)
        model.def_support(f"N{x}", False, False, True, True, True, False)
    for stretch in beam.stiffnesses:
        for x in range(stretch.start, stretch.end):
            model.add_section(f"S{x}", 1000, 1, float(stretch.EI), 1)
            model.add_member(f"M{x}", f"N{x}", f"N{x + 1}", "material", f"S{x}")
            model.def_releases(f"M{x}", Rzi=x in beam.hinges)
    for support in beam.supports:
        node, holds = f"N{support.at}", support.holds
        model.def_support(node, "u" in holds, "w" in holds, True, True, True, "phi" in holds)
        for freedom, stiffness in (("DY", support.k), ("RZ", support.k_phi)):
            if stiffness:
                model.def_support_spring(node, freedom, float(stiffness))
        if support.settlement:
            model.def_node_disp(node, "DY", -float(support.settlement))
    for load in beam.loads:
        if isinstance(load, Force):
            model.add_node_load(f"N{load.at}", "FY", -float(load.value))
            model.add_node_load(f"N{load.at}", "FX", float(load.axial))
        elif isinstance(load, Couple):
            model.add_node_load(f"N{load.at}", "MZ", float(load.value))
        else:
            for x in range(load.start, load.end):
                model.add_member_dist_load(f"M{x}", "FY", *(-float(load.q.subs(X, at)) for at in (x, x + 1)))
    model.analyze_linear(sparse=False)
    return model


@pytest.mark.parametrize("seed", range(40))
def test_agrees_with_finite_elements(seed):
    solution = stable_solution(seed)
    model = finite_elements(solution.beam)
    ours, theirs = [], []
    for support in solution.beam.supports:
        reaction, node = solution.reactions[support.name], model.nodes[f"N{support.at}"]
        ours += [reaction.R, reaction.H, reaction.M]
        theirs += [each["Combo 1"] for each in (node.RxnFY, node.RxnFX, node.RxnMZ)]
    for x in range(LENGTH):
        member = model.members[f"M{x}"]
        ours += [solution.at("w", x), *(solution.at(name, x + Rational(1, 2)) for name in "MQN")]
        theirs += [-model.nodes[f"N{x}"].DY["Combo 1"], -member.moment("Mz", 0.5)]
        theirs += [member.shear("Fy", 0.5), -member.axial(0.5)]
    assert [float(value) for value in ours] == pytest.approx(theirs, rel=1e-7, abs=1e-6)


@pytest.mark.parametrize("seed", range(15))
def test_obeys_every_condition_and_finds_the_extremes(seed):
    solution = stable_solution(seed)
    assert set(residuals(solution).values()) == {0}
    for name in ("Q", "M", "w"):
        sampled = []
        for field in solution.fields:
            weights = [float(each) for each in Poly(field.curve(name), X).all_coeffs()]
            sampled += list(
                numpy.polyval(weights, numpy.linspace(float(field.start), float(field.end), 4001))
            )
        peak = solution.extreme(name)
        assert float(peak.magnitude) == pytest.approx(max(map(abs, sampled)), rel=1e-6)
        assert float(solution.at(name, peak.at, peak.side)) == pytest.approx(float(peak.value))


def test_exactly_the_mechanisms_are_refused():
    random, verdicts = Random(1), set()
    for _ in range(150):
        beam = draw_beam(random)
        try:
            solve_beam(Beam(LENGTH, beam.EI, beam.supports, beam.loads[1:], beam.hinges))
            refused = False
        except LastfallError as error:
            refused = "mechanism" in str(error)
        assert refused == moves_freely(beam)
        verdicts.add(refused)
    assert verdicts == {True, False}


def test_symbolic_results_match_those_for_numbers():
    def solve(a, b, l, EI_2, k, d, q, F, assume=()):
        supports = [
            Support("A", 0, "clamp"),
            Support("B", b, "roller", settlement=d),
            Support("C", l, "spring", k),
        ]
        loads = [Force(a, F), LineLoad.linear(b, l, q, 0)]
        return solve_beam(Beam(l, [Stiffness(0, b, 3), Stiffness(b, l, EI_2)], supports, loads, [a], assume))

    given = {"a": 2, "b": 3, "l": 7, "EI_2": 5, "k": 4, "d": 1, "q": 6, "F": 9}
    numbers = {symbol(name): value for name, value in given.items()}
    chain = [left < right for left, right in pairwise(list(numbers)[:3])]
    general, special = solve(*numbers, assume=chain), solve(*numbers.values())
    assert [each.R.subs(numbers) for each in general.reactions.values()] == [
        each.R for each in special.reactions.values()
    ]
    assert general.fields[-1].w.subs(numbers) == special.fields[-1].w


@pytest.mark.parametrize("seed", range(8))
def test_units_come_out_as_they_must(seed):
    m, N, plain = symbol("m"), symbol("N"), stable_solution(seed)
    supports = [
        Support(each.name, each.at * m, each.type, each.k * N / m, each.k_phi * N * m, each.settlement * m)
        for each in plain.beam.supports
    ]
    force, couple, *lines = plain.beam.loads
    loads = [
        Force(force.at * m, force.value * N, force.axial * N),
        Couple(couple.at * m, couple.value * N * m),
        *(LineLoad(each.start * m, each.end * m, each.q.subs(X, X / m) * N / m) for each in lines),
    ]
    EI = [Stiffness(each.start * m, each.end * m, each.EI * N * m**2) for each in plain.beam.stiffnesses]
    solution = solve_beam(Beam(LENGTH * m, EI, supports, loads, [at * m for at in plain.beam.hinges]))
    for name, unit in {"q": N / m, "N": N, "Q": N, "M": N * m, "phi": 1, "w": m}.items():
        expected = [(field.curve(name).subs(X, X / m) * unit).expand() for field in plain.fields]
        assert [field.curve(name) for field in solution.fields] == expected
    assert float(solution.extreme("w").value / m) == pytest.approx(float(plain.extreme("w").value))


def test_forty_loads_are_all_carried():
    l, EI = symbol("l"), symbol("EI")
    forces = [Force(l * n / 41, symbol(f"F_{n}")) for n in range(1, 41)]
    solution = solve_beam(Beam(l, EI, [Support("A", 0, "clamp"), Support("B", l, "roller")], forces))
    handbook = sum(force.value * force.at**2 * (3 * l - force.at) / (2 * l**3) for force in forces)
    assert handbook == solution.reactions["B"].R
