"""Influence lines by the kinematic method, and what can be read from them."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise

from sympy import Expr, Rational

from lastfall.generator.board import Board
from lastfall.generator.figures.influence import loaded_figure, mechanism_figure
from lastfall.generator.mechanics.beam import Force, LineLoad, Load
from lastfall.generator.mechanics.influence import Effect
from lastfall.generator.methods.pole_plan import (
    SECTION,
    Disc,
    Mechanism,
    Ordinate,
    effect_name,
    line_name,
    ordinate_unit,
)
from lastfall.generator.named_beam import NamedBeam, hinge_name, in_order, support_name
from lastfall.generator.notation.fragments import small
from lastfall.generator.notation.terms import Quantity, Term, term, total
from lastfall.generator.text import NUMERALS, Catalogue, Math, Text, joined

say = Catalogue(__file__)

WORST_PLACE, SHIFT = "x_{P}", r"\Delta"


def effect_unit(effect: Effect) -> str:
    return "kNm" if effect.kind == "M" else "kN"


def extreme_name(name: str, sign: int) -> str:
    return (r"\max " if sign > 0 else r"\min ") + name


def explain_method(board: Board) -> None:
    board.step(say("idea.title"), say("idea.why"))


def explain_evaluation(board: Board) -> None:
    board.step(say("evaluate.title"), say("evaluate.why"))


class KinematicMethod:
    """The influence line of one effect. Ordinates are written once, when they are first needed."""

    def __init__(self, board: Board, named: NamedBeam, effect: Effect) -> None:
        self._board, self._given, self._named, self._effect = board, board.given, named, effect
        self._mechanism = Mechanism(named.beam, effect, board.given)
        self._line = self._mechanism.line
        self._name = effect_name(named.beam, effect)
        self._written: set[str] = set()
        self._boxed: set[str] = set()

    def construct(self, asked: Collection[tuple[Expr, str]] = ()) -> None:
        """A step with the mechanism and its corners. The ordinates `asked` (place, side) are boxed."""
        board, mechanism, effect = self._board, self._mechanism, self._effect
        wanted = [mechanism.ordinate(*place) for place in asked]
        self._boxed = {ordinate.name for ordinate in wanted}
        name = Math(self._name)
        motions = map(self._motion, NUMERALS, mechanism.discs)
        board.step(say("line.title", name=name), joined([say(f"release.{effect.kind}", name=name), *motions]))
        titles = self._name, line_name(self._named.beam, effect), ordinate_unit(effect)
        board.show(mechanism_figure(self._named.beam, self._given, effect, self._line, *titles))
        board.say(joined([self._start(), say("rays")]))
        for ordinate in (*mechanism.corners(), *wanted):
            self._write(ordinate)
        if effect.kind == "R":
            self._check_reaction()

    def evaluate(self) -> Quantity:
        """Lines in the current step: the effect of the beam's own forces and constant line loads."""
        return self._sum_up(self._name, self._named)

    def find_worst(
        self, sign: int, force: Quantity, spread: Quantity | None, with_place: bool = False
    ) -> None:
        """A step: the largest (`sign` 1) or smallest effect of a moving force and a divisible line load."""
        board, given, name = self._board, self._given, extreme_name(self._name, sign)
        ends = [end for piece in self._line.pieces for end in ((piece.start, "+"), (piece.end, "-"))]
        at, side = max(ends, key=lambda end: round(sign * given.approx(self._line.at(*end)), 9))
        sense = "positive" if sign > 0 else "negative"
        reasons = [say(f"worst.force.{sense}", force=Math(force.name))]
        if self._effect == Effect("Q", at):
            reasons.append(say("worst.right_of" if side == "+" else "worst.left_of"))
        loads: dict[Load, tuple[Term, ...]] = {Force(at, force.value): (force,)}
        if spread:
            reasons.append(say(f"worst.spread.{sense}", spread=Math(spread.name)))
            loads |= {LineLoad(*ends, spread.value): (spread, spread) for ends in self._stretches(sign)}
        loaded = NamedBeam(replace(self._named.beam, loads=list(loads)), loads)
        board.step(say("worst.title", name=Math(name)), joined(reasons))
        marks = {} if self._effect.kind == "R" else {SECTION: self._effect.at}
        board.show(loaded_figure(loaded, given, marks))
        if with_place:
            board.derive(WORST_PLACE, at, "m", boxed=True)
        self._sum_up(name, loaded, side)

    def move_support(self, remaining: Rational) -> Expr:
        """A step: the shift to the right that leaves this share of the support's force."""
        board, at = self._board, self._effect.at
        pole = self._mechanism.disc_at(at).pole
        support, is_right = Math(self._name), self._given.approx(at - pole) > 0
        board.step(say("move.title", name=support), say("move.why", name=support, pole=self._point(pole)))
        arm = board.derive("d", self._mechanism.distance(at, pole))
        law = rf"\frac{{{self._name}}}{{{self._name}'}}\,d"
        new_arm = board.derive("d'", term(1 / remaining) * arm, law=law)
        shift = board.derive(SHIFT, new_arm - arm, boxed=True)
        way = say("move.right" if is_right else "move.left", name=support, pole=self._point(pole))
        board.say(way(shift=Math(small(self._given.tex(shift)))))
        return shift.value if is_right else -shift.value

    def _motion(self, numeral: str, disc: Disc) -> Text:
        if disc.pole is not None:
            return say("disc.turns", disc=numeral, pole=self._point(disc.pole))
        return say("disc.fixed" if disc.is_fixed else "disc.shifts", disc=numeral)

    def _point(self, x: Expr) -> Math:
        beam = self._named.beam
        names = {support.at: support_name(support) for support in beam.supports}
        return Math(hinge_name(beam, x) if x in beam.hinges else names.get(x, SECTION))

    def _start(self) -> Text:
        """Where the first ordinate comes from."""
        kind = self._effect.kind
        if kind == "R":
            return say("start.R", name=Math(self._name))
        if (arms := self._mechanism.section_arms()) is None:
            return say(f"start.{kind}.one")
        a, b = (Math(f"{name} = {self._given.tex(arm)}") for name, arm in zip("ab", arms, strict=True))
        return say(f"start.{kind}.both", a=a, b=b)

    def _write(self, ordinate: Ordinate) -> Term:
        if ordinate.value == 0:
            return term(0)
        if ordinate.name not in self._written:
            if ordinate.source:
                self._write(ordinate.source)
            self._written.add(ordinate.name)
            is_boxed = ordinate.name in self._boxed
            self._board.derive(ordinate.name, ordinate.formula, ordinate.unit, boxed=is_boxed)
        return ordinate

    def _check_reaction(self) -> None:
        mechanism, at = self._mechanism, self._effect.at
        disc = mechanism.disc_at(at)
        end = disc.end if self._given.approx(at - disc.pole) > 0 else disc.start
        pole = self._point(disc.pole)
        self._board.say(
            say("check", at=Math(f"x = {self._given.tex(end)}"), name=Math(self._name), pole=pole)
        )
        turning = mechanism.ordinate(end) * mechanism.distance(at, disc.pole)
        load = Quantity("1", 1) * mechanism.distance(end, disc.pole)
        self._board.equation(turning - load, 0, values=True, note=Math(r"\checkmark"))

    def _stretches(self, sign: int) -> Sequence[tuple[Expr, Expr]]:
        """Where the line has this sign."""
        stretches: list[tuple[Expr, Expr]] = []
        for piece in self._line.pieces:
            if sign * self._given.approx(piece.area) > 0:
                start = stretches.pop()[0] if stretches and stretches[-1][1] == piece.start else piece.start
                stretches.append((start, piece.end))
        return stretches

    def _sum_up(self, name: str, loaded: NamedBeam, side: str = "") -> Quantity:
        shares = []
        areas: dict[Term, list[Term]] = {}
        for load in loaded.beam.loads:
            if isinstance(load, LineLoad):
                areas.setdefault(loaded.ordinates(load)[0], []).extend(self._areas(load))
            else:
                shares.append(loaded.size(load) * self._write(self._mechanism.ordinate(load.at, side)))
        for intensity, parts in areas.items():
            if any(part.value != 0 for part in parts):
                shares.append(intensity * self._area(parts))
        return self._board.derive(name, total(shares), effect_unit(self._effect), boxed=True)

    def _area(self, parts: Sequence[Term]) -> Quantity:
        name = line_name(self._named.beam, self._effect).replace(r"\eta", r"\Omega")
        return self._board.derive(name, total(parts), law="")

    def _areas(self, load: LineLoad) -> list[Term]:
        """Triangles and trapezoids, between the corners and zeros under the load."""
        low, high = self._given.approx(load.start), self._given.approx(load.end)
        straight = self._effect.at if self._effect.kind == "R" else None
        inner = [x for x in self._line.places if low < self._given.approx(x) < high and x != straight]
        areas = []
        for start, end in pairwise(in_order(self._given, [load.start, *inner, load.end])):
            first, last = (self._write(self._mechanism.ordinate(*at)) for at in ((start, "+"), (end, "-")))
            mean = first if first.value == last.value else term(Rational(1, 2)) * (first + last)
            areas.append(mean * (end - start))
        return areas
