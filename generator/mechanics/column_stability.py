"""The angle mu*l at which a column loses its stability, as a number of 40 digits."""

import math
from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

from sympy import Expr, Float, Rational

from lastfall.generator.mechanics.precise import FLOATS, PRECISE

# For w and phi at x = 0, then at x = length: a spring in units of EI and l, or None for a rigid hold.
Restraints = tuple[Expr | None, ...]

_TOLERANCE = 1e-39  # of the critical angle
_FLOAT_TOLERANCE = 1e-12
_SECANT_STEPS = 3
LEAST_FOR_FLOATS = 0.01  # below this angle, differences of its sine and cosine lose too many digits


@lru_cache(maxsize=1024)
def lowest_angle(held: Restraints) -> Rational:
    """By bisection on stability itself, which unlike a determinant cannot step over two close roots."""
    springs = {n: PRECISE.mpf(each.evalf(PRECISE.dps)) for n, each in enumerate(held) if each is not None}
    reserve, limit = partial(_reserve, springs, PRECISE), 2 * PRECISE.pi  # two clamps buckle at 2 pi
    # Floats and the secant method nearly always close in on it at once.
    guess = _guess(springs, reserve)
    low, high = guess - _TOLERANCE / 2, guess + _TOLERANCE / 2
    if not (0 < low < high < limit and reserve(low) > 0 >= reserve(high)):
        _, high = _bisected(reserve, PRECISE.zero, limit, _TOLERANCE)
    return Rational(Float(high, 40))


def _guess(springs: dict[int, Any], reserve: Callable[[Any], Any]) -> Any:
    in_floats = partial(_reserve, {n: float(each) for n, each in springs.items()}, FLOATS)
    before, last = map(PRECISE.mpf, _bisected(in_floats, LEAST_FOR_FLOATS, math.tau, _FLOAT_TOLERANCE))
    was = reserve(before)
    for _ in range(_SECANT_STEPS):
        if (now := reserve(last)) != was:
            before, was, last = last, now, last - now * (last - before) / (now - was)
    return last


def _bisected(reserve: Callable[[Any], Any], stable: Any, unstable: Any, width: float) -> tuple[Any, Any]:
    while unstable - stable > width:
        middle = (stable + unstable) / 2
        stable, unstable = (middle, unstable) if reserve(middle) > 0 else (stable, middle)
    return stable, unstable


def _reserve(springs: dict[int, Any], functions: Any, angle: Any) -> Any:
    """The pivot at which elimination ends in the exact stiffness matrix of the freedoms that are not held.

    It is positive if the matrix is positive definite. `functions` is FLOATS or PRECISE.
    """
    c, s = functions.cos_sin(angle)
    scale = angle / (2 - 2 * c - angle * s)
    near, far = scale * (s - angle * c), scale * (angle - s)
    both = near + far
    sway = 2 * both - angle**2
    bar = [
        [sway, both, -sway, both],
        [both, near, -both, far],
        [-sway, -both, sway, -both],
        [both, far, -both, near],
    ]
    rows = [[bar[i][j] + (springs[i] if i == j else 0) for j in springs] for i in springs]
    pivot = 1
    while rows:
        (pivot, *top), *rest = rows
        if pivot <= 0:
            break
        rows = [
            [entry - row[0] * above / pivot for entry, above in zip(row[1:], top, strict=True)]
            for row in rest
        ]
    return pivot
