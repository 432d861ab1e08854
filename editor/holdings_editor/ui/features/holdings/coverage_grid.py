"""The grid of parts: a row for each volume or year, a cell for each issue."""

from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QMouseEvent, QPainter, QPalette, QPen
from PySide6.QtWidgets import (
    QAbstractItemView,
    QFrame,
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from holdings_editor.holdings.coverage.grid import Coverage, Part, PartState
from holdings_editor.ui.widgets.qt_types import ROOT, Index
from holdings_editor.ui.widgets.table import PlainTable
from holdings_editor.ui.widgets.text import displayable, tooltip, tr
from holdings_editor.ui.widgets.theme import colours, tinted

_Role = Qt.ItemDataRole


class GridCell(NamedTuple):
    """A part, with the coverage that it belongs to."""

    coverage: Coverage
    part: Part

    @property
    def text(self) -> str:
        words = {
            PartState.IN_PART: tr("held in part"),
            PartState.UNKNOWN: tr("cannot tell"),
            PartState.HELD: tr("held"),
            PartState.MISSING: tr("missing"),
            PartState.UNPUBLISHED: tr("never published"),
            PartState.ONWARD: tr("held from here on"),
        }
        return displayable(f"{self.part.label}: {words[self.part.state]}")


class GridRow(NamedTuple):
    """A row of cells for `parts`, which are all or some of a `volume`. That is empty in a row that continues another.

    A first volume may begin `indent` cells in. `lead` goes before the heading, to name a supplement or index.
    """

    coverage: Coverage
    volume: list[Part]
    parts: list[Part]
    indent: int
    lead: str

    @property
    def heading(self) -> str:
        return displayable(self.lead + self.coverage.heading(self.volume)) if self.volume else ""


class CoverageModel(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.rows: list[GridRow] = []
        self._columns = 0

    def set_rows(self, rows: list[GridRow]) -> None:
        self.beginResetModel()
        self.rows, self._columns = rows, max((row.indent + len(row.parts) for row in rows), default=0)
        self.endResetModel()

    def cell(self, index: Index) -> GridCell | None:
        """The part at an index; None beside a row's parts."""
        if not index.isValid():
            return None
        row = self.rows[index.row()]
        at = index.column() - row.indent
        return GridCell(row.coverage, row.parts[at]) if 0 <= at < len(row.parts) else None

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._columns

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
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
    def __init__(self, grid: "CoverageGrid") -> None:
        super().__init__(grid)
        self._grid = grid

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        cell = self._grid.parts.cell(index)
        box = QRectF(option.rect).adjusted(1.5, 2.5, -1.5, -2.5)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if cell:
            _paint_state(painter, box, cell.part.state, cell.part.uid in self._grid.selected_uids)
        if option.state & QStyle.StateFlag.State_HasFocus:
            painter.setPen(QPen(option.palette.color(QPalette.ColorRole.Text), 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRoundedRect(box.adjusted(-0.5, -1.5, 0.5, 1.5), 3, 3)
        painter.restore()


def _paint_state(painter: QPainter, box: QRectF, state: PartState, selected: bool) -> None:
    """Draw held as a solid block, or half of one; an open range as an arrow; missing as a crossed box; never published
    as a dash; and what cannot be told as a question mark.
    """
    middle = box.center().y()
    if state is PartState.UNPUBLISHED:
        painter.setPen(QPen(QColor(colours().quiet), 2))
        painter.drawLine(QPointF(box.left() + 2, middle), QPointF(box.right() - 2, middle))
    elif state is PartState.UNKNOWN:
        painter.setPen(QPen(QColor(colours().quiet), 1, Qt.PenStyle.DotLine))
        painter.drawRoundedRect(box, 2, 2)
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, "?")
    elif state is PartState.IN_PART:
        colour = tinted(QColor(colours().good), 1 if selected else 0.6)
        painter.setPen(QPen(colour, 1))
        painter.drawRoundedRect(box, 2, 2)
        painter.fillRect(box.adjusted(0, box.height() / 2, 0, 0), colour)
    elif state is PartState.MISSING:
        painter.setPen(QPen(QColor(colours().error), 1))
        painter.setBrush(tinted(QColor(colours().error), 0.08))
        painter.drawRoundedRect(box, 2, 2)
        reach = min(box.width(), box.height()) * 0.26
        for slope in (reach, -reach):
            painter.drawLine(box.center() - QPointF(reach, slope), box.center() + QPointF(reach, slope))
    else:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(tinted(QColor(colours().good), 1 if selected else 0.6))
        if state is PartState.ONWARD:
            painter.drawPolygon([box.topLeft(), QPointF(box.right(), middle), box.bottomLeft()])
        else:
            painter.drawRoundedRect(box, 2, 2)


class CoverageGrid(PlainTable):
    """The cells on screen. The parts of the fields in `selected_uids` are drawn stronger."""

    chosen = Signal()
    """The user has gone to a part, by a click or an arrow key."""
    toggled = Signal()
    """The user wants to mark the current part, by Enter, Space or a double click."""
    focus_changed = Signal()

    def __init__(self) -> None:
        super().__init__("coverageGrid", tr("Coverage"))
        self.selected_uids: tuple[int, ...] = ()
        self._anchor: tuple[int, int] | None = None
        self.parts = CoverageModel(self)
        self.setModel(self.parts)
        self.setItemDelegate(_PartDelegate(self))
        self.setFrameShape(QFrame.Shape.NoFrame)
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

    def selected(self) -> list[GridCell]:
        """The cells from where Shift or a drag began to the cursor, in the order of reading."""
        now = self.currentIndex().row(), self.currentIndex().column()
        first, last = sorted([self._anchor or now, now])
        return [
            GridCell(row.coverage, part)
            for number, row in enumerate(self.parts.rows[first[0] : last[0] + 1], first[0])
            for column, part in enumerate(row.parts, row.indent)
            if first <= (number, column) <= last
        ]

    def select_only_current(self) -> None:
        self._anchor = None

    def _extend(self, extends: bool) -> None:
        now = self.currentIndex().row(), self.currentIndex().column()
        self._anchor = (self._anchor or now) if extends and self.current else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton or len(self.selected()) < 2:
            self._extend(bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        index = self.indexAt(event.position().toPoint())
        if event.buttons() & Qt.MouseButton.LeftButton and self.parts.cell(index):
            self._extend(True)
            self.setCurrentIndex(index)
            self.chosen.emit()

    def moveCursor(self, action: QAbstractItemView.CursorAction, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        """Run on from row to row with left and right, and never rest beside a row's parts."""
        now = self.currentIndex()
        if not self.parts.rows:
            return QModelIndex()
        if now.isValid() and action in (self.CursorAction.MoveLeft, self.CursorAction.MoveRight):
            return self._beside(now, 1 if action == self.CursorAction.MoveRight else -1)
        target = super().moveCursor(action, modifiers)
        return self._nearest_part(max(target.row(), 0), target.column())

    def _beside(self, index: QModelIndex, by: int) -> QModelIndex:
        row, column = index.row(), index.column() + by
        if self.parts.cell(self.parts.index(row, column)) or not 0 <= row + by < len(self.parts.rows):
            return self._nearest_part(row, column)
        return self._nearest_part(row + by, 0 if by > 0 else self.parts.columnCount())

    def _nearest_part(self, number: int, column: int) -> QModelIndex:
        row = self.parts.rows[number]
        first, last = row.indent, row.indent + len(row.parts) - 1
        return self.parts.index(number, max(first, min(column, last)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        before = self.currentIndex()
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space):
            self.toggled.emit()
            return
        anchor = self._anchor or (before.row(), before.column())
        super().keyPressEvent(event)
        if self.currentIndex() != before:
            self._anchor = anchor if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else None
            self.chosen.emit()

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.focus_changed.emit()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.focus_changed.emit()

    def keyboardSearch(self, search: str) -> None:
        """Do nothing: the cells have no text to search."""
