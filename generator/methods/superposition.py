"""A beam with one redundant reaction, solved by superposing standard cases."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from sympy import Expr, S

from lastfall.generator.board import Board
from lastfall.generator.document import Block, Figure, Panel
from lastfall.generator.figures.beam import system_drawing
from lastfall.generator.mechanics.beam import Beam, Couple, Force, LineLoad, Support
from lastfall.generator.methods.beam_fields import DEFLECTION, SLOPE, bare_numbers
from lastfall.generator.methods.standard_cases import (
    END_VALUES,
    Entry,
    Place,
    case_table,
    standard_cases,
    table_entries,
)
from lastfall.generator.named_beam import NamedBeam, couple_name, force_name, support_name
from lastfall.generator.notation.terms import Quantity, Term, Unknown, term, total
from lastfall.generator.text import Catalogue, Math, joined

say = Catalogue(__file__)


@dataclass(frozen=True)
class Redundant:
    """The force of a support, or the couple of a clamp, without which a beam of the table is left."""

    beam: Beam
    support: Support

    @property
    def is_couple(self) -> bool:
        return self.support.has_couple

    @property
    def name(self) -> str:
        return couple_name(self.support) if self.is_couple else force_name(self.support)

    @property
    def place(self) -> Place:
        return Place(SLOPE if self.is_couple else DEFLECTION, self.support.at / self.beam.length)

    @property
    def zero_system(self) -> Beam:
        released = [replace(self.support, type="pin")] if self.is_couple else []
        return replace(self.beam, supports=[*(s for s in self.beam.supports if s != self.support), *released])

    @property
    def unit_system(self) -> Beam:
        """Under a redundant of size 1: upwards, or anticlockwise."""
        load = Couple(self.support.at, S.One) if self.is_couple else Force(self.support.at, S.NegativeOne)
        return replace(self.zero_system, loads=[load])

    @property
    def base(self) -> str:
        return "simple" if len(self.zero_system.supports) == 2 else "cantilever"

    @property
    def table(self) -> tuple[Block, ...]:
        return case_table(self.base, self.place if self.place in END_VALUES[self.base] else None)

    def motion(self, system: int | None = None) -> str:
        """The name of the deflection or slope that the redundant suppresses."""
        return motion_name(support_name(self.support), system, self.is_couple)


def motion_name(point: str, system: int | None = None, is_slope: bool = False) -> str:
    letter = r"\varphi" if is_slope else "w"
    return f"{letter}_{{{point}}}" + ("" if system is None else f"^{{({system})}}")


class Superposition:
    """Writes the steps. The beam has a constant `EI`."""

    def __init__(self, board: Board, named: NamedBeam, redundant: Redundant, EI: Quantity) -> None:
        self._board, self._named, self._redundant, self._EI = board, named, redundant, EI
        self._X = Unknown("X")
        self._length = Quantity("L", named.beam.length)
        self._loads = [
            entry
            for load in named.beam.loads
            for entry in table_entries(
                load,
                named.ordinates(load) if isinstance(load, LineLoad) else (named.size(load),),
                named.beam.length,
            )
        ]
        is_couple = redundant.is_couple
        self._X_load = Entry(
            "couple" if is_couple else "force", self._X if is_couple else -self._X, redundant.place.xi
        )

    def draw_systems(self, marks: Mapping[str, Expr]) -> None:
        board, redundant = self._board, self._redundant
        kind, point = "couple" if redundant.is_couple else "force", support_name(redundant.support)
        length = Math(f"L = {board.given.tex(self._length)}")
        why = say(f"systems.{kind}", point=Math(point), name=Math(redundant.name))
        board.step(say("systems.title"), joined([why, say(f"systems.{redundant.base}", length=length)]))
        (load,) = redundant.unit_system.loads
        size = Quantity("X", 1) * (1 if redundant.is_couple else -1)
        systems = (
            replace(self._named, beam=redundant.zero_system),
            NamedBeam(redundant.unit_system, {load: (size,)}),
        )
        marks = {**marks, **({} if redundant.is_couple else {point: redundant.support.at})}
        panels = tuple(
            Panel(system_drawing(system, board.given, 5.6, marks), say("systems.caption", number=number))
            for number, system in enumerate(systems)
        )
        board.show(Figure(panels, say("systems.description")))

    def find_redundant(self) -> Quantity:
        """Boxes the motion of the "0" system at the redundant's place, and the redundant."""
        board, redundant, EI = self._board, self._redundant, self._EI
        where = {
            "point": Math(support_name(redundant.support)),
            "xi": self._share(r"\xi", redundant.place.xi),
        }
        reasons = [say("zero.couple" if redundant.is_couple else "zero.force", **where)]
        board.step(
            say("zero.title"), joined(reasons + ([bare_numbers(board.given)] if board.given.numeric else []))
        )
        zero = self._look_up(redundant.motion(0), self._loads, redundant.place)
        self._divide(redundant.motion(0), zero, "rad" if redundant.is_couple else "mm")
        board.step(say("one.title"), say("one.couple" if redundant.is_couple else "one.force"))
        one = self._look_up(redundant.motion(1), [self._X_load], redundant.place)
        kind, allowed = self._allowed_motion()
        board.step(say("compatibility.title"), say(f"compatibility.{kind}", point=where["point"]))
        names = (Quantity(redundant.motion(n), each.value / EI.value) for n, each in enumerate((zero, one)))
        board.equation(total(names), allowed)
        board.say(say("compatibility.times_EI"))
        left = zero + term(one.value / self._X.symbol) * self._X
        right = EI / self._named.written(redundant.support.k) * self._X if kind == "spring" else EI * allowed
        board.solve_for(self._X, board.equation(left, right, bare=True), bare=True)
        return board.derive(redundant.name, self._X, boxed=True)

    def find_deflection(self, point: str, at: Expr) -> None:
        board, place = self._board, Place(DEFLECTION, at / self._length.value)
        board.step(say("point.title", point=Math(point)), say("point.why", xi=self._share(r"\xi", place.xi)))
        systems = (self._loads, [self._X_load])
        shares = [self._look_up(motion_name(point, n), entries, place) for n, entries in enumerate(systems)]
        name = motion_name(point)
        self._divide(name, board.derive(rf"EI\,{name}", total(shares), bare=True), "mm")

    def _allowed_motion(self) -> tuple[str, Term]:
        support = self._redundant.support
        if support.k != 0:
            return "spring", self._X / self._named.written(support.k)
        if support.settlement != 0:
            return "settlement", self._named.written(support.settlement)
        return "clamp" if self._redundant.is_couple else "rigid", term(0)

    def _look_up(self, name: str, entries: Sequence[Entry], place: Place) -> Quantity:
        """EI times the motion: one line for each load, and their sum."""
        board, shares = self._board, []
        for letter, entry in zip("abcdefgh", entries, strict=False):
            case, alpha = standard_cases(self._redundant.base)[entry.kind], Quantity(r"\alpha", entry.alpha)
            if place in case.ends:
                formula = case.end_value(place, entry.size, self._length, alpha)
            else:
                formula = case.deflection(entry.size, self._length, alpha, Quantity(r"\xi", place.xi))
            note = say(
                "case_at" if case.step else "case",
                number=case.number,
                alpha=self._share(r"\alpha", entry.alpha),
            )
            board.say(note)
            own = name if len(entries) == 1 else name.replace("}^", rf",\mathrm{{{letter}}}}}^")
            shares.append(board.derive(rf"EI\,{own}", formula, bare=True))
        if len(shares) == 1:
            return shares[0]
        board.say(say("sum"))
        return board.derive(rf"EI\,{name}", total(shares), bare=True)

    def _divide(self, name: str, times_EI: Quantity, unit: str) -> None:
        formula = times_EI / self._EI
        self._board.derive(
            name, formula if self._board.given.numeric else formula.value, unit, law="", boxed=True
        )

    def _share(self, letter: str, value: Expr) -> Math:
        return Math(f"{letter} = {self._board.given.tex(value)}")
