"""The rows of a table. Every cell is text; a subclass says where a spreadsheet held something else."""

from typing import NamedTuple

FORMULA_STARTS = ("=", "+", "-", "@")


class NumberCell(str):
    """A number, written with a decimal point."""


class DateCell(str):
    """A date or a time, which Excel makes of `1.5` or `3/8`."""


class Row(NamedTuple):
    number: int
    """The line of a text file or the row of a worksheet, counted from 1."""
    cells: tuple[str, ...]
    """Trimmed, and without the empty ones at the end."""
    width: int = 0
    """The number of cells with those at the end."""
    broken: bool = False
    """A quotation mark is not closed, so the cells are a guess."""

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\u00ad"))


def make_row(number: int, cells: list[str], broken: bool = False) -> Row:
    trimmed = [type(cell)(cell.translate(_INVISIBLE).strip()) for cell in cells]
    while trimmed and not trimmed[-1]:
        trimmed.pop()
    return Row(number, tuple(trimmed), len(cells), broken)
