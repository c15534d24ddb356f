"""Sparse Gauss-Jordan elimination that also tells what is undetermined and what cannot be met."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from lastfall.generator.mechanics.scalars import Scalar, Scalars

Vector = dict[Any, Scalar]


def dot(left: Mapping[Any, Scalar], right: Mapping[Any, Scalar], zero: Scalar) -> Scalar:
    return sum((value * right[key] for key, value in left.items() if key in right), zero)


def add_multiple(target: Vector, factor: Scalar, source: Mapping[Any, Scalar]) -> None:
    if factor:
        for key, value in source.items():
            target[key] = target[key] + factor * value if key in target else factor * value


class LinearSystem:
    """A·s = f, with A given by its columns. Earlier columns are preferred as pivots.

    `null_vectors` maps each column without a pivot to the solution of A·s = 0 in which it is 1; that
    solution uses no later column. `left_null_vectors` are the solutions of Aᵀ·u = 0.
    """

    def __init__(self, rows: Iterable[Hashable], columns: Mapping[Any, Vector], scalars: Scalars) -> None:
        self._scalars = scalars
        self._zero = scalars.one * 0
        # Each row of A travels with the combination of original rows that it has become.
        open_rows: dict[Hashable, tuple[Vector, Vector]] = {row: ({}, {row: scalars.one}) for row in rows}
        for name, column in columns.items():
            for row, value in column.items():
                if not scalars.vanishes(value):
                    open_rows[row][0][name] = value
        pivots: dict[Any, tuple[Vector, Vector]] = {}
        for name in columns:
            candidates = [row for row, (entries, _) in open_rows.items() if name in entries]
            if candidates:
                pivot = open_rows.pop(min(candidates, key=lambda row: len(open_rows[row][0])))
                self._clear_column(name, pivot, [*open_rows.values(), *pivots.values()])
                pivots[name] = pivot
        self._inverse = {name: combination for name, (_, combination) in pivots.items()}
        self.left_null_vectors = [combination for _, combination in open_rows.values()]
        self.null_vectors = {
            free: {free: scalars.one} | {name: -row[free] for name, (row, _) in pivots.items() if free in row}
            for free in columns
            if free not in pivots
        }

    def solve(self, right_side: Vector) -> Vector:
        """The solution in which the columns without a pivot are zero."""
        return {name: dot(right_side, row, self._zero) for name, row in self._inverse.items()}

    def solve_transposed(self, right_side: Vector) -> Vector:
        """The u with Aᵀ·u = `right_side`, which must exist."""
        solution: Vector = {}
        for name, row in self._inverse.items():
            add_multiple(solution, right_side.get(name, self._zero), row)
        return solution

    def _clear_column(
        self, name: Any, pivot: tuple[Vector, Vector], others: Sequence[tuple[Vector, Vector]]
    ) -> None:
        reciprocal = self._scalars.one / pivot[0].pop(name)
        for half in pivot:
            for key in half:
                half[key] *= reciprocal
        for other in others:
            if name in other[0]:
                factor = -other[0].pop(name)
                for target, source in zip(other, pivot, strict=True):
                    add_multiple(target, factor, source)
                    for key in source:
                        if self._scalars.vanishes(target[key]):
                            del target[key]
