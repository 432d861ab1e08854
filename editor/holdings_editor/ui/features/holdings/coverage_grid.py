"""The grid of parts: a row for each volume or year, a cell for each issue."""

from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QPainter, QPalette, QPen
from PySide6.QtWidgets import (
    QAbstractItemView,
    QFrame,
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
)

from holdings_editor.holdings.coverage.grid import Coverage, Part, PartState
from holdings_editor.ui.widgets.qt_types import ROOT, Index
from holdings_editor.ui.widgets.text import printable, tooltip, tr
from holdings_editor.ui.widgets.theme import colours, tinted

_Role = Qt.ItemDataRole
_Index = Index


class GridCell(NamedTuple):
    coverage: Coverage
    part: Part

    @property
    def text(self) -> str:
        words = {
            PartState.HELD: tr("held"),
            PartState.MISSING: tr("missing"),
            PartState.UNPUBLISHED: tr("never published"),
            PartState.ONWARD: tr("held from here on"),
        }
        return printable(f"{self.coverage.label(self.part)}: {words[self.part.state]}")


class GridRow(NamedTuple):
    """`volume` is empty in a row that only continues the one above. A first volume may begin `indent` cells in."""

    coverage: Coverage
    volume: list[Part]
    parts: list[Part]
    indent: int
    lead: str

    @property
    def heading(self) -> str:
        return printable(self.lead + self.coverage.heading(self.volume)) if self.volume else ""


class CoverageModel(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.rows: list[GridRow] = []
        self._columns = 0

    def set_rows(self, rows: list[GridRow]) -> None:
        self.beginResetModel()
        self.rows, self._columns = rows, max((row.indent + len(row.parts) for row in rows), default=0)
        self.endResetModel()

    def cell(self, index: _Index) -> GridCell | None:
        if not index.isValid():
            return None
        row = self.rows[index.row()]
        at = index.column() - row.indent
        return GridCell(row.coverage, row.parts[at]) if 0 <= at < len(row.parts) else None

    def rowCount(self, parent: _Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: _Index = ROOT) -> int:
        return 0 if parent.isValid() else self._columns

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> Any:
        if role in (_Role.AccessibleTextRole, _Role.ToolTipRole) and (cell := self.cell(index)):
            return tooltip(cell.text) if role == _Role.ToolTipRole else cell.text
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Vertical or not 0 <= section < len(self.rows):
            return None
        if role == _Role.ToolTipRole:
            return tooltip(self.rows[section].heading)
        return self.rows[section].heading if role == _Role.DisplayRole else None


class _PartDelegate(QStyledItemDelegate):
    """Held is a solid block, missing an open one with a cross, never published a dash, an open range an arrow."""

    def __init__(self, grid: "CoverageGrid") -> None:
        super().__init__(grid)
        self._grid = grid

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        cell = self._grid.parts.cell(index)
        box = QRectF(option.rect).adjusted(1.5, 2.5, -1.5, -2.5)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if cell:
            _paint_state(painter, box, cell.part.state, cell.part.uid in self._grid.marked)
        if option.state & QStyle.StateFlag.State_HasFocus:
            painter.setPen(QPen(option.palette.color(QPalette.ColorRole.Text), 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRoundedRect(box.adjusted(-0.5, -1.5, 0.5, 1.5), 3, 3)
        painter.restore()


def _paint_state(painter: QPainter, box: QRectF, state: PartState, marked: bool) -> None:
    shades, middle = colours(), box.center().y()
    colour = QColor({PartState.MISSING: shades.error, PartState.UNPUBLISHED: shades.quiet}.get(state, shades.good))
    solid = state in (PartState.HELD, PartState.ONWARD)
    painter.setPen(Qt.PenStyle.NoPen if solid else QPen(colour, 2 if state is PartState.UNPUBLISHED else 1))
    painter.setBrush(tinted(colour, (1 if marked else 0.6) if solid else 0.08))
    if state is PartState.UNPUBLISHED:
        painter.drawLine(QPointF(box.left() + 2, middle), QPointF(box.right() - 2, middle))
    elif state is PartState.ONWARD:
        painter.drawPolygon([box.topLeft(), QPointF(box.right(), middle), box.bottomLeft()])
    else:
        painter.drawRoundedRect(box, 2, 2)
    if state is PartState.MISSING:
        reach = min(box.width(), box.height()) * 0.26
        for slope in (reach, -reach):
            painter.drawLine(box.center() - QPointF(reach, slope), box.center() + QPointF(reach, slope))


class CoverageGrid(QTableView):
    """Arrow keys go from part to part; Enter or a double click marks the one under the cursor."""

    chosen = Signal()
    toggled = Signal()
    focus_changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("coverage")
        self.setAccessibleName(tr("Coverage"))
        self.marked: tuple[int, ...] = ()
        self.parts = CoverageModel(self)
        self.setModel(self.parts)
        self.setItemDelegate(_PartDelegate(self))
        self.setShowGrid(False)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setTabKeyNavigation(False)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.horizontalHeader().hide()
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setMinimumSectionSize(1)
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
            header.setSectionsClickable(False)
            header.setTextElideMode(Qt.TextElideMode.ElideRight)
        self.pressed.connect(self.chosen)
        self.doubleClicked.connect(self.toggled)

    @property
    def current(self) -> GridCell | None:
        return self.parts.cell(self.currentIndex())

    def moveCursor(self, action: QAbstractItemView.CursorAction, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        """Left and right run on from row to row, and the cursor never rests beside a row's parts."""
        rows, now = self.parts.rows, self.currentIndex()
        if not rows:
            return QModelIndex()
        step = {self.CursorAction.MoveLeft: -1, self.CursorAction.MoveRight: 1}.get(action, 0) if now.isValid() else 0
        target = now if step else super().moveCursor(action, modifiers)
        row, column = max(target.row(), 0), target.column() + step
        if step and not self.parts.cell(self.parts.index(row, column)) and 0 <= row + step < len(rows):
            row, column = row + step, 0 if step > 0 else self.parts.columnCount()
        return self.parts.index(row, max(rows[row].indent, min(column, rows[row].indent + len(rows[row].parts) - 1)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        before = self.currentIndex()
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space):
            self.toggled.emit()
            return
        super().keyPressEvent(event)
        if self.currentIndex() != before:
            self.chosen.emit()

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.focus_changed.emit()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.focus_changed.emit()

    def keyboardSearch(self, search: str) -> None:
        """The cells have no text to search."""
