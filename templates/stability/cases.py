"""Kinds of columns, apart from their sizes. Each kind is solved once."""

from functools import lru_cache
from typing import NamedTuple

from sympy import Expr, Rational, S

from lastfall.generator.mechanics.column import Column, End
from lastfall.generator.mechanics.column_solver import ColumnSolution, solve_column
from lastfall.generator.mechanics.monomials import raised, substituted, times
from lastfall.generator.mechanics.symbols import symbol

LENGTH, STIFFNESS, LOAD, OFFSET = map(symbol, ("l", "EI", "P", "e"))

# Ends with a spring: their type, and what the spring resists.
_SPRUNG = {
    "elastic_clamp": ("pin", "k_phi"),
    "elastic_guide": ("free", "k_phi"),
    "spring": ("free", "k"),
    "sprung_guide": ("guide", "k"),
}


class Case(NamedTuple):
    ends: tuple[str, str]
    kappa: Rational = S.Zero
    """The stiffness of the springs, in units of EI and the length."""
    offsets: tuple[Expr, Expr] = (S.Zero, S.Zero)
    """In multiples of one offset."""

    def column(self, length: Expr, EI: Expr, load: Expr = S.Zero, offset: Expr = S.Zero) -> Column:
        springs = {key: times(self.kappa, EI, raised(length, -n)) for key, n in (("k", 3), ("k_phi", 1))}
        ends = [
            End(kind, **{key: springs[key]}) if key else End(kind) for kind, key in map(_parts, self.ends)
        ]
        return Column(length, EI, ends, load, [times(offset, share) for share in self.offsets])

    @property
    def spring(self) -> str:
        """`k` or `k_phi`; empty without a spring."""
        return max(key for _, key in map(_parts, self.ends))

    def rigid(self) -> "Case":
        """With rigid supports in place of the springs."""
        held = {"elastic_clamp": "clamp", "elastic_guide": "guide", "spring": "pin", "sprung_guide": "clamp"}
        first, second = (held.get(end, end) for end in self.ends)
        return Case((first, second), S.Zero, self.offsets)

    def loose(self) -> "Case":
        """Without the springs."""
        first, second = (_parts(end)[0] for end in self.ends)
        return Case((first, second), S.Zero, self.offsets)


def _parts(end: str) -> tuple[str, str]:
    return _SPRUNG.get(end, (end, ""))


@lru_cache(maxsize=1024)
def solved(case: Case) -> ColumnSolution:
    """In the symbols `LENGTH`, `STIFFNESS`, `LOAD` and `OFFSET`."""
    return solve_column(case.column(LENGTH, STIFFNESS, LOAD, OFFSET))


def critical_load(case: Case, length: Expr, EI: Expr) -> Expr:
    return substituted(solved(Case(case.ends, case.kappa)).P_cr, {LENGTH: length, STIFFNESS: EI})
