"""Influence lines of a statically determinate beam, from the beam solver under a moving unit load.

An ordinate is the effect of a downward force 1 that stands at its place.

>>> from lastfall.generator.mechanics.beam import Support
>>> simple = Beam(4, 1, [Support("A", 0, "pin"), Support("B", 4, "roller")], [])
>>> influence_lines(simple, [Effect("M", S(1))], [S(0), S(1), S(4)])[0].at(S(1))
3/4
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

from sympy import Add, Expr, S

from lastfall.generator.mechanics.beam import Beam, Force, LineLoad
from lastfall.generator.mechanics.beam_solver import BeamSolution, solve_beam
from lastfall.generator.mechanics.symbols import X, symbol
from lastfall.grader.errors import LastfallError


class Effect(NamedTuple):
    """The upward force R of the support at a place, or Q or M at a section there."""

    kind: Literal["R", "Q", "M"]
    at: Expr

    def of(self, solution: BeamSolution, side: str | None = None) -> Expr:
        if self.kind != "R":
            return solution.at(self.kind, self.at, side)
        name = next(support.name for support in solution.beam.supports if support.at == self.at)
        return solution.reactions[name].R


class Piece(NamedTuple):
    """A straight stretch of the line, with its first and last ordinate."""

    start: Expr
    end: Expr
    first: Expr
    last: Expr

    @property
    def area(self) -> Expr:
        return (self.first + self.last) * (self.end - self.start) / 2

    def at(self, x: Expr) -> Expr:
        if x in (self.start, self.end):
            return self.first if x == self.start else self.last
        share = (x - self.start) / (self.end - self.start)
        return self.first * (1 - share) + self.last * share


@dataclass(frozen=True)
class InfluenceLine:
    pieces: tuple[Piece, ...]

    @cached_property
    def places(self) -> list[Expr]:
        return [self.pieces[0].start, *(piece.end for piece in self.pieces)]

    def at(self, place: Expr, side: str = "") -> Expr:
        """At one of the `places`. At a jump, "-" is just left of it and "+" just right."""
        index = self.places.index(place)
        is_from_left = index == len(self.pieces) or (side == "-" and index > 0)
        return self.pieces[index - 1].last if is_from_left else self.pieces[index].first

    def merged(self) -> "InfluenceLine":
        """With one piece from each corner or jump to the next."""
        pieces = [self.pieces[0]]
        for piece in self.pieces[1:]:
            if (pieces[-1].last, pieces[-1].at(piece.end)) == (piece.first, piece.last):
                pieces[-1] = pieces[-1]._replace(end=piece.end, last=piece.last)
            else:
                pieces.append(piece)
        return InfluenceLine(tuple(pieces))

    def under(self, load: LineLoad) -> tuple[Piece, ...]:
        return self.pieces[self.places.index(load.start) : self.places.index(load.end)]

    def evaluate(self, loads: Iterable[object]) -> Expr:
        """The effect of forces at the `places` and of constant line loads between them."""
        shares = []
        for load in loads:
            if isinstance(load, Force):
                shares.append(load.value * self.at(load.at))
            elif isinstance(load, LineLoad) and not load.q.has(X):
                shares += [load.q * piece.area for piece in self.under(load)]
            else:
                raise LastfallError("an influence line is evaluated for forces and constant line loads only")
        return Add(*shares)


def influence_lines(beam: Beam, effects: Sequence[Effect], places: Sequence[Expr]) -> list[InfluenceLine]:
    """`places` run from left to right, and hold the ends, supports, hinges and sections."""
    if beam.indeterminacy:
        raise LastfallError("only a statically determinate beam has straight influence lines")
    # Each position of the load has a symbol of its own, so that one solution serves them all.
    loads = [Force(at, symbol(f"U_{n}")) for n, at in enumerate(places)]
    solution = solve_beam(replace(beam, loads=loads))
    absent = dict.fromkeys((load.value for load in loads), S.Zero)

    def ordinates(response: Expr) -> list[Expr]:
        return [response.xreplace(absent | {load.value: S.One}) for load in loads]

    lines = []
    for effect in effects:
        # A load just right of a section is felt in the cut left of the load, and the other way round.
        firsts, lasts = (ordinates(effect.of(solution, side)) for side in "-+")
        fields = zip(pairwise(places), firsts, lasts[1:], strict=False)
        lines.append(InfluenceLine(tuple(Piece(*ends, first, last) for ends, first, last in fields)))
    return lines
