"""The four boundary conditions of a column in stand-in symbols, reduced as by hand.

They act on w = A cos(mu x) + B sin(mu x) + C mu x + D. All here depends on the kind of column alone,
and is therefore worked out once.
"""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

from sympy import Add, Expr, Mul, S, Symbol, cos, sin, symbols

from lastfall.generator.mechanics.column_buckling import (
    ANGLE,
    COS,
    SIN,
    Rows,
    by_cramer,
    determinant,
    shortest,
    tidied,
    vanishing_factors,
)
from lastfall.generator.mechanics.factoring import as_fraction
from lastfall.generator.mechanics.monomials import (
    minus,
    multiplied_out,
    negative,
    over,
    plus,
    substituted,
    times,
)
from lastfall.generator.named_column import NamedColumn

CONSTANTS = A, B, C, D = symbols("A B C D")
OFFSETS = symbols("e_0 e_1")
COS_X, SIN_X, MU_X, TO_END = symbols("cos_x sin_x mu_x to_end")  # the last is mu (l - x)
FREEDOMS = ((0, "w"), (0, "phi"), (1, "w"), (1, "phi"))
SPRINGS = dict(zip(FREEDOMS, symbols("kappa_0:4"), strict=True))
"""In units of EI and the length."""


class Condition(NamedTuple):
    end: int
    freedom: str
    state: str
    """Whether the freedom is "held", on a "spring" or "free"."""
    zero: Expr


class Substitution(NamedTuple):
    condition: int
    constant: Symbol
    value: Expr


@dataclass(frozen=True)
class Reduction:
    """The conditions without sine and cosine give some constants at once. One or two equations remain."""

    conditions: tuple[Condition, ...]
    substitutions: tuple[Substitution, ...]
    remaining: dict[int, Expr]
    unknowns: tuple[Symbol, ...]

    @cached_property
    def matrix(self) -> Rows:
        return tuple(tuple(weight(zero, each) for each in self.unknowns) for zero in self.remaining.values())

    @cached_property
    def determinant(self) -> Expr:
        return determinant(self.matrix)

    @cached_property
    def factors(self) -> tuple[Expr, ...]:
        return vanishing_factors(self.determinant)

    @cached_property
    def constants(self) -> dict[Symbol, Expr]:
        side = [negative(without_constants(zero)) for zero in self.remaining.values()]
        solved = dict(zip(self.unknowns, by_cramer(self.matrix, side), strict=True))
        return {constant: tidied(value) for constant, value in self.completed(solved).items()}

    def completed(self, known: dict[Symbol, Expr]) -> dict[Symbol, Expr]:
        """All four constants, from those that remained."""
        values = dict(known)
        for _, constant, value in reversed(self.substitutions):
            values[constant] = substituted(value, values)
        return values


def reduction(named: NamedColumn) -> Reduction:
    def state(index: int, freedom: str) -> str:
        end = named.column.ends[index]
        return (
            "held"
            if end.holds(freedom)
            else "spring"
            if (end.k, end.k_phi)[freedom == "phi"] != 0
            else "free"
        )

    states = tuple(state(*freedom) for freedom in FREEDOMS)
    return _reduce(states, tuple(offset != 0 for offset in named.offsets))


def weight(zero: Expr, constant: Symbol) -> Expr:
    """Its factor in a condition that is multiplied out."""
    return plus(*(over(term, constant) for term in Add.make_args(zero) if constant in Mul.make_args(term)))


def without_constants(zero: Expr) -> Expr:
    return substituted(zero, dict.fromkeys(CONSTANTS, S.Zero))


@cache
def along(wave: Expr, rest: Expr) -> Expr:
    """The shortest form of a wave in COS_X and SIN_X plus a rest. Its angle may count from the far end."""
    cosine, sine = plus(times(COS, COS_X), times(SIN, SIN_X)), minus(times(SIN, COS_X), times(COS, SIN_X))
    from_end = substituted(wave, {COS_X: cosine, SIN_X: sine})
    forms = [
        substituted(form, {COS_X: cos(angle), SIN_X: sin(angle)})
        for each, angle in ((wave, MU_X), (from_end, TO_END))
        for form in (tidied(plus(each, rest)), plus(tidied(each), tidied(rest)))
    ]
    return shortest(forms)


def _condition(end: int, freedom: str, state: str, is_eccentric: bool) -> Condition:
    cosine, sine, angle, outward = (COS, SIN, ANGLE, S.One) if end else (S.One, S.Zero, S.Zero, -S.One)
    wave = plus(times(A, cosine), times(B, sine))
    if freedom == "w":
        motion, force, scale = plus(wave, times(C, angle), D), C, ANGLE**3
    else:
        motion = plus(times(B, cosine), times(-A, sine), C)
        force, scale = plus(wave, OFFSETS[end]) if is_eccentric else wave, ANGLE
    if state != "spring":
        return Condition(end, freedom, state, motion if state == "held" else force)
    pushes = times(scale, force), times(-outward, SPRINGS[end, freedom], motion)
    return Condition(end, freedom, state, plus(*map(multiplied_out, pushes)))


@cache
def _reduce(states: tuple[str, ...], eccentric: tuple[bool, ...]) -> Reduction:
    conditions = tuple(
        _condition(end, freedom, state, eccentric[end])
        for (end, freedom), state in zip(FREEDOMS, states, strict=True)
    )
    zeros = dict(enumerate(condition.zero for condition in conditions))
    substitutions = []
    while easy := [n for n, zero in zeros.items() if not zero.has(COS, SIN)]:
        index = min(easy, key=lambda n: len(zeros[n].free_symbols.intersection(CONSTANTS)))
        zero = zeros.pop(index)
        # A sum could vanish, so only a single product serves as a divisor.
        constant = next(c for c in reversed(CONSTANTS) if zero.has(c) and not weight(zero, c).is_Add)
        value = minus(constant, multiplied_out(over(zero, weight(zero, constant))))
        substitutions.append(Substitution(index, constant, value))
        zeros = {n: multiplied_out(substituted(other, {constant: value})) for n, other in zeros.items()}
    unknowns = tuple(c for c in CONSTANTS if all(c != each.constant for each in substitutions))
    whole = {n: as_fraction(zero)[0] for n, zero in zeros.items()}
    return Reduction(conditions, tuple(substitutions), whole, unknowns)
