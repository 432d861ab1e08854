"""The lines of the preview."""

from collections.abc import Iterator
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QEvent, QObject, Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QDesktopServices,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import (
    QAbstractItemView,
    QMenu,
)

from holdings_editor.holdings.display.incremental import IncrementalPreview
from holdings_editor.holdings.display.lines import Line
from holdings_editor.ui.background.task import Steps, Task
from holdings_editor.ui.panes.preview.line import LineDelegate
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.qt_types import ENTER, ROOT, Index
from holdings_editor.ui.widgets.table import PlainTable
from holdings_editor.ui.widgets.text import displayable, tooltip, tr
from holdings_editor.ui.widgets.theme import colours

_Role = Qt.ItemDataRole
_MOST_ON_SCREEN = 150
_PAUSE_MS = 150
"""The rest of a very long preview waits for the first paint, and for a pause in typing."""


class PreviewModel(QAbstractTableModel):
    """A row for each line."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.lines: list[Line] = []

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.lines)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else 1

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if index.isValid() and role == _Role.DisplayRole:
            return displayable(self.lines[index.row()].text)
        if index.isValid() and role == _Role.ToolTipRole:
            return tooltip(self.lines[index.row()].why)
        return None

    def set_lines(self, lines: list[Line]) -> None:
        """Take other lines. Only a change in their number is signalled; the view repaints those that differ."""
        old, new = len(self.lines), len(lines)
        if new > old:
            self.beginInsertRows(ROOT, old, new - 1)
            self.lines = lines
            self.endInsertRows()
        elif new < old:
            self.beginRemoveRows(ROOT, new, old - 1)
            self.lines = lines
            self.endRemoveRows()
        self.lines = lines


class PreviewView(PlainTable):
    """Shows the lines. Choosing one selects its fields, and the lines of the selected fields are marked.

    Only the lines on screen are measured, so a keystroke costs the same in a record of any length.
    """

    def __init__(self, session: Session) -> None:
        super().__init__("preview", tr("Preview"))
        self._session = session
        self._model = PreviewModel(self)
        self._delegate = LineDelegate(self, lambda row: self.lines[row], self.is_marked)
        self._choosing = False
        self._preview = IncrementalPreview()
        self._growing = Task(self, session.refuse)
        self.setModel(self._model)
        self.setItemDelegate(self._delegate)
        self.setMouseTracking(True)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.look_like_a_list()
        self.verticalScrollBar().valueChanged.connect(self._fit_rows)
        session.record_switched.connect(self.scrollToTop)
        session.shown_changed.connect(self._refresh)
        session.options_changed.connect(self._refresh)
        session.selection_changed.connect(self._mark)

    @property
    def lines(self) -> list[Line]:
        return self._model.lines

    @property
    def is_whole(self) -> bool:
        """False while the lines of a very long record are still being added."""
        return not self._growing.running

    @property
    def current_line(self) -> Line | None:
        row = self.currentIndex().row()
        return self.lines[row] if 0 <= row < len(self.lines) else None

    def toPlainText(self) -> str:
        """All the lines as text, even those of a very long record that are not shown yet."""
        self._growing.finish()
        return "\n".join(f"{line.label}: {line.text}" if line.label else line.text for line in self.lines)

    def is_marked(self, line: Line) -> bool:
        return not set(line.uids).isdisjoint(self._session.selection.uids)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        row = self.currentIndex().row()
        super().keyPressEvent(event)
        if event.key() in ENTER and self.current_line and self.current_line.links:
            _open(self.current_line.links[0].address)
        elif row != self.currentIndex().row() or event.key() == Qt.Key.Key_Space:
            self._choose(self.currentIndex().row())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        url, row = self._link_under(event), self.rowAt(event.position().toPoint().y())
        super().mousePressEvent(event)
        self._choose(row)
        if url and event.button() == Qt.MouseButton.LeftButton:
            _open(url)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        hand = Qt.CursorShape.PointingHandCursor if self._link_under(event) else Qt.CursorShape.ArrowCursor
        self.viewport().setCursor(hand)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        """Offers the actions that features have added to this widget."""
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addActions(self.actions())
        menu.popup(event.globalPos())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_rows()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self._fit_rows()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.lines and self._session.has_record:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(colours().quiet))
                words = tr("Nothing to show yet. Fill in the location (852), and type what is held above the fields.")
                painter.drawText(self.viewport().rect().adjusted(10, 8, -10, 0), Qt.TextFlag.TextWordWrap, words)

    def _refresh(self) -> None:
        """Show the first lines at once, and leave any others to the task."""
        session = self._session
        self._growing.cancel()
        if not session.has_record:
            self._show([])
            return
        stages = self._preview.steps(session.shown, session.options, session.shown is not session.record)
        lines, is_whole = next(stages)
        self._show(lines)
        if not is_whole:
            self._growing.start(self._grow(stages), _PAUSE_MS)

    def _grow(self, stages: Iterator[tuple[list[Line], bool]]) -> Steps:
        for lines, is_whole in stages:
            self._show(lines)
            if not is_whole:
                yield 0
        self._mark()

    def _show(self, lines: list[Line]) -> None:
        top = max(self.rowAt(0), 0)
        was_shown = self.lines[top : top + _MOST_ON_SCREEN]
        self._model.set_lines(lines)
        if was_shown != lines[top : top + _MOST_ON_SCREEN] or not lines:
            self._fit_rows()
            self._repaint(top, was_shown)

    def _repaint(self, top: int, was_shown: list[Line]) -> None:
        """Repaint only the lines that changed. Qt sees to those that moved because another's height changed."""
        if not (was_shown and self.lines):
            self.viewport().update()
        for row, (old, new) in enumerate(zip(was_shown, self.lines[top : top + len(was_shown)], strict=False), top):
            if old != new:
                self.update(self._model.index(row, 0))

    def _fit_rows(self) -> None:
        """Give each row on screen the height that its line needs."""
        row, viewport = max(self.rowAt(0), 0), self.viewport()
        while row < len(self.lines) and self.rowViewportPosition(row) < viewport.height():
            height = self._delegate.height(self.lines[row], viewport.width())
            if height != self.rowHeight(row):
                self.setRowHeight(row, height)
            row += 1

    def _choose(self, row: int) -> None:
        if 0 <= row < len(self.lines) and (uids := self.lines[row].uids):
            self._choosing = True
            self._session.select(*uids)
            self._choosing = False

    def _mark(self) -> None:
        """Go to the line of the field under the tree's cursor; of several, to the one made of the fewest fields."""
        uid = self._session.selection.uid
        if not self._choosing and uid is not None:
            rows = [row for row, line in enumerate(self.lines) if uid in line.uids]
            if rows:
                self.setCurrentIndex(self._model.index(min(rows, key=lambda row: len(self.lines[row].uids)), 0))
        self.viewport().update()

    def _link_under(self, event: QMouseEvent) -> str:
        index = self.indexAt(event.position().toPoint())
        if not index.isValid():
            return ""
        return self._delegate.link_at(self.lines[index.row()], self.visualRect(index), event.position())


def _open(url: str) -> None:
    if QUrl(url).scheme() in ("http", "https"):
        QDesktopServices.openUrl(QUrl(url))
