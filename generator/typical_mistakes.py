"""From the results of wrong ways to the mistakes that an exercise lists."""

from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias

from sympy import Expr

from lastfall.generator.board import Board
from lastfall.generator.checks.mistakes import differ_clearly, telling_mistakes
from lastfall.generator.checks.probe import Probe
from lastfall.generator.checks.results import value_parts
from lastfall.generator.draw import Draw
from lastfall.generator.exercise import Exercise, Mistake, Part
from lastfall.generator.text import Text

WrongResults: TypeAlias = Mapping[str, Mapping[str, Expr]]
"""By the mistake's code, and then by the part's name."""


def mistakes_in(parts: Sequence[Part], results: WrongResults, hint: Callable[[str], Text]) -> list[Mistake]:
    """Those that change any of the parts. One that changes them only slightly makes the variant unfit."""
    names = {part.name for part in parts}
    found = (
        Mistake(code, hint(code), {name: value for name, value in values.items() if name in names})
        for code, values in results.items()
    )
    return [mistake for mistake in found if mistake.changes(parts)]


def clear_mistakes(
    board: Board, parts: Sequence[Part], results: WrongResults, hint: Callable[[str], Text]
) -> list[Mistake]:
    """Those that move one of the parts clearly."""
    probe = Probe(board)

    def shows(wrong: Mapping[str, Expr]) -> bool:
        changed = (part for part in parts if wrong.get(part.name, part.value) != part.value)
        return any(differ_clearly(wrong[part.name], part.value, part, probe) for part in changed)

    return [Mistake(code, hint(code), wrong) for code, wrong in results.items() if shows(wrong)]


def with_two_mistakes(draw: Draw, exercise: Exercise) -> Exercise:
    """Mistakes that lead to the same values count as one."""
    codes: set[str] = set()
    for part in value_parts(exercise):
        if len(codes) < 2:
            codes |= {mistake.code for mistake, _ in telling_mistakes(exercise, part)}
    draw.require(len(codes) > 1, "too few typical mistakes show")
    return exercise
