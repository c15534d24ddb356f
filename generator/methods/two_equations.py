"""One or two linear equations, `rows · unknowns + constants = 0`, by Cramer's rule."""

from collections.abc import Sequence

from sympy import Expr

from lastfall.generator.board import THEREFORE, Board
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.notation.terms import Operand, Term, Unknown, term, total, value_of
from lastfall.grader.errors import LastfallError


def solve_system(
    board: Board, unknowns: Sequence[Unknown], rows: Sequence[Sequence[Term]], constants: Sequence[Term]
) -> None:
    """The equations by name and with bare values, and then the boxed unknowns."""
    for by_name in (True, False):
        for row, constant in zip(rows, constants, strict=True):
            *entries, rest = (each if by_name else term(each.value) for each in (*row, constant))
            products = (entry * unknown for entry, unknown in zip(entries, unknowns, strict=True))
            board.equation(total([*products, rest]), 0, bare=True)
    results = zip(unknowns, _formulas(rows, constants), strict=True)
    for index, (unknown, formula) in enumerate(results):
        board.settle(unknown, formula, boxed=True, lead="" if index else THEREFORE, bare=True)


def system_solution(rows: Sequence[Sequence[Operand]], constants: Sequence[Operand]) -> list[Expr]:
    """Without writing anything."""
    entries = [[term(value_of(entry)) for entry in row] for row in rows]
    return [multiplied_out(formula.value) for formula in _formulas(entries, [*map(term, constants)])]


def _formulas(rows: Sequence[Sequence[Term]], constants: Sequence[Term]) -> list[Term]:
    if len(rows) == 1:
        return [-constants[0] / rows[0][0]]
    if len(rows) != 2:
        raise LastfallError(f"a solution by hand takes one or two equations at once, not {len(rows)}")
    ((a, b), (c, d)), (e, f) = rows, constants
    determinant = a * d - (b**2 if b is c else b * c)
    return [(b * f - d * e) / determinant, (c * e - a * f) / determinant]
