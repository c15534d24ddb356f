"""The verdicts that `judge_all` would give, a part at a time and remembered, since most do not change."""

from collections.abc import Callable, Mapping
from functools import lru_cache

from lastfall.grader.judge import judge_all
from lastfall.grader.messages import message
from lastfall.grader.spec import Variant, lineage_of
from lastfall.grader.verdict import Verdict, is_right


class Verdicts:
    def __init__(self, variant_of: Callable[[str], Variant], language: str) -> None:
        self._variant_of, self._language = variant_of, language
        self._blank = Verdict("blank", 0.0, "", None, message("verdict.blank", language))
        self._remembered = lru_cache(maxsize=65_536)(self._judge)

    def of(self, variant: Variant, part: str, answers: Mapping[str, str]) -> Verdict:
        if not answers.get(part):
            return self._blank
        student, lineage = variant.student.id, lineage_of(variant.parts, part)

        def alone(name: str) -> Verdict:
            return self._remembered(student, ((name, answers[name]),))

        # Earlier answers have a say only where one is measured, or where they and this one are wrong.
        if all(variant.parts[name].kind != "measurement" for name in lineage):
            answered = [name for name in lineage[1:] if answers.get(name)]
            if all(is_right(alone(name)) for name in answered) or is_right(alone(part)):
                return alone(part)
        return self._remembered(student, tuple((name, answers.get(name, "")) for name in lineage))

    def _judge(self, student: str, answers: tuple[tuple[str, str], ...]) -> Verdict:
        """Of the first part."""
        parts = self._variant_of(student).parts
        verdicts = judge_all({name: parts[name] for name, _ in answers}, dict(answers), self._language)
        return verdicts[answers[0][0]]
