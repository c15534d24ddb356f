"""Round numbers for the givens of a task, and friendly fractions for its results."""

from collections.abc import Iterable
from fractions import Fraction
from math import floor, log10

from sympy import Expr

from lastfall.generator.draw import Draw
from lastfall.generator.mechanics.monomials import numbers_and_products

_STEPS = tuple(Fraction(n, 10) for n in (10, 12, 15, 20, 25, 30, 40, 50, 60, 80, 100))


def round_up(number: float) -> Fraction:
    """The next of 1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6 and 8 times a power of ten."""
    power = Fraction(10) ** floor(log10(number))
    # The slack keeps a number that lies on a step from depending on the platform's last digit.
    return next(step * power for step in _STEPS if step * power >= number * (1 - 1e-9))


def largest_integer(value: Expr) -> int:
    """The largest numerator or denominator among the coefficients: how unfriendly a formula is."""
    return max(max(abs(n.p), n.q) if n.is_Rational else 1 for n, _ in numbers_and_products(value))


def require_friendly(draw: Draw, values: Iterable[Expr], limit: int) -> None:
    """In symbolic mode, every numerator and denominator must stay below the limit."""
    draw.require(draw.numeric or max(map(largest_integer, values)) < limit, "clumsy fractions")
