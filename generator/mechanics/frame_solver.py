"""Solves a plane frame exactly. `frame.py` states the signs.

>>> from lastfall.generator.mechanics.frame import Force, Frame, Member, Support
>>> nodes = {"A": (0, 0), "B": (0, -3), "C": (4, -3)}
>>> members = [Member("A", "B", EI=1), Member("B", "C", EI=1)]
>>> solution = solve_frame(Frame(nodes, members, [Support("A", "clamp")], [Force("C", z=2)]))
>>> solution.R("A"), solution.M("A"), solution.member("B", "C").M, solution.u("C")
(2, 8, 2*x - 8, 36)
"""

from sympy import Expr

from lastfall.generator.mechanics.frame import (
    FREEDOMS,
    HOLDS,
    Bar,
    Couple,
    Force,
    Frame,
    LineLoad,
    Member,
    MemberForce,
)
from lastfall.generator.mechanics.scalars import Scalar
from lastfall.generator.mechanics.structure import (
    Axes,
    Freedom,
    Kind,
    PointLoad,
    Restraint,
    Span,
    SpreadLoad,
    Structure,
    restraints_of,
)
from lastfall.generator.mechanics.structure_solution import StructureSolution
from lastfall.grader.errors import LastfallError

_U, _W, _PHI = range(3)
_SUPPORT_KEYS = (("k_x", "settlement_x"), ("k", "settlement"), ("k_phi", "rotation"))


class FrameSolution(StructureSolution):
    """Reactions and displacements by node; section forces through `member` and `members`."""

    def __init__(self, frame: Frame) -> None:
        super().__init__(_structure(frame))
        self.frame = frame

    def R(self, node: str) -> Expr:
        return -self.support_force((node, _W))

    def H(self, node: str) -> Expr:
        return self.support_force((node, _U))

    def M(self, node: str) -> Expr:
        return self.support_force((node, _PHI))

    def u(self, node: str) -> Expr:
        return self.shift((node, _U))

    def w(self, node: str) -> Expr:
        return self.shift((node, _W))

    def phi(self, node: str) -> Expr:
        """The rotation of the members that are rigidly joined there; see also `MemberResult.phi`."""
        return self.shift((node, _PHI))


def solve_frame(frame: Frame) -> FrameSolution:
    return FrameSolution(frame)


def _axes(dx: Scalar, dz: Scalar, length: Scalar) -> Axes:
    square = dx * dx + dz * dz
    zero, one = square * 0, square / square
    return Axes((dx, dz, zero), (-dz / square, dx / square, zero), (zero, zero, one), one)


_FRAME = Kind("frame", ("move in x", "move in z", "turn"), rotations=(_PHI,), twists=False, axes=_axes)


def _structure(frame: Frame) -> Structure:
    restraints: list[Restraint] = []
    for support in frame.supports:
        held = [FREEDOMS.index(freedom) for freedom in HOLDS[support.type]]
        restraints += restraints_of(support, support.node, held, _SUPPORT_KEYS)
    nodal: list[tuple[Freedom, Expr]] = []
    on_members: list[SpreadLoad | PointLoad] = []
    for load in frame.loads:
        match load:
            case Force(node, x, z):
                nodal += [((node, _U), x), ((node, _W), z)]
            case Couple(node, value):
                nodal.append(((node, _PHI), value))
            case LineLoad(ends, x, z, x_end, z_end):
                on_members += [SpreadLoad(ends, _U, x, x_end), SpreadLoad(ends, _W, z, z_end)]
            case MemberForce(ends, at, x, z):
                on_members += [PointLoad(ends, _U, at, x), PointLoad(ends, _W, at, z)]
            case _:
                raise LastfallError(f"a frame cannot carry {load!r}")
    spans = [_span(member) for member in frame.members]
    return Structure(_FRAME, frame.nodes, spans, restraints, nodal, on_members, frame.assume)


def _span(member: Member | Bar) -> Span:
    ends = (member.start, member.end)
    if isinstance(member, Bar):
        return Span(ends, None, member.EA, ends)
    return Span(ends, member.EI, member.EA, tuple(member.hinges))
