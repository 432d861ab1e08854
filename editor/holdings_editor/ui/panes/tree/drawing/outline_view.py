"""The current record's rows on screen, and which of them are selected, kept in step with the session."""

from collections.abc import Hashable
from typing import NamedTuple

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

from holdings_editor.checks.findings import Finding
from holdings_editor.holdings.display.lines import Annotation
from holdings_editor.ui.panes.tree.drawing.columns import Columns
from holdings_editor.ui.panes.tree.drawing.delegate import FieldDelegate
from holdings_editor.ui.panes.tree.node import Column, FieldKey, Node, NodeKind, SubfieldKey
from holdings_editor.ui.panes.tree.rows.model import FieldModel
from holdings_editor.ui.panes.tree.rows.outline import outline
from holdings_editor.ui.state.session import Selection, Session
from holdings_editor.ui.widgets.qt_types import Index
from holdings_editor.ui.widgets.theme import link_colour, paint_selection, tinted

_Flag = QItemSelectionModel.SelectionFlag
_MOST_WRAPPED_FIELDS = 250
"""Rows that wrap have to be measured one by one, so a longer record gets one line a row."""
_LEAST_DEPTH_BY_LINK = 3
"""Room is kept for a heading, a field and its 880, so that the columns stay put from record to record."""


class _LiveParts(NamedTuple):
    """What a keystroke can change in a row."""

    shows_as: Annotation
    findings: list[Finding]


class OutlineView(QTreeView):
    """The tree without its editing. `rows` is the model, and `column` the one that the cursor keeps to.

    `stored` says whether it shows stored order rather than groups.
    """

    rows_changed = Signal()
    """The rows were rebuilt: another record, an edit, or a switch of order."""
    _went_stale = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.stored = session.settings.get("view/stored-order", False)
        self.rows = FieldModel(session)
        self.delegate = FieldDelegate(self, self.rows)
        self.column = int(Column.CONTENT)
        self._collapsed: set[Hashable] = set()
        self._rebuilding = False
        self._painted: dict[Node, _LiveParts | None] = {}
        """What each row that has been painted shows; None where that is in doubt."""
        self._is_stale = False
        # A queued call comes before Qt paints, and a timer only after, when it would cost a second painting.
        self._went_stale.connect(self._repaint_changed, Qt.ConnectionType.QueuedConnection)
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
        for signal in (session.shown_changed, session.findings_changed, session.options_changed):
            signal.connect(self._note_stale)

    @property
    def current_node(self) -> Node | None:
        index = self.currentIndex()
        return self.rows.node(index) if index.isValid() else None

    def node_for(self, uid: int) -> Node | None:
        """The field's row; its first, if it is in several groups."""
        return self.rows.nodes.get(FieldKey(uid))

    def selected_nodes(self) -> list[Node]:
        """The selected rows, in the order shown."""
        chosen: set[Node] = set()
        for block in self.selectionModel().selection().toList():
            chosen.update(self.rows.node(block.parent()).children[block.top() : block.bottom() + 1])
        return list(chosen) if len(chosen) < 2 else [node for node in self.rows.root.walk() if node in chosen]

    def set_stored(self, stored: bool) -> None:
        """Show stored order, or the groups, and remember which."""
        self.stored = stored
        self._session.settings.set("view/stored-order", stored)
        self._rebuild(anew=True)

    def set_opened(self, uid: int, opened: bool) -> None:
        """Show or hide a field's row for each subfield or fixed position."""
        node = self.current_node
        if node and node.uid == uid and node.kind is not NodeKind.FIELD and node.parent and not opened:
            self.set_current(node.parent)
        if opened:
            self.delegate.opened.add(uid)
        else:
            self.delegate.opened.discard(uid)
        self._collapsed.discard(FieldKey(uid))
        self._rebuild()
        if opened and (node := self.current_node) and node.children:
            self.scrollTo(self.rows.index_of(node.children[-1]))
            self.scrollTo(self.currentIndex())

    def set_current(self, node: Node, column: int | None = None) -> None:
        """Put the cursor on a row, select it alone and scroll to it."""
        self.column = self.column if column is None else column
        index = self.rows.index_of(node, 0 if node.kind is NodeKind.HEADING else self.column)
        self.selectionModel().setCurrentIndex(index, _Flag.ClearAndSelect | _Flag.Rows)
        self.scrollTo(index)

    def step_row(self, by: int) -> bool:
        """Move the cursor a row down or up. False if there is no such row."""
        start = self.currentIndex().siblingAtColumn(0)
        index = self.indexBelow(start) if by > 0 else self.indexAbove(start)
        if index.isValid():
            self.set_current(self.rows.node(index))
        return index.isValid()

    def next_cell(self, by: int) -> tuple[Node, int] | None:
        """The row and column of the nearest editable cell in the rows after or before the current one.

        Going down, a field is entered at its tag. The rows of subfields and positions are entered at their value.
        """
        index = self.currentIndex().siblingAtColumn(0)
        step = self.indexBelow if by > 0 else self.indexAbove
        while (index := step(index)).isValid():
            node = self.rows.node(index)
            if columns := [column for column in Column if node.cell(column)]:
                return node, columns[0] if by > 0 and node.kind is NodeKind.FIELD else columns[-1]
        return None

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
        """Draw a row over its washes and its group's stripe, which take the place of the style's solid selection."""
        node, row = self.rows.node(index), QStyleOptionViewItem(option)
        row.rect = QRect(0, option.rect.y(), self.viewport().width(), option.rect.height())
        stripe = None if node.link is None else link_colour(node.link)
        if node.kind is NodeKind.HEADING:
            wash = tinted(self.palette().text().color(), 0.055) if stripe is None else tinted(stripe, 0.1)
            painter.fillRect(row.rect, wash)
        if self.selectionModel().isSelected(index):
            row.state |= QStyle.StateFlag.State_Selected
            paint_selection(painter, row)
        if stripe is not None:
            painter.fillRect(0, row.rect.y(), 3, row.rect.height(), stripe)
        self.delegate.paint_row(painter, row, node)
        live = self._live_parts(node)
        if self._painted.setdefault(node, live) != live:
            self._painted[node] = None  # perhaps only a part of the row is being painted, such as an editor's ring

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

    def _live_parts(self, node: Node) -> _LiveParts:
        return _LiveParts(self.rows.shows_as(node), self.rows.findings(node))

    def _repaint_all(self) -> None:
        self._painted.clear()
        self.viewport().update()

    def _note_stale(self) -> None:
        if not self._is_stale:
            self._is_stale = True
            self._went_stale.emit()

    def _repaint_changed(self) -> None:
        """Repaint only the rows whose statement or problems have changed: after a keystroke, a row or two."""
        self._is_stale = False
        for node, painted in self._painted.items():
            if painted != (live := self._live_parts(node)):
                self._painted[node] = live
                rect = self.visualRect(self.rows.index_of(node))
                self.viewport().update(0, rect.y(), self.viewport().width(), rect.height())

    def _record_switched(self) -> None:
        self._collapsed.clear()
        self.delegate.opened.clear()
        self.scrollToTop()
        self._rebuild(anew=True)
        if self._session.has_record and (first := _first_to_edit(self.rows.root)):
            self.set_current(first, Column.CONTENT)
        self.scrollToTop()

    def _rebuild(self, anew: bool = False) -> None:
        """Bring the rows up to date, keeping cursor and scroll position. With `anew`, no row is carried over."""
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
        """Give the model an outline. Rows that are new, or newly have rows under them, start unfolded."""
        parents = self.rows.replace(root) if anew else self.rows.follow(root)
        if parents or not self.uniformRowHeights():
            self.scheduleDelayedItemsLayout()  # with a layout pending, expanding only takes note
        with QSignalBlocker(self):
            for node in parents:
                if node.key not in self._collapsed:
                    self.expand(self.rows.index_of(node))
        self._columns.depth = max(root.depth(), 1 if self.stored else _LEAST_DEPTH_BY_LINK)
        self._columns.fit()

    def _select(self, selection: Selection) -> None:
        nodes = [node for uid in selection.uids if (node := self.node_for(uid))]
        here = self.current_node
        if not nodes:
            return
        if here and here.uid == nodes[0].uid and here.kind is NodeKind.FIELD:
            nodes[0] = here  # of a field's several rows, the one that the cursor is on
        self._rebuilding = True
        if selection.subfield is None:
            self.set_current(nodes[0], Column.CONTENT if selection.characters else None)
        else:
            subfield_row = self.rows.nodes.get(SubfieldKey(nodes[0].key, selection.subfield))
            self.set_current(subfield_row or nodes[0], Column.CONTENT)
        more = QItemSelection()
        for node in nodes[1:]:
            more.select(self.rows.index_of(node), self.rows.index_of(node, Column.SHOWS_AS))
        self.selectionModel().select(more, _Flag.Select)
        self._rebuilding = False
        self._publish(selection.subfield, selection.characters)

    def _publish(self, subfield: int | None = None, characters: tuple[int, int] | None = None) -> None:
        """Tell the session what is selected, with the field under the cursor first."""
        if self._rebuilding:
            return
        node = self.current_node
        if node is None:
            self._session.set_selection(Selection())
            return
        nodes = self.selected_nodes()
        if node in nodes or not nodes:
            nodes = [node, *nodes]
        uids = dict.fromkeys(row.field.uid for row in nodes if row.field)
        at = node.at if node.kind is NodeKind.SUBFIELD else subfield
        self._session.set_selection(Selection(tuple(uids), at, node.group, node.location, characters))
        self.viewport().update()


def _first_to_edit(root: Node) -> Node | None:
    """Where the cursor starts: on the first data field, or else on the last row."""
    node = None
    for node in root.walk():
        if node.field and not node.field.is_control:
            break
    return node


def _neighbours(node: Node) -> list[Hashable]:
    """Where the cursor goes if its row is removed: the rows beside it, nearest first, then those above."""
    siblings = node.parent.children if node.parent else []
    keys = [other.key for other in siblings[node.row + 1 :] + siblings[: node.row][::-1]]
    for above in node.ancestors():
        keys += [other.key for other in (above, above.sibling(1), above.sibling(-1)) if other]
    return keys
