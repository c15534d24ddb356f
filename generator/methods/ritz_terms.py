"""The formulas of the method of Ritz for a plate, with trial functions f(xi)·g(eta).

Nothing here writes on a board, so follow-through and typical mistakes can use the same formulas.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from sympy import Add, Expr, Float, Mul, S, Symbol, expand

from lastfall.generator.handy import largest_integer
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.mechanics.plate_integrals import product_integral, separated
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.notation.approx import approx
from lastfall.generator.notation.terms import Operand, Quantity, Term, term, total

XI, ETA = COORDINATES = Symbol("xi", real=True), Symbol("eta", real=True)
Pair: TypeAlias = tuple[Expr, Expr]
"""One for xi, then one for eta: the two factors of a function, or a place."""

# The derivatives in each of the four integrals over a product of two functions.
ORDERS = ((0, 0), (1, 1), (2, 2), (0, 2))
_WHOLE = (S.Zero, S.One)
_LARGEST_HANDY = 9999


class Sizes(NamedTuple):
    a: Term
    b: Term
    D: Term
    nu: Term


def handy(value: Expr, decimals: bool = False) -> Expr:
    """Exact while each product of symbols has one short factor, and in decimals otherwise."""
    if decimals:
        return multiplied_out(_in_decimals(value))
    value = multiplied_out(value)
    parts = [summand.as_independent(*value.free_symbols, as_Add=False) for summand in Add.make_args(value)]
    is_short = len({symbols for _, symbols in parts}) == len(parts) and not any(n.has(Add) for n, _ in parts)
    return value if is_short and largest_integer(value) <= _LARGEST_HANDY else _in_decimals(value)


def _in_decimals(value: Expr) -> Expr:
    """As `evalf` does, but many times faster."""
    if value.is_number:
        return Float(approx(value)) if value != 0 else value
    if value.is_Pow:
        return _in_decimals(value.base) ** value.exp
    return value.func(*map(_in_decimals, value.args)) if value.args else value


@lru_cache(maxsize=1024)
def derivative(function: Expr, order: int) -> Expr:
    return expand(function.diff(*function.free_symbols or [XI], order)) if order else function


@lru_cache(maxsize=1024)
def integral(first: Expr, second: Expr) -> Expr:
    """Of the product, from 0 to 1."""
    factors = (separated(each.xreplace({XI: X, ETA: X}), S.One, S.One) for each in (first, second))
    return multiplied_out(product_integral(next(factors), next(factors), _WHOLE, _WHOLE))


@lru_cache(maxsize=1024)
def integrals(first: Expr, second: Expr) -> tuple[Expr, ...]:
    """For `ORDERS`; the last is the mean of its two versions."""

    def one_way(m: int, n: int) -> Expr:
        return integral(derivative(first, m), derivative(second, n))

    return tuple((one_way(m, n) + one_way(n, m)) / 2 for m, n in ORDERS)


def number(value: Expr) -> Term:
    """Stands apart as a value that was put in, and takes its summand with it if it is zero."""
    return term(0) if value == 0 else Quantity("I", value)


def stiffness(sizes: Sizes, first: Pair, second: Pair, mixed: bool = True) -> Term:
    """The two trial functions must have one factor in common."""
    a, b, D, nu = sizes
    x, y = ([number(each) for each in integrals(*pair)] for pair in zip(first, second, strict=True))
    both = 2 * (nu * x[3] * y[3] + (1 - nu) * x[1] * y[1]) / (a**2 * b**2)
    return D * a * b * total([x[2] * y[0] / a**4, x[0] * y[2] / b**4, both if mixed else 0])


def coefficients(K: Sequence[Term], F: Sequence[Term]) -> list[Term]:
    """From K and F, or from K_11, K_12, K_22 and F_1, F_2."""
    if len(F) == 1:
        return [F[0] / K[0]]
    determinant = K[0] * K[2] - K[1] ** 2
    return [(F[0] * K[2] - F[1] * K[1]) / determinant, (F[1] * K[0] - F[0] * K[1]) / determinant]


def at_place(trials: Sequence[Pair], C: Sequence[Operand], place: Pair, orders: tuple[int, int]) -> Term:
    """A derivative of w with respect to xi and eta."""
    where = dict(zip(COORDINATES, place, strict=True))
    return total(
        Mul(*(derivative(f, n).xreplace(where) for f, n in zip(trial, orders, strict=True))) * size
        for size, trial in zip(map(term, C), trials, strict=True)
    )


def curvatures(sizes: Sizes, trials: Sequence[Pair], C: Sequence[Operand], place: Pair) -> dict[str, Term]:
    divisors = {"xx": sizes.a**2, "yy": sizes.b**2, "xy": sizes.a * sizes.b}
    return {
        name: at_place(trials, C, place, (name.count("x"), name.count("y"))) / divisor
        for name, divisor in divisors.items()
    }


def moment(sizes: Sizes, name: str, curvature: dict[str, Term]) -> Term:
    if name == "xy":
        return -sizes.D * (1 - sizes.nu) * curvature[name]
    return -sizes.D * (curvature[name] + sizes.nu * curvature["yy" if name == "xx" else "xx"])
