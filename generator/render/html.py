"""Sentences, blocks and solution steps as HTML, for the web pages and for question banks."""

import re
from base64 import b64encode
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING, Literal

from lastfall.generator.document import Block, Figure, Formulas, Line, Panel, Paragraph, Step, Table
from lastfall.generator.drawing import Drawing
from lastfall.generator.notation.tex import parse
from lastfall.generator.notation.tex_latex import LatexFormulas
from lastfall.generator.notation.tex_mathml import MathmlFormulas
from lastfall.generator.notation.tex_plain import plain_text
from lastfall.generator.notation.tex_tree import Row
from lastfall.generator.render.breaking import line_pieces
from lastfall.generator.text import Bold, Inline, Math, Span, printable, spans

if TYPE_CHECKING:
    from lastfall.generator.exercise import Option

_PIECE_WIDTH = 8.0  # cm: about a phone's screen
# Inline, since an LMS keeps no style sheet of ours.
_WRAPPING = "display:flex;flex-wrap:wrap;align-items:baseline;gap:.4em 0"
_LINE_STYLE = f"{_WRAPPING};margin:.6em 0 .6em 1em"
_CELL_STYLE = "padding:.25em .6em;text-align:center"
_RULE = "1px solid"


def image_tag(data: bytes, media_type: str, alt: str) -> str:
    """An image that carries its own data."""
    source = f"data:{media_type};base64,{b64encode(data).decode()}"
    return f'<img src="{source}" alt="{escape(alt)}" style="max-width:100%">'


@dataclass(frozen=True)
class Html:
    language: str
    math: Literal["mathml", "mathjax"] = "mathml"
    embed: Callable[[Drawing, str], str] | None = None
    """From a drawing and its description, as plain text, to HTML. The default is an SVG in a data URL."""

    def inline(self, content: Inline) -> str:
        return "".join(map(self._span, spans(content, self.language)))

    def _span(self, span: Span) -> str:
        if isinstance(span, Math):
            return self.formula(parse(span.tex))
        return f"<strong>{self._text(span.text)}</strong>" if isinstance(span, Bold) else self._text(span)

    def _text(self, text: str) -> str:
        text = escape(printable(text))
        # MathJax looks for its delimiters in all text, but not across elements.
        return re.sub(r"\\|\$(?=\$)", r"<span>\g<0></span>", text) if self.math == "mathjax" else text

    def formula(self, row: Row, display: bool = False) -> str:
        if self.math == "mathml":
            return MathmlFormulas(self.language).math(row, display)
        tex = LatexFormulas(self.language, _for_mathjax).row(row)
        return r"\(" + r"\displaystyle " * display + escape(tex, quote=False) + r"\)"

    def drawing(self, drawing: Drawing, description: Inline) -> str:
        alt = ". ".join(
            plain_text(text, self.language) for text in (description, drawing.description) if text
        )
        if self.embed:
            return self.embed(drawing, alt)
        from lastfall.generator.render.builtin import svg  # a caller with its own images needs no Typst

        return image_tag(svg(drawing, self.language).encode(), "image/svg+xml", alt)

    def option(self, option: "Option", description: Inline = "") -> str:
        return self._cell(option.content, description)

    def _cell(self, content: "Inline | Drawing", description: Inline = "") -> str:
        if isinstance(content, Drawing):
            return self.drawing(content, description)
        return self.formula(parse(content.tex), True) if isinstance(content, Math) else self.inline(content)

    def steps(self, steps: Sequence[Step], heading: str = "h4") -> str:
        return "\n".join(
            f"<{heading}>{number}. {self.inline(step.title)}</{heading}>\n{self.blocks(step.blocks)}"
            for number, step in enumerate(steps, 1)
        )

    def blocks(self, blocks: Sequence[Block]) -> str:
        return "\n".join(map(self._block, blocks))

    def _block(self, block: Block) -> str:
        match block:
            case Paragraph(text):
                return f"<p>{self.inline(text)}</p>"
            case Formulas(lines):
                return _scrolling("formulas", "\n".join(map(self._line, lines)))
            case Figure(panels, description):
                content = "".join(self._panel(panel, description) for panel in panels)
                return f'<div class="figure" style="text-align:center">{content}</div>'
            case Table():
                return _scrolling("table", self._table(block))

    def _line(self, line: Line) -> str:
        """Browsers do not break a formula, so a line is a row of short ones that wraps."""
        lead, pieces, result = line_pieces(line, _PIECE_WIDTH)
        parts = [_styled("lead", "margin-right:1em", self.formula(lead, True))] if lead else []
        parts += [f"<span>{self.formula(piece, True)}</span>" for piece in pieces]
        if result:
            framed = "".join(f"<span>{self.formula(piece, True)}</span>" for piece in result)
            style = f"{_WRAPPING};border:{_RULE};padding:.25em .35em"
            parts.append(_styled("result", style, framed))
        if line.note:
            parts.append(_styled("note", "margin-left:1.5em;font-size:90%", self.inline(line.note)))
        if line.number is not None:
            parts.append(_styled("number", "margin-left:auto;padding-left:1em", f"({line.number})"))
        return f'<div class="line" style="{_LINE_STYLE}">{"".join(parts)}</div>'

    def _panel(self, panel: Panel, description: Inline) -> str:
        caption = f"<figcaption>{self.inline(panel.caption)}</figcaption>" if panel.caption else ""
        style = "display:inline-block;vertical-align:middle;max-width:100%;margin:.5em 0"
        return f'<figure style="{style}">{self.drawing(panel.drawing, description)}{caption}</figure>'

    def _table(self, table: Table) -> str:
        sections = (
            ("thead", 'th scope="col"', (table.header, table.units)),
            ("tbody", "td", table.rows),
            ("tfoot", "td", (table.footer,)),
        )
        written = []
        for section, tag, rows in sections:
            cell = f'<{tag} style="{_CELL_STYLE}">{{}}</{tag[:2]}>'
            lines = ["".join(cell.format(self._cell(content)) for content in row) for row in rows if row]
            if lines:
                body = "".join(f"<tr>{line}</tr>" for line in lines)
                written.append(f'<{section} style="border-top:{_RULE}">{body}</{section}>')
        style = f"border-collapse:collapse;border-bottom:{_RULE};margin:.5em auto"
        return f'<table style="{style}">{"".join(written)}</table>'


def _styled(name: str, style: str, content: str) -> str:
    return f'<span class="{name}" style="{style}">{content}</span>'


def _scrolling(name: str, content: str) -> str:
    return f'<div class="{name}" style="overflow-x:auto;overflow-y:hidden">{content}</div>'


def _for_mathjax(words: str) -> str:
    """MathJax prints the words in `\\text` as they are, and only needs its braces to pair."""
    return re.sub("[{}]", r"\\\g<0>", words)
