"""Systems of strict, homogeneous linear inequalities, by Fourier-Motzkin elimination.

A row `{0: 1, 2: -3}` says `v0 - 3*v2 > 0`. Every variable is positive.
"""

from collections.abc import Callable, Iterable
from fractions import Fraction

from lastfall.grader.errors import LastfallError

Row = dict[int, Fraction]
Stages = list[tuple[int, list[Row]]]
Pick = Callable[[Fraction, Fraction | None], Fraction]

_MAX_ROWS = 5000


def eliminate(rows: list[Row], variables: Iterable[int]) -> Stages | None:
    """The rows that bound each variable in its turn, or None if the rows contradict each other."""
    stages: Stages = []
    for variable in variables:
        if not all(any(weight > 0 for weight in row.values()) for row in rows):
            return None
        bounds = [{variable: Fraction(1)}, *(row for row in rows if variable in row)]
        stages.append((variable, bounds))
        lower = [row for row in bounds if row[variable] > 0]
        upper = [row for row in bounds if row[variable] < 0]
        if len(lower) * len(upper) > _MAX_ROWS:
            raise LastfallError("the conditions in 'assume' are too entangled; give a chain like a < b < l")
        joined = (_without(variable, low, high) for low in lower for high in upper)
        rows = [row for row in rows if variable not in row]
        rows += [row for row in joined if not row or min(row.values()) < 0]  # the others always hold
    return None if rows else stages


def _without(variable: int, low: Row, high: Row) -> Row:
    sums = {key: low.get(key, 0) / low[variable] - high.get(key, 0) / high[variable] for key in low | high}
    return {key: weight for key, weight in sums.items() if weight}


def solution(stages: Stages, pick: Pick) -> dict[int, Fraction]:
    """A point that satisfies every row; `pick` chooses between a lower and an optional upper bound."""
    values: dict[int, Fraction] = {}
    for variable, bounds in reversed(stages):
        lower: list[Fraction] = []
        upper: list[Fraction] = []
        for row in bounds:
            rest = sum(weight * values[key] for key, weight in row.items() if key != variable)
            (lower if row[variable] > 0 else upper).append(-rest / row[variable])
        values[variable] = pick(max(lower), min(upper, default=None))
    return values
