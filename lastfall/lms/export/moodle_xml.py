"""Moodle's XML format, as far as cloze and STACK questions share it."""

from base64 import b64encode
from collections.abc import Callable, Sequence
from typing import BinaryIO
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from lastfall.generator.render.html import Html
from lastfall.generator.text import printable
from lastfall.lms.export.bank import BankQuestion, Pictures
from lastfall.sheet.sheet_file import SheetFile


def add(parent: Element, **children: object) -> None:
    for tag, content in children.items():
        SubElement(parent, tag).text = printable(str(content))


def add_html(parent: Element, tag: str, language: str, write: Callable[[Html], str]) -> None:
    """A text field with its figures as files."""
    pictures = Pictures(language, "@@PLUGINFILE@@/", "figure")
    field = SubElement(parent, tag, format="html")
    add(field, text=write(Html(language, "mathjax", pictures)))
    for name, data in pictures.files.items():
        SubElement(field, "file", name=name, path="/", encoding="base64").text = b64encode(data).decode()


def new_question(kind: str, question: BankQuestion) -> Element:
    element = Element("question", type=kind)
    add(SubElement(element, "name"), text=question.name)
    return element


def serialised(element: Element) -> bytes:
    indent(element)
    return tostring(element, encoding="unicode").encode() + b"\n"


def write_quiz(stream: BinaryIO, sheet: SheetFile, sections: Sequence[tuple[str, Sequence[bytes]]]) -> None:
    stream.write(b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n')
    for name, questions in sections:
        stream.write(_category(sheet.course, sheet.title, name))
        stream.writelines(questions)
    stream.write(b"</quiz>\n")


def _category(*path: str) -> bytes:
    entry = Element("question", type="category")
    # A doubled slash is a literal one, unless it touches the slash between two levels.
    levels = [level.strip("/ ").replace("/", "//") for level in path if level.strip("/ ")]
    add(SubElement(entry, "category"), text="/".join(["$course$", "top", *levels]))
    return serialised(entry)
