"""A plane frame or truss, its supports and its loads.

Points are (x, z): x runs to the right and z down. Forces and the displacements u, w are positive along
+x and +z. Couples and rotations phi are positive anticlockwise (so phi = -w', unlike a beam's slope).
Reactions act on the frame: R upwards, H along +x, M anticlockwise.

A member's local x runs from `start` to `end`. Its local z is a quarter turn clockwise from that: down
for a member along +x, to the right for one that rises. The dashed fibre lies on local +z, and M is
positive with tension there. Q = M', and N is positive in tension.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from sympy import Expr, S
from sympy.logic.boolalg import Boolean

from lastfall.generator.mechanics.exact import make_exact
from lastfall.generator.mechanics.graph import Ends, Point, exact_nodes, label, make_positive, make_tuples
from lastfall.generator.mechanics.structure import make_member_load, require_type
from lastfall.grader.errors import LastfallError

FREEDOMS = ("u", "w", "phi")
# What each type of support holds rigidly. A suffix names the direction in which it does.
HOLDS = {
    "clamp": ("u", "w", "phi"),
    "pin": ("u", "w"),
    "roller": ("w",),
    "roller_x": ("u",),
    "guide": ("u", "phi"),
    "guide_z": ("w", "phi"),
    "spring": (),
}


@dataclass(frozen=True)
class Member:
    """Axially rigid unless `EA` is given. `hinges` names those of its two nodes where it is pinned."""

    start: str
    end: str
    EI: Expr
    EA: Expr | None = None
    hinges: Sequence[str] = ()

    def __post_init__(self) -> None:
        what = f"member {label((self.start, self.end))}"
        if self.EI is None:
            raise LastfallError(f"{what} needs EI, unless it is a bar")
        make_positive(self, what, "EI", "EA")
        make_tuples(self, "hinges")
        for node in self.hinges:
            if node not in (self.start, self.end):
                raise LastfallError(f"{what} has a hinge at '{node}', which is not one of its ends")


@dataclass(frozen=True)
class Bar:
    """Pinned at both ends and loaded only there. Rigid unless `EA` is given."""

    start: str
    end: str
    EA: Expr | None = None

    def __post_init__(self) -> None:
        make_positive(self, f"bar {label((self.start, self.end))}", "EA")


@dataclass(frozen=True)
class Support:
    """`k` (in z), `k_x` and `k_phi` are springs on what the type leaves free.

    The foot moves down by `settlement` and along +x by `settlement_x`, and turns anticlockwise by `rotation`.
    """

    node: str
    type: str
    k: Expr = S.Zero
    k_x: Expr = S.Zero
    k_phi: Expr = S.Zero
    settlement: Expr = S.Zero
    settlement_x: Expr = S.Zero
    rotation: Expr = S.Zero

    def __post_init__(self) -> None:
        require_type(self.node, self.type, HOLDS)
        what = f"the support at {self.node}"
        make_exact(self, what, "k", "k_x", "k_phi", "settlement", "settlement_x", "rotation")

    @property
    def moves(self) -> bool:
        return any(shift != 0 for shift in (self.settlement, self.settlement_x, self.rotation))


@dataclass(frozen=True)
class Force:
    node: str
    x: Expr = S.Zero
    z: Expr = S.Zero

    def __post_init__(self) -> None:
        make_exact(self, f"the force at {self.node}", "x", "z")


@dataclass(frozen=True)
class Couple:
    node: str
    value: Expr

    def __post_init__(self) -> None:
        make_exact(self, f"the couple at {self.node}", "value")


@dataclass(frozen=True)
class LineLoad:
    """Global components per length of member: `x`, `z` at `member[0]` and `x_end`, `z_end` at `member[1]`.

    An end value that is left out makes that component uniform.
    """

    member: Ends
    x: Expr = S.Zero
    z: Expr = S.Zero
    x_end: Expr = None
    z_end: Expr = None

    def __post_init__(self) -> None:
        make_member_load(self, "a line load", "x", "z", linear=True)


@dataclass(frozen=True)
class MemberForce:
    """Global components of a force inside a member, at the distance `at` from `member[0]`."""

    member: Ends
    at: Expr
    x: Expr = S.Zero
    z: Expr = S.Zero

    def __post_init__(self) -> None:
        make_member_load(self, "a force on a member", "at", "x", "z")


Load: TypeAlias = Force | Couple | LineLoad | MemberForce


@dataclass(frozen=True)
class Frame:
    """`assume` holds inequalities such as `a < l`. Without it, a member from a to l is |l - a| long."""

    nodes: Mapping[str, Point]
    members: Sequence[Member | Bar]
    supports: Sequence[Support]
    loads: Sequence[Load] = ()
    assume: Sequence[Boolean] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "nodes", exact_nodes(self.nodes))
        make_tuples(self, "members", "supports", "loads", "assume")
