"""A frame whose loads, springs and bars carry the names that the task gives them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, TypeAlias

from sympy import Expr, S, sqrt

from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.frame import (
    HOLDS,
    Bar,
    Couple,
    Frame,
    LineLoad,
    Load,
    Member,
    Support,
)
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.notation.fragments import name_tex
from lastfall.generator.notation.terms import Term, term

Vector: TypeAlias = tuple[Expr, Expr]
"""(x, z), with z down."""

ALONG_X: Vector = (S.One, S.Zero)
ALONG_Z: Vector = (S.Zero, S.One)
UPWARDS: Vector = (S.Zero, S.NegativeOne)


class Reaction(NamedTuple):
    name: str
    node: str
    result: str
    """The solver's name for it: H, R or M."""
    direction: Vector | None
    """None for a couple, which counts anticlockwise."""


@dataclass(frozen=True)
class NamedFrame:
    frame: Frame
    names: Mapping[Load, tuple[Term, ...]] = field(default_factory=dict)
    """Signed, in the order of `sizes`. Other loads go by value."""
    support_names: Mapping[tuple[str, str], Term] = field(default_factory=dict)
    """By node and field of `Support`, such as ("B", "k") or ("A", "settlement"). Others go by value."""

    def sizes(self, load: Load) -> tuple[Term, ...]:
        """(value,) of a couple, (x, z) of a force, (x, z, x_end, z_end) of a line load."""
        if load in self.names:
            return self.names[load]
        if isinstance(load, Couple):
            return (term(load.value),)
        ends = (load.x_end, load.z_end) if isinstance(load, LineLoad) else ()
        return tuple(map(term, (load.x, load.z, *ends)))

    def support_size(self, support: Support, key: str) -> Term:
        return self.support_names.get((support.node, key)) or term(getattr(support, key))

    @cached_property
    def members(self) -> dict[Ends, Member]:
        """Those that bend."""
        return {(m.start, m.end): m for m in self.frame.members if isinstance(m, Member)}

    @cached_property
    def bars(self) -> dict[Ends, int]:
        """With their numbers."""
        bars = [(bar.start, bar.end) for bar in self.frame.members if isinstance(bar, Bar)]
        return {ends: number for number, ends in enumerate(bars, 1)}

    def bar_force(self, ends: Ends) -> str:
        return "S" if len(self.bars) == 1 else f"S_{{{self.bars[ends]}}}"

    @cached_property
    def reactions(self) -> list[Reaction]:
        """Spring forces among them. Positive are: to the right, upwards, anticlockwise."""
        found = []
        for support in self.frame.supports:
            node, holds = support.node, HOLDS[support.type]
            if "u" in holds or support.k_x != 0:
                found.append(Reaction(component_name(node, "H"), node, "H", ALONG_X))
            if "w" in holds or support.k != 0:
                found.append(Reaction(component_name(node, "V"), node, "R", UPWARDS))
            if "phi" in holds or support.k_phi != 0:
                found.append(Reaction(f"M_{{{node_tex(node)}}}", node, "M", None))
        return found

    def own_ends(self, ends: Ends) -> Ends:
        """In the member's own direction."""
        return ends if ends in self.members or ends in self.bars else (ends[1], ends[0])

    def rigid_at(self, node: str) -> list[Ends]:
        return [ends for ends, member in self.members.items() if node in ends and node not in member.hinges]

    def meeting_at(self, node: str) -> list[Ends]:
        return [ends for ends in (*self.members, *self.bars) if node in ends]

    def vector(self, start: str, end: str) -> Vector:
        (x0, z0), (x1, z1) = self.frame.nodes[start], self.frame.nodes[end]
        return x1 - x0, z1 - z0

    def length(self, ends: Ends, given: Givens) -> Expr:
        dx, dz = self.vector(*ends)
        if dx != 0 and dz != 0:
            return sqrt(dx**2 + dz**2)
        return dx + dz if given.approx(dx + dz) > 0 else -dx - dz

    def direction(self, ends: Ends, given: Givens) -> Vector:
        """The unit vector from the first node to the second."""
        (dx, dz), length = self.vector(*ends), self.length(ends, given)
        return dx / length, dz / length

    def place(self, ends: Ends, share: Expr) -> Vector:
        (x, z), (dx, dz) = self.frame.nodes[ends[0]], self.vector(*ends)
        return x + share * dx, z + share * dz


def node_tex(node: str) -> str:
    if re.fullmatch(r"[A-Za-z]_?\d*(?<!_)|\d+", node, re.ASCII):
        return name_tex(node)
    return r"\text{" + re.sub(r"[\W_]+", " ", node).strip() + "}"


def member_tex(first: str, second: str) -> str:
    """`AB`, or with a comma where the names are longer."""
    return ("" if len(first + second) == 2 else ",").join(map(node_tex, (first, second)))


def component_name(node: str, index: str) -> str:
    """`A_H`; or `H_{12}` where the node's name cannot take an index."""
    if re.fullmatch("[A-Z]", node):
        return f"{node}_{{{index}}}"
    letter, *rest = index.split(",")
    return f"{letter}_{{{','.join([node_tex(node), *rest])}}}"


def end_force_name(quantity: str, ends: Ends, node: str) -> str:
    """`M_{CB}` is M at C, in the member that leads to B."""
    return f"{quantity}_{{{member_tex(node, other_end(ends, node))}}}"


def other_end(ends: Ends, node: str) -> str:
    return ends[1] if node == ends[0] else ends[0]
