"""Verdicts for the parts of a sheet."""

from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from lastfall.grader.choice import read_letter
from lastfall.grader.errors import LastfallError, suggestion
from lastfall.grader.follow_through import Earlier, Targets, from_rounded, targets_for
from lastfall.grader.limits import Unreadable
from lastfall.grader.measurement import deviation_note, is_plausible
from lastfall.grader.messages import blaming, explain, message
from lastfall.grader.printing import as_latex, as_text
from lastfall.grader.question import Question, Reading
from lastfall.grader.questions import question_for
from lastfall.grader.reading.reader import Answer
from lastfall.grader.spec import PartSpec
from lastfall.grader.tree import Node
from lastfall.grader.verdict import Outcome, Preview, Verdict, is_right


def judge(part: PartSpec, answer: str, language: str) -> Verdict:
    """One answer on its own, and so without follow-through."""
    return _judge(part, answer, {}, language).verdict


def judge_all(parts: Mapping[str, PartSpec], answers: Mapping[str, str], language: str) -> dict[str, Verdict]:
    """A verdict for every part, in their order. A part without an answer is blank."""
    for name in answers:
        if name not in parts:
            raise LastfallError(f"no part '{name}'{suggestion(name, parts)}")
    judged: dict[str, _Judged] = {}

    def visit(name: str, waiting: tuple[str, ...]) -> _Judged:
        if name not in judged:
            part = parts[name]
            sources = part.sources
            earlier = {
                s: visit(s, (*waiting, name)).earlier for s in sources if s in parts and s not in waiting
            }
            judged[name] = _judge(part, answers.get(name, ""), earlier, language)
        return judged[name]

    return {name: visit(name, (name,)).verdict for name in parts}


def preview(part: PartSpec, answer: str, language: str) -> Preview:
    """How an answer is read. Of the right answer, only its dimension has a say in this."""
    try:
        if part.kind == "choice":
            letter = read_letter(answer)
            return Preview("readable", letter, rf"\mathrm{{{letter}}}") if letter else Preview("blank")
        question = question_for(part)
        typed = question.reader.read(answer)
        if typed is None:
            return Preview("blank")
        shown = question.readings(typed.trees, part.require_unit)[0].shown
    except Unreadable as error:
        return Preview("invalid", diagnosis=error.diagnosis, message=explain(error, language))
    doubt = typed.doubt()
    note = explain(doubt, language) if doubt else ""
    return Preview("readable", as_text(shown), as_latex(shown, language), message=note)


def check_part(part: PartSpec) -> None:
    """Raises LastfallError unless the part's values can be read and its own answer is correct."""
    if part.kind != "choice":
        for mistake in part.mistakes:
            question_for(part).stated(mistake.value, f"mistake {mistake.code}")
    verdict = judge(part, part.expected, "en")
    if verdict.verdict != "correct" and verdict.diagnosis != "missing_unit":
        raise LastfallError(f"the expected value {part.expected!r} is not accepted: {verdict.message}")


class _Judged(NamedTuple):
    verdict: Verdict
    earlier: Earlier | None = None
    """What later parts may build on."""


def _judge(part: PartSpec, answer: str, earlier: Mapping[str, Earlier | None], language: str) -> _Judged:
    marker = _Marker(part, language)
    if part.kind == "choice":
        return _Judged(marker.letter(answer))
    question = question_for(part)
    targets = targets_for(part, question, earlier, is_answered=bool(answer))
    without_value = Earlier(question, targets.right, is_measured=targets.is_measured)
    try:
        typed = question.reader.read(answer)
        if typed is None:
            return _Judged(marker.blank(), without_value)
        verdict, reading = marker.value(question, typed, targets)
        if verdict.score < 1 and reading.fits:
            own_way = _matching(question, from_rounded(part, question, earlier), [reading])
            verdict = marker.correct(verdict.read_as) if own_way else verdict
    except Unreadable as error:
        return _Judged(marker.invalid(error), without_value)
    if not reading.fits or (
        question.is_zero(reading.value) and not (is_right(verdict) and part.kind == "measurement")
    ):
        return _Judged(verdict, without_value)
    if part.kind == "measurement":
        return _Judged(verdict, Earlier(question, reading.value, reading.value, is_measured=True))
    return _Judged(verdict, without_value._replace(own=reading.value, is_wrong=not is_right(verdict)))


class _Marker:
    def __init__(self, part: PartSpec, language: str) -> None:
        self.part = part
        self.language = language

    def blank(self) -> Verdict:
        return Verdict("blank", 0.0, "", None, message("verdict.blank", self.language))

    def invalid(self, error: Unreadable, read_as: str = "") -> Verdict:
        return Verdict("invalid", 0.0, read_as, error.diagnosis, explain(error, self.language))

    def correct(self, read_as: str, note: str = "") -> Verdict:
        return Verdict("correct", 1.0, read_as, None, note or message("verdict.correct", self.language))

    def wrong(self, read_as: str, diagnosis: str | None = None, text: str = "") -> Verdict:
        score = float(self.part.credit.get(diagnosis or "", diagnosis == "follow_through"))
        outcome: Outcome = "correct" if score >= 1 else "partial" if score > 0 else "incorrect"
        return Verdict(
            outcome, score, read_as, diagnosis, text or message("verdict.incorrect", self.language)
        )

    def letter(self, answer: str) -> Verdict:
        with blaming("expected letter", self.part.expected):
            expected = read_letter(self.part.expected)
        try:
            letter = read_letter(answer)
        except Unreadable as error:
            return self.invalid(error)
        if letter is None:
            return self.blank()
        if letter == expected:
            return self.correct(letter)
        for mistake in self.part.mistakes:
            if mistake.value.strip().upper() == letter:
                return self.wrong(letter, mistake.code, mistake.message)
        return self.wrong(letter)

    def value(self, question: Question, typed: Answer, targets: Targets) -> tuple[Verdict, Reading]:
        readings = question.readings(typed.trees, self.part.require_unit)
        if right := self._right(question, targets, readings):
            note = deviation_note(self.part, question, right, targets.prediction, self.language)
            return self.correct(as_text(right.shown), note), right
        if following := _matching(question, targets.following, readings):
            text = message("follow_through.right", self.language)
            return self.wrong(as_text(following.shown), "follow_through", text), following
        for trees, doubt in typed.regrouped():
            with suppress(Unreadable):
                others = question.readings(trees)
                if self._right(question, targets, others) or _matching(question, targets.following, others):
                    return self.invalid(doubt, as_text(readings[0].shown)), readings[0]._replace(fits=False)
        return self._diagnosed(question, targets, readings)

    def _right(self, question: Question, targets: Targets, readings: list[Reading]) -> Reading | None:
        if self.part.kind == "measurement":
            return next((reading for reading in readings if is_plausible(self.part, question, reading)), None)
        return _matching(question, [targets.right, *targets.also_right], readings)

    def _diagnosed(
        self, question: Question, targets: Targets, readings: list[Reading]
    ) -> tuple[Verdict, Reading]:
        # The key's mistakes were computed without the student's measurements.
        for mistake in () if targets.is_measured else self.part.mistakes:
            value = question.stated(mistake.value, f"mistake {mistake.code}")
            if reading := _matching(question, [value], readings[:2]):
                return self.wrong(as_text(reading.shown), mistake.code, mistake.message), reading
        first = readings[0]
        if self.part.kind == "measurement" and first.fits:
            return self.wrong(
                as_text(first.shown), text=message("measurement.implausible", self.language)
            ), first
        if fault := question.diagnose(targets.right, first):
            text = message(fault.message, self.language, **fault.details)
            return self.wrong(as_text(first.shown), fault.message.partition(".")[0], text), first
        return self.wrong(as_text(first.shown)), first


def _matching(question: Question, targets: list[Node], readings: list[Reading]) -> Reading | None:
    for target in targets:
        for reading in readings:
            with suppress(Unreadable):  # a target built from a student's values may have none
                if question.matches(target, reading):
                    return reading
    return None
