import csv
import json
import re
import shutil
import subprocess
import sys
from contextlib import ExitStack, closing
from pathlib import Path

import pytest

from lastfall.sheet.folder import Folder
from lastfall.sheet.links import read_links
from lastfall.sheet.page import read_page
from lastfall.web.app import create_app
from lastfall.web.site import Site

HOIST = '[[exercise]]\ntemplate = "hoist"\n'


class Course:
    """A built sheet for Anna and Ben, and the ways to serve it."""

    def __init__(self, folder, run, cleanup):
        self.folder, self.out, self.run, self._cleanup = folder, folder / "out", run, cleanup
        shutil.copy(Path(__file__).with_name("hoist.py"), folder)

    def build(
        self, head="", *options, seed="geheim-ws26", exercises=HOIST, roster="anna,Anna Weiß\nben,Ben Roth"
    ):
        sheet, table = self.folder / "sheet.toml", self.folder / "roster.csv"
        sheet.write_text(f'seed = "{seed}"\n{head}\n{exercises}', "utf-8")
        table.write_text(f"id,name\n{roster}\n", "utf-8")
        result = self.run(
            "sheet", sheet, "--roster", table, "-o", self.out, "--engine", "none", "--jobs", 1, *options
        )
        assert result.exit_code == 0, result.output
        return self

    def open(self):
        self.site = self._cleanup.enter_context(closing(Site(self.out)))
        self.app = create_app(self.site)
        self.client = self.app.test_client()
        return self

    def serve(self):
        """A real server. Returns the process and its address."""
        command = [sys.executable, "-m", "lastfall", "serve", str(self.out), "--port", "0"]
        process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8")
        self._cleanup.enter_context(process)
        self._cleanup.callback(process.kill)
        return process, re.search(r"http://127\.0\.0\.1:\d+", process.stdout.readline())[0]

    def link(self, student="anna"):
        with (self.out / "links.csv").open(encoding="utf-8-sig") as table:
            link = next(row["link"] for row in csv.DictReader(table) if row["id"] == student)
        return link[link.index("/s/") :]

    @property
    def teacher(self):
        return f"/t/{read_links(Folder(self.out).secret).teacher_token()}"

    def load(self, student="anna"):
        """F in kN, read off the task."""
        (path,) = (self.out / "server" / "pages").glob(f"*{student}*")
        return int(re.sub(r"\D", "", read_page(path).exercises[0].given[0].tex))

    def check(self, part, answer, student="anna"):
        return self.app.test_client().post(
            f"/api{self.link(student)}/check", json={"part": part, "answer": str(answer)}
        )

    def state(self, student="anna"):
        return self.client.get(f"/api{self.link(student)}").json

    def grades(self):
        result = self.run("grade", self.out, "--json")
        assert result.exit_code == 0, result.output
        return {one["student"]: one for one in json.loads(result.stdout)}


@pytest.fixture
def course(tmp_path, run):
    with ExitStack() as cleanup:
        yield Course(tmp_path, run, cleanup)
