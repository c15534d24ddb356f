"""The question behind a part. It is read once and then serves every answer to it."""

from functools import lru_cache

from lastfall.grader.formulas import CurveQuestion, FormulaQuestion
from lastfall.grader.quantities import NumberQuestion
from lastfall.grader.question import Question
from lastfall.grader.spec import PartSpec

_number = lru_cache(maxsize=512)(NumberQuestion)
_formula = lru_cache(maxsize=512)(FormulaQuestion)
_curve = lru_cache(maxsize=512)(CurveQuestion)


def question_for(part: PartSpec) -> Question:
    if part.kind != "formula":
        return _number(part.expected, part.unit, part.tolerance, part.period)
    symbols, definitions = tuple(part.symbols.items()), tuple(part.definitions.items())
    arguments = (part.expected, symbols, definitions, tuple(part.ranges), part.tolerance)
    return _curve(part.unit, *arguments) if part.unit else _formula(*arguments)


def forget_questions() -> None:
    for cached in (_number, _formula, _curve):
        cached.cache_clear()
