"""The exact solution of any straight Euler-Bernoulli beam.

M is positive sagging, Q = M', EI w'' = -M and phi = w'. Expressions are built when first asked for.

>>> from lastfall.generator.mechanics.beam import Beam, LineLoad, Support
>>> from lastfall.generator.mechanics.symbols import symbol
>>> l, q, EI = map(symbol, ["l", "q", "EI"])
>>> propped = Beam(l, EI, [Support("A", 0, "clamp"), Support("B", l, "roller")], [LineLoad(0, l, q)])
>>> solve_beam(propped).reactions["B"].R
3*l*q/8
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, cached_property, partial
from itertools import pairwise

from sympy import Expr, S

from lastfall.generator.mechanics.beam import Beam
from lastfall.generator.mechanics.beam_axial import stretch
from lastfall.generator.mechanics.beam_bending import bend
from lastfall.generator.mechanics.beam_layout import lay_out
from lastfall.generator.mechanics.beam_scale import Scale
from lastfall.generator.mechanics.exact import Value, exact, is_zero, show
from lastfall.generator.mechanics.extrema import Extreme, largest, stationary_points
from lastfall.generator.mechanics.monomials import minus, substituted
from lastfall.generator.mechanics.ordering import Ordering
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.mechanics.trials import Piece
from lastfall.grader.errors import LastfallError, suggestion

QUANTITIES = ("q", "N", "Q", "M", "phi", "w")


@dataclass(frozen=True)
class Reaction:
    """What a support exerts on the beam: R upwards, H along +x, the couple M anticlockwise."""

    R: Expr
    H: Expr
    M: Expr


@dataclass(frozen=True)
class Field:
    """A stretch without jumps. Its curves are polynomials in the beam's own coordinate X."""

    start: Expr
    end: Expr
    EI: Expr
    N: Expr
    _express: Callable[[str], Expr] = field(repr=False)
    _ordering: Ordering = field(repr=False)

    @property
    def q(self) -> Expr:
        return self._express("q")

    @property
    def Q(self) -> Expr:
        return self._express("Q")

    @property
    def M(self) -> Expr:
        return self._express("M")

    @property
    def phi(self) -> Expr:
        return self._express("phi")

    @property
    def w(self) -> Expr:
        return self._express("w")

    def curve(self, quantity: str) -> Expr:
        if quantity not in QUANTITIES:
            hint = suggestion(quantity, QUANTITIES) or f"; a beam has {', '.join(QUANTITIES)}"
            raise LastfallError(f"unknown quantity '{quantity}'{hint}")
        return getattr(self, quantity)

    def stationary_points(self, quantity: str) -> list[Extreme]:
        """Where the curve is level strictly inside the field, from left to right."""
        return stationary_points(Piece(self.start, self.end, self.curve(quantity)), self._ordering, quantity)


class BeamSolution:
    """`points` are the ends of the `fields`, from left to right."""

    def __init__(self, beam: Beam) -> None:
        self.beam = beam
        self._layout = lay_out(beam)
        self._scale = Scale(beam, self._layout)
        self._bending = bend(beam, self._layout, self._scale)
        self._horizontal, normal = stretch(beam, self._layout)
        self.points = self._layout.points
        self.ordering = self._layout.ordering
        self.indeterminacy = beam.indeterminacy
        self.fields = tuple(
            Field(start, end, self._layout.EI[n], normal[n], cache(partial(self._curve, n)), self.ordering)
            for n, (start, end) in enumerate(pairwise(self.points))
        )

    @cached_property
    def reactions(self) -> dict[str, Reaction]:
        return {
            name: Reaction(self._support_jump(name, "Q", 1), H, self._support_jump(name, "M", -1))
            for name, H in self._horizontal.items()
        }

    def at(self, quantity: str, x: Value, side: str | None = None) -> Expr:
        """The value at `x`. At a jump `side` must be "-" or "+"; an end has only its inner value."""
        x = exact(x, "the place")
        if side not in (None, "-", "+"):
            raise LastfallError(f"the side of a point is '-' or '+', not {side!r}")
        left, right = self._fields_beside(x)
        value = self._value(right if side == "+" else left, quantity, x)
        if side is None and left is not right and not is_zero(minus(self._value(right, quantity, x), value)):
            name = f"{quantity}({show(x)}"
            raise LastfallError(f"{quantity} jumps at {show(x)}; ask for {name}-) or {name}+)")
        return value

    def extreme(self, quantity: str) -> Extreme:
        """Place and signed value of the largest magnitude; the leftmost, if there are several."""
        pieces = [Piece(each.start, each.end, each.curve(quantity)) for each in self.fields]
        return largest(pieces, self.ordering, quantity, self._scale.tidied)

    def _curve(self, number: int, quantity: str) -> Expr:
        cases = ((case, curves[number][quantity]) for case, curves in self._bending.curves.items())
        return self._scale.express(quantity, cases, self._bending.denominator)

    def _support_jump(self, name: str, quantity: str, sign: int) -> Expr:
        sizes = self._bending.support_jumps.get((name, quantity), {})
        cases = ((case, [sign * size]) for case, size in sizes.items())
        return self._scale.express(quantity, cases, self._bending.denominator)

    def _value(self, within: Field, quantity: str, x: Expr) -> Expr:
        return self._scale.tidied(substituted(within.curve(quantity), {X: x}))

    def _fields_beside(self, x: Expr) -> tuple[Field, Field]:
        ranks = self._layout.index if x in self._layout.index else self.ordering.ranks([*self.points, x])
        if not ranks[S.Zero] <= ranks[x] <= ranks[self.points[-1]]:
            raise LastfallError(f"{show(x)} is off the beam, which runs from 0 to {show(self.beam.length)}")
        touching = [each for each in self.fields if ranks[each.start] <= ranks[x] <= ranks[each.end]]
        return touching[0], touching[-1]


def solve_beam(beam: Beam) -> BeamSolution:
    """Raises `LastfallError`, naming the cause, for a beam that has no unique solution."""
    return BeamSolution(beam)
