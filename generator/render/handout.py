"""All that is printed on one student's sheet or exam."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from lastfall.generator.assignment import Assignment
from lastfall.generator.text import Inline


@dataclass(frozen=True)
class Handout:
    course: str
    title: str
    language: str
    assignments: Sequence[Assignment]
    variant: str
    """The code that tells which variant this is."""
    name: str = ""
    student_id: str = ""
    """Without a name and an id, an exam has empty fields for them."""
    group: str = ""
    url: str = ""
    """The student's own link. The sheet carries it as a QR code."""
    notes: Sequence[Inline] = ()
    """Lines under a sheet's header, such as the deadline, or the list on an exam's cover."""
    logo: Path | None = None
    layout: Literal["sheet", "exam"] = "sheet"
    duration: int | None = None
    """Of an exam, in minutes."""

    @property
    def logo_name(self) -> str:
        """The name under which the sources look for the logo, in their own folder."""
        return f"logo{self.logo.suffix.lower()}" if self.logo else ""
