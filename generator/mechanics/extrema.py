"""Stationary points and the largest magnitude of a piecewise polynomial.

Where the curve is one shape times a scale, roots are isolated exactly. Where its shape depends on ratios
of symbols, a closed form is accepted only if it is right at each of many widely spread admissible values.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from sympy import Add, Expr, Mul, Poly, Rational, S, expand, factor, factor_terms

from lastfall.generator.mechanics.exact import expanded, monomials, show, split_off_x, tidy
from lastfall.generator.mechanics.monomials import (
    is_monomial,
    magnitude,
    number_and_rest,
    over,
    plus,
    substituted,
    times,
)
from lastfall.generator.mechanics.ordering import Ordering, common_unit
from lastfall.generator.mechanics.real_roots import (
    WORKING_DIGITS,
    Root,
    closed_roots,
    is_rational,
    real_roots,
    rounded,
)
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.mechanics.trials import Piece, Trials, peak, turning_points
from lastfall.grader.errors import LastfallError

DIGITS = 15  # of a result that has no closed form
SAMPLES = 120
_FIRST_SAMPLES = 8  # most often enough to see that there is no one answer
_TIE = 1e-11
_FEW_PIECES = 5  # to search them all is quicker than to find the highest first


@dataclass(frozen=True)
class Extreme:
    """`value` is signed. `side` is "-" at the right end of a field, "+" at its left end, else None."""

    at: Expr
    value: Expr
    side: str | None = None

    @property
    def magnitude(self) -> Expr:
        return magnitude(self.value)


def stationary_points(piece: Piece, ordering: Ordering, name: str) -> list[Extreme]:
    if (scales := _scales([piece])) is not None:
        return list(_exact_stationary(piece, *scales))
    trials = Trials([piece], ordering, SAMPLES)
    inside = [point for point in _closed_stationary(piece) if trials.always_inside(point.at, piece)]
    if any(len(turning_points(shape)) != len(inside) for shape in trials.shapes(piece)):
        raise _undecided(f"where {name} is stationary", trials)
    return [_tidied(point) for point in sorted(inside, key=lambda point: trials.values(point.at)[0])]


def largest(
    pieces: Sequence[Piece], ordering: Ordering, name: str, tidied: Callable[[Expr], Expr]
) -> Extreme:
    """Ends and both sides of every jump included; the leftmost of equal magnitudes."""
    if (scales := _scales(pieces)) is None:
        if not _highest(pieces, first := Trials(pieces, ordering, _FIRST_SAMPLES))[0]:
            raise _undecided(f"the place of the largest {name}", first)
        best = _largest_by_trial(pieces, Trials(pieces, ordering, SAMPLES), name)
    else:
        highest = pieces if len(pieces) <= _FEW_PIECES else _highest(pieces, Trials(pieces, ordering, 1))[0]
        best = _largest_exactly(highest, *scales)
    return best if best.side is None else Extreme(best.at, tidied(best.value), best.side)


def _ends(piece: Piece) -> list[Extreme]:
    ends = ((piece.start, "+"), (piece.end, "-"))
    return [Extreme(at, substituted(piece.curve, {X: at}), side) for at, side in ends]


def _scales(pieces: Sequence[Piece]) -> tuple[Expr, Expr] | None:
    """The units of x and of the curve, if they leave nothing but numbers."""
    unit = common_unit(_symbolic_part(at) for piece in pieces for at in piece[:2] if at != 0)
    if unit is None:
        return None
    scaled = (substituted(piece.curve, {X: times(X, unit)}) for piece in pieces)
    sizes = {
        _symbolic_part(substituted(product, {X: S.One})) for curve in scaled for product in monomials(curve)
    }
    return None if len(sizes) > 1 else (unit, sizes.pop() if sizes else S.One)


def _symbolic_part(value: Expr) -> Expr:
    return number_and_rest(factor_terms(value) if value.has(Add) else value)[1]


def _largest_exactly(pieces: Sequence[Piece], unit: Expr, size: Expr) -> Extreme:
    candidates = []
    for piece in pieces:
        start, end = _ends(piece)
        candidates += [start, *_exact_stationary(piece, unit, size), end]
    magnitudes = [abs(float(_in_units(each.value, size))) for each in candidates]
    top = max(magnitudes) * (1 - 1e-14)
    return next(each for each, magnitude in zip(candidates, magnitudes, strict=True) if magnitude >= top)


def _in_units(value: Expr, unit: Expr) -> Expr:
    """Multiplied out, unless it is a number."""
    terms = Add.make_args(value)
    if is_monomial(unit) and all(is_monomial(term) or not term.has(Add) for term in terms):
        return plus(*(over(term, unit) for term in terms))
    number = value / unit
    return number if number.is_number else expand(factor_terms(expand(value)) / unit)


@lru_cache(maxsize=64)
def _exact_stationary(piece: Piece, unit: Expr, size: Expr) -> tuple[Extreme, ...]:
    if all(split_off_x(term)[0] < 2 for term in Add.make_args(expanded(piece.curve))):
        return ()
    shape = Poly(_in_units(substituted(piece.curve, {X: times(X, unit)}), size), X, expand=False)
    start, end = (_in_units(at, unit).evalf(WORKING_DIGITS) for at in piece[:2])
    margin = (end - start) * 1e-12  # a multiple root at an end splits when irrational numbers are rounded
    low, high = start + margin, end - margin
    inside = (_level_point(shape, root) for root in real_roots(shape.diff()) if low < root.decimal < high)
    return tuple(Extreme(times(at, unit), times(value, size)) for at, value in inside)


def _level_point(shape: Poly, root: Root) -> tuple[Expr, Expr]:
    if root.closed is None:
        return root.decimal.evalf(DIGITS), rounded(shape).eval(Rational(root.decimal)).evalf(DIGITS)
    reduced = shape.rem(root.part) if shape.domain.is_Numerical else shape
    value = substituted(reduced.as_expr(), {X: root.closed})
    return root.closed, value if is_rational(shape) and root.part.degree() <= 2 else tidy(value)


def _closed_stationary(piece: Piece) -> list[Extreme]:
    places = []
    for power in Mul.make_args(factor(piece.curve.diff(X))):
        part = power.as_base_exp()[0]
        if not part.has(X):
            continue
        whole = Piece(piece.start, piece.end, Poly(part, X).integrate().as_expr())
        scales = _scales([whole])
        places += (
            closed_roots(Poly(part, X))
            if scales is None
            else [p.at for p in _exact_stationary(whole, *scales)]
        )
    return [Extreme(at, substituted(piece.curve, {X: at})) for at in places]


def _tidied(point: Extreme) -> Extreme:
    return Extreme(point.at, tidy(expand(point.value)))


def _highest(pieces: Sequence[Piece], trials: Trials) -> tuple[list[Piece], list[float]]:
    """The pieces that hold the largest magnitude in every trial, and what counts as reaching it."""
    peaks = [[peak(shape) for shape in trials.shapes(piece)] for piece in pieces]
    tops = [max(trial) * (1 - _TIE) for trial in zip(*peaks, strict=True)]
    return [piece for piece, own in zip(pieces, peaks, strict=True) if _reaches(own, tops)], tops


def _reaches(values: Sequence[float], tops: Sequence[float]) -> bool:
    return all(abs(value) >= top for value, top in zip(values, tops, strict=True))


def _largest_by_trial(pieces: Sequence[Piece], trials: Trials, name: str) -> Extreme:
    highest, tops = _highest(pieces, trials)
    for piece in highest:
        for end in _ends(piece):
            if _reaches(trials.values(end.value), tops):
                return end
        for point in _closed_stationary(piece):
            if trials.always_inside(point.at, piece) and _reaches(trials.values(point.value), tops):
                return _tidied(point)
    raise _undecided(f"the place of the largest {name}", trials)


def _undecided(what: str, trials: Trials) -> LastfallError:
    return LastfallError(
        f"{what} depends on the ratio of independent symbols (among {', '.join(map(show, trials.symbols))}); "
        "give numbers, or write them as multiples of each other"
    )
