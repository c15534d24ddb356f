"""A formula that was found in stand-in symbols, as a term of named quantities."""

from collections.abc import Mapping

from sympy import Expr, Mul

from lastfall.generator.notation.terms import Call, Term, product, term, total


def written(formula: Expr, terms: Mapping[Expr, Term]) -> Term:
    """Factors stand in the order of `terms`, brackets last, and sums begin with what is added."""
    if formula in terms:
        return terms[formula]
    if formula.is_Add:
        ordered = sorted(formula.as_ordered_terms(), key=lambda summand: bool(summand.as_coeff_Mul()[0] < 0))
        return total(written(summand, terms) for summand in ordered)
    if formula.is_Function:
        return Call(type(formula).__name__, written(formula.args[0], terms))
    if formula.is_number or formula.is_Symbol:
        return term(formula)
    ratio, rest = formula.as_coeff_Mul(rational=True)
    rank = {symbol: index for index, symbol in enumerate(terms)}
    powers = [factor.as_base_exp() for factor in Mul.make_args(rest)]
    powers.sort(key=lambda power: -1 if power[0].is_number else rank.get(power[0], len(rank)))
    above = [written(base, terms) ** int(exponent) for base, exponent in powers if exponent > 0]
    below = [written(base, terms) ** int(-exponent) for base, exponent in powers if exponent < 0]
    return product([ratio.p, *above]) / product([ratio.q, *below])
