"""Drawing the record list."""

from PySide6.QtCore import QModelIndex, QRect, Qt, Signal
from PySide6.QtGui import QColor, QFocusEvent, QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import QAbstractItemView, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from holdings_editor.editing.documents.document import Document
from holdings_editor.ui.panes.records.model import Badge, RecordListModel
from holdings_editor.ui.widgets.qt_types import Index
from holdings_editor.ui.widgets.table import UniformTable
from holdings_editor.ui.widgets.text import displayable, tr
from holdings_editor.ui.widgets.theme import colours, paint_selection, severity_colour, tinted


def selected_rows(view: QAbstractItemView) -> list[int]:
    """The selected rows of a table in order, without making an index for each."""
    blocks = view.selectionModel().selection().toList()
    return sorted(set().union(*(range(block.top(), block.bottom() + 1) for block in blocks)))


class RecordView(UniformTable):
    """Two lines for each record. It is a table, because a list view would lay out every row."""

    focused = Signal()

    def __init__(self, model: RecordListModel) -> None:
        super().__init__("recordList", tr("Records"), model)
        self.setItemDelegate(_RecordDelegate(model, self))
        self.look_like_a_list()

    def row_height(self) -> int:
        return 2 * self.fontMetrics().height() + 8

    def moveCursor(self, action: QAbstractItemView.CursorAction, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        """Home and End go to the first and last record, as in a list."""
        return super().moveCursor(action, modifiers | Qt.KeyboardModifier.ControlModifier)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.focused.emit()

    def keyboardSearch(self, search: str) -> None:
        """Do nothing: Qt's own search would read the whole file for each letter typed."""


class _RecordDelegate(QStyledItemDelegate):
    def __init__(self, model: RecordListModel, parent: QWidget) -> None:
        super().__init__(parent)
        self._model = model

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        key, document = self._model.key_at(index.row()), self._model.session.document
        if key is None or document is None:
            return
        metrics, text, quiet = option.fontMetrics, option.palette.text().color(), QColor(colours().quiet)
        lines = self._model.summary(index.row())
        ground = option.palette.window() if lines.is_bibliographic else option.palette.base()
        painter.fillRect(option.rect, ground)  # over the style's solid selection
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
        if sign := _change_sign(document, key):
            painter.setPen(QColor(colours().code))
            painter.drawText(number.translated(0, metrics.height()), Qt.AlignmentFlag.AlignRight, sign)
        top.setLeft(number.right() + 8)
        bottom = top.translated(0, metrics.height())
        if badge := self._model.badge(key):
            top.setRight(_paint_badge(painter, top, badge) - 4)
        for rect, line, colour in ((bottom, lines.about, quiet), (top, lines.name, text)):
            font = QFont(option.font)
            font.setBold(lines.is_bibliographic and rect is top)
            painter.setFont(font)
            painter.setPen(colour)
            shown = QFontMetrics(font).elidedText(displayable(line), Qt.TextElideMode.ElideRight, rect.width())
            painter.drawText(rect, Qt.AlignmentFlag.AlignLeft | Qt.TextFlag.TextSingleLine, shown)
        painter.restore()


def _change_sign(document: Document, key: int) -> str:
    """A dot for a record with unsaved changes, and a ring for one whose changes are saved."""
    if document.is_unsaved(key):
        return "●"
    return "○" if document.is_changed(key) else ""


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
