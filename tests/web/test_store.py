import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest


@pytest.fixture
def first_version(course):
    """Served by version 0.1. These files must never be made anew."""
    shutil.copytree(Path(__file__).with_name("version_1"), course.out)
    return course


def test_a_folder_of_the_first_version_still_grades(first_version):
    grades = first_version.grades()
    assert (grades["anna"]["points"], grades["ben"]["points"]) == (4, 2)
    assert [part["diagnosis"] for part in grades["ben"]["parts"].values()] == ["one_rope", "follow_through"]


def test_a_folder_of_the_first_version_is_still_served(first_version):
    course = first_version.open()
    assert [part["attempts_left"] for part in course.state()["parts"].values()] == [1, 2]
    assert "A rope runs over a pulley." in course.client.get(course.link()).text
    assert course.check("1a", 2 * course.load("ben"), "ben").json["verdict"] == "correct"


@pytest.mark.parametrize("command", ["grade", "serve"])
def test_a_newer_or_damaged_database_is_refused_and_left_alone(first_version, run, command):
    path = first_version.out / "server" / "answers.sqlite"
    with closing(sqlite3.connect(path)) as database:
        database.execute("PRAGMA user_version = 2")
    for content, cause in [(path.read_bytes(), "schema version 2"), (b"no database" * 99, "not a database")]:
        path.write_bytes(content)
        result = run(command, first_version.out)
        assert (result.exit_code, path.read_bytes()) == (2, content)
        assert cause in result.stderr


def test_grade_needs_stored_answers_or_a_file(course, run):
    result = run("grade", course.build().out)
    assert result.exit_code == 2
    assert "stored no answers" in result.stderr


def test_a_file_takes_the_place_of_the_stored_answers(first_version, run):
    table = first_version.folder / "answers.csv"
    table.write_text("student,part,answer\nanna,1a,1 kN\n")
    result = run("grade", first_version.out, table, "--json")
    assert [one["points"] for one in json.loads(result.stdout)] == [0, 0]
