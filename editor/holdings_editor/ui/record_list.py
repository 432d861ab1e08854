"""The list of a file's records. It reads only the rows on screen, so its cost does not depend on the file's size."""

import bisect
from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QEvent,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    QRect,
    Qt,
    QTimer,
    Signal,
)
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import (
    QAbstractItemView,
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from holdings_editor.editing.document import Change
from holdings_editor.marc.errors import EditorError
from holdings_editor.marc.record import Record
from holdings_editor.ui.session import Session
from holdings_editor.ui.text import printable, tooltip, tr
from holdings_editor.ui.theme import colours, paint_selection, severity_colour, tinted

Index = QModelIndex | QPersistentModelIndex
Badge = tuple[int, str]
"""A count of problems and the worst severity among them."""

_Role = Qt.ItemDataRole
_ROOT = QModelIndex()


class RecordListModel(QAbstractTableModel):
    """All the document's records, or those that a filter names."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.session = session
        self.badge: Callable[[int], Badge | None] = lambda key: None
        """Gives a record's badge by its key. Call `RecordPane.repaint_rows` when the answers change."""
        self.filter: list[int] | None = None
        self._count = 0

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._count

    def columnCount(self, parent: Index = _ROOT) -> int:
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
            self.beginInsertRows(_ROOT, self._count, count - 1)
            self.filter, self._count = keys, count
            self.endInsertRows()
        elif not extends or count < self._count:
            self.beginResetModel()
            self.filter, self._count = keys, count
            self.endResetModel()


class RecordPane(QWidget):
    """`header` is a layout above the list, for a feature's filter controls."""

    filter_changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.model = RecordListModel(session)
        self.view = _RecordView(self.model)
        self.header = QVBoxLayout()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addLayout(self.header)
        layout.addWidget(self.view, 1)
        self.setFocusProxy(self.view)
        self._following = False
        self.view.selectionModel().currentRowChanged.connect(self._chosen)
        session.document_changed.connect(self._document_changed)
        session.rows_added.connect(self._rows_added)
        session.applied.connect(self._applied)
        session.record_switched.connect(self._follow)
        session.saved.connect(self.repaint_rows)

    def set_filter(self, keys: Sequence[int] | None) -> None:
        """Show only these records, which are in document order; None shows all. The current record stays current."""
        self._following = True
        self.model.show(keys)
        self._following = False
        if self.view.currentIndex().row() != self.model.row_of(self._session.key):
            self._follow()
        self.filter_changed.emit()

    def selected_keys(self) -> list[int]:
        """The selected records in order; the current one alone if it is not among them."""
        spans = self.view.selectionModel().selection()
        rows = sorted({row for span in spans for row in range(span.top(), span.bottom() + 1)})  # type: ignore[attr-defined]
        keys = [key for row in rows if (key := self.model.key_at(row)) is not None]
        current = self._session.key
        return keys if current is None or current in keys else [current]

    def step(self, by: int) -> None:
        """Go to the next or previous record in the list."""
        row = self.model.row_of(self._session.key)
        if (key := self.model.key_at(0 if row is None else row + by)) is not None:
            self._session.go_to(key)

    def repaint_rows(self) -> None:
        self.view.viewport().update()

    def _document_changed(self) -> None:
        self.set_filter([])
        self.set_filter(None)

    def _rows_added(self) -> None:
        if self.model.filter is None:
            self.model.show(None)
        if self._session.key is None and (key := self.model.key_at(0)) is not None:
            self._session.go_to(key)

    def _applied(self, change: Change) -> None:
        """A filter loses deleted records and gains added ones, so that a new record is never out of sight."""
        document, keys = self._session.document, self.model.filter
        if document is not None and any(one.before is None or one.after is None for one in change.records):
            if keys is not None:
                added = [one.key for one in change.records if one.before is None]
                keys = sorted((key for key in {*keys, *added} if key in document), key=document.row_of)
            scrolled = self.view.verticalScrollBar().value()
            self._following = True
            self.model.show([])
            self.model.show(keys)
            self._following = False
            self.view.verticalScrollBar().setValue(scrolled)
            self._follow()
        self.repaint_rows()

    def _chosen(self, current: QModelIndex) -> None:
        key = self.model.key_at(current.row())
        if not self._following and key is not None and not self._session.go_to(key):
            QTimer.singleShot(0, self, self._follow)

    def _follow(self) -> None:
        row = self.model.row_of(self._session.key)
        if row == self.view.currentIndex().row():
            return
        self._following = True
        index = _ROOT if row is None else self.model.index(row, 0)
        self.view.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self._following = False


class _RecordView(QTableView):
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


def _summary(record: Record) -> tuple[str, str]:
    if record.raw is not None:
        return tr("Unreadable record"), tr("{count} bytes").format(count=len(record.raw))
    place = record.first("852") if record.is_holdings else None
    field, codes = (place, "bchij") if place else (record.first("245") or record.first("852"), "abnp")
    about = " ".join(value for code, value in field.subfields if code in codes) if field else ""
    return record.id or tr("(no 001)"), about[:200]
