"""Sets one exercise: as a task on a sheet, as a page of an exam, or with its solution."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby

from lastfall.generator.assignment import Assignment, Item, Slot
from lastfall.generator.drawing import Drawing
from lastfall.generator.exercise import ChoicePart, Part, option_letter
from lastfall.generator.notation.tex import parse
from lastfall.generator.render.answer_boxes import (
    CURVE,
    FORMULA,
    NUMBER,
    AnswerField,
    answer_rows,
    with_letter_box,
)
from lastfall.generator.render.blocks import GUTTER, INDENT, SMALL, TEXT_WIDTH, Typesetter
from lastfall.generator.render.breaking import width
from lastfall.generator.render.marking import result_line, step_points
from lastfall.generator.render.markup import Markup
from lastfall.generator.render.options import bold, option_grid, verdicts
from lastfall.generator.text import Catalogue, Inline, Text, joined

say = Catalogue(__file__)

_NARROW = 7.6  # cm, as all lengths here: up to this width a figure stands beside the text
_TALL = 4.5  # from this height on, the questions stand beside it too
_TAG_WIDTH = 1.25
_SMALL_TAG_WIDTH = 0.9
_WORTH_WIDTH = 1.3
_LETTERS_ACROSS = 7
_RESULT_COLUMNS = (2, 3, 4)


def points_text(points: Fraction, markup: Markup) -> Text:
    return say("point" if points == 1 else "points", number=markup.number(points))


def is_single_choice(assignment: Assignment) -> bool:
    return all(isinstance(slot.part, ChoicePart) for slot in assignment.slots)


@dataclass(frozen=True)
class ExerciseWriter:
    markup: Markup
    assignment: Assignment
    is_exam: bool

    def task(self) -> str:
        exercise, side = self.assignment.exercise, self._side_figure()
        has_options = any(isinstance(part, ChoicePart) for part in exercise.parts)
        if side and side.height > _TALL and not has_options and not self.is_exam:
            written = [self._opening(self._questions(TEXT_WIDTH - side.width - GUTTER))]
        else:
            written = [self._opening(), self._questions(TEXT_WIDTH)]
        if exercise.hints:
            hints = Typesetter(self.markup).blocks(exercise.hints)
            block = self.markup.call("Hints", self.markup.inline(say("hints")), f"\n{hints}\n")
            # Where answer boxes run over the page, the sign conventions must not be what is overleaf.
            written.insert(1 if self.is_exam else len(written), block)
        return "\n".join([self._heading(), *written])

    def solution(self) -> str:
        markup, page = self.markup, Typesetter(self.markup)
        asked = [joined([bold(f"{i.letter})"), i.question.text], "\u00a0") for i in self.assignment.items]
        written = [self._heading(), self._opening(markup.call("Asked", markup.inline(joined(asked))))]
        steps = zip(self.assignment.exercise.solution.steps, step_points(self.assignment), strict=True)
        for number, (step, points) in enumerate(steps, 1):
            mark = self._short(points) if self.is_exam and points else ""
            written += ["", markup.call("Step", str(number), markup.inline(step.title), mark)]
            written.append(page.blocks(step.blocks))
        return "\n".join([*written, "", self._results()])

    def _heading(self) -> str:
        assignment = self.assignment
        texts = (say("exercise", number=assignment.number), assignment.exercise.title)
        points = points_text(assignment.points, self.markup)
        return self.markup.call("Exercise", *map(self.markup.inline, (*texts, points)))

    def _short(self, points: Fraction) -> str:
        return self.markup.inline(say("points_short", number=self.markup.number(points)))

    def _side_figure(self) -> Drawing | None:
        panels = self.assignment.exercise.figure.panels
        return panels[0].drawing if len(panels) == 1 and panels[0].drawing.width <= _NARROW else None

    def _opening(self, sequel: str = "") -> str:
        """The task, the figure and what is given, and a sequel that shares the text's column."""
        markup, exercise = self.markup, self.assignment.exercise
        text = markup.call("Intro", markup.inline(exercise.task))
        if printed := exercise.given.printed:
            values = joined(
                printed, "; " if markup.language == "de" and exercise.given.notation.numeric else ", "
            )
            sequel = f"{markup.call('Given', markup.inline(say('given')), markup.inline(values))}\n{sequel}"
        side = self._side_figure()
        if side is None:
            return "\n".join([text, Typesetter(markup).figure(exercise.figure), sequel])
        room = max(side.width, 3.0) + 0.02
        figure = Typesetter(markup, room).figure(exercise.figure)
        shares = (1 - (room + GUTTER) / TEXT_WIDTH, GUTTER / TEXT_WIDTH, room / TEXT_WIDTH)
        cells = list(zip(shares, (f"{text}\n{sequel}", "", figure), strict=True))
        return markup.call("Opening", markup.beside(cells, "t"))

    def _questions(self, room: float) -> str:
        return "\n".join(self._question(item, room) for item in self.assignment.items)

    def _question(self, item: Item, room: float) -> str:
        markup = self.markup
        letter, text = markup.text(f"{item.letter})"), markup.inline(item.question.text)
        details = self._details(item, Typesetter(markup, room - INDENT))
        heading = markup.call("Question", letter, text, self._short(item.points))
        return "\n".join([heading, *(markup.call("Detail", detail) for detail in details)])

    def _details(self, item: Item, page: Typesetter) -> Iterator[str]:
        """What to hand in, in pieces between which a page may break."""
        for has_options, group in groupby(item.slots, lambda slot: isinstance(slot.part, ChoicePart)):
            slots = list(group)
            if has_options:
                yield from (self._choice(s, s.part, page) for s in slots if isinstance(s.part, ChoicePart))
            elif self.is_exam:
                yield from answer_rows([self._answer_field(slot) for slot in slots], page)
            else:
                yield self._slots(slots, page)

    def _choice(self, slot: Slot, part: ChoicePart, page: Typesetter) -> str:
        def written(column: Typesetter) -> str:
            return f"{self._slots([slot], column)}\n{option_grid(part, column)}"

        return with_letter_box(written, page) if self.is_exam else written(page)

    def _slots(self, slots: Iterable[Slot], page: Typesetter) -> str:
        markup, written = self.markup, []
        for slot in slots:
            fullness = (_TAG_WIDTH + markup.inline_width(self._prompt(slot))) / page.room
            written.append(markup.call("Slot", markup.fitted(self._tagged(slot), fullness)))
        return markup.call("Slots", "\n".join(written))

    def _prompt(self, slot: Slot) -> Inline:
        """Among open parts, one with options says that it wants a letter."""
        if isinstance(slot.part, Part) or is_single_choice(self.assignment):
            return slot.prompt
        letters = say("choose", last=option_letter(len(slot.part.options) - 1))
        return joined([slot.prompt, letters], ": ") if slot.prompt else letters

    def _tagged(self, slot: Slot) -> str:
        return self.markup.call("Tag", slot.id) + self.markup.inline(self._prompt(slot))

    def _answer_field(self, slot: Slot) -> AnswerField:
        prompt_width = _SMALL_TAG_WIDTH + SMALL * self.markup.inline_width(slot.prompt)
        is_curve = isinstance(slot.part, Part) and bool(slot.part.over)
        box = CURVE if is_curve else NUMBER if self.assignment.exercise.given.numeric else FORMULA
        return AnswerField(self._tagged(slot), prompt_width, box)

    def _results(self) -> str:
        markup, page = self.markup, Typesetter(self.markup, TEXT_WIDTH - 0.5)
        written = [self._letters(page)] if is_single_choice(self.assignment) else []
        cells: list[tuple[float, str]] = []
        for slot in self.assignment.slots:
            tag = markup.call("Tag", slot.id)
            worth = say("worth", points=markup.number(slot.points)) if self.is_exam else ""
            if isinstance(slot.part, Part):
                line = replace(result_line(self.assignment, slot.part), note=worth)
                formula = parse(f" {line.relation} ".join(line.sides))
                size = _TAG_WIDTH + width(formula) + 0.3 + (_WORTH_WIDTH if worth else 0)
                if size < page.room:
                    result = markup.math(formula, display=True) + self._aside(worth)
                    cells.append((size, markup.call("Outcome", tag, result)))
                    continue
                content = replace(page, room=page.room - _TAG_WIDTH).formulas([line])
            else:
                content = verdicts(slot.part, page, self._aside(worth))
            written += [page.grid(cells, _RESULT_COLUMNS), markup.call("LongOutcome", tag, content)]
            cells = []
        body = "\n".join(filter(None, [*written, page.grid(cells, _RESULT_COLUMNS)]))
        return markup.call("Results", markup.inline(say("results")), f"\n{body}\n")

    def _aside(self, worth: Inline) -> str:
        return self.markup.call("Worth", self.markup.inline(worth)) if worth else ""

    def _letters(self, page: Typesetter) -> str:
        """All the right letters at a glance, for marking."""
        markup, cells = self.markup, []
        for slot in self.assignment.slots:
            if isinstance(slot.part, ChoicePart):
                letter = markup.inline(bold(slot.part.letter))
                cells.append((0.0, markup.call("Outcome", markup.call("Tag", slot.id), letter)))
        return page.grid(cells, [_LETTERS_ACROSS])
