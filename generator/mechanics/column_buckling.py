"""The boundary conditions of a column, and the lowest load at which they allow it to buckle.

They act on w = A cos(mu x) + B sin(mu x) + C mu x + D, for which M = P (A cos(mu x) + B sin(mu x)) and the
force across the undeformed axis is -P mu C. They depend on the load only through the angle mu*l.
"""

from collections.abc import Sequence
from functools import lru_cache

import mpmath
from sympy import Add, Dummy, Expr, Float, Matrix, Min, Mul, S, cos, expand, factor, pi, roots, sin

from lastfall.generator.mechanics.column import Column
from lastfall.generator.mechanics.exact import show, symbols_in, tidy
from lastfall.generator.mechanics.extrema import DIGITS
from lastfall.generator.mechanics.monomials import plus, times
from lastfall.grader.errors import LastfallError

ANGLE = Dummy("angle", positive=True)
COS, SIN = Dummy("cos"), Dummy("sin")  # of ANGLE

# For w and phi at x = 0, then at x = length: a spring in units of EI and l, or None for a rigid hold.
Restraints = tuple[Expr | None, ...]

_WORKING_DIGITS = 80
_BISECTIONS = 130
EULER_ANGLES = (pi / 2, pi, 2 * pi)


def restraints(column: Column) -> Restraints:
    found = tuple(
        None if end.holds(freedom) else tidy(spring * column.length**power / column.EI)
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


def conditions(held: Restraints, eccentricity: Sequence[Expr]) -> tuple[Matrix, Matrix]:
    """The matrix and the right-hand side of the four equations for A, B, C and D."""
    rows, sides = [], []
    ends = ((-1, S.One, S.Zero, S.Zero), (1, COS, SIN, ANGLE))
    for (outward, c, s, angle), k, k_phi, offset in zip(
        ends, held[::2], held[1::2], eccentricity, strict=True
    ):
        w, slope = Matrix([[c, s, angle, 1]]), Matrix([[-s, c, 1, 0]])
        shear, moment = Matrix([[0, 0, 1, 0]]), Matrix([[c, s, 0, 0]])
        rows.append(w if k is None else shear if k == 0 else ANGLE**3 * shear - outward * k * w)
        rows.append(
            slope if k_phi is None else moment if k_phi == 0 else ANGLE * moment - outward * k_phi * slope
        )
        sides += [S.Zero, S.Zero if k_phi is None else -offset if k_phi == 0 else -offset * ANGLE]
    return Matrix.vstack(*rows), Matrix(sides)


@lru_cache(maxsize=1024)
def _determinant(rows: tuple[tuple[Expr, ...], ...]) -> Expr:
    """By the first row, multiplied out. The minors recur in Cramer's rule and from column to column."""
    if len(rows) < 2:
        return rows[0][0] if rows else S.One
    return plus(
        *(
            times(S.NegativeOne**n, term, other)
            for n, entry in enumerate(rows[0])
            if entry is not S.Zero
            for other in Add.make_args(_determinant(tuple(row[:n] + row[n + 1 :] for row in rows[1:])))
            for term in Add.make_args(entry)
        )
    )


def reduced_determinant(matrix: Matrix) -> Expr:
    return shortened(_determinant(tuple(map(tuple, matrix.tolist()))))


@lru_cache(maxsize=1024)
def shortened(value: Expr) -> Expr:
    """Multiplied out, with cos² + sin² = 1 used in whichever direction gives fewer terms."""
    value = expand(value)
    if not value.has(SIN**2, COS**2):
        return value
    forms = (expand(value.xreplace({one**2: 1 - other**2})) for one, other in ((SIN, COS), (COS, SIN)))
    return min(forms, key=lambda form: form.count_ops())


def at_angle(value: Expr, angle: Expr) -> Expr:
    return value.xreplace({ANGLE: angle, COS: cos(angle), SIN: sin(angle)})


@lru_cache(maxsize=256)
def buckling_factors(held: Restraints) -> tuple[Expr, ...]:
    """The factors of the determinant that can vanish."""
    determinant = factor(reduced_determinant(conditions(held, (S.Zero, S.Zero))[0]))
    bases = (part.as_base_exp()[0] for part in Mul.make_args(determinant))
    return tuple(base for base in bases if base != ANGLE and base.has(ANGLE, COS, SIN))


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
    angle = lowest_angle(held)
    closed = (each for each in (*EULER_ANGLES, *algebraic) if abs(each.evalf(40) / angle - 1) < 1e-25)
    return next(closed, angle.evalf(DIGITS))


@lru_cache(maxsize=1024)
def lowest_angle(held: Restraints) -> Float:
    """By bisection on stability itself, which unlike a determinant cannot step over two close roots."""
    with mpmath.workdps(_WORKING_DIGITS):
        springs = {
            n: mpmath.mpf(each.evalf(_WORKING_DIGITS)) for n, each in enumerate(held) if each is not None
        }
        stable, unstable = mpmath.mpf(0), 2 * mpmath.pi  # two clamps buckle at 2 pi
        for _ in range(_BISECTIONS):
            middle = (stable + unstable) / 2
            stable, unstable = (middle, unstable) if _is_stable(springs, middle) else (stable, middle)
        return Float(unstable, 40)


def _is_stable(springs: dict[int, mpmath.mpf], angle: mpmath.mpf) -> bool:
    """Whether the exact stiffness matrix of the freedoms that are not held is positive definite."""
    c, s = mpmath.cos_sin(angle)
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
    while rows:
        (pivot, *top), *rest = rows
        if pivot <= 0:
            return False
        rows = [
            [entry - row[0] * above / pivot for entry, above in zip(row[1:], top, strict=True)]
            for row in rest
        ]
    return True
