"""The boundary conditions of a column, and the lowest load at which they allow it to buckle.

They act on w = A cos(mu x) + B sin(mu x) + C mu x + D, for which M = P (A cos(mu x) + B sin(mu x)) and the
force across the undeformed axis is -P mu C. They depend on the load only through the angle mu*l.
"""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from typing import Any

import mpmath
from sympy import Add, Dummy, Expr, Float, Min, Mul, Pow, Rational, S, cos, pi, roots, sin

from lastfall.generator.mechanics.column import Column
from lastfall.generator.mechanics.exact import expanded, show, symbols_in, tidy
from lastfall.generator.mechanics.extrema import DIGITS
from lastfall.generator.mechanics.factoring import as_fraction, factored
from lastfall.generator.mechanics.monomials import (
    minus,
    negative,
    over,
    plus,
    raised,
    substituted,
    times,
)
from lastfall.grader.errors import LastfallError

ANGLE = Dummy("angle", positive=True)
COS, SIN = Dummy("cos"), Dummy("sin")  # of ANGLE

# For w and phi at x = 0, then at x = length: a spring in units of EI and l, or None for a rigid hold.
Restraints = tuple[Expr | None, ...]
Rows = tuple[tuple[Expr, ...], ...]

_WORKING_DIGITS = 80
_TOLERANCE = 1e-39  # of the critical angle
_FLOAT_TOLERANCE = 1e-12
_SECANT_STEPS = 3
LEAST_FOR_FLOATS = 0.01  # below this angle, differences of its sine and cosine lose too many digits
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

    def replaced(n: int) -> Rows:
        return tuple((*row[:n], entry, *row[n + 1 :]) for row, entry in zip(rows, side, strict=True))

    below = _shortened(_determinant(rows))
    return [factored(_shortened(_determinant(replaced(n))), below) for n in range(len(rows))]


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
    distinct = list(dict.fromkeys(forms))
    return min(distinct, key=lambda form: form.count_ops()) if len(distinct) > 1 else distinct[0]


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
    waves = {cos(angle): COS, sin(angle): SIN}

    def plain(part: Expr) -> Expr:
        if build := {Add: plus, Mul: times, Pow: raised}.get(type(part)):
            return build(*map(plain, part.args))
        return waves.get(part, part)

    return plain(value)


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


@lru_cache(maxsize=1024)
def lowest_angle(held: Restraints) -> Rational:
    """By bisection on stability itself, which unlike a determinant cannot step over two close roots."""
    with mpmath.workdps(_WORKING_DIGITS):
        springs = {
            n: mpmath.mpf(each.evalf(_WORKING_DIGITS)) for n, each in enumerate(held) if each is not None
        }
        reserve, limit = partial(_reserve, springs, mpmath.mp), 2 * mpmath.pi  # two clamps buckle at 2 pi
        # Floats and the secant method nearly always close in on it at once.
        guess = _guess(springs, reserve)
        low, high = guess - _TOLERANCE / 2, guess + _TOLERANCE / 2
        if not (0 < low < high < limit and reserve(low) > 0 >= reserve(high)):
            _, high = _bisected(reserve, mpmath.mpf(0), limit, _TOLERANCE)
        return Rational(Float(high, 40))


def _guess(springs: dict[int, mpmath.mpf], reserve: Callable[[Any], Any]) -> mpmath.mpf:
    in_floats = partial(_reserve, {n: float(each) for n, each in springs.items()}, mpmath.fp)
    before, last = map(mpmath.mpf, _bisected(in_floats, LEAST_FOR_FLOATS, math.tau, _FLOAT_TOLERANCE))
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

    It is positive if the matrix is positive definite. `functions` is one of mpmath's contexts.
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
