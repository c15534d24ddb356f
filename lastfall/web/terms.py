"""What the sheet file says about attempts, the deadline and the solution."""

from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo


def now() -> datetime:
    return datetime.now(UTC)


class Terms(NamedTuple):
    url: str
    attempts: int | None
    """For each part."""
    deadline: datetime | None
    solutions_from: datetime | None
    """None for never."""
    zone: ZoneInfo | None
    """None for the server's."""

    @classmethod
    def from_settings(cls, settings: Mapping[str, Any]) -> "Terms":
        zone = ZoneInfo(settings["timezone"]) if settings.get("timezone") else None

        def moment(text: str) -> datetime:
            return datetime.fromisoformat(text).astimezone(zone)

        deadline = moment(settings["deadline"]) if settings.get("deadline") else None
        named = {"never": None, "deadline": deadline, "always": datetime.min.replace(tzinfo=UTC)}
        opening = settings.get("solutions_from", "never")
        solutions_from = named[opening] if opening in named else moment(opening)
        return cls(settings.get("url", ""), settings.get("attempts"), deadline, solutions_from, zone)

    def is_closed(self) -> bool:
        return self.deadline is not None and now() > self.deadline

    def shows_solutions(self) -> bool:
        return self.solutions_from is not None and now() > self.solutions_from
