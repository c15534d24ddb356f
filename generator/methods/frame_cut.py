"""A frame cut free at its supports, hinges and bars: the pieces, and the forces on each."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from sympy import Expr, Rational, S, sqrt

from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.frame import Couple, Force, LineLoad, MemberForce
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.named_frame import ALONG_X, ALONG_Z, UPWARDS, NamedFrame, Vector, component_name
from lastfall.generator.notation.terms import Term, product, term, total
from lastfall.grader.errors import LastfallError


class LooseEnd(NamedTuple):
    """The end of a member that has been taken off its hinge."""

    member: Ends
    node: str


Seat: TypeAlias = str | Ends | LooseEnd
"""What a force acts on: a node, the inside of a member, or a loose end."""


class Action(NamedTuple):
    """`size` times `direction`, or without a direction an anticlockwise couple."""

    seat: Seat
    at: Vector
    direction: Vector | None
    size: Term
    unknown: str = ""
    """The name of the reaction, hinge force or bar force by which `size` is still to be multiplied."""
    shape: str = ""
    """`rectangle` or `triangle`, for the resultant of a line load."""

    def share(self, axis: Vector) -> Expr:
        return S.Zero if self.direction is None else dot(self.direction, axis)

    def arm(self, point: Vector) -> Expr:
        """The anticlockwise moment for a size of 1."""
        return S.One if self.direction is None else _arm(self.at, self.direction, point)

    def along(self, axis: Vector) -> Term:
        return ratio_term(self.share(axis)) * self.size

    def about(self, point: Vector) -> Term:
        """An inclined force enters with its two components."""
        if self.direction is None:
            return self.size
        if self.arm(point) == 0:
            return term(0)
        dx, dz = self.at[0] - point[0], self.at[1] - point[1]
        pairs = [(share, arm) for share, arm in zip(self.direction, (dz, -dx), strict=True) if share and arm]
        return total(product([ratio_term(share), self.size, arm]) for share, arm in pairs)


@lru_cache(maxsize=1024)
def dot(first: Vector, second: Vector) -> Expr:
    return multiplied_out(first[0] * second[0] + first[1] * second[1])


@lru_cache(maxsize=1024)
def _arm(at: Vector, direction: Vector, point: Vector) -> Expr:
    return dot(direction, (at[1] - point[1], point[0] - at[0]))


@lru_cache(maxsize=256)
def ratio_term(ratio: Expr) -> Term:
    """A sine as it is read off the figure: 2/√13, not 2√13/13."""
    square = ratio**2
    if ratio.is_Rational or not square.is_Rational or square.q == 1:
        return term(ratio)
    return term(sqrt(square.p) * (-1 if ratio.is_negative else 1)) / term(sqrt(square.q))


def reversed_vector(vector: Vector) -> Vector:
    return -vector[0], -vector[1]


class Cut:
    """The `pieces` are rigid bodies and truss joints. A hinge's pin stays with one of its members."""

    def __init__(self, named: NamedFrame, given: Givens) -> None:
        self.named, self.given = named, given
        self.directions = {ends: named.direction(ends, given) for ends in (*named.members, *named.bars)}
        self.end_seats = {(ends, node): self._seat(ends, node) for ends in named.members for node in ends}
        self._neighbours: dict[Seat, list[Seat]] = {ends: [] for ends in named.members}
        self._neighbours |= {node: [] for node in named.frame.nodes}
        for (ends, _), seat in self.end_seats.items():
            self._neighbours[ends].append(seat)
            self._neighbours.setdefault(seat, []).append(ends)
        self.pieces: list[list[Seat]] = []
        self.piece_of: dict[Seat, int] = {}
        for seat in self._neighbours:
            if seat not in self.piece_of:
                self.pieces.append(self.reached(seat))
                self.piece_of |= dict.fromkeys(self.pieces[-1], len(self.pieces) - 1)
        if len(self.end_seats) > len(self._neighbours) - len(self.pieces):
            raise LastfallError("equilibrium alone does not solve a frame with a closed ring of members")
        self.hinge_forces = list(self._hinge_forces())
        self.constraints = [*self._reactions(), *self.hinge_forces, *self._bar_forces()]
        self.unknowns = list(dict.fromkeys(action.unknown for action in self.constraints))

    def reached(self, start: Seat, without: Seat | None = None) -> list[Seat]:
        found = [start]
        for seat in found:
            found += [other for other in self._neighbours[seat] if other != without and other not in found]
        return found

    def nodes_of(self, piece: int) -> list[str]:
        seats = self.pieces[piece]
        touched = {seat.node if isinstance(seat, LooseEnd) else seat for seat in seats}
        return [node for node in self.named.frame.nodes if node in touched]

    def members_of(self, piece: int) -> list[Ends]:
        return [ends for ends in self.named.members if self.piece_of[ends] == piece]

    def is_joint(self, piece: int) -> bool:
        return len(self.pieces[piece]) == 1

    def acting_on(self, pieces: Sequence[int], actions: Sequence[Action]) -> list[Action]:
        """Without the forces between these pieces, which cancel."""
        inside = [action for action in actions if self.piece_of[action.seat] in pieces]
        names = [action.unknown for action in inside]
        return [action for action in inside if not action.unknown or names.count(action.unknown) == 1]

    def _seat(self, ends: Ends, node: str) -> Seat:
        named = self.named
        holders = named.rigid_at(node)
        if not holders and not any(r.node == node and r.direction is None for r in named.reactions):
            holders = named.meeting_at(node)[:1]
        return node if ends in holders else LooseEnd(ends, node)

    def _reactions(self) -> Iterator[Action]:
        for name, node, _, direction in self.named.reactions:
            yield Action(node, self.named.frame.nodes[node], direction, term(1), name)

    def _hinge_forces(self) -> Iterator[Action]:
        """To the right and upwards on the loose end, and against that on the pin."""
        loose = [seat for seat in self.end_seats.values() if isinstance(seat, LooseEnd)]
        for end in loose:
            here = [other for other in loose if other.node == end.node]
            is_shared = len(here) > 1 or any(r.node == end.node for r in self.named.reactions)
            at = self.named.frame.nodes[end.node]
            for letter, direction in (("H", ALONG_X), ("V", UPWARDS)):
                name = component_name(end.node, f"{letter},{here.index(end) + 1}" if is_shared else letter)
                yield Action(end, at, direction, term(1), name)
                yield Action(end.node, at, reversed_vector(direction), term(1), name)

    def _bar_forces(self) -> Iterator[Action]:
        for ends in self.named.bars:
            pull, name = self.directions[ends], self.named.bar_force(ends)
            for node, direction in zip(ends, (pull, reversed_vector(pull)), strict=True):
                yield Action(node, self.named.frame.nodes[node], direction, term(1), name)


def load_actions(named: NamedFrame, given: Givens) -> list[Action]:
    """Each with a positive size. Line loads come as their resultants."""
    actions = []
    for load in named.frame.loads:
        sizes = named.sizes(load)
        match load:
            case Couple(node):
                actions.append(Action(node, named.frame.nodes[node], None, sizes[0]))
            case Force(node):
                actions += _components(node, named.frame.nodes[node], sizes)
            case MemberForce(ends, at):
                place = named.place(ends, at / named.length(ends, given))
                actions += _components(named.own_ends(ends), place, sizes)
            case LineLoad(ends):
                for axis, first, last in zip((ALONG_X, ALONG_Z), sizes[:2], sizes[2:], strict=True):
                    for shape, size, share in _areas(first, last, named.length(ends, given), given):
                        seat, place = named.own_ends(ends), named.place(ends, share)
                        actions.append(Action(seat, place, axis, size, shape=shape))
    return [_positive(action, given) for action in actions if action.size.value != 0]


def _components(seat: Seat, at: Vector, sizes: Sequence[Term]) -> list[Action]:
    return [Action(seat, at, axis, size) for axis, size in zip((ALONG_X, ALONG_Z), sizes, strict=True)]


def _areas(first: Term, last: Term, length: Expr, given: Givens) -> Iterator[tuple[str, Term, Expr]]:
    rises = abs(given.approx(last)) > abs(given.approx(first))
    low, high = (first, last) if rises else (last, first)
    yield "rectangle", low * length, S.Half
    if first.value != last.value:
        yield "triangle", S.Half * (high - low) * length, Rational(2 if rises else 1, 3)


def _positive(action: Action, given: Givens) -> Action:
    if action.direction is None or given.approx(action.size) > 0:
        return action
    return action._replace(direction=reversed_vector(action.direction), size=-action.size)
