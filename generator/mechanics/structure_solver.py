"""The force method for any `Structure`.

Elimination of the equilibrium equations picks the redundants and finds mechanisms. Rigid members and
supports are preferred as pivots, so a self-stress that deforms nothing shows up on its own. Its size is
the limit in which all rigid members have the same, very large, axial stiffness.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

from sympy import Add, Expr

from lastfall.generator.mechanics.elimination import LinearSystem, Vector, add_multiple, dot
from lastfall.generator.mechanics.exact import is_zero
from lastfall.generator.mechanics.graph import label
from lastfall.generator.mechanics.structure import Structure
from lastfall.generator.mechanics.structure_member import Basic, Profile, ScaledMember
from lastfall.generator.mechanics.structure_scale import StructureScale
from lastfall.grader.errors import LastfallError

Flexibility = dict[Any, Vector]


class State(NamedTuple):
    """One load case. `forces` holds basic forces, and reactions under their freedom."""

    profiles: list[dict[int, Profile]]
    forces: Vector
    shifts: Vector


class _SwellError(Exception):
    """The closed forms grow too long."""


class _Redundants:
    """Self-stresses, and the sizes at which they close the gaps that a state leaves."""

    def __init__(self, states: Mapping[Any, Vector], flexibility: Flexibility, scale: StructureScale) -> None:
        self.states, self._flexibility, self._scale = states, flexibility, scale
        deltas = {name: self._gaps(_deformations(flexibility, state, {})) for name, state in states.items()}
        if scale.scalars.swells([delta for column in deltas.values() for delta in column.values()]):
            raise _SwellError
        self._system = LinearSystem(states, deltas, scale.scalars)

    def add_to(self, forces: Vector, imposed: Vector) -> None:
        if self.states:
            sizes = self._system.solve(self._gaps(_deformations(self._flexibility, forces, imposed)))
            for name, size in sizes.items():
                add_multiple(forces, -size, self.states[name])

    def _gaps(self, deformations: Vector) -> Vector:
        return {name: dot(state, deformations, self._scale.zero) for name, state in self.states.items()}


class ForceMethod:
    def __init__(self, structure: Structure, exact: bool) -> None:
        self.structure = structure
        self.scale = StructureScale(structure, exact)
        self.members = [ScaledMember(span, structure, self.scale) for span in structure.spans]
        self._flexibility = self._flexibilities()
        self._equilibrium = LinearSystem(structure.freedoms, self._columns(), self.scale.scalars)
        self._refuse_mechanism()
        states = self._equilibrium.null_vectors
        self.degree = len(states)
        elastic = {name: state for name, state in states.items() if name in self._flexibility}
        rigid = {name: state for name, state in states.items() if name not in elastic}
        stretch = {m.axial: {m.axial: m.unit_stretch} for m in self.members if m.span.axial is None}
        self._elastic = _Redundants(elastic, self._flexibility, self.scale)
        self._rigid = _Redundants(rigid, stretch, self.scale)
        self._refuse_stretching()
        self.states = {case: self._solve(case) for case in self.scale.cases}

    def _flexibilities(self) -> Flexibility:
        rows: Flexibility = {}
        for member in self.members:
            rows |= member.flexibility()
        for held in self.structure.restraints:
            if held.stiffness != 0:
                stiffness = self.scale.of(held.stiffness, self.scale.spring_unit(held.freedom))
                rows[held.freedom] = {held.freedom: self.scale.scalars.one / stiffness}
        return rows

    def _columns(self) -> dict[Any, Vector]:
        one = self.scale.scalars.one
        columns: dict[Any, Vector] = {r.freedom: {r.freedom: -one} for r in self.structure.restraints}
        for member in self.members:
            columns |= member.columns()
        return dict(sorted(columns.items(), key=lambda column: column[0] in self._flexibility))

    def _refuse_mechanism(self) -> None:
        if modes := self._equilibrium.left_null_vectors:
            kind, motions = self.structure.kind, []
            for axis, motion in enumerate(kind.motions):
                if nodes := [node for node in self.structure.nodes if (node, axis) in modes[0]]:
                    motions.append(f"{', '.join(nodes)} can {motion}")
            more = f" (one of {len(modes)} independent motions)" if len(modes) > 1 else ""
            raise LastfallError(f"the {kind.name} is a mechanism: {'; '.join(motions)}{more}")

    def _solve(self, case: Expr) -> State:
        scale = self.scale
        loads: Vector = dict.fromkeys(self.structure.freedoms, scale.zero)
        for freedom, value in self.structure.nodal_loads:
            if value != 0:
                loads[freedom] += scale.share(value, scale.force_unit(freedom), case)
        imposed = self._settlements(case)
        profiles = [member.profiles(case) for member in self.members]
        for member, own in zip(self.members, profiles, strict=True):
            add_multiple(loads, scale.scalars.one, member.nodal_loads(own))
            imposed |= member.load_deformations(own)
        forces = dict.fromkeys(self._equilibrium.null_vectors, scale.zero)
        forces |= self._equilibrium.solve({freedom: load for freedom, load in loads.items() if load})
        self._elastic.add_to(forces, imposed)
        self._rigid.add_to(forces, {})
        if self.degree and scale.scalars.too_long(forces.values()):
            raise _SwellError
        shifts = dict.fromkeys(self.structure.freedoms, scale.zero)
        shifts |= self._equilibrium.solve_transposed(_deformations(self._flexibility, forces, imposed))
        return State(profiles, forces, shifts)

    def _settlements(self, case: Expr) -> Vector:
        return {
            held.freedom: -self.scale.share(held.shift, self.scale.shift_unit(held.freedom), case)
            for held in self.structure.restraints
            if held.shift != 0
        }

    def _refuse_stretching(self) -> None:
        """Over all cases at once: the two components of one settlement may lie in different ones."""
        scale = self.scale
        for state in self._rigid.states.values():
            gaps = {case: dot(self._settlements(case), state, scale.zero) for case in scale.cases}
            if not is_zero(Add(*(scale.scalars.expression(gap, case) for case, gap in gaps.items()))):
                members = ", ".join(label(name.ends) for name in state if isinstance(name, Basic))
                verb, stiffness = ("twist", "GI_t") if self.structure.kind.twists else ("stretch", "EA")
                raise LastfallError(
                    f"the settlement would have to {verb} a rigid member ({members}); give it {stiffness}"
                )


def by_force_method(structure: Structure) -> ForceMethod:
    """In closed form where that stays short, otherwise in decimals."""
    try:
        return ForceMethod(structure, exact=True)
    except _SwellError:
        return ForceMethod(structure, exact=False)


def _deformations(flexibility: Flexibility, forces: Vector, imposed: Vector) -> Vector:
    total = dict(imposed)
    for name, force in forces.items():
        add_multiple(total, force, flexibility.get(name, {}))
    return total
