"""Checks of what a variant prints: its figures, formulas and texts."""

import re
from collections.abc import Iterator

from lastfall.generator.document import Block, Figure, Formulas, Paragraph, Table
from lastfall.generator.drawing import Drawing
from lastfall.generator.exercise import ChoicePart, Exercise
from lastfall.generator.notation.tex import parse
from lastfall.generator.text import Inline, Math, spans
from lastfall.grader.messages import LANGUAGES

_WIDEST = 16.5  # cm, the width of the text
_CLUMSY = re.compile(r"[+-]\s*[+-]|(?:^|[\s({\[])[01](?:\\,(?!\\mathrm|\d)|\s*\\cdot)")


def printed(exercise: Exercise, solution: bool = True) -> Iterator["Inline | Drawing"]:
    """Every text, formula and drawing of the task, and with `solution` all the rest."""
    yield from (exercise.title, exercise.task, *exercise.given.printed)
    for block in (exercise.figure, *exercise.hints):
        yield from _contents(block)
    for question in (*exercise.questions, *(exercise.sketches() if solution else ())):
        yield question.text
        for part in question.parts:
            yield Math(part.name)
            if solution and isinstance(part, ChoicePart):
                yield from (option.content for option in part.options)
                yield from (option.mistake.hint for option in part.options if option.mistake)
    if solution:
        yield from (mistake.hint for mistake in exercise.mistakes)
        for step in exercise.solution.steps:
            yield step.title
            for block in step.blocks:
                yield from _contents(block)


def _contents(block: Block) -> Iterator["Inline | Drawing"]:
    match block:
        case Paragraph():
            yield block.text
        case Formulas():
            for line in block.lines:
                yield from (*map(Math, (line.lead, *line.sides)), line.note)
        case Figure():
            yield block.description
            for panel in block.panels:
                yield from (panel.drawing, panel.caption)
        case Table():
            for row in (block.header, block.units, *block.rows, block.footer):
                yield from row


def poor_print(exercise: Exercise) -> Iterator[str]:
    formulas: dict[str, None] = {}
    for item in printed(exercise):
        if isinstance(item, Drawing):
            yield from (f"the label {tex} collides in a figure" for tex in item.collisions)
            if item.width > _WIDEST:
                yield f"a figure is {item.width:.1f} cm wide"
            formulas |= dict.fromkeys(label.tex for label in item.labels)
        else:
            found = (span for language in LANGUAGES for span in spans(item, language))
            formulas |= dict.fromkeys(span.tex for span in found if isinstance(span, Math))
    for tex in formulas:
        parse(tex)
        if clumsy := _CLUMSY.search(tex):
            yield f"'{clumsy[0].strip()}' is printed in {tex}"
