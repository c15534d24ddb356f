"""When a number is close enough."""

from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache
from typing import NamedTuple

from lastfall.grader.dimensions import MIXED, Dimensions
from lastfall.grader.errors import LastfallError
from lastfall.grader.evaluate import HALF, UNITY, ZERO, evaluate, noise, precision
from lastfall.grader.messages import blaming
from lastfall.grader.reading.reader import Reader
from lastfall.grader.spec import Tolerance
from lastfall.grader.tree import Node, unit_of
from lastfall.grader.units import DIMENSIONLESS, Dimension

DEFAULT_RTOL = Decimal("0.01")
_MAX_SIGFIGS = 20


class Quantity(NamedTuple):
    value: Decimal
    """In SI, or as written where there is no unit."""
    dimension: Dimension | None
    """None without a unit."""


@lru_cache(maxsize=1)
def number_reader() -> Reader:
    return Reader({}, {}, units=True)


@lru_cache(maxsize=256)
def quantity(text: str, source: str) -> Quantity:
    tree = number_reader().trusted(text, source)
    with blaming(source, text), precision():
        return Quantity(evaluate(tree, {}), Dimensions({}).of(tree) if unit_of(tree) else None)


def in_unit(given: Quantity, unit: Node) -> Decimal | None:
    """None for another dimension. A plain number is taken to be in `unit` already."""
    if given.dimension is None:
        return given.value
    return given.value / evaluate(unit, {}) if given.dimension == Dimensions({}).of(unit) else None


def check_tolerance(
    rtol: str | float | None = None, atol: str | float | None = None, sigfigs: int | None = None
) -> Tolerance:
    """The tolerance as a key stores it. `rtol` may be `0.02` or `2%`, and `atol` may have a unit."""
    tolerance = Tolerance(None if rtol is None else str(rtol), None if atol is None else str(atol), sigfigs)
    if tolerance.rtol is not None:
        value, dimension = quantity(tolerance.rtol, "rtol")
        if dimension not in (None, DIMENSIONLESS) or not 0 <= value < 1:
            raise LastfallError(f"rtol: {rtol} is not a share from 0 to below 1; write 0.02 or '2%'")
    if tolerance.atol is not None:
        value, dimension = quantity(tolerance.atol, "atol")
        if value < 0 or dimension == MIXED:
            raise LastfallError(f"atol: {atol} is not an amount of 0 or more, such as 0.1 or '0.1 kN'")
    if sigfigs is not None and (type(sigfigs) is not int or not 1 <= sigfigs <= _MAX_SIGFIGS):
        raise LastfallError(f"sigfigs: {sigfigs!r} is not a whole number from 1 to {_MAX_SIGFIGS}")
    return tolerance


class Bounds(NamedTuple):
    rtol: Decimal
    atol: Decimal = ZERO
    sigfigs: int | None = None

    def accept(self, expected: Decimal, value: Decimal) -> bool:
        allowed = self.rtol * abs(expected) + self.atol
        if abs(value - expected) <= allowed + noise() * (allowed + abs(expected)):
            return True
        return bool(self.sigfigs and expected) and _rounds_alike(expected, value, self.sigfigs or 0)

    def relative(self) -> Decimal:
        """The widest relative deviation that `rtol` and `sigfigs` accept."""
        return max(self.rtol, HALF.scaleb(1 - self.sigfigs) if self.sigfigs else ZERO)


def bounds_for(tolerance: Tolerance, unit: Node | None) -> Bounds:
    """For values in `unit`. `atol` is left out where there is none, or where its dimension is another."""
    check_tolerance(*tolerance)
    atol = in_unit(quantity(tolerance.atol, "atol"), unit) if unit and tolerance.atol is not None else None
    if tolerance.rtol is not None:
        rtol = quantity(tolerance.rtol, "rtol").value
    else:
        rtol = DEFAULT_RTOL if atol is None and not tolerance.sigfigs else ZERO
    return Bounds(rtol, atol or ZERO, tolerance.sigfigs)


def _rounds_alike(expected: Decimal, value: Decimal, sigfigs: int) -> bool:
    # A conversion may have left 0.04985 as 0.049849…9, which must still round up.
    nudged = expected * (1 + noise())
    last_digit = UNITY.scaleb(nudged.adjusted() - sigfigs + 1)
    rounded = nudged.quantize(last_digit, ROUND_HALF_UP)
    return min(abs(value - expected), abs(value - rounded)) < last_digit * HALF - noise() * abs(expected)
