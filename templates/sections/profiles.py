"""Random L, T, U, Z, I, box and holed profiles, as the solver's shapes."""

from collections.abc import Sequence
from typing import NamedTuple

from sympy import Expr, Rational

from lastfall.generator.draw import Draw, Unfit
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.shapes import Shape
from lastfall.templates.sections.blocks import Block, centroid_without_circles, extent
from lastfall.templates.sections.outlines import Outline

KINDS = ("L", "T", "U", "Z", "I", "box", "holed")

POSITIONS = {"upright": (1, 1), "mirrored": (-1, 1), "upside-down": (1, -1), "half-turned": (-1, -1)}
_THREE_RECTANGLES = ("U", "Z", "I")
_CLOSED = ("box", "holed")
_FRIENDLY_DENOMINATORS = (1, 2, 3, 4, 5, 6, 8, 10)
_LARGEST = 14  # grid units; beyond that the thinnest wall has no room for its dimension
_TRIES = 300


class Profile(NamedTuple):
    kind: str
    shapes: list[Shape]
    symmetry: str
    """The axis, 'y' or 'z', that is an axis of symmetry by design, or ''."""


def draw_profile(
    draw: Draw,
    grid: Expr,
    kinds: Sequence[str] = KINDS,
    *,
    symmetric: bool = False,
    parts: int = 0,
    may_lie: bool = True,
) -> Profile:
    """Sizes are whole multiples of `grid`. The origin is at the top right, or on the axis of symmetry.

    symmetric: mirrors T, U, I, box and holed profiles in their web's direction, and gives a Z equal flanges.
    parts: tops the profile up to so many parts with a gusset and a bore, or a wedge and a lug.
    may_lie: allows the web to be horizontal.

    Symbolic mode gets small sizes and, a bore aside, a centroid at simple fractions.
    """
    kind = draw.choice("profile", kinds)
    outline = Outline(draw, symmetric, _draw_extras(draw, kind, parts, symmetric), small=not draw.numeric)
    signs = POSITIONS[draw.choice("position", POSITIONS)]
    lies = may_lie and draw.choice("web", ("vertical", "vertical", "horizontal")) == "horizontal"
    blocks = [block.mirrored(*signs) for block in _draw_blocks(outline, kind)]
    has_axis = symmetric and not outline.extras and kind not in ("L", "Z", "trapezoid")
    (right, left), (top, _) = extent(blocks, 0), extent(blocks, 1)
    origin = Rational(right + left, 2) if has_axis else Rational(right), Rational(top)
    if lies:
        blocks, origin = [block.transposed() for block in blocks], (origin[1], origin[0])
    blocks.sort(key=lambda block: (block.hole, block.form != "rectangle", min(block.z), -max(block.y)))
    return Profile(kind, [block.shape(origin, grid) for block in blocks], "zy"[lies] if has_axis else "")


def _draw_extras(draw: Draw, kind: str, parts: int, symmetric: bool) -> list[str]:
    missing = parts - (3 if kind in _THREE_RECTANGLES and not (symmetric and kind == "U") else 2)
    offered = ["wedge", "lug"] if kind in _CLOSED else ["lug"] if kind == "trapezoid" else ["gusset", "bore"]
    return [draw.choice("extra", offered)] if missing == 1 else offered if missing > 1 else []


def _draw_blocks(outline: Outline, kind: str) -> list[Block]:
    for _ in range(_TRIES):
        blocks = outline.blocks(kind)
        sizes = [high - low for low, high in (extent(blocks, axis) for axis in (0, 1))]
        if max(sizes) <= min(_LARGEST, 2 * min(sizes)) and (not outline.small or _is_friendly(blocks)):
            return blocks
    raise Unfit("no sizes give a profile that is handy to work with")


def _is_friendly(blocks: Sequence[Block]) -> bool:
    """A bore brings in π, and with it decimals, wherever the centroid lies."""
    return any(block.form == "circle" for block in blocks) or all(
        place.denominator in _FRIENDLY_DENOMINATORS for place in centroid_without_circles(blocks)
    )


def draw_grid(draw: Draw, given: Givens) -> Expr:
    """The length `a`, or a round number of centimetres."""
    return given.grid("a", draw.number("grid", (0.5, 1, 1, 2)) if draw.numeric else 1, "cm")
