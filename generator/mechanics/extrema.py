"""Stationary points and the largest magnitude of a piecewise polynomial.

Where the curve is one shape times a scale, roots are isolated exactly. Where its shape depends on ratios
of symbols, a closed form is accepted only if it is right at each of many widely spread admissible values.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise
from typing import NamedTuple

import mpmath
from sympy import Abs, Add, Dummy, Expr, Mul, Poly, S, expand, factor, factor_terms, lambdify, roots

from lastfall.generator.mechanics.exact import monomials, show, symbols_in, tidy
from lastfall.generator.mechanics.ordering import Ordering, common_unit
from lastfall.generator.mechanics.symbols import X
from lastfall.grader.errors import LastfallError

DIGITS = 15  # of a result that has no closed form
SAMPLES = 120
_WORKING_DIGITS = 60
_TIE = 1e-11


class Piece(NamedTuple):
    start: Expr
    end: Expr
    curve: Expr


@dataclass(frozen=True)
class Extreme:
    """`value` is signed. `side` is "-" at the right end of a field, "+" at its left end, else None."""

    at: Expr
    value: Expr
    side: str | None = None

    @property
    def magnitude(self) -> Expr:
        return Abs(self.value)


def stationary_points(piece: Piece, ordering: Ordering, name: str) -> list[Extreme]:
    if (scales := _scales([piece])) is not None:
        return _exact_stationary(piece, *scales)
    trials = _Trials([piece], ordering)
    inside = [point for point in _closed_stationary(piece) if trials.always_inside(point.at, piece)]
    if any(len(_level_points(shape)) != len(inside) for shape in trials.shapes(piece)):
        raise trials.undecided(f"where {name} is stationary")
    return [_tidied(point) for point in sorted(inside, key=lambda point: trials.evaluate(point.at)[0])]


def largest(
    pieces: Sequence[Piece], ordering: Ordering, name: str, tidied: Callable[[Expr], Expr]
) -> Extreme:
    """Ends and both sides of every jump included; the leftmost of equal magnitudes."""
    scales = _scales(pieces)
    best = _largest_by_trial(pieces, ordering, name) if scales is None else _largest_exactly(pieces, *scales)
    return best if best.side is None else Extreme(best.at, tidied(best.value), best.side)


def _ends(piece: Piece) -> list[Extreme]:
    ends = ((piece.start, "+"), (piece.end, "-"))
    return [Extreme(at, piece.curve.xreplace({X: at}), side) for at, side in ends]


def _scales(pieces: Sequence[Piece]) -> tuple[Expr, Expr] | None:
    """The units of x and of the curve, if they leave nothing but numbers."""
    unit = common_unit(_symbolic_part(at) for piece in pieces for at in piece[:2] if at != 0)
    if unit is None:
        return None
    scaled = (piece.curve.xreplace({X: X * unit}) for piece in pieces)
    sizes = {_symbolic_part(product.xreplace({X: S.One})) for curve in scaled for product in monomials(curve)}
    return None if len(sizes) > 1 else (unit, sizes.pop() if sizes else S.One)


def _symbolic_part(value: Expr) -> Expr:
    parts = Mul.make_args(factor_terms(value) if value.has(Add) else value)
    return Mul(*(part for part in parts if not part.is_number))


def _largest_exactly(pieces: Sequence[Piece], unit: Expr, size: Expr) -> Extreme:
    candidates = []
    for piece in pieces:
        start, end = _ends(piece)
        candidates += [start, *_exact_stationary(piece, unit, size), end]
    magnitudes = [abs(float(_in_units(each.value, size))) for each in candidates]
    top = max(magnitudes) * (1 - 1e-14)
    return next(each for each, magnitude in zip(candidates, magnitudes, strict=True) if magnitude >= top)


def _in_units(value: Expr, unit: Expr) -> Expr:
    number = value / unit
    return number if number.is_number else expand(factor_terms(expand(value)) / unit)


def _exact_stationary(piece: Piece, unit: Expr, size: Expr) -> list[Extreme]:
    shape = Poly(_in_units(piece.curve.xreplace({X: X * unit}), size), X)
    start, end = (_in_units(at, unit).evalf(_WORKING_DIGITS) for at in piece[:2])
    margin = (end - start) * 1e-20
    found = []
    for part, _ in shape.diff().factor_list()[1]:
        for root in _real_roots(part):
            place = root.evalf(_WORKING_DIGITS)
            if not start + margin < place < end - margin:
                continue
            if root.is_Float:
                root, value = root.evalf(DIGITS), shape.as_expr().xreplace({X: place}).evalf(DIGITS)
            else:
                value = tidy(shape.rem(part).as_expr().xreplace({X: root}))
            found.append((place, Extreme(root * unit, value * size)))
    return [point for _, point in sorted(found, key=lambda pair: pair[0])]


def _real_roots(part: Poly) -> list[Expr]:
    """In square roots where that is possible: Cardano's formula helps no reader."""
    closed = _closed_roots(part)
    if len(closed) == part.degree():
        return [root for root in closed if root.evalf(_WORKING_DIGITS, chop=True).is_Number]
    return [root for root in part.nroots(n=_WORKING_DIGITS // 2, maxsteps=500) if root.is_Number]


def _closed_roots(part: Poly) -> list[Expr]:
    """Quadratics, and quartics that are biquadratic about their centre, as under a triangular load."""
    if part.degree() <= 2:
        return list(roots(part))
    if part.degree() != 4:
        return []
    centre = -part.nth(3) / (4 * part.nth(4))
    fourth, _, second, first, constant = Poly(part.as_expr().xreplace({X: X + centre}), X).all_coeffs()
    if first != 0:
        return []
    squares = roots(Poly([fourth, second, constant], X))
    return [centre + sign * square**S.Half for square in squares for sign in (-1, 1)]


def _closed_stationary(piece: Piece) -> list[Extreme]:
    places = []
    for power in Mul.make_args(factor(piece.curve.diff(X))):
        part = power.as_base_exp()[0]
        if not part.has(X):
            continue
        whole = Piece(piece.start, piece.end, Poly(part, X).integrate().as_expr())
        scales = _scales([whole])
        places += (
            _closed_roots(Poly(part, X))
            if scales is None
            else [p.at for p in _exact_stationary(whole, *scales)]
        )
    return [Extreme(at, piece.curve.xreplace({X: at})) for at in places]


def _tidied(point: Extreme) -> Extreme:
    return Extreme(point.at, tidy(expand(point.value)))


def _largest_by_trial(pieces: Sequence[Piece], ordering: Ordering, name: str) -> Extreme:
    trials = _Trials(pieces, ordering)
    peaks = [[_peak(shape) for shape in trials.shapes(piece)] for piece in pieces]
    tops = [max(sample) * (1 - _TIE) for sample in zip(*peaks, strict=True)]

    def always_reaches_top(values: Sequence[float]) -> bool:
        return all(abs(value) >= top for value, top in zip(values, tops, strict=True))

    for piece, peak in zip(pieces, peaks, strict=True):
        if not always_reaches_top(peak):
            continue
        for end in _ends(piece):
            if always_reaches_top(trials.evaluate(end.value)):
                return end
        for point in _closed_stationary(piece):
            if trials.always_inside(point.at, piece) and always_reaches_top(trials.evaluate(point.value)):
                return _tidied(point)
    raise trials.undecided(f"the place of the largest {name}")


class _Trials:
    """Evaluates expressions at many admissible values of their symbols."""

    def __init__(self, pieces: Sequence[Piece], ordering: Ordering) -> None:
        self._symbols = symbols_in(value for piece in pieces for value in piece)
        self._samples = list(islice(ordering.samples(self._symbols), SAMPLES))

    def evaluate(self, value: Expr | list[Expr]) -> list[mpmath.mpf]:
        function = lambdify(self._symbols, value, "mpmath", dummify=True, docstring_limit=0)
        with mpmath.workdps(_WORKING_DIGITS):
            return [
                function(*(mpmath.mpf(sample[each].p) / sample[each].q for each in self._symbols))
                for sample in self._samples
            ]

    def shapes(self, piece: Piece) -> list[list[float]]:
        """For each sample the curve over 0 <= t <= 1, highest power first."""
        start, span = Dummy(), Dummy()
        place = {start: piece.start, span: piece.end - piece.start}
        taylor: list[Expr] = []
        derivative = piece.curve
        while derivative != 0 or not taylor:
            taylor.append((derivative.xreplace({X: start}) * span ** len(taylor)).xreplace(place))
            derivative = derivative.diff(X) / len(taylor)
        return [[float(size) for size in reversed(shape)] for shape in self.evaluate(taylor)]

    def always_inside(self, at: Expr, piece: Piece) -> bool:
        shares = self.evaluate((at - piece.start) / (piece.end - piece.start))
        return all(abs(share.imag) < 1e-25 and min(share.real, 1 - share.real) > 1e-25 for share in shares)

    def undecided(self, what: str) -> LastfallError:
        names = ", ".join(show(each) for each in self._symbols)
        return LastfallError(
            f"{what} depends on the ratio of independent symbols (among {names}); "
            "give numbers, or write them as multiples of each other"
        )


def _level_points(shape: list[float]) -> list[float]:
    import numpy  # only this rare path pays for the import

    scale = max(map(abs, shape)) or 1.0
    slope = numpy.polyder([size if abs(size) > 1e-16 * scale else 0.0 for size in shape])
    # A multiple root at an end of the field scatters around it, but the slope keeps its sign.
    cuts = sorted({0.0, 1.0, *(float(root.real) for root in numpy.roots(slope) if 0 < root.real < 1)})
    noise = 1e-13 * max(map(abs, slope), default=0.0)
    found, previous = [], 0.0
    for cut, following in pairwise(cuts):
        middle = float(numpy.polyval(slope, (cut + following) / 2))
        if abs(middle) > noise:
            if previous * middle < 0:
                found.append(cut)
            previous = middle
    return found


def _peak(shape: list[float]) -> float:
    return max(abs(float(mpmath.polyval(shape, t))) for t in (0.0, 1.0, *_level_points(shape)))
