"""From a sheet file to a question bank."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from lastfall.files.atomic import replacing
from lastfall.generator.notation.tex_plain import plain_text
from lastfall.lms.export.bank import questions_of
from lastfall.lms.export.cloze import cloze_question
from lastfall.lms.export.moodle_xml import quiz
from lastfall.lms.export.qti import Item, qti_item
from lastfall.lms.export.qti_package import write_package
from lastfall.lms.export.stack import stack_question
from lastfall.sheet.sheet import Sheet
from lastfall.sheet.workers import Workers


class _Task(NamedTuple):
    sheet: Sheet
    target: str
    variant: int


class _Written(NamedTuple):
    content: bytes | Item
    turned_into_choice: list[str]


def export(
    sheet: Sheet, target: str, variants: int, path: Path, workers: Workers, advance: Callable[[int], None]
) -> list[str]:
    """Returns the formula parts that had to become single choice."""
    by_variant = []
    for written in workers.map(_write_variant, [_Task(sheet, target, n) for n in range(1, variants + 1)]):
        by_variant.append(written)
        advance(1)
    file = sheet.file
    names = [
        f"{n} {plain_text(template.title, file.language)}" for n, template in enumerate(sheet.templates, 1)
    ]
    by_exercise = list(zip(names, zip(*by_variant, strict=True), strict=True))
    with replacing(path) as stream:
        if target == "qti21":
            sections = [
                (name, [q.content for q in own if isinstance(q.content, Item)]) for name, own in by_exercise
            ]
            write_package(stream, file.title, sections)
        else:
            categories = [
                ((file.course, file.title, name), [q.content for q in own if isinstance(q.content, bytes)])
                for name, own in by_exercise
            ]
            stream.writelines(quiz(categories))
    return list(dict.fromkeys(part for _, own in by_exercise for q in own for part in q.turned_into_choice))


def _write_variant(task: _Task) -> list[_Written]:
    written = []
    for question in questions_of(task.sheet, task.variant, with_formulas=task.target == "stack"):
        if task.target == "qti21":
            content: bytes | Item = qti_item(
                question, f"exercise{question.assignment.number}_variant{task.variant}"
            )
        else:
            content = (stack_question if task.target == "stack" else cloze_question)(question)
        written.append(_Written(content, question.turned_into_choice))
    return written
