import json
from importlib.metadata import EntryPoint

import pytest

from lastfall.sheet import discovery


def listed(run, *arguments):
    result = run("list", "--json", *arguments)
    assert result.exit_code == 0, result.output
    return {row["name"]: row for row in json.loads(result.stdout)}, result.stderr


def test_by_name_by_path_and_from_the_templates_folder(desk):
    beside = desk.anew()
    (desk.folder / "templates").mkdir()
    (desk.folder / "lever.py").rename(desk.folder / "templates/my lever.py")
    assert desk.anew() == beside
    desk.write(exercises='[[exercise]]\ntemplate = "templates/my lever.py"')
    assert desk.anew() == beside


def test_a_script_that_declares_no_template_is_never_run(desk, run, monkeypatch):
    trace = desk.folder / "ran"
    script = f'"""\n@template("quoted")\n"""\nopen({str(trace)!r}, "w").close()\n'
    (desk.folder / "script.py").write_text(script)
    monkeypatch.chdir(desk.folder)
    rows, _ = listed(run)
    assert rows["lever"] == {
        "name": "lever",
        "topic": "statics",
        "title": "Lever",
        "levels": [1, 2],
        "modes": ["numeric"],
    }
    assert "beam-deflection" in rows
    assert "quoted" not in rows
    desk.write(exercises='[[exercise]]\ntemplate = "script.py"')
    assert "has the decorator @template" in desk.error()
    assert not trace.exists()


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("    scene = Scene()", "    scene = 1 / 0", "ZeroDivisionError"),
        ("    scene = Scene()", "    scene = = 1", "SyntaxError"),
        ("    scene = Scene()", "    raise SystemExit('stop')", "SystemExit"),
        ("from lastfall import Board", "from lastfall import Bord", "ImportError"),
    ],
)
def test_an_exception_is_one_line_with_its_place(desk, old, new, cause):
    template = desk.folder / "lever.py"
    source = template.read_text()
    template.write_text(source.replace(old, new))
    (line,) = desk.error().splitlines()
    assert f"lever.py, line {source[: source.index(old)].count(chr(10)) + 1}: {cause}" in line


def test_a_fault_that_shows_only_on_the_page_names_the_exercise(desk):
    template = desk.folder / "lever.py"
    template.write_text(template.read_text().replace('scene.figure("A lever.")', "scene"))
    (line,) = desk.error().splitlines()
    assert "exercise[1]: " in line
    assert "lever.py" in line


def test_a_broken_template_does_not_stop_the_list(desk, run, monkeypatch):
    (desk.folder / "broken.py").write_text('@template("broken")\ndef broken(draw): pass\n')
    monkeypatch.chdir(desk.folder)
    rows, remarks = listed(run)
    assert "lever" in rows
    assert "broken.py, line 1: NameError" in remarks


def test_a_name_declared_twice_is_refused(desk):
    (desk.folder / "copy.py").write_bytes((desk.folder / "lever.py").read_bytes())
    assert "declared twice" in desk.error()


@pytest.mark.parametrize("target", ["installed_lever", "installed_lever:lever"])
def test_entry_points(desk, monkeypatch, target):
    own = desk.anew()
    (desk.folder / "site").mkdir()
    (desk.folder / "lever.py").rename(desk.folder / "site/installed_lever.py")
    monkeypatch.syspath_prepend(desk.folder / "site")
    entries = {"lastfall.templates": [EntryPoint("lever", target, "lastfall.templates")]}
    monkeypatch.setattr(discovery, "entry_points", lambda group: entries[group])
    assert desk.anew() == own


def test_one_template_is_listed_with_its_choices(desk, run, monkeypatch):
    monkeypatch.chdir(desk.folder)
    rows, _ = listed(run, "lever")
    assert rows["lever"]["choices"]["1"]["a"] == [str(length) for length in range(3, 99)]
    assert "Lever" in run("list", "lever").stdout
