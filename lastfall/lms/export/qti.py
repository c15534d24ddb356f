"""A question as a QTI 2.1 item."""

from collections.abc import Iterator
from html import escape
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, tostring

from lastfall.generator.exercise import option_letter
from lastfall.generator.render.html import Html
from lastfall.generator.text import printable
from lastfall.lms.export.bands import bands_of, right_value
from lastfall.lms.export.bank import BankQuestion, Gap, Pictures, option_html, option_outcomes
from lastfall.lms.export.qti_markup import qti_content

QTI = "http://www.imsglobal.org/xsd/imsqti_v2p1"


class Item(NamedTuple):
    identifier: str
    files: dict[str, bytes]
    """The item's XML first, then its pictures."""


class _Case(NamedTuple):
    condition: Element
    score: float
    feedback: str


def document(root: Element) -> bytes:
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode").encode()


def node(tag: str, *children: Element | str, **attributes: str) -> Element:
    element = Element(tag, attributes)
    for child in children:
        if isinstance(child, str):
            element.text = child
        else:
            element.append(child)
    return element


def outcome(identifier: str, default: float) -> Element:
    start = node("defaultValue", node("value", f"{default:g}"))
    return node("outcomeDeclaration", start, identifier=identifier, cardinality="single", baseType="float")


def qti_item(question: BankQuestion) -> Item:
    identifier = f"exercise{question.assignment.number}_variant{question.variant}"
    pictures = Pictures(question.language, "", identifier)
    html, gaps = Html(question.language, "mathml", pictures), question.gaps.values()
    item = node("assessmentItem", xmlns=QTI, identifier=identifier, title=printable(question.name))
    item.attrib |= {"adaptive": "false", "timeDependent": "false", "xml:lang": question.language}
    item.extend(_declaration(gap) for gap in gaps)
    item.extend([outcome("SCORE", 0), outcome("MAXSCORE", float(question.assignment.points))])
    SubElement(
        item, "outcomeDeclaration", identifier="FEEDBACK", cardinality="multiple", baseType="identifier"
    )
    item.append(node("itemBody", qti_content(question.task(html, lambda gap: _interaction(html, gap)))))
    processing, feedback = SubElement(item, "responseProcessing"), {}
    for gap in gaps:
        condition = SubElement(processing, "responseCondition")
        for index, case in enumerate(_cases(html, gap)):
            name = f"{_response(gap)}_{index}"
            points = node("baseValue", f"{case.score * gap.spec.points:g}", baseType="float")
            earn = node(
                "setOutcomeValue",
                node("sum", node("variable", identifier="SCORE"), points),
                identifier="SCORE",
            )
            branch = node("responseElseIf" if index else "responseIf", case.condition, earn)
            condition.append(branch)
            if case.score < 1 and case.feedback:
                feedback[name] = f"<p>{gap.slot.id}: {case.feedback}</p>"
                branch.append(_show(name))
    processing.append(_show("SOLUTION"))
    for name, content in (feedback | {"SOLUTION": question.solution(html)}).items():
        item.append(
            node(
                "modalFeedback",
                qti_content(content),
                outcomeIdentifier="FEEDBACK",
                showHide="show",
                identifier=name,
            )
        )
    return Item(identifier, {f"{identifier}.xml": document(item), **pictures.files})


def _response(gap: Gap) -> str:
    return f"R{gap.slot.id}"


def _declaration(gap: Gap) -> Element:
    kind, right = (
        ("identifier", _choice_name(gap, gap.choice.right))
        if gap.choice
        else ("float", right_value(gap.spec))
    )
    correct = node("correctResponse", node("value", right))
    return node(
        "responseDeclaration", correct, identifier=_response(gap), cardinality="single", baseType=kind
    )


def _choice_name(gap: Gap, index: int) -> str:
    return f"{_response(gap)}{option_letter(index)}"


def _interaction(html: Html, gap: Gap) -> str:
    if not gap.choice:
        return f'<textEntryInteraction responseIdentifier="{_response(gap)}" expectedLength="12"/>'
    choices = "".join(
        f'<simpleChoice identifier="{_choice_name(gap, index)}">{text}</simpleChoice>'
        for index, text in enumerate(option_html(html, gap))
    )
    attributes = f'responseIdentifier="{_response(gap)}" shuffle="false" maxChoices="1"'
    return f"<choiceInteraction {attributes}>{choices}</choiceInteraction>"


def _cases(html: Html, gap: Gap) -> Iterator[_Case]:
    answer = node("variable", identifier=_response(gap))
    if not gap.choice:
        for band in bands_of(gap.spec, html.language):
            value, margins = node("baseValue", band.value, baseType="float"), f"{band.margin} {band.margin}"
            condition = node("equal", answer, value, toleranceMode="absolute", tolerance=margins)
            yield _Case(condition, band.score, escape(band.feedback))
        return
    for index, (score, feedback) in enumerate(option_outcomes(html, gap)):
        picked = node("baseValue", _choice_name(gap, index), baseType="identifier")
        yield _Case(node("match", answer, picked), score, feedback)


def _show(name: str) -> Element:
    shown = node(
        "multiple", node("variable", identifier="FEEDBACK"), node("baseValue", name, baseType="identifier")
    )
    return node("setOutcomeValue", shown, identifier="FEEDBACK")
