"""Thin-walled sections at random. Nodes are (y, z) on a grid, and thicknesses are multiples of t."""

from collections.abc import Callable
from typing import TypeAlias

from sympy import Expr, Rational, S, sqrt

from lastfall.generator.draw import Draw
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.thin_wall import ThinWalledSection, Wall

Shape: TypeAlias = tuple[dict[str, tuple[int, int]], dict[str, Expr]]

_RATIOS = ("1", "1", "2", "1/2", "3/2")
_SLENDER = 8  # the least ratio of a wall's length to its thickness
_ARMS = ((1, 1), (2, 2), (3, 4), (4, 3))
# These shapes are rejected more often than the others.
_FAVOURED = {1: ("T", "T", "I"), 2: ("lipped",), 3: ("unequal-Z", "unequal-U")}
_SIZES = (120, 420)  # mm


def draw_section(draw: Draw, given: Givens) -> ThinWalledSection:
    """Level 1 is symmetric about z, level 2 about y, and level 3 about neither. A is the origin."""
    kinds = _KINDS[draw.level]
    nodes, walls = kinds[draw.choice("shape", [*kinds, *_FAVOURED[draw.level]])](draw)
    is_flipped = draw.choice("flipped", ("no", "yes")) == "yes"
    signs = (1, 1) if not is_flipped else (1, -1) if draw.level == 1 else (-1, 1)
    size = max(abs(p[axis] - q[axis]) for p in nodes.values() for q in nodes.values() for axis in (0, 1))
    grids = [a for a in (15, 20, 25, 30, 40, 50, 60, 80, 100) if _SIZES[0] <= a * size <= _SIZES[1]]
    grid = given.grid("a", draw.number("a", grids) if draw.numeric else 50, "mm")
    t = given.grid("t", draw.number("t", (2, 3, 4, 5, 6, 8)) if draw.numeric else 2, "mm")
    origin = nodes["A"]
    places = {
        node: (signs[0] * (y - origin[0]) * grid, signs[1] * (z - origin[1]) * grid)
        for node, (y, z) in nodes.items()
    }
    section = ThinWalledSection(places, [Wall(ends[0], ends[1], ratio * t) for ends, ratio in walls.items()])
    is_thin = all(given.approx(section.lengths[w.ends] / w.t) > _SLENDER - 0.01 for w in section.walls)
    draw.require(is_thin, "a wall is too thick for its length")
    return section


def _ratio(draw: Draw, name: str = "flange_thickness") -> Expr:
    return Rational(draw.choice(name, _RATIOS))


def _tee(draw: Draw) -> Shape:
    b, h, flange = draw.number("width", (1, 2, 3)), draw.number("height", (1, 2, 3, 4, 5, 6)), _ratio(draw)
    draw.require(b <= h <= 4 * b, "odd proportions")
    return {"A": (b, 0), "B": (0, 0), "C": (-b, 0), "D": (0, h)}, {"AB": flange, "CB": flange, "DB": S.One}


def _trough(draw: Draw) -> Shape:
    b, h = draw.number("width", (1, 2, 3, 4, 6)), draw.number("height", (1, 2, 3, 4))
    draw.require(b <= 3 * h <= 6 * b, "odd proportions")
    nodes = {"A": (b, h), "B": (b, 0), "C": (0, 0), "D": (0, h)}
    return nodes, {"AB": S.One, "DC": S.One, "BC": _ratio(draw)}


def _girder(draw: Draw, top: tuple[int, int], bottom: tuple[int, int]) -> Shape:
    """The flanges reach that far to the left and to the right."""
    h, flange = draw.number("height", (2, 3, 4, 5, 6)), _ratio(draw)
    nodes = {"A": (top[0], 0), "B": (0, 0), "C": (-top[1], 0)}
    nodes |= {"D": (bottom[0], h), "E": (0, h), "F": (-bottom[1], h)}
    return nodes, {**dict.fromkeys(("AB", "CB", "DE", "FE"), flange), "BE": S.One}


def _upright_girder(draw: Draw) -> Shape:
    top, bottom = draw.number("width", (1, 2, 3)), draw.number("second_width", (1, 2))
    return _girder(draw, (top, top), (bottom, bottom))


def _lopsided_girder(draw: Draw) -> Shape:
    reach = draw.number("width", (2, 3, 4)), draw.number("second_width", (1, 2))
    draw.require(reach[0] != reach[1], "the shear centre is the centroid")
    return _girder(draw, reach, reach)


def _fork(draw: Draw) -> Shape:
    left = draw.choice("arms", _ARMS if draw.level == 1 else _ARMS[:3])
    right = left if draw.level == 1 else draw.choice("second_arms", _ARMS)
    draw.require((left[0] == left[1]) == (right[0] == right[1]), "roots and whole lengths would mix")
    thickness = S.One if draw.level == 1 else _ratio(draw, "arm_thickness")
    draw.require(draw.level == 1 or (left, 1) != (right, thickness), "the shear centre is the centroid")
    c = draw.number("width", (2, 3, 4, 6, 8))
    draw.require(1 <= c / (left[0] + right[0]) <= 2, "odd proportions")
    nodes = {"A": (c + left[0], -left[1]), "B": (c + left[0], left[1]), "C": (c, 0)}
    nodes |= {"D": (0, 0), "E": (-right[0], -right[1]), "F": (-right[0], right[1])}
    bar = sqrt(2) if left[0] == left[1] and not draw.numeric else S(2)
    return nodes, {"AC": S.One, "BC": S.One, "ED": thickness, "FD": thickness, "CD": bar}


def _flanged(draw: Draw, top: int, bottom: int, rise: int = 0) -> Shape:
    """A web with a flange at either end; positive widths reach to the right."""
    h, flange = draw.number("height", (4, 6, 8) if rise else (2, 3, 4, 5, 6)), _ratio(draw)
    draw.require(2 * h >= max(abs(top), abs(bottom)) and h + 2 * rise > 1, "odd proportions")
    nodes = {"A": (-top, -rise), "B": (0, 0), "C": (0, h), "D": (-bottom, h + rise)}
    return nodes, {"AB": flange, "DC": flange, "BC": S.One}


def _channel(draw: Draw) -> Shape:
    b = draw.number("width", (1, 2, 3, 4))
    return _flanged(draw, b, b)


def _splayed_channel(draw: Draw) -> Shape:
    b, rise = draw.choice("slope", ((4, 3), (3, 4), (4, -3)))
    return _flanged(draw, b, b, rise)


def _lipped_channel(draw: Draw) -> Shape:
    b, h = draw.number("width", (2, 3, 4)), draw.number("height", (3, 4, 5, 6))
    lip, flange = 1 if draw.choice("lips", ("inwards", "outwards")) == "inwards" else -1, _ratio(draw)
    nodes = {"A": (-b, lip), "B": (-b, 0), "C": (0, 0), "D": (0, h), "E": (-b, h), "F": (-b, h - lip)}
    return nodes, {**dict.fromkeys(("AB", "FE", "BC", "ED"), flange), "CD": S.One}


def _zed(draw: Draw) -> Shape:
    b = draw.number("width", (1, 2, 3, 4))
    return _flanged(draw, b, -b)


def _unequal(side: int) -> Callable[[Draw], Shape]:
    def shape(draw: Draw) -> Shape:
        top, bottom = draw.number("width", (1, 2, 3, 4)), draw.number("second_width", (1, 2, 3))
        draw.require(top != bottom, "the flanges are equal")
        return _flanged(draw, top, side * bottom)

    return shape


_KINDS: dict[int, dict[str, Callable[[Draw], Shape]]] = {
    1: {"T": _tee, "U": _trough, "I": _upright_girder, "fork": _fork},
    2: {
        "U": _channel,
        "splayed": _splayed_channel,
        "lipped": _lipped_channel,
        "I": _lopsided_girder,
        "fork": _fork,
    },
    3: {"Z": _zed, "unequal-Z": _unequal(-1), "unequal-U": _unequal(1)},
}
