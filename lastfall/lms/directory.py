"""Finding the student whom an answer file means."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from typing import NamedTuple

from lastfall.grader.key import folded
from lastfall.grader.spec import Student


class Match(NamedTuple):
    student: Student
    exact: bool
    """False where it rests on the student's name or on a number without its leading zeros."""


class Directory:
    def __init__(self, students: Iterable[Student]) -> None:
        everybody = list(students)
        self._by_id = {student.id: student for student in everybody}
        self._by_alias = _index(everybody, lambda student: map(folded, (student.id, *student.aliases)))
        self._by_likeness = _index(
            everybody, lambda student: map(_likeness, (student.id, *student.aliases, student.name))
        )

    def find(self, *names: str) -> Match | None:
        """The student whom the first known one of these ids or names means."""
        for name in filter(None, names):
            if student := self._by_id.get(name) or self._by_alias.get(folded(name)):
                return Match(student, exact=True)
        for name in filter(None, names):
            if student := self._by_likeness.get(_likeness(name)):
                return Match(student, exact=False)
        return None


def _index(
    students: Iterable[Student], keys: Callable[[Student], Iterable[str]]
) -> dict[str, Student | None]:
    """A key that several students share finds nobody."""
    index: dict[str, Student | None] = {}
    for student in students:
        for key in set(keys(student)) - {""}:
            index[key] = None if key in index else student
    return index


def _likeness(name: str) -> str:
    """The same for `Berg, Anna` and `anna berg`, and for `0012345`, `12345` and `12345.0`."""
    if number := re.fullmatch(r"0*(\d+?)(?:[.,]0)?", folded(name)):
        return number[1]
    if re.search(r"[\d@]", name):
        return ""
    return " ".join(sorted(re.findall(r"[^\W_]+", unicodedata.normalize("NFC", name).casefold())))
