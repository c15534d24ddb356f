"""The text that a student sees in Moodle's online editor."""

import html
import re
from html.parser import HTMLParser

_TAG = re.compile(r"</?(p|br|div|span|li|sup|sub|table)\b[^<>]*>", re.IGNORECASE)
_LINE_BREAKS = {"p", "br", "div", "li", "tr", "pre", "h1", "h2", "h3", "h4", "h5", "h6"}
_HIDDEN = {"script", "style", "title"}
_OPENING = {"sup": "^(", "sub": "_", "td": " ", "th": " "} | dict.fromkeys(_LINE_BREAKS, "\n")
_CLOSING = {"sup": ")", "td": "\t"} | dict.fromkeys(_LINE_BREAKS, "\n")


class _TextCollector(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self._hidden = False

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._hidden = tag in _HIDDEN
        self.pieces.append(_OPENING.get(tag, ""))

    def handle_endtag(self, tag: str) -> None:
        self._hidden = False
        self.pieces.append(_CLOSING.get(tag, ""))

    def handle_data(self, data: str) -> None:
        if not self._hidden:
            self.pieces.append(data)


def plain_text(text: str) -> str:
    """HTML as lines of text, with `l<sup>2</sup>` as `l^(2)`."""
    if not _TAG.search(text):
        return html.unescape(text)
    collector = _TextCollector()
    collector.feed(
        text.replace("<![", "&lt;![")
    )  # the parser raises on marked sections that it does not know
    collector.close()
    return "".join(collector.pieces)
