"""The teacher's corrections, in a table that grading creates once and from then on only reads."""

import re
from collections.abc import Sequence
from pathlib import Path

from lastfall.files.tables import read_table
from lastfall.grader.errors import LastfallError
from lastfall.lms.answer_table import as_typed, is_date
from lastfall.lms.columns import IDENTIFYING, find_columns, names_in
from lastfall.lms.commas import mended_rows
from lastfall.lms.records import Override

OVERRIDE_FILES = ("overrides.csv", "overrides.xlsx")
OVERRIDE_COLUMNS = ("student", "part", "points", "answer", "comment")
_POINTS = re.compile(r"\d*[.,]?\d+")


def read_overrides(folder: Path, language: str) -> list[Override]:
    """A faulty row is an error, since a grade would otherwise go out against the teacher's word."""
    paths = [folder / name for name in OVERRIDE_FILES]
    return [override for path in paths if path.exists() for override in _read(path, language)]


def _read(path: Path, language: str) -> list[Override]:
    table = read_table(path, _header_score, "the columns student, part and points or answer")
    columns = find_columns(table.header.cells)
    overrides = []
    for row, damage in mended_rows(
        table, [columns[name] for name in ("points", "answer") if name in columns]
    ):
        points, answer, comment = (row.cell(columns.get(name)) for name in ("points", "answer", "comment"))
        if damage in ("broken_row", "suspect_comma"):
            raise LastfallError(
                f"{table.place(row)}: the cells do not line up; quote those with {table.separator!r}"
            )
        if is_date(answer) or is_date(points):
            raise LastfallError(f"{table.place(row)}: Excel has turned a cell into a date; format it as text")
        if points and not _POINTS.fullmatch(points):
            raise LastfallError(f"{table.place(row)}: '{points}' is not a number of points")
        if not points and not answer:
            raise LastfallError(f"{table.place(row)}: give points or an answer")
        overrides.append(
            Override(
                student=next(iter(names_in(row, columns)), ""),
                part=row.cell(columns["part"]),
                points=float(points.replace(",", ".")) if points else None,
                answer=as_typed(answer, language),
                comment=str(comment),
                source=table.place(row),
            )
        )
    return overrides


def _header_score(cells: Sequence[str]) -> int:
    columns = find_columns(cells).keys()
    return (
        len(columns) if "part" in columns and columns & IDENTIFYING and columns & {"points", "answer"} else 0
    )
