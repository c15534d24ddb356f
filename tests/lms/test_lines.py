import pytest
from hypothesis import given
from hypothesis import strategies as st

from lastfall.grader.spec import PartSpec
from lastfall.lms.lines import part_id, split_answers
from lastfall.lms.markup import plain_text

FORMULA = PartSpec("formula", "F*a", symbols={"F": "N", "a": "m", "b": "m"})
NUMBER = PartSpec("number", "1 kN")
PARTS = {"1a": FORMULA, "1b": FORMULA, "2a": NUMBER, "2b1": NUMBER, "2b2": NUMBER}


def split(text):
    return [(piece.part, piece.text + "?" * piece.unsure) for piece in split_answers(text, PARTS)]


@pytest.mark.parametrize("text", ["1a", "1A", "1 a)", "Aufgabe 1a", "1.a", "1(a)", "01a", "1a:", "1a [kN]"])
def test_part_ids_are_forgiving(text):
    assert part_id(text) == "1a"


def test_part_ids_keep_their_value_number():
    assert [part_id(text) for text in ("1a2", "1 a) 2", "1a.2", "Antwort 1", "1st try")] == [
        *["1a2"] * 3,
        None,
        None,
    ]


@pytest.mark.parametrize(
    ("text", "pieces"),
    [
        ("1a: F*a\r\n2a: 12,5 kN\r\n", [("1a", "F*a"), ("2a", "12,5 kN")]),
        ("1a: F*a 2a: 12,5 kN 2b1: -3", [("1a", "F*a"), ("2a", "12,5 kN"), ("2b1", "-3")]),
        ("Aufgabe 1 a) F\n- 2A = 3\n2b1:\n4 kN", [("1a", "F"), ("2a", "3"), ("2b1", "4 kN")]),
        ("2a: 1; 2b1: 2, 2b2: 3", [("2a", "1"), ("2b1", "2"), ("2b2", "3")]),
        ("Hallo\n1a: F\nViele Grüße", [("", "Hallo"), ("1a", "F"), ("", "Viele Grüße")]),
        ("1a: F*a +\n F*b", [("1a", "F*a + F*b")]),
        ("2a: -\n2b1: 3", [("2a", "-"), ("2b1", "3")]),
        ("2a: 5 7z: 3", [("2a", "5"), ("7z", "3")]),
        ("2a: 10 m : 2", [("2a", "10 m : 2")]),
        ("1a:   2a: 5", [("1a", ""), ("2a", "5")]),
        # In these, `2a:` or `2a)` is part of a formula.
        ("1a: F*(b + 2a) 1b: F", [("1a", "F*(b + 2a)"), ("1b", "F")]),
        ("1a: F 3a: 4 1b: F", [("1a", "F 3a: 4"), ("1b", "F")]),
        ("1a: F * 2a : 3 1b: F", [("1a", "F * 2a : 3?"), ("1b", "F")]),
        ("1a: 2a: 3 1b: F 2a: 7", [("1a", "2a: 3?"), ("1b", "F"), ("2a", "7")]),
        ("1b: F 2a:3 2a: 7", [("1b", "F 2a:3?"), ("2a", "7")]),
        ("1a: 2a:3\n1b: F", [("1a", "2a:3?"), ("1b", "F")]),
        ("1a: F 2a:3\n1b: F\n2a: 7", [("1a", "F 2a:3"), ("1b", "F"), ("2a", "7")]),
        ("1a: F 2a:3", [("1a", "F?"), ("2a", "3")]),
    ],
)
def test_texts_fall_into_their_answers(text, pieces):
    assert split(text) == pieces


@given(st.text("12ab:()= \n+π", max_size=60))
def test_no_character_of_an_answer_is_lost(text):
    assert sum(piece.text.count("π") for piece in split_answers(text, PARTS)) == text.count("π")


def test_broken_html_stays_text():
    assert plain_text("<p>1 <a <a &#" + "9" * 9000) == "\n1 <a <a \ufffd"


def test_html_reads_as_it_looks():
    page = "<style>p{}</style><p>1a:&nbsp;F*a<sup>2</sup></p><div>1b: F<sub>1</sub><br>2a: 3 &lt; 4</div>"
    assert split(plain_text(page)) == [("1a", "F*a^(2)"), ("1b", "F_1"), ("2a", "3 < 4")]
