"""All that is made for one student short of the PDFs, packed to pass between processes and builds."""

from collections.abc import Mapping
from typing import NamedTuple

from lastfall.generator.render.handout import Handout
from lastfall.generator.render.pages import page_source
from lastfall.grader.spec import PartSpec, Student
from lastfall.sheet.codec import Codec
from lastfall.sheet.exercise_drafts import PAGE, SPEC_CLASSES, exercise_draft, restored, sources_for
from lastfall.sheet.fingerprints import fingerprint
from lastfall.sheet.folder import SOLUTIONS
from lastfall.sheet.journal import Journal, Records
from lastfall.sheet.packed_text import packed, packed_around, unpacked
from lastfall.sheet.page import joined_json
from lastfall.sheet.sheet import Sheet
from lastfall.sheet.variants import group_of, holder_of, variant_code

_SUMMARY = "summary"


class Order(NamedTuple):
    sheet: Sheet
    student: Student
    link: str
    """To be printed, or empty."""
    with_typst: bool
    at_hand: Mapping[str, Records] = {}
    """The exercises that were drafted before, by fingerprint."""

    @property
    def fingerprint(self) -> str:
        return fingerprint(self.sheet.fingerprint, self.student, self.link, self.with_typst)

    @property
    def exercises(self) -> list[str]:
        holder = holder_of(self.sheet, self.student.id)
        return [fingerprint(each, holder, self.with_typst) for each in self.sheet.exercise_fingerprints]

    def with_earlier_work(self, journal: Journal) -> "Order":
        found = {each: records for each in self.exercises if (records := journal.draft(each))}
        return self._replace(at_hand=found)


class Summary(NamedTuple):
    code: str
    parts: Mapping[str, PartSpec]
    digests: Mapping[str, str]
    """Of the draft's other records: the page, and sources such as `sheets.tex`."""


_CODEC = Codec([Summary, *SPEC_CLASSES])


def packed_draft(order: Order) -> dict[str, Records]:
    """The student's draft and the exercises that had to be made for it, by fingerprint."""
    sheet, made = order.sheet, dict[str, Records]()
    sources, exercises = sources_for(sheet, order.with_typst), []
    for index, wanted in enumerate(order.exercises):
        if wanted in order.at_hand:
            exercises.append(restored(order.at_hand[wanted]))
        else:
            exercises.append(exercise_draft(sheet, order.student.id, index, sources))
            made[wanted] = exercises[-1].records()
    frame = _frame(order)
    texts = {PAGE: joined_json(frame.notes, frame.group, [each.texts[PAGE].text for each in exercises])}
    for source in sources:
        typeset = [each.typeset(source) for each in exercises]
        texts[source.name] = page_source(
            frame, typeset, source.kind == SOLUTIONS, sheet.layouts, source.markup
        )
    records = {
        name: packed_around(text, [each.texts[name] for each in exercises]) for name, text in texts.items()
    }
    parts = {name: part for exercise in exercises for name, part in exercise.parts.items()}
    summary = Summary(frame.variant, parts, {name: fingerprint(text) for name, text in texts.items()})
    return made | {order.fingerprint: records | {_SUMMARY: packed(_CODEC.dumps(summary)).content}}


def summary_of(journal: Journal, draft: str) -> Summary:
    summary: Summary = _CODEC.loads(unpacked(journal.record(draft, _SUMMARY)))
    return summary


def _frame(order: Order) -> Handout:
    """All of a handout but its exercises."""
    sheet, student, file = order.sheet, order.student, order.sheet.file
    group = group_of(sheet, student.id)
    # A sheet for a whole group, or an exam for a running number, is signed by hand.
    unsigned = not student.name and (student.id == group or (file.layout == "exam" and len(student.id) < 4))
    return Handout(
        course=file.course,
        title=file.title,
        language=file.language,
        assignments=(),
        variant=variant_code(sheet, student.id),
        name=student.name,
        student_id="" if unsigned else student.id,
        group=group,
        url=order.link,
        notes=sheet.notes,
        logo=sheet.logo,
        layout=file.layout,
        duration=file.duration,
    )
