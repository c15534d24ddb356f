"""Cross-sections with two axes of symmetry, whose second moments need no Steiner terms."""

from collections.abc import Sequence
from typing import NamedTuple

from sympy import Expr, S

from lastfall.generator.board import Board
from lastfall.generator.document import Panel
from lastfall.generator.draw import Draw
from lastfall.generator.figures.section import SectionSketch, unit_caption
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.monomials import times
from lastfall.generator.mechanics.shapes import Rectangle
from lastfall.generator.notation.terms import Quantity, Term, term, total
from lastfall.generator.text import Catalogue

say = Catalogue(__file__)

AXES = ("y", "z")


class _Strip(NamedTuple):
    """`times` rectangles whose centres lie on the axis in question; a negative number takes them away."""

    times: int
    along: Expr
    across: Expr


class StrutSection(NamedTuple):
    kind: str
    shapes: list[Rectangle]
    strips: dict[str, list[_Strip]]
    """By axis."""

    def panel(self, given: Givens) -> Panel:
        sketch = SectionSketch(self.shapes, given, size=2.9)
        sketch.draw_dimensions(axes_from=0j)
        sketch.draw_centroid(0, 0)
        return sketch.panel(unit_caption(given))

    def work_out(self, board: Board, boxed: bool) -> tuple[Quantity, dict[str, Quantity]]:
        """A step with the area, and the second moments by axis."""
        board.step(say("title"), say(f"why.{self.kind}"))

        def added(strips: Sequence[_Strip], power: int, divisor: int) -> Term:
            return total(
                term(s.times) * (Quantity("b", s.along) * Quantity("h", s.across) ** power / divisor)
                for s in strips
            )

        area = board.derive("A", added(self.strips["y"], 1, 1), "cm^2", law="")
        return area, {
            axis: board.derive(f"I_{{{axis}}}", added(self.strips[axis], 3, 12), "cm^4", boxed=boxed, law="")
            for axis in AXES
        }


def draw_section(draw: Draw, given: Givens) -> StrutSection:
    """Timber rectangles and steel profiles, standing or lying."""
    kind = draw.choice("section", ("rectangle", "box", "I"))
    is_thin = draw.numeric and kind != "rectangle"
    grid = given.grid("t", draw.number("wall", (0.6, 0.8, 1)) if is_thin else 2, "cm")
    if kind == "rectangle":
        narrow = draw.number("width", (4, 5, 6, 7) if draw.numeric else (2, 3, 4))
    else:
        narrow = draw.number("width", (8, 9, 10) if is_thin else (4, 5, 6))
    b, h = S(narrow), S(narrow + draw.number("height_minus_width", (2, 3, 4, 5) if is_thin else (1, 2, 3, 4)))
    if kind == "I":
        flanges = [(b / 2, side * (h / 2 - 1), side * h / 2) for side in (-1, 1)]
        blocks = [*flanges, (S.Half, 1 - h / 2, h / 2 - 1)]
        strips = [[(1, b, h), (-1, b - 1, h - 2)], [(2, 1, b), (1, h - 2, 1)]]
    else:
        sizes = [(1, b, h), (-1, b - 2, h - 2)][: 1 + (kind == "box")]
        blocks = [(width / 2, -height / 2, height / 2) for _, width, height in sizes]
        strips = [sizes, [(count, height, width) for count, width, height in sizes]]
    step = {"upright": 1, "lying": -1}[draw.choice("position", ("upright", "lying"))]
    shapes = []
    for index, (half, *ends) in enumerate(blocks):
        y, z = [(times(-half, grid), times(half, grid)), (times(min(ends), grid), times(max(ends), grid))][
            ::step
        ]
        shapes.append(Rectangle(y, z, hole=kind == "box" and index == 1))
    by_axis = [
        [_Strip(count, times(along, grid), times(across, grid)) for count, along, across in row]
        for row in strips
    ]
    return StrutSection(kind, shapes, dict(zip(AXES[::step], by_axis, strict=True)))
