"""What goes into grading a class and what comes out."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from lastfall.grader.spec import Student
from lastfall.grader.verdict import Verdict
from lastfall.lms.lines import part_id


class Submission(NamedTuple):
    student: str
    """An id, or anything else that tells who it is."""
    part: str
    """Empty where `answer` is a text with lines such as `1a: 12,5 kN`."""
    answer: str
    source: str = ""
    """Where the teacher finds it, such as `answers.csv:12`."""


class Override(NamedTuple):
    """The teacher's word on one part: its points, or the answer to grade in place of the student's."""

    student: str
    part: str
    points: float | None = None
    answer: str = ""
    comment: str = ""
    source: str = ""


class Finding(NamedTuple):
    """Something for the teacher to look at."""

    kind: str
    """A key under `findings` in texts/wording.*.toml."""
    source: str = ""
    student: str = ""
    part: str = ""
    answer: str = ""
    detail: str = ""

    @classmethod
    def about(cls, kind: str, submission: Submission, detail: str = "") -> "Finding":
        return cls(kind, submission.source, submission.student, submission.part, submission.answer, detail)


class PartResult(NamedTuple):
    label: str
    typed: str
    verdict: Verdict
    max_points: float
    override: Override | None = None

    @property
    def points(self) -> float:
        return self.verdict.score * self.max_points


class StudentResult(NamedTuple):
    student: Student
    code: str
    file_stem: str
    parts: Mapping[str, PartResult]

    @property
    def points(self) -> float:
        return round(sum(part.points for part in self.parts.values()), 4)

    @property
    def max_points(self) -> float:
        return round(sum(part.max_points for part in self.parts.values()), 4)

    @property
    def submitted(self) -> bool:
        return any(part.typed or part.override for part in self.parts.values())

    def as_dict(self) -> dict[str, object]:
        return {
            "student": self.student.id,
            "name": self.student.name,
            "points": self.points,
            "max_points": self.max_points,
            "parts": {name: part.verdict.as_dict() for name, part in self.parts.items()},
        }


class ClassResult(NamedTuple):
    students: list[StudentResult]
    """Everybody on the roster, in its order."""
    findings: list[Finding]

    def with_findings(self, findings: Iterable[Finding]) -> "ClassResult":
        """With these findings in front, but for those that an override has settled."""
        settled = {
            (result.student.id, name)
            for result in self.students
            for name, part in result.parts.items()
            if part.override
        }
        open_ones = [one for one in findings if (one.student, part_id(one.part)) not in settled]
        return self._replace(findings=[*open_ones, *self.findings])
