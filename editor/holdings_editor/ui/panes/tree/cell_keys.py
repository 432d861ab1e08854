"""What Enter, Tab, Escape and the vertical arrows do in an open cell."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QKeyEvent

from holdings_editor.editing.cells.cell import CellKind
from holdings_editor.editing.cells.completion import complete
from holdings_editor.editing.cells.line_buffer import LineBuffer
from holdings_editor.ui.state.session import Session

if TYPE_CHECKING:
    from holdings_editor.ui.panes.tree.cell_editing import CellEditing
    from holdings_editor.ui.panes.tree.view import FieldTree

FULL_LENGTH = {CellKind.TAG: 3, CellKind.INDICATORS: 2, CellKind.CODE: 1}
"""The short cells, which go on to the next by themselves when they are full."""

_Key = Qt.Key


class CellKeys:
    def __init__(self, editing: "CellEditing", tree: "FieldTree", session: Session) -> None:
        self._open, self._tree, self._session = editing, tree, session
        self.just_advanced = False

    def steer(self, event: QKeyEvent) -> bool:
        """A Tab straight after an automatic advance is the habit of asking for that advance, and does nothing."""
        key, just_advanced = event.key(), self.just_advanced
        if key not in (_Key.Key_Shift, _Key.Key_Control, _Key.Key_Alt):
            self.just_advanced = False
        if event.modifiers() & ~(Qt.KeyboardModifier.KeypadModifier | Qt.KeyboardModifier.ShiftModifier):
            return False
        if key == _Key.Key_Escape and (editor := self._open.editor) and editor.buffer.awaits_code:
            editor.change(LineBuffer.backspace)  # the list of codes closes, and the rest of the typing stays
        elif key == _Key.Key_Escape:
            self._open.cancel()
        elif key in (_Key.Key_Return, _Key.Key_Enter, _Key.Key_Tab) and (choice := self._open.popup.choice) is not None:
            self.take(choice)
        elif key in (_Key.Key_Return, _Key.Key_Enter):
            self._open.advance(1) if self._open.draft and self._open.cell.part in FULL_LENGTH else self._open.commit()
        elif key in (_Key.Key_Tab, _Key.Key_Backtab):
            by = -1 if key == _Key.Key_Backtab or event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1
            if not (just_advanced and by > 0) and not self._to_value(by):
                self._open.advance(by)
        elif key in (_Key.Key_Up, _Key.Key_Down) and not event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            return self._vertical(-1 if key == _Key.Key_Up else 1)
        else:
            return False
        return True

    def _vertical(self, by: int) -> bool:
        """Among the choices; else within wrapped text; else to the next row."""
        assert self._open.editor
        if self._open.popup.has_choices:
            completion = complete(self._session.record, self._open.cell, self._open.editor.buffer)
            self._open.popup.step(
                by, self._open.editor.buffer.text[completion.start : completion.end] if completion else ""
            )
            return True
        cursor = self._open.editor.textCursor()
        if cursor.movePosition(cursor.MoveOperation.Up if by < 0 else cursor.MoveOperation.Down):
            return False
        if self._open.commit():
            self._tree.step_row(by)
        return True

    def take(self, choice: str) -> None:
        editor = self._open.editor
        completion = complete(self._session.record, self._open.cell, editor.buffer) if editor else None
        if not editor or not completion:
            return
        if editor.buffer.awaits_code:
            editor.type_text(choice)
            return

        def step(buffer: LineBuffer) -> None:
            buffer.select(completion.start, completion.end)
            buffer.insert(choice)
            buffer.select(buffer.cursor, len(buffer.text))

        first_indicator = self._open.cell.part is CellKind.INDICATORS and completion.start == 0
        with QSignalBlocker(editor):
            editor.change(step)
        if self._open.draft:
            self._open.draft.touched = True
        if first_indicator:
            self._open.follow_cursor()
        elif self._open.cell.part is CellKind.POSITION:
            self._open.commit()
        else:
            self._open.advance(1)

    def _to_value(self, by: int) -> bool:
        """Tab goes through the values of a new field, and through the empty ones of any other."""
        assert self._open.editor
        buffer = self._open.editor.buffer
        values = buffer.values() if self._open.editor.subfields else []
        stops = [
            (start, end)
            for at, (code, start, end) in enumerate(values)
            if (at - buffer.subfield) * by > 0 and (start == end or (self._open.draft and code not in "68"))
        ]
        if stops:
            self._open.editor.change(lambda buffer: buffer.select(*stops[0 if by > 0 else -1]))
        return bool(stops)
