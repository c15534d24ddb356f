import json
import re

import pytest
from pypdf import PdfReader

from lastfall.grader.errors import LastfallError
from lastfall.problems.time_limit import time_limit
from tests.problems.problem_files import beam, bore, column, force, line, number, rectangle, section, write
from tests.problems.reference_files import HARD, LEFT, SOLVABLE, SPAN


def results(run, path, *options):
    result = run("solve", path, "--json", *options)
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)["results"]


@pytest.mark.parametrize("name", SOLVABLE)
def test_reference_results(run, tmp_path, name):
    problem, want = SOLVABLE[name]
    got = results(run, write(tmp_path, problem))
    assert {ask: number(text) for ask, text in got.items()} == pytest.approx(
        {ask: number(text) for ask, text in want.items()}, rel=2e-6
    )


SQUARE = rectangle([0, 4], [0, 4])
REFUSED = {
    "mechanism": HARD["mechanism"][0],
    "off the beam|outside": HARD["load beyond the end"][0],
    "overlap": HARD["overlapping parts"][0],
    "buckling load|P_cr": HARD["load above the buckling load"][0],
    "reversed": beam(LEFT, line(start="l", end="l/2")),
    "EI.* positive": beam(LEFT, force("l"), EI=0),
    "hole": section(SQUARE, bore([4, 4], 2)),
    "order of a and l is unknown": beam(LEFT, force("a")),
    "mechanism: with the ends": column(("pin", "free")),
    "laods: unknown key": {**beam(LEFT), "laods": [force("l")]},
    "no support 'Z'": beam(LEFT, ask=["R(Z)"]),
    "wrong unit": beam({0: "clamp"}, force("1 m", "2 kNm"), length="1 m", EI="1 kNm^2"),
    "cannot read": beam(LEFT, force("l", "F.real")),
    "need N, M_y or M_z": section(SQUARE, ask=["sigma_max"]),
    "out of range": beam(LEFT, force("l", 1e200)),
    "more than 1000 terms": beam(LEFT, force("l", "(a+b+c+d+e+f)^20")),
    "'F_' is no name": beam(LEFT, force("l", "F_")),
    "--seed": beam(LEFT, force("l", [1, 2])),
    "given.b": beam(LEFT, given={"l": 1, "b": "1/(l - 1)"}),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals_name_their_cause(run, tmp_path, cause):
    result = run("solve", write(tmp_path, REFUSED[cause]), "--json")
    assert result.exit_code == 2
    assert re.search(cause, json.loads(result.stdout)["error"].partition("problem.json")[2])


def test_a_refused_file_does_not_stop_the_others(run, tmp_path):
    good = write(tmp_path, beam(LEFT, force("l")))
    result = run("solve", tmp_path / "missing.toml", good, "--json")
    first, second = map(json.loads, result.stdout.splitlines())
    assert (result.exit_code, list(first), second) == (
        2,
        ["error"],
        {"results": {"R(A)": "F", "M_R(A)": "F*l"}},
    )


def test_no_load_of_forty_is_dropped(run, tmp_path):
    loads = [force(f"{n}*l/41", f"{n}*F") for n in range(1, 41)]
    path = write(tmp_path, beam(SPAN, *loads, ask=["R(A)", "R(B)"]))
    right = sum(n * n for n in range(1, 41)) // 41
    got = results(run, path, "-o", tmp_path, "--engine", "none")
    assert got == {"R(A)": f"{820 - right}*F", "R(B)": f"{right}*F"}
    assert "allgemeinen Löser" in (tmp_path / "problem-solution.tex").read_text("utf-8")


def test_units_are_converted(run, tmp_path):
    asks = ["R(A)", {"result": "w(2 m)", "unit": "cm"}]
    problem = beam({0: "clamp"}, force("200 cm", "3000 N"), length="2 m", EI="400 kNm^2", ask=asks)
    assert results(run, write(tmp_path, problem)) == {"R(A)": "3 kN", "w(2 m)": "2 cm"}


@pytest.mark.parametrize("engine", ["builtin", pytest.param("latex", marks=pytest.mark.tex)])
def test_pages_keep_the_teachers_words_and_only_the_solution_solves(run, tmp_path, engine):
    words = r"50 % of #1 & **b** \input{x} {nobody} cost 5 \$"
    path = write(tmp_path, beam(SPAN, line(), title="Roof & ridge", text=words))
    results(run, path, "-o", tmp_path / "out", "--engine", engine, "--language", "en")
    task, solution = (
        "".join(
            "".join(page.extract_text().split())
            for page in PdfReader(tmp_path / f"out/problem-{kind}.pdf").pages
        )
        for kind in ("task", "solution")
    )
    assert "Roof&ridge" in task
    assert r"50%of#1&**b**\input{x}{nobody}cost5$" in task
    assert ("Results" in task, "Results" in solution) == (False, True)


def test_files_of_one_name_keep_their_own_pages(run, tmp_path):
    paths = (
        write(tmp_path, beam(LEFT, force("l"))),
        write(tmp_path, 'kind = "column"\nlength = 1\nEI = 1\nends = ["pin", "pin"]'),
    )
    assert run("solve", *paths, "-o", tmp_path / "out", "--engine", "none").exit_code == 0
    assert len(list((tmp_path / "out").glob("*.tex"))) == 4


def test_endless_work_is_given_up():
    with (
        pytest.raises(LastfallError, match="swollen: no result after"),
        time_limit("swollen", 0.01),
    ):
        while True:
            pass
