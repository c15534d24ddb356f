"""Part ids as people write them, and texts with lines such as `1a: 12,5 kN`."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from lastfall.grader.spec import PartSpec

_WORD = r"(?:teilaufgabe|aufgabe|aufg\.?|teil|exercise|task|problem|part|nr\.?)"
_PART = (
    rf"(?:{_WORD} ?)?(?P<exercise>\d{{1,3}})[ ._-]{{0,2}}\(?(?P<letter>[a-z])(?:\)?[._]?(?P<value>\d\d?))?"
)
# A heading may go on with a unit or points: `1a [kN]`, `1a (2 P.)`.
_HEADING = re.compile(
    rf"(?:(?:antwort|answer) )?{_PART.replace('[._]?', '[ ._]?')} ?[).:]*(?: ?[(\[].*)?", re.IGNORECASE
)
_LABEL = re.compile(rf"(?<![^\s;,]){_PART}(?P<end>\)? ?[:=]|\.?\)|\t)", re.IGNORECASE)
_SPACES = re.compile(r"[^\S\n\t]")
_OPERATORS = tuple("+-−–*·⋅×/:^=(")
_BULLETS = " \t-*•"
_LOOK_BACK = 500


class Piece(NamedTuple):
    part: str
    """Empty for text that belongs to no part."""
    text: str
    unsure: bool = False
    """A label in or after it could also be part of a formula."""


def part_id(text: str) -> str | None:
    """`1a` for `1 a)`, `1A` or `Aufgabe 1a`."""
    match = _HEADING.fullmatch(" ".join(text.split()))
    return _id(match) if match else None


def part_order(part: str) -> list[tuple[int, str]]:
    """Sorts `2a` before `10a`."""
    return [(len(run), run) for run in re.findall(r"\d+|\D+", part)]


def split_answers(text: str, parts: Mapping[str, PartSpec]) -> Iterator[Piece]:
    """The answers in a text, whether or not its line breaks have survived."""
    text = _SPACES.sub(" ", text.replace("\r\n", "\n").replace("\r", "\n").replace("：", ":"))
    labels = list(_LABEL.finditer(text))
    uses = Counter(map(_id, labels))
    line_starters = {_id(label) for label in labels if _starts_line(label)}
    seen: set[str] = set()
    part, start, unsure = "", 0, False
    for label, following in zip(labels, [*labels[1:], None], strict=False):
        name = _id(label)
        # Where a label occurs twice, the real one is that which keeps the sheet's order.
        in_order = name not in seen and not (following and part_order(_id(following)) <= part_order(name))
        before = text[max(start, label.start() - _LOOK_BACK) : label.start()]
        place = _Place(before, parts.get(part), name in line_starters, uses[name] > 1 and not in_order)
        is_label, doubt = (True, False) if _starts_line(label) else _decide(label, place, name in parts)
        unsure |= doubt
        if is_label:
            yield from _pieces(part, text[start : label.start()], unsure)
            part, start, unsure = name, label.end(), False
            seen.add(name)
    yield from _pieces(part, text[start:], unsure)


class _Place(NamedTuple):
    before: str
    """The text since the last label."""
    spec: PartSpec | None
    """The part that this text answers."""
    has_own_line: bool
    """The same label begins a line elsewhere."""
    is_rivalled: bool
    """The same label stands elsewhere, where it fits the order better."""


def _starts_line(label: re.Match[str]) -> bool:
    before = label.string[max(0, label.start() - _LOOK_BACK) : label.start()]
    return not before.rpartition("\n")[2].strip(_BULLETS)


def _decide(label: re.Match[str], place: _Place, known: bool) -> tuple[bool, bool]:
    """Whether this is a label, and whether that is in doubt: `2a: 3` is also two thirds of a."""
    line = place.before.rpartition("\n")[2]
    if label[0][0].isalpha():  # `Aufgabe 2a`
        return True, False
    line_so_far = line.strip()
    if line_so_far.count("(") > line_so_far.count(")"):
        if label["end"] == ")" or not known:
            return False, False
        return not _is_symbol(label["letter"], place.spec), True
    compact = " " not in label[0]
    unfinished = not line_so_far or line_so_far.endswith(_OPERATORS)
    if not _is_symbol(label["letter"], place.spec):
        return known or (compact and not unfinished), known and unfinished and not compact
    if line.endswith("  "):  # what Moodle leaves of a paragraph break
        return True, False
    if not known or place.has_own_line:
        return False, False
    as_the_sheet_says = compact and label.string.startswith(" ", label.end())
    if place.is_rivalled or (unfinished and (line_so_far or not as_the_sheet_says)):
        return False, True
    return True, unfinished or not as_the_sheet_says


def _is_symbol(letter: str, spec: PartSpec | None) -> bool:
    return spec is not None and any(name[0] == letter for name in (*spec.symbols, *spec.definitions))


def _pieces(part: str, text: str, unsure: bool) -> Iterator[Piece]:
    lines = [line.strip() for line in text.split("\n") if line.strip()]
    if part:
        answer = lines.pop(0) if lines else ""
        while lines and answer.endswith(_OPERATORS) and len(answer) < _LOOK_BACK:
            answer += " " + lines.pop(0)
        yield Piece(part, answer.rstrip(";, "), unsure)
    if any(line.strip(_BULLETS) for line in lines):
        yield Piece("", "\n".join(lines))


def _id(match: re.Match[str]) -> str:
    return f"{int(match['exercise'])}{match['letter'].lower()}{match['value'] or ''}"
