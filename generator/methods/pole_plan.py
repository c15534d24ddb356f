"""The mechanism that a hinged beam becomes when one force is released: its discs, poles and ordinates."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from sympy import Expr, S

from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Beam
from lastfall.generator.mechanics.influence import Effect, InfluenceLine, Piece
from lastfall.generator.named_beam import in_order, support_name
from lastfall.generator.notation.terms import Quantity, Term, term
from lastfall.grader.errors import LastfallError

SECTION = "S"


@dataclass
class Disc:
    """A rigid part of the beam. One that moves and has no pole is shifted without turning."""

    start: Expr
    end: Expr
    pole: Expr | None = None
    is_fixed: bool = False


class Ordinate(Quantity):
    """A displacement of the mechanism, downwards, and how it follows from its `source`."""

    def __init__(self, name: str, unit: str, formula: Term, source: "Ordinate | None" = None) -> None:
        super().__init__(name, formula.value, unit)
        self.formula, self.source = formula, source


def effect_name(beam: Beam, effect: Effect) -> str:
    if effect.kind == "R":
        return next(support_name(support) for support in beam.supports if support.at == effect.at)
    return f"{effect.kind}_{{{SECTION}}}"


def line_name(beam: Beam, effect: Effect) -> str:
    return rf"\eta_{{{effect_name(beam, effect) if effect.kind == 'R' else effect.kind}}}"


def ordinate_unit(effect: Effect) -> str:
    return "m" if effect.kind == "M" else ""


def ordinate_name(given: Givens, beam: Beam, effect: Effect, x: Expr, side: str = "") -> str:
    place = given.tex(x)
    if x == effect.at and effect.kind != "R":
        place = f"x_{{{SECTION}}}" + (f"^{{{side}}}" if effect.kind == "Q" else "")
    return f"{line_name(beam, effect)}({place})"


class Mechanism:
    """Displaced by 1 against the released force, so that its shape is the influence line."""

    def __init__(self, beam: Beam, effect: Effect, given: Givens) -> None:
        self.beam, self.effect, self._given = beam, effect, given
        self._ordinates: dict[tuple[Expr, str], Ordinate] = {}
        _require_fit(beam, effect)
        cuts = [] if effect.kind == "R" else [effect.at]
        borders = in_order(given, [S.Zero, *beam.hinges, *cuts, beam.length])
        self.discs = [Disc(*ends) for ends in pairwise(borders)]
        while any(self._settle(index) for index in range(len(self.discs))):
            pass

    def disc_at(self, x: Expr, side: str = "") -> Disc:
        """At a joint: the disc on that `side`, or else the one nearer to the release."""
        touching = [disc for disc in self.discs if self._holds(disc, x)]
        is_left = side == "-" if side else self._given.approx(x) > self._given.approx(self.effect.at)
        return touching[0 if is_left else -1]

    @property
    def line(self) -> InfluenceLine:
        """Cut at the joints, the poles and the release."""
        pieces = []
        for disc in self.discs:
            inner = [x for x in (disc.pole, self.effect.at) if x is not None and self._holds(disc, x)]
            for start, end in pairwise(in_order(self._given, [disc.start, *inner, disc.end])):
                first, last = self.ordinate(start, "+").value, self.ordinate(end, "-").value
                pieces.append(Piece(start, end, first, last))
        return InfluenceLine(tuple(pieces))

    def corners(self) -> Iterator[Ordinate]:
        """At the ends of the discs, from the release outwards."""
        ends = [end for disc in self.discs for end in ((disc.start, "+"), (disc.end, "-"))]
        ends.sort(key=lambda end: round(abs(self._given.approx(end[0] - self.effect.at)), 6))
        return (self.ordinate(*end) for end in ends)

    def ordinate(self, x: Expr, side: str = "") -> Ordinate:
        place = x, side if x == self.effect.at else ""
        if place not in self._ordinates:
            self._ordinates[place] = self._work_out(*place)
        return self._ordinates[place]

    def _work_out(self, x: Expr, side: str) -> Ordinate:
        effect = self.effect
        name, unit = ordinate_name(self._given, self.beam, effect, x, side), ordinate_unit(effect)
        disc = self.disc_at(x, side)
        if disc.is_fixed or disc.pole == x:
            return Ordinate(name, unit, term(0))
        if x == effect.at:
            return Ordinate(name, unit, self._at_release(side))
        driven_at, driven_side = self._driven_at(disc)
        if disc.pole == driven_at:
            # Beside a fixed disc, the whole kink of 1 falls to this one.
            return Ordinate(name, unit, -self.distance(x, driven_at))
        source = self.ordinate(driven_at, driven_side)
        if disc.pole is None:
            return Ordinate(name, unit, source, source)
        is_across = self._given.approx(x - disc.pole) * self._given.approx(driven_at - disc.pole) < 0
        ratio = self.distance(x, disc.pole) / self.distance(driven_at, disc.pole)
        return Ordinate(name, unit, (-source if is_across else source) * ratio, source)

    def distance(self, first: Expr, second: Expr) -> Term:
        return term(first - second if self._given.approx(first - second) > 0 else second - first)

    def section_arms(self) -> tuple[Term, Term] | None:
        """From the section to the poles on its left and right, if both discs turn."""
        left, right = (self.disc_at(self.effect.at, side).pole for side in "-+")
        if left is None or right is None:
            return None
        return self.distance(self.effect.at, left), self.distance(right, self.effect.at)

    def _at_release(self, side: str) -> Term:
        arms = None if self.effect.kind == "R" else self.section_arms()
        if arms is None:
            return term(-1 if self.effect.kind == "Q" and side == "-" else 1)
        a, b = Quantity("a", arms[0].value), Quantity("b", arms[1].value)
        return (a * b if self.effect.kind == "M" else -a if side == "-" else b) / (a + b)

    def _driven_at(self, disc: Disc) -> tuple[Expr, str]:
        """The disc's point that is nearest to the release."""
        if self._given.approx(disc.start) >= self._given.approx(self.effect.at):
            return disc.start, "+"
        return (self.effect.at if self._holds(disc, self.effect.at) else disc.end), "-"

    def _settle(self, index: int) -> bool:
        """Looks for the disc's points that cannot move. True if that shows it to be fixed."""
        disc = self.discs[index]
        if disc.is_fixed:
            return False
        released = self.effect.at if self.effect.kind == "R" else None
        supports = [s for s in self.beam.supports if self._holds(disc, s.at) and s.at != released]
        held = [support.at for support in supports]
        cannot_turn = any(support.has_couple for support in supports)
        for other, joint in ((index - 1, disc.start), (index + 1, disc.end)):
            if 0 <= other < len(self.discs) and self.discs[other].is_fixed:
                if self.effect.kind == "Q" and joint == self.effect.at:
                    cannot_turn = True
                else:
                    held.append(joint)
        disc.is_fixed = len(held) + cannot_turn > 1
        disc.pole = held[0] if held and not disc.is_fixed else None
        return disc.is_fixed

    def _holds(self, disc: Disc, x: Expr) -> bool:
        return self._given.approx(disc.start) <= self._given.approx(x) <= self._given.approx(disc.end)


def _require_fit(beam: Beam, effect: Effect) -> None:
    types = {support.at: support.type for support in beam.supports}
    if beam.indeterminacy or not set(types.values()) <= {"pin", "roller", "clamp"}:
        raise LastfallError("the kinematic method needs a determinate beam on pins, rollers and clamps")
    if types.keys() & set(beam.hinges):
        raise LastfallError("the kinematic method is written for hinges between the supports")
    if effect.kind == "R" and types.get(effect.at) not in ("pin", "roller"):
        raise LastfallError("the released support must be a pin or a roller")
    if effect.kind != "R" and effect.at in (S.Zero, beam.length, *beam.hinges, *types):
        raise LastfallError("a section must lie between the supports, hinges and ends")
