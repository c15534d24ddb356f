"""How a class did. Only those who submitted something count."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import count
from math import ceil
from statistics import fmean, median
from typing import NamedTuple

from lastfall.lms.lines import part_order
from lastfall.lms.records import PartResult, StudentResult

_MOST_BINS = 12


class Bin(NamedTuple):
    """From `low` up to but not including `high`; the last bin includes it."""

    low: float
    high: float
    students: int


class PartSuccess(NamedTuple):
    part: str
    label: str
    """Empty where the variants ask for different quantities."""
    verdicts: Mapping[str, int]
    students: int
    mean_score: float


class Mistake(NamedTuple):
    part: str
    diagnosis: str
    students: int
    example: PartResult


class Statistics(NamedTuple):
    students: int
    submitted: int
    max_points: float
    mean: float
    median: float
    spread: list[Bin]
    parts: list[PartSuccess]
    mistakes: list[Mistake]
    """The commonest first."""


def class_statistics(results: Sequence[StudentResult]) -> Statistics:
    submitted = [result for result in results if result.submitted]
    points = [result.points for result in submitted]
    max_points = max((result.max_points for result in results), default=0)
    by_part: defaultdict[str, list[PartResult]] = defaultdict(list)
    for result in submitted:
        for name, part in result.parts.items():
            by_part[name].append(part)
    names = sorted(by_part, key=part_order)
    mistakes = [mistake for name in names for mistake in _mistakes(name, by_part[name])]
    return Statistics(
        students=len(results),
        submitted=len(submitted),
        max_points=max_points,
        mean=fmean(points or [0]),
        median=median(points or [0]),
        spread=_spread(points, max_points),
        parts=[_success(name, by_part[name]) for name in names],
        mistakes=sorted(mistakes, key=lambda mistake: -mistake.students),
    )


def _spread(points: Sequence[float], max_points: float) -> list[Bin]:
    round_widths = (digit * 10**power for power in count() for digit in (1, 2, 5))
    width = next(width for width in round_widths if max_points <= width * _MOST_BINS)
    bins = max(1, ceil(max_points / width))
    counts = Counter(min(int(value // width), bins - 1) for value in points)
    return [Bin(index * width, min((index + 1) * width, max_points), counts[index]) for index in range(bins)]


def _success(name: str, parts: Sequence[PartResult]) -> PartSuccess:
    labels = {part.label for part in parts}
    return PartSuccess(
        part=name,
        label=labels.pop() if len(labels) == 1 else "",
        verdicts=Counter(part.verdict.verdict for part in parts),
        students=len(parts),
        mean_score=fmean(part.verdict.score for part in parts),
    )


def _mistakes(name: str, parts: Sequence[PartResult]) -> list[Mistake]:
    by_diagnosis: defaultdict[str, list[PartResult]] = defaultdict(list)
    for part in parts:
        # A follow-through error is the echo of a mistake that is counted at its own part.
        if part.verdict.diagnosis and part.verdict.diagnosis != "follow_through" and part.verdict.score < 1:
            by_diagnosis[part.verdict.diagnosis].append(part)
    return [Mistake(name, diagnosis, len(alike), alike[0]) for diagnosis, alike in by_diagnosis.items()]
