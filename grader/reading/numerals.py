"""Numbers with a decimal comma or point and with digit groups."""

import re
from decimal import Decimal
from typing import NamedTuple

from lastfall.grader.kinds import NUMBER
from lastfall.grader.limits import MAX_MAGNITUDE, TooLarge, Unreadable
from lastfall.grader.tree import Node

_DIGITS = re.compile(r"[.,]?[0-9]+(?:[.,'][0-9]+)*")
_POWER_OF_TEN = re.compile(r"\.?[eE][-+]?[0-9]+| [eE][-+]?[0-9]+")


class Numeral(NamedTuple):
    node: Node
    end: int
    grouped: Node | None = None
    """1250 for `1.250`."""


def read_numeral(text: str, start: int, place: int, *, groups: bool, scientific: bool) -> Numeral | None:
    """The number at `start`. `groups` lets spaces part its digits, and `scientific` lets `e3` follow."""
    match = _DIGITS.match(text, start)
    if not match:
        return None
    end = _end_of_groups(text, match) if groups else match.end()
    written = text[start:end]
    digits = written if written.isdigit() else _with_decimal_point(written, place)
    suffix = _POWER_OF_TEN.match(text, end) if scientific else None
    if suffix:
        return Numeral(_number(f"{digits}e{suffix[0].lstrip('. ')[1:]}", place), suffix.end())
    if 4 < len(written) < 8 and written[-4] in ".," and written[0] != "0" and written[:-4].isdigit():
        return Numeral(_number(digits, place), end, _number(digits.replace(".", ""), place))
    return Numeral(_number(digits, place), end)


def _end_of_groups(text: str, match: re.Match[str]) -> int:
    end = match.end()
    if text[end : end + 1] != " " or not text[end + 1 : end + 2].isdigit():
        return end
    whole = r"(?:[1-9][0-9]{0,2}(?: [0-9]{3})+|[0-9]+)"
    decimals = r"(?:[.,](?:[0-9]{3}(?: [0-9]{3})*(?: [0-9]{1,2}(?!/))?|[0-9]+))?"
    grouped = re.compile(rf"{whole}{decimals}(?![0-9]|[.,'][0-9])").match(text, match.start())
    return max(end, grouped.end()) if grouped else end


def _with_decimal_point(written: str, place: int) -> str:
    marks = [character for character in written if character in ".,"]
    whole, decimals = written, ""
    if marks and marks.count(marks[-1]) == 1:
        whole, decimals = written.split(marks[-1])
    if whole and not whole.isdigit():
        if not re.fullmatch(r"[1-9][0-9]{0,2}([.,' ])[0-9]{3}(\1[0-9]{3})*", whole):
            raise Unreadable("syntax.number", place, text=written[:30])
        whole = re.sub(r"\D", "", whole)
    decimals = decimals.replace(" ", "").replace("'", "")
    return f"{whole or 0}.{decimals}" if decimals else whole


def _number(digits: str, place: int) -> Node:
    if len(digits.partition("e")[2].lstrip("+-0")) > 4:
        raise TooLarge(place)
    value = Decimal(digits)
    if value and abs(value.adjusted()) > MAX_MAGNITUDE:
        raise TooLarge(place)
    return Node(NUMBER, text=digits, value=value)
