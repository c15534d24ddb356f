"""Reading and writing XLSX."""

import datetime
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import openpyxl
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from lastfall.files.cells import FORMULA_STARTS, DateCell, NumberCell, Row, make_row
from lastfall.grader.errors import LastfallError

MAX_UNPACKED_BYTES = 200_000_000
_MAX_COLUMN_WIDTH = 60


def read_worksheets(data: bytes, source: str) -> dict[str, list[Row]]:
    """The rows of each visible worksheet, by its name."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(entry.file_size for entry in archive.infolist())
        if unpacked <= MAX_UNPACKED_BYTES:
            with warnings.catch_warnings(action="ignore"):  # about styles and extensions that we do not need
                return _worksheets(data)
    except Exception as error:  # a damaged file fails in zipfile, the XML parser or anywhere in openpyxl
        raise LastfallError(f"{source}: not a readable XLSX workbook; save it as XLSX or CSV") from error
    raise LastfallError(f"{source}: the workbook unpacks to more than {MAX_UNPACKED_BYTES // 10**6} MB")


def _worksheets(data: bytes) -> dict[str, list[Row]]:
    typed = _texts(data, computed=False)
    has_formulas = any(cell.startswith("=") for rows in typed.values() for row in rows for cell in row)
    computed = _texts(data, computed=True) if has_formulas else typed
    return {
        name: [
            make_row(number, list(map(_value_or_formula, values, formulas)))
            for number, (values, formulas) in enumerate(zip(computed[name], rows, strict=True), 1)
        ]
        for name, rows in typed.items()
    }


def _value_or_formula(value: str, formula: str) -> str:
    # Excel takes a typed `-q*l` for a formula and shows #NAME?; what was typed is still there.
    failed = not value or value.startswith("#")
    return formula[1:] if failed and formula.startswith("=") else value


def _texts(data: bytes, computed: bool) -> dict[str, list[list[str]]]:
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=computed)
    texts = {}
    for sheet in book.worksheets:
        if sheet.sheet_state == "visible":
            sheet.reset_dimensions()  # some exports declare too small a range
            texts[sheet.title] = [[_text(cell) for cell in row] for row in sheet.iter_rows()]
    book.close()
    return texts


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return DateCell(str(value).removesuffix(" 00:00:00"))
    if isinstance(value, bool) or not isinstance(value, int | float):
        return unicodedata.normalize("NFC", str(value).replace("_x000D_", ""))
    if re.fullmatch("00+", cell.number_format) and value == int(value):
        return str(int(value)).zfill(len(cell.number_format))
    if cell.number_format.endswith("%"):
        return f"{value * 100:.15g} %"
    return NumberCell(f"{value:.15g}")


def workbook_bytes(sheets: Mapping[str, Sequence[Sequence[str | float | None]]]) -> bytes:
    """One worksheet for each table, whose first row is its header. Text stays text."""
    book = openpyxl.Workbook(write_only=True)
    for name, (header, *rows) in sheets.items():
        sheet = book.create_sheet(name)
        sheet.freeze_panes = "B2"
        for column, cells in enumerate(zip(header, *rows, strict=True), 1):
            longest = max(len(str(cell or "")) for cell in cells)
            sheet.column_dimensions[get_column_letter(column)].width = min(longest + 3, _MAX_COLUMN_WIDTH)
        sheet.append(_cells(sheet, header, Font(bold=True)))
        for row in rows:
            sheet.append(_cells(sheet, row))
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _cells(sheet: Any, values: Iterable[str | float | None], font: Any = None) -> list[Any]:
    return [_text_cell(sheet, value, font) if isinstance(value, str) else value for value in values]


def _text_cell(sheet: Any, text: str, font: Any) -> Any:
    cell = WriteOnlyCell(sheet, re.sub("[\ufffe\uffff]", " ", ILLEGAL_CHARACTERS_RE.sub(" ", text)))
    cell.data_type = "s"
    cell.quotePrefix = cell.value.startswith(FORMULA_STARTS)  # stays text when the cell is edited
    if font:
        cell.font = font
    return cell
