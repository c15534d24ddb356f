"""What an LMS can judge of a number: intervals, each with its score and feedback."""

from decimal import Decimal
from typing import NamedTuple

from lastfall.grader.evaluate import precision
from lastfall.grader.judge import judge
from lastfall.grader.spec import PartSpec
from lastfall.grader.tolerance import bounds_for, number_reader

_DIGITS = 6


class Band(NamedTuple):
    value: str
    margin: str
    score: float
    feedback: str


def bands_of(spec: PartSpec, language: str) -> list[Band]:
    """The right answer, the typical mistakes and the wrong sign, as the grader words and scores them."""
    right = _number(spec.expected)
    turns = [Decimal(0), *map(Decimal, (180, -180) if spec.period and spec.unit == "deg" else ())]
    candidates = [*(right + turn for turn in turns), *(_number(m.value) for m in spec.mistakes), -right]
    bands = []
    for value in dict.fromkeys(candidates):
        verdict = judge(spec, f"{value:e} {spec.unit}", language)
        margin = _margin(spec, right if verdict.verdict == "correct" else value)
        bands.append(Band(_plain(value), _plain(margin), verdict.score, verdict.message))
    return bands


def right_value(spec: PartSpec) -> str:
    return _plain(_number(spec.expected))


def _number(text: str) -> Decimal:
    return Decimal(text.split()[0])


def _margin(spec: PartSpec, value: Decimal) -> Decimal:
    with precision():
        bounds = bounds_for(spec.tolerance, number_reader().trusted(f"1 {spec.unit}", "unit"))
    last_digit = (
        Decimal("0.5").scaleb(value.adjusted() - bounds.sigfigs + 1) if bounds.sigfigs and value else 0
    )
    # Never less than what writing the key with six digits takes away.
    rounding = Decimal(1).scaleb(value.adjusted() - _DIGITS + 1) if Decimal(_plain(value)) != value else 0
    return Decimal(max(bounds.rtol * abs(value) + bounds.atol, last_digit, rounding))


def _plain(number: Decimal) -> str:
    """With a point and few digits: Moodle makes a gap as wide as its longest answer."""
    return f"{Decimal(f'{number:.{_DIGITS}g}').normalize() + 0:f}"
