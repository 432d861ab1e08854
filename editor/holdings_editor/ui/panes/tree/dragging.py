"""Dragging rows of the tree with the mouse."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QPainter, QPen
from PySide6.QtWidgets import QApplication

from holdings_editor.linkage.numbering import role_of
from holdings_editor.linkage.subfield8 import Role
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Record
from holdings_editor.ui.panes.tree.moves import Side, can_move, move_label, move_rows
from holdings_editor.ui.panes.tree.node import Node, NodeKind
from holdings_editor.ui.state.session import Session

if TYPE_CHECKING:
    from holdings_editor.ui.panes.tree.view import FieldTree


class Dragging:
    """While a row is held over a place, the preview shows the record as it would be if it were dropped there."""

    def __init__(self, tree: "FieldTree", session: Session) -> None:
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
        """Whether a drag has taken the mouse."""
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
        if self._nodes:
            self._tree.viewport().unsetCursor()
            self._tree.viewport().update()
            self._session.show_typed(self._session.record)
        self._start, self._nodes, self._target = None, [], None

    def paint(self, painter: QPainter) -> None:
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
        """An 880 is dropped on its partner and an item on its piece; other fields go between rows."""
        held = self._nodes[0].field if self._nodes[0].kind is NodeKind.FIELD and not self._tree.stored else None
        if target.field is None:
            return Side.ON
        if held and held.tag == "880" and target.field.tag != "880":
            return Side.ON
        if held and role_of(held) in (Role.ITEM, None) and role_of(target.field) is Role.ENUMERATION:
            return Side.ON
        return Side.BEFORE if point.y() < rect.center().y() else Side.AFTER

    def _scroll(self, point: QPoint) -> None:
        edge, bar = self._tree.delegate.row_height, self._tree.verticalScrollBar()
        if point.y() < edge // 2 or point.y() > self._tree.viewport().height() - edge // 2:
            bar.setValue(bar.value() + (-1 if point.y() < edge else 1) * bar.singleStep())
