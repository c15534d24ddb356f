"""The deflection curve of any beam, by integrating EI w'''' = q four times in each field."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from sympy import Expr, S

from lastfall.generator.board import Board
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Couple, Force, LineLoad
from lastfall.generator.mechanics.monomials import (
    multiplied_out,
    negative,
    over,
    plus,
    raised,
    substituted,
    times,
)
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.beam_constants import (
    Condition,
    OpenField,
    constants_of,
    find_constants,
    write_curves,
    write_integrals,
)
from lastfall.generator.methods.beam_fields import (
    DEFLECTION,
    ORDERS,
    SLOPE,
    BeamCurves,
    Proportions,
    bare_numbers,
)
from lastfall.generator.named_beam import NamedBeam, field_ends, is_same_place
from lastfall.generator.notation.curves import coefficients, integral
from lastfall.generator.notation.notation import is_constant
from lastfall.generator.notation.terms import Quantity, Term, View, product, summands, term, total
from lastfall.generator.text import Catalogue, Math, Text, joined

say = Catalogue(__file__)

_REASONS = ("held", "settlement", "free", "inner", "hinge", "k", "k_phi")


def integrate_four_times(board: Board, named: NamedBeam) -> BeamCurves:
    """Boxes each field's curve under its `curve_name`. The beam must be one that the solver accepts."""
    given, beam = board.given, named.beam
    places, EI = field_ends(beam, given), reference_stiffness(named, given)
    proportions = Proportions(beam, places)
    fields = [_field(board, named, places, number, EI, proportions) for number in range(1, len(places))]
    board.step(say("integration.title"), _approach(named, given, fields, EI))
    for field in fields:
        write_integrals(board, field, EI)
    sides = zip(places, [None, *fields], [*fields, None], strict=True)
    borders = [_Border(named, given, EI, *each) for each in sides]
    reasons = sorted({reason for border in borders for reason in border.reasons()}, key=_REASONS.index)
    title = say("conditions.title" if len(fields) > 1 else "conditions.boundary_title")
    board.step(title, joined([_internal_forces(fields, EI), *(say(f"conditions.{r}") for r in reasons)]))
    find_constants(board, fields, [each for border in borders for each in border.conditions()], proportions)
    return write_curves(board, beam, fields, EI, proportions)


def reference_stiffness(named: NamedBeam, given: Givens) -> Quantity:
    """The smallest EI. One that is a bare number gets a name."""
    values = list(dict.fromkeys(stretch.EI for stretch in named.beam.stiffnesses))
    written = named.written(min(values, key=given.approx))
    if isinstance(written, Quantity):
        return written
    if is_constant(written.value):
        return Quantity("EI" if len(values) == 1 else "EI_{0}", written.value)
    name = given.by_name(written)
    return Quantity(rf"\left({name}\right)" if written.value.is_Add else name, written.value)


def _field(
    board: Board,
    named: NamedBeam,
    places: Sequence[Expr],
    number: int,
    EI: Quantity,
    proportions: Proportions,
) -> OpenField:
    given, (start, end) = board.given, places[number - 1 : number + 1]
    middle = (given.approx(start) + given.approx(end)) / 2

    def covers(low: Expr, high: Expr) -> bool:
        return given.approx(low) < middle < given.approx(high)

    ratio = over(next(each.EI for each in named.beam.stiffnesses if covers(each.start, each.end)), EI.value)
    loads = (
        each.q for each in named.beam.loads if isinstance(each, LineLoad) and covers(each.start, each.end)
    )
    powers = coefficients(multiplied_out(over(substituted(plus(*loads), {X: plus(X, start)}), ratio)))
    particular = plus(*(times(proportions.tidied(size), raised(X, power)) for power, size in powers.items()))
    for _ in range(4):
        particular = integral(particular)
    return OpenField(
        number, len(places) - 1, start, end, start, particular, constants_of(board, number, 4), ratio
    )


def _approach(named: NamedBeam, given: Givens, fields: Sequence[OpenField], EI: Quantity) -> Text:
    degree = named.beam.indeterminacy
    sentences = (
        [say("integration.indeterminate", degree=say(f"degree.{min(degree, 3)}", n=degree))] if degree else []
    )
    sentences.append(say("integration.fields" if len(fields) > 1 else "integration.field"))
    if any(field.ratio != 1 for field in fields):
        ratios = (Math(f"n_{{{field.number}}} = {given.tex(field.ratio)}") for field in fields)
        name = EI.name if EI.name == given.tex(EI) else f"{EI.name} = {given.tex(EI)}"
        sentences.append(say("integration.stepped", EI=Math(name), ratios=joined(ratios, "; ")))
    return joined([*sentences, *([bare_numbers(given)] if given.numeric else [])])


def _internal_forces(fields: Sequence[OpenField], EI: Quantity) -> Text:
    is_stepped = any(field.ratio != 1 for field in fields)
    factor, index = (rf"n_i\,{EI.name}", "_i") if is_stepped else (EI.name, "")
    moment, shear = Math(rf"M{index} = -{factor}\,w{index}''"), Math(rf"Q{index} = -{factor}\,w{index}'''")
    return say("conditions.forces", moment=moment, shear=shear)


class _Border:
    """An end of the beam, or a place where two fields meet."""

    def __init__(
        self,
        named: NamedBeam,
        given: Givens,
        EI: Quantity,
        place: Expr,
        left: OpenField | None,
        right: OpenField | None,
    ) -> None:
        beam = named.beam
        self._named, self._given, self._EI, self._place = named, given, EI.value, place
        self._left, self._right = left, right
        self._fields = [field for field in (left, right) if field]
        self._supports = [each for each in beam.supports if is_same_place(given, each.at, place)]
        self._loads = [
            each
            for each in beam.loads
            if not isinstance(each, LineLoad) and is_same_place(given, each.at, place)
        ]
        self._is_hinge = any(is_same_place(given, at, place) for at in beam.hinges)
        self._holders = {freedom: each for each in self._supports for freedom in sorted(each.holds)}

    def reasons(self) -> Iterator[str]:
        if self._holders:
            yield "held"
        if any(support.settlement != 0 for support in self._supports):
            yield "settlement"
        if not {DEFLECTION, SLOPE} <= self._holders.keys():
            yield "inner" if len(self._fields) > 1 else "free"
        if self._is_hinge:
            yield "hinge"
        yield from (key for key in ("k", "k_phi") if any(getattr(each, key) != 0 for each in self._supports))

    def conditions(self) -> Iterator[Condition]:
        if holder := self._holders.get(DEFLECTION):
            yield from (self._prescribed(field, DEFLECTION, holder.settlement) for field in self._fields)
        else:
            yield from self._continuous(DEFLECTION)
            yield self._balanced("Q")
        if SLOPE in self._holders or self._is_hinge:
            yield from (self._prescribed(f, "M" if self._is_hinge else SLOPE, S.Zero) for f in self._fields)
        else:
            yield from self._continuous(SLOPE)
            yield self._balanced("M")

    def _prescribed(self, field: OpenField, quantity: str, value: Expr) -> Condition:
        label = self._label(self._named_value(field, quantity), self._named.written(value))
        return Condition(
            label, lambda: (field.at(ORDERS[quantity], self._place), term(times(self._EI, value)))
        )

    def _continuous(self, quantity: str) -> Iterator[Condition]:
        for left, right in pairwise(self._fields):
            yield self._equal(left, right, quantity)

    def _equal(self, left: OpenField, right: OpenField, quantity: str) -> Condition:
        label = self._label(self._named_value(right, quantity), self._named_value(left, quantity))
        return Condition(label, lambda: (self._value(right, quantity), self._value(left, quantity)))

    def _balanced(self, quantity: str) -> Condition:
        """Q or M right of the place is that left of it, plus the jump."""

        def sides(as_label: bool) -> tuple[Term, Term]:
            read = self._named_value if as_label else self._value
            jumps = list(self._jumps(quantity, as_label))
            if self._right is None:
                return read(self._fields[0], quantity), total(-jump for jump in jumps)
            before = [read(self._left, quantity)] if self._left else []
            return read(self._right, quantity), total([*before, *jumps])

        def written() -> tuple[Term, Term]:
            left, right = sides(as_label=False)
            return -left, total(-summand for summand in summands(right))

        return Condition(self._label(*sides(as_label=True)), written)

    def _jumps(self, quantity: str, as_label: bool) -> Iterator[Term]:
        for load in self._loads:
            if isinstance(load, Force if quantity == "Q" else Couple):
                yield -self._named.size(load) if as_label else -term(load.value)
        field, sign, motion = self._fields[-1], *((1, DEFLECTION) if quantity == "Q" else (-1, SLOPE))
        for support in self._supports:
            rate, rest = (support.k, support.settlement) if quantity == "Q" else (support.k_phi, S.Zero)
            if as_label:
                yield (
                    sign
                    * self._named.written(rate)
                    * (self._named_value(field, motion) - self._named.written(rest))
                )
            else:
                yield sign * term(over(rate, self._EI)) * (self._value(field, motion) - times(self._EI, rest))

    def _value(self, field: OpenField, quantity: str) -> Term:
        """Q and M, or EI times w and w'."""
        derived = field.at(ORDERS[quantity], self._place)
        return derived if quantity in (DEFLECTION, SLOPE) else product([negative(field.ratio), derived])

    def _named_value(self, field: OpenField, quantity: str) -> Term:
        name = field.name(order=ORDERS[quantity]) if quantity in (DEFLECTION, SLOPE) else field.name(quantity)
        return Quantity(f"{name}({self._given.notation.bare.tex(self._place)})", 1)

    def _label(self, left: Term, right: Term) -> str:
        view = View(self._given.notation.bare, values=False)
        return f"{left.fragment(view).tex} = {right.fragment(view).tex}"
