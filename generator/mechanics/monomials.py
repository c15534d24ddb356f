"""Sums, products and powers that equal SymPy's own, many times faster where the terms are monomials.

Nearly every value in an exercise is a sum of terms like 3/8*q*l**4. SymPy's constructors ask each number in
them whether it is zero, finite and so on, and that is most of their cost. Anything else is left to them.
"""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache, reduce
from operator import is_not
from typing import Any

from sympy import Abs, Add, Expr, Float, Integer, Mul, Pow, S, Symbol

from lastfall.generator.mechanics.canonical import (
    CACHED,
    NO_POWERS,
    Monomial,
    Powers,
    Ratio,
    collected,
    decimal_monomial,
    monomial,
    multiplied,
    power,
    powers_of,
    summed,
    terms_in,
    to_the,
    with_number,
)


def ratio(number: Any) -> Expr:
    """`Rational(number)` of an integer, a `Fraction` or an element of `QQ`."""
    return monomial(int(number.numerator), int(number.denominator), NO_POWERS).value


def decimal(number: float) -> Expr:
    """`Float(number)`, but zero is exact."""
    return decimal_monomial(number, NO_POWERS).value


def plus(*summands: Expr) -> Expr:
    """`Add(*summands)`."""
    if len(summands) == 1 and isinstance(summands[0], Expr):
        return summands[0]
    ratios = []
    for summand in summands:
        if not (terms := terms_in(summand)):
            return Add(*summands)
        for term in terms:
            if not term.q:
                return _plus_with_decimals(summands)
            ratios.append((term.p, term.q, term.powers))
    return collected(ratios)


def _plus_with_decimals(summands: Sequence[Expr]) -> Expr:
    if not all(map(terms_in, summands)):
        return Add(*summands)
    sums: dict[Powers, Fraction | float] = {}
    # Rounding depends on the order, and SymPy takes the sums last.
    for terms in sorted(map(terms_in, summands), key=lambda terms: len(terms) > 1):
        for term in terms:
            number, before = term.decimal or Fraction(term.p, term.q), sums.get(term.powers)
            sums[term.powers] = before + number if before else number
    return summed(
        [
            decimal_monomial(n, powers)
            if isinstance(n, float)
            else monomial(n.numerator, n.denominator, powers)
            for powers, n in sums.items()
            if n
        ]
    )


def times(*factors: Expr) -> Expr:
    """`Mul(*factors)`."""
    p, q, powers = 1, 1, NO_POWERS
    for factor in factors:
        terms = terms_in(factor)
        if len(terms) == 1:
            term = terms[0]
            p, q, own = p * term.p, q * term.q, term.powers
        elif terms:
            own = power(factor, 1)
        else:
            return Mul(*factors)
        if own:
            if (both := multiplied(powers, own) if powers else own) is None:
                return Mul(*factors)
            powers = both
    term = monomial(p, q, powers) if q else decimal_monomial(_decimal_product(factors), powers)
    return _distributed(term) if powers.is_bracket else term.value


def _decimal_product(factors: Sequence[Expr]) -> float:
    # Rounding depends on the order. SymPy takes the bare numbers first, and is exact up to the first decimal.
    terms = [terms[0] for terms in map(terms_in, factors) if len(terms) == 1]
    p, q, product = 1, 1, None
    for term in sorted(terms, key=lambda term: bool(term.powers)):
        if product is not None:
            product *= term.decimal or term.p / term.q
        elif term.q:
            p, q = p * term.p, q * term.q
        else:
            product = p / q * term.decimal
    return product or 0.0


def _distributed(term: Monomial) -> Expr:
    """SymPy multiplies a number into a sum."""
    return scaled(term.powers.factors[0], term.number) if term.powers.is_bracket else term.value


def scaled(polynomial: Expr, factor: Expr) -> Expr:
    """Each summand times `factor`."""
    if len(terms_in(factor)) == 1 and (product := _term_by_term(polynomial, factor)) is not None:
        return product
    return plus(*(times(summand, factor) for summand in Add.make_args(polynomial)))


def crossed(first: Expr, second: Expr) -> Expr:
    """Each summand of the one times each summand of the other."""
    if (product := _term_by_term(first, second)) is not None:
        return product
    return plus(*(times(a, b) for a in Add.make_args(first) for b in Add.make_args(second)))


def _term_by_term(first: Expr, second: Expr) -> Expr | None:
    ratios, others = [], terms_in(second)
    for a in terms_in(first):
        for b in others:
            powers = multiplied(a.powers, b.powers)
            if powers is None or powers.is_bracket or not (a.q and b.q):
                return None
            ratios.append((a.p * b.p, a.q * b.q, powers))
    return collected(ratios) if ratios else None


def raised(base: Expr, exponent: Expr | int) -> Expr:
    """`base**exponent`."""
    terms = terms_in(base) if isinstance(exponent, (int, Integer)) else ()
    if len(terms) > 1:
        return _distributed(monomial(1, 1, power(base, int(exponent))))
    if not terms or terms[0].number is S.Zero or terms[0].powers.has_root:
        return base**exponent
    term, n = terms[0], int(exponent)
    powers = to_the(term.powers, n)
    if not term.q:
        return _distributed(with_number(term.number**n, powers))
    p, q = (term.p**n, term.q**n) if n > 0 else (term.q**-n, term.p**-n)
    return _distributed(monomial(p, q, powers))


def minus(first: Expr, second: Expr) -> Expr:
    ours, theirs = terms_in(first), terms_in(second)
    ratios = [(t.p, t.q, t.powers) for t in ours if t.q] + [(-t.p, t.q, t.powers) for t in theirs if t.q]
    is_exact = ours and theirs and len(ratios) == len(ours) + len(theirs)
    return collected(ratios) if is_exact else plus(first, negative(second))


def negative(value: Expr) -> Expr:
    terms = terms_in(value)
    if len(terms) == 1 and terms[0].q:
        return monomial(-terms[0].p, terms[0].q, terms[0].powers).value
    return scaled(value, S.NegativeOne) if terms else -value


def over(numerator: Expr, denominator: Expr) -> Expr:
    if isinstance(numerator, Float) or isinstance(denominator, Float) or not terms_in(denominator):
        return numerator / denominator
    return times(numerator, raised(denominator, -1))


def substituted(value: Expr, symbols: Mapping[Expr, Expr]) -> Expr:
    """`value.xreplace(symbols)`, where every key is a symbol."""
    present = free_symbols(value) & frozenset(symbols)
    if not present:
        return value
    replacements = frozenset((symbol, symbols[symbol]) for symbol in present)
    ratios, terms = [], terms_in(value)
    for term in terms:
        factor = _put_in(term.powers, replacements) if term.q else None
        if factor is None:
            return replaced(value, symbols)
        p, q, powers = factor
        ratios.append((term.p * p, term.q * q, powers))
    return collected(ratios) if terms else replaced(value, symbols)


@lru_cache(maxsize=CACHED)
def _put_in(powers: Powers, replacements: frozenset[tuple[Symbol, Expr]]) -> "Ratio | None":
    """None unless the result is one exact monomial again."""
    values = dict(replacements)
    if not (powers.is_plain and all(each and is_monomial(each) for each in values.values())):
        terms = terms_in(replaced(powers.value, values))
        return (terms[0].p, terms[0].q, terms[0].powers) if len(terms) == 1 and terms[0].q else None
    p, q, exponents = 1, 1, dict[Expr, int]()
    for base, n in powers:
        (term,) = terms_in(values.get(base, base))
        p, q = (p * term.p**n, q * term.q**n) if n > 0 else (p * term.q**-n, q * term.p**-n)
        for inner, m in term.powers:
            exponents[inner] = exponents.get(inner, 0) + m * n
    return p, q, powers_of(exponents)


_BUILDERS: dict[type, Callable[..., Expr]] = {Add: plus, Mul: times, Pow: raised}


def replaced(value: Expr, parts: Mapping[Expr, Expr]) -> Expr:
    """`value.xreplace(parts)`, where every key is a symbol or a call such as cos(x)."""
    if value.is_Atom:
        return parts.get(value, value) if value.is_Symbol else value
    if value.is_Function and value in parts:
        return parts[value]
    if not (build := value.func if value.is_Function else _BUILDERS.get(type(value))):
        return value.xreplace(parts)
    before = value.args
    after = [replaced(argument, parts) for argument in before]
    return build(*after) if any(map(is_not, after, before)) else value


def linear_parts(value: Expr, unknown: Symbol) -> tuple[Expr, Expr]:
    """`factor` and `rest` of `factor*unknown + rest`, which must be multiplied out."""
    if terms := terms_in(value):
        own = summed([term for term in terms if unknown in term.powers.symbols])
        rest = summed([term for term in terms if unknown not in term.powers.symbols])
    else:
        rest, own = value.as_independent(unknown, as_Add=True)
    return scaled(own, raised(unknown, -1)), rest


def numbers_and_products(value: Expr) -> list[tuple[Expr, Expr]]:
    """`as_coeff_Mul()` of each summand."""
    pairs = [(term.number, term.powers.value) for term in terms_in(value)]
    return pairs or [summand.as_coeff_Mul() for summand in Add.make_args(value)]


def number_and_rest(value: Expr) -> tuple[Expr, Expr]:
    """3*pi/4 and a*l of 3*pi*a*l/4."""
    terms = terms_in(value)
    number, product = (terms[0].number, terms[0].powers.value) if len(terms) == 1 else value.as_coeff_Mul()
    numbers, rest = numbers_apart(product)
    return times(number, *numbers) if numbers else number, rest


@lru_cache(maxsize=CACHED)
def numbers_apart(product: Expr) -> tuple[tuple[Expr, ...], Expr]:
    """The factors that are numbers, such as pi, and the product of the others."""
    factors = [factor for factor in Mul.make_args(product) if factor is not S.One]
    numbers = tuple(factor for factor in factors if factor.is_number)
    return numbers, Mul._from_args([each for each in factors if not each.is_number]) if numbers else product


def leads_with_minus(value: Expr) -> bool:
    """Whether it is a negative number, or a product with one."""
    terms = terms_in(value)
    if not terms:
        return bool(value.as_coeff_Mul()[0].is_negative)
    return len(terms) == 1 and (terms[0].p or terms[0].decimal) < 0


def free_symbols(value: Expr) -> frozenset[Symbol]:
    """`value.free_symbols`."""
    terms = terms_in(value)
    if len(terms) == 1:
        return terms[0].powers.symbols
    return frozenset().union(*[term.powers.symbols for term in terms] or [value.free_symbols])


def is_monomial(value: Expr) -> bool:
    """Whether it is a rational times whole powers of symbols and pi."""
    terms = terms_in(value)
    return len(terms) == 1 and terms[0].q != 0 and terms[0].powers.is_plain


def is_positive(value: Expr) -> bool:
    """`value.is_positive`, with False for unknown."""
    if is_monomial(value) and all(symbol.is_positive for symbol in free_symbols(value)):
        return terms_in(value)[0].p > 0
    return bool(value.is_positive)


def magnitude(value: Expr) -> Expr:
    """`Abs(value)`."""
    unsigned = negative(value) if leads_with_minus(value) else value
    return unsigned if is_monomial(value) and is_positive(unsigned) else Abs(value)


def is_flat(value: Expr) -> bool:
    """Whether it is exact and has no bracket and no function. Such a sum can be written in only one way."""
    terms = terms_in(value)
    for term in terms:
        if not (term.q and term.powers.is_flat):
            return False
    return bool(terms)


def multiplied_out(value: Expr) -> Expr:
    """Products and whole powers of sums, expanded. Roots, denominators and arguments stay as they are."""
    terms = terms_in(value)
    if terms and all(term.powers.is_multiplied_out for term in terms):
        return value
    if value.is_Add:
        return plus(*map(multiplied_out, value.args))
    sums, others = [], []
    for factor in Mul.make_args(value):
        base, exponent = factor.as_base_exp()
        if base.is_Add and exponent.is_Integer and exponent.p > 0:
            sums += [multiplied_out(base)] * exponent.p
        else:
            others.append(factor)
    return reduce(crossed, sums, times(*others)) if sums else value
