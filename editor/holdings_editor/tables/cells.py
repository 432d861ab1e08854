"""What the readers of tables share: rows of text, the limits, and what spreadsheets do to a cell."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from holdings_editor.marc.errors import EditorError

MAX_BYTES = 100 << 20
MAX_UNPACKED_BYTES = 400 << 20
MAX_ROWS = 1 << 20
"""As in a sheet of Excel."""
MAX_COLUMNS = 1000
EXACT_DIGITS = 15
"""A spreadsheet keeps so many digits of a number."""

MONTH_NAMES = ("", "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
"""By number. Those of `calendar` and `strftime` are in the user's language once Qt has started."""

_ROUNDED = re.compile(r"\d([.,]\d+)?E\+?\d{1,2}|\d[.,]\d+e\+?\d\d|\de\+\d\d")
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'([-=+@].*|\d[-\d/.:,Ee]{2,})""")
_BLANKS = " \t\r\n\xa0\u202f\u3000\u200b\ufeff"


class Row(NamedTuple):
    """The cells of one row, without the empty ones at its end. `number` is its line, or its row in a sheet."""

    number: int
    cells: list[str]

    def cell(self, at: int) -> str:
        return self.cells[at] if at < len(self.cells) else ""


class Sheet(NamedTuple):
    """One way to have rows from a file: a sheet of a workbook, or a text cut at one separator.

    `rows` starts at the top each time that it is called. `size` is about the number of the last row.
    """

    name: str
    rows: Callable[[], Iterator[Row]]
    size: int


def filled_rows(numbered: Iterable[tuple[int, Iterable[str]]], name: str) -> Iterator[Row]:
    """The rows that have anything in them, trimmed. Raises EditorError beyond the limit."""
    for number, values in numbered:
        if number > MAX_ROWS:
            raise EditorError(f"{name} has more than {MAX_ROWS:,} rows, which is the limit.")
        cells = [_plain(value.strip(_BLANKS)) for value in values]
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > MAX_COLUMNS:
            raise EditorError(f"Row {number} of {name} has more than {MAX_COLUMNS:,} columns, which is the limit.")
        if cells:
            yield Row(number, cells)


def is_rounded(text: str) -> bool:
    """Whether a spreadsheet has made a long id into a number such as 2.28E+16, and so lost its last digits."""
    return _ROUNDED.fullmatch(text) is not None


def plain_id(text: str) -> str:
    """An id without the `.0` that it gets by being taken for a number."""
    return text[:-2] if text.endswith((".0", ",0")) and text[:-2].isdigit() else text


def _plain(text: str) -> str:
    """A cell without the wrapping that keeps a spreadsheet from taking it for a number or a formula."""
    if text[:1] in ("=", "'") and (wrapped := _KEPT_AS_TEXT.fullmatch(text)):
        return wrapped[1] or wrapped[2] or ""
    return text
