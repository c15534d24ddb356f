"""The boxes in which an exam's answers are written. Short ones stand side by side."""

from collections.abc import Iterator, Sequence
from math import ceil
from typing import NamedTuple

from lastfall.generator.exercise import ChoicePart, Part
from lastfall.generator.render.blocks import Typesetter

_GAP = 0.35  # cm, as all lengths here
_LONGEST_PROMPT = 5.0
_MOST_ACROSS = 3


class Box(NamedTuple):
    """The least width, and the height."""

    width: float
    height: float


_LETTER, _NUMBER, _FORMULA, _CURVE = Box(1.5, 0.85), Box(2.2, 0.85), Box(4.8, 1.2), Box(9.0, 1.1)


class AnswerField(NamedTuple):
    prompt: str
    """In markup."""
    prompt_width: float
    box: Box


def box_for(part: Part | ChoicePart, is_numeric: bool) -> Box:
    if isinstance(part, ChoicePart):
        return _LETTER
    if part.over:
        return _CURVE
    return _NUMBER if is_numeric else _FORMULA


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
