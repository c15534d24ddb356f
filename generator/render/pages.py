"""A handout as a complete LaTeX or Typst file."""

from lastfall.generator.render.exercises import ExerciseWriter, is_single_choice, points_text
from lastfall.generator.render.handout import Handout
from lastfall.generator.render.layouts import Layouts
from lastfall.generator.render.markup import LatexMarkup, Markup, TypstMarkup
from lastfall.generator.render.pictures import TYPST_PICTURE
from lastfall.generator.render.qr import qr_drawing
from lastfall.generator.text import Catalogue

say = Catalogue(__file__)

_WORDS = (
    *("solution", "name", "student_id", "group", "variant", "page", "duration", "notes"),
    *("exercise", "possible", "achieved", "total", "grade", "signature", "scan"),
)


def latex_source(handout: Handout, solution: bool, layouts: Layouts) -> str:
    """The preamble depends on nothing but the language and the layouts, and one run of TeX is enough."""
    return _source(handout, solution, layouts, LatexMarkup(handout.language))


def typst_source(handout: Handout, solution: bool, layouts: Layouts) -> str:
    return TYPST_PICTURE + _source(handout, solution, layouts, TypstMarkup(handout.language))


def _source(handout: Handout, solution: bool, layouts: Layouts, markup: Markup) -> str:
    is_exam = handout.layout == "exam"
    exercises = []
    for assignment in handout.assignments:
        writer = ExerciseWriter(markup, assignment, is_exam)
        body = writer.solution() if solution else writer.task()
        exercises.append(
            {"number": assignment.number, "points": markup.number(assignment.points), "body": body}
        )
    texts = ("course", "name", "student_id", "group", "variant")
    url = "" if solution else handout.url
    values = {
        **{key: markup.text(getattr(handout, key)) for key in texts},
        "title": markup.inline(handout.title or say("untitled_exam" if is_exam else "untitled")),
        "language": handout.language,
        "solution": solution,
        "exam": is_exam,
        "exercises": exercises,
        "points": markup.number(handout.points),
        "points_in_words": markup.inline(points_text(handout.points, markup)),
        "duration": markup.inline(say("minutes", number=handout.duration)) if handout.duration else "",
        "notes": [markup.inline(note) for note in handout.notes],
        "logo": handout.logo_name,
        "url": markup.text(url),
        "qr_code": markup.picture(qr_drawing(url)) if url else "",
        "hand_in": _hand_in(markup, all(map(is_single_choice, handout.assignments))),
        "words": {key: markup.inline(say(f"words.{key}")) for key in _WORDS},
    }
    return layouts.render(f"page.{markup.suffix}", values)


def _hand_in(markup: Markup, only_letters: bool) -> str:
    """The examples are answers to no exercise."""
    number, formula, letter = (
        markup.call("Typed", markup.inline(say(f"example.{key}"))) for key in ("number", "formula", "letter")
    )
    if only_letters:
        return f"{markup.inline(say('hand_in_letters'))} {letter}"
    return " ".join([markup.inline(say("hand_in")), number, markup.inline(say("or")), formula])
