"""Working through one exercise in the terminal."""

import os
import shutil
import sys
import textwrap
from contextlib import suppress
from pathlib import Path

import click

from lastfall.files.atomic import write_file
from lastfall.generator.assignment import Assignment, Slot
from lastfall.generator.drawing import Drawing
from lastfall.generator.exercise import ChoicePart, option_letter
from lastfall.generator.key_parts import part_specs
from lastfall.generator.notation.tex_plain import plain_text
from lastfall.generator.render import builtin
from lastfall.generator.render.handout import Handout
from lastfall.generator.render.layouts import Layouts
from lastfall.generator.render.pages import typst_source
from lastfall.generator.text import Catalogue, Inline, joined
from lastfall.grader.judge import judge_all
from lastfall.grader.spec import symbols_of
from lastfall.grader.verdict import Verdict, is_attempt
from lastfall.lms.wording import wording_for
from lastfall.templates.layout import BUNDLED

say = Catalogue(__file__)

_COLOURS = {"correct": "green", "partial": "yellow", "incorrect": "red", "invalid": "yellow"}


class Session:
    def __init__(self, assignment: Assignment, seed: str, language: str, stem: Path) -> None:
        """The PDFs are named after `stem`."""
        self._assignment, self._seed, self._language, self._stem = assignment, seed, language, stem
        self._specs = part_specs(assignment, language)
        self._answers: dict[str, str] = {}

    def run(self) -> None:
        self._introduce()
        try:
            for item in self._assignment.items:
                click.echo()
                self._print(joined([f"{item.letter})", item.question.text]), bold=True)
                for slot in item.slots:
                    self._ask_for(slot)
        except EOFError:
            has_ended = True
        else:
            has_ended = False
        self._conclude(has_ended)

    def _introduce(self) -> None:
        exercise = self._assignment.exercise
        path = self._write_pdf(solution=False)
        self._print(exercise.title, bold=True)
        self._print(joined([exercise.task, exercise.figure.description]))
        if exercise.given.printed:
            self._print(say("given", values=joined(exercise.given.printed, "; ")))
        click.echo()
        self._show(say("exercise_file", path=str(path)), path)
        self._print(say("instructions"))
        if symbols := symbols_of(self._specs, self._specs):
            self._print(say("symbols", names=", ".join(symbols)))

    def _ask_for(self, slot: Slot) -> None:
        """Until the answer is right, or an empty line moves on."""
        if isinstance(slot.part, ChoicePart):
            for index, option in enumerate(slot.part.options):
                content = say("see_file") if isinstance(option.content, Drawing) else option.content
                self._print(joined([f"({option_letter(index)})", content]), indent=2)
        while answer := self._read(joined([slot.id, slot.prompt] if slot.prompt else [slot.id], "  ")):
            verdict = judge_all(self._specs, self._answers | {slot.id: answer}, self._language)[slot.id]
            self._tell(verdict)
            if is_attempt(verdict):
                self._answers[slot.id] = answer
            if verdict.verdict == "correct":
                return

    def _tell(self, verdict: Verdict) -> None:
        if verdict.read_as:
            self._print(say("read_as", reading=verdict.read_as), indent=4)
        is_hint = verdict.verdict == "incorrect" and verdict.diagnosis
        text = say("wrong", hint=verdict.message) if is_hint else verdict.message
        self._print(text, indent=4, colour=_COLOURS.get(verdict.verdict))

    def _conclude(self, has_ended: bool) -> None:
        verdicts = judge_all(self._specs, self._answers, self._language)
        number = wording_for(self._language).number
        points = sum(verdicts[part].score * spec.points for part, spec in self._specs.items())
        click.echo()
        self._print(
            say("score", points=number(points), most=number(float(self._assignment.points))), bold=True
        )
        if has_ended or self._wants_solution():
            path = self._write_pdf(solution=True)
            self._show(say("solution_file", path=str(path)), None if has_ended else path)

    def _wants_solution(self) -> bool:
        try:
            return not self._read(say("offer")).lower().startswith("n")
        except EOFError:
            return True

    def _read(self, prompt: Inline) -> str:
        click.echo(f"{plain_text(prompt, self._language)}: ", nl=False)
        line = sys.stdin.readline() if sys.stdin else ""
        if not line or not sys.stdin.isatty():
            click.echo("".join(filter(str.isprintable, line)))  # as a terminal would have
        if not line:
            raise EOFError
        return line.strip()

    def _print(self, text: Inline, indent: int = 0, bold: bool = False, colour: str | None = None) -> None:
        width, margin = max(40, min(shutil.get_terminal_size().columns, 100)), " " * indent
        plain = plain_text(text, self._language)
        if sys.stdout.isatty():
            plain = textwrap.fill(plain, width - indent - 1, break_long_words=False, break_on_hyphens=False)
        click.secho(textwrap.indent(plain, margin), bold=bold, fg=colour)

    def _write_pdf(self, solution: bool) -> Path:
        title = plain_text(say("title"), self._language)
        handout = Handout("Lastfall", title, self._language, [self._assignment], variant=self._seed)
        path = self._stem.with_name(f"{self._stem.name}{'-solution' * solution}.pdf")
        write_file(path, builtin.pdf(typst_source(handout, solution, Layouts([BUNDLED]))))
        return path

    def _show(self, line: Inline, path: Path | None) -> None:
        """The line names the path, so nothing is lost where no viewer starts."""
        click.echo(plain_text(line, self._language))
        if path and _has_screen():
            with suppress(OSError):
                click.launch(str(path))


def _has_screen() -> bool:
    has_desktop = sys.platform in ("win32", "darwin") or any(map(os.getenv, ("DISPLAY", "WAYLAND_DISPLAY")))
    return has_desktop and sys.stdout.isatty()
