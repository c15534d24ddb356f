"""Any text, written so that LaTeX or Typst prints it and obeys none of it."""

import re
import unicodedata
from functools import cache, lru_cache

from anyascii import anyascii

from lastfall.generator.notation.tex_tree import GLYPHS

_BREAK = "\u200b"
_LONG_WORD = re.compile(r"\S{30,}")
_PUNCTUATION = "\u00a0\u202f–—‘’‚“”„…€•‰"

_LATEX = {character: "\\" + character for character in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    "[": "{[}",
    "]": "{]}",
    "\u00a0": "~",
    "\u202f": r"\,",
    _BREAK: r"\allowbreak{}",
}
_JOINING = (("-–", "-"), ("<", "<"), (">", ">"), (",", ","), ("'’", "'’"), ("!?`‘", "`‘"))
"""TeX's fonts make one dash or quotation mark of each of these pairs."""
_LIGATURE = re.compile("|".join(f"(?<=[{a}])(?=[{b}])" for a, b in _JOINING))
_MARKS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030c\u0323", "`'^~=u.\"rvd", strict=True)
)
_NOT_IN_T1 = "ĦħĸĿŀŉŦŧſ"
_TYPST_MARKUP = re.compile(r"""[\\#$*_`<>@\[\]~/"'=+;(-]|(?<![^\W\d])\.""")


@lru_cache(maxsize=4096)
def latex_text(text: str) -> str:
    """Letters that Latin Modern lacks are romanised."""
    escaped = "".join(map(_latex_character, _tidied(text)))
    return r"\kern0pt ".join(_LIGATURE.split(escaped))


@lru_cache(maxsize=4096)
def typst_text(text: str) -> str:
    apart = _LIGATURE.sub(_BREAK, _in_typst_fonts(text))
    return _TYPST_MARKUP.sub(r"\\\g<0>", apart).replace(_BREAK, "#box();")


def typst_string(text: str) -> str:
    return '"' + re.sub(r'[\\"]', r"\\\g<0>", _in_typst_fonts(text)) + '"'


def _tidied(text: str) -> str:
    """One line without control characters, in which no word is too long to break."""
    text = re.sub(r"[^\S\u00a0\u202f]+", " ", unicodedata.normalize("NFC", text))
    if not text.isprintable():
        text = "".join(c for c in text if unicodedata.category(c) not in ("Cc", "Cf", "Cs"))
    return _LONG_WORD.sub(lambda word: _BREAK.join(re.findall(".{1,6}", word[0])), text)


@cache
def _latex_character(character: str) -> str:
    if character in _LATEX:
        return _LATEX[character]
    if (character < "\u017f" and character not in _NOT_IN_T1) or character in _PUNCTUATION + "ȘșȚț":
        return character
    if character in GLYPHS:
        return rf"\ensuremath{{{GLYPHS[character].command}}}"
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if not (letter.isascii() and letter.isalpha()):
        return "".join(map(_latex_character, _romanised(character)))
    known = [_MARKS[mark] for mark in marks if mark in _MARKS]
    above = [command for command in known if command != "d"]
    # TeX sets a second accent beside the first, so Vietnamese keeps the vowel's mark and loses the tone's.
    for command in above[:1] + ["d"] * ("d" in known):
        letter = rf"\{command}{{{letter}}}"
    return letter


def _in_typst_fonts(text: str) -> str:
    text = _tidied(text)
    return text if text.isascii() else "".join(c if _is_embedded(c) else _romanised(c) for c in text)


def _is_embedded(character: str) -> bool:
    """Latin, Greek, Cyrillic and the symbols of formulas are in the fonts that come with Typst."""
    alphabets = (("\0", "\u024f"), ("\u0386", "\u03ce"), ("\u0400", "\u04ff"), ("\u1e00", "\u1ef9"))
    in_alphabet = any(first <= character <= last for first, last in alphabets)
    return in_alphabet or character in GLYPHS or character in _PUNCTUATION + _BREAK


def _romanised(character: str) -> str:
    return anyascii(character) or ("" if unicodedata.category(character).startswith("M") else "?")
