"""Reactions, hinge forces, bar forces and section forces of a determinate frame, from equilibrium alone."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from sympy import Dummy, Expr, S

from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.frame import LineLoad, MemberForce
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.mechanics.structure_solution import Stretch
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.frame_cut import Action, Cut, load_actions
from lastfall.generator.methods.frame_plan import HORIZONTAL, MOMENT, Balance, Move, Planner
from lastfall.generator.named_frame import ALONG_X, UPWARDS, NamedFrame, Vector
from lastfall.generator.notation.algebra import multiplied_out, solve_linear
from lastfall.generator.notation.curves import integral
from lastfall.generator.notation.terms import Operand, Term, summands, term, total

START, END = -1, 1
"""The two sides of a cut through a member."""


@dataclass(frozen=True)
class Statics:
    """`forces` holds the reactions, hinge forces and bar forces by name. Those missing count as zero."""

    planner: Planner
    moves: Sequence[Move]
    loads: Sequence[Action]
    forces: Mapping[str, Operand] = field(default_factory=dict)

    @classmethod
    def of(cls, named: NamedFrame, given: Givens) -> "Statics":
        """Cut free and planned, but not yet solved."""
        loads = load_actions(named, given)
        planner = Planner(Cut(named, given), loads)
        return cls(planner, planner.plan(), loads)

    @property
    def cut(self) -> Cut:
        return self.planner.cut

    @property
    def named(self) -> NamedFrame:
        return self.cut.named

    def value(self, name: str) -> Expr:
        return term(self.forces[name]).value

    def solved(self, known: Mapping[str, Operand] | None = None) -> "Statics":
        """Without writing anything. `known` forces are taken as they are, right or wrong."""
        forces = dict(known or {})
        for move in self.moves:
            if not forces.keys() >= set(move.unknowns):
                forces = replace(self, forces=forces).outcome(move) | forces
        return replace(self, forces=forces)

    def outcome(self, move: Move) -> dict[str, Expr]:
        """The unknowns of one move, from the other forces."""
        if not move.balances:
            return dict.fromkeys(move.unknowns, S.Zero)
        rest = replace(self, forces={name: f for name, f in self.forces.items() if name not in move.unknowns})
        constants = [multiplied_out(rest.sum(balance).value) for balance in move.balances]
        rows = [[self.factor(balance, name) for name in move.unknowns] for balance in move.balances]
        return dict(zip(move.unknowns, _solved(rows, constants), strict=True))

    def factor(self, balance: Balance, name: str) -> Expr:
        return multiplied_out(replace(self, loads=(), forces={name: 1}).sum(balance).value)

    def sum(self, balance: Balance) -> Term:
        """Forces to the right or upwards, or moments anticlockwise."""
        actions = self._sized(self.cut.acting_on(balance.pieces, [*self.cut.constraints, *self.loads]))
        if balance.kind == MOMENT:
            return total(action.about(self.named.frame.nodes[balance.pivot]) for action in actions)
        return total(action.along(ALONG_X if balance.kind == HORIZONTAL else UPWARDS) for action in actions)

    def from_side(self, quantity: str, ends: Ends, node: str, side: int) -> Term:
        """N, Q or M at one end of a member, from the forces on one side of the cut."""
        beyond = ends[side == END]
        seats = self.cut.reached(self.cut.end_seats[ends, beyond], without=ends)
        seats += [] if beyond == node else [ends]
        actions = self._sized(a for a in (*self.cut.constraints, *self.loads) if a.seat in seats)
        if quantity == "M":
            shares = [action.about(self.named.frame.nodes[node]) for action in actions]
        else:
            shares = [action.along(self.axis(quantity, ends)) for action in actions]
        return total(side * part for share in shares for part in summands(share))

    def easier_side(self, ends: Ends, node: str, quantities: str = "NQM") -> int:
        def effort(side: int) -> int:
            sums = (self.from_side(quantity, ends, node, side) for quantity in quantities)
            return sum(len(summands(each)) for each in sums)

        return min(START, END, key=effort)

    def at_end(self, quantity: str, ends: Ends, node: str) -> Expr:
        return multiplied_out(self.from_side(quantity, ends, node, START).value)

    def axis(self, quantity: str, ends: Ends) -> Vector:
        """The member's local x for N, and its local z for Q."""
        x, z = self.named.direction(ends, self.cut.given)
        return (x, z) if quantity == "N" else (-z, x)

    @cached_property
    def stretches(self) -> dict[Ends, tuple[Stretch, ...]]:
        """The curves of members and bars, in the form in which the solver gives them."""
        named, given = self.named, self.cut.given
        curves = {ends: self._curves(ends) for ends in named.members}
        for ends in named.bars:
            force = self.value(named.bar_force(ends))
            curves[ends] = (Stretch(force, S.Zero, S.Zero, S.Zero, S.Zero, named.length(ends, given)),)
        return curves

    def line_load(self, quantity: str, ends: Ends) -> Expr:
        """In X: along the member for N, and across it for Q."""
        axis, length = self.axis(quantity, ends), self.named.length(ends, self.cut.given)
        whole = S.Zero
        for load in self.named.frame.loads:
            if isinstance(load, LineLoad) and self.named.own_ends(load.member) == ends:
                values = [_dot(axis, (load.x, load.z)), _dot(axis, (load.x_end, load.z_end))]
                first, last = values if load.member == ends else values[::-1]
                whole += first + (last - first) * X / length
        return multiplied_out(whole)

    def _curves(self, ends: Ends) -> tuple[Stretch, ...]:
        N, Q, M = (self.at_end(quantity, ends, ends[0]) for quantity in "NQM")
        N, Q = N - integral(self.line_load("N", ends)), Q - integral(self.line_load("Q", ends))
        M += integral(Q)
        found, start = [], S.Zero
        for at, force in self._point_forces(ends):
            if at != start:
                found.append(Stretch(N, Q, M, S.Zero, start, at))
            along, across = (_dot(self.axis(quantity, ends), force) for quantity in "NQ")
            N, Q, M, start = N - along, Q - across, multiplied_out(M - across * (X - at)), at
        return (*found, Stretch(N, Q, M, S.Zero, start, self.named.length(ends, self.cut.given)))

    def _point_forces(self, ends: Ends) -> list[tuple[Expr, Vector]]:
        length = self.named.length(ends, self.cut.given)
        forces = [
            (load.at if load.member == ends else length - load.at, (load.x, load.z))
            for load in self.named.frame.loads
            if isinstance(load, MemberForce) and self.named.own_ends(load.member) == ends
        ]
        return sorted(forces, key=lambda force: self.cut.given.approx(force[0]))

    def _sized(self, actions: Iterable[Action]) -> list[Action]:
        sized = (a._replace(size=term(self.forces.get(a.unknown, 0))) if a.unknown else a for a in actions)
        return [action for action in sized if action.size.value != 0]


def solve_statics(named: NamedFrame, given: Givens) -> Statics:
    return Statics.of(named, given).solved()


def _dot(first: Vector, second: Vector) -> Expr:
    return multiplied_out(first[0] * second[0] + first[1] * second[1])


def _solved(rows: Sequence[Sequence[Expr]], constants: Sequence[Expr]) -> list[Expr]:
    if len(rows) == 1:
        return [multiplied_out(-constants[0] / rows[0][0])]
    if len(rows) == 2:
        ((a, b), (c, d)), (e, f) = rows, constants
        determinant = multiplied_out(a * d - b * c)
        return [multiplied_out(top / determinant) for top in (b * f - d * e, c * e - a * f)]
    unknowns = [Dummy() for _ in rows]
    zeros = [sum(a * x for a, x in zip(row, unknowns, strict=True)) for row in rows]
    return solve_linear([zero + constant for zero, constant in zip(zeros, constants, strict=True)], unknowns)
