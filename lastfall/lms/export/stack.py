"""A question for Moodle's STACK plug-in, where formulas stay formulas."""

import re
from collections.abc import Iterator, Sequence
from html import escape
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement

from lastfall.generator.exercise import option_letter
from lastfall.generator.render.html import Html
from lastfall.generator.text import Catalogue, Inline, joined
from lastfall.grader.judge import judge
from lastfall.grader.spec import PartSpec
from lastfall.grader.tolerance import bounds_for
from lastfall.lms.export.bands import bands_of, right_value
from lastfall.lms.export.bank import BankQuestion, Gap, option_html
from lastfall.lms.export.moodle_xml import add, add_html, new_question, serialised

say = Catalogue(__file__)

_VERSION = "2026010500"
# STACK reads these as constants or functions.
_TAKEN = frozenset({"e", "i", "j", "beta", "gamma", "lambda", "psi", "zeta"})
_NAME = re.compile(r"(?<![\w.])[A-Za-z]\w*")
_CASTEXT = re.compile(r"\[(?=\[)|\{(?=[@#])")
_MARK = "\0"
_SHARES = "[0.13,0.37,0.61,0.89]"


class _Test(NamedTuple):
    name: str
    student: str
    teacher: str
    options: str
    score: float
    feedback: str


def stack_question(question: BankQuestion) -> bytes:
    element, language, gaps = new_question("stack", question), question.language, question.gaps

    def text(html: Html) -> str:
        def write_gap(gap: Gap) -> str:
            fields = (("input", "ans"), ("validation", "ans"), ("feedback", "prt"))
            tags = " ".join(f"{_MARK}{kind}:{stem}{gap.slot.id}]]" for kind, stem in fields)
            return _listed_options(html, gap) + tags

        return _as_text(question.task(html, write_gap, _notes(question))).replace(_MARK, "[[")

    add_html(element, "questiontext", language, text)
    add_html(element, "generalfeedback", language, lambda html: _as_text(question.solution(html)))
    add(element, defaultgrade=float(question.assignment.points), penalty=0.1, hidden=0)
    for tag, content in (("stackversion", _VERSION), ("questionvariables", ""), ("specificfeedback", "")):
        add(SubElement(element, tag), text=content)
    add(
        element, questionsimplify=1, assumepositive=1, assumereal=1, decimals="," if language == "de" else "."
    )
    for gap in gaps.values():
        _add_input(element, gap)
    for gap in gaps.values():
        _add_response_tree(element, gap, language)
    return serialised(element)


def _as_text(html: str) -> str:
    return _CASTEXT.sub(r"\g<0> ", html)


def _listed_options(html: Html, gap: Gap) -> str:
    if not gap.choice or gap.has_pictures:
        return ""
    return "".join(f"<p>{option_letter(n)}: {text}</p>" for n, text in enumerate(option_html(html, gap)))


def _names(spec: PartSpec) -> list[str]:
    return [*spec.symbols, *spec.definitions]


def _notes(question: BankQuestion) -> list[Inline]:
    names = dict.fromkeys(name for gap in question.gaps.values() for name in _names(gap.spec))
    renamed = [say("renamed", typed=maxima(name), name=name) for name in names if name in _TAKEN]
    return [joined([say("names", names=", ".join(map(maxima, names))), *renamed])] if names else []


def maxima(formula: str) -> str:
    return _NAME.sub(lambda name: "%pi" if name[0] == "pi" else name[0] + "_v" * (name[0] in _TAKEN), formula)


def _add_input(element: Element, gap: Gap) -> None:
    if gap.choice:
        right, count = gap.choice.right, len(gap.choice.options)
        entries = (f'[{n + 1},{str(n == right).lower()},"{option_letter(n)}"]' for n in range(count))
        kind, answer = "dropdown", f"[{','.join(entries)}]"
    elif gap.spec.kind == "number":
        kind, answer = "numerical", right_value(gap.spec)
    else:
        kind, answer = "algebraic", maxima(gap.spec.expected)
    is_formula = kind == "algebraic"
    field = SubElement(element, "input")
    add(field, name=f"ans{gap.slot.id}", type=kind, tans=answer, boxsize=40 if is_formula else 12)
    # 4: stars are put in for spaces and for implied products.
    add(
        field,
        insertstars=4 * is_formula,
        forbidfloat=0,
        mustverify=int(is_formula),
        showvalidation=2 * is_formula,
    )
    add(field, allowwords=",".join(maxima(name) for name in _names(gap.spec) if len(maxima(name)) > 2))


def _add_response_tree(element: Element, gap: Gap, language: str) -> None:
    """A chain of tests, of which the first that holds decides."""
    name, tests = f"prt{gap.slot.id}", list(_tests(gap, f"ans{gap.slot.id}", language))
    tree = SubElement(element, "prt")
    add(tree, name=name, value=float(gap.slot.points), autosimplify=1, feedbackstyle=1)
    for index, test in enumerate(tests):
        node = SubElement(tree, "node")
        add(
            node,
            name=index,
            answertest=test.name,
            sans=test.student,
            tans=test.teacher,
            testoptions=test.options,
        )
        add(node, quiet=1, truescoremode="=", truescore=test.score, truenextnode=-1)
        add(node, trueanswernote=f"{name}-{index + 1}-T")
        add(SubElement(node, "truefeedback", format="html"), text=_as_text(test.feedback))
        add(node, falsescoremode="=", falsescore=0, falsenextnode=index + 1 if index + 1 < len(tests) else -1)
        add(node, falseanswernote=f"{name}-{index + 1}-F")


def _tests(gap: Gap, answer: str, language: str) -> Iterator[_Test]:
    spec = gap.spec
    if spec.kind == "number":
        for band in bands_of(spec, language):
            name, margin = ("NumAbsolute", band.margin) if float(band.margin) else ("AlgEquiv", "")
            yield _Test(name, answer, band.value, margin, band.score, escape(band.feedback))
        return
    for value in (spec.expected, *(mistake.value for mistake in spec.mistakes)):
        verdict = judge(spec, value, language)
        outcome = verdict.score, escape(verdict.message)
        if gap.choice:
            yield _Test("AlgEquiv", answer, str(ord(value) - ord("A") + 1), "", *outcome)
        elif "." in value or spec.unit:
            rtol = bounds_for(spec.tolerance, None).relative() or "1e-9"
            yield _Test("NumAbsolute", _deviation(spec, answer, value), "0", str(rtol), *outcome)
        else:
            yield _Test(
                "AlgEquiv", _spelled_out(spec, answer), _spelled_out(spec, maxima(value)), "", *outcome
            )


def _spelled_out(spec: PartSpec, answer: str) -> str:
    return _with_values(
        [f"{maxima(name)}={maxima(value)}" for name, value in spec.definitions.items()], answer
    )


def _with_values(equations: Sequence[str], formula: str) -> str:
    return f"subst([{','.join(equations)}],{formula})" if equations else formula


def _deviation(spec: PartSpec, answer: str, value: str) -> str:
    """For rounded coefficients: the largest gap at four points, over the size of the terms there."""
    ranges = dict(each.split("=") for each in spec.ranges)
    places = []
    for name, interval in reversed(ranges.items()):
        low, high = map(maxima, interval.split(".."))
        places.append(f"{maxima(name)}=({low})+share*(({high})-({low}))")
    free = [name for name in spec.symbols if name not in ranges]
    places += [f"{maxima(name)}={11 + 2 * index}/10" for index, name in enumerate(free)]
    ours = _spelled_out(spec, maxima(value))
    size = f'apply("+",map(abs,args(expand({ours})+tiny)))'
    error = _with_values([*places, "tiny=10^-30"], f"abs({_spelled_out(spec, answer)}-({ours}))/{size}")
    return f"lmax(makelist(float({error}),share,{_SHARES}))"
