"""Forces, couples and line loads on a frame."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lastfall.generator.drawing import Pen, Point
from lastfall.generator.figures import loads
from lastfall.generator.figures.frame_layout import CORNERS, SIDES, Layout, magnitude_tex
from lastfall.generator.figures.scene import DOWN, RIGHT, THIN, unit
from lastfall.generator.mechanics.frame import Couple, Force, LineLoad, Load, MemberForce
from lastfall.generator.mechanics.graph import Ends
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.notation.terms import Term, term

_HEIGHT = 0.55
_CLEAR_OF_FIBRE, _CLEAR_OF_HINGE = 0.17, 0.11


class _Band(NamedTuple):
    """A line load in one direction."""

    ends: Ends
    direction: Point
    first: Term
    last: Term


def draw_loads(layout: Layout, acting: Sequence[Load]) -> None:
    bands = [band for load in acting if isinstance(load, LineLoad) for band in _bands(layout, load)]
    peak = max((abs(layout.given.approx(size)) for band in bands for size in band[2:]), default=1.0)
    stacked: dict[tuple[Ends, Point], float] = {}
    for band in bands:
        _draw_band(layout, band, peak, stacked)
    for load in acting:
        if isinstance(load, Force | MemberForce):
            _draw_components(layout, load, covered=[ends for ends, _ in stacked])
    for load in acting:
        if isinstance(load, Couple):
            (size,) = layout.named.sizes(load)
            label = magnitude_tex(size, layout.given)
            draw_couple(layout, layout.points[load.node], layout.given.approx(size) > 0, label)


def draw_force(layout: Layout, at: Point, direction: Point, label: str, length: float = 0.0) -> None:
    """It pushes if there is room behind it, and else pulls. Between two members it stands aside."""
    length = length or (0.7 if layout.is_small else 0.95)
    outward = layout.freest(at, (-direction, direction), enough=40)
    if layout.clearance(at, outward) < 15:
        at += 0.25 * layout.freest(at, (outward * 1j, outward * -1j))
    loads.force(layout.scene, at, direction, label, pulls=outward == direction, length=length, standoff=0.09)
    layout.take(at, outward, length + 0.1, label)


def draw_couple(layout: Layout, at: Point, anticlockwise: bool, label: str) -> None:
    side = layout.freest(at, layout.outward(at, SIDES + CORNERS), enough=90)
    # In a narrow gap the arc is shorter and further out, so that it crosses no arrow.
    gap = 2 * math.radians(layout.clearance(at, side) - 8)
    radius, sweep = (0.42, loads.COUPLE_SWEEP) if gap > 2 else (0.7, max(gap, 1.2))
    loads.couple(layout.scene, at, anticlockwise, label, side, radius, sweep)
    layout.take(at, side, radius + 0.03, label)


def _draw_components(layout: Layout, load: Force | MemberForce, covered: Sequence[Ends]) -> None:
    named, given = layout.named, layout.given
    if isinstance(load, Force):
        at, is_covered = layout.points[load.node], any(load.node in ends for ends in covered)
    else:
        along, is_covered = layout.along(load.member), named.own_ends(load.member) in covered
        at = layout.points[load.member[0]] + along * given.approx(load.at) * layout.scale
        layout.take(at, along)
        layout.take(at, -along)
    for positive, size in zip((RIGHT, DOWN), named.sizes(load), strict=True):
        if size.value != 0:
            direction = positive * (1 if given.approx(size) > 0 else -1)
            draw_force(layout, at, direction, magnitude_tex(size, given), 1.25 if is_covered else 0)


def _bands(layout: Layout, load: LineLoad) -> Iterator[_Band]:
    """One for each component; but only one for a load at right angles to an inclined member."""
    x, z, x_end, z_end = layout.named.sizes(load)
    dx, dz = layout.named.direction(load.member, layout.given)
    pairs = ((load.x, load.z), (load.x_end, load.z_end))
    if dx != 0 and dz != 0 and all(multiplied_out(a * dx + b * dz) == 0 for a, b in pairs):
        first, last = (term(multiplied_out(b * dx - a * dz)) for a, b in pairs)
        yield _Band(load.member, layout.along(load.member) * -1j, first, last)
        return
    for direction, first, last in ((RIGHT, x, x_end), (DOWN, z, z_end)):
        if first.value != 0 or last.value != 0:
            yield _Band(load.member, direction, first, last)


def _draw_band(layout: Layout, band: _Band, peak: float, stacked: dict[tuple[Ends, Point], float]) -> None:
    """`stacked` holds how far earlier bands reach from each side of a member."""
    first, last = (layout.given.approx(size) / peak * _HEIGHT for size in band[2:])
    grow = max(1.0, 0.3 / max(abs(first), abs(last))) * (1 if first + last >= 0 else -1)
    direction, first, last = band.direction * (1 if grow > 0 else -1), first * grow, last * grow
    along = layout.along(band.ends)
    is_axial = abs((direction / along).imag) < 0.2
    side = along * (1j if (along * 1j).imag >= 0 else -1j) if is_axial else -direction
    ends = layout.named.own_ends(band.ends)
    turn = -1j if (side / layout.along(ends)).imag < 0 else 1j
    key, normal = (ends, turn), layout.along(ends) * turn
    gap = stacked.get(key, _CLEAR_OF_FIBRE if turn == -1j else _CLEAR_OF_HINGE)
    stacked[key] = gap + max(abs(first), abs(last)) + 0.5
    start, end = (layout.points[node] + gap * normal for node in band.ends)
    tops = (start + abs(first) * side, end + abs(last) * side)
    if is_axial:
        _draw_axial(layout, (start, end), tops, direction)
    else:
        loads.line_load(layout.scene, start, end, lambda share: first + share * (last - first), side)
    for node, top in zip(band.ends, tops, strict=True):
        layout.take(layout.points[node], unit(side + 0.5 * along * (1 if node == band.ends[0] else -1)))
        layout.reach(top)
    _label_band(layout, band, tops, side)


def _draw_axial(
    layout: Layout, feet: tuple[Point, Point], tops: tuple[Point, Point], direction: Point
) -> None:
    layout.scene.polygon([*feet, *tops[::-1]], THIN)
    start, end = ((foot + top) / 2 for foot, top in zip(feet, tops, strict=True))
    count = max(1, round(abs(end - start) / 0.6))
    middles = [start + (n + 0.5) / count * (end - start) for n in range(count)]
    layout.scene.arrows([(at - 0.2 * direction, at + 0.2 * direction) for at in middles], Pen(0.4))


def _label_band(layout: Layout, band: _Band, tops: tuple[Point, Point], side: Point) -> None:
    span = tops[1] - tops[0]
    if band.first.value == band.last.value:
        label = magnitude_tex(band.first, layout.given)
        spots = [(tops[0] + share * span, side) for share in (0.25, 0.75, 0.1, 0.9)]
        layout.scene.label(label, tops[0] + span / 2, side, otherwise=spots)
        layout.reach(tops[0] + span / 2, side, label)
        return
    for size, top, beyond in zip(band[2:], tops, (-unit(span), unit(span)), strict=True):
        if size.value != 0:
            label = magnitude_tex(size, layout.given)
            layout.scene.label(label, top, side, side - beyond, side + beyond, beyond)
            layout.reach(top, side, label)
