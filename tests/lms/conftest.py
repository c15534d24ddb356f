import csv
import json
from types import SimpleNamespace

import pytest

from lastfall.grader.key import KeyHeader, write_key
from lastfall.grader.spec import EarlierAnswer, FollowThrough, PartSpec, Student, Variant
from lastfall.roster import file_stem

# A beam of 4 m with a load at its middle: support force, largest moment, and a formula. 2 + 2 + 1 points.
CLASS = [
    (Student("0012345", "Jörg Müller_Weiß", ("jm@example.org",)), "12.5", "25", "F*a/2"),
    (Student("7654321", "Anna Berg", ("ab@example.org",)), "8.7", "17.4", "2*F*a/3"),
    (Student("x/../1", "=1+1 <b>王</b>"), "3", "6", "F*a/7"),
]


def _variant(student, force, moment, formula):
    follows = FollowThrough("2*A", (EarlierAnswer("A", "1a"),))
    parts = {
        "1a": PartSpec("number", f"{force} kN", "A_z", 2, "kN"),
        "1b": PartSpec("number", f"{moment} kNm", "M_max", 2, "kNm", follows=follows),
        "2a": PartSpec("formula", formula, "M", symbols={"F": "N", "a": "m"}),
    }
    return Variant(student, "K7Q2", file_stem(student), parts)


@pytest.fixture
def language():
    return "de"


@pytest.fixture
def sheet(tmp_path, language):
    with (tmp_path / "key.json").open("wb") as stream:
        write_key(stream, KeyHeader("TM I", "Blatt 1", language), (_variant(*row) for row in CLASS))
    return tmp_path


@pytest.fixture
def grade(run, sheet, language):
    """Grades files, or a table given as text, and reads the results back."""

    def call(*answers, encoding="utf-8"):
        if isinstance(answers[0], str):
            (sheet / "answers.csv").write_bytes(answers[0].encode(encoding))
            answers = (sheet / "answers.csv",)
        done = run("grade", sheet, *answers, "--json")
        assert done.exit_code == 0, done.stderr
        students = json.loads(done.stdout)
        with (sheet / "grades/review.csv").open(encoding="utf-8-sig", newline="") as stream:
            review = list(csv.reader(stream, delimiter=";" if language == "de" else ","))[1:]
        return SimpleNamespace(
            students=students,
            points=[student["points"] for student in students],
            review=review,
            kinds=[row[5] for row in review],
            folder=sheet / "grades",
        )

    return call
