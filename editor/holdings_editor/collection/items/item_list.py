"""The items of a list by holdings id, and the rows that cannot be used."""

import re
from functools import lru_cache
from typing import NamedTuple

from holdings_editor.collection.items.columns import Chosen, Columns, columns_of, open_items
from holdings_editor.collection.opening import TableFile
from holdings_editor.editing.documents.snapshot import ProgressCallback, unwatched
from holdings_editor.holdings.held.items import is_gone
from holdings_editor.linkage.titles import id_key
from holdings_editor.tables.cells import EXACT_DIGITS, Row, is_rounded, plain_id
from holdings_editor.tables.reading import Table

_NO_ID = re.compile(r"\W*|(grand )?total\b.*|#?n/a|null|nan", re.IGNORECASE)
_AWAY = "item not in place"
"""Alma says this of an item on loan as of a lost one. The process type tells which."""


class Item(NamedTuple):
    """One row. `gone` is the status by which it is not held, if it has one."""

    row: int
    description: str
    barcode: str = ""
    gone: str = ""


class LeftOut(NamedTuple):
    """A row that belongs to no holdings id. `reason` ends a sentence about it."""

    row: int
    reason: str
    text: str

    @property
    def sentence(self) -> str:
        return f"Row {self.row} ({self.text}) is left out: {self.reason}."


class Listed(NamedTuple):
    """The items of one holdings id, which is as the list first has it."""

    id: str
    items: list[Item]


class ItemList(NamedTuple):
    """A whole list. `by_key` goes by `key_of` each id, in the order of the file."""

    by_key: dict[str, Listed]
    left_out: list[LeftOut]
    remarks: list[str]


def key_of(holdings_id: str) -> str:
    """An id as it is compared. Letter case and the zeros that a spreadsheet drops do not count."""
    return id_key(holdings_id).casefold()


def read_items(file: TableFile, chosen: Chosen, progress: ProgressCallback = unwatched) -> ItemList:
    """Read an item list. Raises EditorError, which is ColumnsNotFound if the user can help."""
    table = open_items(file, chosen)
    columns = columns_of(table, chosen)
    if not columns.is_complete:
        raise table.lacks("for the holdings id" if columns.id is None else "for the description")
    return items_in(table, columns, progress)


def items_in(table: Table, columns: Columns, progress: ProgressCallback = unwatched) -> ItemList:
    """The items of an open table, by columns that are complete."""
    assert columns.id is not None
    found = ItemList({}, [], list(table.remarks))
    for row in table.rows(progress):
        holdings_id, description = plain_id(row.cell(columns.id)), columns.description_in(row)
        if reason := _fault(table, row, holdings_id):
            found.left_out.append(LeftOut(row.number, reason, description or " ".join(row.cells).strip()))
            continue
        barcode = next(filter(None, map(row.cell, columns.barcode)), "")
        gone = _gone(tuple(filter(None, map(row.cell, columns.status))))
        listed = found.by_key.setdefault(key_of(holdings_id), Listed(holdings_id, []))
        listed.items.append(Item(row.number, description, "" if is_rounded(barcode) else barcode, gone))
    long_ids = [key for key in found.by_key if key.isdecimal() and len(key) > EXACT_DIGITS + 1]
    if long_ids and not any(key[EXACT_DIGITS:].strip("0") for key in long_ids):
        found.remarks.append(f"All long ids end in zeros, as {long_ids[0]} does. A spreadsheet may have rounded them.")
    return found


def _fault(table: Table, row: Row, holdings_id: str) -> str:
    if table.is_ragged(row):
        return "it has more cells than the header, so a value may have been cut at a separator"
    if is_rounded(holdings_id):
        return f"a spreadsheet has rounded its id to {holdings_id}; export the list again, with the ids as text"
    return "" if not _NO_ID.fullmatch(holdings_id) else "it has no holdings id"


@lru_cache(maxsize=256)
def _gone(statuses: tuple[str, ...]) -> str:
    telling = [status for status in statuses if status.casefold() != _AWAY] or statuses
    return next(filter(is_gone, telling), "")
