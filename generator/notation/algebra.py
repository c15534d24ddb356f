"""The little algebra that hand methods need, without the cost of SymPy's general routines."""

from collections.abc import Sequence

from sympy import Add, Expr, Mul, Symbol, linsolve

from lastfall.grader.errors import LastfallError


def multiplied_out(value: Expr) -> Expr:
    """Products and whole powers of sums, expanded. Roots, denominators and arguments stay as they are."""
    if value.is_Add:
        return Add(*map(multiplied_out, value.args))
    sums, others = [], []
    for factor in Mul.make_args(value):
        base, exponent = factor.as_base_exp()
        if base.is_Add and exponent.is_Integer and exponent > 0:
            sums += [Add.make_args(multiplied_out(base))] * int(exponent)
        else:
            others.append(factor)
    if not sums:
        return value
    product = Mul(*others)
    for summands in sums:
        product = Add(*(done * summand for done in Add.make_args(product) for summand in summands))
    return product


def solve_linear(zeros: Sequence[Expr], unknowns: Sequence[Symbol]) -> list[Expr]:
    """The values at which the expressions vanish."""
    values = next(iter(linsolve(list(zeros), list(unknowns))), None)
    if values is None or values.has(*unknowns):
        raise LastfallError(
            f"the solution's equations do not determine {', '.join(u.name for u in unknowns)}"
        )
    return [multiplied_out(value) for value in values]
