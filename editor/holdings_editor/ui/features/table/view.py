"""Drawing the table, with a bar for the years that each location holds."""

from PySide6.QtCore import QEvent, QItemSelectionModel, QModelIndex, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFocusEvent, QPainter, QPolygonF, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from holdings_editor.holdings.held.lines import Run
from holdings_editor.ui.features.table.model import TableModel
from holdings_editor.ui.widgets.qt_types import Index
from holdings_editor.ui.widgets.table import RowTable
from holdings_editor.ui.widgets.text import tr
from holdings_editor.ui.widgets.theme import colours, paint_selection, tinted

_CHARACTERS = {
    "id": 12, "title": 25, "issn": 11, "oclc": 13, "location": 13, "call-number": 14, "statement": 30, "years": 18,
    "first-year": 0, "last-year": 0, "gaps": 0, "problems": 0, "record": 0,
}  # fmt: skip
"""The widths of the columns. None is narrower than its heading."""
_OTHER_CHARACTERS = 20
_GROWING = ("title", "statement")
_PADDING = 5


class TableView(RowTable):
    """Its columns share out the width until the user drags one."""

    focused = Signal()
    typed = Signal(str)

    def __init__(self, model: TableModel) -> None:
        super().__init__("recordTable", tr("Table of holdings"), model)
        self._model = model
        self._widths: dict[str, int] = {}
        """Those that the user has set."""
        self._is_fitting = False
        self.setItemDelegate(_CellDelegate(model, self))
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setAlternatingRowColors(True)
        header = self.horizontalHeader()
        header.setSelectionModel(QItemSelectionModel(model, self))  # or it would look at every selected row to paint
        header.setSectionsClickable(True)
        header.setSortIndicatorShown(True)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        header.sectionPressed.disconnect()  # which would select the column, row by row
        header.sectionEntered.disconnect()
        header.sectionResized.connect(self._resized)
        model.modelReset.connect(self._fit_columns)

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._fit_columns()
        return super().viewportEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Keep the current row in sight as the table grows lower."""
        row = self.visualRect(self.currentIndex())
        super().resizeEvent(event)
        if row.isValid() and event.size().height() <= row.bottom() and row.top() < event.oldSize().height():
            self.scrollTo(self.currentIndex())

    def moveCursor(self, action: QAbstractItemView.CursorAction, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        """Home and End go to the first and last row, as in a list."""
        if action in (QAbstractItemView.CursorAction.MoveHome, QAbstractItemView.CursorAction.MoveEnd):
            row = 0 if action == QAbstractItemView.CursorAction.MoveHome else self._model.rowCount() - 1
            return self._model.index(row, max(self.currentIndex().column(), 0))
        return super().moveCursor(action, modifiers)

    def focusInEvent(self, event: QFocusEvent) -> None:
        self.focused.emit()
        super().focusInEvent(event)

    def keyboardSearch(self, search: str) -> None:
        """Pass on what is typed. Qt's own search would go through every row for each letter."""
        if search.isprintable() and search.strip():
            self.typed.emit(search)

    def _fit_columns(self) -> None:
        names, header, digit = self._model.columns, self.horizontalHeader(), self.fontMetrics().horizontalAdvance("0")
        widths = {
            name: max(digit * _CHARACTERS.get(name, _OTHER_CHARACTERS), header.sectionSizeHint(at))
            for at, name in enumerate(names)
        }
        spare = self.viewport().width() - sum(widths.values())
        growing = [name for name in names if name in _GROWING]
        for name in growing:
            widths[name] = max(widths[name] + spare // len(growing), digit * _OTHER_CHARACTERS)
        self._is_fitting = True
        for at, name in enumerate(names):
            header.resizeSection(at, self._widths.get(name, widths[name]))
        self._is_fitting = False

    def _resized(self, section: int, _: int, width: int) -> None:
        if not self._is_fitting and self.horizontalHeader().underMouse() and section < len(self._model.columns):
            self._widths[self._model.columns[section]] = width


class _CellDelegate(QStyledItemDelegate):
    def __init__(self, model: TableModel, parent: QWidget) -> None:
        super().__init__(parent)
        self._model = model

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        palette, inner = option.palette, option.rect.adjusted(_PADDING, 0, -_PADDING, 0)
        painter.save()
        painter.fillRect(option.rect, palette.alternateBase() if index.row() % 2 else palette.base())
        paint_selection(painter, option)
        if option.state & QStyle.StateFlag.State_HasFocus:
            painter.setPen(palette.highlight().color())
            painter.drawRect(option.rect.adjusted(0, 0, -1, -1))
        if (name := self._model.columns[index.column()]) != "years":
            side = Qt.TextElideMode.ElideLeft if name == "location" else Qt.TextElideMode.ElideRight
            text = option.fontMetrics.elidedText(self._model.data(index) or "", side, inner.width())
            painter.setPen(palette.text().color())
            painter.drawText(inner, Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine, text)
        elif (row := self._model.row_at(index.row())) and row.years:
            _paint_years(painter, QRectF(inner), row.years, self._model.years)
        painter.restore()


def _paint_years(painter: QPainter, cell: QRectF, runs: tuple[Run, ...], scale: tuple[int, int]) -> None:
    """A block for each run of years on a line from the first year to the last. One that goes on ends in a point."""
    (since, until), middle, half = scale, cell.center().y(), cell.height() / 5
    width = cell.width() - half

    def x(year: int) -> float:
        return cell.left() + width * (min(max(year, since), until + 1) - since) / (until + 1 - since)

    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.fillRect(QRectF(cell.left(), middle - 0.5, width, 1), tinted(QColor(colours().quiet), 0.4))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colours().code))
    for first, last in runs:
        left = x(first)
        right = max(x((last or until) + 1), left + 1.5)
        point = [] if last else [(right + half, middle)]
        corners = [(left, middle - half), (right, middle - half), *point, (right, middle + half), (left, middle + half)]
        painter.drawPolygon(QPolygonF([QPointF(*corner) for corner in corners]))
