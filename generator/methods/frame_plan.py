"""The order in which a person would use the equations of equilibrium. Loads play no part in it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import combinations, islice
from math import hypot
from typing import NamedTuple

from lastfall.generator.methods.frame_cut import Action, Cut
from lastfall.grader.errors import LastfallError

HORIZONTAL, VERTICAL, MOMENT = "horizontal", "vertical", "moment"
_NOTHING = 1e-9
_MOST_SUBSYSTEMS = 600


class Balance(NamedTuple):
    """One equation of equilibrium for some pieces together."""

    pieces: tuple[int, ...]
    kind: str
    pivot: str = ""


class Move(NamedTuple):
    """As many equations as unknowns; or none, for forces that are seen to be zero."""

    balances: tuple[Balance, ...]
    unknowns: tuple[str, ...]


class Planner:
    def __init__(self, cut: Cut, loads: Sequence[Action]) -> None:
        self.cut = cut
        self.whole = tuple(range(len(cut.pieces)))
        approx = cut.given.approx
        points = {node: complex(approx(x), approx(z)) for node, (x, z) in cut.named.frame.nodes.items()}
        origin = next(iter(points.values()))
        size = max(abs(point - origin) for point in points.values())
        self._points = {node: point / size for node, point in points.items()}
        self._forces: dict[int, list[tuple[str, complex, complex | None]]] = defaultdict(list)
        for action in cut.constraints:
            at = complex(*map(approx, action.at)) / size
            direction = complex(*map(approx, action.direction)) if action.direction else None
            self._forces[cut.piece_of[action.seat]].append((action.unknown, at, direction))
        self._loads = [cut.piece_of[load.seat] for load in loads]
        self._rows: dict[Balance, dict[str, float]] = {}

    def plan(self) -> list[Move]:
        moves: list[Move] = []
        left = list(self.cut.unknowns)
        if sum(len(self.balances((piece,))[:3]) for piece in self.whole) > len(left):
            raise LastfallError("the frame can move: it has fewer constraints than equations of equilibrium")
        usual = [self.whole, *((piece,) for piece in self.whole)]
        while left:
            current = moves[-1].balances[-1].pieces if moves else self.whole
            move = self.best_move(usual, left, current) or self.best_move(self._groups(), left, current)
            moves.append(move or self._all_at_once(left))
            left = [name for name in left if name not in moves[-1].unknowns]
        return moves

    def best_move(
        self, subsystems: Iterable[tuple[int, ...]], left: Collection[str], current: tuple[int, ...] = ()
    ) -> Move | None:
        """One unknown before two; the subsystem at hand before the whole, and that before the simplest."""
        by_unknowns: dict[tuple[str, ...], list[Balance]] = defaultdict(list)
        for pieces in dict.fromkeys(subsystems):
            if self._is_joint(pieces) and sum(name in left for name, *_ in self._forces[pieces[0]]) > 2:
                continue
            for balance in self.balances(pieces):
                by_unknowns[tuple(name for name in self.row(balance) if name in left)].append(balance)
        moves = [Move((b,), names) for names, found in by_unknowns.items() if len(names) == 1 for b in found]
        for names, found in by_unknowns.items():
            if len(names) == 2:
                pairs = (pair for pair in combinations(found, 2) if not moves or self._at_one_joint(pair))
                moves += [
                    Move(pair, names) for pair in list(pairs) if len(self._independent(pair, names)) == 2
                ]
        return min(moves, key=lambda move: self._effort(move, current), default=None)

    def balances(self, pieces: tuple[int, ...]) -> list[Balance]:
        forces = [Balance(pieces, HORIZONTAL), Balance(pieces, VERTICAL)]
        if self._is_joint(pieces) and all(direction for *_, direction in self._forces[pieces[0]]):
            return forces
        nodes = dict.fromkeys(node for piece in pieces for node in self.cut.nodes_of(piece))
        return [*forces, *(Balance(pieces, MOMENT, node) for node in nodes)]

    def row(self, balance: Balance) -> dict[str, float]:
        """The unknowns that the equation contains, with their factors."""
        if balance not in self._rows:
            sums = dict.fromkeys(self.cut.unknowns, 0.0)
            for piece in balance.pieces:
                for name, at, direction in self._forces[piece]:
                    sums[name] += self._factor(balance, at, direction)
            self._rows[balance] = {name: factor for name, factor in sums.items() if abs(factor) > _NOTHING}
        return self._rows[balance]

    def _factor(self, balance: Balance, at: complex, direction: complex | None) -> float:
        if direction is None:
            return float(balance.kind == MOMENT)
        if balance.kind == MOMENT:
            return ((at - self._points[balance.pivot]) * direction.conjugate()).imag
        return direction.real if balance.kind == HORIZONTAL else -direction.imag

    def _is_joint(self, pieces: tuple[int, ...]) -> bool:
        return len(pieces) == 1 and self.cut.is_joint(pieces[0])

    def _at_one_joint(self, pair: tuple[Balance, Balance]) -> bool:
        return pair[0].pieces == pair[1].pieces and self._is_joint(pair[0].pieces)

    def _effort(self, move: Move, current: tuple[int, ...]) -> tuple[int, ...]:
        pieces = move.balances[0].pieces
        parts = [piece for b in move.balances if b.pieces != self.whole for piece in b.pieces]
        return (
            pieces != current,
            pieces != self.whole,
            not self._is_joint(pieces),
            len(move.balances),
            sum(len(self._forces[piece]) + self._loads.count(piece) for piece in parts),
            sum(balance.kind == MOMENT for balance in move.balances),
            sum(len(self.row(balance)) for balance in move.balances),
        )

    def _groups(self) -> Iterator[tuple[int, ...]]:
        """Several pieces together, from few and from nearly all of them inwards."""
        count = len(self.whole)
        sizes = sorted(range(2, count), key=lambda size: min(size, count - size))
        return islice((g for size in sizes for g in combinations(self.whole, size)), _MOST_SUBSYSTEMS)

    def _all_at_once(self, left: Sequence[str]) -> Move:
        balances = self._independent([b for piece in self.whole for b in self.balances((piece,))[:3]], left)
        if len(balances) < len(left):
            raise LastfallError("the frame is statically indeterminate: equilibrium alone does not solve it")
        return Move(tuple(balances), tuple(left))

    def _independent(self, balances: Iterable[Balance], names: Sequence[str]) -> list[Balance]:
        kept: dict[Balance, list[float]] = {}
        for balance in balances:
            rest = [self.row(balance).get(name, 0.0) for name in names]
            for basis in kept.values():
                share = sum(a * b for a, b in zip(rest, basis, strict=True))
                rest = [a - share * b for a, b in zip(rest, basis, strict=True)]
            if (norm := hypot(*rest)) > _NOTHING:
                kept[balance] = [a / norm for a in rest]
        return list(kept)
