"""`lastfall grade` on growing classes, and `lastfall check` against a large key and a small one."""

import csv
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from lastfall.grader.key import KEY_FILE, KeyHeader, write_key
from lastfall.grader.spec import EarlierAnswer, FollowThrough, PartSpec, Student, Variant

SIZES = (300, 3000)
CHECKS = 5
# Runs the command line and then prints its CPU seconds and, where the system tells, its peak memory.
_MEASURED = """
import atexit, contextlib, sys, time
def report():
    megabytes = float("nan")
    with contextlib.suppress(ImportError):
        import resource
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        megabytes = peak / (1e6 if sys.platform == "darwin" else 1e3)
    print(time.process_time(), megabytes, file=sys.stderr)
atexit.register(report)
from lastfall.cli import main
main()
"""


def variant(number: int) -> Variant:
    """Twenty parts: twelve numbers, four of them with follow-through, and eight formulas."""
    draw, parts = random.Random(number), {}
    symbols = {"q_0": "N/m", "l": "m", "EI": "N*m^2", "x": "m"}
    for exercise in range(1, 5):
        force, stress = draw.randint(100, 999) / 10, draw.randint(400, 2400) / 10
        a, b, c = draw.randint(1, 9), draw.randint(2, 48), draw.randint(2, 9)
        follows = FollowThrough("2*A", (EarlierAnswer("A", f"{exercise}a"),))
        curve = f"{a}*q_0*l*x/{c} - q_0*x^2/2"
        parts |= {
            f"{exercise}a": PartSpec("number", f"{force} kN", "A_z", unit="kN"),
            f"{exercise}b": PartSpec("number", f"{2 * force} kNm", "M_max", unit="kNm", follows=follows),
            f"{exercise}c": PartSpec("number", f"{stress} MPa", "σ", unit="MPa"),
            f"{exercise}d": PartSpec("formula", f"{a}*q_0*l^4/({b}*EI)", "w_B", symbols=symbols),
            f"{exercise}e": PartSpec("formula", curve, "M(x)", symbols=symbols, ranges=("x=0..l",)),
        }
    return Variant(Student(str(number), f"Student {number}"), f"V{number}", str(number), parts)


def answers(size: int) -> Iterator[tuple[int, str, str]]:
    """Seven in ten are right; the others have a wrong sign or factor, are unreadable or are copied."""
    draw = random.Random(0)
    for number in range(size):
        neighbour = variant(number + 1).parts
        for name, part in variant(number).parts.items():
            right = part.expected.replace(".", ",")
            forms = [right, f"-{right}", f"2*{right}", neighbour[name].expected, f"{right} ("]
            yield number, name, draw.choices(forms, [70, 10, 10, 8, 2])[0]


def build(folder: Path, size: int) -> Path:
    folder.mkdir()
    with (folder / KEY_FILE).open("wb") as stream:
        write_key(stream, KeyHeader("Technische Mechanik II", "Blatt 8"), map(variant, range(size)))
    with (folder / "answers.csv").open("w", encoding="utf-8", newline="") as table:
        csv.writer(table).writerows([("student", "part", "answer"), *answers(size)])
    return folder


def measure(*arguments: str | Path) -> tuple[float, float, float]:
    """Seconds on the clock, seconds of CPU and megabytes."""
    start = time.perf_counter()
    done = subprocess.run([sys.executable, "-c", _MEASURED, *arguments], capture_output=True, check=True)
    cpu, megabytes = map(float, done.stderr.split()[-2:])
    return time.perf_counter() - start, cpu, megabytes


def check_seconds(folder: Path, student: int) -> float:
    answer = variant(student).parts["1a"].expected
    return min(
        measure("check", folder, "--student", str(student), "--part", "1a", answer)[1] for _ in range(CHECKS)
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folders = {size: build(Path(scratch, str(size)), size) for size in (1, *SIZES)}
        per_student = []
        for size in SIZES:
            clock, cpu, megabytes = measure("grade", folders[size], folders[size] / "answers.csv")
            per_student.append(cpu / size)
            print(f"grade {size} students: {clock:.1f} s, {cpu:.1f} s of CPU, {megabytes:.0f} MB")
        print(
            f"CPU per student, {SIZES[-1]} against {SIZES[0]}: {per_student[-1] / per_student[0]:.2f} times"
        )
        large, small = check_seconds(folders[SIZES[-1]], SIZES[-1] - 1), check_seconds(folders[1], 0)
        print(
            f"check, {SIZES[-1]} students against 1: {large / small:.2f} times ({large:.3f} s, {small:.3f} s)"
        )


if __name__ == "__main__":
    main()
