"""Where a*cos(t) + b*sin(t) + c*t + d is largest in magnitude, for t from 0 to mu*l."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from lastfall.generator.mechanics.precise import FLOATS, PRECISE

_TIE = 1e-18
_SAME_PLACE = 1e-12  # the values there differ by less than a tie
_CLEAR_LEAD = 1e-7


def candidates(wave: Sequence[Any], end: Any, functions: Any) -> Iterator[tuple[Any, Any]]:
    """Pairs of t and value among which is every stationary point below 2 pi; some are spurious.

    The ends and the middle come first, with None for a value: no formula is shorter than the wave itself.
    `functions` is FLOATS or PRECISE to choose a candidate, and SymPy to write the choice down.
    """
    a, b, c, d = wave
    yield from ((0 * end, None), (end, None), (end / 2, None))
    if a == 0 and b == 0:
        return
    if c == 0:
        phases = [functions.pi / 2 if a == 0 else functions.atan(b / a)]
    else:
        amplitude = a if b == 0 else b if a == 0 else functions.sqrt(a**2 + b**2)
        shift = functions.pi / 2 if b == 0 else functions.atan(a / b)
        phases = [sign * functions.acos(-c / amplitude) - shift for sign in (1, -1)]
    swing = functions.sqrt(a**2 + b**2 - c**2)  # the size of a*cos(t) + b*sin(t) where the wave is level
    for turns in (0, 1, -1, 2, 3):
        for phase in phases:
            t = phase + turns * functions.pi
            yield from ((t, sign * swing + c * t + d) for sign in (1, -1))


def leading_end(trials: Iterable[tuple[Sequence[float], float]]) -> int | None:
    """`best_candidate` where floats suffice to tell: the end that leads clearly in every trial, if any."""
    leaders = set()
    for (a, b, c, d), end in trials:
        places = {t.real for t, _ in candidates((a, b, c, d), end, FLOATS) if 0 <= t.real <= end}
        sizes = {t: abs(a * math.cos(t) + b * math.sin(t) + c * t + d) for t in places}
        leader = end if sizes[end] > sizes[0] else 0
        second = max(size for t, size in sizes.items() if abs(t - leader) > _SAME_PLACE * end)
        if not sizes[leader] - second > _CLEAR_LEAD * (abs(a) + abs(b) + abs(c) * end + abs(d)):
            return None
        leaders.add(int(leader == end))
    return leaders.pop() if len(leaders) == 1 else None


def best_candidate(trials: Iterable[tuple[Sequence[Any], Any]]) -> int | None:
    """Which candidate wins every trial of a PRECISE wave and its end; of several, the leftmost."""
    winners: list[int] | None = None
    for wave, end in trials:
        genuine = _genuine(wave, end)
        top = max(size for _, size in genuine.values())
        if winners is None:
            winners = sorted(genuine, key=lambda n: (round(float(genuine[n][0] / end), 9), n))
        winners = [n for n in winners if n in genuine and top - genuine[n][1] <= _TIE * top]
        if not winners:
            return None
    return winners[0] if winners else None


def _genuine(wave: Sequence[Any], end: Any) -> dict[int, tuple[Any, Any]]:
    """Place and magnitude of the candidates that lie on the curve."""
    a, b, c, d = wave
    found = {}
    for index, (t, claimed) in enumerate(candidates(wave, end, PRECISE)):
        if not t.imag and -_TIE <= t.real / end <= 1 + PRECISE.mpf(_TIE):  # rounding decides nothing
            cosine, sine = PRECISE.cos_sin(t)
            value = a * cosine + b * sine + c * t + d
            if claimed is None or abs(claimed - value) <= _TIE * abs(value):
                found[index] = t.real, abs(value)
    return found
