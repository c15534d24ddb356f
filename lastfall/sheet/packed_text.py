"""Long texts, compressed in stretches, so that one which is part of several texts is compressed once.

Each stretch is a gzip member. Members in a row are a gzip file again.
"""

import gzip
from collections.abc import Iterable
from typing import NamedTuple


class Packed(NamedTuple):
    text: str
    content: bytes


def packed(text: str) -> Packed:
    return Packed(text, gzip.compress(text.encode(), compresslevel=1, mtime=0))


def packed_around(text: str, parts: Iterable[Packed]) -> bytes:
    """`text`, in which the parts are expected in their order."""
    content = b""
    for part in parts:
        before, found, text = text.partition(part.text)
        content += packed(before).content + part.content * bool(found)
    return content + packed(text).content


def unpacked(content: bytes) -> str:
    return gzip.decompress(content).decode()
