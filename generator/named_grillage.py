"""A cranked bar, with the names that its task gives to loads and stiffnesses."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from sympy import Expr

from lastfall.generator.mechanics.graph import Ends, Point
from lastfall.generator.mechanics.grillage import Grillage, LineLoad, Load, MemberForce, Support
from lastfall.generator.mechanics.scalars import distance
from lastfall.generator.notation.terms import Term
from lastfall.grader.errors import LastfallError

Loads = Mapping[Load, Term]
"""Each load with its size. A force or line load counts downwards, a couple in its own sense."""


@dataclass(frozen=True, eq=False)
class NamedGrillage:
    """The members run in one line from a clamp, and one further support holds a node up."""

    grillage: Grillage
    loads: Loads
    EI: Term
    GI_t: Term
    spring: Term | None = None
    """The stiffness of the further support, unless it is rigid."""

    def __post_init__(self) -> None:
        members, supports = self.grillage.members, self.grillage.supports
        if [member.start for member in members] != self.nodes[:-1]:
            raise LastfallError("each member of a cranked bar must start where the one before it ends")
        if len(supports) != 2 or supports[0] != Support(self.nodes[0], "clamp"):
            raise LastfallError("a cranked bar needs a clamp at its first node, and then one more support")
        kind, k = ("pin", 0) if self.spring is None else ("spring", self.spring.value)
        if supports[1] != Support(self.prop, kind, k):
            raise LastfallError(
                f"the support at {self.prop} must be a plain pin, or the spring that is named"
            )
        if any((member.EI, member.GI_t) != (self.EI.value, self.GI_t.value) for member in members):
            raise LastfallError("all members of a cranked bar must have the same EI and GI_t")
        for load in self.grillage.loads:
            if isinstance(load, MemberForce) or (isinstance(load, LineLoad) and load.z != load.z_end):
                raise LastfallError("a cranked bar takes loads at its nodes, and uniform line loads")

    @cached_property
    def nodes(self) -> list[str]:
        return [self.grillage.members[0].start, *(member.end for member in self.grillage.members)]

    @cached_property
    def members(self) -> list[Ends]:
        return [(member.start, member.end) for member in self.grillage.members]

    @property
    def prop(self) -> str:
        return self.grillage.supports[1].node

    def length(self, ends: Ends) -> Expr:
        return distance(*self.vector(*ends))

    def vector(self, start: str, end: str) -> Point:
        (x, y), (x_end, y_end) = self.grillage.nodes[start], self.grillage.nodes[end]
        return x_end - x, y_end - y

    def direction(self, ends: Ends) -> Point:
        (dx, dy), length = self.vector(*ends), self.length(ends)
        return dx / length, dy / length
