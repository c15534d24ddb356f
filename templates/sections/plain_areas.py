"""Triangles, trapezoids and parts of circles that one integral covers."""

from typing import NamedTuple

from sympy import Expr, Rational, S, pi

from lastfall.generator.draw import Draw
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.shapes import Polygon, Sector, Shape
from lastfall.generator.notation.units import unit_value

_QUARTERS = {"lower-left": 0, "lower-right": 1, "upper-right": 2, "upper-left": 3}
_HEIGHTS = (3, 4, 5, 6, 8, 9, 10, 12, 15)  # they end up in every denominator
_HALVES = {"lower": 0, "upper": 2}


class Area(NamedTuple):
    kind: str
    shapes: list[Shape]


def draw_area(draw: Draw, given: Givens, kinds: tuple[str, ...]) -> Area:
    kind = draw.choice("shape", kinds)
    if kind in ("triangle", "trapezoid"):
        return Area(kind, [_draw_polygon(draw, given, kind)])
    return Area(kind, _draw_sectors(draw, given, kind))


def _draw_polygon(draw: Draw, given: Givens, kind: str) -> Polygon:
    """One base lies on the reference axis."""
    wide = draw.number("base", range(3, 13) if draw.numeric else range(1 if kind == "triangle" else 2, 7))
    narrow = 0 if kind == "triangle" else draw.number("short_base", range(1, wide - wide // 4))
    slope = draw.choice("sloping_side", ("left", "right", "both"))
    insets = {"left": [0], "right": [wide - narrow], "both": range(1, wide - narrow)}
    inset = draw.number("inset", insets[slope])
    across, height = _draw_scale(draw, given, wide)
    bases = [(0, wide), (inset, inset + narrow)]
    if draw.choice("on_axis", ("base", "tip")) == "tip":
        bases.reverse()
    depth = height if draw.choice("side", ("below", "below", "above")) == "below" else -height
    near, far = ([(y * across, z) for y in base] for base, z in zip(bases, (S.Zero, depth), strict=True))
    return Polygon(list(dict.fromkeys([*near, *reversed(far)])))


def _draw_scale(draw: Draw, given: Givens, wide: int) -> tuple[Expr, Expr]:
    """The unit of the widths, and the height."""
    if draw.numeric:
        return unit_value("cm"), draw.number(
            "height", [n for n in _HEIGHTS if wide // 2 <= n <= 2 * wide]
        ) * unit_value("cm")
    count = draw.number("height", (1, 2, 3, 4))
    return given.grid("a", 1, "cm"), count * given.grid("c", Rational(4 * wide, 5 * count), "cm")


def _draw_sectors(draw: Draw, given: Givens, kind: str) -> list[Shape]:
    is_half, is_ring = kind.startswith("half"), kind.endswith("ring")
    places = _HALVES if is_half else _QUARTERS
    start = places[draw.choice("place", places)] * pi / 2
    end = start + (pi if is_half else pi / 2)
    outer = draw.number("radius", range(2 if is_ring or draw.numeric else 1, 13 if draw.numeric else 6))
    radii = (
        [outer, draw.number("inner_radius", range(max(1, outer // 3), 3 * outer // 4 + 1))]
        if is_ring
        else [outer]
    )
    grid = given.grid("a", 1, "cm")
    return [Sector((0, 0), radius * grid, start, end, hole=radius < outer) for radius in radii]
