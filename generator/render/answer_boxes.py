"""The boxes in which an exam's answers are written. Short ones stand side by side."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from math import ceil
from typing import NamedTuple

from lastfall.generator.render.blocks import Typesetter

_GAP = 0.35  # cm, as all lengths here
_LONGEST_PROMPT = 5.0
_MOST_ACROSS = 3


class Box(NamedTuple):
    """The least width, and the height."""

    width: float
    height: float


_LETTER, NUMBER, FORMULA, CURVE = Box(1.0, 0.85), Box(2.2, 0.85), Box(4.8, 1.1), Box(9.0, 1.1)


class AnswerField(NamedTuple):
    prompt: str
    """In markup."""
    prompt_width: float
    box: Box


def with_letter_box(content: Callable[[Typesetter], str], page: Typesetter) -> str:
    """A small box at the right of what `content` sets in the remaining column."""
    column = replace(page, room=page.room - _GAP - _LETTER.width)
    box = page.markup.call("AnswerBox", 0.0, _LETTER.height, "")
    cells = [(column.room, content(column)), (_GAP, ""), (_LETTER.width, box)]
    return page.markup.beside([(width / page.room, cell) for width, cell in cells], "c")


def answer_rows(fields: Sequence[AnswerField], page: Typesetter) -> Iterator[str]:
    """In equal columns: as many as fit, and two also for a lone short box."""
    markup = page.markup
    prompt = min(_LONGEST_PROMPT, max(field.prompt_width for field in fields) + 0.1)
    needed = prompt + max(field.box.width for field in fields)
    most = min(_MOST_ACROSS, max(1, int((page.room + _GAP) / (needed + _GAP))))
    across = max(min(most, 2), ceil(len(fields) / ceil(len(fields) / most)))
    share = (page.room - (across - 1) * _GAP) / across / page.room
    for start in range(0, len(fields), across):
        cells = []
        for field in fields[start : start + across]:
            cells += [(share, markup.call("AnswerBox", prompt, field.box.height, field.prompt))]
            cells += [(_GAP / page.room, "")]
        yield markup.beside(cells[:-1], "c")
