"""Definite integrals as terms: by name they show the integrand, with values the antiderivative."""

from dataclasses import dataclass
from functools import cache

from mpmath import mp
from sympy import Dummy, Expr

from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.notation.curves import coefficients, integral
from lastfall.generator.notation.expressions import expression_fragment
from lastfall.generator.notation.fragments import Fragment, Rank, bracketed, named
from lastfall.generator.notation.terms import Quantity, Reader, Term, Value, View, total

_NODES = 12


class Variable(Quantity):
    """Keeps its name where values are put in."""

    def __init__(self, name: str) -> None:
        super().__init__(name, Dummy(name, real=True))

    def fragment(self, view: View) -> Fragment:
        return named(self.name)


class Coefficient(Value):
    """Stays a fraction in numeric mode too, and has no unit there."""

    def fragment(self, view: View) -> Fragment:
        return expression_fragment(
            view.notation.in_numbers(self.value) if view.notation.numeric else self.value
        )


def coefficient(value: Expr) -> Term:
    if value in (0, 1):
        return Value(value)
    return -coefficient(-value) if value.could_extract_minus_sign() else Coefficient(value)


def polynomial(expression: Expr, variable: Variable) -> Term:
    """In rising powers."""
    powers = coefficients(multiplied_out(expression), variable.value)
    return total(coefficient(powers[n]) * variable**n for n in sorted(powers))


@dataclass(frozen=True, eq=False)
class Integral(Term):
    """Its value comes from the antiderivative and its check from the integrand, so the two must fit."""

    integrand: Term
    antiderivative: Term
    variable: Variable
    low: Term
    high: Term

    @property
    def value(self) -> Expr:
        low, high = (
            self.antiderivative.value.xreplace({self.variable.value: end.value})
            for end in (self.low, self.high)
        )
        return high - low

    def fragment(self, view: View) -> Fragment:
        by_name = view._replace(values=False)
        low, high = (end.fragment(by_name).tex for end in (self.low, self.high))
        if view.values:
            return Fragment(
                rf"\left[{self.antiderivative.fragment(by_name).tex}\right]_{{{low}}}^{{{high}}}", Rank.POWER
            )
        integrand = bracketed(self.integrand.fragment(by_name), Rank.PRODUCT).tex
        inside = "" if integrand == "1" else rf"{integrand}\,"
        return Fragment(rf"\int_{{{low}}}^{{{high}}} {inside}\mathrm{{d}}{self.variable.name}", Rank.PRODUCT)

    def evaluate(self, read: Reader, signed: bool = True) -> float:
        low, high = self.low.evaluate(read), self.high.evaluate(read)

        def at(share: float) -> float:
            place = low + share * (high - low)
            return self.integrand.evaluate(
                lambda leaf: place if leaf is self.variable else read(leaf), signed
            )

        if not signed:
            return (abs(low) + abs(high)) * sum(weight * abs(at(share)) for share, weight in _gauss_points())
        return (high - low) * sum(weight * at(share) for share, weight in _gauss_points())

    def replace(self, old: Term, new: Term) -> Term:
        integrand, antiderivative, low, high = (
            part.replace(old, new) for part in (self.integrand, self.antiderivative, self.low, self.high)
        )
        return Integral(integrand, antiderivative, self.variable, low, high)


@cache
def _gauss_points() -> list[tuple[float, float]]:
    """Places and weights on the interval from 0 to 1."""
    nodes, weights = mp.gauss_quadrature(_NODES, "legendre01")
    return [(float(node), float(weight)) for node, weight in zip(nodes, weights, strict=True)]


def polynomial_integral(integrand: Expr, variable: Variable, low: Expr, high: Expr) -> Integral:
    antiderivative = integral(multiplied_out(integrand), variable.value)
    return Integral(
        polynomial(integrand, variable),
        polynomial(antiderivative, variable),
        variable,
        coefficient(low),
        coefficient(high),
    )
