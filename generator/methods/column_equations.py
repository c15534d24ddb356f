"""The four boundary conditions of a column in stand-in symbols, reduced as by hand.

They act on w = A cos(mu x) + B sin(mu x) + C mu x + D. All here depends on the kind of column alone,
and is therefore worked out once.
"""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

from sympy import Expr, Matrix, Mul, S, Symbol, cos, expand, factor, sin, symbols, together

from lastfall.generator.mechanics.column_buckling import ANGLE, COS, SIN, reduced_determinant, shortened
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
    def matrix(self) -> Matrix:
        return Matrix(
            [[zero.coeff(unknown) for unknown in self.unknowns] for zero in self.remaining.values()]
        )

    @cached_property
    def determinant(self) -> Expr:
        return factor(reduced_determinant(self.matrix))

    @cached_property
    def factors(self) -> list[Expr]:
        """Those of the determinant that can vanish."""
        bases = (part.as_base_exp()[0] for part in Mul.make_args(self.determinant))
        return [base for base in bases if base != ANGLE and base.has(ANGLE, COS, SIN)]

    @cached_property
    def constants(self) -> dict[Symbol, Expr]:
        """By Cramer's rule."""
        side = Matrix([-zero.xreplace(dict.fromkeys(CONSTANTS, S.Zero)) for zero in self.remaining.values()])
        solved = {
            unknown: Matrix.hstack(self.matrix[:, :n], side, self.matrix[:, n + 1 :]).det() / self.determinant
            for n, unknown in enumerate(self.unknowns)
        }
        return {constant: tidied(value) for constant, value in self.completed(solved).items()}

    def completed(self, known: dict[Symbol, Expr]) -> dict[Symbol, Expr]:
        """All four constants, from those that remained."""
        values = dict(known)
        for _, constant, value in reversed(self.substitutions):
            values[constant] = value.xreplace(values)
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


@cache
def along(wave: Expr, rest: Expr) -> Expr:
    """The shortest form of a wave in COS_X and SIN_X plus a rest. Its angle may count from the far end."""
    from_end = wave.xreplace({COS_X: COS * COS_X + SIN * SIN_X, SIN_X: SIN * COS_X - COS * SIN_X})
    forms = [
        form.xreplace({COS_X: cos(angle), SIN_X: sin(angle)})
        for each, angle in ((wave, MU_X), (from_end, TO_END))
        for form in (tidied(each + rest), tidied(each) + tidied(rest))
    ]
    return min(forms, key=lambda form: form.count_ops())


@cache
def tidied(value: Expr) -> Expr:
    """One fraction, with cos² + sin² = 1 used."""
    above, below = map(shortened, together(value).as_numer_denom())
    return factor(above / below)


def _condition(end: int, freedom: str, state: str, is_eccentric: bool) -> Condition:
    cosine, sine, angle, outward = (COS, SIN, ANGLE, 1) if end else (1, 0, 0, -1)
    wave, kappa = A * cosine + B * sine, SPRINGS[end, freedom]
    if freedom == "w":
        motion, force, scale = wave + C * angle + D, C, ANGLE**3
    else:
        motion, force, scale = B * cosine - A * sine + C, wave + OFFSETS[end] * int(is_eccentric), ANGLE
    zeros = {"held": motion, "free": force, "spring": scale * force - outward * kappa * motion}
    return Condition(end, freedom, state, expand(zeros[state]))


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
        constant = next(c for c in reversed(CONSTANTS) if zero.has(c) and not zero.coeff(c).is_Add)
        value = expand(constant - zero / zero.coeff(constant))
        substitutions.append(Substitution(index, constant, value))
        zeros = {n: expand(other.xreplace({constant: value})) for n, other in zeros.items()}
    unknowns = tuple(c for c in CONSTANTS if all(c != each.constant for each in substitutions))
    whole = {n: expand(together(zero).as_numer_denom()[0]) for n, zero in zeros.items()}
    return Reduction(conditions, tuple(substitutions), whole, unknowns)
