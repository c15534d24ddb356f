"""Sets a single-choice part: its options, and the solution's account of them."""

from collections.abc import Iterator
from math import ceil

from lastfall.generator.drawing import Drawing
from lastfall.generator.exercise import ChoicePart, option_letter
from lastfall.generator.render.blocks import Content, Typesetter
from lastfall.generator.text import Catalogue, Inline, Math, Text, joined, listed

say = Catalogue(__file__)

_LETTER_WIDTH, _GAP = 0.9, 0.35  # cm
_SMALLEST_PICTURE = 0.86  # of its size, where that makes room for one more in a row


def bold(letters: str) -> Text:
    return Text(f"**{letters}**", f"**{letters}**")


def option_grid(part: ChoicePart, page: Typesetter) -> str:
    def needed(content: Content) -> float:
        return page.cell_width(content) * (_SMALLEST_PICTURE if isinstance(content, Drawing) else 1)

    contents = [option.content for option in part.options]
    widest = max(map(needed, contents)) + _LETTER_WIDTH + _GAP
    rows = ceil(len(contents) / max(1, int(page.room / widest)))
    across = ceil(len(contents) / rows)
    room = page.room / across - _LETTER_WIDTH - _GAP
    cells = [
        (0.0, page.markup.call("Option", option_letter(index), page.cell(content, room)))
        for index, content in enumerate(contents)
    ]
    return page.grid(cells, [across])


def verdicts(part: ChoicePart, page: Typesetter, aside: str = "") -> str:
    """The right option, and then each cause once, with all the wrong options that it leads to."""
    markup, right = page.markup, part.options[part.right].content
    if isinstance(right, Math) and part.result:
        right = Math(f"{part.result} = {right.tex}")
    content = page.cell(right, page.room / 2) if isinstance(right, Drawing) else markup.inline(right)
    lines = [f"{markup.inline(say('right', letter=bold(part.letter)))} {content}{aside}"]
    by_cause: dict[str, list[str]] = {}
    for index, option in enumerate(part.options):
        for cause in _causes(option.mistake.hint) if option.mistake and index != part.right else ():
            by_cause.setdefault(markup.inline(cause), []).append(f"({option_letter(index)})")
    lines += [f"{markup.inline(say('wrong', letters=listed(by_cause[text])))} {text}" for text in by_cause]
    return "\n".join(markup.call("Verdict", line) for line in lines)


def _causes(hint: Inline) -> Iterator[Inline]:
    """A hint that was joined from whole sentences names several causes."""
    if not isinstance(hint, Text) or hint != joined(hint.fields.values()):
        yield hint
        return
    pieces = [cause for item in hint.fields.values() for cause in _causes(item)]
    yield from pieces if all(isinstance(p, Text) and p.de.endswith(".") for p in pieces) else [hint]
