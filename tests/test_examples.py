"""Every sheet file under examples/ builds, and its key grades as correct."""

import re
import tomllib
from functools import cache
from pathlib import Path

import pytest
from pypdf import PdfReader

import lastfall

EXAMPLES = Path(__file__).parents[1] / "examples"
SHEETS = [
    path.relative_to(EXAMPLES).as_posix()
    for path in sorted(EXAMPLES.rglob("*.toml"))
    if "exercise" in tomllib.loads(path.read_text("utf-8-sig")) and "texts" not in path.parts
]


@pytest.fixture(scope="module")
def built(run, tmp_path_factory):
    @cache
    def build(sheet, engine):
        folder, roster = tmp_path_factory.mktemp("example"), (EXAMPLES / sheet).with_name("roster.csv")
        students = ["--roster", roster] if roster.exists() else []
        result = run("sheet", EXAMPLES / sheet, *students, "--engine", engine, "--jobs", 1, "-o", folder)
        assert result.exit_code == 0, result.output
        return folder

    return build


def first_pages(folder):
    """The text on each page of the first PDF, without spaces."""
    return ["".join(page.extract_text().split()) for page in PdfReader(min(folder.glob("*.pdf"))).pages]


@pytest.mark.parametrize("sheet", SHEETS)
def test_an_example_builds_and_its_key_grades_as_correct(built, sheet):
    folder = built(sheet, "builtin")
    key = lastfall.load_key(folder / "key.json")
    assert len(key.students) == len(list(folder.glob("s*s/*.pdf"))) / 2 > 0
    for student in key.students:
        verdicts = key.check_all(student.id, key.answers(student.id))
        assert {(each.verdict, each.diagnosis) for each in verdicts.values()} == {("correct", None)}


ENGINES = pytest.mark.parametrize("engine", ["builtin", pytest.param("latex", marks=pytest.mark.tex)])


@ENGINES
def test_the_exam_has_one_page_an_exercise_and_its_margin_adds_up(built, engine):
    folder = built("statics-exam/sheet.toml", engine)
    cover, *exercises = first_pages(folder / "sheets")
    assert "120Minuten" in cover and "131514850" in cover
    assert [re.search(r"Aufgabe(\d)", page)[1] for page in exercises] == list("1234")
    marks = []

    def collect(text, user_matrix, text_matrix, *_):
        left = user_matrix[4] + user_matrix[0] * text_matrix[4]
        if left > (21 - 2.1) / 2.54 * 72 and (number := re.match(r"\s*(\d+(,\d+)?)", text)):
            marks.append(float(number[1].replace(",", ".")))

    for page in PdfReader(min((folder / "solutions").glob("*.pdf"))).pages:
        page.extract_text(visitor_text=collect)
    assert sum(marks) == 50


def test_the_quiz_asks_for_letters_only(built):
    folder = built("quick-quiz/sheet.toml", "builtin")
    assert set(lastfall.load_key(folder / "key.json").answers("A").values()) <= set("ABCDE")
    sheet = "".join(first_pages(folder / "sheets"))
    assert "demBuchstaben" in sheet and "mitEinheit" not in sheet


@ENGINES
def test_the_own_layout_and_logo_are_printed(built, engine):
    sheets = built("own-layout/sheet.toml", engine) / "sheets"
    assert "exampleuniversity" in first_pages(sheets)[0].lower()
    assert len(PdfReader(min(sheets.glob("*.pdf"))).pages[0].images) == 1
