"""Polynomials in x as terms: factored as in the handbooks, or with a place put in."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import lru_cache
from math import gcd, lcm

from sympy import Add, Expr, Mul, Rational, S, Symbol

from lastfall.generator.mechanics.canonical import Powers, Ratio, collected, powers_of, terms_in
from lastfall.generator.mechanics.monomials import (
    is_flat,
    minus,
    multiplied_out,
    numbers_and_products,
    over,
    plus,
    raised,
    scaled,
    substituted,
    times,
)
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.notation.terms import Operand, Term, Value, product, term, total


@lru_cache(maxsize=1024, typed=True)
def coefficients(polynomial: Expr, variable: Symbol = X) -> Mapping[int, Expr]:
    """By power, highest first. The polynomial must be expanded."""
    if is_flat(polynomial):
        ratios: dict[int, list[Ratio]] = defaultdict(list)
        for each in terms_in(polynomial):
            degree, others = _without(each.powers, variable)
            ratios[degree].append((each.p, each.q, others))
        return {degree: collected(ratios[degree]) for degree in sorted(ratios, reverse=True)}
    found: dict[int, list[Expr]] = defaultdict(list)
    for number, powers in numbers_and_products(polynomial):
        rest, power = _split(powers, variable)
        is_bracket = rest.is_Add and number is not S.One  # the number stays in front of it
        found[power].append(Mul(number, rest, evaluate=False) if is_bracket else times(number, rest))
    return {power: plus(*found[power]) for power in sorted(found, reverse=True)}


@lru_cache(maxsize=4096)
def _without(powers: Powers, variable: Symbol) -> tuple[int, Powers]:
    """The degree, and the other powers."""
    exponents = dict(powers)
    return exponents.pop(variable, 0), powers_of(exponents)


@lru_cache(maxsize=4096)
def _split(summand: Expr, variable: Symbol) -> tuple[Expr, int]:
    factors = Mul.make_args(summand)
    for index, factor in enumerate(factors):
        base, power = factor.as_base_exp()
        if base.is_Symbol and base == variable:
            return Mul._from_args(factors[:index] + factors[index + 1 :]), int(power)
    return summand, 0


def integral(polynomial: Expr, variable: Symbol = X) -> Expr:
    """The antiderivative without a constant."""
    if is_flat(polynomial):
        shifted = _shifted(polynomial, variable, 1)
        return collected([(p, q * (n + 1), powers) for p, q, n, powers in shifted])
    powers = coefficients(polynomial, variable).items()
    return plus(*(scaled(c, over(raised(variable, n + 1), n + 1)) for n, c in powers))


@lru_cache(maxsize=1024, typed=True)
def derivative(polynomial: Expr, variable: Symbol = X) -> Expr:
    if is_flat(polynomial):
        return collected([(p * n, q, powers) for p, q, n, powers in _shifted(polynomial, variable, -1)])
    powers = coefficients(polynomial, variable).items()
    return plus(*(scaled(c, times(n, raised(variable, n - 1))) for n, c in powers if n))


def _shifted(polynomial: Expr, variable: Symbol, step: int) -> Iterator[tuple[int, int, int, Powers]]:
    """Of each term: numerator, denominator, degree, and the powers with the degree changed by `step`."""
    for each in terms_in(polynomial):
        yield each.p, each.q, *_shifted_powers(each.powers, variable, step)


@lru_cache(maxsize=4096)
def _shifted_powers(powers: Powers, variable: Symbol, step: int) -> tuple[int, Powers]:
    exponents = dict(powers)
    degree = exponents.get(variable, 0)
    return degree, powers_of(exponents | {variable: degree + step})


def chord(curve: Expr, start: Expr, end: Expr) -> Expr:
    """The straight line in x through the curve's ends."""
    first, last = (multiplied_out(substituted(curve, {X: x})) for x in (start, end))
    return multiplied_out(plus(first, times(over(minus(last, first), minus(end, start)), minus(X, start))))


def put_in(polynomial: Expr, place: Operand, variable: Symbol = X) -> Term:
    """The polynomial with `place` written where the variable stood."""
    return total(product([c, term(place) ** n]) for n, c in coefficients(polynomial, variable).items())


def handbook_form(polynomial: Expr, length: Expr) -> Term:
    """`q l⁴/(48 EI) [3 (x/l)² − 5 (x/l)³ + 2 (x/l)⁴]`, with one bracket for each load."""
    by_load: dict[Expr, dict[int, Rational]] = defaultdict(dict)
    for power, coefficient in coefficients(polynomial).items():
        for summand in Add.make_args(coefficient):
            ratio, load = times(summand, raised(length, power)).as_coeff_Mul(rational=True)
            by_load[load][power] = ratio
    ratio_to_length = Value(X) / Value(length)
    groups = []
    for load, ratios in by_load.items():
        powers = sorted(ratios)
        if len(powers) == 1:
            groups.append(term(times(ratios[powers[0]], load, raised(over(X, length), powers[0]))))
            continue
        top, bottom = (
            gcd(*(ratio.p for ratio in ratios.values())),
            lcm(*(ratio.q for ratio in ratios.values())),
        )
        common = over(-top if ratios[powers[0]].p < 0 else top, bottom)
        bracket = total(product([over(ratios[power], common), ratio_to_length**power]) for power in powers)
        groups.append(product([times(common, load), bracket]))
    return total(groups)
