"""Curves in floats: for drawing them, and for telling whether two diagrams look different."""

from collections.abc import Callable, Iterable, Sequence

from sympy import Expr, Symbol

from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.monomials import free_symbols
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.notation.approx import approx
from lastfall.generator.notation.curves import coefficients


def sampler(
    given: Givens, curve: Expr, start: Expr, end: Expr, variable: Symbol = X
) -> Callable[[float], float]:
    """The curve over 0…1, where the variable runs from `start` to `end`."""
    low, high = given.approx(start), given.approx(end)
    powers = coefficients(curve, variable).items()
    if not any(variable in free_symbols(c) for _, c in powers):
        numbers = [(n, given.approx(c)) for n, c in powers]

        def polynomial(share: float) -> float:
            x, value = low + share * (high - low), 0.0
            for power, number in numbers:
                value += number * x**power
            return value

        return polynomial
    return lambda share: approx(
        curve, lambda name: low + share * (high - low) if name == variable else given.approx(name)
    )


def normalised(ordinates: Sequence[float]) -> list[float]:
    """As shares of the largest."""
    peak = max(map(abs, ordinates)) or 1.0
    return [ordinate / peak for ordinate in ordinates]


def least_gap(shape: Sequence[float], others: Iterable[Sequence[float]], *, turned: bool = False) -> float:
    """How far a normalised shape is from the most similar one; with `turned`, also when it is turned over."""
    gaps = (
        max(abs(a - sign * b) for a, b in zip(shape, other, strict=True))
        for other in others
        for sign in ((1, -1) if turned else (1,))
    )
    return round(min(gaps), 9)
