"""What a page shows in and under the field of a part."""

from typing import NamedTuple

from markupsafe import Markup

from lastfall.generator.notation.tex import parse
from lastfall.generator.render.html import Html
from lastfall.grader.errors import LastfallError
from lastfall.grader.judge import preview
from lastfall.grader.messages import bare_verdicts
from lastfall.grader.spec import PartSpec
from lastfall.grader.verdict import Verdict


class Reading(NamedTuple):
    formula: Markup = Markup()
    remark: str = ""


class Field(NamedTuple):
    answer: str = ""
    outcome: str = ""
    """A verdict, `follow_through` or `refused`; empty before the first check."""
    message: str = ""
    reading: Reading = Reading()
    attempts_left: int | None = None
    is_locked: bool = False


def reading_of(spec: PartSpec, answer: str, language: str) -> Reading:
    read = preview(spec, answer, language)
    if read.status != "readable" or spec.kind == "choice":
        return Reading(remark=read.message)
    try:
        formula = Markup(Html(language).formula(parse(read.latex), display=True))
    except (LastfallError, RecursionError):
        formula = Markup("<code>{}</code>").format(read.read_as)
    return Reading(formula, read.message)


def judged_field(spec: PartSpec, answer: str, verdict: Verdict, language: str) -> Field:
    if verdict.verdict == "blank":
        return Field()
    if verdict.verdict == "invalid":
        return Field(answer, "invalid", verdict.message)
    is_following = verdict.diagnosis == "follow_through" and verdict.score > 0
    return Field(
        verdict.read_as if spec.kind == "choice" else answer,
        "follow_through" if is_following else verdict.verdict,
        "" if verdict.message in bare_verdicts(language) else verdict.message,
        # Of several possible readings, the one that was graded.
        Reading(reading_of(spec, verdict.read_as, language).formula),
    )
