import json
import re
import tomllib


def test_init_builds_as_it_is_and_with_every_comment_taken_in(run, tmp_path):
    assert run("init", tmp_path).exit_code == 0
    sheet = tmp_path / "sheet.toml"
    sheet.write_text(re.sub(r"(?m)^# (\w+ = )", r"\1", sheet.read_text("utf-8")), "utf-8")
    options = ("--roster", tmp_path / "roster.csv", "--engine", "none", "--jobs", 1)
    result = run("sheet", sheet, "-o", tmp_path / "out", *options)
    assert result.exit_code == 0, result.output
    assert len(list(tmp_path.glob("out/sheets/*.tex"))) == 3


def test_init_draws_a_fresh_seed_and_overwrites_nothing(run, tmp_path):
    (tmp_path / "roster.csv").write_text("mine")
    folders = tmp_path, tmp_path / "new/folder"
    assert [run("init", folder).exit_code for folder in folders] == [0, 0]
    first, second = ((folder / "sheet.toml").read_text("utf-8") for folder in folders)
    assert tomllib.loads(first)["seed"] != tomllib.loads(second)["seed"]
    assert run("init", tmp_path).exit_code == 2
    assert (tmp_path / "sheet.toml").read_text("utf-8") == first
    assert (tmp_path / "roster.csv").read_text() == "mine"


def test_the_demo_shows_every_kind_of_answer_and_gives_way_to_a_real_sheet(desk, run):
    """Fails when the templates change so that one of the slips finds no part to be made in."""
    result = run("demo", "-o", desk.out, "--engine", "none")
    assert result.exit_code == 0, result.output
    graded = json.loads(run("grade", desk.out, desk.out / "demo-answers.csv", "--json").stdout)
    diagnoses = [{part["diagnosis"] for part in student["parts"].values()} - {None} for student in graded]
    assert graded[0]["points"] == graded[0]["max_points"]
    assert diagnoses[:2] == [set(), {"sign", "power_of_ten"}]
    assert "follow_through" in diagnoses[2]
    assert diagnoses[3] == {"syntax"}
    assert "ℓ" in result.stdout

    desk.build()
    assert [path.name for path in (desk.out / "sheets").iterdir()] == ["1.tex"]
    before = desk.snapshot()
    assert "holds another sheet" in run("demo", "-o", desk.out, "--engine", "none").stderr
    assert not desk.changed_since(before)
