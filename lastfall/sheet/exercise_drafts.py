"""One student's variant of one exercise, ready to be put on a page. It outlasts changes to the others."""

import zlib
from collections.abc import Mapping
from typing import NamedTuple

from lastfall.generator.render.markup import Markup, latex_markup, typst_markup
from lastfall.generator.render.pages import Typeset, typeset
from lastfall.grader import spec
from lastfall.sheet.codec import Codec
from lastfall.sheet.discovery import blaming, source_file
from lastfall.sheet.folder import KINDS, SOLUTIONS
from lastfall.sheet.page import exercise_json, page_exercise
from lastfall.sheet.sheet import Sheet
from lastfall.sheet.variants import assignment_for, specs_of

SPEC_CLASSES = (spec.PartSpec, spec.Tolerance, spec.KnownMistake, spec.FollowThrough, spec.EarlierAnswer)
_CODEC = Codec([Typeset, *SPEC_CLASSES])


class Source(NamedTuple):
    """One of the files that a student's exercises are written into."""

    kind: str
    markup: Markup

    @property
    def name(self) -> str:
        return f"{self.kind}.{self.markup.suffix}"


def sources_for(sheet: Sheet, with_typst: bool) -> list[Source]:
    markups = (latex_markup, typst_markup) if with_typst else (latex_markup,)
    return [Source(kind, markup(sheet.file.language)) for markup in markups for kind in KINDS]


class ExerciseDraft(NamedTuple):
    parts: Mapping[str, spec.PartSpec]
    page: str
    typeset: list[Typeset]
    """For each of the sources."""

    def packed(self) -> bytes:
        head = _CODEC.dumps((self.parts, self.typeset[0]._replace(body="")))
        texts = (head, self.page, *(exercise.body for exercise in self.typeset))
        return zlib.compress("\0".join(texts).encode(), level=1)


def unpacked(content: bytes) -> ExerciseDraft:
    head, page, *bodies = zlib.decompress(content).decode().split("\0")
    parts, blank = _CODEC.loads(head)
    return ExerciseDraft(parts, page, [blank._replace(body=body) for body in bodies])


def exercise_draft(sheet: Sheet, student_id: str, index: int, sources: list[Source]) -> ExerciseDraft:
    assignment, is_exam = assignment_for(sheet, student_id, index), sheet.file.layout == "exam"
    parts = specs_of(sheet, [assignment])
    with sheet.at(f"exercise[{index + 1}]"), blaming(source_file(sheet.templates[index])):
        written = [typeset(assignment, markup, kind == SOLUTIONS, is_exam) for kind, markup in sources]
        return ExerciseDraft(parts, exercise_json(page_exercise(assignment)), written)
