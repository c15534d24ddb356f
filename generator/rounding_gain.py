"""How much a part magnifies the rounding of the earlier answers from which it is worked out."""

from collections.abc import Iterable
from math import hypot

from sympy import Expr, Symbol

from lastfall.generator.draw import Draw
from lastfall.generator.exercise import ChoicePart, Part, answers_in
from lastfall.generator.givens import Givens
from lastfall.generator.notation.approx import approx

_STEP = 1e-5
# Four digits are off by up to 0.05 %, mostly by far less, and the usual tolerance is 1 %.
_LARGEST_GAIN = 25.3


def rounding_gain(given: Givens, part: Part) -> float:
    """The part's relative error, if earlier answers have independent relative errors of 1.

    It goes the part's first way, which must start from numbers, not from curves.
    """
    if not part.follows or part.value == 0:
        return 1.0
    way = part.follows[0]
    right = {answer: given.approx(answer.part.value) for answer in answers_in(way)}
    exact = _result(given, way, right)
    errors = (
        (_result(given, way, right | {answer: value * (1 + _STEP)}) / exact - 1)
        * rounding_gain(given, answer.part)
        for answer, value in right.items()
    )
    return max(1.0, hypot(*errors) / _STEP)


def require_four_digits_suffice(draw: Draw, given: Givens, parts: Iterable[Part | ChoicePart]) -> None:
    """In numeric mode, no result may be a small difference of large rounded ones."""
    gains = (rounding_gain(given, part) for part in parts if isinstance(part, Part))
    draw.require(not draw.numeric or max(gains) < _LARGEST_GAIN, "rounding would swamp a result")


def _result(given: Givens, way: Expr, answers: dict[Symbol, float]) -> float:
    return approx(way, lambda name: answers[name] if name in answers else given.approx(name))
