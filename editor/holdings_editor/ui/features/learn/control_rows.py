"""Taking the leader and the control fields out of the tree, to leave the room to the linked fields."""

from PySide6.QtCore import QObject

from holdings_editor.ui.panes.tree.node import Node
from holdings_editor.ui.panes.tree.view import FieldTree
from holdings_editor.ui.state.session import Session


class ControlRows(QObject):
    """While they `are_hidden`, such a row shows only if the cursor is sent there, as by a problem or by Undo."""

    def __init__(self, session: Session, tree: FieldTree) -> None:
        super().__init__(tree)
        self._session, self._tree = session, tree
        self.are_hidden = False
        tree.rows_changed.connect(self._follow)
        session.selection_changed.connect(self._follow)

    def set_hidden(self, hidden: bool) -> None:
        self.are_hidden = hidden
        self._apply()
        self._tree.scrollTo(self._tree.currentIndex())

    def _follow(self) -> None:
        if self.are_hidden:
            self._apply()

    def _apply(self) -> None:
        """The rows are at the top level in stored order, and otherwise under the first heading."""
        top = self._tree.rows.root.children
        if not top:
            return
        rows = top if self._tree.stored else top[0].children
        chosen = self._session.selection.uids
        controls = [node for node in rows if node.field and node.field.is_control]
        for node in controls:
            self._hide(node, self.are_hidden and node.uid not in chosen)
        if not self._tree.stored:
            is_bare = len(controls) == len(rows) and not any(node.uid in chosen for node in rows)
            self._hide(top[0], self.are_hidden and is_bare and self._tree.current_node is not top[0])

    def _hide(self, node: Node, hidden: bool) -> None:
        index = self._tree.rows.index_of(node)
        if self._tree.isRowHidden(index.row(), index.parent()) != hidden:
            self._tree.setRowHidden(index.row(), index.parent(), hidden)
