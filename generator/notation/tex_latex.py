"""Prints a parsed formula as LaTeX that pdflatex, lualatex and MathJax all accept."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from lastfall.generator.notation import tex_tree as tree
from lastfall.generator.notation.tex_escape import latex_text
from lastfall.generator.notation.tex_tree import Command, Glyph, Node, Row, Scripts

_ENDS_IN_COMMAND = re.compile(r"\\[A-Za-z]+$")


class LatexFormulas(NamedTuple):
    language: str
    escape: Callable[[str], str] = latex_text
    """For the words in `\\text`."""

    @lru_cache(maxsize=tree.CACHED)  # noqa: B019 (there are a few equal printers, and they hold nothing)
    def row(self, row: Row) -> str:
        text = previous = ""
        for piece, kind in zip(map(self._node, row), tree.kinds(row), strict=True):
            if kind in ("rel", "bin") and len(row) > 1:
                piece = f" {piece} " if text and not text.endswith(" ") else f"{piece} "
            elif piece[:1].isalpha() and _ENDS_IN_COMMAND.search(previous):
                piece = " " + piece
            text, previous = text + piece, piece
        return text

    @lru_cache(maxsize=tree.CACHED)  # noqa: B019
    def _node(self, node: Node) -> str:
        match node:
            case Glyph(command=command) | tree.Space(command):
                return command
            case tree.Number(digits):
                return tree.localised(digits, self.language).replace(",", "{,}")
            case tree.Words(text, r"\operatorname"):
                return rf"\operatorname{{{re.sub('[^A-Za-z0-9]', '', text)}}}"
            case tree.Words(text, command):
                return f"{command}{{{self.escape(text)}}}"
            case tree.Group(body):
                return f"{{{self.row(body)}}}"
            case Command():
                return self._command(node)
            case Scripts():
                return self._scripts(node)
            case tree.Fenced(Glyph() as left, body, Glyph() as right) if node.is_flat:
                return self.row((left, *body, right))
            case tree.Fenced(left, body, right):
                opening, closing = (fence.command if fence else "." for fence in (left, right))
                return rf"\left{opening} {self.row(body)} \right{closing}"
            case tree.Enlarged(command, delimiter):
                return command + delimiter.command
            case tree.Matrix(environment, rows):
                lines = (" & ".join(f"{{{self.row(cell)}}}" for cell in row) for row in rows)
                cells = (r" \\[4pt] " if node.has_fractions else r" \\ ").join(lines)
                return rf"\begin{{{environment}}} {cells} \end{{{environment}}}"

    def _command(self, node: Command) -> str:
        arguments = [self.row(argument) for argument in node.arguments]
        if node.name in tree.STYLES:
            return f"{{{node.name} {arguments[0]}}}"
        if node.name == r"\sqrt" and len(arguments) == 2:
            return rf"\sqrt[{{{arguments[1]}}}]{{{arguments[0]}}}"
        return node.name + "".join(f"{{{argument}}}" for argument in arguments)

    def _scripts(self, node: Scripts) -> str:
        text = self._node(node.base) + {None: "", True: r"\limits", False: r"\nolimits"}[node.limits]
        if node.below:
            text += "_" + self._script(node.below)
        return text + "'" * node.primes + ("^" + self._script(node.above) if node.above else "")

    def _script(self, row: Row) -> str:
        text = self.row(row)
        return text if len(text) == 1 and text.isdigit() else f"{{{text}}}"
