import csv
import gzip
import re

from lastfall.generator.notation.tex_plain import plain_text
from lastfall.sheet.folder import Folder
from lastfall.sheet.links import read_links
from lastfall.sheet.page import exercise_json, joined_json, page_exercise, read_page
from lastfall.sheet.sheet import load_sheet
from lastfall.sheet.variants import assignments_for


def test_a_variant_depends_on_seed_and_id_alone(desk):
    first = desk.anew(*desk.roster("anna", "ben"))
    assert first["anna"] != first["ben"]
    desk.write('language = "en"\ntitle = "Other"')
    second = desk.anew(*desk.roster("cem", "ben", "ANNA"))
    assert (second["ANNA"], second["ben"]) == (first["anna"], first["ben"])
    desk.write(seed="other")
    assert desk.anew(*desk.roster("anna"))["anna"] != first["anna"]


def test_other_exercises_do_not_matter(desk):
    alone = desk.anew()["1"]["1b"]
    desk.write(exercises='[[exercise]]\ntemplate = "beam-deflection"\nlevel = 1\n' + desk.LEVER)
    assert desk.anew()["1"]["2b"] == alone


def test_the_same_template_twice_differs_even_with_two_variants_to_choose_from(desk):
    desk.write(exercises=2 * (desk.LEVER + "choices = { F = [20, 30], a = 4 }\n"))
    for answers in desk.anew("--variants", 6).values():
        assert {answers["1b"], answers["2b"]} == {"80 kNm", "120 kNm"}


def test_the_key_fits_the_printed_numbers_and_nothing_else_is_given_away(desk):
    desk.write(exercises=desk.LEVER + "points = '7,5'\nchoices = { F = 773, a = 11 }")
    desk.build()
    variant, sheet = desk.key.find("1"), (desk.out / "sheets/1.tex").read_text("utf-8")
    assert variant.parts["1b"].expected == "8503 kNm"
    assert sum(part.points for part in variant.parts.values()) == 7.5
    assert variant.code in sheet
    assert "773" in sheet
    assert not re.search(r"(?<![.\d])8503", sheet)
    assert "8503" in (desk.out / "solutions/1.tex").read_text("utf-8")
    assert not any(b"geheim" in content for content, _ in desk.snapshot().values())


def test_groups(desk):
    desk.write('layout = "exam"\ngroups = 2', desk.LEVER + "choices = { F = [20, 30], a = 4 }")
    groups = desk.anew()
    assert {group: answers["1b"] for group, answers in groups.items()} in (
        {"A": "80 kNm", "B": "120 kNm"},
        {"A": "120 kNm", "B": "80 kNm"},
    )
    ids = [f"user{number}" for number in range(10)]
    students = desk.anew(*desk.roster(*ids))
    for student, answers in students.items():
        assert answers == groups[read_page(Folder(desk.out).page(student)).group]
    assert {answers["1b"] for answers in students.values()} == {"80 kNm", "120 kNm"}
    assert desk.anew(*desk.roster(*ids[:4:-1])).items() <= students.items()


def test_single_choice_for_the_sheet_or_one_exercise(desk):
    desk.write('format = "choice"', desk.LEVER + desk.LEVER + 'format = "open"')
    answers = desk.anew()["1"]
    assert answers["1b"] in set("ABCDE")
    assert answers["2b"].endswith("kNm")
    question = read_page(Folder(desk.out).page("1")).exercises[0].questions[1]
    assert len(question.parts[0].options) == 5


def links(desk):
    with (desk.out / "links.csv").open(encoding="utf-8-sig") as stream:
        return {row["id"]: row["link"] for row in csv.DictReader(stream)}


def test_links_last_through_rebuilds_and_cannot_be_had_from_the_seed(desk):
    desk.write('url = "https://tm.example.edu/b8/"')
    desk.build("--variants", 2)
    first = links(desk)
    token = read_links(Folder(desk.out).secret).student_token("1")
    assert first["1"] == f"https://tm.example.edu/b8/s/{token}" != first["2"]
    assert len(token) * 6 >= 128
    assert token not in (desk.out / "key.json").read_text("utf-8")
    desk.write('url = "https://tm.example.edu/b8"\ntitle = "Mended"')
    desk.build("--variants", 3)
    assert first.items() <= links(desk).items()
    desk.anew("--variants", 2)
    assert not set(first.values()) & set(links(desk).values())


def test_a_stored_page_comes_back_as_the_document_it_was(desk, tmp_path):
    desk.write(exercises='[[exercise]]\ntemplate = "beam-deflection"')
    made = page_exercise(assignments_for(load_sheet(desk.sheet), "1")[0])
    (tmp_path / "page").write_bytes(gzip.compress(joined_json((), "", [exercise_json(made)]).encode()))
    (read,) = read_page(tmp_path / "page").exercises
    assert (read.points, read.given, read.questions) == (made.points, made.given, made.questions)
    assert [plain_text(step.title, "en") for step in read.solution] == [
        plain_text(step.title, "en") for step in made.solution
    ]
    before, after = (exercise.figure.panels[0].drawing for exercise in (made, read))
    assert len(after.shapes) == len(before.shapes)
    assert all(abs(one.at - other.at) < 1e-3 for one, other in zip(before.labels, after.labels, strict=True))
