"""A finished figure, as renderers get it. Lengths are centimetres from the lower left corner, y up."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from lastfall.generator.text import Inline

Point: TypeAlias = complex
"""x + iy: sums, turns and distances come with the type."""

LABEL_SIZE = 10.0  # pt
DASHES = {"solid": (), "dashed": (3.0, 2.0), "dashdot": (6.0, 1.5, 1.0, 1.5)}  # pt, on and off in turn


class Pen(NamedTuple):
    width: float = 0.5
    """In points; 0 draws no outline. Joins are round and ends are butt."""
    dash: Literal["solid", "dashed", "dashdot"] = "solid"
    fill: float | None = None
    """A grey from 0 (black) to 1 (white)."""


class Path(NamedTuple):
    runs: tuple[tuple[Point, ...], ...]
    """Separate polylines that share a pen. A run that ends where it began is closed."""
    pen: Pen


class Disc(NamedTuple):
    centre: Point
    radius: float
    pen: Pen


class Label(NamedTuple):
    tex: str
    at: Point
    """The middle of the baseline."""


@dataclass(frozen=True)
class Drawing:
    width: float
    height: float
    shapes: tuple[Path | Disc, ...]
    """Later shapes cover earlier ones, and labels cover all."""
    labels: tuple[Label, ...]
    collisions: tuple[str, ...] = ()
    """The labels for which no free place was found."""
    description: Inline = field(default="", compare=False)
    """Of a drawing that stands outside a figure, as an option of a single choice does."""
