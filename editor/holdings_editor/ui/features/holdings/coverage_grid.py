"""The grid of parts: a row for each volume or year, a cell for each issue. Cells are chosen in the order of reading."""

from collections.abc import Iterable, Iterator

from PySide6.QtCore import QEvent, QItemSelection, QItemSelectionModel, QModelIndex, QPoint, QRect, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractItemView, QFrame, QHeaderView

from holdings_editor.holdings.coverage.labels import Heading, is_top_level
from holdings_editor.ui.features.holdings.grid_drawing import paint_choice, paint_heading, paint_part, paint_title
from holdings_editor.ui.features.holdings.grid_model import CoverageModel, GridCell
from holdings_editor.ui.widgets.qt_types import ENTER
from holdings_editor.ui.widgets.table import PlainTable
from holdings_editor.ui.widgets.text import tr

__all__ = ["CoverageGrid", "GridCell"]

_Select = QItemSelectionModel.SelectionFlag
_Move = QAbstractItemView.CursorAction


class _Headings(QHeaderView):
    """The names of the rows, drawn flat."""

    def __init__(self, grid: "CoverageGrid") -> None:
        super().__init__(Qt.Orientation.Vertical, grid)
        self._grid = grid
        self.setSectionsClickable(True)

    def paintEvent(self, event: QPaintEvent) -> None:
        grid = self._grid
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), grid.palette().base())
            for number, rect in grid.rows_in(event.rect()):
                row = grid.parts.rows[number]
                if row.parts:
                    painter.setFont(grid.font())
                    rect.setWidth(self.width())
                    heading = row.heading if grid.shows_years else Heading(row.heading.name)
                    paint_heading(painter, rect, heading, grid.palette())
                else:
                    paint_title(painter, rect, row.section, grid.palette(), grid.font())


class CoverageGrid(PlainTable):
    """The cells on screen. The parts of the fields in `selected_uids` are drawn stronger."""

    chosen = Signal()
    """The user has chosen parts, by mouse or keyboard."""
    toggled = Signal()
    """The user wants to mark the chosen parts, by Enter, Space or a double click."""
    focus_changed = Signal()

    def __init__(self) -> None:
        super().__init__("coverageGrid", tr("Coverage"))
        self.selected_uids: frozenset[int] = frozenset()
        self.shows_years = True
        self.parts = CoverageModel(self)
        self.setVerticalHeader(_Headings(self))
        self.setModel(self.parts)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.horizontalHeader().hide()
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setMinimumSectionSize(1)
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().sectionPressed.disconnect()
        self.verticalHeader().sectionEntered.disconnect()
        self.verticalHeader().sectionPressed.connect(self._choose_row)
        self.doubleClicked.connect(self.toggled)

    @property
    def current(self) -> GridCell | None:
        return self.parts.cell(self.currentIndex())

    @property
    def place(self) -> int | None:
        """The place of the part under the cursor."""
        now = self.currentIndex()
        return self.parts.place_near(now.row(), now.column()) if now.isValid() else None

    def selected(self) -> list[GridCell]:
        """The chosen cells in order; with none, that under the cursor."""
        cells = [cell for places in self.chosen_places() for cell in self.parts.cells(places)]
        return cells or ([self.current] if self.current else [])

    def chosen_places(self) -> list[range]:
        runs: list[range] = []
        for start, stop in sorted(self._chosen_in_rows()):
            if runs and start <= runs[-1].stop:
                start, stop = runs[-1].start, max(runs.pop().stop, stop)
            runs.append(range(start, stop))
        return runs

    def go_to(self, place: int, chosen: Iterable[range] = ()) -> None:
        """Put the cursor at a place, and choose that or some others."""
        self.selectionModel().setCurrentIndex(self.parts.index_at(place), _Select.ClearAndSelect)
        for at, places in enumerate(chosen):
            self.selectionModel().select(self._selection(places), _Select.Select if at else _Select.ClearAndSelect)

    def rows_in(self, area: QRect) -> Iterator[tuple[int, QRect]]:
        """The rows that reach into an area, each with the room that it takes from the left edge of the headings."""
        width = self.verticalHeader().width() + self.viewport().width()
        number = self.rowAt(area.top())
        while 0 <= number < len(self.parts.rows) and (top := self.rowViewportPosition(number)) <= area.bottom():
            yield number, QRect(0, top, width, self.rowHeight(number))
            number += 1

    def paintEvent(self, event: QPaintEvent) -> None:
        palette, width, cursor = self.palette(), self.columnWidth(0), self.place if self.hasFocus() else None
        chosen = self.chosen_places() if self.window().focusWidget() is self else []
        with QPainter(self.viewport()) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for number, rect in self.rows_in(event.rect()):
                row = self.parts.rows[number]
                if not row.parts:
                    across = rect.translated(-self.verticalHeader().width(), 0)
                    paint_title(painter, across, row.section, palette, self.font())
                for at, part in enumerate(row.parts):
                    box, place = QRect((row.indent + at) * width, rect.top(), width, rect.height()), row.place + at
                    painter.setFont(self.font())
                    is_chosen = any(place in run for run in chosen)
                    paint_choice(painter, box, palette, is_chosen, place == cursor)
                    paint_part(painter, box, part, palette, part.uid in self.selected_uids, is_chosen)

    def setSelection(self, rect: QRect, command: QItemSelectionModel.SelectionFlag) -> None:
        """Choose from one corner of the rectangle to the other, within the location and scope of the first."""
        if self.parts.rows:
            anchor, end = self._place_at(rect.topLeft()), self._place_at(rect.bottomRight())
            bounds = self._places_beside(anchor)
            end = max(bounds[0], min(end, bounds[-1]))
            self.selectionModel().select(self._selection(range(min(anchor, end), max(anchor, end) + 1)), command)

    def selectAll(self) -> None:
        if (place := self.place) is not None:
            self.go_to(place, [self._places_beside(place)])

    def moveCursor(self, action: QAbstractItemView.CursorAction, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        """Run on from row to row with left and right, and never rest beside a row's parts."""
        parts, now, place = self.parts, self.currentIndex(), self.place
        if place is None:
            return parts.index_at(0)
        if action in (_Move.MoveLeft, _Move.MoveRight):
            return parts.index_at(place + (1 if action == _Move.MoveRight else -1))
        number, column, last = now.row(), now.column(), len(parts.rows) - 1
        if action in (_Move.MoveHome, _Move.MoveEnd):
            is_end = action == _Move.MoveEnd
            column = parts.columnCount() * is_end
            number = last * is_end if modifiers & Qt.KeyboardModifier.ControlModifier else number
        else:
            page = max(self.viewport().height() // self.rowHeight(0) - 1, 1)
            steps = {_Move.MoveUp: -1, _Move.MoveDown: 1, _Move.MovePageUp: -page, _Move.MovePageDown: page}
            number = max(0, min(number + steps.get(action, 0), last))
            if 0 < number < now.row() and not parts.rows[number].parts:
                number -= 1
        return parts.index_at(parts.place_near(number + (not parts.rows[number].parts), column))

    def event(self, event: QEvent) -> bool:
        is_override = event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent)
        if is_override and event.matches(QKeySequence.StandardKey.SelectAll):  # type: ignore[attr-defined]
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        before = self.place, self.chosen_places()
        if event.key() in (*ENTER, Qt.Key.Key_Space):
            self.toggled.emit()
        elif event.key() == Qt.Key.Key_Escape and self.place is not None and len(self.selected()) > 1:
            self.go_to(self.place)
            self.chosen.emit()
        else:
            super().keyPressEvent(event)
            if (self.place, self.chosen_places()) != before:
                self.chosen.emit()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        self.chosen.emit()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        self.chosen.emit()

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.focus_changed.emit()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.focus_changed.emit()

    def keyboardSearch(self, search: str) -> None:
        """Do nothing: the same labels are in every row."""

    def _choose_row(self, number: int) -> None:
        """Choose what a heading names: a volume, a row of volumes, or a whole section."""
        row = self.parts.rows[number]
        if not row.parts:
            places = range(row.place, row.place + len(row.section.coverage.parts))
        elif is_top_level(row.parts[0]):
            places = range(row.place, row.place + len(row.parts))
        else:
            places = range(row.place - row.at, row.place - row.at + len(row.volume))
        self.setFocus()
        self.go_to(places[0], [places])
        self.chosen.emit()

    def _chosen_in_rows(self) -> Iterator[tuple[int, int]]:
        selection = self.selectionModel().selection()
        for block in map(selection.at, range(selection.count())):
            left, right = block.left(), block.right()
            for row in self.parts.rows[block.top() : block.bottom() + 1]:
                start, stop = max(left - row.indent, 0), min(right + 1 - row.indent, len(row.parts))
                if start < stop:
                    yield row.place + start, row.place + stop

    def _selection(self, places: range) -> QItemSelection:
        """The rest of the first row, the rows between, and the beginning of the last."""
        parts = self.parts
        first, last, right = parts.index_at(places[0]), parts.index_at(places[-1]), parts.columnCount() - 1
        if first.row() == last.row():
            return QItemSelection(first, last)
        selection = QItemSelection(first, first.siblingAtColumn(right))
        selection.select(last.siblingAtColumn(0), last)
        if last.row() - first.row() > 1:
            selection.select(parts.index(first.row() + 1, 0), parts.index(last.row() - 1, right))
        return selection

    def _place_at(self, point: QPoint) -> int:
        number = (point.y() + self.verticalHeader().offset()) // self.rowHeight(0)
        return self.parts.place_near(max(0, min(number, len(self.parts.rows) - 1)), point.x() // self.columnWidth(0))

    def _places_beside(self, place: int) -> range:
        """The places of all the parts that have the location and scope of this one."""
        own = self.parts.rows[self.parts.index_at(place).row()].section.coverage[:2]
        rows = [row for row in self.parts.rows if row.section.coverage[:2] == own]
        return range(rows[0].place, rows[-1].place + len(rows[-1].parts))
