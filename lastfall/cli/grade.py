"""`lastfall grade`"""

import json
from collections import Counter
from pathlib import Path

import click

from lastfall.cli.progress import remark
from lastfall.grader.errors import LastfallError
from lastfall.grader.key import load_key
from lastfall.lms.directory import Directory
from lastfall.lms.grading import grade_class
from lastfall.lms.inbox import Inbox, read_answers
from lastfall.lms.outputs import REPLACED_FILES, REPORT, REVIEW, write_results
from lastfall.lms.overrides import read_overrides
from lastfall.lms.records import ClassResult
from lastfall.lms.statistics import class_statistics
from lastfall.web.stored_answers import stored_answers


@click.command("grade")
@click.argument("directory", metavar="DIR", type=click.Path(path_type=Path))
@click.argument("answers", metavar="[ANSWERS]...", nargs=-1, type=click.Path(path_type=Path))
@click.option("-o", "--output", metavar="OUT", type=click.Path(path_type=Path), help="[default: DIR/grades]")
@click.option("--json", "json_output", is_flag=True, help="Print every student's verdicts as JSON.")
def command(directory: Path, answers: tuple[Path, ...], output: Path | None, json_output: bool) -> None:
    """Grade a class against the key in DIR.

    ANSWERS are tables (CSV, TSV, XLSX), a Moodle grading worksheet or a zip of submissions; without
    them, the answers that `lastfall serve` has stored are graded. OUT gets the grades, feedback, a report and
    a list to review. Corrections go into OUT/overrides.csv.
    """
    key = load_key(directory)
    folder, language = output or key.path.parent / "grades", key.header.language
    replaced = {(folder / name).resolve() for name in REPLACED_FILES}
    for path in answers:
        if path.resolve() in replaced:
            raise LastfallError(f"{path}: grading would overwrite this file; rename it or choose another -o")
    if answers:
        inbox = read_answers(answers, Directory(key.students), language)
    else:
        inbox = Inbox(stored_answers(key, remark))
    result = grade_class(key, inbox.submissions, read_overrides(folder, language)).with_findings(
        inbox.findings
    )
    write_results(folder, key.header, result, inbox)
    if json_output:
        lines = (json.dumps(student.as_dict(), ensure_ascii=False) for student in result.students)
        click.echo("[" + ",\n".join(lines) + "]")
    click.echo(_summary(result, folder), err=json_output)


def _summary(result: ClassResult, folder: Path) -> str:
    statistics = class_statistics(result.students)
    lines = [
        f"Graded {statistics.submitted} of {statistics.students} students; "
        f"mean {statistics.mean:.1f} of {statistics.max_points:g} points.",
        f"Report: {folder / REPORT}",
    ]
    if kinds := Counter(finding.kind.replace("_", " ") for finding in result.findings):
        counts = ", ".join(f"{kind} ({count})" for kind, count in kinds.most_common())
        lines.append(f"To review in {folder / REVIEW}: {counts}")
    return "\n".join(lines)
