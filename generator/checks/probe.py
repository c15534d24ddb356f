"""Comparing expressions by their values at a point where nothing holds by accident."""

import zlib
from collections.abc import Mapping

from sympy import Expr, Symbol

from lastfall.generator.board import Board
from lastfall.generator.notation.approx import approx
from lastfall.generator.notation.terms import Operand, Value, term

_ROUNDING = 1e-9


class Probe:
    """Each symbol is moved a little off its sample. So is each unit, which exposes a wrong dimension."""

    def __init__(self, board: Board, known: Mapping[Symbol, Expr] | None = None) -> None:
        self._given = board.given
        self._numbers: dict[Symbol, float] = {}
        self._known: dict[Symbol, Expr] = board.given.definitions | board.solved | dict(known or {})

    def __call__(self, symbol: Symbol) -> float:
        if symbol not in self._numbers:
            self._numbers[symbol] = self._number(symbol)
        return self._numbers[symbol]

    def _number(self, symbol: Symbol) -> float:
        if symbol in self._known:
            return approx(self._known[symbol], self)
        offset = zlib.crc32(symbol.name.encode()) % 997 / 997
        return self._given.samples.get(symbol, 1.0) * (1.002 + 0.02 * offset)

    def difference(self, left: Operand, right: Operand) -> float:
        """Left minus right, or zero where that is within rounding."""
        whole = term(left) - right
        gap = whole.evaluate(self._read)
        if not gap:
            return 0.0
        scale = whole.evaluate(self._read_scale, signed=False)
        return 0.0 if abs(gap) <= _ROUNDING * abs(scale) else gap

    def _read(self, leaf: Value) -> float:
        return approx(leaf.value, self)

    def _read_scale(self, leaf: Value) -> float:
        return approx(leaf.value, self, signed=False)
