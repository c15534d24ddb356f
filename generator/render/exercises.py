"""Sets one exercise: as a task on a sheet, as a page of an exam, or with its solution."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby
from math import ceil

from lastfall.generator.assignment import Assignment, Item, Slot
from lastfall.generator.document import Line
from lastfall.generator.drawing import Drawing
from lastfall.generator.exercise import ChoicePart, Part, option_letter
from lastfall.generator.notation.tex import parse
from lastfall.generator.render.blocks import GUTTER, INDENT, TEXT_WIDTH, Typesetter
from lastfall.generator.render.breaking import width
from lastfall.generator.render.marking import result_line, step_points
from lastfall.generator.render.markup import Markup
from lastfall.generator.text import Catalogue, Inline, Text, joined, listed

say = Catalogue(__file__)

_NARROW = 7.6  # cm, as all lengths here: up to this width a figure stands beside the text
_TALL = 4.5  # from this height on, the questions stand beside it too
_TAG_WIDTH = 1.25
_LETTER_WIDTH = 0.9
_RESULT_COLUMNS = (2, 3, 4)


def points_text(points: Fraction, markup: Markup) -> Text:
    return say("point" if points == 1 else "points", number=markup.number(points))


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
            written.append(self.markup.call("Hints", self.markup.inline(say("hints")), f"\n{hints}\n"))
        return "\n".join([self._heading(), *written])

    def solution(self) -> str:
        markup, page = self.markup, Typesetter(self.markup)
        asked = [joined([_bold(f"{i.letter})"), i.question.text], "\u00a0") for i in self.assignment.items]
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
        for has_options, slots in groupby(item.slots, lambda slot: isinstance(slot.part, ChoicePart)):
            if self.is_exam:
                yield from (self._options(slot, page) + self._answer_box(slot) for slot in slots)
            elif has_options:
                yield from (f"{self._slots([slot], page)}\n{self._options(slot, page)}" for slot in slots)
            else:
                yield self._slots(slots, page)

    def _slots(self, slots: Iterable[Slot], page: Typesetter) -> str:
        markup, written = self.markup, []
        for slot in slots:
            fullness = (_TAG_WIDTH + markup.inline_width(_prompt(slot))) / page.room
            written.append(markup.call("Slot", markup.fitted(self._tagged(slot), fullness)))
        return markup.call("Slots", "\n".join(written))

    def _tagged(self, slot: Slot) -> str:
        return self.markup.call("Tag", slot.id) + self.markup.inline(_prompt(slot))

    def _answer_box(self, slot: Slot) -> str:
        is_number = isinstance(slot.part, ChoicePart) or (
            self.assignment.exercise.given.notation.numeric and not slot.part.over
        )
        return self.markup.call("AnswerBox", 0.85 if is_number else 1.2, self._tagged(slot))

    def _options(self, slot: Slot, page: Typesetter) -> str:
        if not isinstance(slot.part, ChoicePart):
            return ""
        contents = [option.content for option in slot.part.options]
        widest = max(map(page.cell_width, contents)) + _LETTER_WIDTH + 0.25
        rows = ceil(len(contents) / max(1, int(page.room / widest)))
        across = ceil(len(contents) / rows)
        room = page.room / across - _LETTER_WIDTH
        cells = [
            (0.0, self.markup.call("Option", option_letter(index), page.cell(content, room)))
            for index, content in enumerate(contents)
        ]
        return page.grid(cells, [across])

    def _results(self) -> str:
        markup, page = self.markup, Typesetter(self.markup, TEXT_WIDTH - 0.5)
        written: list[str] = []
        cells: list[tuple[float, str]] = []
        for slot in self.assignment.slots:
            tag = markup.call("Tag", slot.id)
            if isinstance(slot.part, Part):
                line = result_line(self.assignment, slot, slot.part)
                formula = parse(f" {line.relation} ".join(line.sides))
                size = _TAG_WIDTH + width(formula) + 0.3
                if size < page.room:
                    cells.append((size, markup.call("Outcome", tag, markup.math(formula, display=True))))
                    continue
                content = self._long_result(line, page)
            else:
                content = self._verdicts(slot.part, page)
            written += [page.grid(cells, _RESULT_COLUMNS), markup.call("LongOutcome", tag, content)]
            cells = []
        body = "\n".join(filter(None, [*written, page.grid(cells, _RESULT_COLUMNS)]))
        return markup.call("Results", markup.inline(say("results")), f"\n{body}\n")

    def _long_result(self, line: Line, page: Typesetter) -> str:
        return replace(page, room=page.room - _TAG_WIDTH).formulas([line])

    def _verdicts(self, part: ChoicePart, page: Typesetter) -> str:
        content = page.cell(part.options[part.right].content, page.room / 2)
        lines = [f"{self.markup.inline(say('right', letter=_bold(part.letter)))} {content}"]
        by_hint: dict[str, list[str]] = {}
        for index, option in enumerate(part.options):
            if option.mistake and index != part.right:
                hint = self.markup.inline(option.mistake.hint)
                by_hint.setdefault(hint, []).append(f"({option_letter(index)})")
        for hint, letters in by_hint.items():
            lines.append(f"{self.markup.inline(say('wrong', letters=listed(letters)))} {hint}")
        return "\n".join(self.markup.call("Verdict", line) for line in lines)


def _prompt(slot: Slot) -> Inline:
    if isinstance(slot.part, Part):
        return slot.prompt
    letters = say("choose", last=option_letter(len(slot.part.options) - 1))
    return joined([slot.prompt, letters], ": ") if slot.prompt else letters


def _bold(letters: str) -> Text:
    return Text(f"**{letters}**", f"**{letters}**")
