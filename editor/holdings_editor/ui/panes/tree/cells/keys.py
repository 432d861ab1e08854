"""What Enter, Tab, Escape and the vertical arrows do in an open cell."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QKeyEvent

from holdings_editor.editing.cells.cell import CellKind
from holdings_editor.editing.cells.completion import complete
from holdings_editor.editing.cells.line_buffer import LineBuffer
from holdings_editor.ui.panes.tree.cells.editing import FULL_LENGTH, CellEditing
from holdings_editor.ui.panes.tree.cells.editor import CellEditor
from holdings_editor.ui.panes.tree.cells.giving_up import GivenUp
from holdings_editor.ui.panes.tree.drawing.outline_view import OutlineView
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.qt_types import ENTER

_Key = Qt.Key
_Modifier = Qt.KeyboardModifier


class CellKeys:
    """The keys that leave a cell or choose from its list. All others are the editor's."""

    def __init__(self, editing: CellEditing, tree: OutlineView, session: Session, given_up: GivenUp) -> None:
        self._editing, self._tree, self._session, self._given_up = editing, tree, session, given_up

    def steer(self, event: QKeyEvent) -> bool:
        """Deal with a key if it is one of these, and say whether it was."""
        editing, key = self._editing, event.key()
        editor = editing.editor
        if editor is None or event.modifiers() & ~(_Modifier.KeypadModifier | _Modifier.ShiftModifier):
            return False
        shifted = bool(event.modifiers() & _Modifier.ShiftModifier)
        if key == _Key.Key_Escape:
            self._escape(editor)
        elif key in (*ENTER, _Key.Key_Tab) and (choice := editing.popup.choice) is not None:
            self.take(choice)
        elif key in ENTER:
            self._enter()
        elif key == _Key.Key_Backtab or (key == _Key.Key_Tab and shifted):
            self._tab(editor, -1)
        elif key == _Key.Key_Tab:
            self._tab(editor, 1)
        elif key in (_Key.Key_Up, _Key.Key_Down) and not shifted:
            return self._vertical(editor, -1 if key == _Key.Key_Up else 1)
        else:
            return False
        return True

    def take(self, choice: str) -> None:
        """Put a choice from the list into the cell, and go on to what is typed next."""
        editing, editor = self._editing, self._editing.editor
        completion = complete(self._session.record, editing.cell, editor.buffer) if editor else None
        if not editor or not completion:
            return
        if editor.buffer.awaits_code:
            editor.type_text(choice)
            return

        def step(buffer: LineBuffer) -> None:
            buffer.select(completion.start, completion.end)
            buffer.insert(choice)
            buffer.select(buffer.cursor, len(buffer.text))

        first_indicator = editing.cell.kind is CellKind.INDICATORS and completion.start == 0
        with QSignalBlocker(editor):
            editor.change(step)
        if editing.added:
            editing.added.touched = editing.added.typed = True
        if first_indicator:
            editing.follow_cursor()
        elif editing.cell.kind is CellKind.POSITION:
            editing.commit()
        else:
            editing.advance(1)

    def _escape(self, editor: CellEditor) -> None:
        """Close a hint or a list, or else give the cell up. A field added by a slip goes at once."""
        editing = self._editing
        if editor.buffer.awaits_code:
            editor.change(LineBuffer.backspace)  # the list of codes closes, and the rest of the typing stays
        elif editing.popup.has_hint and not editing.is_untouched_addition:
            editing.popup.dismiss()
            self._tree.viewport().update()
        else:
            self._given_up.give_up()

    def _enter(self) -> None:
        """Store the cell. In a new field, go on from a short cell to the next; from a typed tag, to the data."""
        editing = self._editing
        is_at_tag = editing.cell.kind is CellKind.TAG
        if editing.added and is_at_tag and editing.overflow() and editing.cell.kind is CellKind.CONTENT:
            return  # a control field has no indicators to pass over
        if editing.added and editing.cell.kind in FULL_LENGTH:
            editing.advance(1)
        else:
            editing.commit()

    def _tab(self, editor: CellEditor, by: int) -> None:
        """Go through the values of a new field, or the empty ones of any other; after the last, to the next cell."""
        values = editor.buffer.values() if editor.subfields else []
        here, is_new = editor.buffer.subfield, self._editing.added is not None
        stops = [
            (start, end)
            for at, (code, start, end) in enumerate(values)
            if (at > here if by > 0 else at < here) and (start == end or (is_new and code not in "68"))
        ]
        if stops:
            start, end = stops[0] if by > 0 else stops[-1]
            editor.change(lambda buffer: buffer.select(start, end))
        else:
            self._editing.advance(by)

    def _vertical(self, editor: CellEditor, by: int) -> bool:
        """Move among the choices, or else to the next row. False within wrapped text, where the editor moves."""
        editing = self._editing
        if editing.added and editing.cell.kind is CellKind.TAG:
            editor = editing.overflow() or editor
        if editing.popup.has_choices:
            completion = complete(self._session.record, editing.cell, editor.buffer)
            editing.popup.step(by, editor.buffer.text[completion.start : completion.end] if completion else "")
            return True
        cursor = editor.textCursor()
        if cursor.movePosition(cursor.MoveOperation.Up if by < 0 else cursor.MoveOperation.Down):
            return False
        if editing.commit():
            self._tree.step_row(by)
        return True
