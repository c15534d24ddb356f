"""All that is made for one student short of the PDFs, packed to pass between processes and builds."""

import zlib
from collections.abc import Mapping
from typing import NamedTuple

from lastfall.generator.render.handout import Handout
from lastfall.generator.render.pages import page_source
from lastfall.grader.spec import PartSpec, Student
from lastfall.sheet.codec import Codec
from lastfall.sheet.exercise_drafts import SPEC_CLASSES, exercise_draft, sources_for, unpacked
from lastfall.sheet.fingerprints import fingerprint
from lastfall.sheet.folder import SOLUTIONS
from lastfall.sheet.journal import Journal, Records
from lastfall.sheet.page import joined_json, page_file_content
from lastfall.sheet.sheet import Sheet
from lastfall.sheet.variants import group_of, holder_of, variant_code

PAGE = "page"
_SUMMARY, _EXERCISE = "summary", "exercise"


class Order(NamedTuple):
    sheet: Sheet
    student: Student
    link: str
    """To be printed, or empty."""
    with_typst: bool
    at_hand: Mapping[str, bytes] = {}
    """The exercises that were drafted before, by fingerprint."""

    @property
    def fingerprint(self) -> str:
        return fingerprint(self.sheet.fingerprint, self.student, self.link, self.with_typst)

    @property
    def exercises(self) -> list[str]:
        holder = holder_of(self.sheet, self.student.id)
        return [fingerprint(each, holder, self.with_typst) for each in self.sheet.exercise_fingerprints]

    def with_earlier_work(self, journal: Journal) -> "Order":
        found = {each: journal.draft(each, _EXERCISE) for each in self.exercises if journal.has_draft(each)}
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
            exercises.append(unpacked(order.at_hand[wanted]))
        else:
            exercises.append(exercise_draft(sheet, order.student.id, index, sources))
            made[wanted] = {_EXERCISE: exercises[-1].packed()}
    frame = _frame(order)
    page = joined_json(frame.notes, frame.group, [exercise.page for exercise in exercises])
    records, digests = {PAGE: page_file_content(page)}, {PAGE: fingerprint(page)}
    for place, source in enumerate(sources):
        typeset = [exercise.typeset[place] for exercise in exercises]
        text = page_source(frame, typeset, source.kind == SOLUTIONS, sheet.layouts, source.markup).encode()
        records[source.name], digests[source.name] = zlib.compress(text, level=1), fingerprint(text)
    parts = {name: part for exercise in exercises for name, part in exercise.parts.items()}
    records[_SUMMARY] = zlib.compress(_CODEC.dumps(Summary(frame.variant, parts, digests)).encode(), level=1)
    return made | {order.fingerprint: records}


def summary_of(journal: Journal, draft: str) -> Summary:
    summary: Summary = _CODEC.loads(zlib.decompress(journal.draft(draft, _SUMMARY)))
    return summary


def source_text(record: bytes) -> str:
    return zlib.decompress(record).decode()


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
