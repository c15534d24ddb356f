"""The size of a typeset formula, by TeX's rules and Latin Modern's metrics, without running TeX."""

import unicodedata
from functools import cache, lru_cache
from itertools import repeat, zip_longest
from typing import NamedTuple

from lastfall.generator.notation import tex_tree as tree
from lastfall.generator.notation.tex import parse
from lastfall.generator.notation.tex_tree import GLYPHS, Command, Glyph, Node, Row, Scripts

CM_PER_PT = 2.54 / 72.27


class Extent(NamedTuple):
    width: float
    height: float
    depth: float


class _Style(NamedTuple):
    level: int
    """0 is display, 1 text, 2 script, 3 a script's script."""
    font: str = ""

    @property
    def scale(self) -> float:
        return (1.0, 1.0, 0.72, 0.54)[self.level]

    @property
    def stretch(self) -> float:
        """Small sizes are cut wider than they are scaled."""
        return (1.0, 1.0, 0.79, 0.68)[self.level] * (1.14 if self.font in _BOLD else 1.0)

    def at(self, level: int) -> "_Style":
        return _Style(min(level, 3), self.font)


_DISPLAY, _TEXT = _Style(0), _Style(1)
_BOLD = (r"\mathbf", r"\boldsymbol", r"\textbf")
_AXIS = 0.25
_TEXT_WIDTHS = {" ": 333, "-": 333, "/": 500, "(": 389, ")": 389}


@lru_cache(maxsize=8192)
def measure(tex: str, size_pt: float, display: bool = False) -> Extent:
    """In centimetres, with a decimal point or comma alike."""
    return measure_row(parse(tex), size_pt, display)


def measure_row(row: Row, size_pt: float, display: bool = False) -> Extent:
    em = size_pt * CM_PER_PT
    width, height, depth = _row(row, _DISPLAY if display else _TEXT)
    return Extent(width * em, height * em, depth * em)


def text_width(text: str, size_pt: float) -> float:
    """Of upright running text, in centimetres."""
    return _text_ems(text) * size_pt * CM_PER_PT


@lru_cache(maxsize=1024)
def _text_ems(text: str) -> float:
    letters = (c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))
    return sum(_TEXT_WIDTHS.get(c) or (GLYPHS[c].upright if c in GLYPHS else 600) for c in letters) / 1000


@lru_cache(maxsize=tree.CACHED)
def _row(row: Row, style: _Style) -> Extent:
    widths, heights, depths = zip((0.0, 0.0, 0.0), *map(_node, row, repeat(style)), strict=True)
    width, before = 0.0, ""
    for node, kind, own in zip(row, tree.kinds(row), widths[1:], strict=True):
        width += own
        if kind == "inner" and tree.is_flat(node):
            kind = "ord"
        if kind != "space":
            width += _gap(before, kind, style)
            before = kind
    return Extent(width, max(heights), max(depths))


@cache
def _gap(left: str, right: str, style: _Style) -> float:
    return _units_between(left, right, style) * style.stretch / 18 if left else 0


def _units_between(left: str, right: str, style: _Style) -> int:
    """TeX's spaces between classes, in em / 18."""
    pair = {left, right}
    if "op" in pair and left in ("ord", "op", "close", "inner") and right in ("ord", "op"):
        return 3
    if style.level > 1 or left == "open":
        return 0
    if left == "punct":
        return 3
    if "rel" in pair:
        return 0 if left == right or right in ("close", "punct") else 5
    if "bin" in pair:
        return 4
    return 3 if "inner" in pair and right != "close" else 0


@lru_cache(maxsize=tree.CACHED)
def _node(node: Node, style: _Style) -> Extent:
    match node:
        case Glyph():
            return _glyph(node, style)
        case tree.Number(digits):
            return Extent(_text_ems(digits) * style.stretch, 0.645 * style.scale, 0)
        case tree.Words(text, command):
            depth = 0.2 * any(letter in "gjpqy,(/" for letter in text) * style.scale
            return Extent(_text_ems(text) * style._replace(font=command).stretch, 0.69 * style.scale, depth)
        case tree.Space(command):
            return Extent(tree.SPACES[command] / 18 * style.stretch, 0, 0)
        case tree.Group(body):
            return _row(body, style)
        case Command():
            return _command(node, style)
        case Scripts():
            return _scripts(node, style)
        case tree.Fenced(Glyph() as left, body, Glyph() as right) if node.is_flat:
            return _row((left, *body, right), style)
        case tree.Fenced(left, body, right):
            return _fenced(_row(body, style), [left, right], style)
        case tree.Enlarged(_, delimiter):
            return Extent(_fence_width(delimiter, node.ems), node.ems / 2 + _AXIS, node.ems / 2 - _AXIS)
        case tree.Matrix():
            return _matrix(node, style)


def _glyph(glyph: Glyph, style: _Style) -> Extent:
    if glyph.kind == "big" and style.level == 0:
        if "int" in glyph.command:
            return Extent(glyph.width / 1000 * 1.45, 1.36, 0.86)
        return Extent(glyph.width / 1000 * 1.37, 1.05, 0.55)
    width = glyph.upright if style.font in (r"\mathrm", r"\mathbf", r"\mathsf") else glyph.width
    scale = style.scale / 1000
    return Extent(width * style.stretch / 1000, glyph.height * scale, glyph.depth * scale)


def _command(node: Command, style: _Style) -> Extent:
    name, first = node.name, node.arguments[0]
    if name in tree.FRACTIONS:
        level = {r"\dfrac": 0, r"\tfrac": 1}.get(name, style.level)
        return _fraction(first, node.arguments[1], style.at(level))
    if name in tree.FONTS:
        return _row(first, style._replace(font=name))
    if name in tree.STYLES:
        return _row(first, style.at(tree.STYLES.index(name)))
    if name in tree.STACKS:
        base = _row(node.arguments[1], style)
        return _limits(base, first, (), style) if name == r"\underset" else _limits(base, (), first, style)
    width, height, depth = _row(first, style)
    if name == r"\sqrt":
        sign = 0.833 if height + depth < 0.9 else 1.0
        return Extent(width + sign * style.scale, max(height + 0.2, 0.82 * style.scale), max(depth, 0.15))
    if name == r"\boxed":
        return Extent(width + 0.66, height + 0.33, depth + 0.33)
    above = 0.18 if name in tree.ACCENTS else 0.6 * (name == r"\overbrace")
    below = {r"\underline": 0.2, r"\underbrace": 0.6}.get(name, 0)
    return Extent(width, height + above * style.scale, depth + below * style.scale)


def _fraction(top: Row, bottom: Row, style: _Style) -> Extent:
    over, under = (_row(row, style.at(style.level + 1)) for row in (top, bottom))
    rise, drop, gap = (0.677, 0.686, 0.14) if style.level == 0 else (0.394, 0.345, 0.06)
    height = over.height + max(rise * style.scale, (_AXIS + gap) * style.scale + over.depth)
    depth = under.depth + max(drop * style.scale, (gap - _AXIS) * style.scale + under.height)
    return Extent(max(over.width, under.width) + 0.23, height, depth)


def _scripts(node: Scripts, style: _Style) -> Extent:
    base = _node(node.base, style)
    raised = (GLYPHS[r"\prime"],) * node.primes + node.above
    if tree.takes_limits(node, style.level == 0):
        return _limits(base, node.below, raised, style)
    below, above = (_row(row, style.at(max(style.level, 1) + 1)) for row in (node.below, raised))
    slant = 0.0
    if isinstance(node.base, Glyph) and not style.font:
        integral = node.base.kind == "big" and "int" in node.base.command
        slant = (0.44 if style.level == 0 else 0.19) if integral else node.base.slant / 1000 * style.scale
    rise = max((0.413 if style.level == 0 else 0.363) * style.scale, base.height - 0.35)
    drop = max((0.26 if raised else 0.15) * style.scale, base.depth + 0.04 if base.depth > 0.22 else 0)
    return Extent(
        base.width + max(below.width - slant if node.below else 0, above.width if raised else -1) + 0.05,
        max(base.height, rise + above.height if raised else 0),
        max(base.depth, drop + below.depth if node.below else 0),
    )


def _limits(base: Extent, below: Row, above: Row, style: _Style) -> Extent:
    under, over = (_row(row, style.at(max(style.level, 1) + 1)) for row in (below, above))
    return Extent(
        max(base.width, under.width, over.width),
        base.height + (over.height + over.depth + 0.3 if above else 0),
        base.depth + (under.height + under.depth + 0.27 if below else 0),
    )


def _fence_width(glyph: Glyph | None, size: float) -> float:
    if glyph is None:
        return 0.12
    growth = {"(": 0.2, ")": 0.2, "|": 0.02, "‖": 0.02}.get(glyph.character, 0.16)
    return glyph.width / 1000 + growth * max(min(size, 3.2) - 0.8, 0) * (size > 1)


def _fenced(body: Extent, fences: list[Glyph | None], style: _Style) -> Extent:
    needed = 0.901 * 2 * max(body.height - _AXIS * style.scale, body.depth + _AXIS * style.scale)
    size = next((step for step in (style.scale, 1.2, 1.8, 2.4, 3.0) if step >= needed), needed)
    width = body.width + sum(_fence_width(fence, size) for fence in fences)
    axis = _AXIS * style.scale
    return Extent(width, max(body.height, size / 2 + axis), max(body.depth, size / 2 - axis))


def _matrix(node: tree.Matrix, style: _Style) -> Extent:
    cells = [[_row(cell, style.at(1)) for cell in row] for row in node.rows]
    columns = list(zip_longest(*cells, fillvalue=Extent(0, 0, 0)))
    width = sum(max(cell.width for cell in column) for column in columns) + 0.95 * (len(columns) - 1)
    total = sum(max(1.24, *(cell.height + cell.depth + 0.2 for cell in row)) for row in cells)
    total += 0.35 * (len(cells) - 1) * node.has_fractions
    body = Extent(width, total / 2 + _AXIS, total / 2 - _AXIS)
    return _fenced(body, [GLYPHS[fence] for fence in tree.MATRICES[node.environment]], style)
