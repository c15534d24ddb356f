"""The files that grading leaves in its output folder."""

from pathlib import Path

from lastfall.files.atomic import write_file
from lastfall.files.delimited import csv_bytes
from lastfall.files.workbook import workbook_bytes
from lastfall.grader.key import KeyHeader
from lastfall.lms.html_pages import feedback_page, report_page
from lastfall.lms.inbox import Inbox
from lastfall.lms.lines import part_order
from lastfall.lms.moodle import feedback_zip, filled_worksheet
from lastfall.lms.overrides import OVERRIDE_COLUMNS, OVERRIDE_FILES
from lastfall.lms.records import ClassResult
from lastfall.lms.wording import Wording, wording_for

Rows = list[list[str | float | None]]

GRADES, WORKBOOK, REVIEW, REPORT = "grades.csv", "grades.xlsx", "review.csv", "report.html"
WORKSHEET, FEEDBACK_ZIP = "moodle-worksheet.csv", "moodle-feedback.zip"
REPLACED_FILES = (GRADES, WORKBOOK, REVIEW, REPORT, WORKSHEET, FEEDBACK_ZIP)


def write_results(folder: Path, header: KeyHeader, result: ClassResult, inbox: Inbox) -> None:
    wording = wording_for(header.language)
    words, separator = wording.texts["words"], wording.texts["format"]["separator"]
    grades, review = _grade_rows(result), _review_rows(result, wording)
    # Programs read this file, so its form does not change with the language. The other two are for Excel.
    write_file(folder / GRADES, csv_bytes(grades))
    write_file(folder / REVIEW, csv_bytes(review, separator))
    if not any((folder / name).exists() for name in OVERRIDE_FILES):
        write_file(
            folder / OVERRIDE_FILES[0], csv_bytes([[words[name] for name in OVERRIDE_COLUMNS]], separator)
        )
    titled: Rows = [[words.get(str(name), name) for name in grades[0]], *grades[1:]]
    write_file(folder / WORKBOOK, workbook_bytes({words["grades"]: titled, words["review"]: review}))
    write_file(folder / REPORT, report_page(header, result))
    for student in result.students:
        write_file(folder / "feedback" / f"{student.file_stem}.html", feedback_page(header, student))
    _write_for_moodle(folder, header, result, inbox)


def _grade_rows(result: ClassResult) -> Rows:
    names = sorted({name for student in result.students for name in student.parts}, key=part_order)
    rows: Rows = [["student", "name", "points", "max_points", *names]]
    for student in result.students:
        answered = {name: part for name, part in student.parts.items() if part.typed or part.override}
        points = [round(answered[name].points, 4) if name in answered else None for name in names]
        rows.append([student.student.id, student.student.name, student.points, student.max_points, *points])
    return rows


def _review_rows(result: ClassResult, wording: Wording) -> Rows:
    names = {student.student.id: student.student.name for student in result.students}
    columns = ("student", "part", "answer", "name", "finding", "kind", "source")
    rows: Rows = [[wording.texts["words"][name] for name in columns]]
    for finding in result.findings:
        name, explanation = names.get(finding.student, ""), wording.explain(finding)
        rows.append(
            [finding.student, finding.part, finding.answer, name, explanation, finding.kind, finding.source]
        )
    return rows


def _write_for_moodle(folder: Path, header: KeyHeader, result: ClassResult, inbox: Inbox) -> None:
    """A file from an earlier run goes, so that nobody uploads old grades."""
    by_id = {student.student.id: student for student in result.students}
    by_number = {number: by_id[one.student] for number, one in inbox.participants.items() if one.student}
    if inbox.worksheet:
        write_file(
            folder / WORKSHEET, filled_worksheet(inbox.worksheet, by_number, wording_for(header.language))
        )
    else:
        (folder / WORKSHEET).unlink(missing_ok=True)
    if inbox.participants:
        graded = [inbox.participants[number] for number, student in by_number.items() if student.submitted]
        pages = ((one, feedback_page(header, by_number[one.number])) for one in graded)
        write_file(folder / FEEDBACK_ZIP, feedback_zip(pages))
    else:
        (folder / FEEDBACK_ZIP).unlink(missing_ok=True)
