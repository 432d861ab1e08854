"""The columns of an item list, by the headings of Alma, FOLIO, Aleph and Voyager, or as the user names them."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from holdings_editor.collection.opening import TableFile
from holdings_editor.marc.errors import EditorError
from holdings_editor.tables.cells import MONTH_NAMES, Row
from holdings_editor.tables.reading import Headings, Table

_LEVELS = [
    "volume",
    "enumeration",
    "item enum",
    "enum",
    *(f"{word} {code}" for code in "abcdef" for word in ("enum", "enumeration", "z30 enumeration")),
    "issue",
]
_DATES = [
    *(f"{word} {code}" for code in "ijk" for word in ("chron", "chronology", "z30 chronological")),
    *("chronology", "chron", "item chron", "year caption", "year"),
]
_HEADINGS: Headings = {
    "id": [
        *("holdings id", "holding id", "holdings record id", "holding record id", "mfhd id", "holdings hrid"),
        *("holdings uuid", "mfhd", "hol id", "z30 doc number", "holdings", "holding"),
    ],
    "description": ["description", "item description", "z30 description", "physical item description"],
    "levels": _LEVELS,
    "dates": _DATES,
    "status": [
        *("process type", "status", "item status", "status name", "item status desc", "item status type"),
        *("base status", "process status", "z30 item process status", "lifecycle"),
    ],
    "barcode": ["barcode", "item barcode", "z30 barcode", "item id", "item pid"],
}
_PERIODS = dict(enumerate(MONTH_NAMES)) | {21: "Spring", 22: "Summer", 23: "Autumn", 24: "Winter"}
_YEARS = re.compile(r"\d{4}([-/]\d+)?")
_WORD_OR_NUMBER = re.compile(r"[^\W\d]+|\d+")


class Chosen(NamedTuple):
    """The columns that the user names, by heading or number. What is left empty is recognised."""

    id: str = ""
    description: Sequence[str] = ()
    status: Sequence[str] = ()


class Columns(NamedTuple):
    """Positions in a row. The `levels` and `dates` make the description of a row that has none."""

    id: int | None
    description: list[int]
    levels: list[int]
    dates: list[int]
    status: list[int]
    barcode: list[int]

    @property
    def is_complete(self) -> bool:
        return self.id is not None and bool(self.description or self.levels or self.dates)

    def description_in(self, row: Row) -> str:
        """The description as it stands, or else put together as `v.1:no.2(1990:Mar)`."""
        if typed := " ".join(_filled(row, self.description)):
            return typed
        levels = _without_repeats(_filled(row, self.levels))
        dates = [one for one in _without_repeats(_filled(row, self.dates)) if not _is_year_in(one, levels)]
        numbering, date = ":".join(levels), _date(dates)
        return f"{numbering}({date})" if numbering and date else numbering or date


def open_items(file: TableFile, chosen: Chosen) -> Table:
    """Open an item list at its header. Raises EditorError."""
    if file.has_records():
        raise EditorError(f"{file.path.name} has MARC records. An item list is a table, as .csv, .tsv or .xlsx.")
    return file.opened({**_HEADINGS, "chosen id": [chosen.id], "chosen": [*chosen.description, *chosen.status]})


def columns_of(table: Table, chosen: Chosen) -> Columns:
    """The columns as chosen or recognised, which may not be complete. Raises ColumnsNotFound for a wrong choice."""
    found = {role: table.columns(headings) for role, headings in _HEADINGS.items()}
    if chosen.description:
        named = [table.column(one) for one in chosen.description]
        is_in_parts = all(at in found["levels"] + found["dates"] for at in named)
        found["description"] = [] if is_in_parts else named
        for role in ("levels", "dates"):
            found[role] = [at for at in found[role] if is_in_parts and at in named]
    else:
        del found["description"][1:]
    return Columns(
        table.column(chosen.id) if chosen.id else next(iter(found["id"]), None),
        found["description"],
        found["levels"],
        found["dates"],
        [table.column(one) for one in chosen.status] or found["status"],
        found["barcode"],
    )


def _filled(row: Row, positions: list[int]) -> list[str]:
    return [cell for at in positions if (cell := row.cell(at))]


def _without_repeats(cells: list[str]) -> list[str]:
    """Without a cell that another has in it: `v.1` beside `v.1:no.2`. Bare small numbers may be alike by chance."""
    words = [f" {' '.join(_WORD_OR_NUMBER.findall(cell.casefold()))} " for cell in cells]

    def is_repeat(at: int) -> bool:
        is_telling = not cells[at].isdecimal() or _YEARS.fullmatch(cells[at])
        others = (one for other, one in enumerate(words) if other < at or one != words[at])
        return bool(is_telling) and any(words[at] in one for one in others)

    return [cell for at, cell in enumerate(cells) if not is_repeat(at)]


def _is_year_in(date: str, levels: list[str]) -> bool:
    return bool(_YEARS.fullmatch(date)) and any(date == level or f"({date}" in level for level in levels)


def _date(cells: list[str]) -> str:
    """The year, then the month or season by its name, then the day."""
    cells = sorted((cell.strip("()") for cell in cells), key=lambda cell: not _YEARS.fullmatch(cell))
    if len(cells) > 1 and not re.search(r"\d{3}|[^\W\d]", cells[1]):
        cells[1] = re.sub(r"\d+", lambda found: _PERIODS.get(int(found[0])) or found[0], cells[1])
    return " ".join([":".join(cells[:2]), *cells[2:]]).strip()
