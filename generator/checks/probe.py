"""Comparing expressions by their values at a point where nothing holds by accident."""

import zlib
from collections.abc import Mapping

from sympy import Expr, Symbol

from lastfall.generator.board import Board
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.notation.approx import Point
from lastfall.generator.notation.terms import Operand, Term, Value, exact

_ROUNDING = 1e-9


class Probe(Point):
    """Each symbol is moved a little off its sample. So is each unit, which exposes a wrong dimension."""

    def __init__(self, board: Board, known: Mapping[Symbol, Expr] | None = None) -> None:
        super().__init__(self)
        self._given = board.given
        self._places: dict[float, Point] = {}
        self._numbers: dict[Symbol, float] = {}
        self._known: dict[Symbol, Expr] = board.given.definitions | board.solved | dict(known or {})

    def __call__(self, symbol: Symbol) -> float:
        if (number := self._numbers.get(symbol)) is None:
            number = self._numbers[symbol] = self._number(symbol)
        return number

    def at(self, x: float) -> Point:
        if x not in self._places:
            self._places[x] = Point(
                lambda symbol: x if symbol.name == X.name and symbol == X else self(symbol)
            )
        return self._places[x]

    def _number(self, symbol: Symbol) -> float:
        if symbol in self._known:
            return self.approx(self._known[symbol])
        offset = zlib.crc32(symbol.name.encode()) % 997 / 997
        return self._given.samples.get(symbol, 1.0) * (1.002 + 0.02 * offset)

    def difference(self, left: Operand, right: Operand) -> float:
        """Left minus right, or zero where that is within rounding."""
        gap = self._size(left, True) - self._size(right, True)
        if not gap:
            return 0.0
        scale = abs(self._size(left, False)) + abs(self._size(right, False))
        return 0.0 if abs(gap) <= _ROUNDING * scale else gap

    def _size(self, operand: Operand, signed: bool) -> float:
        if isinstance(operand, Term):
            return operand.evaluate(self._read if signed else self._read_scale, signed)
        return (self.approx if signed else self.scale)(exact(operand))

    def _read(self, leaf: Value) -> float:
        return self.approx(leaf.value)

    def _read_scale(self, leaf: Value) -> float:
        return self.scale(leaf.value)
