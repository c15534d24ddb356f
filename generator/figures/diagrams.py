"""Diagrams along straight members: filled, with signs, corner values and extrema."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import groupby

from sympy import Expr, Float, Rational, Symbol

from lastfall.generator.curve_samples import sampler
from lastfall.generator.drawing import Pen, Point
from lastfall.generator.figures.scene import FINE, MEDIUM, Scene, unit
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.monomials import minus, plus, substituted, times
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.notation.decimals import decimal_fragment
from lastfall.generator.notation.fragments import small
from lastfall.generator.notation.units import unit_tex

_SAMPLES = 20
_SHARES = tuple(n / _SAMPLES for n in range(_SAMPLES + 1))
_FILL = Pen(0, fill=0.88)


@dataclass(frozen=True)
class Stretch:
    """A curve in `variable` from `low` at `start` to `high` at `end`.

    Positive values are drawn on the side of the dashed fibre, unless `side` gives their direction.
    """

    start: Point
    end: Point
    curve: Expr
    low: Expr
    high: Expr
    side: Point | None = None
    variable: Symbol = X

    @cached_property
    def normal(self) -> Point:
        return unit(self.end - self.start) * -1j if self.side is None else self.side

    @cached_property
    def feet(self) -> list[Point]:
        """Of the ordinates that are sampled."""
        return list(map(self.foot, _SHARES))

    def foot(self, share: float) -> Point:
        return self.start + share * (self.end - self.start)

    @cached_property
    def ends(self) -> tuple[Expr, Expr]:
        """The exact values there."""
        return self._value(self.low), self._value(self.high)

    def value_at(self, share: Fraction | float) -> Expr:
        """Exact for a fraction, and with a decimal in front for a float."""
        if share in (0, 1):
            return self.ends[int(share)]
        value = self._value(plus(self.low, times(Rational(*share.as_integer_ratio()), self._length)))
        if isinstance(share, Fraction):
            return value
        number, rest = value.as_coeff_Mul()
        return times(Float(number.p / number.q), rest) if number.is_Rational and not value.is_Add else value

    @cached_property
    def _length(self) -> Expr:
        return minus(self.high, self.low)

    def _value(self, place: Expr) -> Expr:
        value = substituted(self.curve, {self.variable: place})
        return value.expand() if value.is_Add and self._length.is_Add else value

    def sampler(self, given: Givens) -> Callable[[float], float]:
        """The curve over 0…1, in floats."""
        return sampler(given, self.curve, self.low, self.high, self.variable)


class Ordinates:
    """The stretches' curves, sampled, in `rows` of centimetres. The largest is `height`."""

    def __init__(self, given: Givens, stretches: Sequence[Stretch], height: float) -> None:
        self.samplers = [stretch.sampler(given) for stretch in stretches]
        rows = [list(map(sample, _SHARES)) for sample in self.samplers]
        self.scale = height / (max(max(map(abs, row)) for row in rows) or 1.0)
        self.rows = [[value * self.scale for value in row] for row in rows]

    @property
    def reach(self) -> tuple[float, float]:
        """To the negative and to the positive side."""
        return min(0.0, *map(min, self.rows)), max(0.0, *map(max, self.rows))


def diagram_title(name: str, given: Givens, in_unit: str) -> str:
    return rf"{name}\ \text{{in}}\ {unit_tex(in_unit)}" if given.numeric and in_unit else name


def draw_diagram(
    scene: Scene,
    given: Givens,
    stretches: Sequence[Stretch],
    in_unit: str,
    *,
    height: float = 0.9,
    filled: bool = True,
    values: bool = True,
) -> None:
    """The largest ordinate is `height`. Numeric values are bare numbers in `in_unit`. Draw members last."""
    ordinates = Ordinates(given, stretches, height)
    draw_ordinates(scene, given, stretches, ordinates, in_unit, filled=filled, values=values)


def draw_ordinates(
    scene: Scene,
    given: Givens,
    stretches: Sequence[Stretch],
    ordinates: Ordinates,
    in_unit: str,
    *,
    filled: bool,
    values: bool,
) -> None:
    """`draw_diagram`, for a caller that needed the ordinates to place the stretches."""
    rows = ordinates.rows
    drawn = [
        (s, _outline(s, row)) for s, row in zip(stretches, rows, strict=True) if max(map(abs, row)) > 1e-9
    ]
    if filled:
        # All fills come first, since at the inside of a corner they overlap.
        for stretch, outline in drawn:
            scene.polygon([stretch.start, *outline, stretch.end], _FILL, obstacle=False)
        scene.lines([ends for s, line in drawn for ends in ((s.start, line[0]), (line[-1], s.end))], FINE)
        _mark_signs(scene, stretches, rows)
    scene.lines([outline for _, outline in drawn], Pen(0.7) if filled else MEDIUM)
    if values:
        labels = _ValueLabels(scene, given, in_unit, ordinates.scale, stretches)
        curves = list(zip(stretches, ordinates.samplers, rows, strict=True))
        for stretch, _, row in curves:
            if max(row) - min(row) < 1e-9 < abs(row[0]):
                labels.constant(stretch, row[0])
        for stretch, sample, row in curves:
            if max(row) - min(row) >= 1e-9:
                labels.varying(stretch, sample, row)


def _is_straight(row: Sequence[float]) -> bool:
    return all(abs(a - 2 * b + c) < 1e-9 for a, b, c in zip(row, row[1:], row[2:], strict=False))


def _outline(stretch: Stretch, row: Sequence[float]) -> list[Point]:
    step = _SAMPLES if _is_straight(row) else 1
    return [stretch.feet[n] + row[n] * stretch.normal for n in range(0, _SAMPLES + 1, step)]


def _mark_signs(scene: Scene, stretches: Sequence[Stretch], rows: Sequence[Sequence[float]]) -> None:
    """One sign for each area, inside it where it is thick enough, or else just beyond its outline."""
    ordinates = [
        (foot, value, stretch.normal, line)
        for stretch, line, row in zip(stretches, map(_line_of, stretches), rows, strict=True)
        for foot, value in zip(stretch.feet[1:-1], row[1:-1], strict=True)
    ]
    for (sign, _), run in groupby(ordinates, key=lambda o: ((o[1] > 1e-6) - (o[1] < -1e-6), o[3])):
        area = list(run)
        if sign and len(area) > 1:
            centre = sum(foot * abs(value) for foot, value, *_ in area) / sum(abs(o[1]) for o in area)
            area.sort(key=lambda o: abs(o[0] - centre))
            inside = [(foot + value / 2 * normal, 0j) for foot, value, normal, _ in area if abs(value) > 0.36]
            beyond = [(foot + value * normal, sign * normal) for foot, value, normal, _ in area[:6]]
            (point, direction), *others = inside + beyond
            scene.label(
                r"\oplus" if sign > 0 else r"\ominus", point, direction, otherwise=others, optional=True
            )


def _line_of(stretch: Stretch) -> tuple[float, ...]:
    along = unit(stretch.end - stretch.start)
    return tuple(round(number, 6) for number in (along.real, along.imag, (stretch.start / along).imag))


class _ValueLabels:
    """Writes each value once, also where two stretches share it."""

    def __init__(
        self, scene: Scene, given: Givens, in_unit: str, scale: float, stretches: Sequence[Stretch]
    ) -> None:
        self._scene, self._given, self._in_unit, self._scale = scene, given, in_unit, scale
        self._stretches = stretches
        self._written: set[tuple[float, float, str]] = set()

    def constant(self, stretch: Stretch, ordinate: float) -> None:
        tex, outward = (
            _value_tex(self._given, stretch.ends[0], self._in_unit),
            _outward(stretch, ordinate),
        )
        # An inner corner is left to the value that belongs there.
        at_start, at_end = (self._is_inner_corner(end, outward) for end in (stretch.start, stretch.end))
        best = 0.5 + 0.25 * (at_start - at_end)
        first, *spots, last = (
            stretch.foot(share) + ordinate * stretch.normal for share in (0, best, 0.5, 0.25, 0.75, 1)
        )
        if all([self._is_new(first, tex), self._is_new(last, tex)]):
            self._scene.label(tex, spots[0], outward, otherwise=[(spot, outward) for spot in spots[1:]])

    def varying(self, stretch: Stretch, sample: Callable[[float], float], row: Sequence[float]) -> None:
        for share in (0, 1, *(() if _is_straight(row) else _turning_shares(sample))):
            ordinate, is_end = sample(float(share)) * self._scale, share in (0, 1)
            if abs(ordinate) < 1e-9:
                continue
            value = stretch.value_at(share)
            # With independent loads, the place of an extremum holds for the sample numbers only.
            if value.is_Add and not (is_end or self._given.numeric):
                continue
            tex, foot = _value_tex(self._given, value, self._in_unit), stretch.foot(float(share))
            tip, outward = foot + ordinate * stretch.normal, _outward(stretch, ordinate)
            inward = unit(stretch.end - stretch.start) * (1 if share == 0 else -1)
            if not self._is_new(tip, tex):
                continue
            if is_end and self._is_inner_corner(foot, outward):
                spots = ((point, outward + inward) for point in self._near_end(stretch, sample, int(share)))
                self._scene.label(tex, tip, outward + inward, otherwise=spots)
            else:
                self._scene.label(tex, tip, outward, outward + inward, outward - inward, -inward)
            if not is_end:
                self._scene.line(foot, tip, pen=FINE)

    def _is_inner_corner(self, foot: Point, outward: Point) -> bool:
        """Whether another member leaves on this side. A value beyond it would be read as that member's."""
        return any(
            abs(near - foot) < 1e-6 and (unit(far - near) / outward).real > 0.5
            for each in self._stretches
            for near, far in ((each.start, each.end), (each.end, each.start))
        )

    def _near_end(self, stretch: Stretch, sample: Callable[[float], float], end: int) -> Iterator[Point]:
        """Points of the outline, as long as it stays on the same side."""
        for distance in (0.2, 0.4, 0.6, 0.9):
            share = abs(end - min(0.4, distance / abs(stretch.end - stretch.start)))
            if sample(share) * sample(end) > 0:
                yield stretch.foot(share) + sample(share) * self._scale * stretch.normal

    def _is_new(self, tip: Point, tex: str) -> bool:
        mark = (round(tip.real, 3), round(tip.imag, 3), tex)
        is_new = mark not in self._written
        self._written.add(mark)
        return is_new


def _outward(stretch: Stretch, ordinate: float) -> Point:
    return stretch.normal * (1 if ordinate > 0 else -1)


def _value_tex(given: Givens, value: Expr, in_unit: str) -> str:
    if given.numeric:
        return decimal_fragment(given.notation.shown_number(value, in_unit)).tex
    return small(given.tex(value))


def _turning_shares(sample: Callable[[float], float]) -> Iterator[Fraction | float]:
    """Where the curve turns inside the stretch: exact where that is a simple fraction."""

    def slope(share: float) -> float:
        return sample(share + 1e-5) - sample(share - 1e-5)

    grid = [0.002, *(n / _SAMPLES + 1e-3 for n in range(1, _SAMPLES)), 0.998]
    slopes = [slope(share) for share in grid]
    for index in range(_SAMPLES):
        if slopes[index] * slopes[index + 1] >= 0:
            continue
        low, high = grid[index : index + 2]
        for _ in range(30):
            middle = (low + high) / 2
            low, high = (middle, high) if slope(middle) * slopes[index] > 0 else (low, middle)
        simple = Fraction(low).limit_denominator(24)
        yield simple if abs(simple - low) < 1e-7 else low
