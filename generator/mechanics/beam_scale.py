"""Turns a beam's values into plain rationals, or polynomials where it must, and results back again.

Lengths are measured in `unit` and stiffnesses in the first field's EI, so that every quantity becomes a
force. Loads never enter the arithmetic: each product of load symbols is a load case of its own.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any, TypeAlias

from sympy import QQ, Add, Dummy, Expr, Mul, Pow, Rational, S, cancel, ring

from lastfall.generator.mechanics.beam import Beam
from lastfall.generator.mechanics.beam_layout import Layout
from lastfall.generator.mechanics.exact import monomials, show, split_off_x, symbols_in, tidy
from lastfall.generator.mechanics.monomials import free_symbols, is_flat, over, plus, raised, ratio, times
from lastfall.generator.mechanics.ordering import common_unit, oriented
from lastfall.generator.mechanics.symbols import X
from lastfall.grader.errors import LastfallError

Scalar: TypeAlias = Any  # an element of `Scale.domain`
Polynomial: TypeAlias = list[Scalar]  # lowest power first

MAX_DEGREE = 12
_MAX_COMMON_DIVISORS = 6
# The powers of length and of EI that lead from a force to each quantity.
_DIMENSIONS = {"q": (-1, 0), "Q": (0, 0), "M": (1, 0), "phi": (2, -1), "w": (3, -1)}


class Scale:
    def __init__(self, beam: Beam, layout: Layout) -> None:
        self._unit = common_unit(layout.points) or S.One
        self._EI = layout.EI[0]
        points = [at if self._unit is S.One else at.as_coeff_Mul()[0] for at in layout.points]
        flexibilities = [S.One if EI == self._EI else over(self._EI, EI) for EI in layout.EI]
        compliances = {
            (support.name, quantity): over(self._EI, times(stiffness, raised(self._unit, power)))
            for support in beam.supports
            for quantity, stiffness, power in (("Q", support.k, 3), ("M", support.k_phi, 1))
            if stiffness != 0
        }
        values = [*points, *flexibilities, *compliances.values()]
        self._generators = list(
            dict.fromkeys(each for value in values for each in monomials(value) if each != 1)
        )
        self.domain = ring([Dummy() for _ in self._generators], QQ)[0].to_domain() if self._generators else QQ
        self._geometry = symbols_in([*values, *layout.points]) if self._generators else []
        self._sample = layout.ordering.sample(self._geometry) if self._generators else {}
        self.points = [self._lift(value) for value in points]
        self.flexibilities = [self._lift(value) for value in flexibilities]
        self.compliances = {key: self._lift(value) for key, value in compliances.items()}

    def _lift(self, value: Expr) -> Scalar:
        total = self.domain.zero
        for product, number in monomials(value).items():
            generator = self.domain.one if product == 1 else self.domain.gens[self._generators.index(product)]
            total += generator * QQ(number.p, number.q)
        return total

    def split(self, quantity: str, value: Expr) -> Iterator[tuple[Expr, int, Scalar]]:
        """The terms of a load, each as its load case, its power of x and its size."""
        length, stiffness = _DIMENSIONS[quantity]
        for product, power, number in _polynomial_terms(value):
            own, case = self._product(product, power - length, -stiffness, 0).as_coeff_Mul()
            yield case, power, self.domain.one * QQ(number.p * own.p, number.q * own.q)

    def express(self, quantity: str, cases: Iterable[tuple[Expr, Polynomial]], denominator: Scalar) -> Expr:
        """The sum over the load cases as a polynomial in X, with the dimension of `quantity`."""
        length, stiffness = _DIMENSIONS[quantity]
        terms = [
            (case, power, size) for case, polynomial in cases for power, size in enumerate(polynomial) if size
        ]
        if not self._generators:  # the denominator is 1
            products = (self._product(case, length - power, stiffness, power) for case, power, _ in terms)
            return plus(*map(times, (ratio(size) for *_, size in terms), products))
        by_power: dict[int, Expr] = {}
        for case, power, size in terms:
            above, below = (part.as_expr(*self._generators) for part in size.cancel(denominator))
            term = self._product(case, length - power, stiffness, 0) * above / below
            by_power[power] = by_power.get(power, S.Zero) + term
        return Add(*(term * X**power for power, total in by_power.items() for term in self._by_load(total)))

    def tidied(self, value: Expr) -> Expr:
        """A value of a field's polynomial, as a sum with one term for each load."""
        if self._generators:
            return Add(*self._by_load(value))
        return plus(*(times(number, product) for product, number in monomials(value).items()))

    def _by_load(self, value: Expr) -> list[Expr]:
        terms = Add.make_args(value)
        # Many ramps of symbolic lengths have a common denominator too large to be of use.
        apart = len({bracket for term in terms for bracket in _divisors(term)}) > _MAX_COMMON_DIVISORS
        shares: dict[tuple[Expr, frozenset[Expr]], list[Expr]] = {}
        for term in terms:
            parts = Mul.make_args(term)
            load = Mul(*(part for part in parts if not part.is_number and not part.has(*self._geometry)))
            shares.setdefault((load, _divisors(term) if apart else frozenset()), []).append(term / load)
        return [load * oriented(tidy(Add(*share)), self._sample) for (load, _), share in shares.items()]

    def _product(self, case: Expr, length: int, stiffness: int, power: int) -> Expr:
        return _product(case, self._unit, length, self._EI, stiffness, power)


@lru_cache(maxsize=2048)
def _product(case: Expr, unit: Expr, length: int, EI: Expr, stiffness: int, power: int) -> Expr:
    return times(case, raised(unit, length), raised(EI, stiffness), raised(X, power))


def _divisors(term: Expr) -> frozenset[Expr]:
    """The brackets that `term` is divided by."""
    powers = (part for part in Mul.make_args(term) if part.is_Pow and part.base.is_Add)
    return frozenset(power.base.primitive()[1] for power in powers if power.exp.is_negative)


def _polynomial_terms(value: Expr) -> Iterator[tuple[Expr, int, Rational]]:
    for power in () if is_flat(value) else value.atoms(Pow):  # multiplying out would stall at a huge one
        if power.exp.is_Integer and X in free_symbols(power.base):
            _check_degree(value, power.exp)
    if X in free_symbols(value) and not value.is_polynomial(X):
        value = cancel(value) if value.is_rational_function(X) else value
        if not value.is_polynomial(X):
            raise LastfallError(f"the line load {show(value)} is not a polynomial in x")
    for product, number in monomials(value).items():
        degree, others = split_off_x(product)
        _check_degree(value, degree)
        yield times(*others) if degree else product, degree, number


def _check_degree(value: Expr, degree: int) -> None:
    if degree > MAX_DEGREE:
        raise LastfallError(f"the line load {show(value)} has degree {degree}; the limit is {MAX_DEGREE}")
