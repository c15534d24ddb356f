"""Where a*cos(t) + b*sin(t) + c*t + d is largest in magnitude, for t from 0 to mu*l."""

from collections.abc import Iterable, Sequence
from types import ModuleType
from typing import Any

import mpmath

_TIE = 1e-18


def candidates(wave: Sequence[Any], end: Any, functions: ModuleType) -> list[tuple[Any, Any]]:
    """Pairs of t and value among which is every stationary point below 2 pi; some are spurious.

    The ends and the middle come first, with None for a value: no formula is shorter than the wave itself.
    `functions` is mpmath to choose a candidate, and SymPy to write the choice down.
    """
    a, b, c, d = wave
    found = [(0 * end, None), (end, None), (end / 2, None)]
    if a == 0 and b == 0:
        return found
    if c == 0:
        phases = [functions.pi / 2 if a == 0 else functions.atan(b / a)]
    else:
        amplitude = a if b == 0 else b if a == 0 else functions.sqrt(a**2 + b**2)
        shift = functions.pi / 2 if b == 0 else functions.atan(a / b)
        phases = [sign * functions.acos(-c / amplitude) - shift for sign in (1, -1)]
    swing = functions.sqrt(a**2 + b**2 - c**2)  # the size of a*cos(t) + b*sin(t) where the wave is level
    places = [phase + turns * functions.pi for turns in (0, 1, -1, 2, 3) for phase in phases]
    return found + [(t, sign * swing + c * t + d) for t in places for sign in (1, -1)]


def best_candidate(trials: Iterable[tuple[Sequence[mpmath.mpf], mpmath.mpf]]) -> int | None:
    """The index of the candidate that wins every trial of a wave and its end; the leftmost of several."""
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


def _genuine(wave: Sequence[mpmath.mpf], end: mpmath.mpf) -> dict[int, tuple[mpmath.mpf, mpmath.mpf]]:
    """Place and magnitude of the candidates that lie on the curve."""
    a, b, c, d = wave
    found = {}
    for index, (t, claimed) in enumerate(candidates(wave, end, mpmath)):
        if not t.imag and 0 <= t.real <= end:
            cosine, sine = mpmath.cos_sin(t)
            value = a * cosine + b * sine + c * t + d
            if claimed is None or abs(claimed - value) <= _TIE * abs(value):
                found[index] = t.real, abs(value)
    return found
