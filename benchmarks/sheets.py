"""Whole builds beside one pdflatex run for each of the same .tex files.

python -m benchmarks.sheets [--students N] [--peer-sample N] [--scale 300 3000]
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

TARGETS = {"builtin": (8, 20), "latex": (3, 6)}
EXERCISES = (
    ("beam-deflection", "symbolic"),
    ("beam-deflection", "numeric"),
    ("section-composite", "numeric"),
    ("column-eccentric", "symbolic"),
)


class Cost(NamedTuple):
    wall: float
    cpu: float
    megabytes: float
    """Of the largest process; 0 where the system does not tell."""


def timed(call: Sequence[object], folder: Path) -> Cost:
    start = time.perf_counter()
    quiet = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    with subprocess.Popen(list(map(str, call)), cwd=folder, **quiet) as process:
        errors = process.stderr.read()
        if hasattr(os, "wait4"):
            _, status, usage = os.wait4(process.pid, 0)
            cpu = usage.ru_utime + usage.ru_stime
            megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        else:
            status, cpu, megabytes = process.wait(), float("nan"), 0
    if status:
        raise SystemExit(f"{call} failed: {errors.decode(errors='replace')}")
    return Cost(time.perf_counter() - start, cpu, megabytes)


def build(folder: Path, students: int, engine: str) -> Cost:
    options = ["--variants", students, "--engine", engine, "-o", f"{engine}-{students}"]
    return timed([sys.executable, "-m", "lastfall", "sheet", "sheet.toml", *options], folder)


def peer(built: Path, scratch: Path, students: int, sample: int) -> Cost:
    """Runs the sheets and solutions of the first `sample` students, and scales the cost up to all."""
    sources = [built / kind / f"{n}.tex" for kind in ("sheets", "solutions") for n in range(1, sample + 1)]
    costs = [timed(["pdflatex", "-interaction=batchmode", source], scratch) for source in sources]
    wall, cpu, _ = (sum(column) * students / sample for column in zip(*costs, strict=True))
    return Cost(wall, cpu, 0)


def compare(folder: Path, students: int, sample: int) -> None:
    if not shutil.which("pdflatex"):
        print("Sheets: left out, since pdflatex is not installed")
        return
    costs = {engine: build(folder, students, engine) for engine in TARGETS}
    theirs = peer(folder / f"latex-{students}", folder, students, sample)
    print(
        f"{students} students x {len(EXERCISES)} exercises on {os.cpu_count()} cores; pdflatex in turn: "
        f"{theirs.wall:.1f} s, CPU {theirs.cpu:.1f} s (run for {sample} students)"
    )
    for engine, (bar, goal) in TARGETS.items():
        ours, again = costs[engine], build(folder, students, engine)
        print(
            f"  {engine}: {ours.wall:.1f} s, ratio {theirs.wall / ours.wall:.1f}x "
            f"(bar {bar}x, goal {goal}x); "
            f"CPU {ours.cpu:.1f} s, ratio {theirs.cpu / ours.cpu:.1f}x; built again: {again.wall:.1f} s"
        )


def scale(folder: Path, sizes: Sequence[int]) -> None:
    for students in sizes:
        cost = build(folder, students, "builtin")
        print(
            f"  {students} students, builtin: {cost.wall:.0f} s, CPU {cost.cpu / students * 1000:.0f} ms a "
            f"student, largest process {cost.megabytes:.0f} MB"
        )


def main(arguments: Sequence[str] = ()) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=60)
    parser.add_argument("--peer-sample", type=int, help="run pdflatex for so many students only")
    parser.add_argument("--scale", type=int, nargs="+", help="time and memory at these class sizes instead")
    options = parser.parse_args(arguments)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        entries = (
            f'[[exercise]]\ntemplate = "{template}"\nmode = "{mode}"\n' for template, mode in EXERCISES
        )
        (folder / "sheet.toml").write_text('title = "Blatt 8"\nseed = "benchmark"\n' + "".join(entries))
        if options.scale:
            scale(folder, options.scale)
        else:
            compare(folder, options.students, min(options.peer_sample or options.students, options.students))


if __name__ == "__main__":
    main(sys.argv[1:])
