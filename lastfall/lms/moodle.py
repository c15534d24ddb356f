"""The two files that go back into a Moodle assignment: the grading worksheet and the feedback zip."""

import html
import io
import re
import zipfile
from collections.abc import Iterable, Mapping

from lastfall.files.cells import Row
from lastfall.files.delimited import csv_bytes
from lastfall.files.tables import Table
from lastfall.lms.archive import Participant
from lastfall.lms.columns import find_columns, full_name, names_in, participant_number
from lastfall.lms.directory import Directory
from lastfall.lms.records import StudentResult
from lastfall.lms.wording import Wording

_NAME_LENGTH = 60


def is_worksheet(table: Table) -> bool:
    """Whether it is Moodle's offline grading worksheet."""
    columns = find_columns(table.header.cells)
    return {"id", "grade"} <= columns.keys() and any(
        participant_number(row.cell(columns["id"])) for row in table.rows
    )


def worksheet_participants(worksheet: Table, directory: Directory) -> dict[str, Participant]:
    columns = find_columns(worksheet.header.cells)
    participants = {}
    for row in worksheet.rows:
        if number := participant_number(row.cell(columns["id"])):
            match = directory.find(*names_in(row, columns))
            participants[number] = Participant(number, full_name(row, columns), match and match.student.id)
    return participants


def filled_worksheet(worksheet: Table, results: Mapping[str, StudentResult], wording: Wording) -> bytes:
    """The worksheet with the grades of those who submitted. `results` goes by participant number."""
    columns = find_columns(worksheet.header.cells)
    rows = [list(worksheet.header.cells)]
    for row in worksheet.rows:
        cells = [row.cell(column) for column in range(len(worksheet.header.cells))]
        result = results.get(participant_number(row.cell(columns["id"])) or "")
        if result and result.submitted:
            # A decimal point works in every language, while an English session cuts 6,5 to 6.
            cells[columns["grade"]] = f"{_scaled(result, row, columns):.2f}"
            if "comment" in columns:
                cells[columns["comment"]] = _comment(result, wording)
        rows.append(cells)
    return csv_bytes(rows)


def _scaled(result: StudentResult, row: Row, columns: Mapping[str, int]) -> float:
    """The points on the assignment's scale, since Moodle skips a grade above its maximum."""
    maximum = row.cell(columns.get("max_grade")).replace(",", ".")
    if not result.max_points or not re.fullmatch(r"\d+(\.\d+)?", maximum):
        return result.points
    return result.points / result.max_points * float(maximum)


def _comment(result: StudentResult, wording: Wording) -> str:
    # Moodle shows this cell as HTML.
    return html.escape(
        "; ".join(
            f"{name}: {wording.texts['verdicts'][part.verdict.verdict]} "
            f"({wording.number(part.points)}/{wording.number(part.max_points)})"
            for name, part in result.parts.items()
        )
    )


def feedback_zip(pages: Iterable[tuple[Participant, str]]) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for participant, page in pages:
            # Moodle splits the folder's name at underscores and reads only the number.
            name = " ".join(re.findall(r"[^\W_]+", participant.name))[:_NAME_LENGTH] or "Participant"
            archive.writestr(f"{name}_{participant.number}_assignsubmission_file/feedback.html", page)
    return stream.getvalue()
