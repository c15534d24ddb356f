"""From a sheet file to a question bank."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, BinaryIO, Generic, NamedTuple, TypeVar

from lastfall.files.atomic import replacing
from lastfall.generator.notation.tex_plain import plain_text
from lastfall.lms.export.bank import BankQuestion, questions_of
from lastfall.lms.export.cloze import cloze_question
from lastfall.lms.export.moodle_xml import write_quiz
from lastfall.lms.export.qti import qti_item
from lastfall.lms.export.qti_package import write_package
from lastfall.lms.export.stack import stack_question
from lastfall.sheet.sheet import Sheet
from lastfall.sheet.sheet_file import SheetFile
from lastfall.sheet.workers import Workers

Content = TypeVar("Content")


class _Writer(NamedTuple, Generic[Content]):
    question: Callable[[BankQuestion], Content]
    bank: Callable[[BinaryIO, SheetFile, Sequence[tuple[str, Sequence[Content]]]], None]
    """From each exercise's name and its variants."""
    judges_formulas: bool = False


WRITERS: dict[str, _Writer[Any]] = {
    "moodle": _Writer(cloze_question, write_quiz),
    "stack": _Writer(stack_question, write_quiz, judges_formulas=True),
    "qti21": _Writer(qti_item, write_package),
}


class _Task(NamedTuple):
    sheet: Sheet
    target: str
    variant: int


class _Written(NamedTuple):
    content: object
    turned_into_choice: list[str]


def export(
    sheet: Sheet, target: str, variants: int, path: Path, workers: Workers, advance: Callable[[int], None]
) -> list[str]:
    """Returns the formula parts that had to become single choice."""
    by_variant = []
    for written in workers.map(_write_variant, [_Task(sheet, target, n) for n in range(1, variants + 1)]):
        by_variant.append(written)
        advance(1)
    by_exercise = list(zip(*by_variant, strict=True))
    sections = [
        (f"{number} {plain_text(template.title, sheet.file.language)}", [one.content for one in own])
        for number, (template, own) in enumerate(zip(sheet.templates, by_exercise, strict=True), 1)
    ]
    with replacing(path) as stream:
        WRITERS[target].bank(stream, sheet.file, sections)
    return list(dict.fromkeys(part for own in by_exercise for one in own for part in one.turned_into_choice))


def _write_variant(task: _Task) -> list[_Written]:
    writer = WRITERS[task.target]
    questions = questions_of(task.sheet, task.variant, writer.judges_formulas)
    return [_Written(writer.question(question), question.turned_into_choice) for question in questions]
