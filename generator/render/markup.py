"""How LaTeX and Typst spell things. Both styles in the layout folder define the same commands."""

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from functools import cache, lru_cache
from typing import NamedTuple

from lastfall.generator.drawing import Drawing
from lastfall.generator.notation.tex import parse
from lastfall.generator.notation.tex_escape import latex_text, typst_text
from lastfall.generator.notation.tex_latex import LatexFormulas
from lastfall.generator.notation.tex_measure import measure, text_width
from lastfall.generator.notation.tex_tree import CACHED, Row, is_flat, localised
from lastfall.generator.notation.tex_typst import TypstFormulas
from lastfall.generator.render.breaking import FONT_SIZE, pieces_of
from lastfall.generator.render.pictures import TYPST_PICTURE, decimal, tikz, typst_picture
from lastfall.generator.render.typst_batch import may_recur
from lastfall.generator.text import Bold, Inline, Math, Span, spans

CELL_PADDING = 0.42  # cm
_DOUBTFUL = 0.95  # of a line; estimates of a formula's width fall short by up to 2 %
_UNBROKEN = 6.0  # cm: a formula in a sentence stays in one line up to this width
_LOW_CELL = re.compile(r"\$(?!display\()[^$]*\$|[^#$ ]*")  # a flat formula or one word, in Typst
_RECURRING = {
    *("Exercise", "Intro", "Para", "Given", "Asked", "Question", "Detail"),
    *("Step", "Caption", "Formula"),
}


class Column(NamedTuple):
    align: str
    """`l`, `c` or `r`."""
    width: float
    """Of the widest cell, as estimated."""
    wraps: bool = False


class Markup(ABC):
    """Methods take and return finished markup, unless they take `Inline`, `Row` or `Drawing`."""

    suffix: str
    line_break: str
    may_break: str
    prologue = ""
    """What a file needs before its layout."""

    def __init__(self, language: str) -> None:
        self.language = language
        # Most formulas and words come again in the next variant.
        self.math = lru_cache(CACHED)(self._math)
        self._in_sentence = lru_cache(CACHED)(self._in_sentence_anew)

    @abstractmethod
    def text(self, text: str) -> str: ...

    @abstractmethod
    def _math(self, row: Row, display: bool = False) -> str: ...

    @abstractmethod
    def picture(self, drawing: Drawing) -> str: ...

    @abstractmethod
    def call(self, command: str, *arguments: str | float) -> str:
        """Numbers are centimetres, and come first."""

    @abstractmethod
    def unbroken(self, formula: str) -> str: ...

    @abstractmethod
    def fitted(self, content: str, fullness: float = 0) -> str:
        """Shrinks what is wider than its line. `fullness` is the estimated ratio of the two, if in doubt."""

    @abstractmethod
    def beside(self, cells: Sequence[tuple[float, str]], align: str) -> str:
        """Cells with their shares of the line, aligned at the `t`op, `c`entre or `b`ottom."""

    @abstractmethod
    def table(self, columns: Sequence[Column], sections: Sequence[Sequence[Sequence[str]]]) -> str:
        """Rules part the sections, each of which is a list of rows."""

    def inline(self, content: Inline) -> str:
        if isinstance(content, str):
            return self.text(content)
        if isinstance(content, Math):
            return self._in_sentence(content.tex)
        found = spans(content, self.language)
        return "".join(map(self._span, found, [*found[1:], None]))

    def _span(self, span: Span, following: Span | None) -> str:
        if isinstance(span, Math):
            return self._in_sentence(span.tex)
        if isinstance(span, Bold):
            return self.call("Strong", self.text(span.text))
        return self.text(_prose(span, isinstance(following, Math) and len(parse(following.tex)) == 1))

    def _in_sentence_anew(self, tex: str) -> str:
        row, width = parse(tex), measure(tex, FONT_SIZE).width
        if width < _UNBROKEN:
            return self.unbroken(self.math(row)) if len(row) > 2 else self.math(row)
        return self.may_break.join(self.fitted(self.math(piece), 1) for piece in pieces_of(row, _UNBROKEN))

    def inline_width(self, content: Inline, display: bool = False) -> float:
        return sum(
            measure(span.tex, FONT_SIZE, display).width
            if isinstance(span, Math)
            else text_width(span.text, FONT_SIZE * 1.15)
            if isinstance(span, Bold)
            else text_width(span, FONT_SIZE)
            for span in spans(content, self.language)
        )

    def number(self, value: Fraction) -> str:
        """Points, as plain text."""
        return localised(decimal(float(value)), self.language)


@lru_cache(maxsize=4096)
def _prose(text: str, before_symbol: bool) -> str:
    """A lone symbol stays in the line of the word before it."""
    text = re.sub(r"(?<=\w)'(?=\w)", "’", text)
    return re.sub(r"(?<=\w{4}) $", "\u00a0", text) if before_symbol else text


class LatexMarkup(Markup):
    suffix = "tex"
    line_break = r"\NewRow "
    may_break = r"\allowbreak"

    def text(self, text: str) -> str:
        return latex_text(text)

    def _math(self, row: Row, display: bool = False) -> str:
        formula = LatexFormulas(self.language).row(row)
        return (
            "$" + r"\displaystyle " * (display and not all(map(is_flat, row))) + formula + "$"
            if formula
            else ""
        )

    def picture(self, drawing: Drawing) -> str:
        return tikz(drawing, self.language)

    def call(self, command: str, *arguments: str | float) -> str:
        written = "}{".join([value if isinstance(value, str) else f"{value:.2f}cm" for value in arguments])
        return f"\\{command}{{{written}}}"

    def unbroken(self, formula: str) -> str:
        return formula  # the style's penalties see to it

    def fitted(self, content: str, fullness: float = 0) -> str:
        return self.call("Fit", content)

    def beside(self, cells: Sequence[tuple[float, str]], align: str) -> str:
        written = "".join(f"\\Cell{{{align}}}{{{share:.3f}}}{{{content}}}%\n" for share, content in cells)
        return f"\\Beside{{%\n{written}}}"

    def table(self, columns: Sequence[Column], sections: Sequence[Sequence[Sequence[str]]]) -> str:
        kinds = "".join(f"m{{{width:.2f}cm}}" if wraps else align.upper() for align, width, wraps in columns)
        body = "\\midrule\n".join(
            "".join(" & ".join(row) + " \\tabularnewline\n" for row in rows) for rows in sections
        )
        return f"\\begin{{tabular}}{{{kinds}}}\n\\toprule\n{body}\\bottomrule\n\\end{{tabular}}"


class TypstMarkup(Markup):
    suffix = "typ"
    line_break = "#NewRow();"
    may_break = "#box();"
    prologue = TYPST_PICTURE

    def text(self, text: str) -> str:
        # The word joiner keeps `-Achse` in the line of the formula before it.
        return "\u2060" * (text[:1] == "-" and text[1:2].isalnum()) + typst_text(text)

    def _math(self, row: Row, display: bool = False) -> str:
        if not row:
            return ""
        formulas = TypstFormulas(self.language)
        if all(map(is_flat, row)):
            return formulas.markup(row)
        return formulas.markup(row, display) if display else self.call("Bounded", formulas.markup(row))

    def picture(self, drawing: Drawing) -> str:
        return typst_picture(drawing, self.language)

    def call(self, command: str, *arguments: str | float) -> str:
        lengths = contents = ""
        for value in arguments:
            if isinstance(value, str):
                contents += f"[{value}]"
            else:
                lengths += f"{value:.2f}cm,"
        call = f"#{command}({lengths}){contents};" if lengths or not contents else f"#{command}{contents};"
        return may_recur(call) if command in _RECURRING else call

    def unbroken(self, formula: str) -> str:
        return f"#box[{formula}];"

    def fitted(self, content: str, fullness: float = 0) -> str:
        # Measuring makes Typst set the content twice.
        return self.call("Fit", content) if fullness > _DOUBTFUL else content

    def beside(self, cells: Sequence[tuple[float, str]], align: str) -> str:
        shares = "".join(f"{100 * share:.1f}%," for share, _ in cells)
        edge = {"t": "top", "c": "horizon", "b": "bottom"}[align]
        return f"#Beside(({shares}),{edge})" + "".join(f"[{content}]" for _, content in cells)

    def table(self, columns: Sequence[Column], sections: Sequence[Sequence[Sequence[str]]]) -> str:
        # Typst sets a cell once more for each of its sizes that it is not told.
        widths = "".join(f"{column.width + CELL_PADDING:.2f}cm," for column in columns)
        aligns = "".join({"l": "left,", "c": "center,", "r": "right,"}[align] for align, *_ in columns)
        body = "table.hline(stroke:0.5pt),\n".join(
            "".join("".join(f"[{cell}]," for cell in row) + "\n" for row in rows) for rows in sections
        )
        is_low = (all(map(_LOW_CELL.fullmatch, row)) for rows in sections for row in rows)
        heights = "".join("LowRow," if low else "auto," for low in is_low)
        return f"#Table(({widths}),({heights}),({aligns}),\n{body})"


latex_markup, typst_markup = cache(LatexMarkup), cache(TypstMarkup)
"""One for each language, so that what it has written before is kept."""
