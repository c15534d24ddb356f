"""Copying pages into a new PDF.

pypdf's writer keeps the whole result in memory, too much for a large class. This one writes each object
as it meets it, and writes equal objects, such as the fonts that sheets share, only once.
"""

import hashlib
import io
from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import BinaryIO

from pypdf import PageObject, PdfReader
from pypdf.errors import PyPdfError
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    FloatObject,
    IndirectObject,
    NameObject,
    NumberObject,
    PdfObject,
    StreamObject,
)

from lastfall.grader.errors import LastfallError

_SCALARS = (NameObject, NumberObject, FloatObject)
_CATALOGUE, _PAGE_TREE = 1, 2
# What is left out (links, tags for screen readers) points back into the document that the page came from.
_PAGE_KEYS = ("/MediaBox", "/CropBox", "/Rotate", "/Group", "/Resources", "/Contents")


class PageWriter:
    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self._offsets = [0, 0]
        self._pages: list[int] = []
        self._by_digest: dict[bytes, int] = {}
        self._copied: dict[int, bytes] = {}
        stream.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")

    def add_file(self, path: Path) -> None:
        """For printing on both sides."""
        try:
            with PdfReader(path, strict=True) as reader:
                self.add(reader.pages, duplex=True)
        except PyPdfError as error:
            raise LastfallError(f"{path}: damaged ({error}); delete it and build again") from error

    def add(self, pages: Iterable[PageObject], duplex: bool = False) -> None:
        """Appends pages of one document. With `duplex`, a blank page makes their number even."""
        self._copied = {}
        for page in pages:
            self._add_page(page, _PAGE_KEYS)
        if duplex and len(self._pages) % 2:
            self._add_page(page, ("/MediaBox",), b"/Resources<<>>")

    def finish(self) -> None:
        kids = b" ".join(b"%d 0 R" % number for number in self._pages)
        self._write(_PAGE_TREE, b"<</Type/Pages/Count %d/Kids[%b]>>" % (len(self._pages), kids))
        self._write(_CATALOGUE, b"<</Type/Catalog/Pages %d 0 R>>" % _PAGE_TREE)
        start, size = self._stream.tell(), len(self._offsets) + 1
        self._stream.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._stream.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets)
        self._stream.write(b"trailer\n<</Size %d/Root %d 0 R>>\n" % (size, _CATALOGUE))
        self._stream.write(b"startxref\n%d\n%%%%EOF\n" % start)

    def _add_page(self, page: PageObject, keys: Iterable[str], more: bytes = b"") -> None:
        entries = self._entries(page, [key for key in keys if key in page])
        self._pages.append(self._append(b"<</Type/Page/Parent %d 0 R%b%b>>" % (_PAGE_TREE, entries, more)))

    def _copy(self, value: PdfObject | None) -> bytes:
        if type(value) in _SCALARS:
            return _scalar(value)
        if isinstance(value, IndirectObject):
            return self._reference(value)
        if isinstance(value, StreamObject):
            entries = self._entries(value, [key for key in value if key != "/Length"])
            data = value._data  # as stored; `get_data` would decompress it
            return b"<<%b/Length %d>>\nstream\n%b\nendstream" % (entries, len(data), data)
        if isinstance(value, DictionaryObject):
            return b"<<%b>>" % self._entries(value, value)
        if isinstance(value, ArrayObject):
            return b"[%b]" % b" ".join(map(self._copy, value))
        return b"null" if value is None else _written(value)

    def _entries(self, table: DictionaryObject, keys: Iterable[str]) -> bytes:
        wanted = set(keys)
        pairs = (pair for pair in table.items() if pair[0] in wanted)
        return b"".join(b"%b %b" % (self._copy(key), self._copy(value)) for key, value in pairs)

    def _reference(self, reference: IndirectObject) -> bytes:
        if reference.idnum not in self._copied:
            self._copied[reference.idnum] = b"null"  # ends a cycle
            body = self._copy(reference.get_object())
            digest = hashlib.sha256(body).digest()
            if digest not in self._by_digest:
                self._by_digest[digest] = self._append(body)
            self._copied[reference.idnum] = b"%d 0 R" % self._by_digest[digest]
        return self._copied[reference.idnum]

    def _append(self, body: bytes) -> int:
        self._offsets.append(0)
        self._write(len(self._offsets), body)
        return len(self._offsets)

    def _write(self, number: int, body: bytes) -> None:
        self._offsets[number - 1] = self._stream.tell()
        self._stream.write(b"%d 0 obj\n%b\nendobj\n" % (number, body))


def _written(value: PdfObject) -> bytes:
    written = io.BytesIO()
    value.write_to_stream(written)
    return written.getvalue()


_scalar = lru_cache(maxsize=4096, typed=True)(_written)


def pages_of(pdf: bytes) -> Sequence[PageObject]:
    return PdfReader(io.BytesIO(pdf)).pages


def pdf_of(pages: Iterable[PageObject]) -> bytes:
    stream = io.BytesIO()
    writer = PageWriter(stream)
    writer.add(pages)
    writer.finish()
    return stream.getvalue()
