from dataclasses import replace

import pytest

from lastfall.generator.render import builtin
from lastfall.generator.render.pages import typst_source
from lastfall.generator.render.typst_batch import factored
from tests.render.samples import MARKUP, exercise, handout, layouts

TASKS = ["Ein Balken.", "Ein Balken.", f"\x02{MARKUP}\x03 #let", f"\x02{MARKUP}\x03 #let", "Ein Rahmen."]


def sources(solution, *folders, **settings):
    return [
        typst_source(
            handout([replace(exercise(), task=task)], name=f"Person {index}", **settings),
            solution,
            layouts(*folders),
        )
        for index, task in enumerate(TASKS)
    ]


@pytest.mark.parametrize("solution", [False, True])
@pytest.mark.parametrize("layout", ["sheet", "exam"])
def test_a_batch_gives_the_bytes_of_single_runs(solution, layout):
    batch = sources(solution, layout=layout)
    common, documents = factored(batch)
    assert common.count("Ein Balken") == 1 and "Ein Balken" not in "".join(documents)
    assert "Ein Rahmen" not in common and "Person" not in common
    assert list(builtin.pdfs(batch, {})) == [builtin.pdf(source) for source in batch]


@pytest.mark.parametrize(
    ("name", "layout"),
    [
        ("header.typ", "#let Intro(body) = emph(body)"),
        ("header.typ", "#set text(fill: blue)\n#show strong: underline"),
        ("footer.typ", "#set page(footer: [<<name>>])"),
        ("page.typ", '<% include "style.typ" %><% for each in exercises %><<each.body>><% endfor %>'),
    ],
)
def test_a_teachers_layout_holds_in_a_batch(name, layout, tmp_path):
    (tmp_path / name).write_text(layout, "utf-8")
    batch = sources(False, tmp_path)
    assert list(builtin.pdfs(batch, {})) == [builtin.pdf(source) for source in batch]
