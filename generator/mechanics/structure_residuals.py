"""Equilibrium of a solved frame or grillage, checked from its loads and its published results alone."""

from collections.abc import Iterator
from itertools import islice, pairwise

from sympy import Add, Expr, Pow, S

from lastfall.generator.mechanics.exact import is_zero, show, tidy
from lastfall.generator.mechanics.graph import label
from lastfall.generator.mechanics.structure import Structure
from lastfall.generator.mechanics.structure_solution import MemberResult, StructureSolution
from lastfall.generator.mechanics.symbols import X

Terms = Iterator[tuple[str, list[Expr]]]

_DIGITS = 30
_ROUNDING = 1e-11


def residuals(solution: StructureSolution) -> dict[str, Expr]:
    """Equilibrium of every node, stretch and point force, and M at hinges, by name. Each must be 0.

    Results in 15 digits, and fractions that would be slow to reduce, are judged at sample values.
    """
    found = list(_nodes(solution))
    for member in solution.members.values():
        found += _member(solution.structure, member)
    for span in solution.structure.spans:
        ends = solution.members[span.ends]
        found += [(f"hinge {node} of {label(span.ends)}", [ends.at(node).M]) for node in span.hinges]
    sums = {name: Add(*terms) for name, terms in found}
    if solution.exact and not any(_is_fraction(value) for value in sums.values()):
        return {name: S.Zero if is_zero(value) else tidy(value) for name, value in sums.items()}
    # The first sample sets every symbol to 1, which would hide a wrong power.
    samples = islice(solution.structure.ordering.samples(t for _, terms in found for t in terms), 1, 3)
    broken = set()
    for sample in samples:
        point = {symbol: value.evalf(_DIGITS) for symbol, value in (sample | {X: S.One / 7}).items()}
        sizes = {name: [term.xreplace(point).evalf(_DIGITS) for term in terms] for name, terms in found}
        bound = _ROUNDING * max(abs(size) for terms in sizes.values() for size in terms)
        broken |= {name for name, terms in sizes.items() if abs(Add(*terms)) > bound}
    return {name: value if name in broken else S.Zero for name, value in sums.items()}


def _is_fraction(value: Expr) -> bool:
    return any(power.exp.is_negative and power.base.has(Add) for power in value.atoms(Pow))


def _directions(structure: Structure, member: MemberResult) -> tuple[list[Expr], list[Expr], list[Expr]]:
    """Unit vectors in which the axial force, Q and M act on a positive face."""
    length = member.length
    along, across, turn, lever = structure.kind.axes(*structure.vectors[member.ends], length)
    return [c / length for c in along], [c * length / lever for c in across], [S(c) / lever for c in turn]


def _nodes(solution: StructureSolution) -> Terms:
    structure = solution.structure
    terms: dict[tuple[str, int], list[Expr]] = {
        (n, axis): [S.Zero] for n in structure.nodes for axis in range(3)
    }
    for freedom, value in structure.nodal_loads:
        terms[freedom].append(value)
    for held in structure.restraints:
        terms[held.freedom].append(solution.support_force(held.freedom))
    for member in solution.members.values():
        directions = _directions(structure, member)
        for node, sign in zip(member.ends, (1, -1), strict=True):
            cut = member.at(node)
            for force, direction in zip((cut.N + cut.T, cut.Q, cut.M), directions, strict=True):
                for axis, part in enumerate(direction):
                    terms[node, axis].append(sign * force * part)
    for (node, axis), acting in terms.items():
        yield f"node {node} does not {structure.kind.motions[axis]}", acting


def _member(structure: Structure, member: MemberResult) -> Terms:
    along, across, _ = _directions(structure, member)
    spread, points = structure.loads_on(member.ends)
    lines = [(load.axis, load.first + (load.last - load.first) * X / member.length) for load in spread]
    name = f"member {label(member.ends)}"
    for part in member.stretches:
        where = f"{name} from {show(part.start)}"
        yield f"{where}: axial", [(part.N + part.T).diff(X), *(q * along[axis] for axis, q in lines)]
        yield f"{where}: Q' = -q", [part.Q.diff(X), *(q * across[axis] for axis, q in lines)]
        yield f"{where}: M' = Q", [part.M.diff(X), -part.Q]
    for before, after in pairwise(member.stretches):
        left, right, where = before.at(before.end), after.at(after.start), f"{name} at {show(before.end)}"
        here = [load for load in points if is_zero(load.at - before.end)]
        yield (
            f"{where}: axial",
            [right.N + right.T, -left.N - left.T, *(p.value * along[p.axis] for p in here)],
        )
        yield f"{where}: Q", [right.Q, -left.Q, *(p.value * across[p.axis] for p in here)]
        yield f"{where}: M", [right.M, -left.M]
