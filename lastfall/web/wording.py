"""The words of the pages."""

from datetime import datetime

from lastfall.generator.notation.tex_plain import plain_text
from lastfall.generator.text import Catalogue
from lastfall.grader.errors import LastfallError
from lastfall.lms.wording import wording_for

_say = Catalogue(__file__)


class Words:
    def __init__(self, language: str) -> None:
        self.language = language
        shared = wording_for(language)
        self.number, self.percent = shared.number, shared.percent
        self.verdicts, self.diagnoses = shared.texts["verdicts"], shared.texts["diagnoses"]

    def __call__(self, key: str, /, **fields: str | int) -> str:
        return plain_text(_say(key, **fields), self.language)

    def counted(self, key: str, count: float) -> str:
        return self(f"{key}.{'one' if count == 1 else 'other'}", count=self.number(float(count)))

    def moment(self, moment: datetime) -> str:
        fields = {"day": "%d", "month": "%m", "year": "%Y", "time": "%H:%M", "zone": "%Z"}
        return self("moment", **{name: moment.strftime(code) for name, code in fields.items()})

    def topic(self, name: str) -> str:
        try:
            return self(f"topic.{name}")
        except LastfallError:
            return name.capitalize()
