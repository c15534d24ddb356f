"""All the answer files of one grading run, read together."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from lastfall.files.tables import Table
from lastfall.grader.errors import LastfallError
from lastfall.lms.answer_table import read_answer_table, require_answers, table_answers
from lastfall.lms.archive import Participant, is_archive, read_archive
from lastfall.lms.directory import Directory
from lastfall.lms.moodle import is_worksheet, worksheet_participants
from lastfall.lms.records import Finding, Submission


@dataclass
class Inbox:
    submissions: list[Submission] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    worksheet: Table | None = None
    participants: dict[str, Participant] = field(default_factory=dict)
    """By Moodle's participant number."""

    def add(self, items: Iterable[Submission | Finding]) -> None:
        for item in items:
            if isinstance(item, Finding):
                self.findings.append(item)
            else:
                self.submissions.append(item)


def read_answers(paths: Sequence[Path], directory: Directory, language: str) -> Inbox:
    """The answers in the order of the files. A worksheet tells whose the folders of a Moodle zip are."""
    tables = {path: read_answer_table(path) for path in paths if not is_archive(path)}
    inbox = Inbox(worksheet=_only_worksheet(tables.values()))
    if inbox.worksheet:
        inbox.participants = worksheet_participants(inbox.worksheet, directory)
    archives = {
        path: read_archive(path, directory, inbox.participants) for path in paths if path not in tables
    }
    with_line_breaks = {student for archive in archives.values() for student in archive.with_online_text}
    for path in dict.fromkeys(paths):
        if path in archives:
            inbox.add(archives[path].answers)
            inbox.participants |= archives[path].participants
            continue
        if not archives:
            require_answers(tables[path])
        superseded = with_line_breaks if tables[path] is inbox.worksheet else set()
        inbox.add(
            item
            for item in table_answers(tables[path], directory, language)
            if item.student not in superseded
        )
    return inbox


def _only_worksheet(tables: Iterable[Table]) -> Table | None:
    worksheets = list(filter(is_worksheet, tables))
    if len(worksheets) > 1:
        raise LastfallError(
            f"{worksheets[1].source}: a second grading worksheet; grade one assignment at a time"
        )
    return worksheets[0] if worksheets else None
