"""One verdict without a sheet."""

import re
from collections.abc import Iterable, Mapping

from lastfall.grader.errors import LastfallError
from lastfall.grader.judge import judge
from lastfall.grader.quantities import NumberQuestion
from lastfall.grader.questions import question_for
from lastfall.grader.spec import PartSpec
from lastfall.grader.tolerance import check_tolerance
from lastfall.grader.verdict import Verdict


def compare(
    expected: str,
    answer: str,
    *,
    symbols: str | Mapping[str, str] | None = None,
    range: str | Iterable[str] | None = None,
    rtol: str | float | None = None,
    atol: str | float | None = None,
    sigfigs: int | None = None,
    require_unit: bool = False,
    language: str = "en",
) -> Verdict:
    """Judge `answer` against `expected`. With `symbols`, such as `"q:N/m,l:m,E,I"`, both are formulas.

    >>> compare("7.25 kN", "7250 N").verdict
    'correct'
    """
    declared = _symbols(symbols) if isinstance(symbols, str) else dict(symbols or {})
    for name in declared:
        if not name.isidentifier() or name.startswith("_"):
            raise LastfallError(f"symbols: {name!r} is not a name; write them like 'q_0:N/m,l:m,E,I'")
    ranges = re.split(r"[,;](?=\s*[^\W\d]\w*\s*=)", range) if range and isinstance(range, str) else range
    if ranges and not declared:
        raise LastfallError("range: only a formula has one; name its symbols too")
    part = PartSpec(
        "formula" if declared else "number",
        expected,
        symbols=declared,
        ranges=tuple(ranges or ()),
        tolerance=check_tolerance(rtol, atol, sigfigs),
        require_unit=require_unit,
    )
    if part.tolerance.atol is not None and isinstance(question := question_for(part), NumberQuestion):
        question.amount(part.tolerance.atol, "atol")
    return judge(part, answer, language)


def _symbols(text: str) -> dict[str, str]:
    entries = (entry.partition(":") for entry in text.replace(";", ",").split(",") if entry.strip())
    return {name.strip(): unit.strip() for name, _, unit in entries}
