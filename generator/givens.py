"""The quantities that a task gives: symbols in symbolic mode, numbers with units in numeric mode."""

from fractions import Fraction
from functools import lru_cache
from typing import Literal, TypeAlias

from sympy import Expr, Symbol

from lastfall.generator.mechanics.monomials import free_symbols, substituted, times
from lastfall.generator.mechanics.symbols import symbol
from lastfall.generator.notation.approx import Point, approx
from lastfall.generator.notation.fragments import name_tex
from lastfall.generator.notation.notation import Notation
from lastfall.generator.notation.terms import Operand, Quantity, Term, View, exact, value_of
from lastfall.generator.notation.units import unit_tex, unit_value
from lastfall.generator.text import Math

Mode: TypeAlias = Literal["symbolic", "numeric"]
Number: TypeAlias = "int | float | Fraction | Expr"

# Caches that are keyed on a notation then find it without comparing.
_shared_notation = lru_cache(maxsize=64)(Notation)


class Givens:
    """Names are written as students type them (`q_0`, `l`, `sigma_zul`).

    `force`, `length` and `stress` are the units in which numeric mode writes values.
    """

    def __init__(self, mode: Mode, force: str = "kN", length: str = "m", stress: str = "N/mm^2") -> None:
        self.notation = _shared_notation(mode == "numeric", force, length, stress)
        self.printed: list[Math] = []
        self.units: dict[Symbol, str] = {}
        self.samples: dict[Symbol, float] = {}
        self.definitions: dict[Symbol, Expr] = {}
        self.bounds: dict[Symbol, tuple[Expr, Expr]] = {}
        self.numbers: list[Quantity] = []
        self.has_dimensions = True
        """False for a teacher's problem in plain numbers, or in symbols whose dimensions are unknown."""
        self._point = Point(self._sample)
        self._sampled: tuple[dict[Symbol, float], dict[Symbol, Expr]] = {}, {}

    @property
    def numeric(self) -> bool:
        return self.notation.numeric

    def add(self, name: str, number: Number, unit: str = "") -> Quantity:
        """An independent quantity. In symbolic mode the number only sets proportions in figures."""
        value = times(exact(number), unit_value(unit))
        if self.numeric:
            return self.relate(name, value, unit)
        self.units[symbol(name)] = unit
        self.samples[symbol(name)] = approx(value)
        self.printed.append(Math(name_tex(name)))
        return Quantity(name_tex(name), symbol(name), unit)

    def grid(self, name: str, number: Number, unit: str) -> Expr:
        """The length whose multiples the figure shows. Numeric mode dimensions the figure in numbers."""
        return times(exact(number), unit_value(unit)) if self.numeric else self.add(name, number, unit).value

    def relate(self, name: str, value: Operand, unit: str | None = None) -> Quantity:
        """A quantity that is printed with its value in both modes: `F = 2 q_0 l`, `alpha = 30°`."""
        quantity = Quantity(name_tex(name), value_of(value), unit)
        self.printed.append(Math(f"{quantity.name} = {self.tex(quantity.value, unit)}"))
        if self.numeric:
            self.numbers.append(quantity)
        else:
            self.definitions[symbol(name)] = quantity.value
        return quantity

    def abbreviate(self, name: str, value: Operand, unit: str | None = None) -> Quantity:
        """A short name that symbolic results keep and students may use. The task's text must define it."""
        expression = value_of(value)
        if self.numeric:
            return Quantity(name_tex(name), expression, unit)
        self.definitions[symbol(name)] = expression
        return Quantity(name_tex(name), symbol(name), unit)

    def bound(self, quantity: Quantity, low: Operand, high: Operand) -> None:
        """Where the results hold, as for P below the buckling load. The grader samples only there."""
        if not self.numeric:
            self.bounds[quantity.value] = value_of(low), value_of(high)

    def tex(self, value: Operand, unit: str | None = None) -> str:
        return self.notation.tex(value_of(value), unit)

    def by_name(self, formula: Term) -> str:
        """In LaTeX, with the quantities' names in place of their values."""
        return formula.fragment(View(self.notation, values=False)).tex

    def approx(self, value: Operand) -> float:
        """In newtons and metres, with the sample numbers for symbols."""
        if self._sampled != (self.samples, self.definitions):  # both are open to change
            self._sampled = dict(self.samples), dict(self.definitions)
            self._point = Point(self._sample)
        return self._point.approx(value_of(value))

    def spelled_out(self, value: Expr) -> Expr:
        """In the independent quantities alone."""
        while not free_symbols(value).isdisjoint(self.definitions):
            value = substituted(value, self.definitions)
        return value

    def _sample(self, name: Symbol) -> float:
        return (
            self.approx(self.definitions[name]) if name in self.definitions else self.samples.get(name, 1.0)
        )


def working_units(given: Givens) -> dict[str, Math]:
    """The fields `force` and `length` of a sentence that says which units bare numbers are in."""
    return {"force": Math(unit_tex(given.notation.force)), "length": Math(unit_tex(given.notation.length))}
