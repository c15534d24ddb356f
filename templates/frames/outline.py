"""A frame's shape on a grid, before it has sizes and loads."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from sympy import Expr

from lastfall.generator.draw import Draw
from lastfall.generator.givens import Number
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.named_frame import Vector
from lastfall.templates.frames.loading import on_grid


@dataclass(frozen=True)
class Outline:
    """On a grid, with heights upwards. Members run so that the dashed fibre lies inside or below."""

    nodes: Mapping[str, tuple[Number, Number]]
    members: str
    supports: Mapping[str, str]
    bars: str = ""
    hinge: Mapping[str, str] = field(default_factory=dict)
    """By member: the node at which it is hinged."""
    loaded: str = "ABCDG"
    """The nodes between which a line load may act."""

    @property
    def member_ends(self) -> list[Ends]:
        return [(first, second) for first, second in map(tuple, self.members.split())]

    def mirrored(self) -> "Outline":
        width = max(x for x, _ in self.nodes.values())
        return replace(
            self,
            nodes={node: (width - x, height) for node, (x, height) in self.nodes.items()},
            members=self.members[::-1],
            hinge={member[::-1]: node for member, node in self.hinge.items()},
        )

    def outside(self, node: str) -> str:
        """The side of the frame on which the node lies."""
        xs = [x for x, _ in self.nodes.values()]
        return "left" if 2 * self.nodes[node][0] <= min(xs) + max(xs) else "right"

    def places(self, grid: Expr) -> dict[str, Vector]:
        """The nodes' x and z."""
        return on_grid({node: (x, -height) for node, (x, height) in self.nodes.items()}, grid)


def draw_mirrored(draw: Draw, outline: Outline) -> Outline:
    """The outline or its mirror image."""
    return outline.mirrored() if draw.choice("mirrored", ("no", "yes")) == "yes" else outline


def draw_member(draw: Draw, name: str, members: Iterable[Ends]) -> Ends:
    """A teacher names it in alphabetical order, whichever way it runs."""
    by_name = {"".join(sorted(ends)): ends for ends in members}
    return by_name[draw.choice(name, by_name)]
