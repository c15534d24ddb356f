"""What students read, in their language."""

import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from lastfall.grader.errors import LastfallError
from lastfall.grader.limits import Unreadable

LANGUAGES = ("de", "en")


@cache
def _texts(language: str) -> dict[str, dict[str, str]]:
    if language not in LANGUAGES:
        raise LastfallError(f"language: {language!r} is not one of {', '.join(LANGUAGES)}")
    path = Path(__file__).parent / "texts" / f"messages.{language}.toml"
    return tomllib.loads(path.read_text("utf-8"))


def message(key: str, language: str, **details: object) -> str:
    table, name = key.split(".")
    return _texts(language)[table][name].format(**details)


def bare_verdicts(language: str) -> set[str]:
    """The messages that only repeat the verdict."""
    return {message(f"verdict.{outcome}", language) for outcome in ("correct", "incorrect", "blank")}


def explain(error: Unreadable, language: str) -> str:
    text = message(error.reason, language, **error.details)
    if error.place is None:
        return text
    return message("verdict.place", language, place=error.place + 1, text=text)


@contextmanager
def blaming(source: str, text: str) -> Iterator[None]:
    """For text that a teacher or a template wrote: there an unreadable value is an error, not a verdict."""
    try:
        yield
    except Unreadable as error:
        raise LastfallError(f"{source}: cannot use {text[:80]!r}: {explain(error, 'en')}") from error
