import random
import re
import subprocess
from xml.etree import ElementTree

import pytest

from lastfall.generator.notation.tex import parse
from lastfall.generator.notation.tex_latex import LatexFormulas
from lastfall.generator.notation.tex_mathml import MathmlFormulas
from lastfall.generator.notation.tex_measure import CM_PER_PT, measure
from lastfall.generator.notation.tex_plain import plain, plain_text
from lastfall.generator.notation.tex_tree import ACCENTS, FONTS, GLYPHS, SPACES
from lastfall.generator.notation.tex_typst import TypstFormulas
from lastfall.generator.render import builtin
from lastfall.generator.text import Math, Text
from lastfall.grader.errors import LastfallError
from tests.render.samples import FORMULAS, LONG_SUM

STYLES = {False: r"\textstyle", True: r"\displaystyle"}
EVERYTHING = [
    *FORMULAS,
    *(
        f"a {name} b {name}_1' {name}{name} \\frac{{{name}}}{{2.5 {name}}}"
        for name in GLYPHS
        if name not in "{}_&"
    ),
    *(f"{name}{{A x}} {name} y" for name in [*ACCENTS, *FONTS, r"\boxed", r"\phantom", r"\overbrace"]),
    *(f"a{name} (b){name} c" for name in SPACES),
    *(
        rf"\left{fence} \frac12 \right{fence} \Big{fence} x"
        for fence in ["(", "]", "|", r"\{", r"\rangle", "."]
    ),
    *["x^2'", "{}^2", "'", r"\sum'", r"\frac{a}{b}'", r"\bar{x}^2_i"],
    *[r"\frac{}{}", "a{b}c{}", r"\text{}", r'\text{a "b" \& @}', "5° m²", r"a \displaystyle b", "{a b}'"],
    r"\begin{pmatrix} [a] \\ [b] \\ \end{pmatrix} \int\limits_0^1 \sum\nolimits_i \sqrt[n]{x}",
]


@pytest.mark.parametrize(
    ("tex", "cause"),
    [
        (r"\input{secret}", r"\input is not supported"),
        (r"\def\a{b}", r"\def is not supported"),
        (r"\text{\input{secret}}", "plain words"),
        (r"\alpah", r"did you mean '\alpha'"),
        ("^^5cinput", "'^' cannot be used"),
        ("a $ b", "'$' cannot be used"),
        (r"\frac{a}", "lacks an argument"),
        ("{a", "'}' is missing"),
        ("a}", "out of place"),
        ("a & b", "out of place"),
        ("a_1_2", "twice"),
        (r"\left( a", r"'\right' is missing"),
        (r"\begin{document}", "'document' is not one of"),
        ("{" * 500, "too deeply"),
        (r"\bar" * 500, "too deeply"),
    ],
)
def test_only_the_subset_is_read(tex, cause):
    with pytest.raises(LastfallError, match=re.escape(cause)):
        parse(tex)


@pytest.mark.parametrize(
    ("tex", "expected"),
    [
        ("M_1(x)", "M_1(x)"),
        (r"\sigma_{\mathrm{max}}", "σ_max"),
        (r"\frac{q_0 \ell^2}{8}", "q_0·ℓ²/8"),
        (r"\frac{a+b}{2 c}", "(a + b)/(2c)"),
        (r"\frac{1}{2} F", "1/2·F"),
        (r"2\frac{a}{b}", "2·a/b"),
        (r"\frac{a}{b}^2", "(a/b)²"),
        (r"-12.5\,\mathrm{N/mm^2}", "-12.5 N/mm²"),
        (r"\sin 30^\circ", "sin 30°"),
        (r"w''(\ell) \le 10^{-3}", "w''(ℓ) ≤ 10⁻³"),
    ],
)
def test_plain(tex, expected):
    assert plain(tex) == expected


def test_phrases_are_read_as_they_would_be_token_by_token(monkeypatch):
    tokens = [*"x12.,'^_{}()[]= ", "{a}", "{,}", "°", r"\,", r"\ell", r"\frac", r"\sqrt", r"\sum", r"\limits"]
    tokens += [r"\mathrm", r"\text", r"\left", r"\right", r"\big", r"\textstyle"]
    chance = random.Random(1)
    formulas = [*EVERYTHING, *("".join(chance.choices(tokens, k=chance.randint(1, 7))) for _ in range(6000))]

    def read(formula):
        try:
            return repr(parse.__wrapped__(formula))
        except LastfallError as error:
            return str(error)

    quick = list(map(read, formulas))
    monkeypatch.setattr("lastfall.generator.notation.tex._phrase", lambda _: ())
    assert quick == list(map(read, formulas))


@pytest.mark.parametrize(
    ("tex", "markup"),
    [
        (r"-12\,345.5\,\mathrm{kN}", "−12\u202f345,5\u202fkN"),
        (r"2\,F", "$2 thin F$"),
        (r"2-1", "$2−1$"),
        (r"2\,\mathrm{m^2}", "$2 thin upright(m^(2))$"),
    ],
)
def test_only_a_plain_quantity_is_set_as_text(tex, markup):
    assert TypstFormulas("de").markup(parse(tex)) == markup


def test_a_percent_sign_starts_no_comment():
    assert LatexFormulas("de").row(parse("2.5 % b")) == r"2{,}5\%b"


def test_only_formulas_get_a_decimal_comma():
    sentence = Text("**Blatt** 1.2: {value}", "", {"value": Math("2.5")})
    assert plain_text(sentence, "de") == "Blatt 1.2: 2,5"


def test_typst_sets_the_whole_subset():
    source = "\n\n".join(f"${TypstFormulas('de').row(parse(tex))}$" for tex in EVERYTHING)
    assert builtin.pdf(source).startswith(b"%PDF")


def test_mathml_of_the_whole_subset_is_well_formed():
    arities = {"mfrac": 2, "msub": 2, "msup": 2, "msubsup": 3, "mover": 2, "munder": 2, "munderover": 3}
    for tex in EVERYTHING:
        for element in ElementTree.fromstring(MathmlFormulas("de").math(parse(tex))).iter():
            assert len(element) == arities.get(element.tag.partition("}")[2], len(element)), tex


@pytest.mark.tex
def test_latex_sets_the_whole_subset_as_wide_as_measured(tmp_path):
    measured = [(tex, display) for tex in [*FORMULAS, LONG_SUM] for display in (False, True)]
    boxes = "".join(
        rf"\setbox0\hbox{{${STYLES[display]} {LatexFormulas('de').row(parse(tex))}$}}\typeout{{W \the\wd0}}"
        "\n"
        for tex, display in [*measured, *((tex, True) for tex in EVERYTHING)]
    )
    preamble = r"\documentclass[11pt]{article}\usepackage[T1]{fontenc}\usepackage{lmodern,amsmath,amssymb}"
    (tmp_path / "a.tex").write_text(rf"{preamble}\begin{{document}}{boxes}\end{{document}}", "utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "a.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, run.stdout[-600:]
    widths = [float(width) * CM_PER_PT for width in re.findall(r"W ([\d.]+)pt", run.stdout)]
    assert widths[: len(measured)] == pytest.approx(
        [measure(t, 10.95, d).width for t, d in measured], rel=0.05
    )
