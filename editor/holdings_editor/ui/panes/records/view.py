"""Drawing the record list."""

from PySide6.QtCore import (
    QEvent,
    QModelIndex,
    QRect,
    Qt,
)
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import (
    QAbstractItemView,
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from holdings_editor.ui.panes.records.model import Badge, RecordListModel
from holdings_editor.ui.widgets.qt_types import Index
from holdings_editor.ui.widgets.text import printable, tr
from holdings_editor.ui.widgets.theme import colours, paint_selection, severity_colour, tinted


class RecordView(QTableView):
    """A table, because a list view lays out every row, and a table with one row height does not."""

    def __init__(self, model: RecordListModel) -> None:
        super().__init__()
        self.setObjectName("recordList")
        self.setAccessibleName(tr("Records"))
        self.setModel(model)
        self.setItemDelegate(_RecordDelegate(model, self))
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.horizontalHeader().hide()
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self._fit_rows()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self._fit_rows()

    def moveCursor(self, action: QAbstractItemView.CursorAction, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        """Home and End go to the first and last record, as in a list."""
        return super().moveCursor(action, modifiers | Qt.KeyboardModifier.ControlModifier)

    def keyboardSearch(self, search: str) -> None:
        """Qt's own would read the whole file for each letter typed."""

    def _fit_rows(self) -> None:
        self.verticalHeader().setDefaultSectionSize(2 * self.fontMetrics().height() + 8)


class _RecordDelegate(QStyledItemDelegate):
    def __init__(self, model: RecordListModel, parent: QWidget) -> None:
        super().__init__(parent)
        self._model = model

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        key, document = self._model.key_at(index.row()), self._model.session.document
        if key is None or document is None:
            return
        metrics, text, quiet = option.fontMetrics, option.palette.text().color(), QColor(colours().quiet)
        painter.fillRect(option.rect, option.palette.base())  # over the style's solid selection
        paint_selection(painter, option)
        if option.state & QStyle.StateFlag.State_HasFocus:
            painter.setPen(option.palette.highlight().color())
            painter.drawRect(option.rect.adjusted(0, 0, -1, -1))
        top = option.rect.adjusted(4, 4, -6, 0)
        top.setHeight(metrics.height())
        gutter = metrics.horizontalAdvance("0") * max(2, len(str(document.row_of(key) + 1)))
        painter.save()
        painter.setPen(quiet)
        number = QRect(top.x(), top.y(), gutter, top.height())
        painter.drawText(number, Qt.AlignmentFlag.AlignRight, str(document.row_of(key) + 1))
        if mark := "●" if document.is_unsaved(key) else "○" * document.is_changed(key):
            painter.setPen(QColor(colours().code))
            painter.drawText(number.translated(0, metrics.height()), Qt.AlignmentFlag.AlignRight, mark)
        top.setLeft(number.right() + 8)
        bottom = top.translated(0, metrics.height())
        if badge := self._model.badge(key):
            top.setRight(_paint_badge(painter, top, badge) - 4)
        for rect, line, colour in zip((top, bottom), self._model.summary(index.row()), (text, quiet), strict=True):
            painter.setPen(colour)
            shown = metrics.elidedText(printable(line), Qt.TextElideMode.ElideRight, rect.width())
            painter.drawText(rect, Qt.AlignmentFlag.AlignLeft | Qt.TextFlag.TextSingleLine, shown)
        painter.restore()


def _paint_badge(painter: QPainter, line: QRect, badge: Badge) -> int:
    """Draw it at the right of the line, and give its left edge. `!` marks errors, so colour is not the only cue."""
    count, severity = badge
    text = f"!{count}" if severity == "error" else str(count)
    rect = QRect(line)
    rect.setLeft(line.right() - painter.fontMetrics().horizontalAdvance(text) - 10)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(tinted(severity_colour(severity), 0.16))
    painter.drawRoundedRect(rect, 7, 7)
    painter.setPen(severity_colour(severity))
    painter.drawText(rect, Qt.AlignmentFlag.AlignCenter, text)
    return rect.left()
