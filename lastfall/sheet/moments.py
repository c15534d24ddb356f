"""Deadlines, written as TOML dates or as text."""

import re
from datetime import date, datetime, time

START_OF_DAY, END_OF_DAY = time(), time(23, 59, 59)
_GERMAN_DATE = re.compile(r"(\d{1,2})\.\s*(\d{1,2})\.\s*(\d{4}),?")
_YEAR_FIRST = re.compile(r"^(\d{4})[-/](\d{1,2})[-/](\d{1,2})")
_SHORT_HOUR = re.compile(r" (?=\d:)")


def read_moment(value: object, time_of_day: time) -> datetime:
    """`time_of_day` completes a date that has none."""
    moment = _parse(value) if isinstance(value, str) else value
    if isinstance(moment, datetime):
        return moment
    if isinstance(moment, date):
        return datetime.combine(moment, time_of_day)
    raise ValueError(f"{str(value)!r} is not a date and time; write it like 2027-01-15 18:00:00")


def _parse(text: str) -> date | None:
    text = " ".join(text.strip().removesuffix("Uhr").split())
    text = _GERMAN_DATE.sub(r"\3-\2-\1", text)
    text = _YEAR_FIRST.sub(lambda match: f"{match[1]}-{match[2]:0>2}-{match[3]:0>2}", text)
    for kind in (date, datetime):
        try:
            return kind.fromisoformat(_SHORT_HOUR.sub(" 0", text))
        except ValueError:
            continue
    return None
