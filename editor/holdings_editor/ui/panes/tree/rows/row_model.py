"""A Qt model over nodes, which turns the difference between two outlines into row signals."""

import bisect
from collections.abc import Hashable
from typing import Any

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QObject

from holdings_editor.ui.panes.tree.node import Column, Node, NodeKind
from holdings_editor.ui.widgets.qt_types import ROOT, Index

_COLUMNS = len(Column)
_MOST_ROW_SIGNALS = 250
"""Past this many changed rows, a reset is quicker than telling the view about each."""


class RowModel(QAbstractItemModel):
    """The shape of the tree. `nodes` has every row by its key.

    Rows that stay keep their indexes, so selection, expansion and scroll position survive, even across parents.
    """

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.root = Node("root", NodeKind.HEADING)
        self.nodes: dict[Hashable, Node] = {}
        self._retired: list[Node] = []

    def node(self, index: Index) -> Node:
        """The row at an index; the root for one that is not valid."""
        return index.internalPointer() or self.root

    def index_of(self, node: Node | None, column: int = 0) -> QModelIndex:
        return ROOT if node is None or node is self.root else self.createIndex(node.row, column, node)

    def index(self, row: int, column: int, parent: Index = ROOT) -> QModelIndex:
        children = (parent.internalPointer() or self.root).children
        if 0 <= row < len(children) and 0 <= column < _COLUMNS and parent.column() <= 0:
            return self.createIndex(row, column, children[row])
        return ROOT

    def parent(self, index: Index | None = None) -> Any:
        if index is None:
            return QObject.parent(self)
        return self.index_of(self.node(index).parent)

    def rowCount(self, parent: Index = ROOT) -> int:
        children = (parent.internalPointer() or self.root).children
        return len(children) if children and parent.column() <= 0 else 0

    def hasChildren(self, parent: Index = ROOT) -> bool:
        return bool((parent.internalPointer() or self.root).children) and parent.column() <= 0

    def columnCount(self, parent: Index = ROOT) -> int:
        return _COLUMNS

    def replace(self, root: Node) -> list[Node]:
        """Reset to another outline. Gives the rows that have rows under them."""
        self.beginResetModel()
        self._retired = [self.root]
        self.root, self.nodes = root, {node.key: node for node in root.walk()}
        self.endResetModel()
        return [node for node in self.nodes.values() if node.children]

    def follow(self, root: Node) -> list[Node]:
        """Become the new outline. Gives the rows that have rows under them and had none."""
        wanted = {node.key: node for node in root.walk()}
        if self._distance(wanted) > _MOST_ROW_SIGNALS:
            return self.replace(root)
        # An index points at its node without owning it, and the view may hold a stale one until it is laid out again.
        self._retired = []
        parents = [key for key, node in wanted.items() if node.children and not self._has_rows_below(key)]
        if not self.nodes.keys() <= wanted.keys():
            self._prune(self.root, wanted)
        self._arrange(self.root, root)
        if len(self.nodes) > len(wanted):
            self._prune(self.root, wanted)
        return [self.nodes[key] for key in parents]

    def _has_rows_below(self, key: Hashable) -> bool:
        return key in self.nodes and bool(self.nodes[key].children)

    def _distance(self, wanted: dict[Hashable, Node]) -> int:
        """How many rows are new, gone, or under another parent."""
        count = len(self.nodes.keys() - wanted.keys())
        for key, node in wanted.items():
            present = self.nodes.get(key)
            if not (present and present.parent and node.parent and present.parent.key == node.parent.key):
                count += 1
        return count

    def _prune(self, parent: Node, wanted: dict[Hashable, Node]) -> None:
        """Remove rows that are gone, unless a row under them is still to be moved out."""
        for node in parent.children[::-1]:
            if node.children:
                self._prune(node, wanted)
            if node.key not in wanted and not node.children:
                self.beginRemoveRows(self.index_of(parent), node.row, node.row)
                self._retired.append(self.nodes.pop(node.key))
                _detach(node)
                self.endRemoveRows()

    def _arrange(self, parent: Node, model: Node) -> None:
        """Give the rows under `parent` the order and content of those under `model`, all the way down."""
        if [node.key for node in parent.children] != [node.key for node in model.children]:
            self._order(parent, model.children)
        changed = []
        for wanted in model.children:
            node = self.nodes[wanted.key]
            if node.field != wanted.field or node.text != wanted.text:
                changed.append(node)
            node.take_content(wanted)
            if wanted.children:
                self._arrange(node, wanted)
        if changed:
            self.dataChanged.emit(self.index_of(changed[0]), self.index_of(changed[-1], _COLUMNS - 1))

    def _order(self, parent: Node, models: list[Node]) -> None:
        """Insert and move rows, as few as can be, until those under `parent` are in the order of `models`."""
        present = [node for model in models if (node := self.nodes.get(model.key)) and node.parent is parent]
        staying = _longest_ascent([node.row for node in present])
        still = {node.key for node in present if node.row in staying}
        previous = None
        for model in models:
            node, row = self.nodes.get(model.key), previous.row + 1 if previous else 0
            if node is None:
                node = self.nodes[model.key] = Node(model.key, model.kind)
                node.take_content(model)
                self.beginInsertRows(self.index_of(parent), row, row)
                _attach(node, parent, row)
                self.endInsertRows()
            elif model.key not in still:
                self._move(node, parent, row)
            previous = node

    def _move(self, node: Node, parent: Node, row: int) -> None:
        if self.beginMoveRows(self.index_of(node.parent), node.row, node.row, self.index_of(parent), row):
            if node.parent is parent and node.row < row:
                row -= 1  # taking the row out moves its place up
            _detach(node)
            _attach(node, parent, row)
            self.endMoveRows()


def _detach(node: Node) -> None:
    assert node.parent
    del node.parent.children[node.row]
    for later in node.parent.children[node.row :]:
        later.row -= 1


def _attach(node: Node, parent: Node, row: int) -> None:
    for later in parent.children[row:]:
        later.row += 1
    parent.children.insert(row, node)
    node.parent, node.row = parent, row


def _longest_ascent(rows: list[int]) -> set[int]:
    """The most rows that are in order already, and need not move."""
    ends: list[int] = []  # ends[n] is the lowest row in which an ascent of n + 1 rows ends
    earlier: dict[int, int | None] = {}
    for row in rows:
        at = bisect.bisect_left(ends, row)
        earlier[row] = ends[at - 1] if at else None
        if at == len(ends):
            ends.append(row)
        else:
            ends[at] = row
    ascent = set()
    last = ends[-1] if ends else None
    while last is not None:
        ascent.add(last)
        last = earlier[last]
    return ascent
