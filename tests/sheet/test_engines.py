import io
import re
import shutil

import pytest
from pypdf import PdfReader, PdfWriter

from lastfall.sheet import tex

TITLE = r"A & B 5% x_1 #2 \input{key}"


def pages(source):
    return [page.extract_text() for page in PdfReader(source, strict=True).pages]


def plain(body, preamble=""):
    return rf"\documentclass{{article}}{preamble}\begin{{document}}{body}\end{{document}}"


@pytest.mark.parametrize("engine", ["builtin", pytest.param("latex", marks=pytest.mark.tex)])
def test_each_student_gets_their_own_pages_and_starts_on_an_odd_one(desk, engine):
    logo = PdfWriter()
    logo.add_blank_page(40, 20)
    logo.write(desk.folder / "Uni Logo.PDF")
    desk.write(f"title = '{TITLE}'\nlogo = 'Uni Logo.PDF'")
    assert f"Engine: {engine}" in desk.build(*desk.roster("anna", "ben", "cem"), engine=engine).stderr
    merged = pages(desk.out / "print.pdf")
    assert merged[1::2] == ["", "", ""]
    for student, front in zip(("anna", "ben", "cem"), merged[::2], strict=True):
        assert pages(desk.out / f"sheets/{student}.pdf") == [front]
        assert desk.key.find(student).code in front
        assert "Seite1" in front.replace(" ", "")
        assert TITLE.replace(" ", "") in front.replace(" ", "")
        assert desk.key.find(student).code in pages(desk.out / f"solutions/{student}.pdf")[0]
    assert (desk.out / "sheets/logo.pdf").exists()


def test_without_tex_auto_says_so_and_latex_still_writes_the_sources(desk, monkeypatch):
    monkeypatch.setenv("PATH", str(desk.folder))
    assert "neither pdflatex nor lualatex" in desk.error(engine="latex")
    assert (desk.out / "sheets/1.tex").exists()
    assert "builtin, since no LaTeX installation" in desk.build(engine="auto").stderr
    assert (desk.out / "sheets/1.pdf").exists()


def test_a_damaged_pdf_is_named(desk):
    desk.build(engine="builtin")
    (desk.out / "sheets/1.pdf").write_bytes(b"%PDF-1.7 and no more")
    assert "1.pdf: damaged" in desk.error(engine="builtin")


@pytest.mark.tex
def test_auto_passes_over_an_installation_that_lacks_a_package(desk):
    desk.layout("style.tex", r"\usepackage{notinstalled}")
    desk.write('layouts = "own"')
    remarks = desk.build(engine="auto").stderr
    assert "builtin, since pdflatex fails: LaTeX Error: File `notinstalled.sty'" in remarks
    assert "do not show your style.tex" in remarks


@pytest.mark.tex
def test_lualatex_serves_where_it_is_all_there_is(desk, monkeypatch):
    which = shutil.which
    monkeypatch.setattr(shutil, "which", lambda name: None if name == "pdflatex" else which(name))
    assert "lualatex" in desk.build("--variants", 2, engine="latex").stderr
    assert desk.key.find("2").code in pages(desk.out / "sheets/2.pdf")[0]


@pytest.mark.tex
def test_a_failure_names_the_student_and_the_cause_and_keeps_log_and_earlier_pdfs(desk):
    desk.build(*desk.roster("anna", "ben"), engine="builtin")
    desk.layout("page.tex", plain(r'x<% if student_id == "ben" %>\nosuchcommand<% endif %> '))
    desk.write('layouts = "own"')
    line = desk.error(*desk.roster("anna", "ben"), engine="latex").splitlines()[-1]
    assert "ben.tex: pdflatex failed: Undefined control sequence" in line
    assert "nosuchcommand" in (desk.out / "sheets/ben.log").read_text("utf-8")
    assert (desk.out / "sheets/ben.pdf").exists()


@pytest.mark.tex
def test_documents_in_one_run_do_not_affect_each_other():
    body = r"\newcommand\mine{%s}\section{\mine}\newpage\thepage"
    pdfs = tex.compile_all("pdflatex", [plain(body % name) for name in ("One", "Two")], {})
    assert [["".join(page.split()) for page in pages(io.BytesIO(pdf))] for pdf in pdfs] == [
        ["1One1", "22"],
        ["1Two1", "22"],
    ]


@pytest.mark.tex
def test_references_are_resolved_for_each_document():
    sources = [plain(r"of \pageref{last}" + count * r"\newpage x" + r"\label{last}") for count in (1, 2)]
    firsts = [pages(io.BytesIO(pdf))[0].split()[:2] for pdf in tex.compile_all("pdflatex", sources, {})]
    assert firsts == [["of", "2"], ["of", "3"]]


@pytest.mark.tex
def test_tex_is_confined(tmp_path):
    outside = tmp_path / "outside.tex"
    outside.write_text("private")
    probe = rf"shell \the\pdfshellescape\ \IfFileExists{{{outside.as_posix()}}}{{read}}{{unread}}"
    assert pages(io.BytesIO(tex.compile_one("pdflatex", plain(probe), {})))[0].startswith("shell 0 unread")
    with pytest.raises(tex.TexFailure, match="can't write"):
        tex.compile_one("pdflatex", plain(rf"\immediate\openout5={outside.as_posix()} x"), {})
    assert outside.read_text() == "private"


@pytest.mark.tex
def test_an_endless_run_is_stopped(monkeypatch):
    monkeypatch.setattr(tex, "SECONDS_TO_START", 0.5)
    monkeypatch.setattr(tex, "SECONDS_PER_DOCUMENT", 0)
    with pytest.raises(tex.TexFailure, match=r"no result after 0\.5 seconds"):
        tex.compile_one("pdflatex", plain(r"\def\again{\again}\again"), {})


@pytest.mark.parametrize("body", ["<<each.body>>", "<<each.body|replace('Aufgabe', 'Problem')>>"])
def test_a_layout_may_reorder_and_change_the_exercises(desk, body):
    desk.layout("page.tex", f"<% for each in exercises|reverse %>[{body}]<% endfor %>")
    desk.write('layouts = "own"', desk.LEVER * 3)
    desk.build()
    source = (desk.out / "sheets/1.tex").read_text("utf-8")
    word = "Problem" if "replace" in body else "Aufgabe"
    assert re.findall(r"\[\\Exercise\{(\w+).(\d)", source) == [(word, number) for number in "321"]
