"""A handout built by hand that uses every kind of block, with content that is hard to set."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from lastfall.generator.assignment import Assignment
from lastfall.generator.document import Figure, Formulas, Line, Panel, Paragraph, Step, Table
from lastfall.generator.drawing import Disc, Drawing, Label, Path, Pen
from lastfall.generator.exercise import ChoicePart, Exercise, Mistake, Option, Part, Question
from lastfall.generator.givens import Givens
from lastfall.generator.render.handout import Handout
from lastfall.generator.render.layouts import Layouts
from lastfall.generator.text import Math, Text
from lastfall.templates.layout import BUNDLED

FORMULAS = [
    r"M_1(x)",
    r"\sigma_{\max}",
    r"\sigma_\mathrm{max} = 12.5\,\mathrm{N/mm^2}",
    r"\frac{q_0 \ell^2}{8}",
    r"w(x) = \frac{q_0 \ell^4}{48 EI}\left[3\left(\frac{x}{\ell}\right)^2"
    r" - 5\left(\frac{x}{\ell}\right)^3 + 2\left(\frac{x}{\ell}\right)^4\right]",
    r"-\tfrac{3}{2} F \ell + \sqrt{a^2+b^2}\cos 30^\circ",
    r"EI w_1''(x) = -M(x) \overset{!}{=} 0",
    r"\int_0^\ell \bar M M \,\mathrm{d}x + \sum_{i=1}^n A_i \bar{y}_i^2",
    r"\begin{pmatrix} 1.5 & -2 \\ \frac{1}{2} & EI \end{pmatrix}\begin{bmatrix} X_1 \\ X_2\end{bmatrix}",
    r"\uparrow:\quad A + B - F = 0 \quad\checkmark",
    r"\overset{\curvearrowleft}{A}:\ \left.\frac{\partial w}{\partial x}\right|_{x=0}"
    r" \Big|_0^\ell \underbrace{a+b}_{=0} |M|_{\max}",
    r"2.5\,\mathrm{kN/m}",
    r"f(x)=\begin{cases} x & \text{für } x<0 \\ \langle x-a\rangle^2 & \text{sonst}\end{cases}",
    r"\oplus \ominus \varnothing 20 \;\; 5\,\% \; \sqrt[3]{2}\; \hat w \tilde x \dot\varphi \vec F",
    r"\overline{AB} \mathbf{K}\boldsymbol{\sigma} \operatorname{sgn} x \iint_A \Delta T (1, 2) \{a\} I_{1,2}",
    r"\left(a + b\right)^2 {w'}^2 \left\langle x - \frac{a}{2}\right\rangle^3 \left|\frac{a}{b}\right|",
]
MARKUP = r"""A&B 5% a_b #1 \input{x} ~^ $x$ "a <b> @c *d* //e [f] -- `g` +h =i"""
LONG_SUM = " + ".join(rf"\frac{{{n}.5\,q_0 \ell^{n % 5}}}{{{n + 11}\,EI}} x^{n % 7}" for n in range(1, 15))


def text(words):
    return Text(words, words)


def drawing(width, height):
    corner = complex(width, height)
    frame = Path(((0j, complex(width), corner, 1j * height, 0j),), Pen(fill=0.9))
    diagonal = Path(((0j, corner),), Pen(dash="dashdot"))
    base = Path(((complex(0, height / 2), complex(width, height / 2)),), Pen(0.2))
    labels = (Label(r"\frac{q_0}{2} = 2.5", corner / 2),) if width > 2 else ()
    return Drawing(width, height, (frame, diagonal, base, Disc(corner / 4, 0.1, Pen(fill=1))), labels)


def figure(*sizes, caption=""):
    return Figure(tuple(Panel(drawing(*size), caption) for size in sizes), "a grey <plate>")


@dataclass
class Solution:
    steps: tuple


LONG_LINES = (
    Line(("A", LONG_SUM, LONG_SUM, r"987.25\,\mathrm{kN}"), lead=r"\uparrow:", boxed=True, number=1),
    Line((LONG_SUM, "0"), note=text("eine lange Bemerkung zu $x$, " * 6)),
    Line(("w(x)", rf"\frac{{F}}{{EI}} \left[{LONG_SUM}\right]"), boxed=True),
    Line(("u", rf"\frac{{{LONG_SUM}}}{{2}}"), number=2),
    Line(("a", "b"), relation=r"\le", note=Math(r"\checkmark")),
    Line(("", "c")),
)
TABLE = Table(
    ("i", "Teil", Math("A_i"), Math(r"\frac{b h^3}{12}"), "Form"),
    (
        (1, "Rechteck", Math("12.5"), Math(r"\frac{a^4}{3}"), drawing(1, 0.7)),
        (2, "[Loch] " + "mit viel Text " * 12, Math("-100.25"), Math("a"), ""),
    ),
    units=("", "", Math(r"\mathrm{cm^2}")),
    footer=(Math(r"\sum"), "", Math("-87.75")),
)
STEPS = (
    Step("Formeln", (Formulas(tuple(Line((tex,)) for tex in FORMULAS)),)),
    Step(text("Lange Zeilen mit $w(x)$"), (Paragraph(MARKUP), Formulas(LONG_LINES)), ("A", "w(x)")),
    Step("Tabellen", (TABLE, Table(tuple("abcdefghijklmnopqrst"), ((Math("1234.5"),) * 20,)))),
    Step(
        "Bilder", (figure((4, 2), (4, 3), (5, 2), (6, 1), caption="Feld"), figure((25, 2)), figure((3, 40)))
    ),
    Step("Ende", (Paragraph(Math(LONG_SUM)), Formulas((Line(("B", "41.75"), boxed=True),))), ("B",)),
)


def exercise(title="Träger", size=(5, 3), choices=True):
    given = Givens("numeric")
    given.add("F", 2.5, "kN")
    given.add("l", 3, "m")
    questions = [
        Question(text("Berechnen Sie die Lagerkräfte. " * 4), [Part("A", 987250, "kN"), Part("B", 41.75)]),
        Question(text("Geben Sie $w(x)$ an."), [Part("w(x)", 1, weight=2)]),
    ]
    wrong = Mistake("sign", "Vorzeichen vertauscht")
    formulas = (Option(Math(r"\frac{F}{2}"), wrong), *(Option(Math(f"{n}.5 F")) for n in range(4)))
    pictures = tuple(Option(drawing(4, 1.5), wrong if n else None) for n in range(5))
    if choices:
        questions.append(Question("Was gilt?", [ChoicePart("C", formulas, 2), ChoicePart("", pictures, 0)]))
    task = text("Ein **Träger** der Länge $\\ell = 2.5\\,\\mathrm{m}$ trägt die Last $F$. " * 3)
    hints = (Paragraph("Zug ist positiv."),)
    return Exercise(title, task, figure(size), given, questions, Solution(STEPS), hints=hints)


def handout(exercises=None, **changes):
    exercises = exercises or [exercise()]
    assignments = [Assignment(number, one, Fraction(9)) for number, one in enumerate(exercises, 1)]
    fields = {
        "course": "Statik",
        "title": "Blatt 3",
        "language": "de",
        "variant": "K7Q2",
        "name": "Erika Weiß",
    }
    return Handout(assignments=assignments, **{"student_id": "1234567", **fields, **changes})


@cache
def layouts(*own):
    return Layouts([*own, BUNDLED])
