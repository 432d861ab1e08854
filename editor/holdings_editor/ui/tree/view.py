"""The field tree: the current record's rows, kept in step with the session."""

from collections.abc import Hashable

from PySide6.QtCore import QEvent, QItemSelection, QItemSelectionModel, QModelIndex, QRect, Qt, Signal
from PySide6.QtGui import QInputMethodEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QApplication, QHeaderView, QStyle, QStyleOptionViewItem, QTreeView

from holdings_editor.editing.cells import Part
from holdings_editor.ui.session import Selection, Session
from holdings_editor.ui.text import tr
from holdings_editor.ui.theme import link_colour, paint_selection, severity_colour, tinted
from holdings_editor.ui.tree.cell_editing import CellEditing
from holdings_editor.ui.tree.cell_editor import is_typing
from holdings_editor.ui.tree.delegate import FieldDelegate
from holdings_editor.ui.tree.dragging import Dragging
from holdings_editor.ui.tree.model import FieldModel
from holdings_editor.ui.tree.node import Column, Kind, Node
from holdings_editor.ui.tree.outline import outline
from holdings_editor.ui.tree.row_model import Index

_Key = Qt.Key
_Flag = QItemSelectionModel.SelectionFlag
_MOST_WRAPPED_FIELDS = 250
"""Rows that wrap have to be measured one by one, so a longer record gets one line a row."""


class FieldTree(QTreeView):
    """`rows` is the model. `stored` says whether it shows stored order rather than groups."""

    rows_changed = Signal()
    """The rows were rebuilt: another record, an edit, or a switch of order."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setObjectName("fieldTree")
        self.setAccessibleName(tr("Fields"))
        self._session = session
        self.stored = session.settings.get("view/stored-order", False)
        self.rows = FieldModel(session)
        self.delegate = FieldDelegate(self, self.rows)
        self.editing = CellEditing(self, session)
        self._dragging = Dragging(self, session)
        self._collapsed: set[Hashable] = set()
        self._rebuilding = False
        self._column = int(Column.CONTENT)
        self.setModel(self.rows)
        self.setItemDelegate(self.delegate)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setExpandsOnDoubleClick(False)
        self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled)
        self.header().setSectionsMovable(False)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.header().setSectionResizeMode(Column.CONTENT, QHeaderView.ResizeMode.Interactive)
        self.header().sectionResized.connect(self._column_resized)
        self._share = session.settings.get("view/content-share", 0.68)
        self._fitting = False
        self._depth = 1
        self.collapsed.connect(lambda index: self._collapsed.add(self.rows.node(index).key))
        self.expanded.connect(lambda index: self._collapsed.discard(self.rows.node(index).key))
        session.record_switched.connect(self._record_switched)
        session.record_edited.connect(self._rebuild)
        session.selection_wanted.connect(self._select)
        session.options_changed.connect(self.scheduleDelayedItemsLayout)
        for signal in (session.shown_changed, session.findings_changed):
            signal.connect(self.viewport().update)

    @property
    def current_node(self) -> Node | None:
        index = self.currentIndex()
        return self.rows.node(index) if index.isValid() else None

    def node_for(self, uid: int) -> Node | None:
        """The field's row; its first, if it is in several groups."""
        return self.rows.nodes.get((uid, 0))

    def selected_nodes(self) -> list[Node]:
        """In the order shown."""
        chosen: set[Node] = set()
        for span in self.selectionModel().selection().toList():
            chosen.update(self.rows.node(span.parent()).children[span.top() : span.bottom() + 1])
        return list(chosen) if len(chosen) < 2 else [node for node in self.rows.root.walk() if node in chosen]

    def set_stored(self, stored: bool) -> None:
        self.stored = stored
        self._session.settings.set("view/stored-order", stored)
        self._rebuild(anew=True)

    def set_invisibles(self, shown: bool) -> None:
        self.delegate.invisibles = shown
        self.scheduleDelayedItemsLayout()
        if self.editing.editor:
            self.editing.editor.redraw()

    def set_opened(self, uid: int, opened: bool) -> None:
        """Show or hide a field's row for each subfield or fixed position."""
        node = self.current_node
        if node and node.uid == uid and node.kind is not Kind.FIELD and node.parent and not opened:
            self.set_current(node.parent)
        (self.delegate.opened.add if opened else self.delegate.opened.discard)(uid)
        self._collapsed.discard((uid, 0))
        self._rebuild()
        if opened and (node := self.current_node) and node.children:
            self.scrollTo(self.rows.index_of(node.children[-1]))
            self.scrollTo(self.currentIndex())

    def set_current(self, node: Node, column: int | None = None) -> None:
        self._column = self._column if column is None else column
        index = self.rows.index_of(node, 0 if node.kind is Kind.HEADING else self._column)
        self.selectionModel().setCurrentIndex(index, _Flag.ClearAndSelect | _Flag.Rows)
        self.scrollTo(index)

    def step_row(self, by: int) -> bool:
        start = self.currentIndex().siblingAtColumn(0)
        index = self.indexBelow(start) if by > 0 else self.indexAbove(start)
        if index.isValid():
            self.set_current(self.rows.node(index))
        return index.isValid()

    def next_cell(self, by: int) -> tuple[Node, int] | None:
        """The nearest editable cell in the rows after or before the current one. Parts go from value to value."""
        index = self.currentIndex().siblingAtColumn(0)
        while (index := self.indexBelow(index) if by > 0 else self.indexAbove(index)).isValid():
            node = self.rows.node(index)
            if columns := [column for column in Column if node.cell(column)]:
                return node, columns[0 if by > 0 and node.kind is Kind.FIELD else -1]
        return None

    def edit(  # type: ignore[override]
        self, index: Index, trigger: QAbstractItemView.EditTrigger | None = None, event: QEvent | None = None
    ) -> bool:
        """Qt's own editors are not used, but a request for one opens ours."""
        if trigger not in (None, QAbstractItemView.EditTrigger.AllEditTriggers) or not index.isValid():
            return False
        key = self.rows.node(index).key
        node = self.rows.nodes.get(key) if self.editing.commit() else None
        return node is not None and self.editing.open(node, index.column())

    def edit_current(self, typed: str = "") -> bool:
        """Open the current cell, or the row's content if that cell cannot be edited."""
        node = self.current_node
        if node is None or self.editing.is_open:
            return self.editing.is_open
        column = self.currentIndex().column()
        if not self.editing.open(node, column if node.cell(column) else Column.CONTENT, span=self._span(node)):
            return False
        if typed and self.editing.editor:
            self.editing.editor.type_text(typed)
        return True

    def edit_first_blank(self) -> None:
        """Open the first field that has a subfield waiting to be filled in."""
        rows = (node for node in self.rows.root.walk() if node.field)
        if node := next((node for node in rows if node.field and any(not v for _, v in node.field.subfields)), None):
            self.editing.open(node, Column.CONTENT)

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
        elif plain and key in (_Key.Key_Return, _Key.Key_Enter, _Key.Key_F2):
            self.edit_current() or self._toggle(node)
        elif not (is_typing(event) and self.edit_current(event.text())):
            super().keyPressEvent(event)

    def moveCursor(self, action: QAbstractItemView.CursorAction, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        """The cursor keeps its column past headings, which have only one."""
        index = super().moveCursor(action, modifiers)
        is_heading = self.rows.node(index).kind is Kind.HEADING
        return index.siblingAtColumn(0 if is_heading else self._column) if index.isValid() else index

    def keyboardSearch(self, search: str) -> None:
        """Typing edits; it does not search."""

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        if (event.commitString() or event.preeditString()) and self.edit_current() and self.editing.editor:
            self.editing.editor.inputMethodEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if not self.editing.commit():
            return
        point = event.position().toPoint()
        index = self.indexAt(point)
        node = self.rows.node(index)
        if node.kind is not Kind.HEADING:
            self._column = min(index.column(), Column.CONTENT)
        on_opener = index.column() == Column.INDICATORS and self.delegate.opener_rect(self.visualRect(index)).contains(
            point
        )
        several = len(self._session.selection.uids) > 1
        keep = several and not event.modifiers() and self.selectionModel().isSelected(index)  # they may be dragged
        if keep:
            self.selectionModel().setCurrentIndex(index, _Flag.NoUpdate)
        else:
            super().mousePressEvent(event)
        if event.button() == Qt.MouseButton.LeftButton and not event.modifiers():
            self._toggle(node) if on_opener and node.kind is Kind.FIELD else self._dragging.press(point)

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

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        if event.button() != Qt.MouseButton.LeftButton or not self.editing.commit():
            return
        index = self.indexAt(point)
        node, rect = self.rows.node(index), self.visualRect(index)
        on_opener = index.column() == Column.INDICATORS and self.delegate.opener_rect(rect).contains(point)
        if not index.isValid() or on_opener or point.x() < rect.x():
            self.mousePressEvent(event)
        elif node.field is None:
            self._toggle(node)
        else:
            column = index.column() if node.cell(index.column()) else Column.CONTENT
            typed_freely = index.column() == Column.CONTENT and node.kind is not Kind.POSITION
            at = self.delegate.stored_position(node, rect, point) if typed_freely else None
            self.editing.open(node, column, span=None if at is None else (at, at))

    def drawRow(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        """The washes and the group's stripe go under the row, in place of the style's solid selection."""
        node, row = self.rows.node(index), QStyleOptionViewItem(option)
        row.rect = QRect(0, option.rect.y(), self.viewport().width(), option.rect.height())
        if node.kind is Kind.HEADING:
            colour = link_colour(node.group[2]) if node.group else self.palette().text().color()
            painter.fillRect(row.rect, tinted(colour, 0.1 if node.group else 0.055))
        if self.selectionModel().isSelected(index):
            row.state |= QStyle.StateFlag.State_Selected
            paint_selection(painter, row)
        if node.group:
            painter.fillRect(0, row.rect.y(), 3, row.rect.height(), link_colour(node.group[2]))
        self.delegate.paint_row(painter, row, node)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self.viewport()) as painter:
            self._dragging.paint(painter)
            if frame := self.editing.frame:
                invalid = self.editing.popup.error
                painter.fillRect(frame, severity_colour("error") if invalid else self.palette().highlight().color())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self._fit_columns()

    def updateGeometries(self) -> None:
        super().updateGeometries()
        self.editing.place()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        self.editing.place()

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        self._publish()

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled)
        self._publish()

    def _span(self, node: Node) -> tuple[int, int] | None:
        """Content opens at the end of the subfield that was asked for, such as one with a problem."""
        at, cell = self._session.selection.subfield, node.cell(self.currentIndex().column())
        if at is None or not node.field or not cell or cell.part is not Part.CONTENT or at >= len(node.field.subfields):
            return None
        end = len(node.field.with_subfields(node.field.subfields[: at + 1]).text)
        return end, end

    def _toggle(self, node: Node) -> bool:
        if node.field:
            self.set_opened(node.field.uid, node.field.uid not in self.delegate.opened)
        else:
            index = self.rows.index_of(node)
            self.setExpanded(index, not self.isExpanded(index))
        return True

    def _sideways(self, node: Node, by: int) -> None:
        """Between the cells of a row; at its left edge, fold and unfold."""
        index, column = self.rows.index_of(node), self.currentIndex().column()
        if column == 0 and node.children and self.isExpanded(index) == (by < 0):
            self.setExpanded(index, by > 0)
        elif ahead := [other for other in list(Column)[::by] if (other - column) * by > 0 and node.cell(other)]:
            self.set_current(node, ahead[0])
        elif by > 0 and node.field and node.kind is Kind.FIELD:
            self.set_opened(node.field.uid, True)
        elif by < 0 and node.parent and node.parent is not self.rows.root:
            self.set_current(node.parent)

    def _record_switched(self) -> None:
        self._collapsed.clear()
        self.delegate.opened.clear()
        self._rebuild(anew=True, selection=Selection())
        fields = (node for node in self.rows.root.walk() if node.field and not node.field.is_control)
        first = next(fields, None) or next(reversed(list(self.rows.root.walk())), None)
        if first and self._session.has_record:
            self.set_current(first, Column.CONTENT)
        self.scrollToTop()

    def _rebuild(self, anew: bool = False, selection: Selection | None = None) -> None:
        session = self._session
        self._dragging.stop()
        selection = session.selection if selection is None else selection
        root = Node("root", Kind.HEADING)
        if session.key is not None:
            root = outline(session.record, self.stored, self.delegate.opened)
        before, scrolled = self.current_node, self.verticalScrollBar().value()
        neighbours = self._neighbours(before) if before and not anew else []
        known = {key for key, node in self.rows.nodes.items() if node.children}
        self._rebuilding = True
        self.setUniformRowHeights(len(session.record.fields) > _MOST_WRAPPED_FIELDS)
        kept = not anew and self.rows.follow(root)
        if anew:
            self.rows.replace(root)
        self._unfold(known if kept else set())
        self._fit_columns()
        self.scheduleDelayedItemsLayout()
        self._rebuilding = False
        if not kept:
            self.executeDelayedItemsLayout()
            self.verticalScrollBar().setValue(scrolled)
            self._select(selection)
        if before and not anew and before.key not in self.rows.nodes:
            nearest = next((self.rows.nodes[key] for key in neighbours if key in self.rows.nodes), None)
            if nearest:
                self.set_current(nearest)
        self._publish()
        self.rows_changed.emit()

    def _neighbours(self, node: Node) -> list[Hashable]:
        """Where the cursor goes if its row is removed: the rows beside it, nearest first, then those above."""
        siblings = node.parent.children if node.parent else []
        keys = [other.key for other in siblings[node.row + 1 :] + siblings[: node.row][::-1]]
        for above in node.ancestors():
            keys += [other.key for other in (above, above.sibling(1), above.sibling(-1)) if other]
        return keys

    def _unfold(self, known: set[Hashable]) -> None:
        """Rows that are new, or newly have rows under them, start unfolded."""
        self.scheduleDelayedItemsLayout()  # with a layout pending, expanding only takes note
        self._depth = 1 if self.stored else 3
        for node in self.rows.nodes.values():
            if node.children:
                self._depth = max(self._depth, len(list(node.ancestors())) + 1)
            if node.kind is Kind.HEADING:
                self.setFirstColumnSpanned(node.row, self.rows.index_of(node.parent), True)
            if node.children and node.key not in known and node.key not in self._collapsed:
                self.expand(self.rows.index_of(node))

    def _select(self, selection: Selection) -> None:
        if selection.uids and not self.editing.commit():
            return
        nodes = [node for uid in selection.uids if (node := self.node_for(uid))]
        here = self.current_node
        if not nodes:
            return
        if here and here.uid == nodes[0].uid and here.kind is Kind.FIELD:
            nodes[0] = here  # of a field's several rows, the one that the cursor is on
        part = self.rows.nodes.get((nodes[0].key, "subfield", selection.subfield))
        self._rebuilding = True
        self.set_current(part or nodes[0], None if selection.subfield is None else Column.CONTENT)
        more = QItemSelection()
        for node in nodes[1:]:
            more.select(self.rows.index_of(node), self.rows.index_of(node, Column.SHOWS_AS))
        self.selectionModel().select(more, _Flag.Select)
        self._rebuilding = False
        self._publish(selection.subfield)

    def _publish(self, subfield: int | None = None) -> None:
        if self._rebuilding:
            return
        node = self.current_node
        if node is None:
            self._session.set_selection(Selection())
            return
        nodes = self.selected_nodes()
        uids = dict.fromkeys(
            one.field.uid for one in ([node] if node in nodes or not nodes else []) + nodes if one.field
        )
        at = node.at if node.kind is Kind.SUBFIELD else subfield
        self._session.set_selection(Selection(tuple(uids), at, node.group, node.location))
        self.viewport().update()

    def _fit_columns(self) -> None:
        """Tags get the room that their depth needs. Content and "Shows as" share the rest."""
        metrics = self.fontMetrics()
        self._fitting = True
        self.setIndentation(metrics.height() * 3 // 4)
        self.setColumnWidth(
            Column.TAG, self.indentation() * self._depth + metrics.horizontalAdvance("00-00") + metrics.height()
        )
        self.setColumnWidth(Column.INDICATORS, metrics.horizontalAdvance("000") + metrics.height() + 6)
        self.setColumnWidth(Column.CONTENT, int(self._room() * min(max(self._share, 0.3), 0.9)))
        self._fitting = False

    def _room(self) -> int:
        """Measured as if the scroll bar were always there, or its coming and going would rewrap the rows for ever."""
        margins = self.viewportMargins()
        width = self.width() - margins.left() - margins.right() - self.verticalScrollBar().sizeHint().width()
        return max(width - self.columnWidth(Column.TAG) - self.columnWidth(Column.INDICATORS), 100)

    def _column_resized(self, column: int, _old: int, width: int) -> None:
        if column == Column.CONTENT and not self._fitting:
            self._share = width / self._room()
            self._session.settings.set("view/content-share", self._share)
        if column >= Column.CONTENT and not self.uniformRowHeights():
            self.scheduleDelayedItemsLayout()
