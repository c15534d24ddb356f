"""A formula that was found in stand-in symbols, as a term of named quantities."""

from collections.abc import Mapping
from functools import lru_cache

from sympy import Expr, Mul, Rational

from lastfall.generator.mechanics.monomials import free_symbols, leads_with_minus
from lastfall.generator.notation.terms import Call, Term, product, term, total


def written(formula: Expr, terms: Mapping[Expr, Term]) -> Term:
    """Factors stand in the order of `terms`, brackets last, and sums begin with what is added."""
    if formula in terms:
        return terms[formula]
    if formula.is_Add:
        return total(written(summand, terms) for summand in _ordered(formula))
    if formula.is_Function:
        return Call(type(formula).__name__, written(formula.args[0], terms))
    if formula.is_Symbol or not free_symbols(formula):
        return term(formula)
    ratio, powers = _factors(formula)
    rank = {symbol: index for index, symbol in enumerate(terms)}
    ordered = sorted(
        powers, key=lambda power: rank.get(power[0], len(rank)) if free_symbols(power[0]) else -1
    )
    above = [written(base, terms) ** exponent for base, exponent in ordered if exponent > 0]
    below = [written(base, terms) ** -exponent for base, exponent in ordered if exponent < 0]
    return product([ratio.p, *above]) / product([ratio.q, *below])


@lru_cache(maxsize=1024)
def _ordered(formula: Expr) -> tuple[Expr, ...]:
    return tuple(sorted(formula.as_ordered_terms(), key=leads_with_minus))


@lru_cache(maxsize=1024)
def _factors(formula: Expr) -> tuple[Rational, tuple[tuple[Expr, int], ...]]:
    ratio, rest = formula.as_coeff_Mul(rational=True)
    powers = (factor.as_base_exp() for factor in Mul.make_args(rest))
    return ratio, tuple((base, int(exponent)) for base, exponent in powers)
