"""A grillage: rigidly joined members in the horizontal plane, loaded across it.

Points are (x, y) in plan, and x, y, z are right-handed with z down. Loads and w are positive downwards,
the reaction R upwards. Couples, the reactions M_x, M_y and the rotations phi_x, phi_y follow the
right-hand rule about the global axes, so phi_x = dw/dy and phi_y = -dw/dx.

A member's local x runs from `start` to `end`, and its local z is the global one. M is positive sagging,
Q = M', and the torque T is positive if it points out of the cut face.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from sympy import Expr, S

from lastfall.generator.mechanics import structure
from lastfall.generator.mechanics.exact import make_exact
from lastfall.generator.mechanics.graph import Ends, Point, exact_nodes, label, make_positive, make_tuples
from lastfall.generator.mechanics.scalars import Scalar
from lastfall.generator.mechanics.structure import Axes, Freedom, PointLoad, SpreadLoad
from lastfall.generator.mechanics.structure_solution import StructureSolution
from lastfall.grader.errors import LastfallError

FREEDOMS = ("w", "phi_x", "phi_y")
# What each type of support holds rigidly. A fork keeps a member along that axis from twisting.
HOLDS = {
    "clamp": ("w", "phi_x", "phi_y"),
    "pin": ("w",),
    "roller": ("w",),
    "fork_x": ("w", "phi_x"),
    "fork_y": ("w", "phi_y"),
    "spring": (),
}
_W, _PHI_X, _PHI_Y = range(3)
_SUPPORT_KEYS = (("k", "settlement"), ("k_phi_x", None), ("k_phi_y", None))


@dataclass(frozen=True)
class Member:
    """Rigid in torsion unless `GI_t` is given."""

    start: str
    end: str
    EI: Expr
    GI_t: Expr | None = None

    def __post_init__(self) -> None:
        what = f"member {label((self.start, self.end))}"
        if self.EI is None:
            raise LastfallError(f"{what} needs EI")
        make_positive(self, what, "EI", "GI_t")


@dataclass(frozen=True)
class Support:
    """`k`, `k_phi_x` and `k_phi_y` are springs on what the type leaves free. `settlement` is downwards."""

    node: str
    type: str
    k: Expr = S.Zero
    k_phi_x: Expr = S.Zero
    k_phi_y: Expr = S.Zero
    settlement: Expr = S.Zero

    def __post_init__(self) -> None:
        structure.require_type(self.node, self.type, HOLDS)
        make_exact(self, f"the support at {self.node}", "k", "k_phi_x", "k_phi_y", "settlement")


@dataclass(frozen=True)
class Force:
    node: str
    z: Expr

    def __post_init__(self) -> None:
        make_exact(self, f"the force at {self.node}", "z")


@dataclass(frozen=True)
class Couple:
    """Components about the global axes."""

    node: str
    x: Expr = S.Zero
    y: Expr = S.Zero

    def __post_init__(self) -> None:
        make_exact(self, f"the couple at {self.node}", "x", "y")


@dataclass(frozen=True)
class LineLoad:
    """`z` at `member[0]` and `z_end` at `member[1]`; uniform without `z_end`."""

    member: Ends
    z: Expr
    z_end: Expr = None

    def __post_init__(self) -> None:
        structure.make_member_load(self, "a line load", "z", linear=True)


@dataclass(frozen=True)
class MemberForce:
    """A force inside a member, at the distance `at` from `member[0]`."""

    member: Ends
    at: Expr
    z: Expr

    def __post_init__(self) -> None:
        structure.make_member_load(self, "a force on a member", "at", "z")


Load: TypeAlias = Force | Couple | LineLoad | MemberForce


@dataclass(frozen=True)
class Grillage:
    """`assume` holds inequalities such as `a < l`."""

    nodes: Mapping[str, Point]
    members: Sequence[Member]
    supports: Sequence[Support]
    loads: Sequence[Load] = ()
    assume: Sequence[Expr] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "nodes", exact_nodes(self.nodes))
        make_tuples(self, "members", "supports", "loads", "assume")


class GrillageSolution(StructureSolution):
    """Reactions and displacements by node; Q, M and T through `member` and `members`."""

    def __init__(self, grillage: Grillage) -> None:
        super().__init__(_structure(grillage))
        self.grillage = grillage

    def R(self, node: str) -> Expr:
        return -self.support_force((node, _W))

    def M_x(self, node: str) -> Expr:
        return self.support_force((node, _PHI_X))

    def M_y(self, node: str) -> Expr:
        return self.support_force((node, _PHI_Y))

    def w(self, node: str) -> Expr:
        return self.shift((node, _W))

    def phi_x(self, node: str) -> Expr:
        return self.shift((node, _PHI_X))

    def phi_y(self, node: str) -> Expr:
        return self.shift((node, _PHI_Y))


def solve_grillage(grillage: Grillage) -> GrillageSolution:
    return GrillageSolution(grillage)


def _axes(dx: Scalar, dy: Scalar, length: Scalar) -> Axes:
    zero, one = length * 0, length / length
    return Axes((zero, dx, dy), (one, zero, zero), (zero, -dy, dx), length)


_GRILLAGE = structure.Kind(
    "grillage", ("move in z", "turn about x", "turn about y"), (_PHI_X, _PHI_Y), twists=True, axes=_axes
)


def _structure(grillage: Grillage) -> structure.Structure:
    restraints: list[structure.Restraint] = []
    for support in grillage.supports:
        held = [FREEDOMS.index(freedom) for freedom in HOLDS[support.type]]
        restraints += structure.restraints_of(support, support.node, held, _SUPPORT_KEYS)
    nodal: list[tuple[Freedom, Expr]] = []
    on_members: list[SpreadLoad | PointLoad] = []
    for load in grillage.loads:
        match load:
            case Force(node, z):
                nodal.append(((node, _W), z))
            case Couple(node, x, y):
                nodal += [((node, _PHI_X), x), ((node, _PHI_Y), y)]
            case LineLoad(ends, z, z_end):
                on_members.append(SpreadLoad(ends, _W, z, z_end))
            case MemberForce(ends, at, z):
                on_members.append(PointLoad(ends, _W, at, z))
            case _:
                raise LastfallError(f"a grillage cannot carry {load!r}")
    spans = [structure.Span((m.start, m.end), m.EI, m.GI_t) for m in grillage.members]
    return structure.Structure(
        _GRILLAGE, grillage.nodes, spans, restraints, nodal, on_members, grillage.assume
    )
