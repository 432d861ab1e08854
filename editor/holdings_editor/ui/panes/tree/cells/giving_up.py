"""Giving up an open cell so that its typing can be got back."""

from collections.abc import Hashable
from typing import NamedTuple

from holdings_editor.editing.cells.line_buffer import LineBuffer
from holdings_editor.marc.record import Record
from holdings_editor.ui.panes.tree.cells.editing import CellEditing, JustAdded
from holdings_editor.ui.panes.tree.drawing.outline_view import OutlineView
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import tr


class _Typing(NamedTuple):
    """An open cell. `record` is as committed while it was open, so it has a field that was just added."""

    key: int
    record: Record
    uid: int
    is_opened: bool
    row: Hashable
    column: int
    buffer: LineBuffer
    added: JustAdded | None


class GivenUp:
    """The typing that was last given up. It is no step of the undo history, and is kept until that changes."""

    def __init__(self, editing: CellEditing, tree: OutlineView, session: Session) -> None:
        self._editing, self._tree, self._session = editing, tree, session
        self._typing: _Typing | None = None
        session.applied.connect(self._forget)
        session.document_changed.connect(self._forget)

    @property
    def can_bring_back(self) -> bool:
        return self._typing is not None

    def give_up(self) -> None:
        """Close the open cell without storing it, and keep what was typed in it."""
        editing, session, node = self._editing, self._session, self._tree.current_node
        if not (editing.has_typing and editing.editor and node and session.key is not None):
            editing.cancel()
            return
        uid, column = editing.cell.uid, self._tree.column
        is_opened = uid in self._tree.delegate.opened
        typing = _Typing(
            session.key, session.record, uid, is_opened, node.key, column, editing.editor.buffer, editing.added
        )
        editing.cancel()
        self._typing = typing
        editing.state_changed.emit()
        session.say(tr("The typing was given up. Undo brings it back."))

    def bring_back(self) -> None:
        """Open the cell again as it was, in its own record. No other cell may be open."""
        typing, self._typing, tree = self._typing, None, self._tree
        if typing is None or not self._session.go_to(typing.key):
            return
        if typing.added:
            self._session.store(typing.added.label, typing.record, typing.added)
        if typing.is_opened:
            tree.set_opened(typing.uid, True)
        if node := tree.rows.nodes.get(typing.row) or tree.node_for(typing.uid):
            self._editing.open(node, typing.column, typing.added, resumed=typing.buffer)
            self._session.say("")

    def _forget(self) -> None:
        self._typing = None
