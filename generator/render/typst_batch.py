"""Spares Typst the setting of paragraphs that recur in a batch of documents, as most of the prose does.

Typst remembers a layout by the place of its source in a file. So the style and the recurring pieces go into
one file that stays the same for the whole batch, and each document refers to it.
"""

import re
from collections import Counter
from collections.abc import Sequence

COMMON_FILE = "lastfall-common.typ"
_END_OF_STYLE = "// End of the style\n"
_OPENING, _CLOSING = "\x02", "\x03"  # escaping keeps control characters out of all text
_PIECE = re.compile(f"{_OPENING}([^{_OPENING}{_CLOSING}]*+){_CLOSING}")
_DEFINITION = re.compile(r"#(?<!\\#)(?:let|import)\b")


def may_recur(call: str) -> str:
    """Marks a call such as `#Para[...];`."""
    return _OPENING + call + _CLOSING


def unmarked(source: str) -> str:
    return source.replace(_OPENING, "").replace(_CLOSING, "")


def factored(sources: Sequence[str]) -> tuple[str, list[str]] | None:
    """The common file and what is left of each source. None if commands may differ in meaning among them."""
    styles, _, bodies = zip(*(source.partition(_END_OF_STYLE) for source in sources), strict=True)
    if len(set(styles)) > 1 or not all(bodies) or any(map(_DEFINITION.search, bodies)):
        return None
    parted = list(map(_PIECE.split, bodies))
    counts = Counter(piece for parts in parted for piece in parts[1::2])
    names = {piece: f"Piece{index}" for index, (piece, count) in enumerate(counts.items()) if count > 1}
    style = unmarked(styles[0])
    pieces = "".join(f"#let {name} = {piece.removeprefix('#')}\n" for piece, name in names.items())
    for parts in parted:
        parts[1::2] = [f"#{names[piece]};" if piece in names else piece for piece in parts[1::2]]
    # An import brings the style's commands, but not its rules.
    common = f"{style}{pieces}#let Styled(document-body) = [\n{style}#document-body]\n"
    opening = f'#import "/{COMMON_FILE}": *\n#show: Styled\n'
    return common, [opening + unmarked("".join(parts)) for parts in parted]
