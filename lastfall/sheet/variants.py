"""Who gets which exercises. Only the seed, the student's id and the exercise itself decide."""

import hashlib
import hmac
import json
from collections.abc import Sequence
from functools import lru_cache

from lastfall.generator.assignment import Assignment
from lastfall.generator.exercise import ChoicePart, Exercise
from lastfall.generator.key_parts import part_specs
from lastfall.generator.single_choice import as_single_choice
from lastfall.grader.key import folded
from lastfall.grader.spec import PartSpec, Student
from lastfall.sheet.discovery import blaming, source_file
from lastfall.sheet.sheet import Sheet, level_of, points_of, twins_of

_CODE_LETTERS = "23456789ABCDEFGHJKLMNPQRSTUVWXYZ"
_CODE_LENGTH = 6
_REDRAWS = 12


def unnamed_students(sheet: Sheet, count: int | None) -> list[Student]:
    """Who a sheet is for when there is no roster."""
    if count is None and sheet.file.groups:
        return [Student(letter) for letter in sheet.file.groups]
    return [Student(str(number)) for number in range(1, (count or 1) + 1)]


def group_of(sheet: Sheet, student_id: str) -> str:
    groups = sheet.file.groups
    if not groups:
        return ""
    if student_id.upper() in groups:
        return student_id.upper()
    if student_id.isdecimal() and len(student_id) <= 4:  # running numbers take turns
        return groups[(int(student_id) - 1) % len(groups)]
    return groups[int.from_bytes(hashlib.sha256(folded(student_id).encode()).digest()) % len(groups)]


def variant_code(sheet: Sheet, student_id: str) -> str:
    digest = hmac.digest(_stretched(sheet.file.seed), holder_of(sheet, student_id).encode(), "sha256")
    return "".join(_CODE_LETTERS[byte % len(_CODE_LETTERS)] for byte in digest[:_CODE_LENGTH])


def assignments_for(sheet: Sheet, student_id: str) -> list[Assignment]:
    return [assignment_for(sheet, student_id, index) for index in range(len(sheet.templates))]


def assignment_for(sheet: Sheet, student_id: str, index: int) -> Assignment:
    points = points_of(sheet.file.exercise[index], sheet.templates[index])
    return Assignment(index + 1, _in_format(sheet, holder_of(sheet, student_id), index), points)


def specs_of(sheet: Sheet, assignments: Sequence[Assignment]) -> dict[str, PartSpec]:
    """The key of one student, before the teacher's grading rules."""
    specs: dict[str, PartSpec] = {}
    for assignment in assignments:
        template = sheet.templates[assignment.number - 1]
        with sheet.at(f"exercise[{assignment.number}]"), blaming(source_file(template)):
            specs |= part_specs(assignment, sheet.file.language)
    return specs


@lru_cache(maxsize=4)
def _stretched(seed: str) -> bytes:
    """Slow on purpose, so that a printed code is no quick test for guessed seeds."""
    return hashlib.pbkdf2_hmac("sha256", seed.encode(), b"lastfall variant code", 100_000)


def holder_of(sheet: Sheet, student_id: str) -> str:
    """A group's letter, or a student's id in lower case."""
    return group_of(sheet, student_id) or folded(student_id)


def _in_format(sheet: Sheet, holder: str, index: int) -> Exercise:
    exercise, seed = _drawn(sheet, holder, index)
    if (sheet.file.exercise[index].format or sheet.file.format) == "open":
        return exercise
    with sheet.at(f"exercise[{index + 1}].format"), blaming(source_file(sheet.templates[index])):
        return as_single_choice(exercise, seed)


@lru_cache(maxsize=64)
def _drawn(sheet: Sheet, holder: str, index: int) -> tuple[Exercise, str]:
    """An exercise and its seed. It is drawn again if an earlier exercise or group has the same answers."""
    entry, template = sheet.file.exercise[index], sheet.templates[index]
    twins = twins_of(sheet.templates, index)
    rivals = [(holder, twin) for twin in twins]
    rivals += [(group, index) for group in sheet.file.groups if group < holder]
    taken = [_answers(_drawn(sheet, *rival)[0]) for rival in rivals]
    for attempt in range(_REDRAWS):
        seed = json.dumps([sheet.file.seed, holder, len(twins), attempt])
        with sheet.at(f"exercise[{index + 1}]"), blaming(source_file(template)):
            exercise = template.generate(seed, level_of(entry, template), entry.mode, entry.choices)
        if _answers(exercise) not in taken:
            break
    return exercise, seed


def _answers(exercise: Exercise) -> list[object]:
    return [part.options if isinstance(part, ChoicePart) else part.value for part in exercise.parts]
