"""The manual's examples work, and its links lead somewhere."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

import lastfall
from lastfall.templates.registry import bundled_names

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, syntax):
    return re.findall(f"^```{syntax}\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


def pages_with(syntax):
    return pytest.mark.parametrize(
        "page", [p for p in PAGES if blocks(p, syntax)], ids=lambda page: page.name
    )


@pages_with("console")
def test_commands_run_and_print_what_the_page_shows(page, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "examples", "examples")
    for table in blocks(page, "csv"):
        Path("answers.csv").write_text(table, "utf-8")
    examples = re.findall(
        r"^\$ lastfall (.*)\n((?:[^$\n].*\n)*)", "".join(blocks(page, "console")), re.MULTILINE
    )
    assert examples
    for command, shown in examples:
        done = run(*shlex.split(command, comments=True))
        assert done.exit_code == ("exit status 1" in command), done.stderr
        assert shown in done.stdout


@pages_with("pycon")
def test_python_examples_print_what_the_page_shows(page):
    assert doctest.testfile(str(page), module_relative=False, encoding="utf-8").failed == 0


def test_the_sheet_file_of_the_manual_builds(run, tmp_path):
    (tmp_path / "sheet.toml").write_text(blocks(ROOT / "docs/sheet-files.md", "toml")[0], "utf-8")
    done = run("sheet", tmp_path / "sheet.toml", "-o", tmp_path, "--engine", "none")
    assert done.exit_code == 0, done.stderr


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text("utf-8"), flags=re.DOTALL)
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_manual_names_every_page_template_and_public_name():
    readme, gallery, api = (
        (ROOT / name).read_text("utf-8") for name in ("README.md", "docs/gallery.md", "docs/api.md")
    )
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []
    assert sorted(re.findall("### `(.*)`", gallery)) == sorted(bundled_names())
    assert [name for name in lastfall.__all__ if not re.search(f"`{name}[`(]", api)] == []
    assert all(getattr(lastfall, name) for name in lastfall.__all__)
