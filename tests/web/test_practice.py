import html
import os
import re
import shutil
import time
from contextlib import ExitStack
from pathlib import Path

import pytest
from pypdf import PdfReader

from lastfall.grader.errors import LastfallError
from lastfall.sheet.discovery import find_template
from lastfall.sheet.sheet import load_sheet
from lastfall.sheet.variants import assignments_for
from lastfall.web import practice
from lastfall.web.limits import Queue
from lastfall.web.refusals import Refusal
from lastfall.web.worker import Worker


@pytest.fixture
def served(course, monkeypatch):
    """Practice on the sheet's own template, in this process."""
    course.build().open()
    hoist = find_template("hoist", course.folder)
    monkeypatch.setattr(practice.registry, "bundled_names", lambda: ["hoist"])
    monkeypatch.setattr(practice.registry, "load_bundled", lambda name: hoist)
    monkeypatch.setattr(Worker, "call", lambda self, seconds, work, *arguments: work(*arguments))
    return course


def load_in(page):
    return int(re.search(r"\d{5}", re.sub(r"<[^>]*>|\s", "", page[page.index('class="given"') :]))[0])


def test_practice_without_a_script(served):
    client = served.client
    assert 'value="hoist"' in client.get("/").text
    first, second = (client.get("/practice?template=hoist&level=3&language=en").location for _ in range(2))
    assert first != second
    page = client.get(f"/{first}").text
    assert "Secret step" not in page
    address = first
    for form in (
        {"part": "1a", "answer": load_in(page)},
        {"part": "1b", "answer": 5 * load_in(page)},
        {"step": 1},
    ):
        address = client.post(f"/{address}", data=form).location.partition("#")[0]
    page = html.unescape(client.get(f"/{address}").text)
    assert all(text in page for text in ("Count both ropes.", "Credited.", "1. Secret step"))
    assert served.site.store.attempts() == []


@pytest.mark.parametrize("query", ["template=hoist.py", "template=", 'template=hoist&seed=["geheim-ws26"]'])
def test_only_offered_templates_and_plain_seeds(served, query):
    assert served.client.get(f"/practice?{query}").status_code == 404


@pytest.mark.parametrize("format", ["open", "choice"])
def test_a_draw_that_equals_a_graded_variant_is_dropped(served, monkeypatch, format):
    graded = assignments_for(load_sheet(served.folder / "sheet.toml"), "anna")[0]
    served.build(f'format = "{format}"', "--force")
    draw = practice.practice_assignment
    monkeypatch.setattr(
        practice,
        "practice_assignment",
        lambda template, seed, *rest: graded if seed == "a" else draw(template, seed, *rest),
    )
    assert load_in(served.client.get("/practice?template=hoist&seed=a").text) != served.load()
    monkeypatch.setattr(practice, "practice_assignment", lambda *arguments: graded)
    assert served.client.get("/practice?template=hoist&seed=b").status_code == 409


def test_a_full_queue_refuses_at_once():
    queue = Queue(places=1)
    with ExitStack() as stack:
        stack.enter_context(queue.turn())
        with pytest.raises(Refusal, match="busy"):
            stack.enter_context(queue.turn())
    with queue.turn():
        pass


def test_the_worker_outlives_a_failure_and_is_replaced_after_a_timeout():
    worker = Worker()
    first = worker.call(60, os.getpid)
    with pytest.raises(LastfallError, match="ValueError"):
        worker.call(60, int, "x")
    assert worker.call(60, os.getpid) == first
    with pytest.raises(LastfallError, match="no result after"):
        worker.call(0.05, time.sleep, 60)
    assert worker.call(60, os.getpid) not in (first, os.getpid())
    worker.stop()


@pytest.fixture
def practise(run, tmp_path):
    template = shutil.copy(Path(__file__).with_name("hoist.py"), tmp_path)

    def practise(typed, *options):
        return run(
            "practice", template, "--seed", "7", "--language", "en", "-o", tmp_path, *options, input=typed
        )

    return practise


def test_the_terminal_gives_hints_and_follow_through(practise, tmp_path):
    load = int(re.sub(r"\D", "", re.search(r"Given: F = ([^;]*)", practise("").stdout)[1]))
    (tmp_path / "hoist-solution.pdf").unlink()
    result = practise(f"7 +\n{load}\n\n{5 * load}\nn\n")
    assert result.exit_code == 0
    assert re.search(r"(?s)character 4.*Count both ropes.*2 of 4 points", result.stdout)
    assert not (tmp_path / "hoist-solution.pdf").exists()
    assert "4 of 4 points" in practise(f"{2 * load} kN\n{10 * load}\n\n").stdout
    assert "Secret step" in PdfReader(tmp_path / "hoist-solution.pdf").pages[0].extract_text()
    assert "Secret step" not in PdfReader(tmp_path / "hoist.pdf").pages[0].extract_text()


def test_input_that_ends_early_still_names_both_files(practise, tmp_path):
    result = practise("1")
    assert result.exit_code == 0
    assert str(tmp_path / "hoist.pdf") in result.stdout
    assert str(tmp_path / "hoist-solution.pdf") in result.stdout


def test_a_level_that_the_template_lacks(practise):
    result = practise("", "--level", 3)
    assert result.exit_code == 2
    assert "no level 3" in result.stderr


def test_without_a_template_the_seed_picks_one(run, tmp_path):
    first, second = (run("practice", "--seed", "7", "--level", 1, "-o", tmp_path, input="") for _ in range(2))
    assert first.exit_code == 0
    assert first.output == second.output
