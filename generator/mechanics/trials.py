"""Evaluates piecewise polynomials at many admissible values of their symbols, all at once."""

from collections.abc import Iterator, Sequence
from decimal import Context, Decimal, localcontext
from itertools import islice, pairwise
from math import prod
from typing import NamedTuple

from sympy import Add, Expr, Mul, S

from lastfall.generator.mechanics.exact import split_off_x, symbols_in
from lastfall.generator.mechanics.horner import horner
from lastfall.generator.mechanics.ordering import Ordering

# Short fields far from x = 0 cancel many digits. Without traps, a complex root is NaN and loses every test.
_DIGITS = 70
_CONTEXT = Context(prec=_DIGITS, traps=[])
_MARGIN = Decimal("1e-25")

Shape = list[float]  # a curve over 0 <= t <= 1, highest power first


class Piece(NamedTuple):
    start: Expr
    end: Expr
    curve: Expr


class Trials:
    def __init__(self, pieces: Sequence[Piece], ordering: Ordering, count: int) -> None:
        self.symbols = symbols_in(value for piece in pieces for value in piece)
        self._samples = list(islice(ordering.samples(self.symbols), count))
        self._known: dict[Expr, list[Decimal]] = {}

    def values(self, value: Expr) -> list[float]:
        with localcontext(_CONTEXT):
            return [float(each) for each in self._evaluate(value)]

    def shapes(self, piece: Piece) -> list[Shape]:
        with localcontext(_CONTEXT):
            columns = [self._evaluate(each) for each in (piece.start, piece.end, *_coefficients(piece.curve))]
            return [_shifted(sizes, start, end - start) for start, end, *sizes in zip(*columns, strict=True)]

    def always_inside(self, at: Expr, piece: Piece) -> bool:
        with localcontext(_CONTEXT):
            rows = zip(*map(self._evaluate, (piece.start, at, piece.end)), strict=True)
            return all(_MARGIN < (x - start) / (end - start) < 1 - _MARGIN for start, x, end in rows)

    def _evaluate(self, value: Expr) -> list[Decimal]:
        if value not in self._known:
            self._known[value] = list(self._computed(value))
        return self._known[value]

    def _computed(self, value: Expr) -> Iterator[Decimal]:
        if value.is_Rational:
            return iter([_decimal(value)] * len(self._samples))
        if not (value.is_Add or value.is_Mul or value.is_Pow):
            return (_decimal(value.xreplace(sample)) for sample in self._samples)
        rows = zip(*map(self._evaluate, value.args), strict=True)
        if value.is_Pow:
            return (base.sqrt() if value.exp is S.Half else base**exponent for base, exponent in rows)
        return (Decimal(sum(row) if value.is_Add else prod(row)) for row in rows)


def _decimal(number: Expr) -> Decimal:
    if number.is_Rational:
        return Decimal(int(number.p)) / int(number.q)
    number = number.evalf(_DIGITS)
    return Decimal(str(number) if number.is_Number else "NaN")


def _coefficients(curve: Expr) -> list[Expr]:
    """Of a sum in which every term has X only as a factor; highest power first."""
    terms: dict[int, list[Expr]] = {0: []}
    for term in Add.make_args(curve):
        power, others = split_off_x(term)
        terms.setdefault(power, []).append(Mul(*others, evaluate=False))
    return [Add(*terms.get(power, []), evaluate=False) for power in range(max(terms), -1, -1)]


def _shifted(sizes: list[Decimal], start: Decimal, span: Decimal) -> Shape:
    for stop in range(len(sizes), 1, -1):  # Horner's scheme, repeated
        for n in range(1, stop):
            sizes[n] += sizes[n - 1] * start
    return [float(size * span ** (len(sizes) - 1 - n)) for n, size in enumerate(sizes)]


def turning_points(shape: Shape) -> list[float]:
    """Where the slope changes its sign between 0 and 1."""
    import numpy  # slow to load, and most variants never get here

    scale = max(map(abs, shape))
    slope = [size * (len(shape) - 1 - n) * (abs(size) > 1e-16 * scale) for n, size in enumerate(shape[:-1])]
    noise = 1e-13 * max(map(abs, slope), default=0.0)
    # A multiple root at an end of the field scatters around it, but the slope keeps its sign.
    cuts = sorted({0.0, 1.0, *(float(root.real) for root in numpy.roots(slope) if 0 < root.real < 1)})
    found, previous = [], 0.0
    for cut, following in pairwise(cuts):
        middle = horner(slope, (cut + following) / 2)
        if abs(middle) > noise:
            if previous * middle < 0:
                found.append(cut)
            previous = middle
    return found


def peak(shape: Shape) -> float:
    return float(max(abs(horner(shape, t)) for t in (0.0, 1.0, *turning_points(shape))))
