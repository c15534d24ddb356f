import csv
import zipfile

import pytest

from lastfall.lms import archive

HEADERS = {
    "de": "ID,Vollständiger Name,E-Mail-Adresse,Bewertung,Bestwertung,Texteingabe online,"
    "Zuletzt geändert (Bewertung),Feedback als Kommentar",
    "en": "Identifier,Full name,Email address,Grade,Maximum grade,Online text,"
    "Last modified (grade),Feedback comments",
}
ONLINE_TEXT = "Jörg Müller Weiß_2_assignsubmission_onlinetext/onlinetext.html"


def worksheet(language="de", name="Jörg Müller_Weiß"):
    label = {"de": "Teilnehmer/in", "en": "Participant "}[language]
    return (
        f"\ufeff{HEADERS[language]}\n"
        f'{label}2,{name},jm@example.org,,"10,00","1a: 12,5 kN   2a: F*a:2   ",-,\n'
        f'{label}1,Anna Berg,ab@example.org,,"10,00",,-,\n'
    )


def zipped(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as target:
        for name, content in files.items():
            target.writestr(name, content)
    return path


@pytest.mark.parametrize("language", ["de", "en"])
def test_the_worksheet_goes_back_on_moodles_scale(grade, language):
    result = grade(worksheet(language))
    assert (result.points, result.kinds) == ([3, 0, 0], [])
    with (result.folder / "moodle-worksheet.csv").open(encoding="utf-8-sig", newline="") as stream:
        header, first, second = csv.reader(stream)
    assert header == HEADERS[language].split(",")
    assert (first[0][-1], first[3], first[6], second[3]) == ("2", "6.00", "-", "")
    with zipfile.ZipFile(result.folder / "moodle-feedback.zip") as feedback:
        assert feedback.namelist() == ["Jörg Müller Weiß_2_assignsubmission_file/feedback.html"]
    assert not list(grade("id,1a\n7654321,1").folder.glob("moodle-*"))


def test_a_zip_is_matched_by_name_and_reports_the_rest(grade, sheet):
    files = {
        ONLINE_TEXT: "<p>1a: 12,5&nbsp;kN</p><p>1b: 25</p>",
        "Anna Berg_1_assignsubmission_file_lösung.txt": "1a: 8,7\r\n".encode("utf-16"),
        "Anna Berg_1_assignsubmission_file/scan.pdf": b"%PDF",
        "Anna Berg_1_assignsubmission_file/huge.txt": "1" * 10**6,
        "Blatt 1/Berg_Anna_7654321_88/a.txt": "2a: 2*F*a/3",
        "../../Nobody_9_assignsubmission_file/a.txt": "1a: 1",
        "__MACOSX/._a.txt": "",
    }
    result = grade(zipped(sheet / "all.zip", files))
    assert (result.points, result.kinds) == ([4, 3, 0], ["unread_file", "unread_file", "unknown_student"])


def test_the_worksheet_tells_whose_a_folder_is(grade, sheet):
    (sheet / "grades.csv").write_text(worksheet(name="J. M."), encoding="utf-8")
    files = {"J. M._2_assignsubmission_onlinetext/onlinetext.html": "<p>1a: 12,5 kN</p><p>2a: F*a:2</p>"}
    result = grade(zipped(sheet / "all.zip", files), sheet / "grades.csv")
    assert (result.points, result.kinds) == ([3, 0, 0], [])


@pytest.mark.parametrize("limit", ["MAX_ENTRIES", "MAX_TOTAL_BYTES"])
def test_a_zip_beyond_the_limits_is_refused(run, sheet, monkeypatch, limit):
    monkeypatch.setattr(archive, limit, 1)
    done = run("grade", sheet, zipped(sheet / "all.zip", {"a.txt": "1a: 1", "b.txt": "1a: 1"}))
    assert done.exit_code == 2 and "holds more than" in done.stderr
