"""The Koppeltafel: the integral of a product of two diagrams, written with the table's factors.

A diagram is split into shapes that the table lists. Each is known by its integrals with the two unit
triangles, which gives its entry for a rectangle, a triangle and a trapezoid alike.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, Rational, S, binomial

from lastfall.generator.board import Board
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.mechanics.structure_solution import Stretch
from lastfall.generator.notation.curves import coefficients
from lastfall.generator.notation.terms import Operand, Quantity, Term, product, term, total, value_of
from lastfall.generator.text import Catalogue, Inline, joined
from lastfall.grader.errors import LastfallError

say = Catalogue(__file__)

# Over 0 <= t <= 1, a shape's integrals with 1 - t and with t. A shape that is not symmetric rises with t.
_TABLE = {
    "rectangle": (Rational(1, 2), Rational(1, 2)),  # 1
    "triangle": (Rational(1, 6), Rational(1, 3)),  # t
    "parabola": (Rational(1, 3), Rational(1, 3)),  # 4 t (1 - t)
    "hollow_parabola": (Rational(1, 12), Rational(1, 4)),  # t^2
    "cubic": (Rational(7, 60), Rational(2, 15)),  # t - t^3
    "hollow_cubic": (Rational(1, 20), Rational(1, 5)),  # t^3
}


class Share(NamedTuple):
    """What one stretch, bar or spring adds to the work."""

    place: str
    """In LaTeX."""
    shapes: Inline
    """Which of the table's entries were used."""
    integral: Term
    stiffness: Term

    @property
    def value(self) -> Expr:
        return multiplied_out(self.integral.value / self.stiffness.value)

    def times(self, reference: Term, given: Givens) -> Term:
        """The share, multiplied by a reference stiffness such as EI."""
        ratio = reference.value / self.stiffness.value
        if ratio == 1:
            return self.integral
        is_multiple = ratio.is_Rational and ratio.p == 1
        return self.integral * (reference / self.stiffness if given.numeric or is_multiple else _put(ratio))


class _Shape(NamedTuple):
    name: str
    ordinate: Expr
    falling: bool = False


def member_shares(
    given: Givens,
    place: str,
    first: Sequence[Stretch],
    second: Sequence[Stretch],
    stiffness: Operand,
    quantity: str = "M",
) -> list[Share]:
    """Of M, T or N: one for each stretch on which neither vanishes. One of the two must be linear there."""
    shares = []
    for start, end, curves in _common_stretches(given, first, second, quantity):
        length = end - start
        one, other = (_over_unit_length(curve, start, length) for curve in curves)
        if one and other:
            integral, shapes = _entry(one, other, _put(length))
            shares.append(Share(place, shapes, integral, term(stiffness)))
    return shares


def spring_shares(place: str, first: Operand, second: Operand, stiffness: Operand) -> list[Share]:
    """From a spring's force or moment in the two states; none if either is zero."""
    if value_of(first) == 0 or value_of(second) == 0:
        return []
    return [Share(place, say("spring"), _put(value_of(first)) * _put(value_of(second)), term(stiffness))]


def work(shares: Iterable[Share]) -> Expr:
    return sum((share.value for share in shares), S.Zero)


def derive_work(
    board: Board, name: str, shares: Sequence[Share], reference: Term, *, boxed: bool = False
) -> Quantity:
    """One line for `reference` times the work; `name` is such as `EI\\,\\delta_{10}`."""
    whole = total(share.times(reference, board.given) for share in shares)
    return board.derive(name, whole, law="", bare=True, boxed=boxed)


def derive_work_by_place(board: Board, name: str, shares: Sequence[Share], reference: Term) -> Quantity:
    """As `derive_work`, after a line for each share that names its place and its shapes."""
    if len(shares) < 2:
        return derive_work(board, name, shares, reference)
    found = [
        board.derive(
            rf"\Delta_{{{number}}}",
            share.times(reference, board.given),
            law="",
            lead=f"{share.place}:",
            note=share.shapes,
            bare=True,
        )
        for number, share in enumerate(shares, 1)
    ]
    return board.derive(name, total(found), law=r"\sum \Delta_i", bare=True)


def _put(value: Expr) -> Quantity:
    """A value that is put into a formula of the table, and so stands apart from its neighbours."""
    return Quantity("k", value)


def _common_stretches(
    given: Givens, first: Sequence[Stretch], second: Sequence[Stretch], quantity: str
) -> Iterator[tuple[Expr, Expr, list[Expr]]]:
    cuts = dict.fromkeys(x for stretch in (*first, *second) for x in (stretch.start, stretch.end))
    for start, end in pairwise(sorted(cuts, key=given.approx)):
        middle = (given.approx(start) + given.approx(end)) / 2
        covering = (next(s for s in diagram if given.approx(s.end) >= middle) for diagram in (first, second))
        yield start, end, [getattr(stretch, quantity) for stretch in covering]


def _over_unit_length(curve: Expr, start: Expr, length: Expr) -> list[Expr]:
    """The coefficients in t = (x - start) / length, lowest first; none for a curve that vanishes."""
    if curve == 0:
        return []
    powers = coefficients(curve)
    return [
        multiplied_out(
            sum(c * binomial(n, k) * start ** (n - k) for n, c in powers.items() if n >= k) * length**k
        )
        for k in range(max(powers) + 1)
    ]


def _entry(one: list[Expr], other: list[Expr], length: Term) -> tuple[Term, Inline]:
    pair = _shapes(one), _shapes(other)
    names = say("pair", first=_named(pair[0]), second=_named(pair[1]))
    if one == other and len(one) == len(pair[0]) == 2:
        left, right = (_put(shape.ordinate) for shape in pair[0])
        return product([Rational(1, 3), left**2 + left * right + right**2, length]), names
    is_swapped = len(other) > 2 or (len(one) == len(pair[0]) == 2 and len(pair[1]) == 1)
    shapes, line = (pair[1], one) if is_swapped else (pair[0], other)
    if len(line) > 2:
        raise LastfallError("the table of integrals has no entry for two curved diagrams")
    products = []
    for shape in shapes:
        factor, ordinates = _against(shape, line[0], sum(line))
        factors = [_put(shape.ordinate), ordinates]
        products.append(product([factor, *(factors[::-1] if is_swapped else factors), length]))
    return total(products), names


def _against(shape: _Shape, left: Expr, right: Expr) -> tuple[Rational, Term]:
    """The factor for the shape and a straight line, and the line's ordinates as the table combines them."""
    weights = _TABLE[shape.name][:: -1 if shape.falling else 1]
    if left == right:
        return sum(weights), _put(left)
    if left == 0 or right == 0:
        return weights[left == 0], _put(left + right)
    common = Rational.gcd(*weights)
    return common, total(w / common * _put(end) for w, end in zip(weights, (left, right), strict=True))


def _shapes(powers: list[Expr]) -> list[_Shape]:
    if len(powers) > 4:
        raise LastfallError("the table of integrals ends at cubic parabolas")
    left, right, degree = powers[0], sum(powers), len(powers) - 1
    if degree > 1:
        hollow = "hollow_parabola" if degree == 2 else "hollow_cubic"
        if all(c == 0 for c in powers[:-1]):
            return [_Shape(hollow, right)]
        if all(c == left * binomial(degree, k) * (-1) ** k for k, c in enumerate(powers)):
            return [_Shape(hollow, left, falling=True)]
    chord = [_Shape("triangle", left, falling=True), _Shape("triangle", right)]
    shapes = [*([_Shape("rectangle", left)] if left == right else chord), *_bulges(*powers[2:])]
    return [shape for shape in shapes if shape.ordinate != 0]


def _bulges(square: Expr = S.Zero, cube: Expr = S.Zero) -> list[_Shape]:
    """What hangs from the chord: under a uniform load, and under a triangular one."""
    if square + 3 * cube == 0:
        return [_Shape("cubic", cube, falling=True)]
    return [_Shape("parabola", -square / 4), _Shape("cubic", -cube)]


def _named(shapes: Sequence[_Shape]) -> Inline:
    names = [shape.name for shape in shapes]
    if names[:2] == ["triangle", "triangle"]:
        names[:2] = ["trapezoid"]
    whole = joined(map(say, names), " + ")
    return whole if len(names) == 1 else say("sum", shapes=whole)
