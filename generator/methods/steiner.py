"""Area, centroid and second moments of a composite section, in tables with Steiner's theorem."""

from collections.abc import Collection, Sequence
from functools import cached_property
from typing import NamedTuple

from sympy import Expr, S

from lastfall.generator.board import Board
from lastfall.generator.document import Figure, Table
from lastfall.generator.figures.section import Y_BAR, Z_BAR, SectionSketch, describe_section
from lastfall.generator.mechanics.monomials import minus, plus, times
from lastfall.generator.mechanics.shapes import Shape
from lastfall.generator.methods.polygon_parts import handbook_shapes
from lastfall.generator.methods.section_pieces import (
    MOMENTS,
    Piece,
    axis_of_symmetry,
    centroid_of,
    distances,
    piece_of,
)
from lastfall.generator.methods.section_values import (
    Column,
    column,
    length_unit,
    readable,
    work_out,
    workable,
)
from lastfall.generator.notation.terms import Quantity, Term, Value, View, term, total
from lastfall.generator.text import Catalogue, Inline, Math, joined

say = Catalogue(__file__)

CENTROID = ("y_S", "z_S")
NAMES = {"A": "A", "y_S": f"{Y_BAR}_S", "z_S": f"{Z_BAR}_S", "I_y": "I_y", "I_z": "I_z", "I_yz": "I_{yz}"}
"""By the solver's name, the name under which a result is boxed."""
POWERS = {"A": 2, "y_S": 1, "z_S": 1, "I_y": 4, "I_z": 4, "I_yz": 4}

_BARRED = (Y_BAR, Z_BAR)
_OWN = {"A": "A_i", "I_y": "I_{y,i}", "I_z": "I_{z,i}", "I_yz": "I_{yz,i}"}
_STEINER = {"I_y": r"z_i^2\,A_i", "I_z": r"y_i^2\,A_i", "I_yz": r"-y_i\,z_i\,A_i"}
_LEVERS = {"I_y": (1,), "I_z": (0,), "I_yz": (0, 1)}
_SKETCH_SIZE = 4.4


class SectionValues(NamedTuple):
    quantities: dict[str, Quantity]
    """By the solver's names: A, y_S, z_S and the moments that were wanted."""
    pieces: list[Piece]


def steiner_table(
    board: Board, shapes: Sequence[Shape], boxed: Collection[str] = (), moments: Sequence[str] = MOMENTS
) -> SectionValues:
    """The whole way in three steps. `boxed` and `moments` take the solver's names."""
    table = SteinerTable(board, shapes, moments)
    board.step(say("parts.title" if len(table.pieces) > 1 else "parts.single"))
    table.show_parts()
    board.step(say("centroid.title"))
    found = table.find_centroid(boxed)
    if moments:
        board.step(say("moments.title"))
        found |= table.find_moments(boxed)
        table.check_centroid()
    return SectionValues(found, table.pieces)


class SteinerTable:
    """Each method writes into the board's current step."""

    def __init__(self, board: Board, shapes: Sequence[Shape], moments: Sequence[str] = MOMENTS) -> None:
        shapes = handbook_shapes(shapes, board.given)
        self._board, self._given, self._shapes, self._moments = board, board.given, shapes, moments
        self.pieces = [piece_of(shape, board.given) for shape in shapes]
        self._areas = [piece.own["A"] for piece in self.pieces]
        self._mirrors = [axis_of_symmetry(shapes, self.pieces, axis, board.given) for axis in (0, 1)]
        self._centroid = centroid_of(self.pieces)
        is_symmetric = self._mirrors != [None, None]
        self._tabled = [moment for moment in moments if moment != "I_yz" or not is_symmetric]

    def show_parts(self) -> None:
        """The figure with numbered parts, and what the handbook says of each."""
        has_hole = any(shape.hole for shape in self._shapes)
        if len(self._shapes) > 1:
            self._board.say(say("parts.with_holes" if has_hole else "parts.why"))
            self._board.show(self._figure())
        kinds = dict.fromkeys(piece.kind for piece in self.pieces)
        notes = [say(f"handbook.{kind}") for kind in kinds]
        if "I_yz" in self._tabled:
            notes += [say(f"skew.{kind}") for kind in kinds if kind in ("right_triangle", "quarter_circle")]
        if len(self.pieces) == 1:
            self._board.say(joined(notes))
            return
        self._board.say(joined([say("parts.own"), *notes]))
        names = ["A", *filter(self._has_own, self._tabled)]
        rows = (
            (index + 1, self._kind(index), *(self._worked(getattr(piece, name)) for name in names))
            for index, piece in enumerate(self.pieces)
        )
        self._board.show(Table((Math("i"), say("parts.shape"), *(Math(_OWN[n]) for n in names)), tuple(rows)))

    def _has_own(self, moment: str) -> bool:
        return any(piece.own[moment] != 0 for piece in self.pieces)

    def _kind(self, index: int) -> Inline:
        return say(f"kind.{self.pieces[index].kind}")

    def _worked(self, formula: Term) -> Math:
        return Math(formula.fragment(View(self._given.notation, values=True)).tex)

    def _figure(self) -> Figure:
        parts, whole = (SectionSketch(self._shapes, self._given, _SKETCH_SIZE) for _ in range(2))
        parts.draw_reference_axes()
        parts.draw_numbers()
        whole.draw_centroid(*self._centroid)
        panels = parts.panel(say("parts.caption")), whole.panel(say("centroid.caption"))
        return Figure(panels, joined([describe_section(self._shapes, self._given), say("parts.figure")]))

    def find_centroid(self, boxed: Collection[str] = (), axes: Sequence[int] = (0, 1)) -> dict[str, Quantity]:
        """A, and y_S for axis 0 and z_S for axis 1."""
        board = self._board
        if len(self.pieces) == 1:
            piece = self.pieces[0]
            return self._look_up({"A": piece.A, **{CENTROID[a]: term(piece.centre[a]) for a in axes}}, boxed)
        open_axes = [axis for axis in axes if self._mirrors[axis] is None]
        firsts = {
            axis: [workable(times(p.own["A"], p.centre[axis])) for p in self.pieces] for axis in open_axes
        }
        if open_axes:
            board.say(say("centroid.why"))
            places = [
                self._column(f"{_BARRED[a]}_i", [p.centre[a] for p in self.pieces], 1) for a in open_axes
            ]
            weighted = [self._summed(rf"{_BARRED[a]}_i\,A_i", firsts[a], 3) for a in open_axes]
            board.show(_table([self._summed("A_i", self._areas, 2), *places, *weighted]))
        area = work_out(board, "A", total(self._areas), 2, boxed="A" in boxed, law=r"\sum A_i")
        found = {"A": area}
        for axis in axes:
            name = CENTROID[axis]
            if (mirror := self._mirrors[axis]) is None:
                formula = Quantity(rf"\sum {_BARRED[axis]}_i\,A_i", workable(plus(*firsts[axis]))) / area
                found[name] = work_out(board, NAMES[name], formula, 1, boxed=name in boxed)
            else:
                found[name] = self._by_symmetry(name, mirror, name in boxed)
        return found

    def _look_up(self, formulas: dict[str, Term], boxed: Collection[str]) -> dict[str, Quantity]:
        """A section of one part needs no table."""
        return {
            name: work_out(self._board, NAMES[name], formula, POWERS[name], boxed=name in boxed, law="")
            for name, formula in formulas.items()
        }

    def _by_symmetry(self, name: str, value: Expr, boxed: bool) -> Quantity:
        unit, why = length_unit(self._given, POWERS[name]), say("centroid.symmetry")
        return self._board.derive(NAMES[name], value, unit, boxed=boxed, note=why)

    def find_moments(self, boxed: Collection[str] = ()) -> dict[str, Quantity]:
        if len(self.pieces) == 1:
            return self._look_up({name: getattr(self.pieces[0], name) for name in self._moments}, boxed)
        own = {moment: [piece.own[moment] for piece in self.pieces] for moment in self._tabled}
        shifts = {
            moment: [
                workable(times(A, distances(moment, y, z)))
                for A, y, z in zip(self._areas, *self._offsets, strict=True)
            ]
            for moment in self._tabled
        }
        if self._tabled:
            self._board.say(say("moments.why"))
            self._show_moments(own, shifts)
        found = {}
        for moment in self._moments:
            if moment not in self._tabled:
                found[moment] = self._by_symmetry(moment, S.Zero, moment in boxed)
                continue
            law = rf"\sum {_OWN[moment]} + \sum {_STEINER[moment]}".replace(r"+ \sum -", r"- \sum ")
            sums = total(readable(self._given, plus(*values[moment])) for values in (own, shifts))
            found[moment] = work_out(self._board, NAMES[moment], sums, 4, boxed=moment in boxed, law=law)
        return found

    def _show_moments(self, own: dict[str, list[Expr]], shifts: dict[str, list[Expr]]) -> None:
        levers = [
            self._column(f"{name}_i", values, 1) for name, values in zip("yz", self._offsets, strict=True)
        ]
        groups = {}
        for moment in self._tabled:
            groups[moment] = [self._summed(_OWN[moment], own[moment], 4)] if self._has_own(moment) else []
            groups[moment].append(self._summed(_STEINER[moment], shifts[moment], 4))
        # Formulas in several symbols are too wide for one table.
        is_narrow = all(c.unit or set(c.cells) == {Math("0")} for group in groups.values() for c in group)
        for moments in [self._tabled] if is_narrow else [[moment] for moment in self._tabled]:
            axes = sorted({axis for moment in moments for axis in _LEVERS[moment]})
            self._board.show(_table([*(levers[a] for a in axes), *(c for m in moments for c in groups[m])]))

    @cached_property
    def _offsets(self) -> list[list[Expr]]:
        return [
            [readable(self._given, minus(p.centre[axis], self._centroid[axis])) for p in self.pieces]
            for axis in (0, 1)
        ]

    def check_centroid(self) -> None:
        """With the offsets in the table of moments."""
        offsets = self._offsets
        used = {axis for moment in self._tabled for axis in _LEVERS[moment]}
        axes = [axis for axis in sorted(used) if self._mirrors[axis] is None and any(offsets[axis])]
        if axes:
            self._board.say(say("moments.check"))
        for axis in axes:
            firsts = total(term(d) * Value(A) for d, A in zip(offsets[axis], self._areas, strict=True))
            self._board.equation(rf"\sum {'yz'[axis]}_i\,A_i", firsts, 0, values=True)

    def _column(self, head: str, values: Sequence[Expr], power: int) -> Column:
        plain = column(self._given, head, values, power)
        return plain._replace(cells=[*plain.cells, ""])

    def _summed(self, head: str, values: Sequence[Expr], power: int) -> Column:
        return column(self._given, head, [*values, workable(plus(*values))], power)


def _table(columns: Sequence[Column]) -> Table:
    """The last cell of each column is its sum."""
    *rows, sums = zip(*(each.cells for each in columns), strict=True)
    return Table(
        (Math("i"), *(each.head for each in columns)),
        tuple((number, *row) for number, row in enumerate(rows, 1)),
        ("", *(each.unit for each in columns)) if any(each.unit for each in columns) else (),
        (Math(r"\Sigma"), *sums) if len(rows) > 1 else (),
    )
