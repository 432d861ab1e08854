"""A list of records over the changed fields of the chosen one: the body of both dialogs of a send."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QPlainTextEdit, QVBoxLayout, QWidget

from holdings_editor.editing.differences import Difference
from holdings_editor.remote.outgoing import Outgoing
from holdings_editor.ui.widgets.comparison import ComparisonColumn, ComparisonModel, ComparisonTable
from holdings_editor.ui.widgets.qt_types import ROOT, Index
from holdings_editor.ui.widgets.table import RowTable, TitledModel
from holdings_editor.ui.widgets.text import displayable, tooltip, tr
from holdings_editor.ui.widgets.theme import colours

_Role = Qt.ItemDataRole
_TITLE, _STATUS = 2, 3
_DETAIL_LINES = 3


class Row(NamedTuple):
    """A record with a short status, sentences about it, and its fields. `is_ticked` is None if it has no box."""

    record: Outgoing
    status: str
    details: Sequence[str]
    differences: Sequence[Difference]
    is_trouble: bool = False
    is_ticked: bool | None = None


class RowModel(TitledModel):
    """The rows. `dataChanged` tells of every tick."""

    def __init__(self, parent: QObject, rows: list[Row]) -> None:
        super().__init__(parent, (tr("Record"), tr("Holdings id"), tr("Title"), tr("Status")))
        self.rows = rows

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def flags(self, index: Index) -> Qt.ItemFlag:
        has_box = index.isValid() and not index.column() and self.rows[index.row()].is_ticked is not None
        return super().flags(index) | Qt.ItemFlag.ItemIsUserCheckable if has_box else super().flags(index)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if not index.isValid():
            return None
        row, column = self.rows[index.row()], index.column()
        if role == _Role.CheckStateRole and not column and row.is_ticked is not None:
            return Qt.CheckState.Checked if row.is_ticked else Qt.CheckState.Unchecked
        if role == _Role.ForegroundRole and column == _STATUS and row.is_trouble:
            return QColor(colours().error)
        if role not in (_Role.DisplayRole, _Role.ToolTipRole):
            return None
        text = (str(row.record.number), row.record.holdings_id, row.record.title, row.status)[column]
        return displayable(text) if role == _Role.DisplayRole else tooltip(text)

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        if role != _Role.CheckStateRole or not self.flags(index) & Qt.ItemFlag.ItemIsUserCheckable:
            return False
        self.put(index.row(), self.rows[index.row()]._replace(is_ticked=Qt.CheckState(value) == Qt.CheckState.Checked))
        return True

    def put(self, at: int, row: Row) -> None:
        self.rows[at] = row
        self.dataChanged.emit(self.index(at, 0), self.index(at, _STATUS))

    def tick_all(self, is_ticked: bool) -> None:
        self.rows = [row if row.is_ticked is None else row._replace(is_ticked=is_ticked) for row in self.rows]
        self.dataChanged.emit(self.index(0, 0), self.index(len(self.rows) - 1, 0))


class RecordList(QWidget):
    """Shows at least one row. `sides` are the titles of the two columns of fields."""

    moved = Signal()

    def __init__(self, rows: list[Row], sides: tuple[str, str], shows_kind_of_change: bool) -> None:
        super().__init__()
        self.model = RowModel(self, rows)
        self.table = RowTable("almaRecords", tr("Records"), self.model)
        self._fields = ComparisonModel(self, (tr("Change"), *sides))
        self._details = QPlainTextEdit()
        self._details.setObjectName("almaDetails")
        self._details.setAccessibleName(tr("About this record"))
        self._details.setReadOnly(True)
        self._details.setTabChangesFocus(True)
        self._details.setFixedHeight(self.fontMetrics().lineSpacing() * _DETAIL_LINES + 12)
        comparison = ComparisonTable("almaFields", tr("Fields that differ"), self._fields, 10)
        comparison.setColumnHidden(ComparisonColumn.LEAD, not shows_kind_of_change)
        digit = self.fontMetrics().horizontalAdvance("0")
        for column, digits in ((0, 10), (1, 21), (_STATUS, 32)):
            self.table.setColumnWidth(column, digit * digits)
        self.table.horizontalHeader().setSectionResizeMode(_TITLE, QHeaderView.ResizeMode.Stretch)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.table, 1)
        layout.addWidget(self._details)
        layout.addWidget(comparison, 1)
        self.table.selectionModel().currentRowChanged.connect(self._show)
        self.model.dataChanged.connect(self._show)
        self.table.selectRow(0)

    @property
    def at(self) -> int:
        """The chosen row."""
        return max(0, self.table.currentIndex().row())

    def _show(self) -> None:
        row = self.model.rows[self.at]
        self._details.setPlainText(displayable("\n".join(row.details)))
        self._fields.show(list(row.differences))
        self.moved.emit()
