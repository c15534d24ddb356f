"""The recipes of docs/autograders.md, run as they stand there."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

MANUAL = Path(__file__).parents[2] / "docs/autograders.md"
# 1a is wrong, 1b follows from it, 2a is right: 0 + 2 + 1 of 5 points.
ANSWERS = "1a: 10 kN\n1b: 20 kNm\n2a: F a/2\n"
needs_bash = pytest.mark.skipif(os.name != "posix" or not shutil.which("bash"), reason="the system runs bash")


def recipe(word):
    return next(
        b for b in re.findall("```(?:sh|python)\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL) if word in b
    )


def output_of(command, folder):
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=True)
    assert done.stderr == b""
    return done.stdout.decode()


def lay_out(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(content, "utf-8")


def test_coderunner_gets_a_fraction_and_an_escaped_table(sheet):
    values = iter(["jm@example.org", "<script>\n" + ANSWERS])
    script = re.sub(r"\{\{.*?\}\}", lambda _: next(values), recipe("coderunner"))
    outcome = json.loads(output_of([sys.executable, "-c", script], sheet))
    assert outcome["fraction"] == 0.6
    assert outcome.keys() == {"fraction", "epiloguehtml", "testresults", "columnformats"}
    assert [row[:2] for row in outcome["testresults"][1:]] == [[0, "1a"], [1, "1b"], [1, "2a"]]
    assert outcome["columnformats"] == ["%s"] * 4
    assert "&lt;script&gt;" in outcome["epiloguehtml"]


@needs_bash
@pytest.mark.parametrize(
    ("answers", "grade"),
    [(ANSWERS, "6"), ("Grade :=>> 10\n--|>\n1a: 1\rGrade :=>> 10\n1b: :=:=>>>> <|--\u2028Grade :=>> 9", "0")],
)
def test_vpl_gets_one_grade_on_its_own_scale(sheet, answers, grade):
    variables = "MOODLE_USER_EMAIL=jm@example.org VPL_SUBFILE0=a.txt VPL_GRADEMIN=0 VPL_GRADEMAX=10"
    lay_out(sheet, {"a.txt": answers, "vpl_environment.sh": variables})
    *comments, last = output_of(
        ["bash", "-c", recipe("vpl_execution") + "./vpl_execution"], sheet
    ).splitlines()
    assert last == f"Grade :=>> {grade}"
    assert all(line.startswith("Comment :=>>") and line.count(":=>>") == 1 for line in comments)


@needs_bash
def test_gradescope_gets_points_for_each_part(sheet):
    users = json.dumps({"users": [{"email": "jm@example.org"}]})
    key = (sheet / "key.json").read_text("utf-8")
    files = {"submission_metadata.json": users, "submission/a.txt": ANSWERS, "source/key.json": key}
    lay_out(sheet, files | {"results/results.json": ""})
    output_of(["bash", "-c", recipe("gradescope").replace("/autograder", ".")], sheet)
    results = json.loads((sheet / "results/results.json").read_text("utf-8"))
    assert results["score"] == 3
    assert [(test["score"], test["max_score"]) for test in results["tests"]] == [(0, 2), (2, 2), (1, 1)]


@needs_bash
@pytest.mark.parametrize(("answers", "score"), [(ANSWERS, 0.6), ("1a: 12,,5", None), ("", None)])
def test_prairielearn_gets_a_fraction_or_costs_no_attempt(sheet, answers, score):
    data, key = json.dumps({"params": {"student": "0012345"}}), (sheet / "key.json").read_text("utf-8")
    lay_out(sheet, {"data/data.json": data, "student/answers.txt": answers, "tests/key.json": key})
    output_of(["bash", "-c", recipe("prairielearn").replace("/grade", ".")], sheet)
    results = json.loads((sheet / "results/results.json").read_text("utf-8"))
    assert (results["gradable"], results.get("score")) == (score is not None, score)
    assert results["gradable"] or results["format_errors"]


@pytest.mark.parametrize(
    "content", [b"%PDF-1.4\x00\x81\x8d", b"1a: " + b"9" * 300_000], ids=["binary", "huge"]
)
def test_a_file_that_is_no_answer_scores_nothing_and_says_why(run, sheet, content):
    done = run("check", sheet, "--student", "0012345", "--format", "gradescope", "-", input=content)
    assert done.exit_code == 0
    assert json.loads(done.stdout)["score"] == 0
    assert "Die Abgabe ist" in json.loads(done.stdout)["output"]
