"""Every file of texts has a partner in the other language, with the same keys and fields."""

import re
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
STEMS = sorted(
    {
        path.with_suffix("").with_suffix("").relative_to(ROOT).as_posix()
        for folder in ("grader", "generator", "templates", "lastfall")
        for path in (ROOT / folder).glob("**/texts/*.toml")
    }
)


def fields_by_key(entry, key=""):
    if isinstance(entry, dict):
        nested = (fields_by_key(value, f"{key}.{name}") for name, value in entry.items())
        return {key: fields for each in nested for key, fields in each.items()}
    outside_formulas = re.sub(r"\$[^$]+\$", "", str(entry))
    return {key: set(re.findall(r"\{(\w+)\}", outside_formulas))}


def test_the_texts_are_found():
    assert {"grader/texts/messages", "templates/frames/texts/truss"} <= set(STEMS)


@pytest.mark.parametrize("stem", STEMS)
def test_both_languages_have_the_same_keys_and_fields(stem):
    german, english = (
        fields_by_key(tomllib.loads((ROOT / f"{stem}.{language}.toml").read_text("utf-8")))
        for language in ("de", "en")
    )
    assert german == english
