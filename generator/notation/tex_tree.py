"""The nodes of a parsed formula, and the symbols that formulas may use.

Nodes compare by identity. The parser reuses equal ones, which makes it cheap to cache their size and print.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TypeAlias


@dataclass(frozen=True, eq=False)
class Glyph:
    """A row of tex_symbols.tsv. Lengths are Latin Modern's, in thousandths of an em."""

    command: str
    character: str
    kind: str
    width: int
    height: int
    depth: int
    slant: int
    """The part of the width that a subscript tucks under."""
    upright: int
    """The width in the roman font."""


@dataclass(frozen=True, eq=False)
class Number:
    digits: str


@dataclass(frozen=True, eq=False)
class Words:
    text: str
    command: str = r"\text"
    """Or `\\textbf`, `\\textit`, `\\operatorname`."""


@dataclass(frozen=True, eq=False)
class Space:
    command: str


@dataclass(frozen=True, eq=False)
class Group:
    body: "Row"


@dataclass(frozen=True, eq=False)
class Command:
    """A command and its arguments in written order. The index of a root comes second."""

    name: str
    arguments: tuple["Row", ...]


@dataclass(frozen=True, eq=False)
class Scripts:
    base: "Node"
    below: "Row" = ()
    above: "Row" = ()
    primes: int = 0
    limits: bool | None = None
    """Set by `\\limits` and `\\nolimits`."""


@dataclass(frozen=True, eq=False)
class Fenced:
    left: Glyph | None
    body: "Row"
    right: Glyph | None

    @cached_property
    def is_flat(self) -> bool:
        """Whether brackets of the normal size will do. They look better than stretched ones."""
        sides = (self.left.kind if self.left else "", self.right.kind if self.right else "")
        return sides == ("open", "close") and all(map(is_flat, self.body))


@dataclass(frozen=True, eq=False)
class Enlarged:
    """`\\Big|` and its kin."""

    command: str
    delimiter: Glyph

    @property
    def ems(self) -> float:
        return ENLARGED[self.command.rstrip("lr")]


@dataclass(frozen=True, eq=False)
class Matrix:
    environment: str
    rows: tuple[tuple["Row", ...], ...]

    @property
    def has_fractions(self) -> bool:
        return not all(is_flat(node) for row in self.rows for cell in row for node in cell)


Node: TypeAlias = Glyph | Number | Words | Space | Group | Command | Scripts | Fenced | Enlarged | Matrix
Row: TypeAlias = tuple[Node, ...]

CACHED = 8192
FRACTIONS = (r"\frac", r"\tfrac", r"\dfrac")
FONTS = (r"\mathrm", r"\mathbf", r"\mathit", r"\mathsf", r"\mathcal", r"\boldsymbol")
STYLES = (r"\displaystyle", r"\textstyle")
STACKS = (r"\overset", r"\underset")
ACCENTS = {
    r"\bar": "\u0304",
    r"\hat": "\u0302",
    r"\widehat": "\u0302",
    r"\tilde": "\u0303",
    r"\widetilde": "\u0303",
    r"\dot": "\u0307",
    r"\ddot": "\u0308",
    r"\vec": "\u20d7",
    r"\overline": "\u0304",
}
SPACES = {r"\,": 3, r"\:": 4, r"\;": 5, r"\!": -3, "\\ ": 6, "~": 6, r"\quad": 18, r"\qquad": 36}  # em / 18
ENLARGED = {r"\big": 1.2, r"\Big": 1.8, r"\bigg": 2.4, r"\Bigg": 3.0}
MATRICES = {"matrix": "", "pmatrix": "()", "bmatrix": "[]", "vmatrix": "||", "cases": "{"}


def _read_glyphs() -> list[Glyph]:
    lines = Path(__file__).with_name("tex_symbols.tsv").read_text("utf-8").splitlines()[1:]
    rows = (line.split("\t") for line in lines)
    return [Glyph(command, character, kind, *map(int, sizes)) for command, character, kind, *sizes in rows]


_ALL = _read_glyphs()
GLYPHS = {glyph.character: glyph for glyph in reversed(_ALL)} | {glyph.command: glyph for glyph in _ALL}
"""By command, and by character for those who type `σ` or `≤`."""
GLYPHS |= {"\u00b5": GLYPHS[r"\mu"], "\u22c5": GLYPHS[r"\cdot"], "\u2013": GLYPHS["-"]}


@lru_cache(maxsize=CACHED)
def is_flat(node: Node) -> bool:
    """No taller than a line of text."""
    match node:
        case Glyph():
            return node.kind != "big"
        case Scripts(base):
            return is_flat(base)
        case Fenced():
            return node.is_flat
        case Group(body):
            return all(map(is_flat, body))
        case Command(name, arguments):
            return (name in FONTS or name in ACCENTS) and all(map(is_flat, arguments[0]))
    return isinstance(node, Number | Words | Space)


@lru_cache(maxsize=CACHED)
def kind(node: Node) -> str:
    """TeX's class of a node, which decides the spaces around it and where a line may break."""
    match node:
        case Glyph():
            return {"letter": "ord", "digit": "ord", "big": "op", "function": "op"}.get(node.kind, node.kind)
        case Scripts(base):
            return kind(base)
        case Words(_, r"\operatorname"):
            return "op"
        case Command(name, (_, (base,))) if name in STACKS:
            return kind(base)
        case Command(r"\mathrel"):
            return "rel"
        case Fenced() | Matrix():
            return "inner"
        case Enlarged(command):
            return {"l": "open", "r": "close"}.get(command[-1], "ord")
        case Space():
            return "space"
    return "ord"


@lru_cache(maxsize=CACHED)
def kinds(row: Row) -> tuple[str, ...]:
    """The classes in a row, where a sign without a left or right operand counts as ordinary."""
    found = list(map(kind, row))
    if "bin" not in found:
        return tuple(found)
    solid = [index for index, name in enumerate(found) if name != "space"]
    for place, index in enumerate(solid):
        if found[index] == "bin":
            before = found[solid[place - 1]] if place else "open"
            after = found[solid[place + 1]] if place + 1 < len(solid) else "close"
            if before in ("open", "bin", "rel", "op", "punct") or after in ("close", "rel", "punct"):
                found[index] = "ord"
    return tuple(found)


def takes_limits(node: Scripts, display: bool) -> bool:
    """Whether the scripts go above and below the base."""
    if node.limits is not None:
        return node.limits
    if isinstance(node.base, Command):
        return node.base.name in (r"\underbrace", r"\overbrace")
    movable = (r"\sum", r"\prod", r"\lim", r"\max", r"\min", r"\det")
    return display and isinstance(node.base, Glyph) and node.base.command in movable


def localised(digits: str, language: str) -> str:
    return digits.replace(".", ",") if language == "de" else digits
