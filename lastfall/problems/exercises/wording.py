"""The teacher's own words. They stay text, apart from `$formulas$` and `{names}` of given values."""

import re
from collections.abc import Iterator

from lastfall.generator.mechanics.symbols import symbol
from lastfall.generator.notation.fragments import name_tex
from lastfall.generator.notation.tex import parse
from lastfall.generator.text import Inline, Math, Text, joined
from lastfall.grader.errors import LastfallError
from lastfall.problems.exercises.plain_notation import PlainNotation
from lastfall.problems.problem import Wording
from lastfall.problems.results import notation_of
from lastfall.problems.variant import Variant

_MARKUP = re.compile(r"\\\$|\$(?P<formula>[^$]+)(?<!\\)\$(?!\d)|\{(?P<name>\w+)\}")


def worded(wording: Wording | None, variant: Variant, key: str) -> Text | None:
    """A language without words of its own takes the other's."""
    if not wording or not (wording.de or wording.en).strip():
        return None
    sources = {"de": wording.de or wording.en, "en": wording.en or wording.de}
    try:
        texts = {language: joined(_pieces(source, variant), "") for language, source in sources.items()}
    except LastfallError as error:
        raise LastfallError(f"{key}: {error}; write \\$ for a dollar sign") from error
    return Text("{de}", "{en}", texts)


def _pieces(source: str, variant: Variant) -> Iterator[Inline]:
    source, position = " ".join(source.split()), 0
    for mark in _MARKUP.finditer(source):
        yield source[position : mark.start()]
        position = mark.end()
        if mark["formula"]:
            parse(mark["formula"])
            yield Math(mark["formula"])
        else:
            yield _value(mark["name"], variant) if mark["name"] else "$"
    yield source[position:]


def _value(name: str, variant: Variant) -> Inline:
    if option := variant.given.get(symbol(name)):
        notation = notation_of(variant) if variant.reading.has_units else PlainNotation(numeric=False)
        return Math(notation.tex(option.value, option.unit or None))
    return Math(name_tex(name)) if symbol(name) in variant.reading.symbols else f"{{{name}}}"
