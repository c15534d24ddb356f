"""What students read: sentences from a catalogue, put into a language only when a page is rendered."""

import re
import tomllib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property, lru_cache
from itertools import cycle
from pathlib import Path
from typing import Any, TypeAlias

from lastfall.grader.errors import LastfallError, suggestion
from lastfall.grader.messages import LANGUAGES

NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")


@dataclass(frozen=True)
class Math:
    """A formula in the LaTeX subset, with decimal points. Renderers turn them into commas for German."""

    tex: str


@dataclass(frozen=True)
class Bold:
    text: str


Span: TypeAlias = str | Math | Bold
Inline: TypeAlias = "Text | Math | str | int"
"""A `str` is plain text and never markup."""

_MARKUP = re.compile(r"\$([^$]+)\$|\*\*([^*]+)\*\*|\{(\w+)\}")


@dataclass(frozen=True)
class Text:
    """A sentence in each language, with `$formulas$`, `**bold**` and, outside formulas, `{fields}`."""

    de: str
    en: str
    fields: Mapping[str, Inline] = field(default_factory=dict)

    def __call__(self, **fields: Inline) -> "Text":
        return Text(self.de, self.en, {**self.fields, **fields})


def spans(content: Inline, language: str) -> list[Span]:
    if isinstance(content, int):
        return [str(content)]
    if not isinstance(content, Text):
        return [content]
    source = content.de if language == "de" else content.en
    found: list[Span] = []
    for piece in _pieces(source):
        if not isinstance(piece, _Field):
            found.append(piece)
        elif piece.name in content.fields:
            found += filter(None, spans(content.fields[piece.name], language))
        else:
            hint = suggestion(piece.name, content.fields)
            raise LastfallError(f"the text {source[:40]!r} has no value for {{{piece.name}}}{hint}")
    return found


@dataclass(frozen=True)
class _Field:
    name: str


@lru_cache(maxsize=4096)
def _pieces(source: str) -> tuple[Span | _Field, ...]:
    kinds: Iterable[Callable[[str], Span | _Field]] = cycle((str, Math, Bold, _Field))
    return tuple(kind(text) for kind, text in zip(kinds, _MARKUP.split(source), strict=False) if text)


def joined(items: Iterable[Inline], separator: str = " ") -> Text:
    fields = {f"item{index}": item for index, item in enumerate(items)}
    pattern = separator.join(f"{{{name}}}" for name in fields)
    return Text(pattern, pattern, fields)


def listed(items: Iterable[Inline]) -> Text:
    """`a, b and c`."""
    *first, last = items
    return _say("listed", first=joined(first, ", "), last=last) if first else joined([last])


def printable(text: str) -> str:
    """Without the characters that XML and HTML forbid."""
    return re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", "", text)


class Catalogue:
    """The texts of one module: `texts/<stem>.de.toml` and `texts/<stem>.en.toml` beside it.

    With `say = Catalogue(__file__)`, `say("task.simple", load=Math("F"))` is a `Text`.
    """

    def __init__(self, module_file: str) -> None:
        self._module = Path(module_file)

    def __call__(self, key: str, /, **fields: Inline) -> Text:
        for path, entries in self._files.items():
            if key not in entries:
                raise LastfallError(f"{path}: no text '{key}'{suggestion(key, entries)}")
        de, en = self._files.values()
        return Text(de[key], en[key], fields)

    @cached_property
    def _files(self) -> dict[Path, dict[str, str]]:
        folder = self._module.parent / "texts"
        paths = [folder / f"{self._module.stem}.{language}.toml" for language in LANGUAGES]
        return {path: _entries(path) for path in paths}


@cache
def _entries(path: Path) -> dict[str, str]:
    try:
        return _flatten(tomllib.loads(path.read_text("utf-8-sig")))
    except (OSError, ValueError) as error:
        raise LastfallError(f"{path}: {error}") from error


def _flatten(table: Mapping[str, Any], prefix: str = "") -> dict[str, str]:
    entries: dict[str, str] = {}
    for key, value in table.items():
        if isinstance(value, dict):
            entries |= _flatten(value, f"{prefix}{key}.")
        else:
            entries[prefix + key] = re.sub(r"\s*\n\s*", " ", value.strip())
    return entries


_say = Catalogue(__file__)
