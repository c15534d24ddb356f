"""QTI 2.1 items as a content package, with a test that draws one variant of each exercise."""

from collections.abc import Sequence
from typing import BinaryIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from lastfall.generator.text import printable
from lastfall.lms.export.qti import QTI, Item, document, node, outcome
from lastfall.sheet.sheet_file import SheetFile

_PACKAGE = "http://www.imsglobal.org/xsd/imscp_v1p1"


def write_package(stream: BinaryIO, sheet: SheetFile, sections: Sequence[tuple[str, Sequence[Item]]]) -> None:
    items = [item for _, variants in sections for item in variants]
    files = {"imsmanifest.xml": _manifest(items), "test.xml": _test(sheet.title, sections)}
    with ZipFile(stream, "w") as package:
        for name, data in (*files.items(), *(file for item in items for file in item.files.items())):
            package.writestr(ZipInfo(name), data, ZIP_DEFLATED)


def _test(title: str, sections: Sequence[tuple[str, Sequence[Item]]]) -> bytes:
    part = node("testPart", identifier="part", navigationMode="nonlinear", submissionMode="individual")
    for number, (name, items) in enumerate(sections, 1):
        references = (
            node("assessmentItemRef", identifier=i.identifier, href=next(iter(i.files))) for i in items
        )
        draw = node("selection", select="1"), node("ordering", shuffle="true")
        part.append(
            node(
                "assessmentSection",
                *draw,
                *references,
                identifier=f"exercise{number}",
                title=printable(name),
                visible="true",
            )
        )
    total = node(
        "setOutcomeValue", node("sum", node("testVariables", variableIdentifier="SCORE")), identifier="SCORE"
    )
    content = outcome("SCORE", 0), part, node("outcomeProcessing", total)
    return document(node("assessmentTest", *content, xmlns=QTI, identifier="test", title=printable(title)))


def _manifest(items: Sequence[Item]) -> bytes:
    needs = (node("dependency", identifierref=f"res_{item.identifier}") for item in items)
    resources = [
        node(
            "resource",
            node("file", href="test.xml"),
            *needs,
            identifier="res_test",
            type="imsqti_test_xmlv2p1",
            href="test.xml",
        )
    ]
    for item in items:
        files = (node("file", href=name) for name in item.files)
        resources.append(
            node(
                "resource",
                *files,
                identifier=f"res_{item.identifier}",
                type="imsqti_item_xmlv2p1",
                href=next(iter(item.files)),
            )
        )
    metadata = node("metadata", node("schema", "QTIv2.1 Package"), node("schemaversion", "1.0.0"))
    content = metadata, node("organizations"), node("resources", *resources)
    return document(node("manifest", *content, xmlns=_PACKAGE, identifier="lastfall"))
