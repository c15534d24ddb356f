"""A handout as a complete LaTeX or Typst file."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from lastfall.generator.assignment import Assignment
from lastfall.generator.render.exercises import ExerciseWriter, is_single_choice, points_text
from lastfall.generator.render.handout import Handout
from lastfall.generator.render.layouts import Layouts
from lastfall.generator.render.markup import Markup, latex_markup, typst_markup
from lastfall.generator.render.qr import qr_drawing
from lastfall.generator.text import Catalogue

say = Catalogue(__file__)

_WORDS = (
    *("solution", "name", "student_id", "group", "variant", "page", "duration", "notes"),
    *("exercise", "possible", "achieved", "total", "grade", "signature", "scan"),
)


class Typeset(NamedTuple):
    """An exercise in one engine's markup."""

    number: int
    points: Fraction
    is_single_choice: bool
    body: str


def latex_source(handout: Handout, solution: bool, layouts: Layouts) -> str:
    """The preamble depends on nothing but the language and the layouts, and one run of TeX is enough."""
    return _source(handout, solution, layouts, latex_markup(handout.language))


def typst_source(handout: Handout, solution: bool, layouts: Layouts) -> str:
    return _source(handout, solution, layouts, typst_markup(handout.language))


def _source(handout: Handout, solution: bool, layouts: Layouts, markup: Markup) -> str:
    exercises = [typeset(each, markup, solution, handout.layout == "exam") for each in handout.assignments]
    return page_source(handout, exercises, solution, layouts, markup)


def typeset(assignment: Assignment, markup: Markup, solution: bool, is_exam: bool) -> Typeset:
    writer = ExerciseWriter(markup, assignment, is_exam)
    body = writer.solution() if solution else writer.task()
    return Typeset(assignment.number, assignment.points, is_single_choice(assignment), body)


def page_source(
    handout: Handout, exercises: Sequence[Typeset], solution: bool, layouts: Layouts, markup: Markup
) -> str:
    """The exercises take the place of the handout's assignments."""
    is_exam, points = handout.layout == "exam", sum((each.points for each in exercises), Fraction(0))
    texts = ("course", "name", "student_id", "group", "variant")
    url = "" if solution else handout.url
    values = {
        **{key: markup.text(getattr(handout, key)) for key in texts},
        "title": markup.inline(handout.title or say("untitled_exam" if is_exam else "untitled")),
        "language": handout.language,
        "solution": solution,
        "exam": is_exam,
        "exercises": [
            {"number": each.number, "points": markup.number(each.points), "body": each.body}
            for each in exercises
        ],
        "points": markup.number(points),
        "points_in_words": markup.inline(points_text(points, markup)),
        "duration": markup.inline(say("minutes", number=handout.duration)) if handout.duration else "",
        "notes": [markup.inline(note) for note in handout.notes],
        "logo": handout.logo_name,
        "url": markup.text(url),
        "qr_code": markup.picture(qr_drawing(url)) if url else "",
        "hand_in": _hand_in(markup, all(each.is_single_choice for each in exercises)),
        "words": {key: markup.inline(say(f"words.{key}")) for key in _WORDS},
    }
    return markup.prologue + layouts.render(f"page.{markup.suffix}", values)


def _hand_in(markup: Markup, only_letters: bool) -> str:
    """The examples are answers to no exercise."""
    number, formula, letter = (
        markup.call("Typed", markup.inline(say(f"example.{key}"))) for key in ("number", "formula", "letter")
    )
    if only_letters:
        return f"{markup.inline(say('hand_in_letters'))} {letter}"
    return " ".join([markup.inline(say("hand_in")), number, markup.inline(say("or")), formula])
