"""Drawing a beam's grid and loads at random."""

from collections.abc import Sequence
from itertools import accumulate

from sympy import Expr, S

from lastfall.generator.draw import Draw
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Couple, Force, LineLoad, Load
from lastfall.generator.notation.terms import Quantity, Term, term

LINE_LOADS = ("uniform", "rising", "falling", "trapezoid-rising", "trapezoid-falling")


def draw_places(draw: Draw, given: Givens, spans: Sequence[tuple[int, ...]]) -> tuple[Expr, list[Expr]]:
    """The grid length, and the ends of the fields as multiples of it."""
    multiples = draw.choice("spans", spans)
    grid = given.grid(
        "l", draw.number("l", [n for n in (1, 1.5, 2, 3, 4, 5, 6) if 3 <= n * sum(multiples) <= 9]), "m"
    )
    return grid, [S.Zero, *(grid * n for n in accumulate(multiples))]


class Loading:
    """Collects loads with their names. Symbolic mode ties all to `q_0`, so diagrams have one scale."""

    def __init__(self, draw: Draw, given: Givens, grid: Expr) -> None:
        self._draw, self._given, self._grid = draw, given, grid
        self.q = given.add("q_0", draw.number("q_0", (2, 3, 4, 5, 6, 8, 9, 10, 12, 15)), "kN/m")
        self.names: dict[Load, tuple[Term, ...]] = {}

    @property
    def loads(self) -> list[Load]:
        return list(self.names)

    def line_load(self, shape: str, start: Expr, end: Expr) -> None:
        q: Term = self.q
        low, high = (q, self._draw.choice("trapezoid", (2, 3)) * q) if "trapezoid" in shape else (term(0), q)
        first, last = (q, q) if shape == "uniform" else (low, high) if "rising" in shape else (high, low)
        self.names[LineLoad.linear(start, end, first.value, last.value)] = (first, last)

    def force(self, name: str, at: Expr, upwards: bool = False) -> None:
        size = self._size(name, self.q * self._grid, (4, 5, 6, 8, 10, 12, 15, 18, 20, 24), "kN")
        signed = -size if upwards else size
        self.names[Force(at, signed.value)] = (signed,)

    def couple(self, name: str, at: Expr, clockwise: bool = False) -> None:
        size = self._size(name, self.q * self._grid**2, (6, 8, 10, 12, 15, 18, 20, 24, 30), "kNm")
        signed = -size if clockwise else size
        self.names[Couple(at, signed.value)] = (signed,)

    def point_load(self, kind: str, at: Expr, index: str = "") -> None:
        """`kind` is force-down, force-up, couple-clockwise or couple-anticlockwise."""
        if kind.startswith("force"):
            self.force(f"F_{index}" if index else "F", at, upwards=kind == "force-up")
        else:
            self.couple("M_0", at, clockwise=kind == "couple-clockwise")

    def _size(self, name: str, scale: Term, numbers: Sequence[int], unit: str) -> Quantity:
        if self._draw.numeric:
            return self._given.add(name, self._draw.number(name, numbers), unit)
        return self._given.relate(name, self._draw.number(name, (1, 2, 3)) * scale)
