"""The built-in engine: Typst with its own fonts, so the same source gives the same bytes everywhere."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Lock
from typing import Any

import typst

from lastfall.generator.drawing import Drawing
from lastfall.generator.render.pictures import TYPST_PICTURE, typst_picture
from lastfall.generator.render.typst_batch import COMMON_FILE, factored, unmarked
from lastfall.grader.errors import LastfallError

_PACKAGE = re.compile(r'\b(?:import|include)\s*\(?\s*"(@[^"]*)"')
_PICTURE_PAGE = """#set page(width: auto, height: auto, margin: 1mm, fill: white)
#set text(font: "New Computer Modern")
#show math.equation: set text(weight: 400)
"""
_in_use = Lock()


def pdf(source: str, files: Mapping[str, bytes] | None = None) -> bytes:
    """`files` are what the source refers to by name, such as the logo."""
    [result] = pdfs([source], files or {})
    return result


def pdfs(sources: Sequence[str], files: Mapping[str, bytes]) -> Iterator[bytes]:
    """The same bytes as `pdf` gives for each, in less time."""
    for source in sources:
        if '"@' in source and (package := _PACKAGE.search(source)):
            raise LastfallError(
                f"a layout may not load the Typst package {package[1]}: builds use no network"
            )
    common, sources = (len(sources) > 1 and factored(sources)) or ("", list(map(unmarked, sources)))
    with TemporaryDirectory(prefix="lastfall-") as folder:
        for name, data in {**files, COMMON_FILE: common.encode()}.items():
            Path(folder, name).write_bytes(data)
        for source in sources:
            yield _compile(source, format="pdf", pdf_tags=False, root=folder)


def svg(drawing: Drawing, language: str) -> str:
    """Letters are outlines, so the picture needs no font."""
    return _compile(_alone(drawing, language), format="svg").decode()


def png(drawing: Drawing, language: str, ppi: float = 150) -> bytes:
    return _compile(_alone(drawing, language), format="png", ppi=ppi)


def _alone(drawing: Drawing, language: str) -> str:
    return _PICTURE_PAGE + TYPST_PICTURE + typst_picture(drawing, language)


@cache
def _compiler() -> typst.Compiler:
    return typst.Compiler(font_paths=typst.Fonts(include_system_fonts=False))


def _compile(source: str, **options: Any) -> bytes:
    try:
        with _in_use:
            result = _compiler().compile(source.encode(), **options)
    except typst.TypstError as error:
        line = re.search(r"^\s*\d+ │ (.{1,80})", error.diagnostic, re.MULTILINE)
        near = f" in `{line[1].strip()}`" if line else ""
        raise LastfallError(f"the built-in engine failed: {' '.join(error.message.split())}{near}") from error
    assert isinstance(result, bytes)
    return result
