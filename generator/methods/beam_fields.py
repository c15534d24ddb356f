"""The curves that a hand method has found for a beam, field by field."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from sympy import Add, Expr, S

from lastfall.generator.givens import Givens, working_units
from lastfall.generator.mechanics.beam import Beam
from lastfall.generator.mechanics.exact import symbols_in, tidy
from lastfall.generator.mechanics.monomials import (
    minus,
    multiplied_out,
    negative,
    over,
    raised,
    substituted,
    times,
)
from lastfall.generator.mechanics.ordering import common_unit, oriented, sample_values
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.named_beam import is_same_place
from lastfall.generator.notation.curves import put_in
from lastfall.generator.notation.terms import Quantity, Term, term, total
from lastfall.generator.text import Catalogue, Math, Text

say = Catalogue(__file__)

DEFLECTION, SLOPE = "w", "phi"
ORDERS = {DEFLECTION: 0, SLOPE: 1, "M": 2, "Q": 3}  # as derivatives of w


def field_name(name: str, number: int, count: int) -> str:
    return name if count == 1 else f"{name}_{{{number}}}"


def field_heading(given: Givens, number: int, start: Expr, end: Expr) -> Text:
    return say("field", number=number, interval=Math(given.notation.interval(start, end)))


def bare_numbers(given: Givens) -> Text:
    return say("numbers", **working_units(given))


def written_from(origin: Expr, polynomial: Expr) -> Term:
    """A polynomial in the distance from `origin`, written in x."""
    return term(polynomial) if origin == 0 else put_in(polynomial, total([X, negative(origin)]))


class FieldCurves(NamedTuple):
    """Polynomials in the distance from `origin`, by quantity. Those of phi and w are multiplied by EI."""

    start: Expr
    end: Expr
    curves: Mapping[str, Expr]
    origin: Expr = S.Zero

    def at(self, quantity: str, place: Expr) -> Term:
        return put_in(self.curves[quantity], Quantity("x", minus(place, self.origin)))

    def value(self, quantity: str, place: Expr) -> Expr:
        """That of `at`, without writing anything."""
        return substituted(self.curves[quantity], {X: minus(place, self.origin)})


class Proportions:
    """Whether a beam's shape is given by numbers alone, and how to write its results if it is not."""

    def __init__(self, beam: Beam, places: Sequence[Expr]) -> None:
        self._beam, length, EI = beam, beam.length, beam.stiffnesses[0].EI
        ratios = [over(stretch.EI, EI) for stretch in beam.stiffnesses]
        springs = (spring for s in beam.supports for spring in ((s.k, 3), (s.k_phi, 1)))
        ratios += [over(times(rate, raised(length, power)), EI) for rate, power in springs if rate != 0]
        self.grid = common_unit(places)
        self.is_fixed = self.grid is not None and all(ratio.is_Rational for ratio in ratios)
        self._shape = [] if self.is_fixed else symbols_in([*places, *ratios])
        self._factored: dict[Expr, Expr] = {}  # factoring is by far the slowest step

    def tidied(self, value: Expr) -> Expr:
        """Multiplied out, or else one factored fraction for each load."""
        if self.is_fixed:
            return multiplied_out(value)
        if value not in self._factored:
            result = self._factored[value] = self._by_load(value)
            self._factored |= {result: result, -result: -result}
        return self._factored[value]

    def _by_load(self, value: Expr) -> Expr:
        by_load: dict[Expr, list[Expr]] = defaultdict(list)
        for summand in Add.make_args(multiplied_out(value)):
            load, share = summand.as_independent(*self._shape, as_Add=False)
            number, load = load.as_coeff_Mul()
            by_load[load].append(number * share)
        return Add(*(load * oriented(tidy(Add(*shares)), self._sample) for load, shares in by_load.items()))

    @cached_property
    def _sample(self) -> dict[Expr, Expr]:
        return dict(sample_values(self._shape, self._beam.assume))


@dataclass(frozen=True)
class BeamCurves:
    beam: Beam
    fields: Sequence[FieldCurves]
    EI: Quantity = field(default_factory=lambda: Quantity("EI", 1))

    @cached_property
    def proportions(self) -> Proportions:
        return Proportions(self.beam, [S.Zero, *(each.end for each in self.fields)])

    def name(self, quantity: str, index: int) -> str:
        """Such as `Q_1` or `w_2'`."""
        letter, prime = ("w", "'") if quantity == SLOPE else (quantity, "")
        return field_name(letter, index + 1, len(self.fields)) + prime

    def index_at(self, given: Givens, place: Expr, side: str | None = None) -> int:
        """At the border of two fields, the left one unless `side` is '+'."""
        for index, each in enumerate(self.fields[:-1]):
            is_border = is_same_place(given, place, each.end)
            if side != "+" if is_border else given.approx(place) < given.approx(each.end):
                return index
        return len(self.fields) - 1
