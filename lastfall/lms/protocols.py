"""One student's submission, graded and reported as an autograder's protocol demands."""

import json
import os
import re
from collections.abc import Callable, Sequence
from html import escape
from typing import IO, NamedTuple

from lastfall.files.text import decode
from lastfall.grader.errors import LastfallError
from lastfall.grader.key import Key
from lastfall.lms.grading import grade_student
from lastfall.lms.records import PartResult, StudentResult, Submission
from lastfall.lms.wording import Wording, wording_for

_LARGEST_SUBMISSION = 200_000  # bytes
_LONGEST_ECHO = 200
_VPL_MARKS = re.compile(r":=>>|<\|--|--\|>")


class Graded(NamedTuple):
    result: StudentResult
    remarks: Sequence[str]
    """What the student should know beside the verdicts, such as a line that names no part."""
    wording: Wording

    @property
    def fraction(self) -> float:
        return round(self.result.points / self.result.max_points, 6) if self.result.max_points else 0.0

    def feedback(self, part: PartResult) -> str:
        read_as = (
            part.verdict.read_as
            and f" {self.wording.texts['words']['read_as']}: {_echo(part.verdict.read_as)}"
        )
        return f"{part.verdict.message}{read_as}"

    def points(self, part: PartResult) -> str:
        return f"{self.wording.number(part.points)}/{self.wording.number(part.max_points)}"


def report_submission(key: Key, student: str, submission: IO[bytes], protocol: str) -> str:
    """Whatever the student sent, there is a report. Only a fault of the teacher's is an error."""
    variant, wording = key.find(student), wording_for(key.header.language)
    texts, data = wording.texts["autograder"], submission.read(_LARGEST_SUBMISSION + 1)
    text, remarks = "", []
    if len(data) > _LARGEST_SUBMISSION:
        remarks.append(texts["too_large"])
    else:
        try:
            text = decode(data, "")
        except LastfallError:
            remarks.append(texts["no_text"])
    result, findings = grade_student(variant, [Submission(student, "", text)], wording.language)
    for finding in findings[:20]:
        if finding.kind in texts:
            remarks.append(texts[finding.kind].format(part=_echo(finding.part), text=_echo(finding.answer)))
    if not result.submitted:
        remarks.append(texts["no_answer"].format(part=next(iter(variant.parts))))
    return PROTOCOLS[protocol](Graded(result, remarks, wording))


def _echo(text: str) -> str:
    return " ".join(text.split())[:_LONGEST_ECHO]


def _coderunner(graded: Graded) -> str:
    """For a combinator template grader. The format `%s` has CodeRunner escape a column."""
    words = graded.wording.texts["words"]
    header = ["iscorrect", *(words[name] for name in ("part", "answer", "comment", "points"))]
    rows = [
        [
            int(part.verdict.verdict == "correct"),
            name,
            _echo(part.typed),
            graded.feedback(part),
            graded.points(part),
        ]
        for name, part in graded.result.parts.items()
    ]
    remarks = "".join(f"<p>{escape(remark)}</p>" for remark in graded.remarks)
    table = {"testresults": [header, *rows], "columnformats": ["%s"] * (len(header) - 1)}
    return json.dumps({"fraction": graded.fraction, "epiloguehtml": remarks, **table})


def _vpl(graded: Graded) -> str:
    parts = graded.result.parts.items()
    comments = [
        *(f"{name} ({graded.points(part)}): {graded.feedback(part)}" for name, part in parts),
        *graded.remarks,
    ]
    low, high = (
        _from_environment("VPL_GRADEMIN", 0),
        _from_environment("VPL_GRADEMAX", graded.result.max_points),
    )
    lines = [f"Comment :=>>{' '.join(_VPL_MARKS.sub('?', comment).split())}" for comment in comments]
    return "\n".join([*lines, f"Grade :=>> {round(low + graded.fraction * (high - low), 4):g}"])


def _from_environment(name: str, default: float) -> float:
    try:
        return float(os.environ.get(name) or default)
    except ValueError:
        raise LastfallError(f"{name} is not a number: {os.environ[name]!r}") from None


def _gradescope(graded: Graded) -> str:
    tests = [
        {
            "name": f"{name} {part.label}".strip(),
            "score": round(part.points, 4),
            "max_score": part.max_points,
            "status": "passed" if part.verdict.verdict == "correct" else "failed",
            "output": graded.feedback(part),
            "output_format": "text",
        }
        for name, part in graded.result.parts.items()
    ]
    output = {"output": "\n".join(graded.remarks), "output_format": "text"}
    return json.dumps({"score": graded.result.points, **output, "tests": tests})


def _prairielearn(graded: Graded) -> str:
    """An unreadable answer makes the submission ungradable, which costs the student no attempt."""
    parts = graded.result.parts.items()
    unreadable = [
        f"{name}: {part.verdict.message}" for name, part in parts if part.verdict.verdict == "invalid"
    ]
    if unreadable or not graded.result.submitted:
        return json.dumps({"gradable": False, "format_errors": [*unreadable, *graded.remarks]})
    tests = [
        {
            "name": name,
            "description": part.label,
            "points": round(part.points, 4),
            "max_points": part.max_points,
            "message": graded.feedback(part),
        }
        for name, part in parts
    ]
    return json.dumps(
        {"gradable": True, "score": graded.fraction, "message": "\n".join(graded.remarks), "tests": tests}
    )


PROTOCOLS: dict[str, Callable[[Graded], str]] = {
    "coderunner": _coderunner,
    "vpl": _vpl,
    "gradescope": _gradescope,
    "prairielearn": _prairielearn,
}
