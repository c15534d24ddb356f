import csv
import datetime

import openpyxl
import pytest

from lastfall.grader.key import KeyHeader, load_key, write_key
from lastfall.grader.spec import PartSpec, Student, Variant
from lastfall.lms.grading import grade_class
from lastfall.lms.records import Submission
from lastfall.lms.statistics import class_statistics
from lastfall.lms.wording import wording_for

LONG = "student;part;answer\n"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "table",
    [
        'student,part,answer\n0012345,1a,"12,5 kN"\n0012345,2a,F*a/2\n7654321,1b,17.4',
        "Übung 1\n\nE-Mail-Adresse;Teil;Antwort\n JM@example.org;1 a);12,5\n\n"
        "jm@example.org;Aufgabe 2a;Fa/2\n7654 321;1B;17400 Nm",
        "Matrikelnummer\tAufgabe\tTeil\tAntwort\n0012345\t1\ta\t12,5\n0012345\t2\ta\tF a:2\n"
        "7654321\t1\tb\t17,4",
        "Name;ID;1a [kN];1 b;Aufgabe 2a\nJörg;0012345;12,5;;F*a/2\nAnna;7654321;;17,4",
        'id,answer\n0012345,"1a: 12,5\n2a: F*a/2"\n7654321,1b: 17.4',
    ],
)
def test_every_form_of_table_gives_the_same_grades(grade, table, encoding):
    result = grade(table, encoding=encoding)
    assert (result.points, result.review) == ([3, 2, 0], [])
    assert [part["verdict"] for part in result.students[2]["parts"].values()] == ["blank"] * 3
    assert [student["max_points"] for student in result.students] == [5] * 3


def test_a_wrong_force_costs_its_points_once(grade):
    parts = grade(LONG + "0012345;1b;22\n0012345;1a;11").students[0]["parts"]
    assert (parts["1a"]["score"], parts["1b"]["score"], parts["1b"]["diagnosis"]) == (0, 1, "follow_through")


@pytest.mark.parametrize(
    ("row", "kind", "points"),
    [
        ("999;1a;12,5", "unknown_student", 0),
        (";1a;12,5", "unknown_student", 0),
        ("12345;1a;12,5", "guessed_student", 2),
        ("0012345;9z;12,5", "unknown_part", 0),
        ("0012345;;12,5", "stray_text", 0),
        ("0012345;1a;12. Mai", "date", 0),
        ("0012345;1a;12.05.2026", "date", 0),
        ("0012345;1a;((12", "unreadable", 0),
        ('0012345;1a;"12,5', "broken_row", 0),
        ("0012345;1a;1\n0012345;1a;12,5\n0012345;1a;", "double_submission", 2),
    ],
)
def test_a_bad_row_is_listed_and_stops_nothing(grade, row, kind, points):
    result = grade(f"{LONG}{row}\n7654321;1a;8,7")
    assert (result.kinds, result.points) == ([kind], [points, 2, 0])
    assert result.review[0][6] == "answers.csv:2"


@pytest.mark.parametrize(
    ("table", "kind", "points"),
    [
        ("id,part,answer\n0012345,1a,12,5 kN", "rejoined_cells", 2),
        ("id,part,answer,comment\n0012345,1a,12,5 kN,", "rejoined_cells", 2),
        ("id,1a,2a\n0012345,12,5,F*a/2", "rejoined_cells", 3),
        ("id,1a,1b\n0012345,12,5,25", "broken_row", 0),
        ("id,1a,1b,2a\n0012345,12,5 kN", "suspect_comma", 0),
        ("id,part,answer,comment\n0012345,1a,12,5 kN\n7654321,2a,", "suspect_comma", 0),
    ],
)
def test_an_unquoted_decimal_comma_is_never_misread_silently(grade, table, kind, points):
    result = grade(table)
    assert (result.kinds[0], result.points[0]) == (kind, points)


def test_a_column_that_names_no_part_is_listed(grade):
    assert grade("id;1a;Frage 2\n0012345;12,5;F*a/2").kinds == ["unread_column"]


def test_workbook_cells_count_as_what_was_typed(grade, sheet):
    book = openpyxl.Workbook()
    book.active.append(["id", "1a", "1b", "2a"])
    book.active.append(["0012345", datetime.date(2026, 5, 12), 25.001, "=F*a/2"])
    book.save(sheet / "answers.xlsx")
    result = grade(sheet / "answers.xlsx")
    assert (result.points[0], result.kinds) == (3, ["date"])


def test_copied_answers_name_their_owner(grade):
    result = grade("id;1a;1b;2a\n0012345;8700 N;17,4;a F 2/3\n7654321;-8,7;;")
    assert [(row[0], row[1], row[5]) for row in result.review] == [("0012345", "1a, 1b, 2a", "other_variant")]
    assert "7654321" in result.review[0][4]


def test_in_a_large_class_one_value_that_fits_is_chance(tmp_path):
    def right(student):
        return {
            f"1{letter}": str(100 + student * step % 800)
            for letter, step in zip("abc", (7, 11, 13), strict=True)
        }

    variants = (
        Variant(
            Student(str(n)), "", str(n), {name: PartSpec("number", text) for name, text in right(n).items()}
        )
        for n in range(150)
    )
    with (tmp_path / "key.json").open("wb") as stream:
        write_key(stream, KeyHeader(), variants)
    copied = [Submission("1", name, text) for name, text in right(140).items()]
    result = grade_class(load_key(tmp_path), [*copied, Submission("2", "1a", right(50)["1a"])])
    assert [(finding.student, finding.detail) for finding in result.findings] == [("1", "140")]


def test_overrides_survive_and_settle_the_review(grade):
    table = LONG + "0012345;1a;elf\n0012345;1b;22\n7654321;1a;08. Jul"
    first = grade(table)
    assert (first.points, sorted(first.kinds)) == ([0, 0, 0], ["date", "unreadable"])
    path = first.folder / "overrides.csv"
    path.write_bytes(path.read_bytes() + b"jm@example.org;1a;;11;\r\n7654321;1 a);1,5;;Ansatz stimmt\r\n")
    for _ in range(2):
        again = grade(table)
        assert (again.points, again.kinds) == ([2, 1.5, 0], [])
    assert "Ansatz stimmt" in (first.folder / "feedback/7654321.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("9;1a;1", "no student"),
        ("7654321;5a;1", "no part"),
        ("7654321;1a;3", "2 points at most"),
        ("7654321;1a;viel", "not a number"),
        ("7654321;1a;", "give points or an answer"),
    ],
)
def test_an_override_that_cannot_apply_is_an_error(grade, run, sheet, row, message):
    (grade(LONG).folder / "overrides.csv").write_text(f"student;part;points\n{row}")
    done = run("grade", sheet, sheet / "answers.csv")
    assert done.exit_code == 2
    assert "overrides.csv, row 2" in done.stderr and message in done.stderr


@pytest.mark.parametrize("language", ["de", "en"])
def test_students_text_stays_text(grade, language):
    result = grade(LONG + "x/../1;1a;=cmd|x\x07\nx/../1;1b;<script>alert(1)</script>\n@SUM(1);1a;1")
    with (result.folder / "grades.csv").open(encoding="utf-8-sig", newline="") as stream:
        grades = list(csv.reader(stream))
    assert [row[0] for row in grades] == ["student", "0012345", "7654321", "x/../1"]
    assert not any(cell.startswith(("=", "@")) for row in grades + result.review for cell in row)
    book = openpyxl.load_workbook(result.folder / "grades.xlsx")
    assert (book.worksheets[0]["A2"].value, book.worksheets[0]["B4"].value) == ("0012345", "=1+1 <b>王</b>")
    assert all(cell.data_type != "f" for table in book for row in table for cell in row)
    pages = [path.read_text(encoding="utf-8") for path in result.folder.rglob("*.html")]
    assert len(pages) == 4 and not any("<script" in page or "<b>" in page for page in pages)
    assert sum("&lt;script&gt;" in page for page in pages) == 2
    assert all({"de": "Punkt", "en": "points"}[language] in page for page in pages)


def test_answers_are_not_overwritten(run, sheet):
    (sheet / "grades.csv").write_text(LONG)
    assert run("grade", sheet, sheet / "grades.csv", "-o", sheet).exit_code == 2
    assert (sheet / "grades.csv").read_text() == LONG


def test_statistics_count_those_who_submitted(sheet):
    texts = [
        Submission("0012345", "", "1a: 12,5 1b: 25 2a: F*a/2"),
        Submission("7654321", "", "1a: -8,7 1b: 17,4"),
    ]
    statistics = class_statistics(grade_class(load_key(sheet), texts).students)
    assert (statistics.students, statistics.submitted, statistics.mean) == (3, 2, 3.5)
    assert [column.students for column in statistics.spread] == [0, 0, 1, 0, 1]
    assert [part.mean_score for part in statistics.parts] == [0.5, 1, 0.5]
    assert [mistake[:3] for mistake in statistics.mistakes] == [("1a", "sign", 1)]


def test_both_languages_have_the_same_texts():
    german, english = (
        {name: set(texts) for name, texts in wording_for(code).texts.items()} for code in ("de", "en")
    )
    assert german == english
