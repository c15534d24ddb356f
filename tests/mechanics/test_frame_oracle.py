"""Seeded random frames and grillages against PyNite's finite elements."""

from itertools import combinations
from math import dist
from random import Random

import pytest
from Pynite import FEModel3D
from sympy import Rational

from lastfall.generator.mechanics import frame, grillage
from lastfall.generator.mechanics.frame_solver import solve_frame
from lastfall.generator.mechanics.structure_residuals import residuals
from lastfall.generator.mechanics.symbols import X

RIGID = 1e9
CASE = "Combo 1"


def random_layout(random):
    """A tree with further edges. No three nodes lie on a line, since PyNite would join them."""
    while True:
        points = [(random.randint(0, 6), random.randint(-4, 0)) for _ in range(random.randint(3, 5))]
        triples = combinations(points, 3)
        if all((b[0] - a[0]) * (c[1] - a[1]) != (b[1] - a[1]) * (c[0] - a[0]) for a, b, c in triples):
            break
    names = "ABCDE"[: len(points)]
    tree = [(random.choice(names[:index]), names[index]) for index in range(1, len(names))]
    others = [ends for ends in combinations(names, 2) if ends not in tree]
    extra = random.sample(others, random.randint(0, min(3, len(others))))
    return dict(zip(names, points, strict=True)), tree, extra


def sizes(random, count):
    return [random.randint(-5, 5) for _ in range(count)]


def random_frame(random):
    nodes, tree, extra = random_layout(random)
    members, loads = [], []
    for ends in tree + extra:
        EA = random.choice([None, None, 5, 40])
        if ends in extra and random.random() < 0.4:
            members.append(frame.Bar(*ends, EA))
            continue
        hinges = random.sample(ends, random.randint(0, 2)) if ends in extra else ()
        members.append(frame.Member(*ends[:: random.choice([1, -1])], random.randint(1, 4), EA, hinges))
        loads.append(frame.LineLoad(ends, *sizes(random, 4)))
        for at in random.sample([Rational(1, 4), Rational(3, 4)], random.randint(0, 2)):
            loads.append(frame.MemberForce(ends, at, *sizes(random, 2)))
    supports = [frame.Support("A", "clamp")]
    for node in list(nodes)[1:]:
        loads += [frame.Force(node, *sizes(random, 2)), frame.Couple(node, *sizes(random, 1))]
        type = random.choice([*frame.HOLDS, None, None, None])
        if type:
            free = {"k_x": "u", "k": "w", "k_phi": "phi"}
            springs = {
                key: random.randint(type == "spring", 2) for key in free if free[key] not in frame.HOLDS[type]
            }
            supports.append(frame.Support(node, type, **springs))
    if all(member.EA for member in members if "A" in (member.start, member.end)):
        supports[0] = frame.Support("A", "clamp", settlement=2, settlement_x=-1, rotation=1)
    return frame.Frame(nodes, members, supports, loads)


def random_grillage(random):
    nodes, tree, extra = random_layout(random)
    members = [
        grillage.Member(*ends, random.randint(1, 4), random.choice([None, 1, 3])) for ends in tree + extra
    ]
    loads = [grillage.LineLoad(ends[::-1], *sizes(random, 2)) for ends in tree]
    loads += [grillage.MemberForce(ends, Rational(1, 2), *sizes(random, 1)) for ends in tree + extra]
    supports = [grillage.Support("A", "clamp")]
    for node in list(nodes)[1:]:
        loads += [grillage.Force(node, *sizes(random, 1)), grillage.Couple(node, *sizes(random, 2))]
        if type := random.choice([*grillage.HOLDS, None, None, None]):
            springs = {"k": 2, "k_phi_x": 1, "k_phi_y": 3} if type == "spring" else {}
            supports.append(grillage.Support(node, type, **springs))
    return grillage.Grillage(nodes, members, supports, loads)


def finite_elements(model, freedoms, holds, springs):
    """Both lie in PyNite's XY plane. A frame is seen from behind there, with Y = z and RZ = -phi."""
    fe = FEModel3D()
    fe.add_material("unit", 1, 1, 0.3, 0)
    for node, (first, second) in model.nodes.items():
        fe.add_node(node, float(first), float(second), 0)
        held = {"DX", "DY", "DZ", "RX", "RY", "RZ"} - set(freedoms.values())
        for support in (each for each in model.supports if each.node == node):
            held |= {freedoms[name] for name in holds[support.type]}
            for key, freedom in zip(springs, freedoms.values(), strict=True):
                if getattr(support, key):
                    fe.def_support_spring(node, freedom, float(getattr(support, key)))
        fe.def_support(node, **{f"support_{freedom}": True for freedom in held})
    for member in model.members:
        name, EI = member.start + member.end, float(getattr(member, "EI", 1))
        EA, GI_t = (float(getattr(member, key, 1) or RIGID) for key in ("EA", "GI_t"))
        fe.add_section(name, EA, EI, EI, GI_t)
        fe.add_member(name, member.start, member.end, "unit", name)
        hinges = name if isinstance(member, frame.Bar) else getattr(member, "hinges", ())
        fe.def_releases(name, Rzi=member.start in hinges, Rzj=member.end in hinges)
    return fe


def load_member(fe, model, load, directions):
    name = "".join(load.member)
    forward = name in fe.members
    name = name if forward else name[::-1]
    for key, direction in directions.items():
        if hasattr(load, "at"):
            length = dist(*(model.nodes[node] for node in name))
            at = float(load.at if forward else length - load.at)
            fe.add_member_pt_load(name, direction, float(getattr(load, key)), at)
        else:
            values = [float(getattr(load, key)), float(getattr(load, f"{key}_end"))]
            fe.add_member_dist_load(name, direction, *(values if forward else values[::-1]))


def assert_close(pairs):
    ours, theirs = zip(*pairs, strict=True)
    assert list(map(float, ours)) == pytest.approx(theirs, abs=2e-5 * max(1, *map(abs, theirs)))


def inner_forces(member, names):
    for stretch in member.stretches:
        at = float(stretch.start + stretch.end) / 2
        yield at, [getattr(member, name).subs(X, at) for name in names]


@pytest.mark.parametrize("seed", range(30))
def test_frames(seed):
    model = random_frame(Random(seed))
    fe = finite_elements(model, {"u": "DX", "w": "DY", "phi": "RZ"}, frame.HOLDS, ("k_x", "k", "k_phi"))
    if (sunk := model.supports[0]).settlement:
        for freedom, value in (("DX", sunk.settlement_x), ("DY", sunk.settlement), ("RZ", -sunk.rotation)):
            fe.def_node_disp("A", freedom, float(value))
    for load in model.loads:
        if isinstance(load, frame.Force):
            fe.add_node_load(load.node, "FX", float(load.x))
            fe.add_node_load(load.node, "FY", float(load.z))
        elif isinstance(load, frame.Couple):
            fe.add_node_load(load.node, "MZ", -float(load.value))
        else:
            load_member(fe, model, load, {"x": "FX", "z": "FY"})
    fe.analyze_linear(check_stability=False, sparse=False)
    ours, shifts, forces = solve_frame(model), [], []
    for name, node in fe.nodes.items():
        shifts += [
            (ours.u(name), node.DX[CASE]),
            (ours.w(name), node.DY[CASE]),
            (-ours.phi(name), node.RZ[CASE]),
        ]
    for name, node in ((each.node, fe.nodes[each.node]) for each in model.supports):
        forces += [(ours.H(name), node.RxnFX[CASE]), (-ours.R(name), node.RxnFY[CASE])]
        forces.append((-ours.M(name), node.RxnMZ[CASE]))
    for name, theirs in fe.members.items():
        member, side = ours.member(*name), theirs.T()[2, 2]
        for at, (N, Q, M) in inner_forces(member, "NQM"):
            forces += [(-N, theirs.axial(at)), (-side * Q, theirs.shear("Fy", at))]
            forces.append((side * M, theirs.moment("Mz", at)))
        joined = [
            node for node in name if node not in ours.structure.spans[list(fe.members).index(name)].hinges
        ]
        shifts += [(-member.phi(node), fe.nodes[node].RZ[CASE]) for node in joined]
    assert_close(shifts)
    assert_close(forces)
    assert seed % 5 or set(residuals(ours).values()) == {0}


@pytest.mark.parametrize("seed", range(15))
def test_grillages(seed):
    model = random_grillage(Random(seed))
    freedoms = {"w": "DZ", "phi_x": "RX", "phi_y": "RY"}
    fe = finite_elements(model, freedoms, grillage.HOLDS, ("k", "k_phi_x", "k_phi_y"))
    for load in model.loads:
        if isinstance(load, grillage.Force):
            fe.add_node_load(load.node, "FZ", float(load.z))
        elif isinstance(load, grillage.Couple):
            fe.add_node_load(load.node, "MX", float(load.x))
            fe.add_node_load(load.node, "MY", float(load.y))
        else:
            load_member(fe, model, load, {"z": "FZ"})
    fe.analyze_linear(check_stability=False, sparse=False)
    ours, forces = grillage.solve_grillage(model), []
    assert_close(
        (getattr(ours, own)(name), getattr(node, other)[CASE])
        for name, node in fe.nodes.items()
        for own, other in freedoms.items()
    )
    for name, node in ((each.node, fe.nodes[each.node]) for each in model.supports):
        forces += [(-ours.R(name), node.RxnFZ[CASE]), (ours.M_x(name), node.RxnMX[CASE])]
        forces.append((ours.M_y(name), node.RxnMY[CASE]))
    for name, theirs in fe.members.items():
        for at, (T, M) in inner_forces(ours.member(*name), "TM"):
            forces += [(-T, theirs.torque(at)), (theirs.T()[2, 2] * M, theirs.moment("My", at))]
    assert_close(forces)
    assert seed % 5 or set(residuals(ours).values()) == {0}
