"""The boundary conditions of a column, and the lowest load at which they allow it to buckle.

They act on w = A cos(mu x) + B sin(mu x) + C mu x + D, for which M = P (A cos(mu x) + B sin(mu x)) and the
force across the undeformed axis is -P mu C. They depend on the load only through the angle mu*l.
"""

import math
from collections.abc import Sequence
from functools import lru_cache

from sympy import Add, Dummy, Expr, Float, Min, Mul, S, cos, pi, roots, sin

from lastfall.generator.mechanics.column import Column
from lastfall.generator.mechanics.column_stability import Restraints, lowest_angle
from lastfall.generator.mechanics.exact import expanded, show, symbols_in, tidy
from lastfall.generator.mechanics.extrema import DIGITS
from lastfall.generator.mechanics.factoring import as_fraction, factored, operations_in
from lastfall.generator.mechanics.monomials import (
    minus,
    negative,
    over,
    plus,
    raised,
    replaced,
    substituted,
    times,
)
from lastfall.grader.errors import LastfallError

ANGLE = Dummy("angle", positive=True)
COS, SIN = Dummy("cos"), Dummy("sin")  # of ANGLE

Rows = tuple[tuple[Expr, ...], ...]

EULER_ANGLES = {pi / 2: math.pi / 2, pi: math.pi, 2 * pi: math.tau}


def restraints(column: Column) -> Restraints:
    found = tuple(
        None if end.holds(freedom) else tidy(over(times(spring, raised(column.length, power)), column.EI))
        for end in column.ends
        for freedom, spring, power in (("w", end.k, 3), ("phi", end.k_phi, 1))
    )
    w_start, phi_start, w_end, phi_end = (each != 0 for each in found)
    if w_start + w_end + (phi_start or phi_end) < 2:
        first, second = (end.type for end in column.ends)
        raise LastfallError(
            f"the column is a mechanism: with the ends {first} and {second} it moves without bending"
        )
    return found


def conditions(held: Restraints, eccentricity: Sequence[Expr]) -> tuple[Rows, tuple[Expr, ...]]:
    """The matrix and the right-hand side of the four equations for A, B, C and D."""
    rows, sides = [], []
    zero, one = S.Zero, S.One
    ends = ((-one, one, zero, zero), (one, COS, SIN, ANGLE))
    for (outward, c, s, angle), k, k_phi, offset in zip(
        ends, held[::2], held[1::2], eccentricity, strict=True
    ):
        w, slope = (c, s, angle, one), (negative(s), c, one, zero)
        shear, moment = (zero, zero, one, zero), (c, s, zero, zero)
        for motion, force, spring, scale in ((w, shear, k, raised(ANGLE, 3)), (slope, moment, k_phi, ANGLE)):
            if spring is None or spring == 0:
                rows.append(motion if spring is None else force)
            else:
                pairs = zip(force, motion, strict=True)
                rows.append(tuple(minus(times(scale, f), times(outward, spring, m)) for f, m in pairs))
        sides += [zero, zero if k_phi is None else times(negative(offset), one if k_phi == 0 else ANGLE)]
    return tuple(rows), tuple(sides)


@lru_cache(maxsize=1024)
def _determinant(rows: Rows) -> Expr:
    """By the first row, multiplied out. The minors recur in Cramer's rule and from column to column."""
    if len(rows) < 2:
        return rows[0][0] if rows else S.One
    return plus(
        *(
            times(S.NegativeOne if n % 2 else S.One, term, other)
            for n, entry in enumerate(rows[0])
            if entry is not S.Zero
            for other in Add.make_args(_determinant(tuple(row[:n] + row[n + 1 :] for row in rows[1:])))
            for term in Add.make_args(entry)
        )
    )


def determinant(rows: Rows) -> Expr:
    return factored(_shortened(_determinant(rows)))


def by_cramer(rows: Rows, side: Sequence[Expr]) -> list[Expr]:
    """The unknowns of the equations, factored."""

    def with_side(n: int) -> Rows:
        return tuple((*row[:n], entry, *row[n + 1 :]) for row, entry in zip(rows, side, strict=True))

    below = _shortened(_determinant(rows))
    return [factored(_shortened(_determinant(with_side(n))), below) for n in range(len(rows))]


def vanishing_factors(determinant: Expr) -> tuple[Expr, ...]:
    """Those that can vanish."""
    bases = (part.as_base_exp()[0] for part in Mul.make_args(determinant))
    return tuple(base for base in bases if base != ANGLE and base.has(ANGLE, COS, SIN))


@lru_cache(maxsize=1024)
def tidied(value: Expr) -> Expr:
    """One fraction, with cos² + sin² = 1 used."""
    return factored(*map(_shortened, as_fraction(value)))


@lru_cache(maxsize=1024)
def _shortened(value: Expr) -> Expr:
    """Multiplied out, with cos² + sin² = 1 used in whichever direction gives fewer terms."""
    value = expanded(value)
    squares = raised(SIN, 2), raised(COS, 2)
    if not any(part in squares for term in Add.make_args(value) for part in Mul.make_args(term)):
        return value
    return shortest([_eliminated(value, *squares), _eliminated(value, *reversed(squares))])


def shortest(forms: Sequence[Expr]) -> Expr:
    """The first of those with the fewest operations."""
    return min(forms, key=operations_in)


def _eliminated(value: Expr, square: Expr, other: Expr) -> Expr:
    terms = []
    for term in Add.make_args(value):
        if square in Mul.make_args(term):
            rest = over(term, square)
            terms += [rest, times(S.NegativeOne, rest, other)]
        else:
            terms.append(term)
    return plus(*terms)


def at_angle(value: Expr, angle: Expr) -> Expr:
    return substituted(value, {ANGLE: angle, COS: cos(angle), SIN: sin(angle)})


def without_waves(value: Expr, angle: Expr) -> Expr:
    """With COS and SIN for the cosine and the sine of the angle."""
    return replaced(value, {cos(angle): COS, sin(angle): SIN})


@lru_cache(maxsize=256)
def buckling_factors(held: Restraints) -> tuple[Expr, ...]:
    return vanishing_factors(determinant(conditions(held, (S.Zero, S.Zero))[0]))


@lru_cache(maxsize=256)
def critical_angle(held: Restraints) -> Expr:
    """mu*l at the buckling load: exact where a closed form exists."""
    factors = buckling_factors(held)
    algebraic = [
        root for each in factors if not each.has(COS, SIN) for root in roots(each, ANGLE) if root.is_positive
    ]
    if symbols := symbols_in(each for each in held if each is not None):
        if [each for each in factors if each.has(COS, SIN)] == [SIN] and algebraic:
            return Min(pi, *algebraic)  # the column tilts as a rigid bar, or bows between its ends
        raise LastfallError(
            f"P_cr has no closed form: it depends on the ratio of independent symbols "
            f"({', '.join(map(show, symbols))}); "
            "give numbers, or each spring as a multiple of EI/l^3 or EI/l"
        )
    angle = Float(lowest_angle(held), 40)
    near = (each for each, number in EULER_ANGLES.items() if math.isclose(number, angle))
    closed = (each for each in (*near, *algebraic) if abs(each.evalf(40) / angle - 1) < 1e-25)
    return next(closed, angle.evalf(DIGITS))
