"""Prints a parsed formula as Typst math that looks as it would in LaTeX."""

import re
from functools import lru_cache
from typing import NamedTuple

from lastfall.generator.notation import tex_tree as tree
from lastfall.generator.notation.tex_escape import typst_string
from lastfall.generator.notation.tex_tree import Command, Glyph, Node, Row, Scripts

_QUANTITY = re.compile(r"−?[0-9][0-9.,\u202f]*[A-Za-z]*")
_LONGEST_QUANTITY = 7  # nodes
_NOTHING = 'class("normal",zws)'
_SPACES = {3: "thin", 4: "med", 5: "thick", 6: "thin thin", 18: "quad", 36: "wide", -3: ""}
_CLASSES = {"ord": "normal", "open": "opening", "close": "closing", "punct": "punctuation", "rel": "relation"}
_COMMANDS = {
    r"\frac": "frac({0},{1})",
    r"\tfrac": "inline(frac({0},{1}))",
    r"\dfrac": "display(frac({0},{1}))",
    r"\sqrt": "sqrt({0})",
    r"\mathrm": "upright({0})",
    r"\mathbf": "bold(upright({0}))",
    r"\mathit": "italic({0})",
    r"\mathsf": "sans(upright({0}))",
    r"\mathcal": "cal({0})",
    r"\boldsymbol": "bold({0})",
    r"\displaystyle": "display({0})",
    r"\textstyle": "inline({0})",
    r"\overset": "attach(limits({1}),t:{0})",
    r"\underset": "attach(limits({1}),b:{0})",
    r"\bar": "macron({0})",
    r"\hat": "hat({0})",
    r"\widehat": "hat({0})",
    r"\tilde": "tilde({0})",
    r"\widetilde": "tilde({0})",
    r"\dot": "dot({0})",
    r"\ddot": "dot.double({0})",
    r"\vec": "arrow({0})",
    r"\overline": "overline({0})",
    r"\underline": "underline({0})",
    r"\underbrace": "limits(underbrace({0}))",
    r"\overbrace": "limits(overbrace({0}))",
    r"\boxed": "std.box(stroke:#0.4pt,inset:#3pt,#$display({0})$)",
    r"\phantom": "std.hide({0})",
    r"\mathrel": 'class("relation",{0})',
    r"\text": "upright({0})",
    r"\textbf": "bold(upright({0}))",
    r"\textit": "italic({0})",
    r"\operatorname": "op({0})",
}


class TypstFormulas(NamedTuple):
    language: str

    def markup(self, row: Row, display: bool = False) -> str:
        """A quantity such as `-2,5 kN` becomes text, which looks the same and is quicker to set."""
        if len(row) < _LONGEST_QUANTITY and _QUANTITY.fullmatch(text := "".join(map(_upright, row))):
            return tree.localised(text, self.language).replace(".", r"\.")
        return f"$display({self.row(row)})$" if display else f"${self.row(row)}$"

    @lru_cache(maxsize=tree.CACHED)  # noqa: B019 (there are a few equal printers, and they hold nothing)
    def row(self, row: Row) -> str:
        text = ""
        for piece in map(self._node, row):
            # Typst prints some of the spaces in its source, so there are only those that keep names apart.
            text += " " + piece if text[-1:].isalnum() and piece[:1].isalnum() else piece
        return text or _NOTHING

    @lru_cache(maxsize=tree.CACHED)  # noqa: B019
    def _node(self, node: Node) -> str:
        match node:
            case Glyph():
                return _glyph(node)
            case tree.Number(digits):
                number = tree.localised(digits, self.language)
                return f'"{number}"' if "," in number else number
            case tree.Words(text, command):
                return _COMMANDS[command].format(typst_string(text))
            case tree.Space(command):
                return _SPACES[tree.SPACES[command]]
            case tree.Group(body):
                return f'class("normal",{self.row(body)})' if len(body) == 1 else self.row(body)
            case Command(r"\sqrt", (radicand, index)):
                return f"root({self.row(index)},{self.row(radicand)})"
            case Command(name, arguments):
                return _COMMANDS[name].format(*map(self.row, arguments))
            case Scripts():
                return self._scripts(node)
            case tree.Fenced(Glyph() as left, body, Glyph() as right) if node.is_flat:
                return self.row((left, *body, right))
            case tree.Fenced(left, body, right):
                opening, closing = (_character(fence) if fence else "" for fence in (left, right))
                return f"lr({opening}{self.row(body)}{closing})"
            case tree.Enlarged(_, delimiter):
                stretched = f"stretch({_character(delimiter)},size:#{node.ems}em)"
                return f'class("{_CLASSES[tree.kind(node)]}",{stretched})'
            case tree.Matrix():
                return self._matrix(node)

    def _scripts(self, node: Scripts) -> str:
        base = self._node(node.base)
        if isinstance(node.base, tree.Fenced) and node.base.is_flat and node.base.right:
            closing = _glyph(node.base.right)
            alone = Scripts(node.base.right, node.below, node.above, node.primes)
            return base.removesuffix(closing) + f' class("closing",{self._scripts(alone)})'
        if node.limits is not None:
            base = f"{'limits' if node.limits else 'scripts'}({base})"
        if len(base) == 1 and base.isalpha() and not node.primes:  # this form is quicker to read
            scripts = (("_", node.below), ("^", node.above))
            return base + "".join(f"{sign}({self.row(row)})" for sign, row in scripts if row)
        base += "'" * node.primes
        places = [f"{place}:{self.row(row)}" for place, row in (("b", node.below), ("t", node.above)) if row]
        return f"attach({base},{','.join(places)})" if places else base

    def _matrix(self, node: tree.Matrix) -> str:
        gap = "#0.6em" if node.has_fractions else "#0.45em"
        if node.environment == "cases":
            return f"cases(gap:{gap},{','.join('&quad '.join(map(self.row, row)) for row in node.rows)})"
        fences = tree.MATRICES[node.environment]
        delimiter = f'"{fences[0]}"' if fences else "#none"
        cells = ";".join(",".join(map(self.row, row)) for row in node.rows)
        return f"mat(delim:{delimiter},row-gap:{gap},column-gap:#1em,{cells})"


@lru_cache(maxsize=tree.CACHED)
def _upright(node: Node) -> str:
    match node:
        case tree.Number(digits):
            return digits
        case Glyph(character="−"):
            return "−"
        case tree.Space(r"\,"):
            return "\u202f"
        case Command(r"\mathrm", (letters,)):
            return "".join(letter.character if isinstance(letter, Glyph) else "?" for letter in letters)
    return "?"


def _character(glyph: Glyph) -> str:
    character = glyph.character.replace("·", "⋅")  # the former would be part of a name
    is_syntax = (character.isascii() and not character.isalnum()) or glyph.kind in ("open", "close")
    return "\\" + character if is_syntax else character


def _glyph(glyph: Glyph) -> str:
    if glyph.kind == "function":
        movable = tree.takes_limits(Scripts(glyph), display=True)
        return f'op("{glyph.character}"{",limits:#true" * movable})'
    character = _character(glyph)
    if glyph.kind in _CLASSES and not glyph.character.isalpha() and glyph.character not in "()[]=,<>≤≥":
        return f'class("{_CLASSES[glyph.kind]}",{character})'
    return character
