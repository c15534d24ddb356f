"""Stationary points and the largest magnitude of a piecewise polynomial.

Where the curve is one shape times a scale, roots are isolated exactly. Where its shape depends on ratios
of symbols, a closed form is accepted only if it is right at each of many widely spread admissible values.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from sympy import Abs, Add, Expr, Mul, Poly, Rational, S, expand, factor, factor_terms, roots

from lastfall.generator.mechanics.exact import monomials, show, tidy
from lastfall.generator.mechanics.monomials import is_monomial, over, plus, substituted
from lastfall.generator.mechanics.ordering import Ordering, common_unit
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.mechanics.trials import Piece, Trials, peak, turning_points
from lastfall.grader.errors import LastfallError

DIGITS = 15  # of a result that has no closed form
SAMPLES = 120
_FIRST_SAMPLES = 8  # most often enough to see that there is no one answer
_WORKING_DIGITS = 60
_TIE = 1e-11
_MAX_IRRATIONAL_OPERATIONS = 60  # a longer polynomial with roots or pi in it is solved numerically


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
        best = _largest_exactly(_highest(pieces, Trials(pieces, ordering, 1))[0], *scales)
    return best if best.side is None else Extreme(best.at, tidied(best.value), best.side)


def _ends(piece: Piece) -> list[Extreme]:
    ends = ((piece.start, "+"), (piece.end, "-"))
    return [Extreme(at, substituted(piece.curve, {X: at}), side) for at, side in ends]


def _scales(pieces: Sequence[Piece]) -> tuple[Expr, Expr] | None:
    """The units of x and of the curve, if they leave nothing but numbers."""
    unit = common_unit(_symbolic_part(at) for piece in pieces for at in piece[:2] if at != 0)
    if unit is None:
        return None
    scaled = (substituted(piece.curve, {X: X * unit}) for piece in pieces)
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
    if is_monomial(unit) and all(map(is_monomial, terms := Add.make_args(value))):
        return plus(*(over(term, unit) for term in terms))
    number = value / unit
    return number if number.is_number else expand(factor_terms(expand(value)) / unit)


@lru_cache(maxsize=64)
def _exact_stationary(piece: Piece, unit: Expr, size: Expr) -> tuple[Extreme, ...]:
    shape = Poly(_in_units(substituted(piece.curve, {X: X * unit}), size), X)
    start, end = (_in_units(at, unit).evalf(_WORKING_DIGITS) for at in piece[:2])
    margin = (end - start) * 1e-12  # a multiple root at an end splits when irrational numbers are rounded
    found = []
    for part in _factors(shape.diff()):
        for root in _real_roots(part):
            place = root.evalf(_WORKING_DIGITS)
            if not start + margin < place < end - margin:
                continue
            if root.is_Float:
                root, value = root.evalf(DIGITS), shape.as_expr().xreplace({X: place}).evalf(DIGITS)
            else:
                reduced = shape.rem(part) if shape.domain.is_Numerical else shape
                value = tidy(reduced.as_expr().xreplace({X: root}))
            found.append((place, Extreme(root * unit, value * size)))
    return tuple(point for _, point in sorted(found, key=lambda pair: pair[0]))


def _is_unwieldy(polynomial: Poly) -> bool:
    return bool(polynomial.as_expr().count_ops() > _MAX_IRRATIONAL_OPERATIONS)


def _factors(slope: Poly) -> list[Poly]:
    if slope.domain.is_ZZ or slope.domain.is_QQ:
        return [part for part, _ in slope.factor_list()[1]]
    if slope.degree() <= 1 or _is_unwieldy(slope):
        return [slope] if slope.degree() > 0 else []
    return [Poly(part.as_base_exp()[0], X) for part in Mul.make_args(factor(slope.as_expr())) if part.has(X)]


def _real_roots(part: Poly) -> list[Expr]:
    """In square roots where that is possible: Cardano's formula helps no reader."""
    closed = [] if part.degree() > 1 and _is_unwieldy(part) else _closed_roots(part)
    if len(closed) == part.degree():
        return [root for root in closed if root.evalf(_WORKING_DIGITS, chop=True).is_Number]
    rounded = [
        size if size.is_Rational else Rational(size.evalf(_WORKING_DIGITS)) for size in part.all_coeffs()
    ]
    isolated = Poly(rounded, X).intervals(eps=Rational(1, 10**25), fast=True)
    return [low.evalf(_WORKING_DIGITS) for (low, _), _ in isolated]


def _closed_roots(part: Poly) -> list[Expr]:
    """Quadratics, and quartics that are biquadratic about their centre, as under a triangular load."""
    if part.degree() == 1:
        return [-part.nth(0) / part.nth(1)]
    if part.degree() == 2:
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
