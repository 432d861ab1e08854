"""The current record's rows on screen, and which of them are selected, kept in step with the session."""

from collections.abc import Hashable

from PySide6.QtCore import (
    QEvent,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QRect,
    QSignalBlocker,
    Qt,
    QTimer,
    Signal,
)
from PySide6.QtGui import QKeyEvent, QPainter, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QStyle, QStyleOptionViewItem, QTreeView

from holdings_editor.ui.panes.tree.columns import Columns
from holdings_editor.ui.panes.tree.delegate import FieldDelegate
from holdings_editor.ui.panes.tree.model import FieldModel
from holdings_editor.ui.panes.tree.node import Column, Node, NodeKind
from holdings_editor.ui.panes.tree.outline import outline
from holdings_editor.ui.state.session import Selection, Session
from holdings_editor.ui.widgets.qt_types import Index
from holdings_editor.ui.widgets.theme import link_colour, paint_selection, tinted

_Flag = QItemSelectionModel.SelectionFlag
_MOST_WRAPPED_FIELDS = 250
"""Rows that wrap have to be measured one by one, so a longer record gets one line a row."""


class OutlineView(QTreeView):
    """`rows` is the model. `stored` says whether it shows stored order rather than groups."""

    rows_changed = Signal()
    """The rows were rebuilt: another record, an edit, or a switch of order."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.stored = session.settings.get("view/stored-order", False)
        self.rows = FieldModel(session)
        self.delegate = FieldDelegate(self, self.rows)
        self.column = int(Column.CONTENT)
        self._collapsed: set[Hashable] = set()
        self._rebuilding = False
        self._painted: dict[Node, object] = {}
        self._typed = QTimer(self, singleShot=True)
        self._typed.timeout.connect(self._repaint_changed)
        self.setModel(self.rows)
        self.setItemDelegate(self.delegate)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._columns = Columns(self, session.settings)
        self.collapsed.connect(lambda index: self._collapsed.add(self.rows.node(index).key))
        self.expanded.connect(lambda index: self._collapsed.discard(self.rows.node(index).key))
        session.record_switched.connect(self._record_switched)
        session.record_edited.connect(self._rebuild)
        session.selection_wanted.connect(self._select)
        session.options_changed.connect(self.scheduleDelayedItemsLayout)
        for signal in (session.shown_changed, session.findings_changed):
            signal.connect(self._typed.start)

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

    def set_opened(self, uid: int, opened: bool) -> None:
        """Show or hide a field's row for each subfield or fixed position."""
        node = self.current_node
        if node and node.uid == uid and node.kind is not NodeKind.FIELD and node.parent and not opened:
            self.set_current(node.parent)
        (self.delegate.opened.add if opened else self.delegate.opened.discard)(uid)
        self._collapsed.discard((uid, 0))
        self._rebuild()
        if opened and (node := self.current_node) and node.children:
            self.scrollTo(self.rows.index_of(node.children[-1]))
            self.scrollTo(self.currentIndex())

    def set_current(self, node: Node, column: int | None = None) -> None:
        self.column = self.column if column is None else column
        index = self.rows.index_of(node, 0 if node.kind is NodeKind.HEADING else self.column)
        self.selectionModel().setCurrentIndex(index, _Flag.ClearAndSelect | _Flag.Rows)
        self.scrollTo(index)

    def step_row(self, by: int) -> bool:
        start = self.currentIndex().siblingAtColumn(0)
        index = self.indexBelow(start) if by > 0 else self.indexAbove(start)
        if index.isValid():
            self.set_current(self.rows.node(index))
        return index.isValid()

    def moveCursor(self, action: QAbstractItemView.CursorAction, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        """The cursor keeps its column past headings, which have only one."""
        index = super().moveCursor(action, modifiers)
        is_heading = self.rows.node(index).kind is NodeKind.HEADING
        return index.siblingAtColumn(0 if is_heading else self.column) if index.isValid() else index

    def selectionCommand(self, index: Index, event: QEvent | None = None) -> QItemSelectionModel.SelectionFlag:
        """The cursor never leaves the selection behind, as Qt's does with Ctrl, or commands would hit another row."""
        if isinstance(event, QKeyEvent) and not event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            return _Flag.ClearAndSelect | _Flag.Rows
        return super().selectionCommand(index, event) if event else super().selectionCommand(index)

    def drawRow(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        """The washes and the group's stripe go under the row, in place of the style's solid selection."""
        node, row = self.rows.node(index), QStyleOptionViewItem(option)
        row.rect = QRect(0, option.rect.y(), self.viewport().width(), option.rect.height())
        if node.kind is NodeKind.HEADING:
            colour = link_colour(node.group[2]) if node.group else self.palette().text().color()
            painter.fillRect(row.rect, tinted(colour, 0.1 if node.group else 0.055))
        if self.selectionModel().isSelected(index):
            row.state |= QStyle.StateFlag.State_Selected
            paint_selection(painter, row)
        if node.group:
            painter.fillRect(0, row.rect.y(), 3, row.rect.height(), link_colour(node.group[2]))
        self.delegate.paint_row(painter, row, node)
        self._painted[node] = self.rows.shows_as(node), self.rows.findings(node)

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        self._repaint_all()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._columns.fit()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self._columns.fit()
            QTimer.singleShot(0, self, lambda: self.scrollTo(self.currentIndex()))

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        self._publish()

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        self._publish()

    def _repaint_all(self) -> None:
        self._painted.clear()
        self.viewport().update()

    def _repaint_changed(self) -> None:
        """A keystroke changes the statement or the problems of a row or two. Painting them all would take longer."""
        for node, painted in self._painted.items():
            if painted != (self.rows.shows_as(node), self.rows.findings(node)):
                rect = self.visualRect(self.rows.index_of(node))
                self.viewport().update(0, rect.y(), self.viewport().width(), rect.height())

    def _record_switched(self) -> None:
        self._collapsed.clear()
        self.delegate.opened.clear()
        self.scrollToTop()
        self._rebuild(anew=True)
        fields = (node for node in self.rows.root.walk() if node.field and not node.field.is_control)
        first = next(fields, None) or next(reversed(list(self.rows.root.walk())), None)
        if first and self._session.has_record:
            self.set_current(first, Column.CONTENT)
        self.scrollToTop()

    def _rebuild(self, anew: bool = False) -> None:
        session, selection = self._session, self._session.selection
        root = Node("root", NodeKind.HEADING)
        if session.key is not None:
            root = outline(session.record, self.stored, self.delegate.opened)
        before, scrolled = None if anew else self.current_node, self.verticalScrollBar().value()
        neighbours = _neighbours(before) if before and before.key not in root.keys_below() else []
        self._rebuilding = True
        self._repaint_all()
        self.setUniformRowHeights(len(session.record.fields) > _MOST_WRAPPED_FIELDS)
        self._show(root, anew)
        self._rebuilding = False
        if not self.currentIndex().isValid():  # the model was reset
            self.executeDelayedItemsLayout()
            self.verticalScrollBar().setValue(scrolled)
            self._select(selection)
        if nearest := next((self.rows.nodes[key] for key in neighbours if key in self.rows.nodes), None):
            self.set_current(nearest)
        self._publish()
        self.rows_changed.emit()

    def _show(self, root: Node, anew: bool) -> None:
        """Rows that are new, or newly have rows under them, start unfolded."""
        parents = self.rows.replace(root) if anew else self.rows.follow(root)
        if parents or not self.uniformRowHeights():
            self.scheduleDelayedItemsLayout()  # with a layout pending, expanding only takes note
        with QSignalBlocker(self):
            for node in parents:
                if node.key not in self._collapsed:
                    self.expand(self.rows.index_of(node))
        self._columns.depth = max(root.depth(), 1 if self.stored else 3)
        self._columns.fit()

    def _select(self, selection: Selection) -> None:
        nodes = [node for uid in selection.uids if (node := self.node_for(uid))]
        here = self.current_node
        if not nodes:
            return
        if here and here.uid == nodes[0].uid and here.kind is NodeKind.FIELD:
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
        at = node.at if node.kind is NodeKind.SUBFIELD else subfield
        self._session.set_selection(Selection(tuple(uids), at, node.group, node.location))
        self.viewport().update()


def _neighbours(node: Node) -> list[Hashable]:
    """Where the cursor goes if its row is removed: the rows beside it, nearest first, then those above."""
    siblings = node.parent.children if node.parent else []
    keys = [other.key for other in siblings[node.row + 1 :] + siblings[: node.row][::-1]]
    for above in node.ancestors():
        keys += [other.key for other in (above, above.sibling(1), above.sibling(-1)) if other]
    return keys
