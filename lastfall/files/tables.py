"""Tables in CSV, TSV or XLSX, however an LMS or a spreadsheet saved them."""

import io
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from lastfall.files.cells import Row
from lastfall.files.delimited import SEPARATORS, delimited_rows
from lastfall.files.text import decode, read_bytes
from lastfall.grader.errors import LastfallError

HeaderScore = Callable[[Sequence[str]], int]
"""How many of a row's cells are headings that the caller knows; 0 if the row cannot be the header."""

_ROWS_ABOVE_HEADER = 50
_ZIP_MARK, _OLD_EXCEL_MARK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


class Table(NamedTuple):
    source: str
    header: Row
    rows: list[Row]
    """Without empty rows and repetitions of the header."""
    separator: str
    """Empty for a workbook."""
    unread_sheets: tuple[str, ...] = ()
    """Further worksheets that have such a header."""

    def place(self, row: Row) -> str:
        return f"{self.source}, row {row.number}"

    def short_place(self, row: Row) -> str:
        """`answers.csv:12`, which reads alike in every language."""
        return f"{Path(self.source).name}:{row.number}"


def heading_key(heading: str) -> str:
    """A heading without case, spaces and punctuation: `E-Mail-Adresse` gives `emailadresse`."""
    folded = unicodedata.normalize("NFKC", heading).casefold()
    return "".join(filter(str.isalnum, folded)).translate({ord("ä"): "ae", ord("ö"): "oe", ord("ü"): "ue"})


def read_table(path: Path, score: HeaderScore, wanted: str) -> Table:
    """The table below the row that `score` rates best. `wanted` describes that row, for the error."""
    data = read_bytes(path)
    if data.startswith(_OLD_EXCEL_MARK):
        raise LastfallError(f"{path}: an old or password-protected Excel file; save it as XLSX or CSV")
    if not data.strip():
        raise LastfallError(f"{path}: the file is empty")
    table = (_from_workbook if data.startswith(_ZIP_MARK) else _from_text)(data, str(path), score)
    if table is None:
        raise LastfallError(f"{path}: found no header row with {wanted}")
    return table


def _from_text(data: bytes, source: str, score: HeaderScore) -> Table | None:
    lines = io.StringIO(decode(data, source)).readlines()
    headers = {separator: _best_header(delimited_rows(lines, separator), score) for separator in SEPARATORS}
    separator = max(headers, key=lambda separator: headers[separator][0])
    points, header = headers[separator]
    return (
        Table(source, header, _below(header, delimited_rows(lines, separator)), separator) if points else None
    )


def _from_workbook(data: bytes, source: str, score: HeaderScore) -> Table | None:
    from lastfall.files.workbook import read_worksheets  # openpyxl is slow to import

    sheets = read_worksheets(data, source)
    headers = {name: _best_header(rows, score) for name, rows in sheets.items()}
    names = [name for name in sheets if headers[name][0]]
    if not names:
        return None
    best = max(names, key=lambda name: headers[name][0])
    header = headers[best][1]
    return Table(
        source, header, _below(header, sheets[best]), "", tuple(name for name in names if name != best)
    )


def _best_header(rows: Iterable[Row], score: HeaderScore) -> tuple[int, Row]:
    candidates = islice((row for row in rows if row.cells), _ROWS_ABOVE_HEADER)
    scored = ((score(row.cells), row) for row in candidates)
    return max(scored, key=lambda pair: pair[0], default=(0, Row(0, ())))


def _below(header: Row, rows: Iterable[Row]) -> list[Row]:
    return [row for row in rows if row.number > header.number and row.cells not in ((), header.cells)]
