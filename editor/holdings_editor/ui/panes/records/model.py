"""Which records are listed, and the two lines that stand for each."""

import bisect
from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    Qt,
)

from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Record
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.qt_types import ROOT, Index
from holdings_editor.ui.widgets.text import printable, tooltip, tr

Badge = tuple[int, str]
"""A count of problems and the worst severity among them."""

_Role = Qt.ItemDataRole


class RecordListModel(QAbstractTableModel):
    """All the document's records, or those that a filter names."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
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
        document = self.session.document
        if document is None or not 0 <= row < (len(document) if self.filter is None else len(self.filter)):
            return None
        key = document.key_at(row) if self.filter is None else self.filter[row]
        return key if key in document else None

    def row_of(self, key: int | None) -> int | None:
        document = self.session.document
        if document is None or key is None or key not in document:
            return None
        if self.filter is None:
            return document.row_of(key)
        at = bisect.bisect_left(self.filter, document.row_of(key), key=document.row_of)
        return at if self.filter[at : at + 1] == [key] else None

    def summary(self, row: int) -> tuple[str, str]:
        """What names the record, and what it is about."""
        key, document = self.key_at(row), self.session.document
        if key is None or document is None:
            return "", ""
        try:
            return _summary(document.record(key))
        except (EditorError, OSError):
            return tr("Cannot be read"), ""

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if not index.isValid() or role not in (_Role.DisplayRole, _Role.ToolTipRole):
            return None
        text = "\n".join(filter(None, self.summary(index.row())))
        return tooltip(text) if role == _Role.ToolTipRole else printable(text)

    def show(self, keys: Sequence[int] | None) -> None:
        """Follow the document, with this filter. Rows that only came at the end leave the view where it is."""
        document = self.session.document
        keys = None if keys is None or document is None else list(keys)
        count = 0 if document is None else len(document) if keys is None else len(keys)
        extends = keys is None if self.filter is None else keys is not None and keys[: self._count] == self.filter
        if extends and count > self._count:
            self.beginInsertRows(ROOT, self._count, count - 1)
            self.filter, self._count = keys, count
            self.endInsertRows()
        elif not extends or count < self._count:
            self.beginResetModel()
            self.filter, self._count = keys, count
            self.endResetModel()


def _summary(record: Record) -> tuple[str, str]:
    if record.raw is not None:
        return tr("Unreadable record"), tr("{count} bytes").format(count=len(record.raw))
    place = record.first("852") if record.is_holdings else None
    field, codes = (place, "bchij") if place else (record.first("245") or record.first("852"), "abnp")
    about = " ".join(value for code, value in field.subfields if code in codes) if field else ""
    return record.id or tr("(no 001)"), about[:200]
