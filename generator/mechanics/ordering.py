"""The order of symbolic points under assumptions such as `a < l`, and values that satisfy them."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property, partial
from itertools import islice, pairwise
from math import prod
from random import Random

from sympy import Add, And, Dummy, Expr, Mul, Rational, S, Symbol, expand, factor
from sympy.logic.boolalg import Boolean

from lastfall.generator.mechanics.exact import Value, exact, is_zero, monomials, show, symbols_in
from lastfall.generator.mechanics.inequalities import Pick, Row, eliminate, solution
from lastfall.generator.mechanics.monomials import (
    free_symbols,
    is_monomial,
    is_positive,
    leads_with_minus,
    minus,
    numbers_apart,
    plus,
    substituted,
    times,
)
from lastfall.grader.errors import LastfallError

Sample = dict[Symbol, Rational]

_DIGITS = 60  # of an irrational coefficient, where it is compared
_ATTEMPTS = 3000
_SPREADS = (0.5, 1.5, 4.0)  # decades either way: ordinary proportions, then extreme ones


class Ordering:
    """What follows from `assume`, given that every symbol is positive. `<=` counts as `<`."""

    def __init__(self, assume: Iterable[Boolean] = ()) -> None:
        self.assume = tuple(assume)
        self._gaps = [gap for condition in self.assume for gap in _gaps(condition)]
        self._variables: dict[Expr, int] = {S.One: 0}
        self._rows = [self._row(gap) for gap in self._gaps]
        if self._rows and not self._allows():
            raise LastfallError(f"the conditions {self._listed()} contradict each other")

    def sign(self, value: Expr) -> int | None:
        """-1, 0 or 1 if that is the sign for all admissible values of the symbols, else None."""
        if is_monomial(value):
            return -1 if leads_with_minus(value) else int(value is not S.Zero)
        number, product = value.as_coeff_Mul()
        if all(part.as_base_exp()[0].is_Symbol for part in Mul.make_args(product)) or product is S.One:
            return 1 if number > 0 else -1 if number < 0 else 0
        if is_zero(value):
            return 0
        return (
            self.linear_sign(value)
            or self._product_sign(value)
            or self._sign_by_squares(value)
            or self._product_sign(value.xreplace(self._by_slack))
        )

    def compare(self, first: Expr, second: Expr) -> int:
        """The sign of `first - second`; an error if the assumptions leave it open."""
        sign = self.sign(minus(first, second))
        if sign is None:
            first, second = sorted([show(first), show(second)])
            raise LastfallError(
                f"the order of {first} and {second} is unknown; "
                f'state it in \'assume\', as "{first} < {second}" or "{second} < {first}"'
            )
        return sign

    def ranks(self, points: Iterable[Expr]) -> dict[Expr, int]:
        """Each point's place in ascending order. Equal points share one, however they are written."""
        distinct = list(dict.fromkeys(points))
        if common_unit(distinct) is not None:
            ordered = sorted(distinct, key=lambda point: _fraction(point.as_coeff_Mul()[0]))
            return {point: rank for rank, point in enumerate(ordered)}
        # If there is one order, any sample shows it, and only neighbours need a proof.
        sample = self.sample(distinct)
        ordered = sorted(distinct, key=lambda point: _fraction(substituted(point, sample)))
        ranks = {ordered[0]: 0}
        for before, after in pairwise(ordered):
            ranks[after] = ranks[before] + abs(self.compare(before, after))
        return ranks

    def require_positive(self, value: Expr, what: str) -> None:
        sign = self.sign(value)
        if sign is None:
            raise LastfallError(
                f"{what} must be positive, and the sign of {show(value)} is unknown; state it in 'assume'"
            )
        if sign <= 0:
            raise LastfallError(f"{what} must be positive, but is {show(value)}")

    def sample(self, values: Iterable[Expr]) -> Sample:
        """Moderate numbers for the symbols in `values` that satisfy the assumptions; 1 where free."""
        return next(self.samples(values))

    def samples(self, values: Iterable[Expr]) -> Iterator[Sample]:
        """`sample`, then a fixed sequence of admissible values that spreads over many decades."""
        symbols = symbols_in([*values, *self._gaps])
        found = False
        for sample in islice(self._linear_samples(symbols), _ATTEMPTS):
            if all(_fraction(substituted(gap, sample)) > 0 for gap in self._gaps):
                found = True
                yield sample
        if not found:
            raise LastfallError(f"found no values that satisfy {self._listed()}")

    def _linear_samples(self, symbols: Sequence[Symbol]) -> Iterator[Sample]:
        index = {symbol: self._variables.setdefault(symbol, len(self._variables)) for symbol in symbols}
        variables = [*index.values(), 0]
        stages = eliminate([row for row in self._rows if row.keys() <= set(variables)], variables) or []
        pick: Pick = _middle
        random = Random(0)
        while True:
            point = solution(stages, pick)
            yield {symbol: Rational(point[variable] / point[0]) for symbol, variable in index.items()}
            pick = partial(_anywhere, random, _SPREADS[int(random.random() * len(_SPREADS))])

    def _row(self, value: Expr) -> Row:
        """`value` as a linear form, in which each product of symbols is a variable of its own."""
        weights: dict[int, Expr] = {}
        for product, number in monomials(value).items():
            irrational, symbolic = numbers_apart(product)
            variable = self._variables.setdefault(symbolic, len(self._variables))
            weights[variable] = plus(weights.get(variable, S.Zero), times(number, *irrational))
        return {variable: size for variable, weight in weights.items() if (size := _fraction(weight))}

    def _allows(self, *rows: Row) -> bool:
        return eliminate([*self._rows, *rows], self._variables.values()) is not None

    def linear_sign(self, value: Expr) -> int | None:
        """The quick part of `sign`, which does not factor."""
        if not all(is_positive(product) for product in monomials(value) if free_symbols(product)):
            return None
        if not (row := self._row(value)):
            return 0
        if not self._allows({variable: -weight for variable, weight in row.items()}):
            return 1
        return None if self._allows(row) else -1

    def _product_sign(self, value: Expr) -> int | None:
        signs = []
        for part in Mul.make_args(factor(value)):
            base, exponent = part.as_base_exp()
            sign = 1 if exponent.is_even else self.linear_sign(base)
            if sign is None or (sign < 0 and not exponent.is_Integer):
                return None
            signs.append(sign)
        return prod(signs)

    def _sign_by_squares(self, value: Expr) -> int | None:
        """For the difference of two positive terms, one of them with a square root."""
        terms = sorted(Add.make_args(value), key=lambda term: bool(term.is_positive))
        if len(terms) != 2 or not (terms[0].is_negative and terms[1].is_positive):
            return None
        squares = terms[1] ** 2 - terms[0] ** 2
        return (
            self.sign(squares)
            if squares.is_rational_function() and not value.is_rational_function()
            else None
        )

    @cached_property
    def _by_slack(self) -> dict[Symbol, Expr]:
        """`a < l` as `l = a + slack`: many a polynomial then has coefficients of one sign."""
        replaced: dict[Symbol, Expr] = {}
        for gap in self._gaps:
            terms = monomials(gap.xreplace(replaced))
            larger = [product for product, number in terms.items() if number > 0]
            smaller = Add(*(-number * product for product, number in terms.items() if number < 0))
            if len(larger) == 1 and larger[0].is_Symbol and not smaller.has(larger[0]):
                step = {larger[0]: (smaller + Dummy(positive=True)) / terms[larger[0]]}
                replaced = {old: expand(new.xreplace(step)) for old, new in replaced.items()} | step
        return replaced

    def _listed(self) -> str:
        return ", ".join(show(condition) for condition in self.assume)


def sample_values(values: Iterable[Value], assume: Iterable[Boolean] = ()) -> Sample:
    """Numbers for the symbols in `values` that satisfy `assume`, to draw a symbolic problem with."""
    return Ordering(assume).sample(exact(value, "a value", may_vary=True) for value in values)


def oriented(product: Expr, sample: Sample) -> Expr:
    """`-F*(a - l)` as `F*(l - a)`: each bracket turned so that it is positive at `sample`."""
    parts = []
    for part in Mul.make_args(product):
        base, exponent = part.as_base_exp()
        turn = base.is_Add and exponent.is_Integer and _fraction(substituted(base, sample)) < 0
        parts += [S.NegativeOne**exponent, (-base) ** exponent] if turn else [part]
    return Mul(*parts)


def common_unit(values: Iterable[Expr]) -> Expr | None:
    """The positive product of which every value is a rational multiple, if there is one."""
    units = {value.as_coeff_Mul()[1] for value in values if value} or {S.One}
    unit = units.pop()
    return unit if not units and not unit.has(Add) and is_positive(unit) else None


def _gaps(condition: Boolean) -> list[Expr]:
    """The expressions that `condition` declares positive."""
    if condition in (True, S.true):
        return []
    if condition in (False, S.false):
        raise LastfallError("a condition in 'assume' can never hold, since every symbol is positive")
    if isinstance(condition, And):
        return [gap for part in condition.args for gap in _gaps(part)]
    if not hasattr(condition, "gts"):
        raise LastfallError(f"'assume' takes inequalities such as a < l, not {show(condition)}")
    gap = exact(condition.gts - condition.lts, "a condition in 'assume'")
    numerator, denominator = gap.as_numer_denom()
    return [numerator if denominator.is_positive else gap]


def _fraction(number: Expr) -> Fraction:
    if not number.is_Rational:
        number = number.evalf(_DIGITS)
        # A pole, a complex root, a symbol left over, or a hidden zero, of which no digit is significant.
        if not (number.is_Float and number.is_comparable):
            return Fraction(0)
        number = Rational(number)
    return Fraction(number.p, number.q)


def _middle(lower: Fraction, upper: Fraction | None) -> Fraction:
    # Off centre, so that a point at a does not look as if it were at l/2.
    return 2 * lower or Fraction(1) if upper is None else lower + (upper - lower) * Fraction(3, 5)


def _anywhere(random: Random, decades: float, lower: Fraction, upper: Fraction | None) -> Fraction:
    ratio = Fraction(f"{10 ** (decades * (2 * random.random() - 1)):.3g}")
    if upper is None:
        return lower * (1 + ratio) or ratio
    return lower + (upper - lower) * ratio / (1 + ratio)
