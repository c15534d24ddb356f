"""Drawing a beam's loads so that they keep out of each other's way."""

from collections import Counter
from collections.abc import Callable
from itertools import pairwise, takewhile
from typing import NamedTuple

from sympy import Expr

from lastfall.generator.curve_samples import sampler
from lastfall.generator.drawing import Point
from lastfall.generator.figures import loads
from lastfall.generator.figures.beam_sketch import BeamSketch, magnitude
from lastfall.generator.figures.dimensions import angle_mark
from lastfall.generator.figures.scene import DOWN, FINE, LEFT, MEDIUM, RIGHT, UP, unit
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.beam import Couple, Force, LineLoad
from lastfall.generator.mechanics.monomials import free_symbols, multiplied_out
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.named_beam import NamedBeam, is_curved
from lastfall.generator.notation.fragments import small
from lastfall.generator.notation.notation import curve_with_unit

_TIER = loads.LOAD_HEIGHT + 0.6
_LOWEST = 0.3  # of a small line load beside a large one, so that it still has arrows
_LABEL_ROOM = 0.9
_NEAR = 1e-7


class _Band(NamedTuple):
    """A line load from `low` to `high`, in shares of the beam. Loads that overlap lie in different tiers."""

    load: LineLoad
    low: float
    high: float
    tier: int
    sample: Callable[[float], float]
    peak: float


def draw_loads(sketch: BeamSketch) -> float:
    """Returns the height of the line loads."""
    bands = _bands(sketch)
    peak = max((band.peak for band in bands), default=0.0)
    for band in bands:
        if band.peak:
            _draw_band(sketch, band, max(loads.LOAD_HEIGHT / peak, _LOWEST / band.peak))
    earlier: Counter[tuple[type, float]] = Counter()
    for load in sketch.beam.loads:
        if isinstance(load, LineLoad) or not sketch.shows(load.at):
            continue
        cover, spot = _cover(sketch, bands, load.at), (type(load), round(sketch.share(load.at), 6))
        if isinstance(load, Couple):
            _draw_couple(sketch, load, bool(cover), earlier[spot])
        elif load in sketch.named.slants:
            _draw_inclined(sketch, load)
        else:
            _draw_force(sketch, load, cover, earlier[spot])
        earlier[spot] += 1
    return max((band.tier * _TIER + loads.LOAD_HEIGHT for band in bands), default=0.0)


def curved_load_tex(named: NamedBeam, given: Givens, load: LineLoad) -> str:
    if load in named.names or not given.numeric:
        return f"q(x) = {given.by_name(named.formula(load))}"
    notation = given.notation
    curve = curve_with_unit(notation.fragment(multiplied_out(load.q)), f"{notation.force}/{notation.length}")
    return f"q(x) = {curve.tex}"


def _bands(sketch: BeamSketch) -> list[_Band]:
    bands: list[_Band] = []
    for load in sketch.beam.loads:
        if isinstance(load, LineLoad):
            low, high = sketch.share(load.start), sketch.share(load.end)
            taken = {band.tier for band in bands if band.low < high - _NEAR and low < band.high - _NEAR}
            tier = min(set(range(len(taken) + 1)) - taken)
            sample = sampler(sketch.given, load.q, load.start, load.end)
            bands.append(_Band(load, low, high, tier, sample, max(abs(sample(n / 8)) for n in range(9))))
    return bands


def _cover(sketch: BeamSketch, bands: list[_Band], x: Expr) -> int:
    """The number of tiers above the place, or close to it."""
    share, margin = sketch.share(x), 0.3 / sketch.width
    return max((band.tier + 1 for band in bands if band.low - margin < share < band.high + margin), default=0)


def _draw_band(sketch: BeamSketch, band: _Band, scale: float) -> None:
    low, high = max(band.low, sketch.window[0]), min(band.high, sketch.window[1])
    if high - low < _NEAR:
        return

    def height(share: float) -> float:
        return scale * band.sample((low + share * (high - low) - band.low) / (band.high - band.low))

    scene, given, load = sketch.scene, sketch.given, band.load
    start, end = (sketch.at_share(share) + 1j * (loads.STANDOFF + band.tier * _TIER) for share in (low, high))
    loads.line_load(scene, start, end, height)
    if is_curved(load) or X not in free_symbols(load.q):
        top = start + 1j * max(abs(height(n / 8)) for n in range(9))
        first, *others = ((top + share * (end - start), UP) for share in (0.5, 0.25, 0.75))
        if is_curved(load):
            label = small(curved_load_tex(sketch.named, given, load))
        else:
            label = magnitude(given, sketch.named.ordinates(load)[0])
        scene.label(label, *first, otherwise=others)
        return
    tops = start + 1j * abs(height(0)), end + 1j * abs(height(1))
    cuts = low > band.low + _NEAR, high < band.high - _NEAR
    for size, top, side, is_cut in zip(sketch.named.ordinates(load), tops, (LEFT, RIGHT), cuts, strict=True):
        if is_cut or size.value != 0:
            scene.label("q(x)" if is_cut else magnitude(given, size), top, UP, UP + side, side, UP - side)


def _draw_force(sketch: BeamSketch, load: Force, cover: int, earlier: int) -> None:
    given = sketch.given
    if load.axial != 0:
        direction = RIGHT if given.approx(load.axial) > 0 else LEFT
        sketch.draw_axial(
            load.at, direction, magnitude(given, sketch.named.axial(load)), DOWN if cover else UP
        )
    if load.value != 0:
        is_up = given.approx(load.value) < 0
        reach = loads.FORCE_LENGTH + (0.25 + (cover - 1) * _TIER if cover else 0)
        reach += 0.5 * (_crowd(sketch, load) % 3)
        at = sketch.point(load.at) + 1j * earlier * (reach + 0.6)
        label = magnitude(given, sketch.named.size(load))
        loads.force(sketch.scene, at, UP if is_up else DOWN, label, pulls=is_up, length=reach)


def _crowd(sketch: BeamSketch, load: Force) -> int:
    """How many forces stand in a close row left of this one. Their labels go to different heights."""
    places = {sketch.point(each.at).real for each in sketch.beam.loads if isinstance(each, Force)}
    row = sorted((place for place in places if place <= sketch.point(load.at).real), reverse=True)
    return sum(1 for _ in takewhile(lambda pair: pair[0] - pair[1] < _LABEL_ROOM, pairwise(row)))


def _draw_inclined(sketch: BeamSketch, load: Force) -> None:
    given, at, slant = sketch.given, sketch.point(load.at), sketch.named.slants[load]
    direction = unit(complex(given.approx(load.axial), -given.approx(load.value)))
    pulls = direction.imag > 0
    away = direction if pulls else -direction
    level: Point = RIGHT if away.real > 0 else LEFT
    loads.force(sketch.scene, at, direction, magnitude(given, slant.size), pulls=pulls, length=1.35)
    if level == sketch.outward(load.at):
        sketch.scene.line(at, at + 0.85 * level, pen=FINE)
    angle_mark(sketch.scene, at, level, away, given.by_name(slant.angle), 0.68)


def _draw_couple(sketch: BeamSketch, load: Couple, is_covered: bool, earlier: int) -> None:
    at, outward = sketch.point(load.at), sketch.outward(load.at)
    is_supported = any(support.at == load.at for support in sketch.beam.supports)
    side = outward or (DOWN if is_covered and not is_supported else UP)
    radius, sweep = 0.42, loads.COUPLE_SWEEP
    if is_supported and outward:  # the arc ends short of the support
        side, radius, sweep = side + 0.45 * UP, 0.5, 1.95
    if not outward:
        sketch.scene.line(at + 0.1j, at - 0.1j, pen=MEDIUM)
    label = magnitude(sketch.given, sketch.named.size(load))
    loads.couple(
        sketch.scene, at, sketch.given.approx(load.value) > 0, label, side, radius + 0.6 * earlier, sweep
    )
