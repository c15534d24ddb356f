"""Answers in a table: a row for each answer, a column for each part, or a column of online text."""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from lastfall.files.cells import DateCell, NumberCell, Row
from lastfall.files.tables import Table, read_table
from lastfall.grader.errors import LastfallError
from lastfall.lms.columns import IDENTIFYING, find_columns, names_in
from lastfall.lms.commas import mended_rows
from lastfall.lms.directory import Directory
from lastfall.lms.lines import part_id
from lastfall.lms.markup import plain_text
from lastfall.lms.records import Finding, Submission

_MONTH = "(jan|feb|mär|mrz|mar|apr|mai|may|jun|jul|aug|sep|okt|oct|nov|dez|dec)[a-z]*"
# The forms in which Excel saves what it took for a date.
_DATE = re.compile(
    rf"\d\d?[.-] ?{_MONTH}([. -]+\d{{2,4}})?|{_MONTH}[. -]+\d{{2,4}}"
    r"|(\d\d?\.\d\d?\.(\d\d){1,2}|\d\d?/\d\d?/(19|20)\d\d|(19|20)\d\d-\d\d-\d\d)([ T]\d\d?:\d\d(:\d\d)?)?",
    re.IGNORECASE,
)
_NAMING = (*IDENTIFYING, "name", "last_name")


def read_answer_table(path: Path) -> Table:
    return read_table(
        path,
        _header_score,
        "a column for the student (id, Matrikelnummer, login or e-mail) and either the columns part and "
        "answer, a column for each part (1a, 1b, ...) or Moodle's online text",
    )


def table_answers(table: Table, directory: Directory, language: str) -> Iterator[Submission | Finding]:
    for name in table.unread_sheets:
        yield Finding("unread_sheet", Path(table.source).name, detail=name)
    columns = find_columns(table.header.cells)
    answer_columns = _answer_columns(table.header.cells)
    if not answer_columns:
        return
    for column, heading in enumerate(table.header.cells):
        # In a wide table, a heading with a digit was most likely meant for a part.
        if any(answer_columns.values()) and column not in answer_columns and re.search(r"\d", heading):
            yield Finding("unread_column", table.short_place(table.header), detail=heading)
    for row, damage in mended_rows(table, answer_columns):
        source, whole = table.short_place(row), (table.separator or " | ").join(row.cells)
        student, doubt = _identify(names_in(row, columns), directory, source)
        if damage:
            yield Finding(damage, source, student, answer=whole)
        if damage == "broken_row":
            continue
        if not directory.find(student):
            yield Finding("unknown_student", source, student, answer=whole)
            continue
        yield from doubt
        for column, part in answer_columns.items():
            cell = row.cell(column)
            text = plain_text(cell) if column == columns.get("online_text") else as_typed(cell, language)
            submission = Submission(student, part or _part_in(row, columns), text, source)
            if is_date(cell):
                yield Finding.about("date", submission)
            elif text:
                yield submission


def require_answers(table: Table) -> None:
    if not _answer_columns(table.header.cells):
        raise LastfallError(
            f"{table.source}: this grading worksheet has no online text; name the submissions zip with it"
        )


def _header_score(cells: Sequence[str]) -> int:
    columns, answers = find_columns(cells), _answer_columns(cells)
    is_usable = columns.keys() & _NAMING and (answers or {"id", "grade", "max_grade"} <= columns.keys())
    return len(columns) + len(answers) if is_usable else 0


def _answer_columns(header: Sequence[str]) -> dict[int, str]:
    """The part that each column of answers is for; nothing where the row or the text tells."""
    columns = find_columns(header)
    if "online_text" in columns:
        return {columns["online_text"]: ""}
    parts = {index: part for index, heading in enumerate(header) if (part := part_id(heading))}
    return parts or ({columns["answer"]: ""} if "answer" in columns else {})


def _part_in(row: Row, columns: Mapping[str, int]) -> str:
    exercise, part = row.cell(columns.get("exercise")), row.cell(columns.get("part"))
    return part if part_id(part) else f"{exercise} {part}".strip()


def _identify(names: Sequence[str], directory: Directory, source: str) -> tuple[str, list[Finding]]:
    match = directory.find(*names)
    if match is None:
        return (names[0] if names else ""), []
    student = match.student.id
    if not match.exact:
        return student, [Finding("guessed_student", source, student, detail=", ".join(names))]
    others = [other.student.id for name in names if (other := directory.find(name)) and other.exact]
    return student, [
        Finding("two_students", source, student, detail=other) for other in others if other != student
    ]


def as_typed(cell: str, language: str) -> str:
    if isinstance(cell, NumberCell) and language == "de":
        return cell.replace(".", ",")  # or 1.125 could be taken for 1125
    return str(cell).removeprefix("'")  # the apostrophe keeps Excel from calculating


def is_date(cell: str) -> bool:
    return isinstance(cell, DateCell) or _DATE.fullmatch(cell) is not None
