"""What a planned edit would change, and what it would leave, as the rows of two tables."""

from typing import Any

from PySide6.QtCore import QObject, Qt

from holdings_editor.editing.bulk.planning import Left
from holdings_editor.editing.differences import Difference, compare
from holdings_editor.editing.documents.document import Change, Document, RecordChange
from holdings_editor.ui.widgets.comparison import ComparisonModel
from holdings_editor.ui.widgets.qt_types import ROOT, Index
from holdings_editor.ui.widgets.table import TitledModel
from holdings_editor.ui.widgets.text import displayable, tooltip, tr

_Role = Qt.ItemDataRole
_RECORDS_AT_ONCE = 50


class PlanModel(ComparisonModel):
    """The changed fields of each record, listed as the view comes to them. A record's box can leave it out."""

    def __init__(self, parent: QObject, document: Document) -> None:
        super().__init__(parent, (tr("Record"), tr("Now"), tr("After the change")))
        self._document = document
        self.source_tags: tuple[str, ...] = ()
        """The fields that the edit works from, which are listed even if they stay as they are."""
        self.change = Change()
        self.left_out: set[int] = set()
        self._heads: dict[int, tuple[int, str]] = {}
        """The key and id of each record that is listed so far, by its first row."""

    @property
    def changes(self) -> list[int]:
        """The keys of the records that would change."""
        return self.change.keys

    def clear(self) -> None:
        self.change, self.left_out, self._heads = Change(), set(), {}
        self.show([])

    def extend(self, changes: list[RecordChange]) -> None:
        self.change.extend(changes)
        if len(self._heads) < _RECORDS_AT_ONCE:
            self.fetchMore(ROOT)

    def canFetchMore(self, parent: Index) -> bool:
        return not parent.isValid() and len(self._heads) < len(self.changes)

    def fetchMore(self, parent: Index) -> None:
        if parent.isValid():
            return
        rows: list[Difference] = []
        listed = len(self._heads)
        for key, before, after in self.change.records[listed : listed + _RECORDS_AT_ONCE]:
            self._heads[len(self.rows) + len(rows)] = key, before.id
            rows += [row for row in compare(before, after) if row.is_change or row.field.tag in self.source_tags]
        if rows:
            self.beginInsertRows(ROOT, len(self.rows), len(self.rows) + len(rows) - 1)
            self.rows += rows
            self.endInsertRows()

    def lead(self, at: int) -> str:
        return _named(self._document, *self._heads[at]) if at in self._heads else ""

    def flags(self, index: Index) -> Qt.ItemFlag:
        is_head = self._key(index) is not None
        return super().flags(index) | (Qt.ItemFlag.ItemIsUserCheckable if is_head else Qt.ItemFlag(0))

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if role == _Role.CheckStateRole and (key := self._key(index)) is not None:
            return Qt.CheckState.Unchecked if key in self.left_out else Qt.CheckState.Checked
        return super().data(index, role)

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        if role != _Role.CheckStateRole or (key := self._key(index)) is None:
            return False
        if Qt.CheckState(value) == Qt.CheckState.Checked:
            self.left_out.discard(key)
        else:
            self.left_out.add(key)
        self.dataChanged.emit(index, index)
        return True

    def _key(self, index: Index) -> int | None:
        return self._heads[index.row()][0] if index.column() == 0 and index.row() in self._heads else None


class LeftModel(TitledModel):
    """The records that the edit would leave, in whole or in part, with the reasons."""

    def __init__(self, parent: QObject, document: Document) -> None:
        super().__init__(parent, (tr("Record"), tr("What is left as it is, and why")))
        self._document = document
        self.left: list[Left] = []

    def clear(self) -> None:
        self.beginResetModel()
        self.left = []
        self.endResetModel()

    def extend(self, left: list[Left]) -> None:
        if left:
            self.beginInsertRows(ROOT, len(self.left), len(self.left) + len(left) - 1)
            self.left += left
            self.endInsertRows()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.left)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if not index.isValid() or role not in (_Role.DisplayRole, _Role.ToolTipRole):
            return None
        key, record_id, reason = self.left[index.row()]
        text = reason if index.column() else _named(self._document, key, record_id)
        return tooltip(text) if role == _Role.ToolTipRole else displayable(text)


def _named(document: Document, key: int, record_id: str) -> str:
    return displayable(f"{document.row_of(key) + 1}  {record_id}")
