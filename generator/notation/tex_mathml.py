"""Prints a parsed formula as MathML Core, which browsers show without a script."""

import unicodedata
from dataclasses import dataclass, replace
from html import escape

from lastfall.generator.notation import tex_tree as tree
from lastfall.generator.notation.tex_tree import Command, Glyph, Node, Row, Scripts

_OVER = {
    r"\hat": "ˆ",
    r"\widehat": "ˆ",
    r"\tilde": "˜",
    r"\widetilde": "˜",
    r"\dot": "˙",
    r"\ddot": "¨",
    r"\vec": "\u20d7",
}
_OVERLINED = '<mrow style="border-top:.05em solid;padding-top:.12em">{0}</mrow>'
_COMMANDS = {
    r"\frac": "<mfrac>{0}{1}</mfrac>",
    r"\tfrac": '<mfrac displaystyle="false">{0}{1}</mfrac>',
    r"\dfrac": '<mfrac displaystyle="true">{0}{1}</mfrac>',
    r"\sqrt": "<msqrt>{0}</msqrt>",
    r"\displaystyle": '<mstyle displaystyle="true">{0}</mstyle>',
    r"\textstyle": '<mstyle displaystyle="false">{0}</mstyle>',
    r"\overset": "<mover>{1}{0}</mover>",
    r"\underset": "<munder>{1}{0}</munder>",
    r"\bar": _OVERLINED,  # browsers sink a macron into the letter
    r"\overline": _OVERLINED,
    r"\underline": '<mrow style="border-bottom:.05em solid;padding-bottom:.12em">{0}</mrow>',
    r"\underbrace": "<munder>{0}<mo>⏟</mo></munder>",
    r"\overbrace": "<mover>{0}<mo>⏞</mo></mover>",
    r"\boxed": '<mrow style="border:.05em solid;padding:.25em">{0}</mrow>',
    r"\phantom": "<mphantom>{0}</mphantom>",
    r"\mathrel": "{0}",
} | {
    name: f'<mover accent="true">{{0}}<mo stretchy="false">{mark}</mo></mover>'
    for name, mark in _OVER.items()
}
_ALPHABETS = {
    r"\mathbf": "BOLD",
    r"\boldsymbol": "BOLD ITALIC",
    r"\mathsf": "SANS-SERIF",
    r"\mathcal": "SCRIPT",
}
_THIN = '<mspace width="0.167em"></mspace>'


@dataclass(frozen=True)
class MathmlFormulas:
    language: str
    font: str = ""

    def math(self, row: Row, display: bool = False) -> str:
        style = ' displaystyle="true"' * display
        return f'<math xmlns="http://www.w3.org/1998/Math/MathML"{style}>{self._row(row)}</math>'

    def _row(self, row: Row) -> str:
        """Always one element."""
        kinds = tree.kinds(row)
        written = []
        for index, node in enumerate(row):
            if isinstance(node, Glyph) and node.kind in ("bin", "rel") and kinds[index] == "ord":
                written.append(f'<mo lspace="0" rspace="0">{escape(node.character)}</mo>')
                continue
            is_name = kinds[index] == "op" and getattr(getattr(node, "base", node), "kind", "") != "big"
            before = is_name and index > 0 and kinds[index - 1] in ("ord", "close", "inner")
            after = is_name and kinds[index + 1 : index + 2] == ("ord",)
            written += [_THIN] * before + [self._node(node)] + [_THIN] * after
        return written[0] if len(written) == 1 else f"<mrow>{''.join(written)}</mrow>"

    def _node(self, node: Node) -> str:
        match node:
            case Glyph():
                return self._glyph(node)
            case tree.Number(digits):
                return f"<mn>{tree.localised(digits, self.language)}</mn>"
            case tree.Words(text):
                return f"<mtext>{escape(text).replace(' ', chr(0xA0))}</mtext>"
            case tree.Space(command):
                return f'<mspace width="{max(tree.SPACES[command], 0) / 18:.3f}em"></mspace>'
            case tree.Group(body):
                return self._row(body)
            case Command(r"\sqrt", (radicand, index)):
                return f"<mroot>{self._row(radicand)}{self._row(index)}</mroot>"
            case Command(name, arguments) if name in tree.FONTS:
                return replace(self, font=name)._row(arguments[0])
            case Command(name, arguments):
                return _COMMANDS[name].format(*map(self._row, arguments))
            case Scripts():
                return self._scripts(node)
            case tree.Fenced(Glyph() as left, body, Glyph() as right) if node.is_flat:
                return self._row((left, *body, right))
            case tree.Fenced(left, body, right):
                return _fenced(
                    left.character if left else "", self._row(body), right.character if right else ""
                )
            case tree.Enlarged(_, delimiter):
                size = f'stretchy="true" minsize="{node.ems}em" maxsize="{node.ems}em"'
                return f'<mo symmetric="true" lspace="0" rspace="0" {size}>{delimiter.character}</mo>'
            case tree.Matrix():
                return self._matrix(node)

    def _glyph(self, glyph: Glyph) -> str:
        character = escape(glyph.character)
        if glyph.kind == "digit":
            return f"<mn>{character}</mn>"
        if glyph.kind == "letter" and self.font in _ALPHABETS:
            return f'<mi mathvariant="normal">{_in_alphabet(character, _ALPHABETS[self.font])}</mi>'
        if glyph.kind == "function" or (glyph.kind == "letter" and self.font != r"\mathrm"):
            return f"<mi>{character}</mi>"
        if glyph.kind in ("letter", "ord"):
            return f'<mi mathvariant="normal">{character}</mi>'
        return f"<mo>{character}</mo>" if glyph.kind == "big" else f'<mo stretchy="false">{character}</mo>'

    def _scripts(self, node: Scripts) -> str:
        names = ("under", "over") if tree.takes_limits(node, display=True) else ("sub", "sup")
        base, below = self._node(node.base), node.below
        if node.primes:
            # Fonts raise and shrink the prime themselves, so it is no superscript here.
            indexed = f"<msub>{base}{self._row(below)}</msub>" if below else base
            base, below = f"<mrow>{indexed}<mtext>{'′' * node.primes}</mtext></mrow>", ()
        tag = "m" + names[0] * bool(below) + names[1] * bool(node.above)
        scripts = "".join(self._row(row) for row in (below, node.above) if row)
        return f"<{tag}>{base}{scripts}</{tag}>" if scripts else base

    def _matrix(self, node: tree.Matrix) -> str:
        opening = '<mtd style="text-align:left">' if node.environment == "cases" else "<mtd>"
        rows = ("".join(f"{opening}{self._row(cell)}</mtd>" for cell in row) for row in node.rows)
        fences = tree.MATRICES[node.environment]
        return _fenced(
            fences[:1], f"<mtable>{''.join(f'<mtr>{row}</mtr>' for row in rows)}</mtable>", fences[1:]
        )


def _fenced(left: str, body: str, right: str) -> str:
    opening, closing = (f'<mo stretchy="true">{fence}</mo>' if fence else "" for fence in (left, right))
    return f"<mrow>{opening}{body}{closing}</mrow>"


def _in_alphabet(letter: str, alphabet: str) -> str:
    """MathML Core has no fonts; Unicode has a letter for each, with a few gaps."""
    name = unicodedata.name(letter).partition(" ")[2].replace("LETTER ", "")
    try:
        return unicodedata.lookup(f"MATHEMATICAL {alphabet} {name}")
    except KeyError:
        return letter
