"""Open a table, as CSV, TSV or .xlsx, and find its header and the columns that a job needs."""

import itertools
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from holdings_editor.formats.encodings import charsets
from holdings_editor.formats.files.causes import cause_of
from holdings_editor.marc.errors import EditorError
from holdings_editor.tables.cells import MAX_BYTES, Row, Sheet
from holdings_editor.tables.separated import IsKnown, decoded, ways_to_cut

Headings = Mapping[str, Sequence[str]]
"""For each role that a column can have, the headings that it goes by, the likeliest first."""

_ROWS_TO_SEARCH = 50
_ROWS_A_REPORT = 500
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_NOT_OF_A_NAME = re.compile(r"[\W_]+")


class ColumnsNotFound(EditorError):
    """A table lacks a column that is needed, or has it under a heading that is not known."""


class Table(NamedTuple):
    """A table with its `header`. `remarks` say what had to be guessed or was passed over."""

    name: str
    sheet: Sheet
    header: Row
    remarks: list[str]

    def columns(self, headings: Sequence[str]) -> list[int]:
        """The positions of the columns with any of these headings, in the order of the headings."""
        own = [folded(cell) for cell in self.header.cells]
        return list(dict.fromkeys(at for one in map(folded, headings) for at, cell in enumerate(own) if cell == one))

    def column(self, chosen: str) -> int:
        """The position of the column that the user names by heading, or by number from 1. Raises ColumnsNotFound."""
        if found := self.columns([chosen]):
            return found[0]
        if chosen.isdecimal() and 0 < int(chosen) <= len(self.header.cells):
            return int(chosen) - 1
        raise self.lacks(f"“{chosen}”")

    def name_of(self, at: int) -> str:
        """What `column` finds a position by: its heading if that is the first such, or else its number."""
        heading = self.header.cells[at]
        return heading if folded(heading) and self.columns([heading])[0] == at else str(at + 1)

    def lacks(self, what: str) -> ColumnsNotFound:
        """The error for a column that is not there."""
        own = ", ".join(f"“{cell[:40]}”" for cell in self.header.cells[:30])
        return ColumnsNotFound(f"{self.name} has no column {what}. Row {self.header.number} has {own}.")

    def rows(self, progress: Callable[[int, int], None] | None = None) -> Iterator[Row]:
        """The rows under the header, without any that repeats it. Raises EditorError."""
        for count, row in enumerate(self.sheet.rows()):
            if progress and not count % _ROWS_A_REPORT:
                progress(min(row.number, self.sheet.size), self.sheet.size)
            if row.number > self.header.number and row.cells != self.header.cells:
                yield row

    def is_ragged(self, row: Row) -> bool:
        """Whether a row of text has more cells than the header, so that a separator may have cut a value in two."""
        return not self.sheet.name and len(row.cells) > len(self.header.cells)


def folded(heading: str) -> str:
    """A heading without case, blanks and punctuation: `Holdings_ID` is `holdings id`."""
    return _NOT_OF_A_NAME.sub("", heading.casefold())


def open_table(
    path: Path,
    headings: Headings,
    *,
    encoding: str | None = None,
    sheet: str | None = None,
    is_known: IsKnown = lambda word: False,
) -> Table:
    """Open a table at the sheet, separator and row in which most roles have a heading. Raises EditorError.

    Without any known heading, the header is the first of the rows that have the usual number of cells.
    """
    data, name, remarks = _bytes_of(path), path.name, []
    if data.startswith(_OLD_OFFICE):
        raise EditorError(f"{name} is an old .xls workbook, or has a password. Save it as .xlsx or CSV.")
    if data.startswith(_ZIP):
        from holdings_editor.tables.workbooks import sheets_of

        sheets = _named(sheets_of(data, name), sheet, name)
    else:
        text, guessed = decoded(data, name, encoding, is_known)
        sheets = ways_to_cut(text, name)
        remarks += [f"{name} is not in Unicode, and was read as {charsets.title(guessed)}."] * bool(guessed)
    roles = {folded(heading): role for role, own in headings.items() for heading in own}
    starts = [start for one in sheets if (start := _start_of(one, roles))]
    if not starts:
        for one in sheets:
            next(one.rows(), None)  # raises what kept it from being read
        raise EditorError(f"{name} is empty.")
    best = max(starts, key=lambda start: (start.roles, 0 if start.sheet.name and start.roles else start.even_rows))
    others = [one.sheet.name for one in starts if one is not best and one.sheet.name and one.roles == best.roles]
    if others:
        remarks.append(f"Only the sheet “{best.sheet.name}” of {name} was read, not “{'”, “'.join(others)}”.")
    return Table(name, best.sheet, best.header, remarks)


class _Start(NamedTuple):
    """The likeliest header of a sheet, how many roles it names, and how many of the first rows are as wide."""

    sheet: Sheet
    header: Row
    roles: int
    even_rows: int


def _start_of(sheet: Sheet, roles: Mapping[str, str]) -> _Start | None:
    rows: list[Row] = []
    with suppress(EditorError):  # it may be the wrong separator; if not, the error comes again with the rows
        rows.extend(itertools.islice(sheet.rows(), _ROWS_TO_SEARCH))

    def start(row: Row) -> _Start:
        width = len(row.cells)
        named = {roles[key] for key in map(folded, row.cells) if key in roles}
        as_wide = sum(1 < len(other.cells) <= width for other in rows if other.number >= row.number)
        return _Start(sheet, row, len(named), as_wide)

    return max(map(start, rows), key=lambda one: (one.roles, one.even_rows), default=None)


def _named(sheets: list[Sheet], wanted: str | None, name: str) -> list[Sheet]:
    found = [sheet for sheet in sheets if wanted is None or sheet.name.casefold() == wanted.casefold()]
    if sheets and not found:
        raise EditorError(f"{name} has no sheet “{wanted}”, but “{'”, “'.join(sheet.name for sheet in sheets)}”.")
    return found


def _bytes_of(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1) if path.stat().st_size <= MAX_BYTES else None
    except OSError as error:
        raise EditorError(f"Cannot read {path}: {cause_of(error, path)}.") from error
    if data is None or len(data) > MAX_BYTES:
        raise EditorError(f"{path.name} is larger than {MAX_BYTES >> 20} MB, which is the limit for a table.")
    return data
