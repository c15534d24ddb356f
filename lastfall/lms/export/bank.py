"""A sheet's variants as questions with gaps, before any LMS's format."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from html import escape
from typing import NamedTuple

from lastfall.generator.assignment import Assignment, Slot
from lastfall.generator.draw import Draw
from lastfall.generator.drawing import Drawing
from lastfall.generator.exercise import ChoicePart, Part, option_letter
from lastfall.generator.notation.tex_plain import plain_text
from lastfall.generator.notation.units import unit_tex
from lastfall.generator.render.html import Html
from lastfall.generator.single_choice import with_options
from lastfall.generator.text import Catalogue, Inline, Math, joined
from lastfall.grader.errors import LastfallError
from lastfall.grader.spec import PartSpec
from lastfall.sheet.rules import with_rules
from lastfall.sheet.sheet import Sheet
from lastfall.sheet.variants import assignments_for, specs_of, variant_code

say = Catalogue(__file__)

_PIXELS_PER_INCH = 200
_SCREEN_PIXELS_PER_CM = 48


class Gap(NamedTuple):
    slot: Slot
    spec: PartSpec
    choice: ChoicePart | None
    """Set where the student picks, also for a formula that the LMS cannot judge."""

    @property
    def has_pictures(self) -> bool:
        return self.choice is not None and any(isinstance(o.content, Drawing) for o in self.choice.options)


@dataclass(frozen=True)
class BankQuestion:
    name: str
    variant: int
    assignment: Assignment
    gaps: dict[str, Gap]
    language: str

    @property
    def turned_into_choice(self) -> list[str]:
        return [name for name, gap in self.gaps.items() if gap.choice and gap.spec.kind == "formula"]

    def task(self, html: Html, write_gap: Callable[[Gap], str], notes: Sequence[Inline] = ()) -> str:
        exercise = self.assignment.exercise
        pieces = [f"<p>{html.inline(exercise.task)}</p>", html.blocks([exercise.figure])]
        if exercise.given.printed:
            separator = "; " if self.language == "de" else ", "
            pieces.append(
                f"<p>{html.inline(say('given', values=joined(exercise.given.printed, separator)))}</p>"
            )
        pieces.append(html.blocks(exercise.hints))
        for item in self.assignment.items:
            pieces.append(f"<p><strong>{item.letter})</strong> {html.inline(item.question.text)}</p>")
            pieces += [_gap_line(html, self.gaps[slot.id], write_gap) for slot in item.slots]
        return "\n".join([*pieces, *(f"<p><em>{html.inline(note)}</em></p>" for note in notes)])

    def solution(self, html: Html) -> str:
        return html.steps(self.assignment.exercise.solution.steps)


def _gap_line(html: Html, gap: Gap, write_gap: Callable[[Gap], str]) -> str:
    part = gap.slot.part
    if gap.choice:
        # An LMS does not carry files in options, so pictures stand above them, by letter.
        pictures = [
            f"<p>{option_letter(n)}: {html.option(option, say('picture', letter=option_letter(n)))}</p>"
            for n, option in enumerate(gap.choice.options if gap.has_pictures else ())
        ]
        prompt = Math(gap.choice.name) if gap.choice.name else ""
        return f"{''.join(pictures)}<div>{html.inline(prompt)} {write_gap(gap)}</div>"
    if isinstance(part, Part) and part.over:
        return f"<div>{html.inline(gap.slot.prompt)}: {write_gap(gap)}</div>"
    unit = (
        html.inline(Math(unit_tex(gap.spec.unit)))
        if gap.spec.unit not in ("", "deg")
        else "°" * bool(gap.spec.unit)
    )
    return f"<div>{html.inline(Math(part.name))} = {write_gap(gap)} {unit}</div>"


def option_html(html: Html, gap: Gap) -> list[str]:
    assert gap.choice
    options = gap.choice.options
    return [option_letter(n) if gap.has_pictures else html.option(option) for n, option in enumerate(options)]


def option_outcomes(html: Html, gap: Gap) -> Iterator[tuple[float, str]]:
    """Each option's score and feedback."""
    assert gap.choice
    for index, (_, mistake) in enumerate(gap.choice.options):
        credit = gap.spec.credit.get(mistake.code, 0) if mistake else 0
        yield 1 if index == gap.choice.right else credit, html.inline(mistake.hint) if mistake else ""


@dataclass
class Pictures:
    """Collects a text's figures as files."""

    language: str
    address: str
    """What stands before a file's name in the text."""
    stem: str
    files: dict[str, bytes] = field(default_factory=dict)

    def __call__(self, drawing: Drawing, description: str) -> str:
        from lastfall.generator.render.builtin import png  # starts threads, after which nobody may fork

        name = f"{self.stem}-{len(self.files) + 1}.png"
        self.files[name] = png(drawing, self.language, _PIXELS_PER_INCH)
        width = round(drawing.width * _SCREEN_PIXELS_PER_CM)
        return f'<img src="{self.address}{name}" alt="{escape(description)}" width="{width}">'


def questions_of(sheet: Sheet, variant: int, with_formulas: bool) -> Iterator[BankQuestion]:
    """Variant n is the sheet of student n."""
    assignments = assignments_for(sheet, str(variant))
    specs = with_rules(sheet.file, specs_of(sheet, assignments))
    code = variant_code(sheet, str(variant))
    for assignment in assignments:
        draw, gaps = Draw(f"export:{sheet.file.seed}:{variant}:{assignment.number}"), {}
        with sheet.at(f"exercise[{assignment.number}]"):
            for slot in assignment.slots:
                spec = specs[slot.id]
                if spec.kind == "measurement":
                    raise LastfallError("an LMS cannot grade against a student's own measurements")
                choice = slot.part if isinstance(slot.part, ChoicePart) else None
                if isinstance(slot.part, Part) and spec.kind == "formula" and not with_formulas:
                    choice = with_options(assignment.exercise, slot.part, draw)
                gaps[slot.id] = Gap(slot, spec, choice)
        title = plain_text(assignment.exercise.title, sheet.file.language)
        yield BankQuestion(f"{title} V{variant:03} {code}", variant, assignment, gaps, sheet.file.language)
