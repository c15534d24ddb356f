"""Reactions, hinge forces, bar forces and section forces of a determinate frame, from equilibrium alone."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeAlias

from sympy import Dummy, Expr, S

from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.frame import LineLoad, MemberForce
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.mechanics.monomials import multiplied_out, plus, times
from lastfall.generator.mechanics.structure_solution import Stretch
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.frame_cut import Action, Cut, dot, load_actions
from lastfall.generator.methods.frame_plan import HORIZONTAL, MOMENT, VERTICAL, Balance, Move, Planner
from lastfall.generator.named_frame import ALONG_X, UPWARDS, NamedFrame, Vector
from lastfall.generator.notation.algebra import solve_linear
from lastfall.generator.notation.curves import integral
from lastfall.generator.notation.terms import Operand, Term, summands, term, total, value_of

START, END = -1, 1
"""The two sides of a cut through a member."""

_AXES = {HORIZONTAL: ALONG_X, VERTICAL: UPWARDS}
_Share: TypeAlias = tuple[Action, Expr]
"""A force in an equation, with the factor on its size."""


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
        return value_of(self.forces[name])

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
        rows = [[self.factor(balance, name) for name in move.unknowns] for balance in move.balances]
        constants = [
            self._total(
                (action, factor) for action, factor in self._in(b) if action.unknown not in move.unknowns
            )
            for b in move.balances
        ]
        return dict(zip(move.unknowns, _solved(rows, constants), strict=True))

    def factor(self, balance: Balance, name: str) -> Expr:
        return next((factor for action, factor in self._in(balance) if action.unknown == name), S.Zero)

    def sum(self, balance: Balance) -> Term:
        """Forces to the right or upwards, or moments anticlockwise."""
        actions = self._sized(action for action, _ in self._in(balance))
        if balance.kind == MOMENT:
            return total(action.about(self.named.frame.nodes[balance.pivot]) for action in actions)
        return total(action.along(_AXES[balance.kind]) for action in actions)

    def from_side(self, quantity: str, ends: Ends, node: str, side: int) -> Term:
        """N, Q or M at one end of a member, from the forces on one side of the cut."""
        actions = self._sized(action for action, _ in self._beyond(quantity, ends, node, side))
        if quantity == "M":
            shares = [action.about(self.named.frame.nodes[node]) for action in actions]
        else:
            shares = [action.along(self.axis(quantity, ends)) for action in actions]
        return total(side * part for share in shares for part in summands(share))

    def easier_side(self, ends: Ends, node: str, quantities: str = "NQM") -> int:
        def effort(side: int) -> int:
            return len(self._sized(a for q in quantities for a, _ in self._beyond(q, ends, node, side)))

        return min(START, END, key=effort)

    def at_end(self, quantity: str, ends: Ends, node: str, side: int = START) -> Expr:
        return self._total((a, side * factor) for a, factor in self._beyond(quantity, ends, node, side))

    def _in(self, balance: Balance) -> list[_Share]:
        actions = self.cut.acting_on(balance.pieces, [*self.cut.constraints, *self.loads])
        if balance.kind == MOMENT:
            return _arms(actions, self.named.frame.nodes[balance.pivot])
        return _shares(actions, _AXES[balance.kind])

    def _beyond(self, quantity: str, ends: Ends, node: str, side: int) -> list[_Share]:
        far = ends[side == END]
        seats = self.cut.reached(self.cut.end_seats[ends, far], without=ends) + [ends] * (far != node)
        actions = [action for action in (*self.cut.constraints, *self.loads) if action.seat in seats]
        if quantity == "M":
            return _arms(actions, self.named.frame.nodes[node])
        return _shares(actions, self.axis(quantity, ends))

    def _total(self, shares: Iterable[_Share]) -> Expr:
        sizes = ((self.forces.get(a.unknown, 0) if a.unknown else a.size, factor) for a, factor in shares)
        return multiplied_out(plus(*(times(value_of(size), value_of(factor)) for size, factor in sizes)))

    def axis(self, quantity: str, ends: Ends) -> Vector:
        """The member's local x for N, and its local z for Q."""
        x, z = self.cut.directions[ends]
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
                values = [dot(axis, (load.x, load.z)), dot(axis, (load.x_end, load.z_end))]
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
            along, across = (dot(self.axis(quantity, ends), force) for quantity in "NQ")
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


def _shares(actions: Iterable[Action], axis: Vector) -> list[_Share]:
    return [(action, share) for action in actions if (share := action.share(axis)) is not S.Zero]


def _arms(actions: Iterable[Action], point: Vector) -> list[_Share]:
    return [(action, arm) for action in actions if (arm := action.arm(point)) is not S.Zero]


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
