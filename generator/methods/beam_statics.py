"""Reactions and bending moments of a determinate beam, from equilibrium."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from sympy import Dummy, Expr, Rational, S

from lastfall.generator.board import Board
from lastfall.generator.figures.beam import free_body_figure
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Couple, Force, LineLoad, Support
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.named_beam import NamedBeam, couple_name, force_name
from lastfall.generator.notation.algebra import multiplied_out, solve_linear
from lastfall.generator.notation.curves import derivative
from lastfall.generator.notation.terms import Operand, Quantity, Term, Unknown, summands, term, total
from lastfall.generator.text import Catalogue, Math, Text

say = Catalogue(__file__)

LEFT_PART, RIGHT_PART = 1, -1


class Resultant(NamedTuple):
    """Of the rectangular or the triangular share of a line load."""

    size: Term
    at: Expr
    load: LineLoad
    is_triangle: bool


class Action(NamedTuple):
    """A force, positive upwards, or a couple, positive anticlockwise."""

    size: Term
    at: Expr
    is_couple: bool = False


def split_line_loads(named: NamedBeam, given: Givens) -> list[Resultant]:
    resultants = []
    for load in named.beam.loads:
        if isinstance(load, LineLoad):
            span = load.end - load.start
            first, last = named.ordinates(load)
            rises = given.approx(last) > given.approx(first)
            low, high = (first, last) if rises else (last, first)
            if low.value != 0:
                resultants.append(Resultant(low * span, load.start + span / 2, load, False))
            if load.q.has(X):
                at = load.start + span * Rational(2 if rises else 1, 3)
                resultants.append(Resultant(Rational(1, 2) * (high - low) * span, at, load, True))
    return resultants


@dataclass(frozen=True)
class Statics:
    """The beam cut free. `reactions` are keyed by their names."""

    named: NamedBeam
    given: Givens
    resultants: Sequence[Resultant]
    reactions: Mapping[str, Operand]

    @property
    def point_actions(self) -> list[Action]:
        actions = []
        for support in self.named.beam.supports:
            if support.has_force:
                actions.append(Action(term(self.reactions[force_name(support)]), support.at))
            if support.has_couple:
                actions.append(Action(term(self.reactions[couple_name(support)]), support.at, True))
        for load in self.named.beam.loads:
            if isinstance(load, Force):
                actions.append(Action(-self.named.size(load), load.at))
            elif isinstance(load, Couple):
                actions.append(Action(self.named.size(load), load.at, True))
        return actions

    @property
    def actions(self) -> list[Action]:
        return [*self.point_actions, *(Action(-r.size, r.at) for r in self.resultants)]

    def vertical_sum(self) -> Term:
        return total(action.size for action in self.actions if not action.is_couple)

    def moment_sum(self, about: Expr) -> Term:
        return total(a.size if a.is_couple else a.size * (a.at - about) for a in self.actions)

    def solved_reactions(self) -> dict[str, Expr]:
        """The reactions that balance these loads and resultants, without writing anything."""
        unknowns = {name: Dummy(name) for name in self.reactions}
        free = replace(self, reactions=unknowns)
        sums = [multiplied_out(each.value) for each in (free.vertical_sum(), free.moment_sum(S.Zero))]
        return dict(zip(unknowns, solve_linear(sums, list(unknowns.values())), strict=True))

    def bending_moment(self, start: Expr, end: Expr, part: int, lever_arms: bool = True) -> Term:
        """M(x) between two points, from the equilibrium of the part left or right of the cut.

        Without `lever_arms`, the line load up to the cut acts at its far end: a typical mistake.
        """
        middle = self.given.approx(start + end) / 2

        def is_on_part(x: Expr) -> bool:
            return (middle - self.given.approx(x)) * part > 0

        def distance(x: Expr) -> Term:
            return total([X, -x] if part == LEFT_PART else [x, -X])

        moments = [
            -part * action.size if action.is_couple else action.size * distance(action.at)
            for action in self.point_actions
            if is_on_part(action.at)
        ]
        passed = [r for r in self.resultants if is_on_part(r.load.start) and is_on_part(r.load.end)]
        moments += [-resultant.size * distance(resultant.at) for resultant in passed]
        for load in self.named.beam.loads:
            if isinstance(load, LineLoad) and is_on_part(load.start) != is_on_part(load.end):
                near, far = self.named.ordinates(load)[::part]
                reach = distance(load.start if part == LEFT_PART else load.end)
                rectangle, triangle = (2, 6) if lever_arms else (1, 2)
                moments.append(-near / rectangle * reach**2)
                if load.q.has(X):
                    moments.append(-(far - near) / (triangle * term(load.end - load.start)) * reach**3)
        return total(moments)


def find_reactions(board: Board, named: NamedBeam, places: Sequence[Expr]) -> Statics:
    """Freischnitt, equilibrium and a check."""
    given, supports = board.given, named.beam.supports
    shares = split_line_loads(named, given)
    names = ["R"] if len(shares) == 1 else [f"R_{{{n}}}" for n in range(1, len(shares) + 1)]
    board.step(say("free_body.title"), say("free_body.why"))
    arrows = [(Quantity(name, share.size.value), share.at) for name, share in zip(names, shares, strict=True)]
    board.show(free_body_figure(named, given, arrows, places))
    resultants = []
    for name, share in zip(names, shares, strict=True):
        note = say("triangle" if share.is_triangle else "rectangle", at=Math(f"x = {given.tex(share.at)}"))
        resultants.append(share._replace(size=board.derive(name, share.size, note=note)))

    unknowns = {force_name(s): Unknown(force_name(s)) for s in supports if s.has_force}
    unknowns |= {couple_name(s): Unknown(couple_name(s)) for s in supports if s.has_couple}
    statics = Statics(named, given, resultants, unknowns)
    pivot = next(support for support in supports if support.has_force)
    own = unknowns[force_name(pivot)]
    (other,) = (unknown for unknown in unknowns.values() if unknown is not own)
    board.step(say("reactions.title"), say("reactions.why", pivot=Math(pivot.name)))
    moments = board.equation(statics.moment_sum(pivot.at), 0, lead=_about(pivot.name))
    board.solve_for(other, moments, boxed=True)
    board.solve_for(own, board.equation(statics.vertical_sum(), 0, lead=r"\uparrow:"), boxed=True)
    _check_reactions(board, statics, pivot)
    return statics


def _check_reactions(board: Board, statics: Statics, pivot: Support) -> None:
    beam = statics.named.beam
    far_end = beam.length if board.given.approx(2 * pivot.at - beam.length) < 0 else S.Zero
    about = next((support.at for support in beam.supports if support is not pivot), far_end)
    board.say(say("check", at=Math(f"x = {board.given.tex(about)}")))
    board.equation(statics.moment_sum(about), 0, values=True, note=Math(r"\checkmark"))


def _about(point: str) -> str:
    return rf"\curvearrowleft {point}:"


def field_name(name: str, number: int, count: int) -> str:
    return name if count == 1 else f"{name}_{{{number}}}"


def field_heading(given: Givens, number: int, start: Expr, end: Expr) -> Text:
    return say("field", number=number, interval=Math(rf"{given.tex(start)} \le x \le {given.tex(end)}"))


def find_moments(board: Board, statics: Statics, places: Sequence[Expr]) -> list[Expr]:
    """M(x) field by field, each from the side with fewer forces, and Q(x) as its derivative."""
    given, count = board.given, len(places) - 1
    board.step(say("moments.title"), say("moments.why"))
    if given.numeric:
        board.say(say("moments.numbers"))
    moments = []
    for number, (start, end) in enumerate(pairwise(places), 1):
        by_part = {part: statics.bending_moment(start, end, part) for part in (LEFT_PART, RIGHT_PART)}
        part = min(by_part, key=lambda side: len(summands(by_part[side])))
        heading = field_heading(given, number, start, end)
        board.say(say("moments.left" if part == LEFT_PART else "moments.right", field=heading))
        name, shear = (field_name(letter, number, count) for letter in "MQ")
        moment = board.derive(f"{name}(x)", by_part[part], "kNm", boxed=True).value
        board.derive(f"{shear}(x)", derivative(moment), law=f"{name}'(x)", bare=True)
        moments.append(moment)
    return moments
