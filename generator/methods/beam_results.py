"""Reading results off a beam's curves: values at points, reactions, and the largest magnitudes."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from sympy import Add, Expr, S

from lastfall.generator.board import THEREFORE, Board
from lastfall.generator.document import Table
from lastfall.generator.figures.beam import diagrams_figure
from lastfall.generator.handy import largest_integer
from lastfall.generator.mechanics.beam import Couple, Force, LineLoad, Load, Support
from lastfall.generator.mechanics.beam_solver import BeamSolution
from lastfall.generator.mechanics.exact import symbols_in
from lastfall.generator.mechanics.extrema import Extreme, largest, stationary_points
from lastfall.generator.mechanics.factoring import gathered
from lastfall.generator.mechanics.monomials import (
    decimal,
    is_monomial,
    minus,
    multiplied_out,
    negative,
    number_and_rest,
    over,
    plus,
    substituted,
    times,
)
from lastfall.generator.mechanics.ordering import Ordering
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.mechanics.ties import first_largest
from lastfall.generator.mechanics.trials import Piece
from lastfall.generator.methods.beam_fields import DEFLECTION, SLOPE, BeamCurves, written_from
from lastfall.generator.named_beam import NamedBeam, couple_name, force_name, is_same_place
from lastfall.generator.notation.approx import approx
from lastfall.generator.notation.curves import derivative, integral
from lastfall.generator.notation.terms import Quantity, Term, term, total
from lastfall.generator.text import Catalogue, Inline, Math, joined
from lastfall.grader.errors import LastfallError

say = Catalogue(__file__)

_HANDY = 2000
_SYMBOLS_OF_ONE_SHAPE = 3  # a length, a load and a stiffness


class _Candidate(NamedTuple):
    field: int
    at: Expr
    value: Expr


def decimalised(value: Expr) -> Expr:
    """With a decimal in front, where the exact number holds roots or is a long fraction."""
    number, symbols = number_and_rest(value if is_monomial(value) else gathered(value))
    is_handy = number.is_Rational and largest_integer(number) < _HANDY
    return value if is_handy or symbols.has(Add) else times(decimal(approx(number)), symbols)


def read_value(
    board: Board,
    curves: BeamCurves,
    name: str,
    quantity: str,
    place: Expr,
    unit: str | None = None,
    side: str | None = None,
) -> None:
    """Boxes Q, M, phi or w at a place under `name`. At a jump, `side` is '-' or '+'."""
    index = curves.index_at(board.given, place, side)
    field, at = curves.fields[index], Math(f"x = {board.given.tex(place)}")
    board.step(
        say(f"value.{quantity}"), say("value.why", at=at, curve=Math(f"{curves.name(quantity, index)}(x)"))
    )
    if quantity != DEFLECTION:
        _write_curve(board, curves, quantity, index)
    worked = field.at(quantity, place)
    _write_value(board, curves, name, quantity, worked, curves.proportions.tidied(worked.value), unit, True)


def _write_curve(board: Board, curves: BeamCurves, quantity: str, index: int, *more: str) -> None:
    field, label = curves.fields[index], f"{curves.name(quantity, index)}(x)"
    label = rf"{curves.EI.name}\,{label}" if quantity == SLOPE else label
    board.equation(label, written_from(field.origin, field.curves[quantity]), *more, bare=True)


def _write_value(
    board: Board,
    curves: BeamCurves,
    name: str,
    quantity: str,
    worked: Term,
    value: Expr,
    unit: str | None,
    boxed: bool,
) -> None:
    if quantity not in (DEFLECTION, SLOPE):
        board.derive(name, worked, unit, law="", result=value, bare=True, boxed=boxed)
        return
    times_EI = board.derive(rf"{curves.EI.name}\,{name}", worked, law="", result=value, bare=True)
    formula = times_EI / curves.EI
    board.derive(
        name,
        formula if board.given.numeric else formula.value,
        unit,
        law="",
        result=formula.value,
        boxed=boxed,
    )


def show_diagrams(board: Board, solution: BeamSolution, units: Mapping[str, str]) -> None:
    """A step with the diagrams of the quantities that `units` names."""
    notes = [say(f"diagrams.{quantity}") for quantity in ("M", DEFLECTION) if quantity in units]
    if len(symbols_in(field.w for field in solution.fields)) > _SYMBOLS_OF_ONE_SHAPE:
        notes.append(say("diagrams.example"))
    board.step(say("diagrams.title"), joined([say("diagrams.why"), *notes]))
    board.show(diagrams_figure(solution, board.given, units))


def read_reactions(board: Board, named: NamedBeam, curves: BeamCurves) -> None:
    """Boxes each support's vertical force and couple, from the jumps of Q and M."""
    board.step(say("reactions.title"), say("reactions.curves"))
    for index in range(len(curves.fields)):
        for quantity in "MQ":
            _write_curve(board, curves, quantity, index)
    board.say(say("reactions.why"))
    forces = []
    for support in named.beam.supports:
        for quantity, name, exists in (
            ("Q", force_name(support, named.beam), support.has_force),
            ("M", couple_name(support), support.has_couple),
        ):
            if exists:
                formula = _reaction(board, named, curves, support, quantity)
                result = board.derive(
                    name, formula, result=curves.proportions.tidied(formula.value), boxed=True
                )
                forces += [result] if quantity == "Q" else []
    board.say(say("reactions.check"))
    loads = (term(curves.proportions.tidied(negative(total_load(load)))) for load in named.beam.loads)
    board.equation(total([*forces, *loads]), 0, values=True, lead=r"\uparrow\,:", note=Math(r"\checkmark"))


def total_load(load: Load) -> Expr:
    if not isinstance(load, LineLoad):
        return load.value if isinstance(load, Force) else S.Zero
    area = integral(multiplied_out(load.q))
    return minus(substituted(area, {X: load.end}), substituted(area, {X: load.start}))


def _reaction(board: Board, named: NamedBeam, curves: BeamCurves, support: Support, quantity: str) -> Term:
    """The force for Q, the couple for M."""
    given, place = board.given, support.at
    motion, sign, kind = (DEFLECTION, 1, Force) if quantity == "Q" else (SLOPE, -1, Couple)

    def value(of: str, index: int) -> Quantity:
        size = over(curves.fields[index].value(of, place), curves.EI.value if of == motion else S.One)
        return Quantity(f"{curves.name(of, index)}({given.tex(place)})", curves.proportions.tidied(size))

    def spring(of: Support) -> Term:
        rate, rest = (of.k, of.settlement) if quantity == "Q" else (of.k_phi, S.Zero)
        return named.written(rate) * (value(motion, curves.index_at(given, place)) - named.written(rest))

    others = [
        each for each in named.beam.supports if each is not support and is_same_place(given, each.at, place)
    ]
    if others and motion not in support.holds:
        return spring(support)
    shares: list[Term] = []
    for index, field in reversed(list(enumerate(curves.fields))):
        shares += [sign * value(quantity, index)] if is_same_place(given, field.start, place) else []
        shares += [-sign * value(quantity, index)] if is_same_place(given, field.end, place) else []
    for load in named.beam.loads:
        if (
            isinstance(load, Force | Couple)
            and isinstance(load, kind)
            and is_same_place(given, load.at, place)
        ):
            shares.append(sign * named.size(load))
    return total([*shares, *(-spring(other) for other in others)])


def find_largest(
    board: Board,
    curves: BeamCurves,
    quantity: str,
    name: str,
    unit: str | None = None,
    place_name: str = "",
    box_turning: bool = False,
) -> None:
    """Boxes the largest magnitude of Q, M or w, and under `place_name` the leftmost place that has it.

    With `box_turning`, a sole place with a level tangent is boxed as `x_0`, and the value as `M(x_0)`.
    """
    given = board.given
    turning = _turning_points(curves, quantity)
    reasons = [say(f"largest.{quantity}.why"), *([] if turning else [say("largest.only_ends")])]
    board.step(say(f"largest.{quantity}.title"), joined(reasons))
    for number, point in enumerate(turning, 1):
        is_new_field = number == 1 or point.field != turning[number - 2].field
        label = "x_0" if len(turning) == 1 else f"x_{{0,{number}}}"
        _write_turning_point(board, curves, quantity, point, label, is_new_field, unit, box_turning)
    divisor = curves.EI.value if quantity == DEFLECTION else S.One
    ends = [
        _Candidate(index, x, curves.proportions.tidied(field.value(quantity, x)))
        for index, field in enumerate(curves.fields)
        for x in (field.start, field.end)
    ]
    ends, turning = ([c._replace(value=over(c.value, divisor)) for c in each] for each in (ends, turning))
    board.show(_comparison(board, curves, quantity, ends, turning, unit))
    candidates = sorted([*ends, *turning], key=lambda candidate: given.approx(candidate.at))
    best = candidates[first_largest([abs(given.approx(candidate.value)) for candidate in candidates])]
    size = best.value if given.approx(best.value) > 0 else negative(best.value)
    board.derive(name, size, unit, result=size, boxed=True)
    if place_name:
        board.derive(place_name, best.at, result=best.at, boxed=True)


def _turning_points(curves: BeamCurves, quantity: str) -> list[_Candidate]:
    ordering = Ordering(curves.beam.assume)
    pieces = [
        Piece(minus(f.start, f.origin), minus(f.end, f.origin), f.curves[quantity]) for f in curves.fields
    ]

    def of(piece: Piece) -> Iterator[Extreme]:
        try:
            yield from stationary_points(piece, ordering, quantity) if derivative(piece.curve).has(X) else ()
        except LastfallError:
            # With independent symbols a field may or may not have one. It matters only if it is the peak.
            try:
                peak = largest([piece], ordering, quantity, curves.proportions.tidied)
            except LastfallError:
                return
            yield from [peak] if peak.side is None else ()

    return [
        _Candidate(index, decimalised(plus(point.at, field.origin)), decimalised(point.value))
        for index, (field, piece) in enumerate(zip(curves.fields, pieces, strict=True))
        for point in of(piece)
    ]


def _write_turning_point(
    board: Board,
    curves: BeamCurves,
    quantity: str,
    point: _Candidate,
    label: str,
    is_new_field: bool,
    unit: str | None,
    boxed: bool,
) -> None:
    field = curves.fields[point.field]
    if is_new_field and quantity == "Q":
        slope = written_from(field.origin, derivative(field.curves["Q"]))
        board.equation(f"{curves.name('Q', point.field)}'(x)", slope, "0", bare=True)
    elif is_new_field:
        _write_curve(board, curves, SLOPE if quantity == DEFLECTION else "Q", point.field, "0")
    note = (
        say("largest.inside") if len(curves.fields) == 1 else say("largest.in_field", number=point.field + 1)
    )
    board.derive(label, point.at, result=point.at, lead=THEREFORE, boxed=boxed, note=note)
    worked = field.at(quantity, point.at)
    _write_value(board, curves, f"{quantity}({label})", quantity, worked, point.value, unit, boxed)


def _comparison(
    board: Board,
    curves: BeamCurves,
    quantity: str,
    ends: Sequence[_Candidate],
    turning: Sequence[_Candidate],
    unit: str | None,
) -> Table:
    def cell(candidates: Sequence[_Candidate]) -> Inline:
        return (
            joined((Math(board.given.tex(each.value, unit)) for each in candidates), "; ")
            if candidates
            else "–"
        )

    keys = ("left", "right", "turning")[: 3 if turning else 2]
    rows = []
    for index in range(len(curves.fields)):
        left, right = ends[2 * index : 2 * index + 2]
        inside = [point for point in turning if point.field == index]
        rows.append((index + 1, cell([left]), cell([right]), cell(inside))[: len(keys) + 1])
    header = (say("table.field"), *(say(f"table.{key}", name=Math(quantity)) for key in keys))
    first = 0 if len(rows) > 1 else 1
    return Table(header[first:], tuple(row[first:] for row in rows))
