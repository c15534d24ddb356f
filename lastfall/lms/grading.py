"""Grading a class, wherever its answers come from."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import TypeVar

from lastfall.grader.errors import LastfallError
from lastfall.grader.judge import judge_all
from lastfall.grader.key import Key
from lastfall.grader.spec import Variant
from lastfall.grader.verdict import Outcome, Verdict
from lastfall.lms.directory import Directory
from lastfall.lms.lines import part_id, split_answers
from lastfall.lms.other_variants import OtherVariants
from lastfall.lms.records import ClassResult, Finding, Override, PartResult, StudentResult, Submission
from lastfall.lms.wording import wording_for

_Entry = TypeVar("_Entry", Submission, Override)


def grade_class(
    key: Key, submissions: Iterable[Submission], overrides: Iterable[Override] = ()
) -> ClassResult:
    """A result for everybody in the key. Of several answers to one part, the last counts."""
    directory, language = Directory(key.students), key.header.language
    submitted, strangers = _by_student(submissions, directory)
    overridden, misdirected = _by_student(overrides, directory)
    if misdirected:
        raise LastfallError(f"{misdirected[0].source}: no student '{misdirected[0].student}'")
    findings = [Finding.about("unknown_student", submission) for submission in strangers]
    students, other_variants = [], OtherVariants()
    for variant in key.variants():
        own, rulings = submitted.pop(variant.student.id, []), overridden.get(variant.student.id, [])
        result, found = grade_student(variant, own, language, rulings)
        findings += found
        other_variants.add(variant, result.parts)
        students.append(result)
    return ClassResult(students, []).with_findings([*findings, *other_variants.findings()])


def grade_student(
    variant: Variant, submissions: Iterable[Submission], language: str, overrides: Iterable[Override] = ()
) -> tuple[StudentResult, list[Finding]]:
    findings: list[Finding] = []
    answers = _last_answers(variant, submissions, findings)
    parts = _graded(variant, answers, _checked(variant, overrides), language)
    findings += _unreadable(answers, parts)
    return StudentResult(variant.student, variant.code, variant.file_stem, parts), findings


def _by_student(
    entries: Iterable[_Entry], directory: Directory
) -> tuple[dict[str, list[_Entry]], list[_Entry]]:
    known: defaultdict[str, list[_Entry]] = defaultdict(list)
    unknown = []
    for entry in entries:
        if match := directory.find(entry.student):
            known[match.student.id].append(entry._replace(student=match.student.id))
        else:
            unknown.append(entry)
    return known, unknown


def _part_of(variant: Variant, text: str) -> str | None:
    name = text if text in variant.parts else part_id(text)
    return name if name in variant.parts else None


def _last_answers(
    variant: Variant, submissions: Iterable[Submission], findings: list[Finding]
) -> dict[str, Submission]:
    answers: dict[str, Submission] = {}
    for submission in _single_answers(variant, submissions, findings):
        name = _part_of(variant, submission.part)
        if name is None:
            findings.append(Finding.about("unknown_part" if submission.part else "stray_text", submission))
            continue
        if name in answers:
            last = f"{submission.answer} ({submission.source})" if submission.source else submission.answer
            findings.append(Finding.about("double_submission", answers[name], last))
        answers[name] = submission._replace(part=name)
    return answers


def _single_answers(
    variant: Variant, submissions: Iterable[Submission], findings: list[Finding]
) -> Iterator[Submission]:
    for submission in submissions:
        if submission.part:
            yield from [submission] if submission.answer.strip() else []
            continue
        for piece in split_answers(submission.answer, variant.parts):
            single = submission._replace(part=piece.part, answer=piece.text)
            if piece.unsure:
                findings.append(Finding.about("unsure_split", single))
            if piece.text:
                yield single


def _checked(variant: Variant, overrides: Iterable[Override]) -> dict[str, Override]:
    rulings: dict[str, Override] = {}
    for override in overrides:
        name = _part_of(variant, override.part)
        if name is None:
            parts = ", ".join(variant.parts)
            raise LastfallError(f"{override.source}: no part '{override.part}'; the parts are {parts}")
        if name in rulings:
            raise LastfallError(f"{override.source}: a second override for part {name} of {override.student}")
        if not 0 <= (override.points or 0) <= round(variant.parts[name].points, 2) + 0.005:
            raise LastfallError(
                f"{override.source}: part {name} has {variant.parts[name].points:g} points at most"
            )
        rulings[name] = override
    return rulings


def _graded(
    variant: Variant, answers: Mapping[str, Submission], rulings: Mapping[str, Override], language: str
) -> dict[str, PartResult]:
    typed = {name: submission.answer for name, submission in answers.items()}
    corrected = {name: override.answer for name, override in rulings.items() if override.answer}
    verdicts = judge_all(variant.parts, typed | corrected, language)
    for name, override in rulings.items():
        verdicts[name] = _overruled(verdicts[name], override, variant.parts[name].points, language)
    return {
        name: PartResult(spec.label, typed.get(name, ""), verdicts[name], spec.points, rulings.get(name))
        for name, spec in variant.parts.items()
    }


def _overruled(verdict: Verdict, override: Override, max_points: float, language: str) -> Verdict:
    if override.points is None:
        return verdict._replace(message=f"{verdict.message} {override.comment}".strip())
    score = min(override.points / max_points, 1.0) if max_points else 0.0
    outcome: Outcome = "correct" if score == 1 else "partial" if score else "incorrect"
    message = override.comment or wording_for(language).texts["feedback"]["overridden"]
    return Verdict(outcome, score, verdict.read_as, None, message)


def _unreadable(answers: Mapping[str, Submission], parts: Mapping[str, PartResult]) -> Iterator[Finding]:
    for name, part in parts.items():
        if part.verdict.verdict != "invalid":
            continue
        if part.override and part.override.answer:
            raise LastfallError(f"{part.override.source}: {part.verdict.message}")
        kind = "ambiguous" if part.verdict.diagnosis == "ambiguous" else "unreadable"
        yield Finding.about(kind, answers[name], part.verdict.message)
