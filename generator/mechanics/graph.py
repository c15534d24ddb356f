"""Named nodes in a plane, joined by straight edges: the members of a frame, or the walls of a section."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from functools import cached_property

from sympy import Abs, Expr
from sympy.logic.boolalg import Boolean

from lastfall.generator.mechanics.exact import Value, exact, is_zero, make_exact, show
from lastfall.generator.mechanics.ordering import Ordering
from lastfall.generator.mechanics.scalars import distance
from lastfall.grader.errors import LastfallError, suggestion

Point = tuple[Expr, Expr]
Ends = tuple[str, str]


class Graph(ABC):
    nodes: Mapping[str, Point]
    assume: Sequence[Boolean]

    @property
    @abstractmethod
    def edges(self) -> list[Ends]: ...

    @cached_property
    def ordering(self) -> Ordering:
        return Ordering(self.assume)

    @cached_property
    def vectors(self) -> dict[Ends, Point]:
        places = {ends: [self.nodes[node] for node in ends] for ends in self.edges}
        return {ends: (last[0] - first[0], last[1] - first[1]) for ends, (first, last) in places.items()}

    @cached_property
    def lengths(self) -> dict[Ends, Expr]:
        return {ends: self._without_abs(distance(*vector)) for ends, vector in self.vectors.items()}

    def require_node(self, node: str, user: str) -> None:
        if node not in self.nodes:
            raise LastfallError(f"{user} names the unknown node '{node}'{suggestion(node, self.nodes)}")

    def check_edges(self, whole: str, edge: str) -> None:
        """`whole` and `edge` are the words for the messages, such as "frame" and "member"."""
        if not self.edges:
            raise LastfallError(f"the {whole} has no {edge}s")
        seen = set()
        for ends in self.edges:
            for node in ends:
                self.require_node(node, f"{edge} {label(ends)}")
            if frozenset(ends) in seen:
                raise LastfallError(f"{edge} {label(ends)} is given twice")
            seen.add(frozenset(ends))
        for ends, length in self.lengths.items():
            if length == 0 or (length.is_Add and is_zero(length)):
                raise LastfallError(f"{edge} {label(ends)} has zero length")
        for node in self.nodes:
            if not any(node in ends for ends in seen):
                raise LastfallError(f"node {node} belongs to no {edge}")

    def _without_abs(self, length: Expr) -> Expr:
        """|l - a| as l - a, where the assumptions tell which is larger."""
        signs = {part: self.ordering.sign(part.args[0]) for part in length.atoms(Abs)}
        return length.xreplace({part: sign * part.args[0] for part, sign in signs.items() if sign})


def label(ends: Ends) -> str:
    return "-".join(ends)


def exact_nodes(nodes: Mapping[str, Sequence[Value]]) -> dict[str, Point]:
    for name, place in nodes.items():
        if len(place) != 2:
            raise LastfallError(f"node {name} needs two coordinates, not {len(place)}")
    return {name: (exact(a, f"node {name}"), exact(b, f"node {name}")) for name, (a, b) in nodes.items()}


def make_positive(record: object, what: str, *names: str) -> None:
    """Make those fields exact that are not None, and refuse any that cannot be positive."""
    for name in names:
        if getattr(record, name) is not None:
            make_exact(record, what, name)
            if (value := getattr(record, name)).is_positive is False:
                raise LastfallError(f"{name} of {what} must be positive, but is {show(value)}")


def make_tuples(record: object, *names: str) -> None:
    for name in names:
        object.__setattr__(record, name, tuple(getattr(record, name)))
