"""The blocks that tasks and solutions are made of. No block knows an output format."""

from dataclasses import dataclass
from typing import TypeAlias

from lastfall.generator.drawing import Drawing
from lastfall.generator.text import Inline


@dataclass(frozen=True)
class Paragraph:
    text: Inline


@dataclass(frozen=True)
class Line:
    """One displayed formula: `lead  side = side = side   note  (number)`."""

    sides: tuple[str, ...]
    relation: str = "="
    lead: str = ""
    """What the equation comes from, such as `\\uparrow:`."""
    boxed: bool = False
    """The last side is a result."""
    note: Inline = ""
    number: int | None = None


@dataclass(frozen=True)
class Formulas:
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class Panel:
    drawing: Drawing
    caption: Inline = ""


@dataclass(frozen=True)
class Figure:
    panels: tuple[Panel, ...]
    """Side by side as far as they fit."""
    description: Inline
    """For readers who cannot see the figure."""


@dataclass(frozen=True)
class Table:
    header: tuple[Inline, ...]
    rows: tuple[tuple["Inline | Drawing", ...], ...]
    units: tuple[Inline, ...] = ()
    """A second line of the header."""
    footer: tuple[Inline, ...] = ()
    """Sums, under a rule."""


Block: TypeAlias = Paragraph | Formulas | Figure | Table


@dataclass(frozen=True)
class Step:
    title: Inline
    blocks: tuple[Block, ...]
    results: tuple[str, ...] = ()
    """The names of the results that this step boxes."""
