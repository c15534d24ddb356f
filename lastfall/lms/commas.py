"""Rows that have fallen apart because an answer holds the separator, most often as a decimal comma."""

import re
from collections.abc import Collection, Iterator
from typing import Literal

from lastfall.files.cells import Row
from lastfall.files.tables import Table

Damage = Literal["", "rejoined_cells", "suspect_comma", "broken_row"]
_WHOLE_NUMBER_AT_END = re.compile(r"(?<![\d.,])\d+$")
_ROWS_THAT_MAKE_A_HABIT = 3


def mended_rows(table: Table, answer_columns: Collection[int]) -> Iterator[tuple[Row, Damage]]:
    """Each row, put together again where there is only one way to do so, and what was wrong with it."""
    widths = {row.width for row in table.rows}
    expected = table.header.width
    if len(table.rows) >= _ROWS_THAT_MAKE_A_HABIT and all(row.width > len(row.cells) for row in table.rows):
        expected = max(expected, min(widths))  # every row ends in a separator
    for row in table.rows:
        if row.broken:
            yield row, "broken_row"
        elif not table.separator:
            yield row, ""
        else:
            yield _mended(row, table, answer_columns, expected, ragged=min(widths) < expected)


def _mended(
    row: Row, table: Table, answer_columns: Collection[int], expected: int, ragged: bool
) -> tuple[Row, Damage]:
    cells, last = row.cells, len(table.header.cells) - 1
    excess = row.width - expected
    if set(answer_columns) == {last} and len(cells) > last + 1 and excess > 0:
        return row._replace(cells=(*cells[:last], table.separator.join(cells[last:]))), "rejoined_cells"
    splits = _possible_splits(cells, min(answer_columns)) if table.separator == "," else []
    if excess <= 0:
        # Where rows leave out their last cells, a split one need not be too long.
        return row, "suspect_comma" if ragged and set(splits) & set(answer_columns) else ""
    if len(splits) == excess and not any(index + 1 in splits for index in splits):
        joined = list(cells)
        for index in reversed(splits):
            joined[index : index + 2] = [f"{cells[index]},{cells[index + 1]}"]
        return row._replace(cells=tuple(joined)), "rejoined_cells"
    return row, "broken_row" if splits or len(cells) > table.header.width else ""


def _possible_splits(cells: tuple[str, ...], first: int) -> list[int]:
    """The cells that could be the front half of a decimal number."""
    return [
        index
        for index in range(first, len(cells) - 1)
        if _WHOLE_NUMBER_AT_END.search(cells[index]) and cells[index + 1][:1].isdigit()
    ]
