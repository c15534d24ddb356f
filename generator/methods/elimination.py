"""Linear equations solved as by hand: one unknown at a time, naming the equation that gives it."""

from collections.abc import Sequence

from sympy import Expr

from lastfall.generator.board import THEREFORE, Board, Equation
from lastfall.generator.mechanics.monomials import free_symbols, linear_parts
from lastfall.generator.notation.algebra import solved_for, with_value
from lastfall.generator.notation.terms import Term, Unknown, product, total
from lastfall.grader.errors import LastfallError


def eliminate(
    board: Board, unknowns: Sequence[Unknown], equations: Sequence[Equation], *, boxed: bool = False
) -> None:
    """Of two equations with as many unknowns, the earlier is used first, for its last unknown."""
    as_written = {eq: board.residual(eq) for eq in equations}
    open_equations = dict(as_written)
    waiting: dict[Unknown, Expr] = {}

    def left_in(zero: Expr) -> list[Unknown]:
        symbols = free_symbols(zero)
        return [unknown for unknown in unknowns if unknown.symbol in symbols]

    while open_equations:
        equation = min(open_equations, key=lambda eq: len(left_in(open_equations[eq])))
        zero = open_equations.pop(equation)
        if not left_in(zero):
            raise LastfallError(f"equation {equation.reference} of the solution determines no unknown")
        *others, unknown = left_in(zero)
        value = solved_for(zero, unknown.symbol)
        lead = rf"{equation.reference}\;{THEREFORE}" if equation.number else THEREFORE
        known = [each for each in left_in(as_written[equation]) if each is not unknown]
        if any(each in waiting for each in known):
            board.equation(_written(zero, left_in(zero)), 0, lead=lead, bare=True)
            lead, known = THEREFORE, []
        if others:
            waiting[unknown] = value
            board.equation(unknown, _written(value, others), lead=lead, bare=True)
        else:
            formula = _written(solved_for(as_written[equation], unknown.symbol), known) if known else value
            board.settle(unknown, formula, lead=lead, boxed=boxed, bare=True)
        open_equations = {eq: with_value(rest, unknown.symbol, value) for eq, rest in open_equations.items()}
    for unknown, value in reversed(waiting.items()):
        board.settle(unknown, _written(value, left_in(value)), boxed=boxed, bare=True)


def _written(value: Expr, unknowns: Sequence[Unknown]) -> Term:
    multiples = []
    for unknown in unknowns:
        factor, value = linear_parts(value, unknown.symbol)
        multiples.append(product([factor, unknown]))
    return total([*multiples, value])
