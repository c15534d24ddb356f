"""Random sections for bending about two axes: rectangle, right triangle, angle and Z."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from sympy import Expr, Rational, S

from lastfall.generator.board import Board
from lastfall.generator.document import Panel
from lastfall.generator.draw import Draw
from lastfall.generator.figures.section import SectionSketch, describe_section, unit_caption
from lastfall.generator.figures.stress import draw_corner_names
from lastfall.generator.givens import Givens
from lastfall.generator.handy import largest_integer
from lastfall.generator.mechanics.beam import Support
from lastfall.generator.mechanics.section import SecondMoments, SectionProperties, solve_section
from lastfall.generator.mechanics.shapes import Point
from lastfall.generator.methods.normal_stress import corners_of
from lastfall.generator.methods.section_pieces import MOMENTS, Piece, piece_of
from lastfall.generator.methods.steiner import SteinerTable, steiner_table
from lastfall.generator.notation.terms import Quantity
from lastfall.generator.text import Catalogue, Inline, joined
from lastfall.templates.sections.blocks import Block, centroid_without_circles, extent
from lastfall.templates.sections.profiles import POSITIONS

say = Catalogue(__file__)

CLAMP = (Support("A", S.Zero, "clamp"),)

_LARGEST_IN_DETERMINANT = 30_000


class Bar(NamedTuple):
    kind: str
    section: SectionProperties
    grid: Expr
    size: int
    """The longer side, in multiples of the grid."""

    @property
    def centroid(self) -> Point:
        return self.section.y_S, self.section.z_S

    @property
    def moments(self) -> SecondMoments:
        return SecondMoments(self.section.I_y, self.section.I_z, self.section.I_yz)

    @property
    def moment_names(self) -> Sequence[str]:
        return MOMENTS[:2] if self.kind == "rectangle" else MOMENTS

    def pieces(self, given: Givens) -> list[Piece]:
        return [piece_of(shape, given) for shape in self.section.parts]


def draw_bar(draw: Draw, given: Givens, kinds: Sequence[str]) -> Bar:
    """The origin is the centroid, except for an angle."""
    kind = draw.choice("profile", kinds)
    blocks = _angle(draw) if kind == "L" else _zed(draw) if kind == "Z" else _solid(draw, kind)
    if kind != "rectangle":
        signs = POSITIONS[draw.choice("position", list(POSITIONS)[: 2 if kind == "Z" else 4])]
        blocks = [block.mirrored(*signs) for block in blocks]
    (right, left), (top, bottom) = extent(blocks, 0), extent(blocks, 1)
    y, z = (right, top) if kind == "L" else centroid_without_circles(blocks)
    grid = given.grid("a", draw.number("grid", (5, 10, 15, 20)) if draw.numeric else 10, "mm")
    section = solve_section([block.shape((Rational(y), Rational(z)), grid) for block in blocks])
    draw.require(
        draw.numeric
        or largest_integer(section.I_y * section.I_z - section.I_yz**2) < _LARGEST_IN_DETERMINANT,
        "clumsy fractions",
    )
    return Bar(kind, section, grid, max(left - right, bottom - top))


def _solid(draw: Draw, kind: str) -> list[Block]:
    sizes = (2, 3, 4, 5, 6, 8) if draw.numeric else (1, 2, 3, 4, 6)
    width, height = draw.number("width", sizes), draw.number("height", sizes)
    draw.require(max(width, height) <= 3 * min(width, height), "the section is too flat")
    draw.require(kind == "triangle" or width != height, "a square has no skew bending")
    return [Block((0, width), (0, height), "triangle" if kind == "triangle" else "rectangle")]


def _angle(draw: Draw) -> list[Block]:
    web, flange = draw.number("web_thickness", (1, 1, 2)), draw.number("flange_thickness", (1, 1, 2))
    height, width = draw.number("height", range(4, 10)), draw.number("width", range(3, 9))
    draw.require(height > 2 * flange and width > 2 * web, "the legs are too short")
    blocks = [Block((0, web), (0, height - flange)), Block((0, width), (height - flange, height))]
    is_friendly = all(place.denominator <= 6 for place in centroid_without_circles(blocks))
    draw.require(draw.numeric or is_friendly, "clumsy fractions")
    return blocks


def _zed(draw: Draw) -> list[Block]:
    web, flange = draw.number("web_thickness", (1, 1, 2)), draw.number("flange_thickness", (1, 1, 2))
    height, reach = draw.number("height", range(4, 10)), draw.number("overhang", (1, 2, 3, 4))
    draw.require(height > 3 * flange and reach >= web, "the legs are too short")
    return [
        Block((0, web), (0, height)),
        Block((-reach, 0), (0, flange)),
        Block((web, web + reach), (height - flange, height)),
    ]


def draw_length(draw: Draw, bar: Bar, slenderness: tuple[int, int]) -> Expr:
    """A multiple of the grid, within these multiples of the section's size."""
    low, high = (ratio * bar.size for ratio in slenderness)
    multiples = (10, 12, 15, 20, 30, 40, 50, 60, 80, 100, 120, 150, 200, 250, 300)
    return draw.number("length", [n for n in multiples if low <= n <= high]) * bar.grid


def find_section(board: Board, bar: Bar, boxed: Collection[str]) -> dict[str, Quantity]:
    """A, the moments and, where it is not the origin, the centroid."""
    shapes = bar.section.parts
    if len(shapes) > 1:
        return steiner_table(board, shapes, boxed).quantities
    board.step(say("values"))
    table = SteinerTable(board, shapes, bar.moment_names)
    table.show_parts()
    area = table.find_centroid(boxed, axes=()) if "A" in boxed else {}
    return area | table.find_moments(boxed)


def section_panel(bar: Bar, given: Givens, with_corners: bool = False) -> Panel:
    sketch = SectionSketch(
        bar.section.parts, given, (4.4 if with_corners else 3.6) if len(bar.section.parts) > 1 else 2.6
    )
    sketch.draw_dimensions(axes_from=sketch.point(*bar.centroid))
    sketch.draw_centroid(*bar.centroid)
    if with_corners:
        draw_corner_names(sketch, corners_of(bar.section.parts, given))
    return sketch.panel(unit_caption(given))


def describe_bar(bar: Bar, given: Givens) -> Inline:
    return joined([describe_section(bar.section.parts, given), say("axes")])


def section_name(bar: Bar) -> Inline:
    return say(f"kind.{bar.kind}")
