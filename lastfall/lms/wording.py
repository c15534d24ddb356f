"""The words and the number format of feedback and reports."""

import tomllib
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from lastfall.lms.records import Finding


class Wording(NamedTuple):
    language: str
    texts: Mapping[str, Mapping[str, str]]

    def number(self, value: float) -> str:
        return f"{round(value, 2):g}".replace(".", self.texts["format"]["decimal"])

    def percent(self, share: float) -> str:
        return self.texts["format"]["percent"].format(round(100 * share))

    def explain(self, finding: Finding) -> str:
        return self.texts["findings"][finding.kind].format(detail=finding.detail).strip()


@cache
def wording_for(language: str) -> Wording:
    path = files("lastfall.lms") / "texts" / f"wording.{language}.toml"
    return Wording(language, tomllib.loads(path.read_text(encoding="utf-8")))
