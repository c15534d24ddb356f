"""The value of a polynomial in integers, fractions or floats."""

from collections.abc import Iterable
from typing import Any


def horner(coefficients: Iterable[Any], x: Any) -> Any:
    """The coefficients run from the highest power down."""
    total = 0
    for coefficient in coefficients:
        total = total * x + coefficient
    return total
