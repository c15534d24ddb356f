"""Maxima that do not depend on the platform's last digit."""

from collections.abc import Sequence


def leaders(numbers: Sequence[float], tie: float = 1e-11) -> set[int]:
    """The indices of the largest numbers. `tie` is relative to the largest magnitude."""
    top = max(numbers) - tie * max(map(abs, numbers))
    return {index for index, number in enumerate(numbers) if number >= top}


def first_largest(numbers: Sequence[float]) -> int:
    """For values of a worked solution, which have gathered more rounding than a solver's."""
    return min(leaders(numbers, 1e-9))
