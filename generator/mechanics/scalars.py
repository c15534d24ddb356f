"""The cheapest arithmetic that holds a problem's values, and the way back to SymPy.

Solvers compute with `+ - * /` on what `Scalars.of` gives them, whichever kind it is.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

import mpmath
from sympy import (
    QQ,
    Add,
    Expr,
    Float,
    Function,
    Matrix,
    Mul,
    Pow,
    Rational,
    S,
    factor_terms,
    pi,
    sfield,
    sqrt,
    trigsimp,
)

from lastfall.generator.mechanics.exact import expanded, monomials, symbols_in
from lastfall.generator.mechanics.monomials import (
    is_flat,
    multiplied_out,
    number_and_rest,
    over,
    plus,
    raised,
    ratio,
    times,
)
from lastfall.generator.mechanics.surds import from_terms, independent_roots, terms_of

Scalar = Any

SHOWN_DIGITS = 15
WORKING_DIGITS = 60
NOISE = 1e-35
# Beyond these, a closed form fills lines and tells the reader nothing.
MOST_ROOTS = 2
LARGEST_DENOMINATOR = 10**20

_precise = mpmath.mp.clone()
_precise.dps = WORKING_DIGITS


class Scalars(ABC):
    exact = True
    one: Scalar

    @abstractmethod
    def of(self, value: Expr) -> Scalar:
        """A rational, or one of the values that `scalars_for` was given."""

    @abstractmethod
    def expression(self, value: Scalar, unit: Expr) -> Expr:
        """`value` times `unit`, in SymPy."""

    def vanishes(self, value: Scalar) -> bool:
        return not value

    def swells(self, values: Sequence[Scalar]) -> bool:
        """Whether dividing by such values gives closed forms too long to be of use."""
        return False

    def too_long(self, results: Iterable[Scalar]) -> bool:
        return False


class _Surds(Scalars):
    one = QQ.one

    def of(self, value: Expr) -> Scalar:
        return _as_surd(value)

    def expression(self, value: Scalar, unit: Expr) -> Expr:
        terms = terms_of(value).items()
        return plus(*(times(ratio(factor), _root_times(root, unit)) for root, factor in terms if factor))

    def swells(self, values: Sequence[Scalar]) -> bool:
        return independent_roots(values, MOST_ROOTS) > MOST_ROOTS

    def too_long(self, results: Iterable[Scalar]) -> bool:
        sums = (terms for terms in map(terms_of, results) if len(terms) > 1)
        return any(factor.denominator > LARGEST_DENOMINATOR for terms in sums for factor in terms.values())


class _Decimals(Scalars):
    exact = False
    one = _precise.one

    def of(self, value: Expr) -> Scalar:
        return _precise.mpf(value.evalf(WORKING_DIGITS))

    def expression(self, value: Scalar, unit: Expr) -> Expr:
        return S.Zero if self.vanishes(value) else Float(value, SHOWN_DIGITS) * unit.evalf(SHOWN_DIGITS)

    def vanishes(self, value: Scalar) -> bool:
        return bool(abs(value) < NOISE)


class _Formulas(Scalars):
    """Rational functions. Roots and functions count as further variables."""

    def __init__(self, values: Sequence[Expr], exact: bool) -> None:
        self.exact = exact
        prepared = [value if exact else _rounded(value) for value in values]
        dropped, self._ratios = _as_ratios(prepared)
        self._field, elements = sfield([value.xreplace(dropped) for value in prepared])
        self._elements = dict(zip(values, elements, strict=True))
        self.one = self._field.one
        variables = self._field.symbols
        self._independent = exact and all(variable.is_Symbol for variable in variables)
        symbols = sorted(set().union(*(variable.free_symbols for variable in variables)), key=str)
        point = {symbol: 1 + 1 / (pi + index) for index, symbol in enumerate(symbols)}
        self._probe = [_precise.convert(v.xreplace(point).evalf(WORKING_DIGITS)) for v in variables]

    def of(self, value: Expr) -> Scalar:
        return self.one * value.p / value.q if value.is_Rational else self._elements[value]

    def expression(self, value: Scalar, unit: Expr) -> Expr:
        if self.vanishes(value):
            return S.Zero
        top, bottom = value.numer.as_expr(), value.denom.as_expr()
        if not self.exact:
            largest = max(abs(factor) for factor in value.denom.coeffs())
            top, bottom = ((part / largest).evalf(SHOWN_DIGITS) for part in (top, bottom))
            return unit * (top / bottom).xreplace(self._ratios)
        if not self._independent:
            top, bottom = top.expand(), bottom.expand()
        if self._ratios:
            top, bottom = (part.xreplace(self._ratios).together() for part in (top, bottom))
        return unit * factor_terms(top) / factor_terms(bottom)

    def vanishes(self, value: Scalar) -> bool:
        """The variables hide relations such as (√3)² = 3, which show at a point in general position."""
        if self._independent or not value:
            return not value
        terms = [
            int(factor) * _precise.fprod(base**n for base, n in zip(self._probe, powers, strict=True))
            for powers, factor in value.numer.terms()
        ]
        return bool(abs(sum(terms)) < NOISE * sum(map(abs, terms)))

    def swells(self, values: Sequence[Scalar]) -> bool:
        roots = [i for i, variable in enumerate(self._field.symbols) if variable.is_number and variable != pi]
        return sum(any(value.numer.degree(i) > 0 for value in values) for i in roots) > MOST_ROOTS


def scalars_for(values: Iterable[Expr], exact: bool = True) -> Scalars:
    """Arithmetic for these values. Without `exact`, irrational numbers are rounded."""
    distinct = list(dict.fromkeys(values))
    if exact and all(_as_surd(value) is not None for value in distinct):
        return _Surds()
    if any(value.free_symbols for value in distinct):
        return _Formulas(distinct, exact)
    if exact and all(_as_surd(value.xreplace({pi: S.One})) is not None for value in distinct):
        return _Formulas(distinct, exact)
    return _Decimals()


def leading_unit(values: Iterable[Expr]) -> Expr:
    """The symbols of the first value that is not zero: `a` for `3*a`. Dividing by it often leaves numbers."""
    first = next((value for value in values if value != 0), S.One)
    return number_and_rest(Add.make_args(first)[0])[1]


@lru_cache(maxsize=4096)
def in_units(value: Expr, unit: Expr) -> Expr:
    return expanded(over(value, unit))


@lru_cache(maxsize=4096)
def distance(first: Expr, second: Expr) -> Expr:
    """The length of the vector with these two components."""
    square = multiplied_out(plus(raised(first, 2), raised(second, 2)))
    return _root(square if is_flat(square) else (first**2 + second**2).expand())


@lru_cache(maxsize=4096)
def _root(square: Expr) -> Expr:
    if square.has(Function):
        square = trigsimp(square)
    return sqrt(square.factor() if square.is_Add and square.free_symbols else square)


@lru_cache(maxsize=4096)
def _as_surd(value: Expr) -> Scalar | None:
    terms = {}
    for term in Add.make_args(value):
        factor, rest = term.as_coeff_Mul()
        if rest != 1 and not (rest.is_Pow and rest.exp == S.Half and rest.base.is_Integer):
            return None
        terms[int(rest**2)] = QQ.from_sympy(factor)
    return from_terms(terms)


@lru_cache(maxsize=4096)
def _root_times(root: int, unit: Expr) -> Expr:
    return sqrt(root) * unit


def _as_ratios(values: Sequence[Expr]) -> tuple[dict[Expr, Expr], dict[Expr, Expr]]:
    """Symbols to set to 1, and the ratios that the others then stand for: h for h/l.

    The cost of cancelling fractions grows steeply with the number of variables.
    """
    symbols = symbols_in(values)
    products = [product.as_powers_dict() for value in values for product in monomials(value)]
    if not symbols or not all(base.is_Symbol or base.is_number for each in products for base in each):
        return {}, {}
    exponents = Matrix([[each.get(symbol, 0) for symbol in symbols] for each in products])
    basis, kept = exponents.rref()
    if any(not n.is_Integer for n in (*exponents, *basis)) or len(kept) == len(symbols):
        return {}, {}
    ratios = {symbols[column]: Mul(*map(Pow, symbols, basis.row(row))) for row, column in enumerate(kept)}
    return {symbol: S.One for symbol in symbols if symbol not in ratios}, ratios


def _rounded(value: Expr) -> Expr:
    irrational = (part for part in value.atoms(Pow, Function) if part.is_number)
    return value.xreplace({part: Rational(str(part.evalf(WORKING_DIGITS))) for part in irrational})
