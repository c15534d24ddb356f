"""What is asked about influence lines: the parts, how they follow from each other, and typical mistakes."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from sympy import Add, Expr, S

from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Mistake, Part
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Force, LineLoad
from lastfall.generator.mechanics.influence import Effect, InfluenceLine, Piece
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.methods.kinematic_method import WORST_PLACE, effect_unit, extreme_name
from lastfall.generator.methods.pole_plan import Mechanism, effect_name, ordinate_name, ordinate_unit
from lastfall.generator.notation.terms import Quantity
from lastfall.templates.influence.gerber import Gerber
from lastfall.templates.influence.wrong_lines import mapped, say, without_kinks

Place: TypeAlias = tuple[Expr, str]
"""With the side of a jump, or ''."""
Reading: TypeAlias = Callable[[InfluenceLine], Expr]


class Traffic(NamedTuple):
    force: Quantity
    spread: Quantity | None

    def effect(self, line: InfluenceLine, at: Place, fields: Iterable[int]) -> Expr:
        area = Add(*(line.pieces[n].area for n in fields))
        return self.force.value * line.at(*at) + (self.spread.value * area if self.spread else 0)


class InfluenceParts:
    """Each part is a reading of a line: of the solver's, of a mistaken one, or of the student's own."""

    def __init__(
        self, draw: Draw, given: Givens, gerber: Gerber, lines: Mapping[Effect, InfluenceLine]
    ) -> None:
        self._draw, self._given, self._beam, self._lines = draw, given, gerber.named.beam, lines
        self._readings: dict[Part, tuple[Effect, Reading]] = {}
        self._slips: dict[str, dict[str, Expr]] = {}
        self.places = {effect: self._telling_places(effect) for effect in lines}
        self.ordinates = {e: [self._ordinate(e, place) for place in self.places[e]] for e in lines}
        self.effects = [self._effect(effect) for effect in lines]

    def worst(self, effect: Effect, sign: int, traffic: Traffic, with_place: bool = False) -> list[Part]:
        """The largest (`sign` 1) or smallest value, and before it the place of the force."""
        line = self._lines[effect]
        sizes = {at: round(sign * self._given.approx(line.at(*at)), 9) for at in self._all_places(effect)}
        peak, second, *_, opposite = sorted(sizes, key=lambda at: -sizes[at])
        self._draw.require(sizes[peak] > 0, "the influence line lacks the sign that is asked for")

        def read(own: InfluenceLine) -> Expr:
            return traffic.effect(own, peak, self._fields(line, sign))

        name = extreme_name(effect_name(self._beam, effect), sign)
        part = Part(name, read(line), effect_unit(effect), follows=self._follows(effect, read), weight=3)
        self._slip("whole_length", part, traffic.effect(line, peak, range(len(line.pieces))))
        self._slip("force_alone", part, traffic.effect(line, peak, ()))
        if not with_place:
            return [part]
        self._draw.require(sizes[peak] > sizes[second], "two positions are equally bad")
        self._draw.require(peak[0] != 0, "the worst position is the origin")
        place = Part(WORST_PLACE, peak[0], "m", weight=2)
        if sizes[opposite] < 0:
            self._slip("other_extreme", place, opposite[0])
            self._slip("other_extreme", part, traffic.effect(line, opposite, self._fields(line, -sign)))
        return [place, part]

    def mistakes(self) -> list[Mistake]:
        for part, (effect, read) in self._readings.items():
            self._slip("no_kink", part, read(without_kinks(self._beam, effect, self._lines[effect])))
        self._draw.require(len(self._slips) > 1, "too few mistakes would show")
        return [Mistake(code, say(code), values) for code, values in self._slips.items()]

    def _fields(self, line: InfluenceLine, sign: int) -> list[int]:
        return [n for n, piece in enumerate(line.pieces) if sign * self._given.approx(piece.area) > 0]

    def _ordinate(self, effect: Effect, place: Place) -> Part:
        name = ordinate_name(self._given, self._beam, effect, *place)
        part = Part(name, self._lines[effect].at(*place), ordinate_unit(effect), weight=2)
        self._readings[part] = effect, lambda line: line.at(*place)
        self._slip("turned", part, -part.value)
        if source := Mechanism(self._beam, effect, self._given).ordinate(*place).source:
            self._slip("ratio_inverted", part, source.value**2 / part.value)
        elif effect.kind == "Q" and abs(part.value) != 1:
            self._slip("arms_swapped", part, (1 if place[1] == "+" else -1) - part.value)
        return part

    def _effect(self, effect: Effect) -> Part:
        line, loads = self._lines[effect], self._beam.loads

        def read(own: InfluenceLine) -> Expr:
            return own.evaluate(loads)

        self._draw.require(read(line) != 0, "the loads leave an asked force at zero")
        name = effect_name(self._beam, effect)
        part = Part(name, read(line), effect_unit(effect), follows=self._follows(effect, read), weight=3)
        self._readings[part] = effect, read
        if any(self._given.approx(piece.area) > 0 for piece in line.pieces):
            unsigned = mapped(line, lambda value: value if self._given.approx(value) > 0 else -value)
            self._slip("signs_dropped", part, read(unsigned))
        forces = line.evaluate(load for load in loads if isinstance(load, Force))
        pieces = [piece for load in loads if isinstance(load, LineLoad) for piece in line.under(load)]
        if all(piece.first != piece.last or piece.area == 0 for piece in pieces):
            self._slip("half_left_out", part, 2 * part.value - forces)
        return part

    def _slip(self, code: str, part: Part, value: Expr) -> None:
        if value != part.value:
            self._slips.setdefault(code, {})[part.name] = value

    def _all_places(self, effect: Effect) -> Iterator[Place]:
        for x in self._lines[effect].places:
            yield from ((x, side) for side in ("-+" if effect == Effect("Q", x) else [""]))

    def _corners(self, effect: Effect) -> tuple[Expr, ...]:
        return S.Zero, self._beam.length, *self._beam.hinges, effect.at

    def _telling_places(self, effect: Effect) -> list[Place]:
        """The corners nearest to the release and farthest from it, or else a place in between."""
        line, supported = self._lines[effect], [support.at for support in self._beam.supports]
        places = [p for p in self._all_places(effect) if line.at(*p) != 0 and p[0] not in supported]
        places.sort(key=lambda place: round(abs(self._given.approx(place[0] - effect.at)), 6))
        corners = [place for place in places if place[0] in self._corners(effect)]
        others = [p for p in (*corners[::-1], *places[::-1]) if line.at(*p) != line.at(*corners[0])]
        self._draw.require(others, "an influence line has only one ordinate to ask for")
        return sorted([corners[0], others[0]], key=list(self._all_places(effect)).index)

    def _follows(self, effect: Effect, read: Reading) -> list[Expr]:
        """The student's line runs through their two ordinates, or is to the scale of one of them."""
        parts = self.ordinates[effect]
        own = self._line_through(effect, dict(zip(self.places[effect], map(Part.answer, parts), strict=True)))
        scaled = [read(self._lines[effect]) * part.answer() / part.value for part in parts]
        return [multiplied_out(read(own)), *scaled]

    def _line_through(self, effect: Effect, answers: Mapping[Place, Expr]) -> InfluenceLine:
        line = self._lines[effect]
        knots = {*self._corners(effect), *(s.at for s in self._beam.supports), *(x for x, _ in answers)}

        def at(x: Expr, side: str) -> Expr:
            return answers.get((x, side), answers.get((x, ""), line.at(x, side)))

        pieces = []
        for low, high in pairwise(n for n, x in enumerate(line.places) if x in knots):
            start, end = line.places[low], line.places[high]
            straight = Piece(start, end, at(start, "+"), at(end, "-"))
            pieces += [Piece(a, b, straight.at(a), straight.at(b)) for a, b, *_ in line.pieces[low:high]]
        return InfluenceLine(tuple(pieces))
