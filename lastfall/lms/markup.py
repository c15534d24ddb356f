"""The text that a student sees in Moodle's online editor."""

import html
import re

# Not html.parser: it takes minutes over a small page of tags that are never closed.
_TAG = re.compile(r"<(/?[a-z][a-z0-9]*+|!)[^<>]*+>", re.IGNORECASE)
_SIGN_OF_HTML = re.compile(r"</?(p|br|div|span|li|sup|sub|table|body)\b", re.IGNORECASE)
_BLOCKS = ("p", "br", "div", "li", "tr", "pre", "h1", "h2", "h3", "h4", "h5", "h6")
_HIDDEN = ("script", "style", "title")
_AS_TEXT = {"sup": "^(", "/sup": ")", "sub": "_", "td": " ", "/td": "\t"} | {
    tag: "\n" for name in _BLOCKS for tag in (name, f"/{name}")
}


def plain_text(text: str) -> str:
    """HTML as lines of text, with `l<sup>2</sup>` as `l^(2)`."""
    if _SIGN_OF_HTML.search(text):
        first, *rest = _TAG.split(text)
        pairs = zip(map(str.lower, rest[::2]), rest[1::2], strict=True)
        text = first + "".join(_AS_TEXT.get(tag, "") + after for tag, after in pairs if tag not in _HIDDEN)
    return html.unescape(re.sub(r"&#\d{20,}", "\ufffd", text))  # it raises on thousands of digits
