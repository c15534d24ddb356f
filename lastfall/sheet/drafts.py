"""All that is made for one student short of the PDFs, packed to pass between processes and builds."""

import zlib
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from lastfall.generator.render.handout import Handout
from lastfall.generator.render.pages import latex_source, typst_source
from lastfall.grader import spec
from lastfall.sheet.codec import Codec
from lastfall.sheet.discovery import blaming, source_file
from lastfall.sheet.fingerprints import fingerprint
from lastfall.sheet.folder import KINDS, SOLUTIONS
from lastfall.sheet.page import Page, page_exercise, page_json
from lastfall.sheet.sheet import Sheet
from lastfall.sheet.variants import assignments_for, group_of, specs_of, variant_code


class Order(NamedTuple):
    sheet: Sheet
    student: spec.Student
    link: str
    """To be printed, or empty."""
    with_typst: bool

    @property
    def fingerprint(self) -> str:
        return fingerprint(self.sheet.fingerprint, self.student, self.link, self.with_typst)


class Draft(NamedTuple):
    code: str
    parts: Mapping[str, spec.PartSpec]
    latex: Mapping[str, str]
    """By kind of document, as is `typst`."""
    typst: Mapping[str, str]
    page: str


_CODEC = Codec(
    [Draft, spec.PartSpec, spec.Tolerance, spec.KnownMistake, spec.FollowThrough, spec.EarlierAnswer]
)


def packed_draft(order: Order) -> bytes:
    sheet = order.sheet
    handout = handout_for(sheet, order.student, order.link)
    parts = specs_of(sheet, handout.assignments)
    try:
        draft = _rendered(order, handout, parts)
    except Exception:
        _blame_an_exercise(order, handout)
        raise
    return zlib.compress(_CODEC.dumps(draft).encode(), level=1)


def _rendered(order: Order, handout: Handout, parts: Mapping[str, spec.PartSpec]) -> Draft:
    layouts = order.sheet.layouts
    return Draft(
        handout.variant,
        parts,
        {kind: latex_source(handout, kind == SOLUTIONS, layouts) for kind in KINDS},
        {kind: typst_source(handout, kind == SOLUTIONS, layouts) for kind in KINDS if order.with_typst},
        page_json(Page(tuple(handout.notes), handout.group, tuple(map(page_exercise, handout.assignments)))),
    )


def _blame_an_exercise(order: Order, handout: Handout) -> None:
    """Renders the bare layout, then one exercise at a time, so that the error names its origin."""
    _rendered(order, replace(handout, assignments=()), {})
    for assignment, template in zip(handout.assignments, order.sheet.templates, strict=True):
        with order.sheet.at(f"exercise[{assignment.number}]"), blaming(source_file(template)):
            _rendered(order, replace(handout, assignments=[assignment]), {})


def unpack(content: bytes) -> Draft:
    draft: Draft = _CODEC.loads(zlib.decompress(content))
    return draft


def handout_for(sheet: Sheet, student: spec.Student, link: str = "") -> Handout:
    file, group = sheet.file, group_of(sheet, student.id)
    # A sheet for a whole group, or an exam for a running number, is signed by hand.
    unsigned = not student.name and (student.id == group or (file.layout == "exam" and len(student.id) < 4))
    return Handout(
        course=file.course,
        title=file.title,
        language=file.language,
        assignments=assignments_for(sheet, student.id),
        variant=variant_code(sheet, student.id),
        name=student.name,
        student_id="" if unsigned else student.id,
        group=group,
        url=link,
        notes=sheet.notes,
        logo=sheet.logo,
        layout=file.layout,
        duration=file.duration,
    )
