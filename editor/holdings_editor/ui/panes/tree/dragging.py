"""Dragging rows of the tree with the mouse."""

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QPainter, QPen
from PySide6.QtWidgets import QApplication

from holdings_editor.linkage.numbering import role_of
from holdings_editor.linkage.subfield8 import Role
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Record
from holdings_editor.ui.panes.tree.drawing.outline_view import OutlineView
from holdings_editor.ui.panes.tree.node import Node, NodeKind
from holdings_editor.ui.panes.tree.rows.moves import Side, can_move, move_label, move_rows
from holdings_editor.ui.state.session import Session


class Dragging:
    """Follows the mouse from press to drop. Meanwhile the preview shows the record as a drop there would leave it."""

    def __init__(self, tree: OutlineView, session: Session) -> None:
        self._tree, self._session = tree, session
        self._start: QPoint | None = None
        self._nodes: list[Node] = []
        self._target: tuple[Node, Side] | None = None

    @property
    def is_active(self) -> bool:
        return bool(self._nodes)

    def press(self, point: QPoint) -> None:
        index = self._tree.indexAt(point)
        self._start = point if index.isValid() and can_move(self._tree.rows.node(index)) else None

    def move(self, point: QPoint) -> bool:
        """Follow the mouse, and say whether a drag has taken it."""
        if self._start is None:
            return False
        if not self._nodes and (point - self._start).manhattanLength() >= QApplication.startDragDistance():
            held = self._tree.rows.node(self._tree.indexAt(self._start))
            alike = [node for node in self._tree.selected_nodes() if node.kind is held.kind and can_move(node)]
            self._nodes = alike if held in alike else [held]
        if self._nodes:
            self._scroll(point)
            self._aim(point)
        return True

    def drop(self) -> None:
        nodes, target = self._nodes, self._target
        self.stop()
        if nodes and target:
            self._session.edit(move_label(nodes[0]), lambda record: self._moved(record, nodes, *target))

    def stop(self) -> None:
        """End the drag without moving anything."""
        if self._nodes:
            self._tree.viewport().unsetCursor()
            self._tree.viewport().update()
            self._session.show_typed(self._session.record)
        self._start, self._nodes, self._target = None, [], None

    def paint(self, painter: QPainter) -> None:
        """Show where the rows would land: a line between two rows, or a frame around one."""
        if not self._target:
            return
        node, side = self._target
        cell = self._tree.visualRect(self._tree.rows.index_of(node))
        row = QRect(cell.x(), cell.y(), self._tree.viewport().width() - cell.x() - 2, cell.height())
        painter.setPen(QPen(self._tree.palette().highlight().color(), 2))
        if side is Side.ON:
            painter.drawRect(row.adjusted(1, 1, -1, 0))
        else:
            height = row.top() if side is Side.BEFORE else row.bottom() + 1
            painter.drawLine(row.left(), height, row.right(), height)

    def _moved(self, record: Record, nodes: list[Node], target: Node, side: Side) -> Record:
        return move_rows(record, nodes, target, side, self._tree.stored, self._session.code_style)

    def _aim(self, point: QPoint) -> None:
        index = self._tree.indexAt(point)
        node = self._tree.rows.node(index)
        target = (node, self._side(node, self._tree.visualRect(index), point)) if index.isValid() else None
        if target == self._target:
            return
        self._target, record, cursor = target, self._session.record, Qt.CursorShape.DragMoveCursor
        try:
            record = self._moved(record, self._nodes, *target) if target else record
        except Refused:
            cursor = Qt.CursorShape.ForbiddenCursor
        self._tree.viewport().setCursor(cursor)
        self._session.show_typed(record)
        self._tree.viewport().update()

    def _side(self, target: Node, rect: QRect, point: QPoint) -> Side:
        """Where a drop lands: an 880 on its partner, an item on its enumeration field, others between rows."""
        held = self._nodes[0].field if self._nodes[0].kind is NodeKind.FIELD and not self._tree.stored else None
        if target.field is None:
            return Side.ON
        if held and held.tag == "880" and target.field.tag != "880":
            return Side.ON
        if held and role_of(held) in (Role.ITEM, None) and role_of(target.field) is Role.ENUMERATION:
            return Side.ON
        return Side.BEFORE if point.y() < rect.center().y() else Side.AFTER

    def _scroll(self, point: QPoint) -> None:
        """Scroll a step when the mouse is within half a row of the top or the bottom."""
        edge, bar = self._tree.delegate.row_height // 2, self._tree.verticalScrollBar()
        if point.y() < edge:
            bar.setValue(bar.value() - bar.singleStep())
        elif point.y() > self._tree.viewport().height() - edge:
            bar.setValue(bar.value() + bar.singleStep())
