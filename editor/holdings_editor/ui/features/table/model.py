"""The rows and columns that the table shows."""

from collections.abc import Callable
from datetime import date
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt

from holdings_editor.collection.table.columns import UNKNOWN, Cells, heading
from holdings_editor.collection.table.rows import Row
from holdings_editor.editing.documents.document import Document
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.ui.features.table.store import RowStore
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.qt_types import ROOT, Index
from holdings_editor.ui.widgets.text import displayable, tooltip, tr

_Role = Qt.ItemDataRole
_COUNTS = ("gaps", "problems", "record")
_EARLIEST_YEAR_DRAWN = 1800
_LONGEST_CELL, _LONGEST_TOOLTIP = 400, 1500


class TableModel(QAbstractTableModel):
    """A row stays in its place when its record is edited, and says what the store has for it now."""

    def __init__(self, session: Session, store: RowStore, cells: Callable[[], Cells]) -> None:
        super().__init__(store)
        self._session, self._store, self._cells = session, store, cells
        self.rows: list[Row] = []
        self.keys: list[int] = []
        """The key of each row's record."""
        self.columns: list[str] = []

    @property
    def years(self) -> tuple[int, int]:
        """The first and last year of the bars' scale."""
        today = date.today().year
        return min(max(self._store.first_year or today, _EARLIEST_YEAR_DRAWN), today - 10) // 10 * 10, today

    def show(self, rows: list[Row], columns: list[str]) -> None:
        self.beginResetModel()
        self.rows, self.keys, self.columns = rows, [row.key for row in rows], columns
        self.endResetModel()

    def extend(self, rows: list[Row]) -> None:
        if rows:
            self.beginInsertRows(ROOT, len(self.rows), len(self.rows) + len(rows) - 1)
            self.rows += rows
            self.keys += [row.key for row in rows]
            self.endInsertRows()

    def row_at(self, at: int) -> Row | None:
        """What a row says now, unless its record or location is gone."""
        document = self._session.document
        if document is None or not 0 <= at < len(self.rows) or self.keys[at] not in document:
            return None
        rows, location = self._store.rows.get(self.keys[at], ()), self.rows[at].location
        return rows[location] if location < len(rows) else None

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal or role != _Role.DisplayRole or section >= len(self.columns):
            return None
        name = self.columns[section]
        return tr("Years {}–{}").format(*self.years) if name == "years" else tr(heading(name)).replace("$", " ‡")

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if role not in (_Role.DisplayRole, _Role.ToolTipRole) or (row := self.row_at(index.row())) is None:
            return None
        name = self.columns[index.column()]
        text = self._cells().text(row, name)
        if role == _Role.DisplayRole:
            return "" if text == "0" and name in _COUNTS else displayable(text[:_LONGEST_CELL]).replace("\n", " ")
        if name == "gaps" and (document := self._session.document) is not None:
            text = tr("Some of the holdings were not read.") if text == UNKNOWN else _lacking(document, row)
        return tooltip(text[:_LONGEST_TOOLTIP] + "…" * (len(text) > _LONGEST_TOOLTIP))


def _lacking(document: Document, row: Row) -> str:
    return "; ".join(holdings_of(document.record(row.key), row.location).held.lacking()) if row.gaps else ""
