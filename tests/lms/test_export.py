import html
import json
import re
from base64 import b64decode
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest

from lastfall import Math, load_key
from lastfall.generator.render.html import Html
from lastfall.lms.export.qti_markup import qti_content

SHEET = """
course = "TM I/II"
title = "A & B <c> \\u0001"
language = "de"
seed = "private-seed"
rtol = 0.02
credit = { sign = 0.5 }

[[exercise]]
template = "beam-deflection"
mode = "numeric"
level = 1

[[exercise]]
template = "beam-deflection"
level = 1
"""
GAP = re.compile(r"\{(\d+):([A-Z]+):([^{}]*)\}")
QTI = "{http://www.imsglobal.org/xsd/imsqti_v2p1}"


@pytest.fixture(scope="module")
def folder(run, tmp_path_factory):
    folder = tmp_path_factory.mktemp("export")
    (folder / "sheet.toml").write_text(SHEET, "utf-8")
    assert run("sheet", folder / "sheet.toml", "-o", folder, "--engine", "none").exit_code == 0
    return folder


def export(run, folder, target):
    done = run(
        "export", folder / "sheet.toml", "--to", target, "--variants", 2, "--jobs", 1, "-o", folder / target
    )
    assert done.exit_code == 0, done.stderr
    assert b"private-seed" not in (folder / target).read_bytes()
    return done


def reaction(folder):
    return float(load_key(folder).answers("1")["1a1"].split()[0])


def test_moodle_gets_a_category_for_each_exercise_and_gaps_that_hold_the_key(run, folder):
    assert "single choice: 1b, 1c, 2a1" in export(run, folder, "moodle").stderr
    quiz = ElementTree.parse(folder / "moodle").getroot()
    assert [question.get("type") for question in quiz] == ["category", "cloze", "cloze"] * 2
    assert quiz[0].findtext("category/text").startswith("$course$/top/TM I//II/A & B <c>")
    gaps = GAP.findall(quiz[1].findtext("questiontext/text"))
    assert [kind for _, kind, _ in gaps] == ["NUMERICAL", "NUMERICAL", "MCV", "MCV", "NUMERICAL"]
    right, *_, sign = gaps[0][2].split("~")
    value, margin = map(float, re.match(r"=([-\d.]+):([\d.]+)#", right).groups())
    assert (value, margin) == pytest.approx((reaction(folder), 0.02 * abs(reaction(folder))), rel=1e-5)
    assert sign.startswith(f"%50%{-value:g}:")
    options = gaps[2][2].split("~")
    assert len(options) == 5
    assert sum(option.startswith("=") for option in options) == 1
    assert all(text.count("{") == text.count("}") > 0 for text in map(html.unescape, options) if "x" in text)


def test_every_picture_of_a_moodle_question_is_in_its_field(run, folder):
    export(run, folder, "moodle")
    question = ElementTree.parse(folder / "moodle").getroot()[1]
    assert "Freischnitt" in question.findtext("generalfeedback/text")
    for field in (question.find("questiontext"), question.find("generalfeedback")):
        files = {file.get("name"): b64decode(file.text) for file in field.iter("file")}
        assert set(re.findall(r"@@PLUGINFILE@@/([^\"]+)", field.findtext("text"))) == files.keys() != set()
        assert all(data.startswith(b"\x89PNG") for data in files.values())


def test_stack_keeps_formulas_and_scores_a_wrong_answer_with_zero(run, folder):
    assert "single choice" not in export(run, folder, "stack").stderr
    question = ElementTree.parse(folder / "stack").getroot()[4]
    inputs = {field.findtext("name"): field.findtext("tans") for field in question.findall("input")}
    answers = json.loads(run("key", folder, "--student", 1, "--json").stdout)
    assert inputs == {f"ans{part}": answer for part, answer in answers.items() if part.startswith("2")}
    assert re.findall(r"\[\[input:(\w+)]]", question.findtext("questiontext/text")) == list(inputs)
    assert sum(float(tree.findtext("value")) for tree in question.findall("prt")) == 10
    assert {node.findtext("falsescore") for node in question.iter("node")} == {"0"}


def test_the_qti_package_lists_its_files_and_holds_the_key(run, folder):
    export(run, folder, "qti21")
    with ZipFile(folder / "qti21") as package:
        manifest = ElementTree.fromstring(package.read("imsmanifest.xml"))
        listed = {file.get("href") for file in manifest.findall(".//{*}file")}
        assert listed == set(package.namelist()) - {"imsmanifest.xml"}
        item = ElementTree.fromstring(package.read("exercise1_variant1.xml"))
        test = ElementTree.fromstring(package.read("test.xml"))
    assert float(item.findtext(f"{QTI}responseDeclaration//{QTI}value")) == pytest.approx(
        reaction(folder), rel=1e-5
    )
    declared = [each.get("identifier") for each in item.findall(f"{QTI}responseDeclaration")]
    assert [each.get("responseIdentifier") for each in item.iterfind(".//*[@responseIdentifier]")] == declared
    assert {image.get("src") for image in item.iter(f"{QTI}img")} <= listed
    assert [len(s.findall(f"{QTI}assessmentItemRef")) for s in test.iter(f"{QTI}assessmentSection")] == [2, 2]


def test_small_fractions_are_written_as_mathml_2_allows():
    content = qti_content(Html("de").inline(Math(r"\tfrac{1}{2}")))
    assert [element.tag for element in content.iterfind(".//*[@displaystyle]")] == ["mstyle"]
    assert [digit.text for digit in content.iterfind(".//mstyle/mfrac//mn")] == ["1", "2"]
