"""The little algebra that hand methods need, without the cost of SymPy's general routines."""

from collections.abc import Sequence

from sympy import Add, Expr, Float, S, Symbol, linsolve

from lastfall.generator.mechanics.monomials import (
    is_monomial,
    minus,
    multiplied_out,
    negative,
    over,
    substituted,
)
from lastfall.grader.errors import LastfallError

__all__ = ["multiplied_out", "solve_linear"]


def solve_linear(zeros: Sequence[Expr], unknowns: Sequence[Symbol]) -> list[Expr]:
    """The values at which the expressions vanish."""
    if solved := _in_turn(zeros, unknowns):
        return [solved[unknown] for unknown in unknowns]
    values = next(iter(linsolve(list(zeros), list(unknowns))), None)
    if values is None or values.has(*unknowns):
        raise LastfallError(
            f"the solution's equations do not determine {', '.join(u.name for u in unknowns)}"
        )
    return [multiplied_out(value) for value in values]


def _in_turn(zeros: Sequence[Expr], unknowns: Sequence[Symbol]) -> dict[Symbol, Expr] | None:
    """By substitution, for the usual equations in which no sum has to be divided by; else None."""
    if any(term.has(Add, Float) for zero in zeros for term in Add.make_args(zero) if not is_monomial(term)):
        return None
    solved: dict[Symbol, Expr] = {}
    for unknown in unknowns:
        for zero in zeros:
            rest = substituted(zero, {unknown: S.Zero})
            factor = over(minus(zero, rest), unknown)
            if factor is not S.Zero and not factor.has(Add, *unknowns):
                break
        else:
            return None
        step = {unknown: multiplied_out(over(rest, negative(factor)))}
        zeros = [multiplied_out(substituted(zero, step)) for zero in zeros]
        solved = {name: multiplied_out(substituted(value, step)) for name, value in solved.items()} | step
    return solved if all(zero is S.Zero for zero in zeros) else None
