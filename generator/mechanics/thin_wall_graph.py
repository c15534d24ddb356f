"""The midlines of an open thin-walled section: a tree of straight walls. `thin_wall.py` states the signs."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import permutations

from sympy import Add, Expr
from sympy.logic.boolalg import Boolean

from lastfall.generator.mechanics.exact import expanded
from lastfall.generator.mechanics.graph import (
    Ends,
    Graph,
    Point,
    exact_nodes,
    label,
    make_positive,
    make_tuples,
)
from lastfall.grader.errors import LastfallError

_TOUCH = 1e-12


@dataclass(frozen=True)
class Wall:
    start: str
    end: str
    t: Expr

    def __post_init__(self) -> None:
        make_positive(self, f"wall {label(self.ends)}", "t")

    @property
    def ends(self) -> Ends:
        return self.start, self.end


@dataclass(frozen=True)
class ThinWalledSection(Graph):
    """Walls meet at shared nodes only. Two nodes at one place are a slit. `assume` is like `t < h`."""

    nodes: Mapping[str, Point]
    walls: Sequence[Wall]
    assume: Sequence[Boolean] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "nodes", exact_nodes(self.nodes))
        make_tuples(self, "walls", "assume")
        self.check_edges("section", "wall")
        self._refuse_contact()
        self._refuse_cells_and_gaps()

    @property
    def edges(self) -> list[Ends]:
        return [wall.ends for wall in self.walls]

    def beyond(self, wall: Ends) -> list[Ends]:
        """The walls that hang on the end of this one."""
        found, front = [wall], [wall[1]]
        while front:
            node = front.pop()
            for ends in self.edges:
                if node in ends and ends not in found:
                    found.append(ends)
                    front.append(ends[ends[0] == node])
        return found[1:]

    def from_free_ends(self) -> "ThinWalledSection":
        """The same section with its walls running inwards, each after those that lead into it."""
        left, ordered = list(self.walls), list[Wall]()
        while left:
            degree = Counter(node for wall in left for node in wall.ends)
            outer = [wall for wall in left if 1 in (degree[wall.start], degree[wall.end])]
            ordered += [
                wall if degree[wall.start] == 1 else Wall(wall.end, wall.start, wall.t) for wall in outer
            ]
            left = [wall for wall in left if wall not in outer]
        return self if tuple(ordered) == self.walls else ThinWalledSection(self.nodes, ordered, self.assume)

    def place(self, ends: Ends, share: Expr) -> Point:
        """The point at that share of a wall's length."""
        (y, z), (dy, dz) = self.nodes[ends[0]], self.vectors[ends]
        return expanded(y + share * dy), expanded(z + share * dz)

    def mirror(self, axis: int) -> Expr | None:
        """The value of y (axis 0) or z (axis 1) about which the section is symmetric, if there is one."""
        middle = expanded(Add(*(place[axis] for place in self.nodes.values())) / len(self.nodes))

        def outline(sign: int) -> set[tuple[frozenset[Point], Expr]]:
            at = {n: (expanded(sign * (p[axis] - middle)), p[1 - axis]) for n, p in self.nodes.items()}
            return {(frozenset(at[node] for node in wall.ends), wall.t) for wall in self.walls}

        return middle if outline(1) == outline(-1) else None

    def _refuse_cells_and_gaps(self) -> None:
        group = {node: node for node in self.nodes}
        for start, end in self.edges:
            kept, merged = group[start], group[end]
            if kept == merged:
                raise LastfallError(f"wall {label((start, end))} closes a cell, but the section must be open")
            group = {node: kept if name == merged else name for node, name in group.items()}
        first = self.walls[0].start
        if loose := [node for node in self.nodes if group[node] != group[first]]:
            raise LastfallError(f"the section falls apart: no wall leads from {first} to {', '.join(loose)}")

    def _refuse_contact(self) -> None:
        """Judged only where the shape is fixed, that is, up to one common scale."""
        coordinates = [value for place in self.nodes.values() for value in place]
        if len(set().union(*(value.free_symbols for value in coordinates))) > 1:
            return
        sample = self.ordering.sample(coordinates)
        at = {
            name: complex(*(float(c.xreplace(sample)) for c in place)) for name, place in self.nodes.items()
        }
        for wall, other in permutations(self.edges, 2):
            # In these coordinates the wall runs from 0 to 1 on the real axis.
            a, b = ((at[node] - at[wall[0]]) / (at[wall[1]] - at[wall[0]]) for node in other)
            hits = [p.real for p in (a, b, (a + b) / 2) if abs(p.imag) < _TOUCH]
            if a.imag * b.imag < 0:
                hits.append(a.real + (b.real - a.real) * a.imag / (a.imag - b.imag))
            if any(_TOUCH < hit < 1 - _TOUCH for hit in hits):
                raise LastfallError(
                    f"wall {label(other)} meets wall {label(wall)} between its nodes; "
                    "split that wall there, so that both share a node"
                )
