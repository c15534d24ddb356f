"""Laws of the grader, with SymPy and Pint as the oracles."""

import tomllib
from decimal import Decimal
from pathlib import Path
from string import Formatter

import pint
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import lastfall.grader
from lastfall.grader.compare import compare
from lastfall.grader.errors import LastfallError
from lastfall.grader.units import UNITS, parse_unit
from lastfall.grader.verdict import DIAGNOSES
from tests.grader.fuzz import PIECES, judge_everywhere

q, l, x, F, EI = sympy.symbols("q_0 l x F EI", positive=True)
BEAM = {"symbols": "q_0:N/m,l:m,x:m,F:N,EI:N*m^2", "range": "x=0..l"}
MONOMIALS = [q * l ** (4 - n) * x**n / EI for n in range(6)] + [
    F * l ** (3 - n) * x**n / EI for n in range(4)
]
coefficients = st.builds(sympy.Rational, st.integers(-99, 99).filter(bool), st.integers(1, 384))
curves = st.dictionaries(st.sampled_from(MONOMIALS), coefficients, min_size=1, max_size=6)


def curve(terms):
    return sum(coefficient * monomial for monomial, coefficient in terms.items())


def forms(expression):
    factored = str(sympy.factor(expression))
    return [
        str(expression),
        factored,
        factored.replace("**", "^").replace("*", " ").replace("q_0", "q0"),
        factored.replace("**2", "²").replace("**", "^").replace("*", "·").replace("-", "−").replace("l", "ℓ"),
        sympy.latex(sympy.together(expression)),
        str(expression.evalf(3)).replace(".", ","),
    ]


@settings(max_examples=150)
@given(st.text() | st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_any_text_gets_a_verdict(text):
    judge_everywhere(text)


@pytest.mark.parametrize(
    "text",
    [
        "1e-300" + "+1/2π" * 398,
        "1e-300" + "+x^0.7/2x" * 60,
        "(" * 40 + "x+l+1.1" + ")^2" * 40,
        "(x+l+F+e+0.5)^9" * 100,
        "1-2/-sin(" * 50 + "x" + ")^2" * 50,
        "x-F/2x(" * 50 + "x" + ")^2" * 50,
        "l" * 1999 + "ß",
        "㎯" * 2000,
    ],
    ids=lambda text: text[:16],
)
def test_costly_text_gets_a_verdict(text):
    judge_everywhere(text)


@settings(max_examples=40)
@given(curves)
def test_equal_forms_are_correct(terms):
    for form in forms(curve(terms)):
        assert compare(str(curve(terms)), form, **BEAM).verdict == "correct", form


@settings(max_examples=40)
@given(curves, st.data())
def test_a_changed_coefficient_is_not(terms, data):
    monomial = data.draw(st.sampled_from(list(terms)))
    factor = data.draw(st.sampled_from([sympy.Rational(103, 100), sympy.Rational(1, 2), -1, 0]))
    for form in forms(curve(terms | {monomial: terms[monomial] * factor}) + sympy.S.Zero):
        assert compare(str(curve(terms)), form, **BEAM).verdict != "correct", form


@given(st.integers(-(10**10), 10**10).filter(bool), st.integers(-20, 8))
def test_numbers_in_every_notation(digits, power):
    value = Decimal(digits).scaleb(power)
    expected, in_newtons = f"{value:f} kN", value.scaleb(3)
    german = f"{in_newtons:,f}".replace(",", " ").replace(".", ",")
    for answer in (expected, f"{value:e}", f"{german} N", f"{digits}·10^{power - 3} MN"):
        assert compare(expected, answer, rtol=0).verdict == "correct", answer
    assert compare(expected, f"{digits + 1}e{power}", rtol=0).verdict == "incorrect"


def test_units_agree_with_pint():
    registry = pint.UnitRegistry()
    compounds = {"kNm": "kN*m", "kNcm^2": "kN*cm**2", "N/mm²": "N/mm**2", "1/m": "1/m", "kNm/m": "kN", "": ""}
    for text, oracle in ({name: name for name in UNITS} | compounds | {"‰": "permille"}).items():
        base, unit = registry.Quantity(1, oracle).to_base_units(), parse_unit(text)
        assert float(unit.factor) == pytest.approx(base.magnitude, rel=1e-14, abs=0), text
        assert unit.dimension == tuple(base.dimensionality[f"[{name}]"] for name in unit.dimension._fields), (
            text
        )


@pytest.mark.parametrize("text", ["parsec", "2 m", "m+m", "m^0.5", "kN/"])
def test_what_is_no_unit(text):
    with pytest.raises(LastfallError, match="unit"):
        parse_unit(text)


def test_both_languages_have_every_message():
    def fields(language):
        path = Path(lastfall.grader.__file__).parent / "texts" / f"messages.{language}.toml"
        return {
            (table, name): {field for _, field, _, _ in Formatter().parse(text) if field}
            for table, texts in tomllib.loads(path.read_text("utf-8")).items()
            for name, text in texts.items()
        }

    assert fields("de") == fields("en")
    assert set(DIAGNOSES) <= {table for table, _ in fields("de")}
