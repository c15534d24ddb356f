import shutil
from pathlib import Path

import pytest

from lastfall.grader.key import load_key


class Desk:
    """A teacher's folder with the template `lever`, a sheet file and its output."""

    LEVER = '[[exercise]]\ntemplate = "lever"\n'

    def __init__(self, folder, run):
        self.folder, self.run = folder, run
        self.sheet, self.out = folder / "sheet.toml", folder / "out"
        shutil.copy(Path(__file__).with_name("lever.py"), folder)
        self.write()

    def write(self, head="", exercises=LEVER, seed="geheim-ws26"):
        self.sheet.write_text(f'seed = "{seed}"\n{head}\n{exercises}', "utf-8")

    def roster(self, *ids):
        path = self.folder / "roster.csv"
        path.write_text("id,name\n" + "".join(f"{one},Person {one}\n" for one in ids), "utf-8")
        return "--roster", path

    def arguments(self, *options, engine="none", jobs=1):
        return ["sheet", self.sheet, "-o", self.out, "--engine", engine, "--jobs", jobs, *options]

    def build(self, *options, **settings):
        result = self.run(*self.arguments(*options, **settings))
        assert result.exit_code == 0, result.output
        return result

    def error(self, *options, **settings):
        result = self.run(*self.arguments(*options, **settings))
        assert result.exit_code == 2, result.output
        return result.stderr

    def anew(self, *options, **settings):
        shutil.rmtree(self.out, ignore_errors=True)
        self.build(*options, **settings)
        return self.answers()

    @property
    def key(self):
        return load_key(self.out)

    def answers(self):
        return {student.id: self.key.answers(student.id) for student in self.key.students}

    def snapshot(self):
        files = (path for path in self.out.rglob("*") if path.is_file())
        return {p.relative_to(self.out).as_posix(): (p.read_bytes(), p.stat().st_mtime_ns) for p in files}

    def changed_since(self, snapshot):
        now = self.snapshot()
        return {name for name in now.keys() | snapshot.keys() if now.get(name) != snapshot.get(name)}

    def layout(self, name, text):
        (self.folder / "own").mkdir(exist_ok=True)
        (self.folder / "own" / name).write_text(text, "utf-8")


@pytest.fixture
def desk(tmp_path, run):
    return Desk(tmp_path, run)
