"""A reading as plain text that reads back the same, and as LaTeX."""

from lastfall.grader.kinds import (
    CALL,
    CONSTANT,
    DIVISOR,
    FOEPPL,
    NEGATIVE,
    NUMBER,
    POWER,
    PRODUCT,
    SUM,
    SYMBOL,
    UNIT,
)
from lastfall.grader.reading.names import GREEK, base_and_index
from lastfall.grader.tree import Node

_LATEX_UNITS = {"deg": r"{}^\circ", "%": r"\%", "‰": r"\text{‰}", "μm": r"\mu\mathrm{m}"}
_LIKE_LATIN = "ΑΒΕΖΗΙΚΜΝΟΡΤΧο"


def as_text(tree: Node) -> str:
    return _TextPrinter().print(tree)


def as_latex(tree: Node, language: str) -> str:
    return _LatexPrinter("{,}" if language == "de" else ".").print(tree)


def _is_unit(node: Node) -> bool:
    if node.kind == PRODUCT:
        factors = [child for child in node.children if child.text != "1"]
        return bool(factors) and all(map(_is_unit, factors))
    return node.kind == UNIT or (node.kind in (POWER, DIVISOR) and _is_unit(node.children[0]))


def _above_and_below(node: Node) -> tuple[list[Node], list[Node]]:
    above: list[Node] = []
    below: list[Node] = []
    for child in node.children:
        if child.kind == DIVISOR:
            inner = child.children[0]
            is_flat = inner.kind == PRODUCT and all(factor.kind != DIVISOR for factor in inner.children)
            below += inner.children if is_flat else [inner]
        elif child.kind == PRODUCT:
            more_above, more_below = _above_and_below(child)
            above += more_above
            below += more_below
        else:
            above.append(child)
    return [factor for factor in above if factor.text != "1"], below


class _TextPrinter:
    space = " "

    def print(self, node: Node) -> str:
        if node.kind == SUM:
            first, *rest = (self.factor(t, (SUM,)) for t in node.children)
            return first + "".join(f" - {t[1:]}" if t[0] == "-" else f" + {t}" for t in rest)
        if node.kind == NEGATIVE:
            return "-" + self.factor(node.children[0])
        if node.kind == PRODUCT:
            if len(node.children) == 2 and _is_unit(node.children[1]) and not _is_unit(node.children[0]):
                body, unit = node.children
                return (
                    self.factor(body, (SUM,))
                    + self.space
                    + self.quotient(*_above_and_below(Node(PRODUCT, [unit])))
                )
            return self.quotient(*_above_and_below(node))
        if node.kind == POWER:
            base, exponent = node.children
            is_plain = base.kind in (SYMBOL, CONSTANT, UNIT, CALL) and base.text != FOEPPL
            is_plain |= base.kind == NUMBER and base.text.replace(".", "").isdigit()
            return self.power(self.print(base) if is_plain else self.bracket(self.print(base)), exponent)
        return self.call(node) if node.kind == CALL else self.leaf(node)

    def factor(self, node: Node, loose: tuple[str, ...] = (SUM, NEGATIVE)) -> str:
        return self.bracket(self.print(node)) if node.kind in loose else self.print(node)

    def bracket(self, inner: str) -> str:
        return f"({inner})"

    def quotient(self, above: list[Node], below: list[Node]) -> str:
        top = "*".join(map(self.factor, above)) or "1"
        bottom = "*".join(self.factor(node, (SUM, NEGATIVE, PRODUCT)) for node in below)
        return f"{top}/{self.bracket(bottom) if len(below) > 1 else bottom}" if below else top

    def power(self, base: str, exponent: Node) -> str:
        return f"{base}^{self.bracket(self.print(exponent)) if exponent.children else self.print(exponent)}"

    def call(self, node: Node) -> str:
        if node.text == FOEPPL:
            return self.power(f"<{self.print(node.children[0])}>", node.children[1])
        return node.text + self.bracket(", ".join(map(self.print, node.children)))

    def leaf(self, node: Node) -> str:
        if node.kind == NUMBER and len(node.text.partition(".")[2]) == 3 and node.text.endswith("0"):
            return node.text[:-1]  # 1.25 shows how 1.250 was read
        return node.text


class _LatexPrinter(_TextPrinter):
    space = r"\,"

    def __init__(self, decimal_mark: str) -> None:
        self.decimal_mark = decimal_mark

    def bracket(self, inner: str) -> str:
        return rf"\left({inner}\right)"

    def quotient(self, above: list[Node], below: list[Node]) -> str:
        if not below:
            return self.row(above)
        top, bottom = (self.print(row[0]) if len(row) == 1 else self.row(row) for row in (above, below))
        return rf"\frac{{{top}}}{{{bottom}}}"

    def row(self, factors: list[Node]) -> str:
        first, *rest = list(map(self.factor, factors)) or ["1"]
        return first + "".join(rf" \cdot {text}" if text[0].isdigit() else rf"\,{text}" for text in rest)

    def power(self, base: str, exponent: Node) -> str:
        return f"{{{base}}}^{{{self.print(exponent)}}}"

    def call(self, node: Node) -> str:
        inner = [self.print(child) for child in node.children[: 1 if node.text == FOEPPL else None]]
        if node.text == FOEPPL:
            return self.power(rf"\left\langle {inner[0]}\right\rangle", node.children[1])
        if node.text == "sqrt":
            return rf"\sqrt{{{inner[0]}}}"
        if node.text == "abs":
            return rf"\left|{inner[0]}\right|"
        name = "ln" if node.text == "log" else node.text
        return rf"\operatorname{{{name}}}" + self.bracket(", ".join(inner))

    def leaf(self, node: Node) -> str:
        if node.kind == NUMBER:
            digits, _, power = super().leaf(node).replace(".", self.decimal_mark).partition("e")
            return rf"{digits} \cdot 10^{{{power.lstrip('+')}}}" if power else digits
        if node.kind == UNIT:
            return _LATEX_UNITS.get(node.text, rf"\mathrm{{{node.text}}}")
        base, index = base_and_index(node.text)
        letters = r"\ell" if base == "l" else _latex_letters(base)
        return f"{letters}_{{{_latex_letters(index)}}}" if index else letters


def _latex_letters(name: str) -> str:
    if name in GREEK and GREEK[name] not in _LIKE_LATIN:
        return rf"\var{name}" if name in ("phi", "epsilon") else f"\\{name}"
    return rf"\mathrm{{{name.replace('_', ',')}}}" if len(name) > 2 else name.replace("_", ",")
