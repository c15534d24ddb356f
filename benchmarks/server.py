"""A lecture hall on loopback: every student checks once in five seconds. Then the server is killed."""

import json
import random
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from itertools import count
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

from lastfall.grader.key import load_key
from lastfall.sheet.folder import Folder
from lastfall.sheet.links import read_links
from lastfall.web.store import Store, database_of

STUDENTS, PERIOD, ROUNDS = 300, 5.0, 3
PRACTISING = 20
SHEET = """
seed = "benchmark"
attempts = 10
[[exercise]]
template = "beam-deflection"
[[exercise]]
template = "section-composite"
"""
LASTFALL = [sys.executable, "-m", "lastfall"]
# The same server and framework, doing nothing.
BARE = """
import flask, logging, waitress.server
logging.disable()
app = flask.Flask("bare")
app.post("/<path:path>")(lambda path: {"verdict": "correct"})
server = waitress.server.create_server(app, host="127.0.0.1", port=0, threads=24)
print(f"Serving: http://127.0.0.1:{server.effective_port}/", flush=True)
server.run()
"""


class Student(NamedTuple):
    id: str
    token: str
    answers: list[tuple[str, str]]
    """A part and what is typed, for each round. Every other one is wrong."""


class Reply(NamedTuple):
    seconds: float
    is_good: bool


def build(folder: Path) -> list[Student]:
    (folder / "sheet.toml").write_text(SHEET, "utf-8")
    options = ["--variants", str(STUDENTS), "--engine", "none", "-o", str(folder)]
    subprocess.run(
        [*LASTFALL, "sheet", str(folder / "sheet.toml"), *options], check=True, capture_output=True
    )
    key, links = load_key(folder), read_links(Folder(folder).secret)
    students = []
    for student in key.students:
        right = list(key.answers(student.id).items())[: 2 * ROUNDS]
        typed = [(part, f"2*({text})" if index % 2 else text) for index, (part, text) in enumerate(right)]
        students.append(Student(student.id, links.student_token(student.id), typed))
    return students


@contextmanager
def serving(command: Sequence[str]) -> Iterator[int]:
    """Yields the port, and ends with a kill that leaves no time to save anything."""
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        try:
            assert process.stdout
            yield urlsplit(process.stdout.readline().split()[1]).port or 0
        finally:
            process.kill()


def fetch(port: int, path: str, body: object = None) -> int:
    try:
        with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
            connection.request("POST" if body else "GET", path, json.dumps(body) if body else None)
            response = connection.getresponse()
            response.read()
            return response.status
    except OSError:
        return 0


def lecture_hall(port: int, students: Sequence[Student], first_round: int) -> list[Reply]:
    """Time counts from when a check was due, so a stalled server cannot hide behind its own delay."""
    start = time.perf_counter() + 0.5

    def work(student: Student) -> list[Reply]:
        offset, replies = random.Random(student.id).random(), []
        for turn, (part, answer) in enumerate(student.answers[first_round : first_round + ROUNDS]):
            due = start + (turn + offset) * PERIOD
            time.sleep(max(0.0, due - time.perf_counter()))
            status = fetch(port, f"/api/s/{student.token}/check", {"part": part, "answer": answer})
            replies.append(Reply(time.perf_counter() - due, status == 200))
        return replies

    with ThreadPoolExecutor(len(students)) as pool:
        return [reply for replies in pool.map(work, students) for reply in replies]


@contextmanager
def others_busy(port: int, students: Sequence[Student]) -> Iterator[None]:
    """Some ask for one practice exercise after another, and pages are opened for the first time."""
    done, seeds = threading.Event(), count()

    def practise() -> None:
        while not done.wait(1):
            fetch(port, f"/practice?template=beam-deflection&seed={next(seeds)}")

    def open_pages() -> None:
        for student in students:
            if not done.wait(0.1):
                fetch(port, f"/s/{student.token}")

    with ThreadPoolExecutor(PRACTISING + 1) as pool:
        for work in (open_pages, *[practise] * PRACTISING):
            pool.submit(work)
        try:
            yield
        finally:
            done.set()


def p95(replies: Sequence[Reply]) -> float:
    return 1000 * statistics.quantiles([reply.seconds for reply in replies], n=20)[-1]


def report(name: str, replies: Sequence[Reply], bare: Sequence[Reply]) -> None:
    median = 1000 * statistics.median(reply.seconds for reply in replies)
    print(
        f"{name}: {len(replies)} requests, {sum(not reply.is_good for reply in replies)} errors, "
        f"median {median:.0f} ms, p95 {p95(replies):.0f} ms ({p95(replies) / p95(bare):.1f} times bare)"
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        students = build(Path(scratch))
        print(f"{STUDENTS} students, each checking once in {PERIOD:g} s; the aim is a p95 under 200 ms")
        with serving([sys.executable, "-c", BARE]) as port:
            bare = lecture_hall(port, students, 0)
        report("bare Flask and waitress", bare, bare)
        with serving([*LASTFALL, "serve", scratch, "--port", "0"]) as port:
            quiet = lecture_hall(port, students, 0)
            report("lastfall serve", quiet, bare)
            with others_busy(port, students):
                busy = lecture_hall(port, students, ROUNDS)
            report(f"the same while pages are opened and {PRACTISING} practise", busy, bare)
        with closing(Store(database_of(Path(scratch)))) as store:
            stored = {(attempt.student, attempt.part, attempt.answer) for attempt in store.attempts()}
        sent = {(student.id, *answer) for student in students for answer in student.answers}
        print(f"after a kill: {len(sent - stored)} of {len(sent)} answers lost")


if __name__ == "__main__":
    main()
