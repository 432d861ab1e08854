"""Read the sheets of an .xlsx workbook as text."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime
from functools import partial
from typing import Any

from holdings_editor.marc.errors import EditorError
from holdings_editor.tables.cells import EXACT_DIGITS, MAX_UNPACKED_BYTES, MONTH_NAMES, Row, Sheet, filled_rows

_LARGEST_EXACT_FLOAT = 2**53


def sheets_of(data: bytes, name: str) -> list[Sheet]:
    """The sheets that are not hidden. Raises EditorError, for a workbook over the limit before it is unpacked."""
    with _reading(name), zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise EditorError(f"{name} unpacks to more than {MAX_UNPACKED_BYTES >> 20} MB, which is the limit.")
        if "[Content_Types].xml" not in archive.namelist():
            raise EditorError(f"{name} is not an .xlsx workbook. Save it as .xlsx or CSV.")
    import openpyxl

    with _reading(name), warnings.catch_warnings(action="ignore"):  # they are about styles and charts
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        return [Sheet(sheet.title, partial(_rows, sheet, name), sheet.max_row or 0) for sheet in shown]


@contextmanager
def _reading(name: str) -> Iterator[None]:
    try:
        yield
    except EditorError:
        raise
    except Exception as error:  # a damaged workbook fails in zip, XML or openpyxl, with errors of every kind
        raise EditorError(f"{name} is a damaged workbook, or none: {error}") from error


def _rows(sheet: Any, name: str) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs state them wrongly, which would cut rows off
    with _reading(name):
        yield from filled_rows(enumerate((map(_text, row) for row in sheet.iter_rows()), 1), name)


def _text(cell: Any) -> str:
    value = cell.value
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, date):
        return _date_text(value, cell.number_format.lower())
    if isinstance(value, bool) or not isinstance(value, int | float) or value % 1:
        return str(value)
    digits = str(int(value))
    has_all = len(digits) <= EXACT_DIGITS or (value < _LARGEST_EXACT_FLOAT and digits[EXACT_DIGITS:].strip("0"))
    return digits.zfill(cell.number_format.count("0") * cell.number_format.isdigit()) if has_all else f"{value:.5E}"


def _date_text(value: date, shown: str) -> str:
    """A date with no more than its cell shows: a spreadsheet makes `1-3` a day of this year, and `May 1990` the 1st."""
    day = value.date() if isinstance(value, datetime) else value
    if "y" not in shown:
        return f"{day.day}-{MONTH_NAMES[day.month]}"
    return day.isoformat() if "d" in shown else f"{MONTH_NAMES[day.month]} {day.year}"
