"""The set-up that all tables share, from the barest to one with whole rows of one line."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QAbstractItemModel, QAbstractTableModel, QEvent, QObject, QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemView, QHBoxLayout, QHeaderView, QLabel, QTableView, QVBoxLayout, QWidget

from holdings_editor.ui.widgets.qt_types import ENTER, ROOT, Index


class TitledModel(QAbstractTableModel):
    """A table's model whose columns are known by their `titles`. A subclass gives the rows."""

    def __init__(self, parent: QObject, titles: Sequence[str]) -> None:
        super().__init__(parent)
        self.titles = titles

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.titles)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        is_title = role == Qt.ItemDataRole.DisplayRole and orientation == Qt.Orientation.Horizontal
        return self.titles[section] if is_title else None


class PlainTable(QTableView):
    """A table without grid lines, which Tab leaves. `name` is its object name, and `title` its accessible name."""

    def __init__(self, name: str, title: str) -> None:
        super().__init__()
        self.setObjectName(name)
        self.setAccessibleName(title)
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().setMinimumSectionSize(1)

    def look_like_a_list(self) -> None:
        """Hide both headers, and give the column the whole width."""
        self.horizontalHeader().hide()
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.verticalHeader().hide()


class UniformTable(PlainTable):
    """A table whose rows are selected whole and have one height, so that their number costs nothing."""

    def __init__(self, name: str, title: str, model: QAbstractItemModel) -> None:
        super().__init__(name, title)
        self.setModel(model)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(self.row_height())

    def row_height(self) -> int:
        """The height of every row in the present font: one line, unless a subclass needs more."""
        return self.fontMetrics().height() + 5

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self.verticalHeader().setDefaultSectionSize(self.row_height())


class RowTable(UniformTable):
    """Rows of one line under column titles. Space ticks the row's box, and Enter activates it on every system."""

    def __init__(self, name: str, title: str, model: QAbstractItemModel) -> None:
        super().__init__(name, title, model)
        self.setIconSize(QSize(16, 16))
        self.setWordWrap(False)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        first = self.currentIndex().siblingAtColumn(0)
        state = first.data(Qt.ItemDataRole.CheckStateRole)
        if event.key() == Qt.Key.Key_Space and state is not None:
            ticked = Qt.CheckState(state) == Qt.CheckState.Checked
            wanted = Qt.CheckState.Unchecked if ticked else Qt.CheckState.Checked
            self.model().setData(first, wanted, Qt.ItemDataRole.CheckStateRole)
        elif event.key() in ENTER:
            if first.isValid():
                self.activated.emit(first)
            event.ignore()
        else:
            super().keyPressEvent(event)


def fill_pane(pane: QWidget, table: RowTable, label: QLabel, *controls: QWidget) -> None:
    """Lay a pane out: the table, and under it a line of text and some controls."""
    label.setMinimumWidth(1)
    bar = QHBoxLayout()
    bar.setContentsMargins(6, 0, 2, 2)
    bar.addWidget(label, 1)
    for control in controls:
        bar.addWidget(control)
    layout = QVBoxLayout(pane)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(2)
    layout.addWidget(table, 1)
    layout.addLayout(bar)
    pane.setFocusProxy(table)
