"""What Moodle, ILIAS, Stud.IP and teachers call the columns of their tables, and whom a row means."""

import re
from collections.abc import Mapping, Sequence

from lastfall.files.cells import Row
from lastfall.files.tables import heading_key

# Patterns for `heading_key`s.
_HEADINGS = {
    "id": "id|identifier|studentid|studierendenid|teilnehmerid",
    "matriculation": "(im)?matr(ikel)?(nummer|nr|no)?|mtknr|mnr|id(nummer|number)"
    "|(matriculation|student|registration)(number|no|nr)|matriculation",
    "login": "login(name)?|user(name|id)?|anmeldename|(be)?nutzer(name|namen|kennung)?|kennung",
    "email": "e?mail(adresse|address)?",
    "student": "student(in)?|studierender?|teilnehmer(in)?|participant",
    "first_name": "vornamen?|(first|given)names?|forename",
    "last_name": "nachname|familienname|(last|family|sur)name",
    "name": "(full|vollstaendiger|student)?name|(nach)?namevorname|vorname(nach)?name",
    "role": "rollen?|roles?|(rolle|role)status|kursrolle",
    "status": "status",
    "part": "(aufgaben)?teil|teilaufgabe|part(id)?",
    "exercise": "aufgabe|exercise|task|question|frage",
    "answer": "antwort(en)?|answers?|response|ergebnis|eingabe|loesung",
    "online_text": "onlinetext|texteingabeonline",
    "grade": "grade|bewertung",
    "max_grade": "maximumgrade|bestwertung",
    "comment": "feedbackcomments|feedbackalskommentar|comment|kommentar",
    "points": "points|punkte",
}
_HEADING = re.compile("|".join(f"(?P<{meaning}>{pattern})" for meaning, pattern in _HEADINGS.items()))
_PARTICIPANT = re.compile(r"(?:participant|teilnehmer/?in)\s*(\d+)", re.IGNORECASE)

IDENTIFYING = ("id", "matriculation", "login", "email", "student")
"""The columns that tell students apart, the most binding first."""


def find_columns(header: Sequence[str]) -> dict[str, int]:
    """The first column of each known meaning."""
    columns: dict[str, int] = {}
    for index, heading in enumerate(header):
        match = _HEADING.fullmatch(heading_key(heading))
        if match and match.lastgroup:
            columns.setdefault(match.lastgroup, index)
    return columns


def participant_number(cell: str) -> str | None:
    """The 2 of Moodle's `Participant 2`. It holds for one assignment only, so it is nobody's id."""
    match = _PARTICIPANT.fullmatch(cell)
    return match[1] if match else None


def full_name(row: Row, columns: Mapping[str, int]) -> str:
    # Beside `Vorname`, a column `Name` holds the last name.
    first, last = row.cell(columns.get("first_name")), row.cell(columns.get("last_name", columns.get("name")))
    name = last if last.startswith(f"{first} ") else f"{first} {last}"
    return re.sub(r"[\s\x00-\x1f\x7f-\x9f]+", " ", name).strip()


def names_in(row: Row, columns: Mapping[str, int]) -> list[str]:
    """All that a row says about who is meant, the most binding first."""
    names = [*(row.cell(columns.get(meaning)) for meaning in IDENTIFYING), full_name(row, columns)]
    return [name for name in names if name and not participant_number(name)]
