"""Reading and writing CSV and its relatives."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence

from lastfall.files.cells import FORMULA_STARTS, Row, make_row

SEPARATORS = ",;\t|:"
# How some exports keep Excel from dropping leading zeros.
_TEXT_FORMULA = re.compile(r'="([^"]*)"')


def delimited_rows(lines: Sequence[str], separator: str) -> Iterator[Row]:
    """The rows in `lines`, which keep their ends. A stray quotation mark spoils its own line only."""
    start = 0
    while start < len(lines):
        rest = (lines[index] for index in range(start, len(lines)))
        reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
        try:
            cells, used, broken = next(reader), reader.line_num, False
        except csv.Error:
            (cells, broken), used = _split_alone(lines[start], separator), 1
        cells = [match[1] if (match := _TEXT_FORMULA.fullmatch(cell)) else cell for cell in cells]
        yield make_row(start + 1, cells, broken)
        start += used


def _split_alone(line: str, separator: str) -> tuple[list[str], bool]:
    if line.count('"') % 2 == 0 and len(line) < csv.field_size_limit():
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True)), False
    return [cell.strip().strip('"') for cell in line.split(separator)], True


def csv_bytes(rows: Iterable[Sequence[str | float | None]], separator: str = ",") -> bytes:
    """UTF-8 with the mark that Excel needs. No text in it is taken for a formula."""
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=separator, lineterminator="\r\n")
    writer.writerows([_written(cell) for cell in row] for row in rows)
    return stream.getvalue().encode("utf-8-sig", "replace")


def _written(cell: str | float | None) -> str:
    if cell is None:
        return ""
    if isinstance(cell, str):
        return f"'{cell}" if cell != "-" and cell.lstrip().startswith(FORMULA_STARTS) else cell
    return f"{cell:.10g}"
