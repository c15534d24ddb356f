"""How one exercise writes its values: as formulas, or as decimals in its own units."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property, lru_cache

from sympy import Expr, S, sympify

from lastfall.generator.mechanics.monomials import free_symbols, numbers_and_products, over, substituted
from lastfall.generator.notation.approx import approx
from lastfall.generator.notation.decimals import DIGITS, decimal_fragment, rounded
from lastfall.generator.notation.expressions import expression_fragment
from lastfall.generator.notation.fragments import ZERO, Fragment, Rank, bracketed
from lastfall.generator.notation.units import (
    BASE_UNITS,
    METRE,
    NEWTON,
    SECOND,
    dimension,
    unit_tex,
    unit_value,
)
from lastfall.grader.errors import LastfallError


@dataclass(frozen=True)
class Notation:
    numeric: bool
    force: str = "kN"
    length: str = "m"
    stress: str = "N/mm^2"
    with_units: bool = True

    @cached_property
    def bare(self) -> "Notation":
        """Numbers in `force` and `length`, without the units. Curves are always written so."""
        return replace(self, with_units=False)

    def tex(self, value: Expr | int, unit: str | None = None) -> str:
        return self.fragment(value if isinstance(value, Expr) else sympify(value, strict=True), unit).tex

    def interval(self, start: Expr, end: Expr) -> str:
        return rf"{self.tex(start)} \le x \le {self.tex(end)}"

    @lru_cache(maxsize=8192, typed=True)  # noqa: B019 (notations are few, and equal by value)
    def fragment(self, value: Expr, unit: str | None = None, digits: int = DIGITS) -> Fragment:
        """A pure number stays exact, unless `unit` is given: '' makes it a decimal in numeric mode."""
        if not self.is_decimal(value, unit):
            return expression_fragment(value)
        if not is_constant(value):
            return expression_fragment(self.in_numbers(value), digits)
        unit = self.shown_unit(value, unit)
        number = decimal_fragment(self.shown_number(value, unit, digits))
        return with_unit(number, unit) if self.with_units or unit == "deg" else number

    def is_decimal(self, value: Expr, unit: str | None) -> bool:
        if unit == "deg":
            return bool(value.is_number)
        return self.numeric and (unit is not None or not BASE_UNITS.isdisjoint(free_symbols(value)))

    def shown_unit(self, value: Expr, unit: str | None) -> str:
        if unit is not None and (self.with_units or unit == "deg"):
            return unit
        summands = numbers_and_products(value)
        return _unit_of(summands[0][1] if len(summands) == 1 else value, self)

    def shown_number(self, value: Expr, unit: str, digits: int = DIGITS) -> Decimal:
        return rounded(approx(value) / approx(unit_value(unit)), digits)

    def in_numbers(self, value: Expr) -> Expr:
        """Without units: forces count in `force`, lengths and coordinates in `length`."""
        return substituted(value, self.counts)

    @cached_property
    def counts(self) -> Mapping[Expr, Expr]:
        """What each base unit comes to in `force` and `length`."""
        force, length = unit_value(self.force), unit_value(self.length)
        return {NEWTON: over(NEWTON, force), METRE: over(METRE, length), SECOND: S.One}


def is_constant(value: Expr) -> bool:
    return free_symbols(value) <= BASE_UNITS


def with_unit(number: Fragment, unit: str) -> Fragment:
    if not unit or number == ZERO:
        return number
    if unit == "deg":
        return Fragment(number.tex + unit_tex(unit), min(number.rank, Rank.POWER))
    return Fragment(rf"{number.tex}\,{unit_tex(unit)}", min(number.rank, Rank.PRODUCT))


def curve_with_unit(curve: Fragment, unit: str) -> Fragment:
    is_sum = " + " in curve.tex or " - " in curve.tex
    return with_unit(bracketed(curve) if is_sum else curve, unit)


@lru_cache(maxsize=1024)
def _unit_of(value: Expr, notation: Notation) -> str:
    product = dimension(value, {})
    if product == NEWTON / METRE**2 and notation.with_units:
        return notation.stress
    exponents = product.as_powers_dict()
    names = {NEWTON: notation.force, METRE: notation.length, SECOND: "s"}
    if not all(S(exponents[base]).is_Integer for base in names):
        raise LastfallError(f"{product} has no unit; take the root of the whole product")

    def side(sign: int) -> list[str]:
        powers = [(name, sign * exponents[base]) for base, name in names.items()]
        units = [name if power == 1 else f"{name}^{power}" for name, power in powers if power > 0]
        return (
            [units[0] + units[1], *units[2:]]
            if units[:1] == [notation.force] and exponents[METRE] * sign > 0
            else units
        )

    above, below = "*".join(side(1)), side(-1)
    if not below:
        return above
    return f"{above or 1}/{below[0] if len(below) == 1 else '(' + '*'.join(below) + ')'}"
