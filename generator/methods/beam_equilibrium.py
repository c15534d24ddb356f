"""The sums of forces and moments on a beam that is cut free, as terms. Line loads are straight."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

from sympy import Dummy, Expr, Rational, S

from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Couple, Force, LineLoad
from lastfall.generator.mechanics.monomials import crossed, minus, multiplied_out, negative, plus, times
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.named_beam import (
    NamedBeam,
    axial_name,
    couple_name,
    force_name,
    has_axial_forces,
    hinge_force_names,
    hinge_name,
    in_order,
    is_same_place,
    support_name,
)
from lastfall.generator.notation.algebra import solve_linear
from lastfall.generator.notation.terms import Operand, Term, product, term, total

LEFT_PART, RIGHT_PART = 1, -1

# The factors of a cut line load's rectangle and triangle in M.
_WITH_LEVER_ARMS, _AT_THE_FAR_END = (-S.Half, Rational(-1, 6)), (S.NegativeOne, -S.Half)

Kind = Literal["vertical", "axial", "couple"]


class Resultant(NamedTuple):
    """Of the rectangular or the triangular share of a line load."""

    size: Term
    at: Expr
    load: LineLoad
    is_triangle: bool


class Action(NamedTuple):
    """Positive upwards, to the right, or anticlockwise."""

    size: Term
    at: Expr
    kind: Kind = "vertical"


class Reaction(NamedTuple):
    """The place of a support's or a hinge's force or couple, and the name of that point."""

    name: str
    at: Expr
    kind: Kind
    point: str


class _Share(NamedTuple):
    """One summand of Q or M: `factor` times `size` times a power of the distance from `origin` to the cut."""

    factor: Expr | int
    size: Term
    origin: Expr = S.Zero
    power: int = 0


def support_reactions(named: NamedBeam) -> Iterator[Reaction]:
    beam = named.beam
    for support in beam.supports:
        point = support_name(support)
        if "u" in support.holds and has_axial_forces(beam):
            yield Reaction(axial_name(support), support.at, "axial", point)
        if support.has_force:
            yield Reaction(force_name(support, beam), support.at, "vertical", point)
        if support.has_couple:
            yield Reaction(couple_name(support), support.at, "couple", point)


def hinge_reactions(named: NamedBeam) -> Iterator[Reaction]:
    beam = named.beam
    for at in beam.hinges:
        vertical, horizontal = hinge_force_names(beam, at)
        yield Reaction(vertical, at, "vertical", hinge_name(beam, at))
        if has_axial_forces(beam):
            yield Reaction(horizontal, at, "axial", hinge_name(beam, at))


def split_line_loads(named: NamedBeam, given: Givens) -> list[Resultant]:
    resultants = []
    for load in named.beam.loads:
        if isinstance(load, LineLoad):
            span = minus(load.end, load.start)
            first, last = named.ordinates(load)
            rises = abs(given.approx(last)) > abs(given.approx(first))
            low, high = (first, last) if rises else (last, first)
            if low.value != 0:
                resultants.append(Resultant(low * span, plus(load.start, times(S.Half, span)), load, False))
            if load.q.has(X):
                at = plus(load.start, times(Rational(2 if rises else 1, 3), span))
                resultants.append(Resultant(product([S.Half, high - low, span]), at, load, True))
    return resultants


def force_sum(actions: Sequence[Action], kind: Kind = "vertical") -> Term:
    return total(action.size for action in actions if action.kind == kind)


def moment_sum(actions: Sequence[Action], about: Expr) -> Term:
    turning = (action for action in actions if action.kind != "axial")
    return total(a.size if a.kind == "couple" else a.size * minus(a.at, about) for a in turning)


@dataclass(frozen=True)
class Statics:
    """The beam cut free. `reactions` are keyed by their names, and may hold the hinge forces too."""

    named: NamedBeam
    given: Givens
    resultants: Sequence[Resultant]
    reactions: Mapping[str, Operand]

    @cached_property
    def point_actions(self) -> list[Action]:
        actions = [Action(term(self.reactions[r.name]), r.at, r.kind) for r in support_reactions(self.named)]
        for load in self.named.beam.loads:
            if isinstance(load, Force):
                actions += [Action(-self.named.size(load), load.at)]
                actions += [Action(self.named.axial(load), load.at, "axial")]
            elif isinstance(load, Couple):
                actions.append(Action(self.named.size(load), load.at, "couple"))
        return actions

    @cached_property
    def actions(self) -> list[Action]:
        return [*self.point_actions, *(Action(-r.size, r.at) for r in self.resultants)]

    def bodies(self) -> list[list[Action]]:
        """What acts on each part between the hinges. A force on a hinge goes to the part on its left."""
        beam, given = self.named.beam, self.given
        joints = in_order(given, [S.Zero, *beam.hinges, beam.length])

        def is_past(x: Expr, joint: Expr) -> bool:
            return given.approx(x) > given.approx(joint) and not is_same_place(given, x, joint)

        bodies: list[list[Action]] = [[] for _ in pairwise(joints)]
        for action in self.actions:
            bodies[sum(is_past(action.at, joint) for joint in joints[1:-1])].append(action)
        for force in hinge_reactions(self.named):
            on_left = term(self.reactions[force.name]) * (1 if force.kind == "axial" else -1)
            bodies[joints.index(force.at) - 1].append(Action(on_left, force.at, force.kind))
            bodies[joints.index(force.at)].append(Action(-on_left, force.at, force.kind))
        return bodies

    def solved_reactions(self) -> dict[str, Expr]:
        """The reactions that balance the loads, without writing anything."""
        unknowns = {name: _stand_in(name) for name in self.reactions}
        zeros = [zero for body in replace(self, reactions=unknowns).bodies() for zero in _sums(body)]
        return dict(zip(unknowns, solve_linear(zeros, list(unknowns.values())), strict=True))

    def normal_force(self, start: Expr, end: Expr, part: int) -> Term:
        actions, _ = self._on_part(start, end, part)
        return total(-part * action.size for action in actions if action.kind == "axial")

    def shear_force(self, start: Expr, end: Expr, part: int) -> Term:
        return _written(self._shear_shares(start, end, part), part)

    def bending_moment(self, start: Expr, end: Expr, part: int) -> Term:
        """M(x) between two points, from the equilibrium of the part left or right of the cut."""
        return _written(self._moment_shares(start, end, part), part)

    def shear_curves(self, places: Sequence[Expr], part: int) -> list[Expr]:
        """Q(x) in each field, multiplied out and without writing anything."""
        return [_added_up(self._shear_shares(*ends, part), part) for ends in pairwise(places)]

    def moment_curves(self, places: Sequence[Expr], part: int, lever_arms: bool = True) -> list[Expr]:
        """Likewise M(x). Without `lever_arms`, a line load that is cut acts at its far end: a mistake."""
        return [_added_up(self._moment_shares(*ends, part, lever_arms), part) for ends in pairwise(places)]

    def _shear_shares(self, start: Expr, end: Expr, part: int) -> Iterator[_Share]:
        actions, cut_loads = self._on_part(start, end, part)
        yield from (_Share(part, action.size) for action in actions if action.kind == "vertical")
        for load in cut_loads:
            yield from self._load_shares(load, part, 1, (-part, Rational(-part, 2)))

    def _moment_shares(self, start: Expr, end: Expr, part: int, lever_arms: bool = True) -> Iterator[_Share]:
        actions, cut_loads = self._on_part(start, end, part)
        for size, at, kind in actions:
            if kind != "axial":
                yield _Share(-part, size) if kind == "couple" else _Share(1, size, at, 1)
        for load in cut_loads:
            yield from self._load_shares(load, part, 2, _WITH_LEVER_ARMS if lever_arms else _AT_THE_FAR_END)

    def _load_shares(
        self, load: LineLoad, part: int, power: int, factors: tuple[Expr | int, Expr | int]
    ) -> Iterator[_Share]:
        """A rectangle as high as the load's end that is on the part, and a triangle that grows from there."""
        near, far = self.named.ordinates(load)[::part]
        edge, first, last = load.start if part == LEFT_PART else load.end, near.value, far.value
        if first != 0:
            yield _Share(factors[0], near, edge, power)
        if first != last:
            growth = far - near if first == 0 or last == 0 else term(minus(last, first))
            yield _Share(factors[1], growth / term(minus(load.end, load.start)), edge, power + 1)

    def _on_part(self, start: Expr, end: Expr, part: int) -> tuple[list[Action], list[LineLoad]]:
        """What acts on the part as a whole, and the line loads that the cut goes through."""
        cut = (self.given.approx(start) + self.given.approx(end)) / 2
        actions = [a for a, low, high in self._extents if (high < cut if part == LEFT_PART else cut < low)]
        line_loads = (load for load in self.named.beam.loads if isinstance(load, LineLoad))
        return actions, [q for q in line_loads if self.given.approx(q.start) < cut < self.given.approx(q.end)]

    @cached_property
    def _extents(self) -> list[tuple[Action, float, float]]:
        """Each action with where it begins and ends."""
        ends = [(a.at, a.at) for a in self.point_actions] + [
            (r.load.start, r.load.end) for r in self.resultants
        ]
        approx = self.given.approx
        return [(a, approx(low), approx(high)) for a, (low, high) in zip(self.actions, ends, strict=True)]


@lru_cache(maxsize=64)
def _stand_in(name: str) -> Dummy:
    """For a reaction. Variants share it, and with it what is cached on their equations."""
    return Dummy(name, real=True)


def _sums(body: Sequence[Action]) -> list[Expr]:
    """Of the vertical forces, the axial forces and the moments about x = 0, multiplied out."""
    sizes: dict[Kind, list[Expr]] = {"vertical": [], "axial": [], "couple": []}
    for size, at, kind in body:
        sizes[kind].append(value := size.value)
        if kind == "vertical":
            sizes["couple"].append(times(value, at))
    return [multiplied_out(plus(*each)) for each in sizes.values()]


def _written(shares: Iterable[_Share], part: int) -> Term:
    return total(product([s.factor, s.size, _distance(s.origin, part) ** s.power]) for s in shares)


def _added_up(shares: Iterable[_Share], part: int) -> Expr:
    return plus(
        *(crossed(multiplied_out(s.size.value), _arm(s.factor, s.origin, part, s.power)) for s in shares)
    )


@lru_cache(maxsize=1024)
def _arm(factor: Expr | int, origin: Expr, part: int, power: int) -> Expr:
    """`factor` times a power of the distance, multiplied out."""
    return multiplied_out(product([factor, _distance(origin, part) ** power]).value)


@lru_cache(maxsize=256)
def _distance(x: Expr, part: int) -> Term:
    return total([X, negative(x)] if part == LEFT_PART else [x, negative(X)])
