"""The field tree: what keys and mouse do in the outline."""

from PySide6.QtCore import QEvent, QItemSelectionModel, QPoint, Qt
from PySide6.QtGui import QInputMethodEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QApplication

from holdings_editor.editing.cells.cell import CellKind
from holdings_editor.ui.panes.tree.cells.editing import CellEditing
from holdings_editor.ui.panes.tree.cells.editor import is_typing
from holdings_editor.ui.panes.tree.cells.giving_up import GivenUp
from holdings_editor.ui.panes.tree.cells.keys import CellKeys
from holdings_editor.ui.panes.tree.dragging import Dragging
from holdings_editor.ui.panes.tree.drawing.outline_view import OutlineView
from holdings_editor.ui.panes.tree.node import Column, Node, NodeKind
from holdings_editor.ui.state.session import Selection, Session
from holdings_editor.ui.widgets.qt_types import ENTER, Index
from holdings_editor.ui.widgets.text import tr
from holdings_editor.ui.widgets.theme import severity_colour

_Key = Qt.Key
_Flag = QItemSelectionModel.SelectionFlag


class FieldTree(OutlineView):
    """The current record's fields, edited in place. `editing` has the open cell, and `given_up` the last one."""

    def __init__(self, session: Session) -> None:
        self.editing = CellEditing(session)  # first to hear of an edit, so that the cell closes before its row moves
        super().__init__(session)
        self.given_up = GivenUp(self.editing, self, session)
        self._keys = CellKeys(self.editing, self, session, self.given_up)
        self.editing.attach(self, self._keys.steer)
        self.editing.popup.chosen.connect(self._keys.take)
        self._dragging = Dragging(self, session)
        self.setObjectName("fieldTree")
        self.setAccessibleName(tr("Fields"))
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setExpandsOnDoubleClick(False)
        self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled)
        self.rows_changed.connect(self._dragging.stop)

    def set_invisibles(self, shown: bool) -> None:
        """Show or hide blanks, bidi marks and the like."""
        self.delegate.invisibles = shown
        self.scheduleDelayedItemsLayout()
        if self.editing.editor:
            self.editing.editor.redraw()
            self.editing.follow_cursor()

    def edit(  # type: ignore[override]
        self, index: Index, trigger: QAbstractItemView.EditTrigger | None = None, event: QEvent | None = None
    ) -> bool:
        """Open our editor when an accessibility tool or a test asks for one. Qt's own editors are not used."""
        if trigger not in (None, QAbstractItemView.EditTrigger.AllEditTriggers) or not index.isValid():
            return False
        key = self.rows.node(index).key
        node = self.rows.nodes.get(key) if self.editing.commit() else None
        return node is not None and self.editing.open(node, index.column())

    def edit_current(self, typed: str = "") -> bool:
        """Open the current cell, or the row's content if that cell cannot be edited.

        A closed leader, 007 or 008 opens as labelled choices, and what was `typed` goes into none of them.
        """
        node = self.current_node
        if node is None or self.editing.is_open:
            return self.editing.is_open
        column = self.currentIndex().column() if node.cell(self.currentIndex().column()) else Column.CONTENT
        selection = self._wanted_stretch(node)
        if column == Column.CONTENT and self.editing.open_positions(node, selection[0] if selection else None):
            return True
        if selection:
            start, end = selection
            selection = (end, end) if typed else (end, start)  # typing replaces nothing that was not seen selected
        if not self.editing.open(node, column, selection=selection):
            return False
        if typed and self.editing.editor:
            self.editing.editor.type_text(typed)
        return True

    def edit_first_blank(self) -> None:
        """Open the first field that has a subfield waiting to be filled in."""
        for node in self.rows.root.walk():
            if node.field and any(not value for _, value in node.field.subfields):
                self.editing.open(node, Column.CONTENT)
                return

    def keyPressEvent(self, event: QKeyEvent) -> None:
        node, key = self.current_node, event.key()
        plain = not event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        if self._dragging.is_active:
            self._dragging.stop()
        elif self.editing.editor:  # a cell with invalid text is waiting
            self.editing.editor.setFocus()
            QApplication.sendEvent(self.editing.editor, event)
        elif node is None:
            super().keyPressEvent(event)
        elif plain and key in (_Key.Key_Left, _Key.Key_Right):
            self._sideways(node, -1 if key == _Key.Key_Left else 1)
        elif plain and key == _Key.Key_Space:
            self._toggle(node)
        elif plain and key in (*ENTER, _Key.Key_F2):
            if not self.edit_current():
                self._toggle(node)
        elif not (is_typing(event) and self.edit_current(event.text())):
            super().keyPressEvent(event)

    def keyboardSearch(self, search: str) -> None:
        """Do nothing: typing edits, and does not search."""

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        if (event.commitString() or event.preeditString()) and self.edit_current() and self.editing.editor:
            self.editing.editor.inputMethodEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        aimed = self.rows.node(self.indexAt(point))
        if not self._session.commit():
            return
        index = self.indexAt(point)
        if self.rows.node(index) is not aimed:  # storing the open cell has moved the rows
            if aimed.key in self.rows.nodes:
                self.set_current(self.rows.nodes[aimed.key])
            return
        if aimed.kind is not NodeKind.HEADING:
            self.column = min(index.column(), Column.CONTENT)
        several = len(self._session.selection.uids) > 1
        if several and not event.modifiers() and self.selectionModel().isSelected(index):  # they may be dragged
            self.selectionModel().setCurrentIndex(index, _Flag.NoUpdate)
        else:
            super().mousePressEvent(event)
        if event.button() == Qt.MouseButton.LeftButton and not event.modifiers():
            if self._is_on_opener(point):
                self._toggle(aimed)
            else:
                self._dragging.press(point)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not self.editing.is_open and not self._dragging.move(event.position().toPoint()):
            super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        dragged, index = self._dragging.is_active, self.indexAt(event.position().toPoint())
        self._dragging.drop()
        if dragged or self.editing.is_open:
            self.setState(QAbstractItemView.State.NoState)
            return
        super().mouseReleaseEvent(event)
        if event.button() == Qt.MouseButton.LeftButton and not event.modifiers() and index == self.currentIndex():
            self.selectionModel().select(index, _Flag.ClearAndSelect | _Flag.Rows)
        elif (chosen := self.selected_nodes()) and self.current_node not in chosen:  # Ctrl+click took it out
            self.selectionModel().setCurrentIndex(self.rows.index_of(chosen[-1], self.column), _Flag.NoUpdate)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        if event.button() != Qt.MouseButton.LeftButton or not self.editing.commit():
            return
        index = self.indexAt(point)
        node, rect = self.rows.node(index), self.visualRect(index)
        if not index.isValid() or self._is_on_opener(point) or point.x() < rect.x():
            self.mousePressEvent(event)
        elif node.field is None:
            self._toggle(node)
        else:
            column = index.column() if node.cell(index.column()) else Column.CONTENT
            typed_freely = index.column() == Column.CONTENT and node.kind is not NodeKind.POSITION
            at = self.delegate.stored_position(node, rect, point) if typed_freely else None
            if column != Column.CONTENT or not self.editing.open_positions(node, at):
                self.editing.open(node, column, selection=None if at is None else (at, at))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self.viewport()) as painter:
            self._dragging.paint(painter)
            if frame := self.editing.frame:
                invalid = self.editing.popup.error
                painter.fillRect(frame, severity_colour("error") if invalid else self.palette().highlight().color())

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Keep an open cell in view, and the current row if it was."""
        row = self.visualRect(self.currentIndex())
        is_cut_off = event.size().height() <= row.bottom() and 0 <= row.top() < event.oldSize().height()
        super().resizeEvent(event)
        if self.editing.is_open or is_cut_off:
            self.scrollTo(self.currentIndex())

    def updateGeometries(self) -> None:
        super().updateGeometries()
        self.editing.place()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        self.editing.place()

    def currentChanged(self, current: Index, previous: Index) -> None:
        """Keep input methods on, which Qt switches off on a cell that it would not edit itself."""
        super().currentChanged(current, previous)
        self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled)

    def _select(self, selection: Selection) -> None:
        if not selection.uids or self.editing.commit():
            super()._select(selection)

    def _is_on_opener(self, point: QPoint) -> bool:
        index = self.indexAt(point)
        in_cell = index.column() == Column.INDICATORS and self.rows.node(index).kind is NodeKind.FIELD
        return in_cell and self.delegate.opener_rect(self.visualRect(index)).contains(point)

    def _wanted_stretch(self, node: Node) -> tuple[int, int] | None:
        """Where the current cell opens if a place was asked for: at its characters, or at its subfield's end."""
        selection, cell, field = self._session.selection, node.cell(self.currentIndex().column()), node.field
        if cell is None or field is None or cell.kind not in (CellKind.CONTENT, CellKind.VALUE):
            return None
        at = selection.subfield
        if cell.kind is CellKind.VALUE or at is None:
            return selection.characters
        if at >= len(field.subfields):
            return None
        _, value = field.subfields[at]
        value_start = len(field.with_subfields(field.subfields[: at + 1]).text) - len(value)
        start, end = selection.characters or (len(value), len(value))
        return value_start + start, value_start + end

    def _toggle(self, node: Node) -> None:
        """Open a field into its subfields or close it; fold or unfold a heading."""
        if node.field:
            self.set_opened(node.field.uid, node.field.uid not in self.delegate.opened)
        else:
            index = self.rows.index_of(node)
            self.setExpanded(index, not self.isExpanded(index))

    def _sideways(self, node: Node, by: int) -> None:
        """Move between the cells of a row. At its left edge fold and unfold; past its right edge open the field."""
        index, column, rightwards = self.rows.index_of(node), self.currentIndex().column(), by > 0
        is_at_edge = column == Column.TAG or node.field is None
        if is_at_edge and node.children and self.isExpanded(index) != rightwards:
            self.setExpanded(index, rightwards)
        elif ahead := node.editable_columns_beyond(column, by):
            self.set_current(node, ahead[0])
        elif rightwards and node.field and node.kind is NodeKind.FIELD:
            self.set_opened(node.field.uid, True)
        elif not rightwards and node.parent and node.parent is not self.rows.root:
            self.set_current(node.parent)
