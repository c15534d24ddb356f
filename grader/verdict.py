"""What the grader says about an answer."""

from typing import Literal, NamedTuple

Outcome = Literal["correct", "partial", "incorrect", "invalid", "blank"]

WRONG_DIAGNOSES = (
    "sign",
    "power_of_ten",
    "factor",
    "dimension",
    "missing_symbol",
    "term",
    "near_miss",
    "follow_through",
)
"""These can earn credit, as can the codes of a template's own mistakes."""
INVALID_DIAGNOSES = ("syntax", "unknown_name", "ambiguous", "missing_unit", "too_large")
DIAGNOSES = WRONG_DIAGNOSES + INVALID_DIAGNOSES


class Verdict(NamedTuple):
    verdict: Outcome
    score: float
    """From 0 to 1."""
    read_as: str
    """Empty where nothing could be read."""
    diagnosis: str | None
    message: str

    def as_dict(self) -> dict[str, str | float | None]:
        return self._asdict()


class Preview(NamedTuple):
    """How an answer is read, or why it cannot be. It says nothing about whether the answer is right."""

    status: Literal["readable", "invalid", "blank"]
    read_as: str = ""
    latex: str = ""
    diagnosis: str | None = None
    message: str = ""

    def as_dict(self) -> dict[str, str | None]:
        return self._asdict()


def is_right(verdict: Verdict) -> bool:
    """Correct in itself, and not by the credit for a diagnosis such as follow-through."""
    return verdict.verdict == "correct" and verdict.diagnosis is None


def is_attempt(verdict: Verdict) -> bool:
    """An unreadable or blank answer costs no attempt, and does not replace an earlier one."""
    return verdict.verdict not in ("invalid", "blank")
