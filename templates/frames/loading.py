"""Drawing a frame's grid and loads at random."""

from collections.abc import Mapping, Sequence

from sympy import Expr, S

from lastfall.generator.draw import Draw
from lastfall.generator.givens import Givens, Number
from lastfall.generator.mechanics.frame import (
    Bar,
    Couple,
    Force,
    Frame,
    LineLoad,
    Load,
    Member,
    MemberForce,
    Support,
)
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.named_frame import NamedFrame, Vector
from lastfall.generator.notation.terms import Quantity, Term, exact, term

DIRECTIONS = {"down": (0, 1), "up": (0, -1), "right": (1, 0), "left": (-1, 0)}
_SHAPES = {"uniform": (1, 1), "rising": (0, 1), "falling": (1, 0)}


def draw_grid(draw: Draw, given: Givens, lengths: Sequence[float] = (1, 1.5, 2)) -> Expr:
    """The length whose multiples the figure shows; `lengths` are in metres."""
    return given.grid("l", draw.number("l", lengths), "m")


def on_grid(nodes: Mapping[str, tuple[Number, Number]], grid: Expr) -> dict[str, Vector]:
    return {node: (exact(x) * grid, exact(z) * grid) for node, (x, z) in nodes.items()}


class Loading:
    """Collects loads with their names. Symbolic mode ties all to the first, so diagrams have one scale.

    Add a line load first, if there is one. A name that comes again is the same quantity.
    """

    def __init__(self, draw: Draw, given: Givens, grid: Expr) -> None:
        self._draw, self._given, self._grid = draw, given, grid
        self._sizes: dict[str, Quantity] = {}
        self._first: tuple[Quantity, int] | None = None
        self.names: dict[Load, tuple[Term, ...]] = {}

    def named(
        self,
        nodes: Mapping[str, Vector],
        members: Sequence[Member | Bar],
        supports: Sequence[Support],
        support_names: Mapping[tuple[str, str], Term] | None = None,
    ) -> NamedFrame:
        return NamedFrame(Frame(nodes, members, supports, list(self.names)), self.names, support_names or {})

    def line_load(
        self, member: Ends, direction: str = "down", shape: str = "uniform", name: str = "q_0"
    ) -> None:
        """`shape` is uniform, or rising or falling on the way from `member[0]`."""
        size = self._size(name, 0, (2, 3, 4, 5, 6, 8, 9, 10, 12), "kN/m")
        sizes = tuple(end * part * size for end in _SHAPES[shape] for part in DIRECTIONS[direction])
        self.names[LineLoad(member, *(each.value for each in sizes))] = sizes

    def force(self, name: str, node: str, direction: str = "down") -> None:
        x, z = self._components(name, direction)
        self.names[Force(node, x.value, z.value)] = (x, z)

    def member_force(self, name: str, member: Ends, at: Expr, direction: str = "down") -> None:
        x, z = self._components(name, direction)
        self.names[MemberForce(member, at, x.value, z.value)] = (x, z)

    def couple(self, name: str, node: str, clockwise: bool = False) -> None:
        size = self._size(name, 2, (6, 8, 10, 12, 15, 18, 20, 24, 30), "kNm")
        signed = -size if clockwise else size
        self.names[Couple(node, signed.value)] = (signed,)

    def _components(self, name: str, direction: str) -> list[Term]:
        size = self._size(name, 1, (4, 5, 6, 8, 10, 12, 15, 18, 20, 24, 30), "kN")
        return [part * size for part in DIRECTIONS[direction]]

    def _size(self, name: str, lengths: int, numbers: Sequence[int], unit: str) -> Quantity:
        """`lengths` counts the factors of length by which the quantity exceeds a line load."""
        if name in self._sizes:
            return self._sizes[name]
        if self._draw.numeric:
            size = self._given.add(name, self._draw.number(name, numbers), unit)
        elif self._first is None:
            size = self._given.add(name, numbers[0], unit)
            self._first = size, lengths
        else:
            first, own = self._first
            scale = term(S(self._draw.number(name, (1, 2, 3, 4)))) * first * self._grid ** (lengths - own)
            size = self._given.relate(name, scale)
        self._sizes[name] = size
        return size
