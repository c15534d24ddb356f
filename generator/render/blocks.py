"""Sets the blocks of the document model: paragraphs, formulas, figures and tables."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from lastfall.generator.document import Block, Figure, Formulas, Line, Panel, Paragraph, Table
from lastfall.generator.drawing import Drawing
from lastfall.generator.notation.tex import parse
from lastfall.generator.notation.tex_plain import plain_text
from lastfall.generator.render.breaking import BrokenLine, PrintedRow, broken_lines, room_for
from lastfall.generator.render.markup import CELL_PADDING, Column, Markup
from lastfall.generator.text import Inline, Math

Content: TypeAlias = "Inline | Drawing"

TEXT_WIDTH = 16.6  # cm, as all lengths here; the bundled style's
INDENT = 0.7
GUTTER = 0.6
_TALLEST = 20.0
SMALL = 10 / 10.95
_TABLE_ROWS = 20
_NUMERIC = re.compile(r"[-–]|[-+]?\d[\d .,]*(·10.*)?|")


@dataclass(frozen=True)
class Typesetter:
    markup: Markup
    room: float = TEXT_WIDTH

    def blocks(self, blocks: Sequence[Block]) -> str:
        written = []
        for block, following in zip(blocks, [*blocks[1:], None], strict=False):
            match block:
                case Paragraph(text):
                    introduces = following is not None and not isinstance(following, Paragraph)
                    content = self.markup.inline(text)
                    written.append(self.markup.call("Intro" if introduces else "Para", content))
                case Formulas(lines):
                    written.append(self.formulas(lines))
                case Figure():
                    written.append(self.figure(block))
                case Table():
                    written.append(self.table(block))
        return "\n".join(written)

    def formulas(self, lines: Sequence[Line]) -> str:
        # The estimate may be a few percent short.
        broken = broken_lines(lines, 0.98 * self.room - INDENT)
        return "\n".join(self._line(line) for line in broken)

    def _line(self, broken: BrokenLine) -> str:
        markup, (line, column, rows) = self.markup, broken
        room = room_for(line, self.room - INDENT)
        written = [_row(markup, row, column) for row in rows]
        widths = [column + row.tail_width for row in rows]
        note = markup.inline(line.note)
        if note and (noted := widths[-1] + GUTTER + SMALL * markup.inline_width(line.note)) <= 0.98 * room:
            written[-1] += markup.call("Note", note)
            widths[-1], note = noted, ""
        number = "" if line.number is None else markup.text(f"({line.number})")
        body = markup.fitted(
            markup.call("Rows", f"{markup.line_break}\n  ".join(written)), max(widths) / room
        )
        return markup.call("Formula", body, note, number)

    def figure(self, figure: Figure) -> str:
        widths = [self._panel_width(panel) + GUTTER for panel in figure.panels]
        written = []
        for row in packed(widths, self.room + GUTTER):
            spare = (self.room - sum(widths[index] for index in row)) / len(row)
            panels = [(figure.panels[index], widths[index] + spare) for index in row]
            pictures = [(room / self.room, self.picture(panel.drawing, room)) for panel, room in panels]
            captions = [(room / self.room, self._caption(panel)) for panel, room in panels]
            content = self._abreast(pictures, "c")
            if any(caption for _, caption in captions):
                content += "\n" + self._abreast(captions, "t")
            written.append(self.markup.call("Figure", content))
        return "\n".join(written)

    def _abreast(self, cells: Sequence[tuple[float, str]], align: str) -> str:
        return self.markup.beside(cells, align) if len(cells) > 1 else cells[0][1]

    def _panel_width(self, panel: Panel) -> float:
        return max(panel.drawing.width, min(SMALL * self.markup.inline_width(panel.caption), 4.0))

    def _caption(self, panel: Panel) -> str:
        return self.markup.call("Caption", self.markup.inline(panel.caption)) if panel.caption else ""

    def picture(self, drawing: Drawing, room: float) -> str:
        return self.markup.call("Centred", self._within(drawing, room))

    def _within(self, drawing: Drawing, room: float) -> str:
        picture = self.markup.picture(drawing)
        widest = min(room, _TALLEST * drawing.width / drawing.height) if drawing.height else room
        if drawing.width > widest + 0.01:
            picture = self.markup.call("Shrunk", widest, picture)
        return self.markup.fitted(picture)

    def cell(self, content: Content, room: float) -> str:
        """A table cell or an option, where a lone formula is displayed."""
        if isinstance(content, Drawing):
            return self.markup.call("Middle", self._within(content, room))
        if isinstance(content, Math):
            formula = self.markup.math(parse(content.tex), display=True)
            fullness = self.cell_width(content) / room
            return self.markup.fitted(formula, fullness) if fullness > 0.88 else formula
        return self.markup.inline(content)

    def cell_width(self, content: Content) -> float:
        if isinstance(content, Drawing):
            return content.width
        return self.markup.inline_width(content, display=isinstance(content, Math))

    def table(self, table: Table) -> str:
        count = max(map(len, (table.header, table.units, table.footer, *table.rows)))
        head, body, foot = (
            [(*row, *[""] * (count - len(row))) for row in rows if row]
            for rows in ((table.header, table.units), table.rows, (table.footer,))
        )
        columns, width = self._columns(head, body + foot)
        written = []
        # A table never breaks, so one that might not fit on a page is printed as several.
        height = max((cell.height for row in body for cell in row if isinstance(cell, Drawing)), default=0)
        step = max(1, min(_TABLE_ROWS, int(_TALLEST / (height + 0.3))))
        for start in range(0, max(len(body), 1), step):
            sections = (head, body[start : start + step], foot if start + step >= len(body) else [])
            cells = [[[self.cell(c, self.room) for c in row] for row in rows] for rows in sections if rows]
            content = self.markup.call("Small", self.markup.table(columns, cells))
            written.append(self.markup.call("Centred", self.markup.fitted(content, width / self.room)))
        return "\n".join(self.markup.call("Figure", content) for content in written)

    def _columns(
        self, head: Sequence[Sequence[Content]], body: Sequence[Sequence[Content]]
    ) -> tuple[list[Column], float]:
        by_column = list(zip(*head, *body, strict=True))
        widths = [max(map(self._width_in_table, cells)) + CELL_PADDING for cells in by_column]
        aligns = [self._alignment(cells[len(head) :]) for cells in by_column]
        columns = [Column(align, width - CELL_PADDING) for align, width in zip(aligns, widths, strict=True)]
        for index in sorted(range(len(widths)), key=lambda index: -widths[index]):
            excess = sum(widths) - 0.97 * self.room
            if excess > 0 and aligns[index] == "l" and widths[index] > 4.5:
                widths[index] = max(widths[index] - excess, 4.5)
                columns[index] = Column("l", widths[index] - CELL_PADDING, wraps=True)
        return columns, sum(widths)

    def _width_in_table(self, content: Content) -> float:
        return self.cell_width(content) * (1 if isinstance(content, Drawing) else SMALL)

    def _alignment(self, cells: Sequence[Content]) -> str:
        """Numbers go right, words left and all else in the middle."""
        if any(isinstance(cell, Drawing) for cell in cells):
            return "c"
        inlines = [cell for cell in cells if not isinstance(cell, Drawing)]
        texts = [plain_text(cell, self.markup.language) for cell in inlines]
        if all(map(_NUMERIC.fullmatch, texts)):
            return "r" if any(len(text) > 1 for text in texts) else "c"
        words = [text for cell, text in zip(inlines, texts, strict=True) if not isinstance(cell, Math)]
        longest = max(map(len, words), default=0)
        return "l" if longest > (5 if len(words) == len(texts) else 20) else "c"

    def grid(self, cells: Sequence[tuple[float, str]], counts: Sequence[int]) -> str:
        """Cells with their widths, each in as many equal columns as it needs. The lowest grid wins."""
        rows = min((self._grid_rows(cells, across) for across in counts), key=len)
        return "\n".join(self.markup.call("GridRow", self.markup.beside(row, "c")) for row in rows)

    def _grid_rows(self, cells: Sequence[tuple[float, str]], across: int) -> list[list[tuple[float, str]]]:
        taken = [min(across, int(width * across / self.room) + 1) for width, _ in cells]
        return [[(taken[index] / across, cells[index][1]) for index in row] for row in packed(taken, across)]


def _row(markup: Markup, row: PrintedRow, column: float) -> str:
    lead, left, right, *boxed = [
        markup.math(part, True) for part in (row.lead, row.left, row.right, *row.boxed)
    ]
    head = markup.call("Left", column, lead, left) if column else ""
    return head + right + (markup.call("Result", markup.line_break.join(boxed)) if any(boxed) else "")


def packed(widths: Sequence[float], room: float) -> Iterator[range]:
    """The indices of what goes into each row."""
    start = 0
    for index in range(1, len(widths) + 1):
        if index == len(widths) or sum(widths[start : index + 1]) > room:
            yield range(start, index)
            start = index
