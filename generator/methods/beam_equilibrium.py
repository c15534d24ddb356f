"""The sums of forces and moments on a beam that is cut free, as terms. Line loads are straight."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal, NamedTuple

from sympy import Dummy, Expr, Rational, S

from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Couple, Force, LineLoad
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.named_beam import (
    NamedBeam,
    axial_name,
    couple_name,
    force_name,
    has_axial_forces,
    hinge_force_names,
    hinge_name,
    in_order,
    is_same_place,
    support_name,
)
from lastfall.generator.notation.algebra import multiplied_out, solve_linear
from lastfall.generator.notation.terms import Operand, Term, term, total

LEFT_PART, RIGHT_PART = 1, -1

Kind = Literal["vertical", "axial", "couple"]


class Resultant(NamedTuple):
    """Of the rectangular or the triangular share of a line load."""

    size: Term
    at: Expr
    load: LineLoad
    is_triangle: bool


class Action(NamedTuple):
    """Positive upwards, to the right, or anticlockwise."""

    size: Term
    at: Expr
    kind: Kind = "vertical"


class Reaction(NamedTuple):
    """The place of a support's or a hinge's force or couple, and the name of that point."""

    name: str
    at: Expr
    kind: Kind
    point: str


def support_reactions(named: NamedBeam) -> Iterator[Reaction]:
    beam = named.beam
    for support in beam.supports:
        point = support_name(support)
        if "u" in support.holds and has_axial_forces(beam):
            yield Reaction(axial_name(support), support.at, "axial", point)
        if support.has_force:
            yield Reaction(force_name(support, beam), support.at, "vertical", point)
        if support.has_couple:
            yield Reaction(couple_name(support), support.at, "couple", point)


def hinge_reactions(named: NamedBeam) -> Iterator[Reaction]:
    beam = named.beam
    for at in beam.hinges:
        vertical, horizontal = hinge_force_names(beam, at)
        yield Reaction(vertical, at, "vertical", hinge_name(beam, at))
        if has_axial_forces(beam):
            yield Reaction(horizontal, at, "axial", hinge_name(beam, at))


def split_line_loads(named: NamedBeam, given: Givens) -> list[Resultant]:
    resultants = []
    for load in named.beam.loads:
        if isinstance(load, LineLoad):
            span = load.end - load.start
            first, last = named.ordinates(load)
            rises = abs(given.approx(last)) > abs(given.approx(first))
            low, high = (first, last) if rises else (last, first)
            if low.value != 0:
                resultants.append(Resultant(low * span, load.start + span / 2, load, False))
            if load.q.has(X):
                at = load.start + span * Rational(2 if rises else 1, 3)
                resultants.append(Resultant(Rational(1, 2) * (high - low) * span, at, load, True))
    return resultants


def force_sum(actions: Sequence[Action], kind: Kind = "vertical") -> Term:
    return total(action.size for action in actions if action.kind == kind)


def moment_sum(actions: Sequence[Action], about: Expr) -> Term:
    turning = (action for action in actions if action.kind != "axial")
    return total(a.size if a.kind == "couple" else a.size * (a.at - about) for a in turning)


@dataclass(frozen=True)
class Statics:
    """The beam cut free. `reactions` are keyed by their names, and may hold the hinge forces too."""

    named: NamedBeam
    given: Givens
    resultants: Sequence[Resultant]
    reactions: Mapping[str, Operand]

    @property
    def point_actions(self) -> list[Action]:
        actions = [Action(term(self.reactions[r.name]), r.at, r.kind) for r in support_reactions(self.named)]
        for load in self.named.beam.loads:
            if isinstance(load, Force):
                actions += [Action(-self.named.size(load), load.at)]
                actions += [Action(self.named.axial(load), load.at, "axial")]
            elif isinstance(load, Couple):
                actions.append(Action(self.named.size(load), load.at, "couple"))
        return actions

    @property
    def actions(self) -> list[Action]:
        return [*self.point_actions, *(Action(-r.size, r.at) for r in self.resultants)]

    def bodies(self) -> list[list[Action]]:
        """What acts on each part between the hinges. A force on a hinge goes to the part on its left."""
        beam, given = self.named.beam, self.given
        joints = in_order(given, [S.Zero, *beam.hinges, beam.length])

        def is_past(x: Expr, joint: Expr) -> bool:
            return given.approx(x - joint) > 0 and not is_same_place(given, x, joint)

        bodies: list[list[Action]] = [[] for _ in pairwise(joints)]
        for action in self.actions:
            bodies[sum(is_past(action.at, joint) for joint in joints[1:-1])].append(action)
        for force in hinge_reactions(self.named):
            on_left = term(self.reactions[force.name]) * (1 if force.kind == "axial" else -1)
            bodies[joints.index(force.at) - 1].append(Action(on_left, force.at, force.kind))
            bodies[joints.index(force.at)].append(Action(-on_left, force.at, force.kind))
        return bodies

    def solved_reactions(self) -> dict[str, Expr]:
        """The reactions that balance the loads, without writing anything."""
        unknowns = {name: Dummy(name) for name in self.reactions}
        sums = []
        for body in replace(self, reactions=unknowns).bodies():
            sums += [force_sum(body), force_sum(body, "axial"), moment_sum(body, S.Zero)]
        zeros = [multiplied_out(each.value) for each in sums]
        return dict(zip(unknowns, solve_linear(zeros, list(unknowns.values())), strict=True))

    def normal_force(self, start: Expr, end: Expr, part: int) -> Term:
        return total(-part * a.size for a in self._on_part(start, end, part) if a.kind == "axial")

    def shear_force(self, start: Expr, end: Expr, part: int) -> Term:
        forces = [part * a.size for a in self._on_part(start, end, part) if a.kind == "vertical"]
        for near, slope, reach in self._cut_loads(start, end, part):
            forces += [-part * near * reach, -part * S.Half * slope * reach**2]
        return total(forces)

    def bending_moment(self, start: Expr, end: Expr, part: int, lever_arms: bool = True) -> Term:
        """M(x) between two points, from the equilibrium of the part left or right of the cut.

        Without `lever_arms`, the line load up to the cut acts at its far end: a typical mistake.
        """
        moments = [
            -part * action.size if action.kind == "couple" else action.size * _distance(action.at, part)
            for action in self._on_part(start, end, part)
            if action.kind != "axial"
        ]
        rectangle, triangle = (S.Half, Rational(1, 6)) if lever_arms else (S.One, S.Half)
        for near, slope, reach in self._cut_loads(start, end, part):
            moments += [-rectangle * near * reach**2, -triangle * slope * reach**3]
        return total(moments)

    def _is_on_part(self, x: Expr, start: Expr, end: Expr, part: int) -> bool:
        return (self.given.approx(start) + self.given.approx(end) - 2 * self.given.approx(x)) * part > 0

    def _on_part(self, start: Expr, end: Expr, part: int) -> list[Action]:
        """All but the line loads that the cut goes through."""
        actions = [action for action in self.point_actions if self._is_on_part(action.at, start, end, part)]
        return actions + [
            Action(-r.size, r.at)
            for r in self.resultants
            if all(self._is_on_part(x, start, end, part) for x in (r.load.start, r.load.end))
        ]

    def _cut_loads(self, start: Expr, end: Expr, part: int) -> Iterator[tuple[Term, Term, Term]]:
        """Each with its value at the end that is on the part, its growth from there, and its length."""
        for load in self.named.beam.loads:
            if not isinstance(load, LineLoad):
                continue
            edges = (load.start, load.end)[::part]
            if [self._is_on_part(x, start, end, part) for x in edges] == [True, False]:
                near, far = self.named.ordinates(load)[::part]
                growth = far - near if 0 in (near.value, far.value) else term((far - near).value)
                yield near, growth / term(load.end - load.start), _distance(edges[0], part)


def _distance(x: Expr, part: int) -> Term:
    return total([X, -x] if part == LEFT_PART else [x, -X])
