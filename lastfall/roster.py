"""Participant lists, as Moodle, ILIAS and Stud.IP export them and as Excel saves them."""

import hashlib
import logging
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path

from lastfall.files.cells import DateCell, Row
from lastfall.files.tables import Table, heading_key, read_table
from lastfall.grader.errors import LastfallError
from lastfall.grader.key import folded
from lastfall.grader.spec import Student
from lastfall.lms.columns import IDENTIFYING, find_columns, full_name, participant_number

Report = Callable[[str], None]
_log = logging.getLogger(__name__)

_NOT_A_STUDENT = re.compile(
    "tutor|dozent|dozier|lehrend|lehrer|lehrkraft|trainer|admin|manager|leit(er|ung)|betreu|assist|hilfskraft"
    "|hiwi|professor|teacher|lecturer|instructor|staff|^ta$|warteliste|waiting|awaiting|aufnahmeantr"
)
_STUDENT = re.compile("student|studierend|teilnehm|mitglied|member|participant|autor|leser")
_REMARK = re.compile(r"\W+|#\s.*|\D+:\s.*|\d+ (teilnehm|studier|student|participant)\S*", re.IGNORECASE)
_ROUNDED_BY_EXCEL = re.compile(r"\d[.,]\d+E\+\d+")
_PLAIN_STEM = re.compile("(?!(con|prn|aux|nul|com[0-9]|lpt[0-9])$)[a-z0-9]+(-[a-z0-9]+)*")
_STEM_LENGTH = 40


def read_roster(path: Path, report: Report = _log.warning) -> list[Student]:
    """The students in the order of the file. `report` gets one line for everything that is left out."""
    table = read_table(path, _header_score, "a column id, Matrikelnummer, login or e-mail")
    for name in table.unread_sheets:
        report(f"{path}: the worksheet '{name}' was not read")
    columns = find_columns(table.header.cells)
    if any(participant_number(row.cell(columns.get("id"))) for row in table.rows):
        del columns["id"]
    if "student" in columns and len(columns.keys() & IDENTIFYING) > 1:
        columns.setdefault("name", columns.pop("student"))
    rows = list(_student_rows(table, columns, report))
    if not rows:
        raise LastfallError(f"{path}: the roster lists no students")
    identifying = [columns[meaning] for meaning in IDENTIFYING if meaning in columns]
    filled = [column for column in identifying if any(row.cell(column) for row in rows)]
    if not filled:
        raise LastfallError(f"{table.place(rows[0])}: no id, matriculation number, login or e-mail address")
    _check_ids(table, rows, filled[0])
    students = [_student(row, filled, columns) for row in rows]
    return _without_shared_aliases(students, lambda line: report(f"{path}: {line}"))


def file_stem(student: Student) -> str:
    """A name for the student's files that is safe on every system and in TeX, and that no other id gets."""
    if len(student.id) <= _STEM_LENGTH and _PLAIN_STEM.fullmatch(student.id):
        return student.id
    letters = unicodedata.normalize("NFKD", student.id).encode("ascii", "ignore").decode()
    readable = "-".join(re.findall("[A-Za-z0-9]+", letters))[:_STEM_LENGTH].rstrip("-") or "id"
    # No plain stem has two hyphens in a row, and the digest tells apart ids that read alike.
    return f"{readable}--{hashlib.sha256(student.id.encode()).hexdigest()[:12]}"


def _header_score(cells: Sequence[str]) -> int:
    columns = find_columns(cells)
    return len(columns) if columns.keys() & IDENTIFYING else 0


def _student_rows(table: Table, columns: Mapping[str, int], report: Report) -> Iterator[Row]:
    group = ""
    for row in table.rows:
        role = row.cell(columns.get("role", columns.get("status"))) or group
        if _is_group_heading(row, columns):
            group = row.cells[0]
            report(f"{table.place(row)}: took '{group}' for a heading")
        elif all(_NOT_A_STUDENT.search(heading_key(one)) for one in role.split(",")):
            who = (
                full_name(row, columns) or " ".join(row.cell(columns.get(key)) for key in IDENTIFYING).strip()
            )
            report(f"{table.place(row)}: left out {who} ({role})")
        else:
            yield row


def _is_group_heading(row: Row, columns: Mapping[str, int]) -> bool:
    """Stud.IP puts lines such as `Lehrende` between the people, and teachers put `Stand: 1.10.` below."""
    if len(row.cells) == 1 and _REMARK.fullmatch(row.cells[0]):
        return True
    if len(row.cells) > 1 or len(columns) == 1:
        return False
    key = heading_key(row.cells[0])
    names_a_role = not re.search(r"[\d@]", row.cells[0]) and (
        _NOT_A_STUDENT.match(key) or _STUDENT.match(key)
    )
    return bool(names_a_role) or 0 not in columns.values()


def _check_ids(table: Table, rows: Sequence[Row], column: int) -> None:
    heading = table.header.cells[column]
    first_rows: dict[str, int] = {}
    for row in rows:
        cell, place = row.cell(column), table.place(row)
        if row.broken:
            raise LastfallError(f"{place}: a quotation mark is not closed")
        if table.separator and len(row.cells) > len(table.header.cells):
            raise LastfallError(
                f"{place}: more cells than the header has; quote a cell that contains {table.separator!r}"
            )
        if not cell:
            raise LastfallError(f"{place}: the id is missing in the column '{heading}'")
        if isinstance(cell, DateCell) or _ROUNDED_BY_EXCEL.fullmatch(cell):
            raise LastfallError(f"{place}: Excel has turned the id into '{cell}'; format '{heading}' as text")
        first = first_rows.setdefault(folded(cell), row.number)
        if first != row.number:
            raise LastfallError(f"{place}: duplicate id '{cell}', which is also in row {first}")


def _student(row: Row, identifying: Sequence[int], columns: Mapping[str, int]) -> Student:
    student_id, *others = (" ".join(row.cell(column).split()) for column in identifying)
    aliases = {folded(other): other for other in others if folded(other) not in ("", "-", folded(student_id))}
    return Student(student_id, full_name(row, columns), tuple(aliases.values()))


def _without_shared_aliases(students: Sequence[Student], report: Report) -> list[Student]:
    uses = Counter(folded(name) for student in students for name in (student.id, *student.aliases))
    for name, count in uses.items():
        if count > 1:
            report(f"'{name}' stands beside {count} students, so it does not serve as another name for an id")
    return [
        student._replace(aliases=tuple(alias for alias in student.aliases if uses[folded(alias)] == 1))
        for student in students
    ]
