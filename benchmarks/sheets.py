"""Whole builds beside one pdflatex run for each of the same .tex files.

python -m benchmarks.sheets [--students N] [--peer-sample N] [--scale 300 3000]
"""

import argparse
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median

import psutil

TARGETS = {"builtin": (8, 20), "latex": (3, 6)}
EXERCISES = (
    ("beam-deflection", "symbolic"),
    ("beam-deflection", "numeric"),
    ("section-composite", "numeric"),
    ("column-eccentric", "symbolic"),
)
ROUNDS = 3


def write_sheet(folder: Path, last_level: int = 2) -> None:
    entries = (f'[[exercise]]\ntemplate = "{template}"\nmode = "{mode}"\n' for template, mode in EXERCISES)
    text = f'title = "Blatt 8"\nseed = "benchmark"\n{"".join(entries)}level = {last_level}\n'
    (folder / "sheet.toml").write_text(text)


def started(call: Sequence[object], folder: Path) -> subprocess.Popen[bytes]:
    quiet = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    return subprocess.Popen(list(map(str, call)), cwd=folder, **quiet)


def finish(process: subprocess.Popen[bytes]) -> None:
    _, errors = process.communicate()
    if process.returncode:
        raise SystemExit(f"{process.args} failed: {errors.decode(errors='replace')}")


def seconds(call: Sequence[object], folder: Path) -> float:
    start = time.perf_counter()
    finish(started(call, folder))
    return time.perf_counter() - start


def build(students: int, engine: str, output: str) -> list[object]:
    options = ["--variants", students, "--engine", engine, "-o", output]
    return [sys.executable, "-m", "lastfall", "sheet", "sheet.toml", *options]


def peer(built: Path, scratch: Path, students: range) -> float:
    sources = [built / kind / f"{n}.tex" for kind in ("sheets", "solutions") for n in students]
    return sum(seconds(["pdflatex", "-interaction=batchmode", source], scratch) for source in sources)


def compare(folder: Path, students: int, sample: int) -> None:
    """The peer's work is spread between the builds, so that both meet the same load on the machine."""
    if not shutil.which("pdflatex"):
        print("Sheets: left out, since pdflatex is not installed")
        return
    times: dict[str, list[float]] = {engine: [] for engine in TARGETS}
    theirs = 0.0
    for turn in range(ROUNDS):
        for engine in TARGETS:
            times[engine].append(seconds(build(students, engine, f"{engine}-{turn}"), folder))
        theirs += peer(folder / "latex-0", folder, range(1 + turn, sample + 1, ROUNDS)) * students / sample
    print(f"{students} students; pdflatex in turn: {theirs:.1f} s (run for {sample} of them)")
    for engine, (bar, goal) in TARGETS.items():
        ours, each = median(times[engine]), ", ".join(f"{taken:.1f}" for taken in times[engine])
        print(f"  {engine}: {ours:.1f} s (of {each}), ratio {theirs / ours:.1f}x (bar {bar}x, goal {goal}x)")
    again = [*build(students, "builtin", "builtin-0"), "--force"]
    print(f"  builtin again, unchanged: {seconds(again, folder):.1f} s")
    write_sheet(folder, last_level=1)
    print(f"  builtin again, one exercise changed: {seconds(again, folder):.1f} s")


def megabytes(parent: psutil.Process) -> float:
    """With its children. Pages that they share count for each."""
    try:
        return sum(each.memory_info().rss for each in (parent, *parent.children(recursive=True))) / 1e6
    except psutil.NoSuchProcess:
        return 0


def scale(folder: Path, sizes: Sequence[int]) -> None:
    for students in sizes:
        start, peak = time.perf_counter(), 0.0
        process = started(build(students, "builtin", str(students)), folder)
        watched = psutil.Process(process.pid)
        while process.poll() is None:
            peak = max(peak, megabytes(watched))
            time.sleep(0.2)
        finish(process)
        taken = time.perf_counter() - start
        print(f"  {students} students: {taken:.0f} s, {taken / students:.3f} s each, up to {peak:.0f} MB")


def main(arguments: Sequence[str] = ()) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=60)
    parser.add_argument("--peer-sample", type=int, help="run pdflatex for so many students only")
    parser.add_argument("--scale", type=int, nargs="+", help="time and memory at these class sizes instead")
    options = parser.parse_args(arguments)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_sheet(folder)
        if options.scale:
            scale(folder, options.scale)
        else:
            compare(folder, options.students, min(options.peer_sample or options.students, options.students))


if __name__ == "__main__":
    main(sys.argv[1:])
