"""What people write around an answer: `w(x) = …`, `≈ …`, `… für 0 < x < l`."""

import re

from lastfall.grader.limits import Unreadable
from lastfall.grader.reading.typography import Text

_HEDGES = ("'", "~", "ca.", "ca ", "circa ", "etwa ", "rund ", "ungefähr ", "approx.", "approx ", "about ")


def split_label(text: Text, is_number: bool) -> tuple[str, Text]:
    """The label and the answer. Of a chain `A = 29/4 kN = 7,25 kN` the last link counts."""
    string = text.string
    end = len(string)
    if (" für " in string or " for " in string) and (condition := re.search(r",? f[üo]r .*[<≤=∈]", string)):
        end = condition.start()
    start = string.rfind("=", 0, end) + 1
    label = string[: max(0, start - 1)]
    if start:
        _refuse_several(text, label)
    elif (
        is_number
        and ":" in string
        and (named := re.match(r" *(?!pi|π|sqrt|wurzel)[^\W\d][\w(),' ]*:", string))
    ):
        start = named.end()
    start = end - len(string[start:end].lstrip(" "))
    for hedge in _HEDGES:
        if string[start : start + len(hedge)].lower() == hedge:
            start += len(hedge)
    answer = string[start:end].rstrip(" ")
    if answer.endswith((".", ";", ",")) and answer.strip(".;, "):
        answer = answer[:-1].rstrip(" ")
    return label, text.cut(min(start, end), min(start, end) + len(answer))


def _refuse_several(text: Text, label: str) -> None:
    if label.endswith(("<", "!")) or (label.endswith(">") and "<" not in label):
        raise Unreadable("syntax.character", text.places[len(label) - 1], text=f"{label[-1]}=")
    if "=" in label and (other := re.search(r"=.*?(;|, | (?:oder|or|und|and) )", label[label.index("=") :])):
        raise Unreadable("syntax.several", text.places[label.index("=") + other.start(1)])
