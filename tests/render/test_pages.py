import io
import re
import subprocess
import unicodedata
from dataclasses import replace
from fractions import Fraction
from xml.etree import ElementTree

import pytest
import segno
from pypdf import PdfReader

from lastfall.generator.assignment import Assignment
from lastfall.generator.document import Formulas, Line, Paragraph, Step
from lastfall.generator.render import builtin
from lastfall.generator.render.marking import step_points
from lastfall.generator.render.pages import latex_source, typst_source
from lastfall.generator.render.qr import SIDE, qr_drawing
from lastfall.grader.errors import LastfallError
from tests.render.samples import MARKUP, Solution, drawing, exercise, handout, layouts

ENGINES = ["builtin", *(pytest.param(name, marks=pytest.mark.tex) for name in ("pdflatex", "lualatex"))]
TWO_ENGINES = ENGINES[:2]
URL = "https://example.org/s/Ab3_dEf-GhIjKlMnOpQrStUv"
ALPHABETS = "".join(
    map(chr, [*range(0x250), *range(0x370, 0x460), *range(0x1E00, 0x1F00), *range(0x2000, 0x2070)])
)


def build(engine, sheet, solution, folder):
    if engine == "builtin":
        return builtin.pdf(typst_source(sheet, solution, layouts()))
    (folder / "a.tex").write_text(latex_source(sheet, solution, layouts()), "utf-8")
    command = [engine, "-interaction=nonstopmode", "-halt-on-error", "a.tex"]
    run = subprocess.run(command, cwd=folder, capture_output=True)
    log = (folder / "a.log").read_text("utf-8", errors="replace")
    assert run.returncode == 0, log[-1200:]
    assert not re.findall(r"Overfull.*|Missing character.*|Rerun.*", log)
    return (folder / "a.pdf").read_bytes()


def pages(pdf):
    """Each page's text, without spaces."""
    texts = (unicodedata.normalize("NFKC", page.extract_text()) for page in PdfReader(io.BytesIO(pdf)).pages)
    return ["".join(text.split()) for text in texts]


@pytest.mark.parametrize("engine", ENGINES)
def test_text_stays_text_in_any_alphabet(engine, tmp_path):
    name = "Şule Işık Nguyễn Щука 李明 \U0001f600 " + "W" * 90
    sheet = handout(title=MARKUP, course=ALPHABETS, name=name, url=URL, notes=["[1] << ,, -- ?`"])
    printed = "".join(pages(build(engine, sheet, False, tmp_path)))
    for piece in [
        "A&B5%a_b#1",
        r"\input{x}",
        "$x$",
        "<b>@c*d*//e[f]--",
        "[1]<<,,--",
        "LiMing",
        "1234567",
        URL,
    ]:
        assert piece in printed


@pytest.mark.parametrize("engine", ENGINES)
def test_a_solution_ends_with_its_results(engine, tmp_path):
    printed = "".join(pages(build(engine, handout(), True, tmp_path)))
    results = printed.partition("Ergebnisse")[2]
    for piece in ["1a1A=987,25kN", "1a2B=41,75", "1c1Richtigist(C):1,5F", "Zu(A):Vorzeichenvertauscht"]:
        assert piece in results
    assert "Zu(B),(C),(D)und(E):Vorzeichenvertauscht" in results


@pytest.mark.tex
def test_the_builtin_engine_stays_inside_the_margins(tmp_path):
    (tmp_path / "a.pdf").write_bytes(build("builtin", handout(name="W" * 200), True, tmp_path))
    boxes = subprocess.run(["pdftotext", "-bbox", "a.pdf", "-"], cwd=tmp_path, capture_output=True).stdout
    right_margin = (21 - 2.2) / 2.54 * 72
    assert max(map(float, re.findall(rb'xMax="([\d.]+)"', boxes))) < right_margin + 4  # punctuation hangs


@pytest.mark.parametrize("source", [latex_source, typst_source])
@pytest.mark.parametrize("layout", ["sheet", "exam"])
def test_a_sheet_does_not_depend_on_its_answers(source, layout):
    one = exercise()
    *questions, choices = one.questions
    other_choices = replace(choices, parts=[replace(part, right=4) for part in choices.parts])
    other = replace(one, questions=[*questions, other_choices], solution=Solution(()))
    written = source(handout([one], layout=layout), False, layouts())
    assert written == source(handout([other], layout=layout), False, layouts())
    assert not re.search(r"987\D*25|vertauscht", written)


def test_all_files_of_a_language_share_their_preamble():
    files = [(handout(), False), (handout(name="X", title="Y", layout="exam", url=URL), True)]
    assert len({latex_source(*file, layouts()).partition(r"\begin{document}")[0] for file in files}) == 1


@pytest.mark.parametrize("engine", TWO_ENGINES)
def test_an_exercise_is_torn_only_if_no_page_holds_it(engine, tmp_path):
    long = replace(exercise(), hints=[Paragraph(f"Satz {n}.") for n in range(70)])
    printed = pages(build(engine, handout([exercise(size=(9, 6))] * 3 + [long]), False, tmp_path))
    for number, page in enumerate(printed[:3], 1):
        assert f"Aufgabe{number}" in page and f"{number}c2" in page and "Zugistpositiv" in page
    assert "Satz0." in printed[3] and "Satz69." in printed[-1] and "Satz69." not in printed[3]


@pytest.mark.parametrize("engine", TWO_ENGINES)
def test_no_heading_ends_a_page(engine, tmp_path):
    line = Line(("x", r"\frac{1}{2}"))
    steps = [Step("Kopf", (Paragraph("Grund"), Formulas((line,) * (1 + n % 3)))) for n in range(70)]
    printed = pages(build(engine, handout([replace(exercise(), solution=Solution(steps))]), True, tmp_path))
    assert len(printed) > 7
    assert not [page for page in printed if re.search("(Kopf|Grund)Blatt3", page)]


@pytest.mark.parametrize("engine", TWO_ENGINES)
def test_an_exam_has_a_cover_and_a_page_for_each_exercise(engine, tmp_path):
    exam = handout(
        [exercise()] * 2, layout="exam", language="en", group="B", duration=90, notes=["No phones."]
    )
    cover, first, second = pages(build(engine, exam, False, tmp_path))
    for piece in ["GroupB", "90minutes", "StudentID", "Pointspossible9918", "Nophones."]:
        assert piece in cover
    assert "1a1" in first and "2a1" in second


def test_steps_share_the_points_of_the_result_they_lead_to():
    steps = [Step("", (), results) for results in [(), (), ("A", "B"), (), ("w(x)",), ()]]
    solved = replace(exercise(choices=False), solution=Solution(steps))
    assert step_points(Assignment(1, solved, Fraction(8))) == [1, 1.5, 1.5, 2, 2, 0]
    for total in (Fraction(1), Fraction(7, 3), Fraction(25, 2)):
        assert sum(step_points(Assignment(1, exercise(), total))) == total


def test_the_same_source_gives_the_same_bytes():
    source = typst_source(handout(), False, layouts())
    first = builtin.pdf(source)
    builtin.pdf("other")
    assert builtin.pdf(source) == first
    assert b"CreationDate" not in first


def test_each_build_sees_its_own_files():
    texts = [pages(builtin.pdf('#read("a.txt")', {"a.txt": word}))[0] for word in (b"one", b"two")]
    assert texts == ["one", "two"]


def test_a_drawing_keeps_its_size_as_svg():
    width = ElementTree.fromstring(builtin.svg(drawing(5, 2), "de")).get("width")
    assert float(width.removesuffix("pt")) == pytest.approx(5.2 / 2.54 * 72, abs=0.1)
    assert builtin.png(drawing(5, 2), "de").startswith(b"\x89PNG")


def test_the_qr_code_covers_exactly_the_dark_modules():
    matrix = segno.make_qr(URL, error="l").matrix
    bars = [(run[0], run[2]) for run in qr_drawing(URL).shapes[0].runs]
    for row, modules in enumerate(matrix):
        for column, dark in enumerate(modules):
            x, y = (column + 0.5) * SIDE / len(matrix), SIDE - (row + 0.5) * SIDE / len(matrix)
            assert any(a.real < x < b.real and a.imag < y < b.imag for a, b in bars) == dark


def test_a_teachers_file_replaces_only_its_namesake(tmp_path):
    (tmp_path / "header.tex").write_text("\ufeffInstitut: <<title>>", "utf-8")
    source = latex_source(handout(title="A & B"), False, layouts(tmp_path))
    assert r"Institut: A \& B" in source and "Abgabe" not in source and r"\Footer{" in source


@pytest.mark.parametrize(
    ("layout", "message"),
    [
        (b"\n<<titel>>", "header.typ, line 2: 'titel' is undefined; did you mean 'title'?"),
        (b"<% if name %>", "header.typ, line 1: Unexpected end of template"),
        (b"<<name.__class__.__mro__>>", "unsafe"),
        (b'<% include "../header.typ" %>', "no layout file"),
        (b"Wei\xdf", "UTF-8"),
        (b"#nonsense", "unknown variable: nonsense"),
    ],
)
def test_a_faulty_layout_is_named(layout, message, tmp_path):
    (tmp_path / "header.typ").write_bytes(layout)
    with pytest.raises(LastfallError, match=re.escape(message)):
        builtin.pdf(typst_source(handout(), False, layouts(tmp_path)))


def test_a_typst_package_is_refused_before_the_compiler_sees_it(monkeypatch):
    monkeypatch.setattr(builtin, "_compiler", lambda: pytest.fail("the compiler would download the package"))
    with pytest.raises(LastfallError, match="no network"):
        builtin.pdf('#import "@preview/example:0.1.0": *')
