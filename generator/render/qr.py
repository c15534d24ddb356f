"""A link as a QR code."""

from itertools import groupby

import segno

from lastfall.generator.drawing import Drawing, Path, Pen, Point
from lastfall.grader.errors import LastfallError

SIDE = 2.0  # cm


def qr_drawing(url: str) -> Drawing:
    """One rectangle for each run of dark modules. The page around it is the quiet zone."""
    try:
        matrix = segno.make_qr(url, error="l").matrix
    except segno.DataOverflowError as error:
        raise LastfallError(f"the url is too long for a QR code ({len(url)} characters)") from error
    module = SIDE / len(matrix)
    bars: list[tuple[Point, ...]] = []
    for level, row in enumerate(reversed(matrix)):
        start = 0
        for dark, run in groupby(row):
            length = len(list(run))
            if dark:
                corners = (0, length, length + 1j, 1j, 0)
                bars.append(tuple((complex(start, level) + corner) * module for corner in corners))
            start += length
    return Drawing(SIDE, SIDE, (Path(tuple(bars), Pen(width=0, fill=0)),), ())
