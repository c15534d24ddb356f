"""The error that users see."""

from collections.abc import Iterable


class LastfallError(Exception):
    """A fault in a file or a call. The message is one line that names the cause."""


def suggestion(name: str, known: Iterable[str]) -> str:
    """`; did you mean …?` for a misspelt name, or nothing."""
    from difflib import get_close_matches  # only a failing call pays for the import

    by_folded = {candidate.casefold(): candidate for candidate in sorted(known)}
    close = get_close_matches(name.casefold(), by_folded, n=1)
    return f"; did you mean '{by_folded[close[0]]}'?" if close else ""
