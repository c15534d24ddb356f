"""The little algebra that hand methods need, without the cost of SymPy's general routines."""

from collections.abc import Sequence

from sympy import Add, Expr, Float, S, Symbol, linsolve

from lastfall.generator.mechanics.monomials import (
    crossed,
    free_symbols,
    is_flat,
    linear_parts,
    multiplied_out,
    negative,
    over,
    plus,
    substituted,
)
from lastfall.grader.errors import LastfallError


def solved_for(zero: Expr, unknown: Symbol) -> Expr:
    factor, rest = linear_parts(zero, unknown)
    return multiplied_out(over(negative(rest), factor))


def with_value(linear: Expr, unknown: Symbol, value: Expr) -> Expr:
    """The unknown replaced. Both expressions are multiplied out, and so is the result."""
    if unknown not in free_symbols(linear):
        return linear
    factor, rest = linear_parts(linear, unknown)
    if unknown in free_symbols(factor):
        return multiplied_out(substituted(linear, {unknown: value}))
    return plus(rest, crossed(factor, value))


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
    if any(term.has(Add, Float) for zero in zeros if not is_flat(zero) for term in Add.make_args(zero)):
        return None
    solved: dict[Symbol, Expr] = {}
    for unknown in unknowns:
        zero = next((zero for zero in zeros if _isolates(zero, unknown, unknowns)), None)
        if zero is None:
            return None
        value = solved_for(zero, unknown)
        zeros = [with_value(zero, unknown, value) for zero in zeros]
        solved = {name: with_value(each, unknown, value) for name, each in solved.items()} | {unknown: value}
    return solved if all(zero is S.Zero for zero in zeros) else None


def _isolates(zero: Expr, unknown: Symbol, unknowns: Sequence[Symbol]) -> bool:
    if unknown not in free_symbols(zero):
        return False
    factor, _ = linear_parts(zero, unknown)
    return not factor.is_Add and free_symbols(factor).isdisjoint(unknowns)
