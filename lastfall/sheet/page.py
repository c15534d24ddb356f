"""A student's tasks and solutions as the server shows them: the document alone, without solver objects."""

import zlib
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from lastfall.generator import document, drawing, text
from lastfall.generator.assignment import Assignment, Slot
from lastfall.generator.exercise import ChoicePart
from lastfall.generator.text import Inline
from lastfall.grader.errors import LastfallError
from lastfall.sheet.codec import Codec
from lastfall.sheet.packed_text import unpacked

VERSION = 1


class PagePart(NamedTuple):
    id: str
    points: Fraction
    prompt: Inline
    options: tuple["Inline | drawing.Drawing", ...]
    """Of a single-choice part, in the order of their letters."""


class PageQuestion(NamedTuple):
    letter: str
    text: Inline
    parts: tuple[PagePart, ...]


class PageExercise(NamedTuple):
    number: int
    title: Inline
    points: Fraction
    task: Inline
    figure: document.Figure
    given: tuple[text.Math, ...]
    questions: tuple[PageQuestion, ...]
    hints: tuple[document.Block, ...]
    solution: tuple[document.Step, ...]
    """The only field that gives answers away."""


class Page(NamedTuple):
    notes: tuple[Inline, ...]
    group: str
    exercises: tuple[PageExercise, ...]
    version: int = VERSION


_CODEC = Codec(
    [
        *(Page, PageExercise, PageQuestion, PagePart, text.Text, text.Math),
        *(document.Step, document.Paragraph, document.Formulas, document.Line),
        *(document.Figure, document.Panel, document.Table),
        *(drawing.Drawing, drawing.Path, drawing.Disc, drawing.Label, drawing.Pen),
    ]
)


def page_exercise(assignment: Assignment) -> PageExercise:
    exercise = assignment.exercise
    questions = tuple(
        PageQuestion(item.letter, item.question.text, tuple(map(_page_part, item.slots)))
        for item in assignment.items
    )
    return PageExercise(
        assignment.number,
        exercise.title,
        assignment.points,
        exercise.task,
        exercise.figure,
        tuple(exercise.given.printed),
        questions,
        tuple(exercise.hints),
        exercise.solution.steps,
    )


def exercise_json(exercise: PageExercise) -> str:
    return _CODEC.dumps(exercise)


def joined_json(notes: Sequence[Inline], group: str, exercises: Sequence[str]) -> str:
    """A `Page` of exercises that are JSON already."""
    fields = _CODEC.dumps(notes), _CODEC.dumps(group), f"[{','.join(exercises)}]", str(VERSION)
    return _CODEC.record(Page, fields)


def read_page(path: Path) -> Page:
    try:
        page = _CODEC.loads(unpacked(path.read_bytes()))
    except (OSError, EOFError, zlib.error, ValueError, KeyError, TypeError) as error:
        raise LastfallError(f"{path}: missing, damaged or from a newer Lastfall; build again") from error
    if not isinstance(page, Page) or page.version > VERSION:
        raise LastfallError(f"{path}: written by a newer Lastfall; upgrade it")
    return page


def _page_part(slot: Slot) -> PagePart:
    options = slot.part.options if isinstance(slot.part, ChoicePart) else ()
    return PagePart(slot.id, slot.points, slot.prompt, tuple(option.content for option in options))
