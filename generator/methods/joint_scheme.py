"""A non-sway frame as the slope-deflection method sees it: joints that turn, and the ends of members."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from sympy import Expr

from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.frame import HOLDS, Bar, Couple, Frame, Support
from lastfall.generator.mechanics.frame_solver import solve_frame
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.methods.basic_members import BasicMember, FarEnd
from lastfall.generator.methods.two_equations import system_solution
from lastfall.generator.named_frame import NamedFrame, other_end
from lastfall.generator.notation.terms import Operand, Term, term, total
from lastfall.grader.errors import LastfallError

End: TypeAlias = tuple[Ends, str]
"""A member, and one of its nodes."""


@dataclass(frozen=True)
class Scheme:
    """End moments and rotations count anticlockwise."""

    named: NamedFrame
    joints: Sequence[str]
    members: Mapping[Ends, BasicMember]
    far: Mapping[End, FarEnd]
    """For each end that is held against turning: the state of the other end."""
    fixed: Mapping[End, Term]
    stiffnesses: Mapping[End, Term]
    """For the ends at joints."""
    springs: Mapping[str, Term]

    @classmethod
    def of(cls, named: NamedFrame, given: Givens) -> "Scheme":
        joints, states = _classify(named)
        members = {ends: BasicMember(named, given, ends) for ends in named.members}
        far = {(e, n): states[e, other_end(e, n)] for (e, n), state in states.items() if state == "held"}
        return cls.assembled(named, joints, members, far)

    @classmethod
    def assembled(
        cls,
        named: NamedFrame,
        joints: Sequence[str],
        members: Mapping[Ends, BasicMember],
        far: Mapping[End, FarEnd],
    ) -> "Scheme":
        fixed = {(e, n): members[e].fixed_end_moment(n, state) for (e, n), state in far.items()}
        stiffnesses = {(e, n): members[e].stiffness(state) for (e, n), state in far.items() if n in joints}
        springs = {s.node: named.support_size(s, "k_phi") for s in named.frame.supports if s.k_phi != 0}
        return cls(named, joints, members, far, fixed, stiffnesses, springs)

    def ends_at(self, joint: str) -> list[End]:
        return [end for end in self.far if end[1] == joint]

    def couple(self, joint: str) -> Term:
        couples = (load for load in self.named.frame.loads if isinstance(load, Couple) and load.node == joint)
        return total(self.named.sizes(load)[0] for load in couples)

    def coefficient(self, joint: str, turned: str) -> Term:
        """The moment that holds `joint` while `turned` turns by 1."""
        own = self.ends_at(joint)
        if joint == turned:
            return total([*(self.stiffnesses[end] for end in own), self.springs.get(joint, 0)])
        return total(self.stiffnesses[end] / 2 for end in own if turned in end[0] and self.far[end] == "held")

    def load_term(self, joint: str) -> Term:
        """The moment that holds the joint under the loads."""
        return total(self.fixed[end] for end in self.ends_at(joint)) - self.couple(joint)

    def rotations(self) -> dict[str, Expr]:
        rows = [[self.coefficient(joint, turned) for turned in self.joints] for joint in self.joints]
        return dict(zip(self.joints, system_solution(rows, [*map(self.load_term, self.joints)]), strict=True))

    def moment(self, end: End, rotations: Mapping[str, Operand]) -> Term:
        if end not in self.far:
            return term(0)
        (ends, node), other = end, other_end(*end)
        shares = [self.fixed[end]]
        if node in rotations:
            shares.append(self.stiffnesses[end] * rotations[node])
        if other in rotations and self.far[end] == "held":
            shares.append(self.stiffnesses[ends, other] / 2 * rotations[other])
        return total(shares)

    def shear(self, end: End, moments: Mapping[End, Operand]) -> Term:
        ends, node = end
        first, last = (term(moments.get((ends, each), 0)) for each in ends)
        return self.members[ends].shear(node, first, last)


def _classify(named: NamedFrame) -> tuple[list[str], dict[End, FarEnd]]:
    """The joints whose rotation is unknown, and the state of every end."""
    frame = named.frame
    supports = {support.node: support for support in frame.supports}
    turned = [load.node for load in frame.loads if isinstance(load, Couple)]
    turned += [support.node for support in frame.supports if support.k_phi != 0]
    clamped = [node for node, support in supports.items() if "phi" in HOLDS[support.type]]
    joints = [n for n in frame.nodes if n not in clamped and len(named.rigid_at(n)) + (n in turned) > 1]
    if len(joints) not in (1, 2):
        raise LastfallError(f"slope deflection by hand takes one or two joints that turn, not {len(joints)}")

    def state(ends: Ends, node: str) -> FarEnd:
        if node in (*joints, *clamped) and ends in named.rigid_at(node):
            return "held"
        return "hinged" if node in supports or len(named.meeting_at(node)) > 1 else "free"

    return joints, {(ends, node): state(ends, node) for ends in named.members for node in ends}


def require_no_sway(scheme: Scheme) -> None:
    """With hinges at all nodes, and without its cantilevers, the frame must still stand."""
    frame = scheme.named.frame
    moved = any(support.moves for support in frame.supports)
    if moved or any(member.EA is not None for member in frame.members):
        raise LastfallError("slope deflection by hand needs rigid members and supports that stay in place")
    if any(s.k != 0 or s.k_x != 0 for s in frame.supports):
        raise LastfallError("slope deflection by hand takes rotational springs only")
    tips = [other_end(*end) for end, state in scheme.far.items() if state == "free"]
    types = {HOLDS[kind]: kind for kind in HOLDS}
    held = {s.node: tuple(freedom for freedom in HOLDS[s.type] if freedom != "phi") for s in frame.supports}
    hinged = Frame(
        {node: place for node, place in frame.nodes.items() if node not in tips},
        [Bar(m.start, m.end, EA=1) for m in frame.members if m.start not in tips and m.end not in tips],
        [Support(node, types[freedoms]) for node, freedoms in held.items() if freedoms],
        assume=frame.assume,
    )
    try:
        solve_frame(hinged)
    except LastfallError as error:
        raise LastfallError(
            "the frame sways: slope deflection by hand needs joints that stay in place"
        ) from error
