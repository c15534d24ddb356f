import datetime
import re

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lastfall.grader.errors import LastfallError
from lastfall.grader.spec import Student
from lastfall.roster import file_stem, read_roster

ROWS = [
    ["Matrikelnummer", "Vorname", "Nachname", "E-Mail-Adresse"],
    ["0012345", "Jörg", "Weiß", "jw@example.org"],
    ["7654321", "Anna", "Berg", "ab@example.org"],
]
STUDENTS = [
    Student("0012345", "Jörg Weiß", ("jw@example.org",)),
    Student("7654321", "Anna Berg", ("ab@example.org",)),
]


@pytest.fixture
def read(tmp_path):
    def from_text(text, encoding="utf-8", notes=None):
        (tmp_path / "roster.csv").write_bytes(text.encode(encoding))
        return read_roster(tmp_path / "roster.csv", ([] if notes is None else notes).append)

    return from_text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("separator", [",", ";", "\t", "|", '" ; "'])
def test_every_form_gives_the_same_students(read, separator, encoding):
    quote = '"' if '"' in separator else ""
    header, *rows = (quote + separator.join(row) + quote for row in ROWS)
    text = "\r\n".join(["Teilnehmer, TM II", "", header.upper(), rows[0], "", rows[1], "", "Stand: 1.10."])
    assert read(text, encoding) == STUDENTS


def test_workbook_keeps_the_zeros_that_its_format_shows(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Hinweise"])
    sheet = book.create_sheet("Liste")
    for row in [["TM II"], [], ROWS[0], [12345, *ROWS[1][1:]], [7654321.0, *ROWS[2][1:]]]:
        sheet.append(row)
    sheet["A4"].number_format = "0000000"
    book.save(tmp_path / "roster.xlsx")
    assert read_roster(tmp_path / "roster.xlsx") == STUDENTS
    sheet["A5"] = datetime.date(2026, 2, 1)
    book.save(tmp_path / "roster.xlsx")
    with pytest.raises(LastfallError, match="row 5: Excel has turned the id"):
        read_roster(tmp_path / "roster.xlsx")


@pytest.mark.parametrize(
    ("text", "student"),
    [
        ("First name,Last name,Email address,Groups\nAn,Lê,a@x.de,", Student("a@x.de", "An Lê")),
        ("ID,Vollständiger Name,E-Mail-Adresse\nTeilnehmer/in2,An Lê,a@x.de", Student("a@x.de", "An Lê")),
        ("Name;Vorname;Matr.-Nr.\nLê;An;7", Student("7", "An Lê")),
        ("ID number,Username,Email address\n,an,a@x.de", Student("an", "", ("a@x.de",))),
        ("email,login,Matrikelnr,id\na@x.de,an,7,k1", Student("k1", "", ("7", "an", "a@x.de"))),
        ('id,name\n="007","Lê, An"', Student("007", "Lê, An")),
        ("id\n007\nid", Student("007")),
    ],
)
def test_the_id_is_the_most_binding_column(read, text, student):
    assert read(text) == [student]


@pytest.mark.parametrize(
    "text",
    [
        "Rolle/Status,Vorname,Nachname,Benutzername\nKurstutor,Tim,Tal,tt\nKursmitglied,An,Lê,an",
        "Status;Vorname;Nachname;Benutzername\ndozent;Tim;Tal;tt\nautor;An;Lê;an",
        "Anrede;Vorname;Nachname;Nutzernamen\nLehrende\nHerr;Tim;Tal;tt\nStudierende\n;An;Lê;an",
        'Name,Login,Roles\nTim Tal,tt,Non-editing teacher\nAn Lê,an,"Student, Tutor"',
    ],
)
def test_staff_are_left_out_and_reported(read, text):
    notes = []
    assert read(text, notes=notes) == [Student("an", "An Lê")]
    assert sum("left out Tim Tal" in note for note in notes) == 1


def test_an_address_that_two_share_finds_neither(read):
    notes = []
    assert read("id,email\n1,x@y.de\n2,X@y.de", notes=notes) == [Student("1"), Student("2")]
    assert "x@y.de" in notes[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,name\nab,A\n\nAB,B", "row 4: duplicate id 'AB', which is also in row 2"),
        ("id,name\n1,A\n,B", "row 3: the id is missing"),
        ("name,id\nA,1\nB", "row 3: the id is missing"),
        ("name,id\nBerg, Anna,1", "row 2: more cells"),
        ('id,name\n1,"A\n2,B', "row 2: a quotation mark"),
        ("id;name\n1,23457E+11;A", "row 2: Excel has turned"),
        ("name\nA", "no header row"),
        ("id,name\n", "no students"),
        ("", "empty"),
        ("PK\x03\x04 torn", "not a readable XLSX"),
    ],
)
def test_a_bad_roster_names_the_cause(read, text, message):
    with pytest.raises(LastfallError, match=message):
        read(text)


@pytest.mark.parametrize("plain", ["1", "0012345", "ab12cd"])
def test_plain_ids_name_their_files(plain):
    assert file_stem(Student(plain, "Any Name")) == plain


@given(
    st.sets(st.text(st.characters(codec="utf-8"), min_size=1) | st.text("aA-_./ ", min_size=1), max_size=20)
)
def test_file_stems_are_safe_and_distinct(ids):
    ids |= {"con", "NUL", "../x", "x" * 300, "王", "李", "ab", "AB", file_stem(Student("AB"))}
    stems = {file_stem(Student(one)).lower() for one in ids}
    assert len(stems) == len(ids)
    assert all(re.fullmatch("[a-z0-9][a-z0-9-]{0,59}", stem) for stem in stems)
    assert not stems & {"con", "nul"}
