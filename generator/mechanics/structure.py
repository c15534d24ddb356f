"""What plane frames and grillages have in common: straight members between nodes with three freedoms.

Every member bends in one plane and carries one more force along its axis: N in a frame, the torque T in
a grillage. `frame.py` and `grillage.py` state the signs and translate their models into this one.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from sympy import Expr, S
from sympy.logic.boolalg import Boolean

from lastfall.generator.mechanics.exact import make_exact, show
from lastfall.generator.mechanics.graph import Ends, Graph, Point, label, make_tuples
from lastfall.generator.mechanics.scalars import Scalar
from lastfall.grader.errors import LastfallError, suggestion_or_list

Freedom = tuple[str, int]
Triple = tuple[Scalar, Scalar, Scalar]


class Axes(NamedTuple):
    """A member's directions in a node's freedoms, scaled so that they contain no square root."""

    along: Triple  # of length L
    across: Triple  # of length lever / L
    turn: Triple  # of length lever
    lever: Scalar


@dataclass(frozen=True)
class Kind:
    name: str
    motions: tuple[str, str, str]
    rotations: tuple[int, ...]
    twists: bool
    axes: Callable[[Scalar, Scalar, Scalar], Axes]  # from the member's two components and its length


class Span(NamedTuple):
    """`EI` is None for a bar, and `axial` (EA or GI_t) is None where the member is rigid."""

    ends: Ends
    EI: Expr | None
    axial: Expr | None
    hinges: tuple[str, ...] = ()


class Restraint(NamedTuple):
    """Rigid where `stiffness` is 0. `shift` is the displacement of its foot."""

    freedom: Freedom
    stiffness: Expr
    shift: Expr


class SpreadLoad(NamedTuple):
    """Per length of member, in the direction of freedom `axis`; linear from `ends[0]` to `ends[1]`."""

    ends: Ends
    axis: int
    first: Expr
    last: Expr


class PointLoad(NamedTuple):
    ends: Ends
    axis: int
    at: Expr  # measured from ends[0]
    value: Expr


@dataclass(frozen=True)
class Structure(Graph):
    kind: Kind
    nodes: Mapping[str, Point]
    spans: Sequence[Span]
    restraints: Sequence[Restraint]
    nodal_loads: Sequence[tuple[Freedom, Expr]]
    member_loads: Sequence[SpreadLoad | PointLoad]
    assume: Sequence[Boolean]

    def __post_init__(self) -> None:
        self.check_edges(self.kind.name, "member")
        held = [restraint.freedom for restraint in self.restraints]
        for node, axis in held:
            self.require_node(node, "a support")
            if held.count((node, axis)) > 1:
                raise LastfallError(f"two supports at {node} act in the same direction")
        for freedom, value in self.nodal_loads:
            self.require_node(freedom[0], "a load")
            if value != 0 and freedom not in self.freedoms:
                raise LastfallError(
                    f"the couple at {freedom[0]} acts on a full hinge, where no member can take it"
                )
        for load in self.member_loads:
            self._check_member_load(load)

    @property
    def edges(self) -> list[Ends]:
        return [span.ends for span in self.spans]

    @cached_property
    def freedoms(self) -> list[Freedom]:
        """A full hinge has no rotation of its own, unless a support holds it."""
        turning = {node for span in self.spans for node in span.ends if node not in span.hinges}
        held = {restraint.freedom for restraint in self.restraints}
        return [
            (node, axis)
            for node in self.nodes
            for axis in range(3)
            if axis not in self.kind.rotations or node in turning or (node, axis) in held
        ]

    def loads_on(self, ends: Ends) -> tuple[list[SpreadLoad], list[PointLoad]]:
        """A member's loads, turned to run from its first node as the member does."""
        spread, points = [], []
        for load in self.member_loads:
            if load.ends == ends[::-1] and isinstance(load, SpreadLoad):
                spread.append(SpreadLoad(ends, load.axis, load.last, load.first))
            elif load.ends == ends[::-1] and isinstance(load, PointLoad):
                points.append(PointLoad(ends, load.axis, self.lengths[ends] - load.at, load.value))
            elif load.ends == ends and isinstance(load, SpreadLoad):
                spread.append(load)
            elif load.ends == ends and isinstance(load, PointLoad):
                points.append(load)
        return spread, points

    def _check_member_load(self, load: SpreadLoad | PointLoad) -> None:
        what = "a line load" if isinstance(load, SpreadLoad) else "a force"
        for node in load.ends:
            self.require_node(node, what)
        span = next((span for span in self.spans if set(span.ends) == set(load.ends)), None)
        if span is None:
            raise LastfallError(f"{what} lies on {label(load.ends)}, but no member joins these nodes")
        if span.EI is None:
            raise LastfallError(
                f"{what} lies on the bar {label(span.ends)}, which takes loads at its nodes only; "
                "make it a member with EI and hinges at both ends"
            )
        if isinstance(load, PointLoad):
            length = self.lengths[span.ends]
            if {self.ordering.sign(load.at), self.ordering.sign(length - load.at)} & {-1, 0}:
                raise LastfallError(
                    f"the force at {show(load.at)} is not inside member {label(load.ends)} of length "
                    f"{show(length)}; a force at an end belongs on the node"
                )


def make_member_load(record: Any, what: str, *names: str, linear: bool = False) -> None:
    """With `linear`, each field has a partner `<name>_end` that defaults to it."""
    make_tuples(record, "member")
    if len(record.member) != 2:
        raise LastfallError(f"{what} must name its member by two nodes")
    make_exact(record, what, *names)
    for name in names if linear else ():
        if getattr(record, f"{name}_end") is None:
            object.__setattr__(record, f"{name}_end", getattr(record, name))
        make_exact(record, what, f"{name}_end")


def require_type(support: str, type: str, known: Collection[str]) -> None:
    if type not in known:
        hint = suggestion_or_list(type, known, "the types are")
        raise LastfallError(f"the support at {support} has the unknown type '{type}'{hint}")


def restraints_of(
    support: object, node: str, held: Iterable[int], keys: Sequence[tuple[str, str | None]]
) -> list[Restraint]:
    """`keys` names, for each freedom, the support's fields for a spring and for a prescribed shift."""
    found, what = [], f"the support at {node}"
    for axis, (spring, shift) in enumerate(keys):
        stiffness, moved = getattr(support, spring), getattr(support, shift) if shift else S.Zero
        if stiffness.is_negative:
            raise LastfallError(f"{spring} of {what} must be positive, but is {show(stiffness)}")
        if stiffness != 0 and axis in held:
            raise LastfallError(f"{what} is rigid in that direction, so it takes no {spring}")
        if stiffness != 0 or axis in held:
            found.append(Restraint((node, axis), stiffness, moved))
        elif moved != 0:
            raise LastfallError(f"{what} is free in that direction, so it cannot have a {shift}")
    if not found:
        springs = " or ".join(spring for spring, _ in keys)
        raise LastfallError(f"{what} is a spring and needs a positive stiffness {springs}")
    return found
