"""SymPy's ways of taking factors out of a fraction, many times faster for the formulas of hand methods.

Those are built from rationals and symbols by sums, products and whole powers. Anything else is left to SymPy.
"""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import lru_cache, reduce
from math import gcd, lcm, prod
from typing import NamedTuple

from sympy import ZZ, Expr, Mul, Poly, S, cos, expand, factor, factor_terms, sin, together
from sympy.polys.rings import PolyElement, PolyRing

from lastfall.generator.mechanics.monomials import (
    crossed,
    free_symbols,
    is_monomial,
    leads_with_minus,
    negative,
    plus,
    raised,
    ratio,
    times,
)

_CACHED = 2048


class _UnusualError(Exception):
    """A formula that only SymPy knows how to treat."""


class _Product(NamedTuple):
    number: Fraction
    powers: tuple[tuple[Expr, int], ...] = ()

    def raised(self, exponent: int) -> "_Product":
        if exponent < 0 and not self.number:  # a sum that cancelled
            raise _UnusualError
        return _Product(self.number**exponent, tuple((base, n * exponent) for base, n in self.powers))

    def expression(self) -> Expr:
        return times(ratio(self.number), *(raised(base, n) for base, n in self.powers))

    def with_number_in_front(self) -> Expr:
        """SymPy would multiply the number into a single bracket."""
        if len(self.powers) == 1 and self.number != 1:
            base, exponent = self.powers[0]
            if base.is_Add and exponent == 1:
                return Mul(ratio(self.number), base, evaluate=False)
        return self.expression()


@lru_cache(maxsize=_CACHED)
def gathered(value: Expr) -> Expr:
    """`factor_terms(value)`. It knows sines and cosines too."""
    try:
        product = _taken_apart(value, _gathered_sum)
    except _UnusualError:
        return factor_terms(value)
    is_bracket = len(product.powers) == 1 and product.powers[0][0].is_Add
    return (
        factor_terms(value)
        if is_bracket and product.number.denominator > 1
        else product.with_number_in_front()
    )


@lru_cache(maxsize=_CACHED)
def factored(value: Expr, divisor: Expr = S.One) -> Expr:
    """`factor(value / divisor)`."""
    try:
        product = _joined(
            [_taken_apart(value, _factored_sum), _taken_apart(divisor, _factored_sum).raised(-1)]
        )
    except _UnusualError:
        return factor(value / divisor)
    return product.expression() if product.number == -1 else product.with_number_in_front()


def as_fraction(value: Expr) -> tuple[Expr, Expr]:
    """Numerator and denominator of `together(value)`, multiplied out."""
    try:
        number, powers = _taken_apart(value, _on_one_denominator)
    except _UnusualError:
        above, below = together(value).as_numer_denom()
        return expand(above), expand(below)
    return (
        _multiplied_out(number.numerator, ((base, n) for base, n in powers if n > 0)),
        _multiplied_out(number.denominator, ((base, -n) for base, n in powers if n < 0)),
    )


def above_and_below(product: Expr) -> tuple[Expr, Expr]:
    """`fraction(product)`: the factors on either side of the line."""
    above, below = [], []
    for part in Mul.make_args(product):
        if part.is_Rational:
            above.append(ratio(part.p))
            below.append(ratio(part.q))
        elif part.is_Pow and part.exp.is_negative:
            below.append(raised(part.base, -part.exp))
        else:
            above.append(part)
    return times(*above), times(*below)


def is_mostly_negative(value: Expr) -> bool:
    """`value.could_extract_minus_sign()`."""
    if not value.is_Add:
        return bool(value.could_extract_minus_sign())
    lead = 2 * sum(map(is_mostly_negative, value.args)) - len(value.args)
    return lead > 0 if lead else bool(value.sort_key() < negative(value).sort_key())


def operations_in(value: Expr) -> int:
    """`count_ops(value)`."""
    if value.is_Atom:
        return int(value.p < 0) + int(value.q != 1) if value.is_Rational else 0
    if value.is_Add:  # a summand's minus stands in place of the plus
        signs = sum(map(leads_with_minus, value.args))
        return len(value.args) - 1 + sum(map(operations_in, value.args)) - min(signs, len(value.args) - 1)
    if not value.is_Mul:
        is_reciprocal = value.is_Pow and value.exp is S.NegativeOne
        return 1 + sum(map(operations_in, value.args[:1] if is_reciprocal else value.args))
    if leads_with_minus(value):
        unsigned = negative(value)  # SymPy has a count of its own for an unevaluated -(a + b)
        return int(value.count_ops()) if unsigned.is_Add else 1 + operations_in(unsigned)
    above, below = above_and_below(value)
    if below is S.One:
        return len(value.args) - 1 + sum(map(operations_in, value.args))
    return 1 + operations_in(above) + operations_in(below)


def _taken_apart(value: Expr, take_sum: Callable[[Expr], _Product]) -> _Product:
    if value.is_Rational:
        return _Product(Fraction(value.p, value.q))
    if value.is_Add:
        return take_sum(value)
    if value.is_Mul:
        return _joined([_taken_apart(part, take_sum) for part in value.args])
    if value.is_Pow and value.exp.is_Integer:
        return _taken_apart(value.base, take_sum).raised(value.exp.p)
    is_wave = take_sum is _gathered_sum and isinstance(value, sin | cos) and is_monomial(value.args[0])
    if value.is_Symbol or is_wave:
        return _alone(value)
    raise _UnusualError


def _alone(value: Expr) -> _Product:
    return _Product(Fraction(value.p, value.q)) if value.is_Rational else _Product(Fraction(1), ((value, 1),))


def _joined(products: Sequence[_Product]) -> _Product:
    exponents: dict[Expr, int] = {}
    for product in products:
        for base, n in product.powers:
            exponents[base] = exponents.get(base, 0) + n
    number = prod((each.number for each in products if each.number != 1), start=Fraction(1))
    return _Product(number, tuple((base, n) for base, n in exponents.items() if n and number))


def _content(terms: Sequence[_Product]) -> Fraction:
    numbers = [term.number for term in terms]
    return Fraction(gcd(*(each.numerator for each in numbers)), lcm(*(each.denominator for each in numbers)))


def _exponents(terms: Sequence[_Product]) -> dict[Expr, list[int]]:
    """Of each base, term by term."""
    rows = [dict(term.powers) for term in terms]
    return {base: [row.get(base, 0) for row in rows] for term in terms for base, _ in term.powers}


def _divided(terms: Sequence[_Product], common: _Product) -> list[_Product]:
    inverse = common.raised(-1)
    return [_joined([term, inverse]) for term in terms]


@lru_cache(maxsize=_CACHED)
def _gathered_sum(value: Expr) -> _Product:
    terms = [_taken_apart(term, _gathered_sum) for term in value.args]
    exponents, number = _exponents(terms), _content(terms)
    shared = tuple((base, min(row, key=abs)) for base, row in exponents.items() if min(row) * max(row) > 0)
    # SymPy moves fractions between brackets that meet.
    if any(base.is_Add and _has_fractions(base) for base in exponents):
        raise _UnusualError
    if number.denominator > 1 and any(base.is_Add and n > 0 for base, n in shared):
        raise _UnusualError
    if any(term.number.denominator == 1 for term in terms):  # x + y/2 is left as it is
        number = Fraction(number.numerator)
    common = _Product(-number if all(term.number < 0 for term in terms) else number, shared)
    return _joined([common, _alone(plus(*(term.expression() for term in _divided(terms, common))))])


def _has_fractions(bracket: Expr) -> bool:
    return any(term.as_coeff_Mul()[0].q > 1 for term in bracket.args)


def _over_one_denominator(terms: Sequence[_Product]) -> tuple[_Product, Expr]:
    """What the terms have in common, with the least common denominator; and the polynomial that is left."""
    shared = ((base, min(row)) for base, row in _exponents(terms).items() if min(row))
    common = _Product(_content(terms), tuple(shared))
    return common, plus(*(_multiplied_out(int(number), powers) for number, powers in _divided(terms, common)))


@lru_cache(maxsize=_CACHED)
def _on_one_denominator(value: Expr) -> _Product:
    common, rest = _over_one_denominator([_taken_apart(term, _on_one_denominator) for term in value.args])
    return _joined([common, *map(_alone, rest.primitive())])


def _multiplied_out(number: int, powers: Iterable[tuple[Expr, int]]) -> Expr:
    return reduce(crossed, (base for base, n in powers for _ in range(n)), S(number))


@lru_cache(maxsize=_CACHED)
def _factored_sum(value: Expr) -> _Product:
    common, rest = _over_one_denominator([_taken_apart(term, _factored_sum) for term in value.args])
    if rest != value:
        return _joined([common, _taken_apart(rest, _factored_sum)])
    ring = _ring(free_symbols(value))
    terms = (_taken_apart(term, _factored_sum) for term in value.args)
    polynomial = ring(
        {tuple(dict(powers).get(each, 0) for each in ring.symbols): int(number) for number, powers in terms}
    )
    sign = Fraction(1 if polynomial.LC > 0 else -1)
    return _joined([_Product(sign), *(_alone(_expression(each)) for each in _irreducibles(polynomial))])


@lru_cache(maxsize=_CACHED)
def _ring(symbols: frozenset[Expr]) -> PolyRing:
    """With the variables in the order by which `factor` chooses signs."""
    return PolyRing(Poly(plus(*symbols), expand=False).gens, ZZ)


def _irreducibles(polynomial: PolyElement) -> list[PolyElement]:
    """The factors that are sums, with positive leading coefficients."""
    if len(polynomial) < 2:
        return []
    linear = [n for n, degree in enumerate(polynomial.degrees()) if degree == 1]
    if not linear:
        return [each for each, n in polynomial.factor_list()[1] for _ in range(n) if len(each) > 1]
    # Every factor of a*x + b but one divides both a and b.
    shortest = min((polynomial.coeff_wrt(n, power) for n in linear for power in (0, 1)), key=len)
    found = []
    for divisor in _irreducibles(_primitive(shortest)):
        quotient, remainder = polynomial.div(divisor)
        if not remainder:
            found.append(divisor)
            polynomial = quotient
    return [*found, polynomial if polynomial.LC > 0 else -polynomial]


def _primitive(polynomial: PolyElement) -> PolyElement:
    """Without the monomial that divides all terms."""
    common = tuple(map(min, zip(*polynomial, strict=True)))
    return polynomial.quo_term((common, polynomial.content()))


def _expression(polynomial: PolyElement) -> Expr:
    symbols = polynomial.ring.symbols
    return plus(
        *(
            times(S(number), *(raised(base, n) for base, n in zip(symbols, exponents, strict=True) if n))
            for exponents, number in polynomial.items()
        )
    )
