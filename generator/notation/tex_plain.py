"""Formulas and sentences as Unicode text, for keys, terminals and screen readers."""

import re
from functools import lru_cache

from lastfall.generator.notation import tex_tree as tree
from lastfall.generator.notation.tex import parse
from lastfall.generator.notation.tex_tree import Command, Glyph, Node, Row, Scripts
from lastfall.generator.text import Bold, Inline, Math, spans

_RAISED = dict(zip("0123456789-∘∗′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻°*'", strict=True))


@lru_cache(maxsize=8192)
def plain(tex: str, language: str = "en") -> str:
    """`\\frac{q_0 \\ell^2}{8}` reads `q_0·ℓ²/8`."""
    text = " ".join(_row(parse(tex)).split())
    return re.sub(r"(?<=\d)\.(?=\d)", ",", text) if language == "de" else text


def plain_text(content: Inline, language: str) -> str:
    return "".join(
        plain(span.tex, language) if isinstance(span, Math) else span.text if isinstance(span, Bold) else span
        for span in spans(content, language)
    )


def _row(row: Row, tight: bool = False) -> str:
    """`tight` is for indices and units, whose letters are not factors."""
    text = ""
    for index, (node, kind) in enumerate(zip(row, tree.kinds(row), strict=True)):
        piece = _node(node, tight)
        if not tight and index:
            text += _joint(row[index - 1], node)
        if tight or piece == "·":
            text += piece
        elif kind in ("rel", "bin"):
            text = f"{text.rstrip()}: " if piece == ":" else f"{text} {piece} "
        else:
            text += f"{piece} " if kind == "punct" else piece
    return text


def _joint(left: Node, right: Node) -> str:
    """A dot wherever two factors would otherwise run together."""
    if tree.kind(right) not in ("ord", "op", "inner", "open") or _node(right, False) in ("/", "|", "°", ""):
        return ""
    bracket = tree.kind(right) in ("inner", "open")
    if tree.kind(left) == "op":
        return "" if bracket else " "
    if isinstance(left, Command) and left.name in (*tree.FRACTIONS, r"\sqrt"):
        return " " if _is_upright(right) else "·"
    if isinstance(left, Scripts) and left.below and not bracket:
        return " " if _is_upright(right) else "·"
    is_factor = tree.kind(left) in ("ord", "close", "inner") and _node(left, False)[-1:] not in "-+/|±∓"
    is_fraction = isinstance(right, Command) and right.name in tree.FRACTIONS
    return "·" if is_factor and (is_fraction or tree.kind(right) == "op") else ""


def _is_upright(node: Node) -> bool:
    return isinstance(node, tree.Words) or (isinstance(node, Command) and node.name == r"\mathrm")


def _node(node: Node, tight: bool) -> str:
    match node:
        case Glyph():
            return node.character.replace("−", "-")
        case tree.Number(text) | tree.Words(text):
            return text
        case tree.Space(command):
            return " " * (tree.SPACES[command] > 0)
        case tree.Group(body):
            return _row(body, tight).strip()
        case Command():
            return _command(node, tight)
        case Scripts():
            return _scripts(node, tight)
        case tree.Fenced(left, body, right):
            return f"{left.character if left else ''}{_row(body, tight)}{right.character if right else ''}"
        case tree.Enlarged(_, delimiter):
            return delimiter.character
        case tree.Matrix(_, rows):
            return "[" + "; ".join(", ".join(map(_row, row)) for row in rows) + "]"


def _command(node: Command, tight: bool) -> str:
    name, first = node.name, node.arguments[0]
    if name in tree.FRACTIONS:
        top = f"({_row(first)})" if _is_sum(first) else _row(first)
        return f"{top}/{_enclosed(node.arguments[1])}"
    if name == r"\sqrt":
        return "".join(_power(index) for index in node.arguments[1:]) + "√" + _enclosed(first)
    if name in tree.ACCENTS:
        return _row(first, tight) + tree.ACCENTS[name]
    if name == r"\overset" and _row(first) in "↶↷↺↻":
        return _row(first) + _row(node.arguments[1])
    if name == r"\phantom":
        return ""
    return _row(node.arguments[-1], tight or name == r"\mathrm").strip()


def _scripts(node: Scripts, tight: bool) -> str:
    index = _row(node.below, tight=True).strip()
    if re.search(r"[^\w,]", index):
        index = f"({index})"
    is_compound = isinstance(node.base, Command) and node.base.name in tree.FRACTIONS
    base = f"({_node(node.base, tight)})" if is_compound else _node(node.base, tight)
    return base + ("_" + index if index else "") + "'" * node.primes + _power(node.above)


def _power(row: Row) -> str:
    text = _row(row, tight=True)
    if all(character in _RAISED for character in text):
        return "".join(_RAISED[character] for character in text)
    return f"^{text}" if text.isalpha() or re.fullmatch(r"\([^()]*\)", text) else f"^({text})"


def _is_sum(row: Row) -> bool:
    signs = zip(row, tree.kinds(row), strict=True)
    return any(kind == "bin" and _node(node, False) in "+-±∓" for node, kind in signs)


def _enclosed(row: Row) -> str:
    text = _row(row).strip()
    return text if len(row) == 1 and not re.search("[/· ]", text) else f"({text})"
