"""Which records are listed, and the two lines that stand for each."""

import bisect
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, Qt

from holdings_editor.holdings.display.field_text import text_of
from holdings_editor.holdings.display.notes import call_number_of
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Record
from holdings_editor.ui.panes.records.titles import Titles
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.qt_types import ROOT, Index
from holdings_editor.ui.widgets.text import displayable, tooltip, tr

_Role = Qt.ItemDataRole
_LONGEST_DESCRIPTION = 200


class Badge(NamedTuple):
    """A record's number of problems, and the worst severity among them."""

    problems: int
    severity: str


class RecordLines(NamedTuple):
    """The two lines of a row: what names the record, and what it is about."""

    name: str
    about: str = ""
    is_bibliographic: bool = False


class RecordListModel(QAbstractTableModel):
    """All the document's records, or those that a filter names."""

    def __init__(self, session: Session, titles: Titles) -> None:
        super().__init__(session)
        self._titles = titles
        self.session = session
        self.badge: Callable[[int], Badge | None] = lambda key: None
        """Gives a record's badge by its key. Call `RecordPane.repaint_rows` when the answers change."""
        self.filter: list[int] | None = None
        self._count = 0

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._count

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else 1

    def key_at(self, row: int) -> int | None:
        """The key of the record in a row, if there is such a row and its record has not been deleted."""
        document = self.session.document
        if document is None or not 0 <= row < (len(document) if self.filter is None else len(self.filter)):
            return None
        key = document.key_at(row) if self.filter is None else self.filter[row]
        return key if key in document else None

    def row_of(self, key: int | None) -> int | None:
        """The row of a record, if it is listed."""
        document = self.session.document
        if document is None or key is None or key not in document:
            return None
        if self.filter is None:
            return document.row_of(key)
        at = bisect.bisect_left(self.filter, document.row_of(key), key=document.row_of)
        return at if at < len(self.filter) and self.filter[at] == key else None

    def summary(self, row: int) -> RecordLines:
        key, document = self.key_at(row), self.session.document
        if key is None or document is None:
            return RecordLines("")
        try:
            return _summary(document.record(key), self._titles)
        except (EditorError, OSError):
            return RecordLines(tr("Cannot be read"))

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if not index.isValid() or role not in (_Role.DisplayRole, _Role.ToolTipRole):
            return None
        text = "\n".join(filter(None, self.summary(index.row())[:2]))
        return tooltip(text) if role == _Role.ToolTipRole else displayable(text)

    def show(self, keys: Sequence[int] | None) -> None:
        """List these records, or with None all. Rows that only come at the end leave the view where it is."""
        count = self._count_of(keys)
        if count < self._count or not self._begins_as_listed(keys):
            self.reset_to(keys)
        elif count > self._count:
            self.beginInsertRows(ROOT, self._count, count - 1)
            self._take(keys)
            self.endInsertRows()

    def reset_to(self, keys: Sequence[int] | None) -> None:
        """List these records, or with None all, when the rows may stand for other records than they did."""
        self.beginResetModel()
        self._take(keys)
        self.endResetModel()

    def _take(self, keys: Sequence[int] | None) -> None:
        self.filter = None if keys is None or self.session.document is None else list(keys)
        self._count = self._count_of(keys)

    def _count_of(self, keys: Sequence[int] | None) -> int:
        document = self.session.document
        if document is None:
            return 0
        return len(document if keys is None else keys)

    def _begins_as_listed(self, keys: Sequence[int] | None) -> bool:
        if keys is None or self.filter is None:
            return keys is None and self.filter is None
        return list(keys[: self._count]) == self.filter


def _summary(record: Record, titles: Titles) -> RecordLines:
    """Name a record by its title, or without one by its id. Holdings are told apart by location and call number."""
    if record.raw is not None:
        return RecordLines(tr("Unreadable record"), tr("{count} bytes").format(count=len(record.raw)))
    found, name = titles.title_for(record), record.id or tr("(no 001)")
    title, is_bibliographic = found.title[:_LONGEST_DESCRIPTION] if found else "", not record.is_holdings
    shelf = "" if is_bibliographic and title else _shelf(record)[:_LONGEST_DESCRIPTION]
    if not title:
        return RecordLines(name, shelf, is_bibliographic)
    return RecordLines(title, " · ".join(filter(None, (shelf, name))), is_bibliographic)


def _shelf(record: Record) -> str:
    fields = record.tagged("852")
    if len(fields) > 1 and (location := analyse(record).locations[0]).split_852:
        return location.name
    return " ".join(filter(None, (text_of(fields[0], "bc"), call_number_of(fields[0])))) if fields else ""
