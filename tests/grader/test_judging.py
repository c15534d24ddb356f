"""Tolerances, exact equality and diagnoses."""

import decimal
import json
from pathlib import Path

import pytest

from lastfall.grader.compare import compare
from lastfall.grader.errors import LastfallError
from lastfall.grader.judge import check_part, judge, preview
from lastfall.grader.spec import KnownMistake, PartSpec, Tolerance
from lastfall.grader.tolerance import check_tolerance

SYMBOLS = {"q": "N/m", "l": "m", "x": "m", "a": "m", "F": "N", "EI": "N*m^2"}
MODEL_LABELLED = [
    json.loads(line) for line in (Path(__file__).parent / "answers.jsonl").read_bytes().splitlines()
]


def outcome(verdict):
    return verdict.diagnosis or verdict.verdict


@pytest.mark.parametrize("case", MODEL_LABELLED, ids=lambda case: case["answer"][:40])
def test_model_labelled_cases(case):
    verdict = compare(**{key: value for key, value in case.items() if not key.startswith("want")})
    assert verdict.verdict in (("incorrect", "invalid") if case["want"] == "wrong" else (case["want"],))
    assert verdict.diagnosis == case.get("want_diagnosis", verdict.diagnosis)


@pytest.mark.parametrize(
    ("expected", "options", "inside", "outside"),
    [
        ("100 kN", {}, "101000 N", "101000,00000000000000000000000000000000000001 N"),
        ("100 kN", {}, "99", "99 - 10^-90"),
        ("1/3", {}, "101/300", "0,3366666666666667"),
        ("100 kN", {"rtol": "2%"}, "102", "102,01"),
        ("100 kN", {"rtol": 0.02, "atol": "500 N"}, "102,5", "102,51"),
        ("100 kN", {"atol": 0.1}, "99900 N", "100,11"),
        ("0 kN", {"atol": "1 N"}, "-0,001", "0,0011"),
        ("0 kN", {}, "sin(180°)", "1e-300"),
        ("90 deg", {"rtol": 0}, "pi/2 rad", "1,5707963267948966 rad"),
        ("2.345 m", {"sigfigs": 3}, "235 cm", "234 cm"),
        ("2.345 deg", {"sigfigs": 3}, "2,35°", "2,34°"),
        ("7", {"rtol": 0}, "1e300 + 7 - 1e300", "1e300 - 1e300"),
    ],
)
def test_bounds_are_exact(expected, options, inside, outside):
    assert compare(expected, inside, **options).verdict == "correct"
    assert compare(expected, outside, **options).verdict == "incorrect"


def test_the_callers_decimal_context_has_no_say():
    with decimal.localcontext(decimal.Context(prec=2, traps=[decimal.Inexact])):
        assert compare("3.217 kN", "3249 N").verdict == "correct"
        assert compare("3.217 kN", "3250 N").diagnosis == "near_miss"
        assert compare("b/7", "b/7,5", symbols="b", range="b=0..1/3").diagnosis == "factor"


@pytest.mark.parametrize(
    ("answer", "want"),
    [
        ("-36", "sign"),
        ("3,6", "power_of_ten"),
        ("36 MN", "power_of_ten"),
        ("12", "factor"),
        ("36 kN/m", "dimension"),
        ("30 kN + 6 m", "dimension"),
        ("37", "near_miss"),
        ("41", "incorrect"),
        ("0", "incorrect"),
        ("36.000 N", "ambiguous"),
        ("37.000 N", "incorrect"),
    ],
)
def test_diagnosis_of_numbers(answer, want):
    verdict = compare("36 kN", answer)
    assert outcome(verdict) == want
    assert want == "ambiguous" or not any(character.isdigit() for character in verdict.message)


def test_zero_needs_no_unit():
    assert compare("0 kN", "0", require_unit=True).verdict == "correct"
    assert compare("3 kN", "0", require_unit=True).verdict == "incorrect"
    assert compare("3", "3", require_unit=True).verdict == "correct"


@pytest.mark.parametrize(
    ("answer", "want"),
    [
        ("F x/1000 + q x (l-x)/2", "correct"),
        ("0,001Fx + 0,5qlx - 0,5qx^2", "correct"),
        ("0,00101Fx + 0,495qlx - 0,505qx^2", "correct"),
        ("0,00102Fx + 0,5qlx - 0,5qx^2", "term"),
        ("F x/1001 + q x (l-x)/2", "term"),
        ("F x/1000 + q x (l-x)/2 + F l/10^40", "term"),
        ("F x/1000 + q x (l-x)/2 + 0,0000001 q l^2", "term"),
        ("F x/1000 + q x (l-x)/2 + F<x-999l/1000>", "term"),
        ("F x/1000 + q x (l-x)/2 + F<x-l>", "correct"),
        ("0,001F<x> + 0,501 q x |x-l|", "correct"),
        ("q x (l-x)/2", "missing_symbol"),
        ("0,5 q x (l-x)", "missing_symbol"),
        ("-F x/1000 - q x (l-x)/2", "sign"),
        ("-0,001F x - 0,501q x (l-x)", "sign"),
        ("F x/100 + 5q x (l-x)", "power_of_ten"),
        ("F x/500 + q x (l-x)", "factor"),
        ("0,002F x + 1,001q x (l-x)", "factor"),
        ("0,00103F x + 0,515q x (l-x)", "near_miss"),
        ("F/1000 + q x (l-x)/2", "dimension"),
        ("F x sqrt(x/l - 1/2)", "missing_symbol"),
        ("0", "incorrect"),
    ],
)
def test_formula(answer, want):
    assert outcome(compare("F*x/1000+q*x*(l-x)/2", answer, symbols=SYMBOLS, range="x=0..l")) == want


def test_term_names_the_load():
    verdict = compare("F*l^3/(3*EI)+q*l^4/(8*EI)", "Fl^3/3EI-ql^4/8EI", symbols=SYMBOLS)
    assert verdict.message == "Check the share of q. The rest is right."


@pytest.mark.parametrize(
    ("expected", "ranges", "answer", "is_correct"),
    [
        ("F*(x-a)", "x=a..l,a=0..l", "F|a-x|", True),
        ("F*(x-a)", "x=0..l;a=0..l", "F|a-x|", False),
        ("F*(x-a)", None, "F|a-x|", False),
        ("l*sqrt(1-F*l^2/EI)", "F=0..EI/l^2", "l*sqrt(|F l²/EI - 1|)", True),
        ("l/(1-4*F*l^2/(pi^2*EI))", "F=0..2*EI/l^2", "l/(1-0,405Fl²/EI)", True),
        ("l/(1-4*F*l^2/(pi^2*EI))", "F=0..2*EI/l^2", "l/(1-0,42Fl²/EI)", False),
        ("l*sin(pi*x/(2*l))", "x=0..l", "l sin(1,571x/l)", True),
        ("l*sin(pi*x/(2*l))", "x=0..l", "l cos(1,571(1-x/l))", True),
        ("l*sin(pi*x/(2*l))", "x=0..l", "l sin(1,65x/l)", False),
        ("l*sin(x/l)+a/1000", None, "1,0 l sin(x/l) + 0,002a", False),
        ("l*x/(3*(l+x))", None, "0,333 l - 0,333 l²/(l+x)", True),
        ("F*l^2/(3*(l+x))", None, "F l²/(3,001x+3l)", True),
        ("F*l/3", None, "0,34Fl", False),
        ("F*l/3", None, "1000,5Fl - 1000,1Fl", False),
        ("0.3333333333*F*l", None, "Fl/3", True),
        ("0", None, "F*l/10^30", False),
        ("0", None, "0,001*F*l", False),
        ("0", "x=0..l", "F<x-l>", True),
    ],
)
def test_formula_in_its_range(expected, ranges, answer, is_correct):
    assert (compare(expected, answer, symbols=SYMBOLS, range=ranges).verdict == "correct") == is_correct


def test_definitions():
    definitions = {"xi": "x/l", "G": "2*q*l", "M_0": "G*l"}
    part = PartSpec("formula", "2*q*l*x", symbols=SYMBOLS, definitions=definitions, ranges=("x=0..l",))
    assert [outcome(judge(part, a, "de")) for a in ("Gx", "M0 ξ", "G xi", "2Gx")] == [
        *("correct", "correct", "dimension", "factor")
    ]
    assert judge(part, "M0 ξ", "de").read_as == "M_0*xi"


CURVE = PartSpec("formula", "12.5*x-1.666666667*x^3", unit="kNm", symbols={"x": ""}, ranges=("x=2..5",))


@pytest.mark.parametrize(
    ("answer", "want"),
    [
        ("12,5x - 1,67x³", "correct"),
        ("25/2x - 5/3x^3", "correct"),
        ("M_2(x) = x(12,5 - 1,667x²) kNm", "correct"),
        ("-1,667x(x-2,739)(x+2,739)", "correct"),
        ("12,5x - 1,67x³ [kNm]", "correct"),
        ("12,5x - 5x³/3 kN m", "correct"),
        ("(12500x - 1667x^3) Nm", "correct"),
        ("12,5 kN*x - 1,667 kN/m^2*x^3", "correct"),
        ("12,5kNx - 5/3 kN/m² x³", "correct"),
        ("12,5 kN (x - 2 m) + 25 kNm - 1667 N/m² x³", "correct"),
        ("12,5 kN (x - 2) + 25 kNm - 1667 N/m² x³", "correct"),
        ("12,5 kNm (x/m) - 1,667 kNm (x/m)^3", "correct"),
        ("12,5(x-1,333) + 16,67 - 1,667x^3", "correct"),
        ("12,5x - 1,67x^3 + 0,01", "term"),
        ("12,5x - 1,7x^3", "term"),
        ("12,5x - 1,67x^3 kN", "dimension"),
        ("12,5 kN*x - 1,667 kN/m*x^3", "dimension"),
        ("12,5x - 1,67x^3 Nm", "power_of_ten"),
        ("1,67x^3 - 12,5x", "sign"),
        ("12,5", "missing_symbol"),
        ("12.500x - 1.667x^3 Nm", "ambiguous"),
        ("12,5x - qx^3", "unknown_name"),
    ],
)
def test_curve_with_plain_numbers(answer, want):
    verdict = judge(CURVE, answer, "de")
    assert outcome(verdict) == want, verdict
    assert want != "correct" or outcome(judge(CURVE, verdict.read_as, "de")) == want, verdict


def test_curve_along_millimetres():
    part = PartSpec(
        "formula", "2*x", unit="Nmm", symbols={"x": "mm"}, ranges=("x=0..300",), require_unit=True
    )
    answers = ("2 N*x", "0,002x Nm", "x*2 N", "2x", "2x Nm")
    assert [outcome(judge(part, a, "en")) for a in answers] == [
        *["correct"] * 3,
        "missing_unit",
        "power_of_ten",
    ]


@pytest.mark.parametrize(
    ("expected", "answer", "want"),
    [
        ("-26.565 deg", "153,4°", "correct"),
        ("-26.565 deg", "2,678 rad", "correct"),
        ("-26.565 deg", "63,4°", "incorrect"),
        ("-26.565 deg", "26,6", "sign"),
        ("-26.565 deg", "-0,4636", "factor"),
        ("0 deg", "180°", "correct"),
        ("0 deg", "π rad", "correct"),
        ("90 deg", "-90", "correct"),
    ],
)
def test_angle_of_an_axis(expected, answer, want):
    assert outcome(judge(PartSpec("number", expected, unit="deg", period="180 deg"), answer, "de")) == want


def test_known_mistake_wins_and_earns_its_credit():
    mistake = KnownMistake("no_steiner", "50 cm^4", "Steiner?")
    part = PartSpec(
        "number", "100 cm^4", unit="cm^4", mistakes=(mistake,), credit={"no_steiner": 0.25, "sign": 0.5}
    )
    assert judge(part, "5e5 mm^4", "de") == ("partial", 0.25, "5e5 mm^4", "no_steiner", "Steiner?")
    assert judge(part, "-100", "de")[:2] == ("partial", 0.5)
    assert judge(part, "200", "de")[:2] == ("incorrect", 0)


def test_choice():
    part = PartSpec("choice", "C", mistakes=(KnownMistake("mirrored", "B", "Mirrored."),))
    answers = ("C", " c) ", "(c)", "Antwort: C", "b", "A", "B, C", "3", "")
    assert [outcome(judge(part, a, "de")) for a in answers] == [
        *["correct"] * 4,
        *("mirrored", "incorrect", "syntax", "syntax", "blank"),
    ]


def test_sheet_wide_atol_applies_only_to_its_dimension():
    tolerance = Tolerance(atol="1 kN")
    assert judge(PartSpec("number", "10 kN", tolerance=tolerance), "11", "de").verdict == "correct"
    length = PartSpec("number", "10 mm", tolerance=tolerance)
    assert [judge(length, a, "de").verdict for a in ("10,1", "11")] == ["correct", "incorrect"]


@pytest.mark.parametrize("answer", ["a/2b", "1.250 a", "a b/2", "a/(2b)", "a+", "c", ""])
def test_preview_does_not_depend_on_the_right_answer(answer):
    parts = [
        PartSpec("formula", right, symbols={"a": "", "b": ""}) for right in ("a*b/2", "a/(2*b)", "1250*a")
    ]
    assert len({preview(part, answer, "de") for part in parts}) == 1


def test_preview():
    part = PartSpec("formula", "q*l^2", symbols=SYMBOLS)
    assert preview(part, "0,5ql²/8", "de")[:3] == (
        "readable",
        "0.5*q*l^2/8",
        r"\frac{0{,}5\,q\,{\ell}^{2}}{8}",
    )
    assert preview(part, "q(", "de").diagnosis == "syntax"
    assert "1250" in preview(PartSpec("number", "3 N"), "1.250", "de").message


@pytest.mark.parametrize(
    ("expected", "options", "cause"),
    [
        ("3 kilo", {}, "expected value"),
        ("", {}, "expected value"),
        ("1/0", {}, "expected value"),
        ("3 kN + 2 m", {}, "expected value"),
        ("q*l", {"symbols": "q"}, "expected formula"),
        ("sqrt(-q)", {"symbols": "q"}, "no value"),
        ("q", {"symbols": "q:parsec"}, "parsec"),
        ("q", {"symbols": "q,2"}, "symbols"),
        ("q", {"symbols": "q", "range": "q"}, "range"),
        ("q", {"symbols": "q", "range": "x=0..1"}, "range"),
        ("q", {"symbols": "q,l", "range": "q=0..l,l=0..q"}, "depend on each other"),
        ("3 kN", {"atol": "1 m"}, "atol"),
        ("3 kN", {"language": "fr"}, "language"),
    ],
)
def test_a_wrong_call_is_an_error(expected, options, cause):
    with pytest.raises(LastfallError, match=cause):
        compare(expected, "1", **options)


@pytest.mark.parametrize(
    "options",
    [{"rtol": -0.1}, {"rtol": 2}, {"rtol": "1 m"}, {"rtol": "much"}, {"atol": "-1 kN"}, {"sigfigs": 0}],
)
def test_bad_tolerance_names_its_key(options):
    with pytest.raises(LastfallError, match=f"^{next(iter(options))}: "):
        check_tolerance(**options)


def test_check_part_finds_unusable_parts():
    check_part(CURVE)
    with pytest.raises(LastfallError, match="mistake typo"):
        check_part(CURVE._replace(mistakes=(KnownMistake("typo", "3*y", ""),)))
    with pytest.raises(LastfallError, match="not accepted"):
        check_part(PartSpec("measurement", "70 mm", ranges=("40 mm..60 mm",)))
