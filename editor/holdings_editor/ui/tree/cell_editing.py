"""The life of an open cell: it opens, the preview follows the typing, and it is stored, refused or abandoned."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, QRect, QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QApplication

from holdings_editor.editing.adding import Spot, add_field
from holdings_editor.editing.cells import (
    NO_CODE,
    Cell,
    Part,
    cell_field,
    cell_text,
    is_blank,
    type_into,
    valid_tag,
    without_empty_subfields,
)
from holdings_editor.editing.completion import complete
from holdings_editor.editing.labels import subfield_labels
from holdings_editor.editing.line_buffer import LineBuffer
from holdings_editor.linkage.scripts import is_right_to_left, starts_right_to_left
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import DELIMITER, Record
from holdings_editor.ui.session import Session
from holdings_editor.ui.text import tr
from holdings_editor.ui.tree.cell_editor import CellEditor, finish_composing
from holdings_editor.ui.tree.cell_popup import CellPopup
from holdings_editor.ui.tree.marked_text import Marking
from holdings_editor.ui.tree.node import Column, Node

if TYPE_CHECKING:
    from holdings_editor.ui.tree.view import FieldTree

_Key = Qt.Key
_FULL_LENGTH = {Part.TAG: 3, Part.INDICATORS: 2, Part.CODE: 1}
_PASSING = (Qt.FocusReason.ActiveWindowFocusReason, Qt.FocusReason.PopupFocusReason, Qt.FocusReason.MenuBarFocusReason)


@dataclass
class Draft:
    """A field or subfield that was just added. Adding it and filling it in are one undo step.

    Abandoning it goes back to `base`, if there is one. With a `spot`, the field is made anew for the tag that is typed.
    """

    label: str
    base: Record | None = None
    spot: Spot | None = None
    beside: bool = False
    touched: bool = False


class CellEditing(QObject):
    state_changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self.editor: CellEditor | None = None
        self._node: Node | None = None
        self._column = 0
        self._cell = Cell(0, Part.TAG)
        self._draft: Draft | None = None
        self._just_advanced = False
        session.editors.append(self.commit)
        session.record_switched.connect(self._close)
        session.record_edited.connect(self._close)

    def attach(self, tree: "FieldTree") -> None:
        self._tree = tree
        self.popup = CellPopup(tree)
        self.popup.chosen.connect(self._take)

    @property
    def is_open(self) -> bool:
        return self.editor is not None

    @property
    def is_blank_draft(self) -> bool:
        """Whether storing the open cell would only take back a field that was added and not typed in."""
        return bool(self.editor and self._draft and self._draft.base and not self._draft.touched)

    def open(self, node: Node, column: int, draft: Draft | None = None, span: tuple[int, int] | None = None) -> bool:
        """Open a cell of the committed record. Short cells start selected, and content with the cursor at the end."""
        cell = node.cell(column)
        if cell is None or self.editor:
            return False
        self._tree.set_current(node, column)
        self._node, self._column, self._cell, self._draft, self._just_advanced = node, column, cell, draft, False
        field, text = cell_field(self._session.record, cell.uid), cell_text(self._session.record, cell)
        subfields = cell.part is Part.CONTENT and not field.is_control
        editor = self.editor = CellEditor(self._tree.viewport(), text, subfields, self._marking)
        editor.setAccessibleName(f"{field.tag} {self._tree.rows.headerData(column, Qt.Orientation.Horizontal)}")
        editor.buffer.select(*(span or _first_span(cell, editor.buffer)))
        editor.redraw(False)
        editor.steer = self._steer
        editor.edited.connect(self._edited)
        editor.moved.connect(self._moved)
        editor.installEventFilter(self)
        editor.show()
        self._moved()
        editor.setFocus()
        self.state_changed.emit()
        return True

    def commit(self) -> bool:
        """Store the open cell, if there is one. False if its text is invalid."""
        if self.is_blank_draft:
            self.cancel()
        return self._store(last=True)

    def cancel(self) -> None:
        draft = self._draft if self.editor else None
        self._close()
        if draft and draft.base:
            self._session.store(draft.label, draft.base, draft)

    def place(self) -> None:
        """Keep the editor over its cell, and as tall as its text."""
        if not self.editor or not self._node:
            return
        rect = self._tree.visualRect(self._tree.rows.index_of(self._node, self._column))
        if self._column == Column.CONTENT:
            rect = self._tree.delegate.value_rect(self._node, rect)
        else:
            rect.setWidth(
                max(rect.width(), self.editor.fontMetrics().horizontalAdvance(self.editor.buffer.text + "00"))
            )
        self.editor.resize(rect.width() - 4, self.editor.height())
        room = self._tree.viewport().height() - 4
        height = min(max(rect.height() - 4, int(self.editor.document().size().height()) - 2), room)
        top = min(rect.y() + 2, max(room + 2, rect.bottom() - 1) - height)  # at the bottom edge it grows upwards
        self.editor.setGeometry(rect.x() + 2, top, rect.width() - 4, height)
        self.popup.hang_from(self.editor)
        self._tree.viewport().update()

    @property
    def frame(self) -> QRect | None:
        """Where the tree draws the ring around the editor."""
        return self.editor.geometry().adjusted(-2, -2, 2, 2) if self.editor else None

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        left = isinstance(event, QFocusEvent) and event.lostFocus() and event.reason() not in _PASSING
        if left and watched is self.editor and QApplication.activePopupWidget() is None:
            QTimer.singleShot(0, self, self._focus_left)
        return False

    def _focus_left(self) -> None:
        """Invalid text keeps its cell and its message, without trapping the focus."""
        if self.editor and not self.editor.hasFocus() and self._tree.isActiveWindow():
            focus = QApplication.focusWidget()
            if not self.commit() and focus:
                focus.setFocus()

    def _typed(self, text: str) -> Record:
        record, draft = self._session.record, self._draft
        if draft and draft.spot and self._cell.part is Part.TAG and text != cell_text(record, self._cell):
            return add_field(draft.spot, valid_tag(text), self._cell.uid, draft.beside)
        return type_into(record, self._cell, text, self._session.code_style)

    def _store(self, last: bool) -> bool:
        if self.editor:
            finish_composing()  # which may fill a short cell, and so store it
        if not self.editor:
            return True
        try:
            after = self._typed(self.editor.buffer.text)
        except Refused as refusal:
            self.popup.show_error(str(refusal))
            self._tree.scrollTo(self._tree.currentIndex())
            self.place()
            self.editor.setFocus()
            return False
        cell, draft = self._cell, self._draft
        field = cell_field(after, cell.uid)
        was_blank = draft is not None or is_blank(cell_field(self._session.record, cell.uid))
        if last and was_blank and cell.part is Part.CONTENT and field.subfields and not is_blank(field):
            after = without_empty_subfields(after, cell.uid)
        if draft and draft.spot:
            draft.label = tr("Add {tag}").format(tag=field.tag)
        label = draft.label if draft else _label(cell, cell_field(self._session.record, cell.uid).tag)
        self._close(after)
        self._session.store(label, after, draft)
        return True

    def _close(self, stored: Record | None = None) -> None:
        editor, self.editor = self.editor, None
        if editor is None:
            return
        self.popup.show_choices(None)
        if self._tree.window().focusWidget() is editor:
            self._tree.setFocus()
        editor.hide()
        editor.deleteLater()
        if stored is None or stored == self._session.record:
            self._session.show_typed(self._session.record)
        self._tree.viewport().update()
        self.state_changed.emit()

    def _edited(self) -> None:
        assert self.editor
        buffer = self.editor.buffer
        self.popup.error = ""
        if self._draft:
            self._draft.touched = True
        try:
            typed = self._typed(buffer.text.replace(DELIMITER + NO_CODE, ""))
        except Refused:
            self._moved()
            return
        if len(buffer.text) == buffer.cursor == _FULL_LENGTH.get(self._cell.part) and self._is_finished(buffer.text):
            self._advance(1)
            self._just_advanced = True
            return
        self._session.show_typed(typed)
        self._moved()

    def _is_finished(self, text: str) -> bool:
        """Three letters may be the start of a field's name rather than a local tag."""
        return self._cell.part is not Part.TAG or text.isdigit()

    def _moved(self) -> None:
        if not self.editor:
            return
        session, buffer = self._session, self.editor.buffer
        if self.popup.parentWidget() is self._tree:
            self.popup.setParent(self._tree.window())
        if not self.popup.error:
            self.popup.show_choices(complete(session.shown, self._cell, buffer), buffer.selected)
        if self.editor.subfields:
            at = buffer.subfield
            session.set_selection(
                session.selection._replace(subfield=at if at >= 0 and not buffer.awaits_code else None)
            )
        self.place()

    def _steer(self, event: QKeyEvent) -> bool:
        """A Tab straight after an automatic advance is the habit of asking for that advance, and does nothing."""
        key, just_advanced = event.key(), self._just_advanced
        if key not in (_Key.Key_Shift, _Key.Key_Control, _Key.Key_Alt):
            self._just_advanced = False
        if event.modifiers() & ~(Qt.KeyboardModifier.KeypadModifier | Qt.KeyboardModifier.ShiftModifier):
            return False
        if key == _Key.Key_Escape:
            self.cancel()
        elif key in (_Key.Key_Return, _Key.Key_Enter, _Key.Key_Tab) and (choice := self.popup.choice) is not None:
            self._take(choice)
        elif key in (_Key.Key_Return, _Key.Key_Enter):
            self._advance(1) if self._draft and self._cell.part in _FULL_LENGTH else self.commit()
        elif key in (_Key.Key_Tab, _Key.Key_Backtab):
            by = -1 if key == _Key.Key_Backtab or event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1
            if not (just_advanced and by > 0) and not self._to_value(by):
                self._advance(by)
        elif key in (_Key.Key_Up, _Key.Key_Down) and not event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            return self._vertical(-1 if key == _Key.Key_Up else 1)
        else:
            return False
        return True

    def _vertical(self, by: int) -> bool:
        """Among the choices; else within wrapped text; else to the next row."""
        assert self.editor
        if self.popup.has_choices:
            completion = complete(self._session.shown, self._cell, self.editor.buffer)
            self.popup.step(by, self.editor.buffer.text[completion.start : completion.end] if completion else "")
            return True
        cursor = self.editor.textCursor()
        if cursor.movePosition(cursor.MoveOperation.Up if by < 0 else cursor.MoveOperation.Down):
            return False
        if self.commit():
            self._tree.step_row(by)
        return True

    def _take(self, choice: str) -> None:
        editor = self.editor
        completion = complete(self._session.shown, self._cell, editor.buffer) if editor else None
        if not editor or not completion:
            return
        if editor.buffer.awaits_code:
            editor.type_text(choice)
            return

        def step(buffer: LineBuffer) -> None:
            buffer.select(completion.start, completion.end)
            buffer.insert(choice)
            buffer.select(buffer.cursor, len(buffer.text))

        first_indicator = self._cell.part is Part.INDICATORS and completion.start == 0
        with QSignalBlocker(editor):
            editor.change(step)
        if self._draft:
            self._draft.touched = True
        if first_indicator:
            self._moved()
        elif self._cell.part is Part.POSITION:
            self.commit()
        else:
            self._advance(1)

    def _to_value(self, by: int) -> bool:
        """Tab goes through the values of a new field, and through the empty ones of any other."""
        assert self.editor
        buffer = self.editor.buffer
        values = buffer.values() if self.editor.subfields else []
        stops = [
            (start, end)
            for at, (code, start, end) in enumerate(values)
            if (at - buffer.subfield) * by > 0 and (start == end or (self._draft and code not in "68"))
        ]
        if stops:
            self.editor.change(lambda buffer: buffer.select(*stops[0 if by > 0 else -1]))
        return bool(stops)

    def _advance(self, by: int) -> None:
        """Store the cell and open the next one: in the same row while there is one, else in the next row."""
        draft, column, node = self._draft, self._column, self._node
        assert node
        columns = range(column + by, Column.SHOWS_AS if by > 0 else -1, by)
        if not any(node.cell(other) for other in columns):
            if self.commit() and not draft and (cell := self._tree.next_cell(by)):
                self.open(*cell)
            return
        if draft:
            draft.touched = draft.touched or self._cell.part is Part.TAG
        key = node.key
        if self._store(last=False) and (node := self._tree.rows.nodes.get(key)):
            self.open(node, next(other for other in columns if node.cell(other)), draft)

    def _marking(self, text: str) -> Marking:
        record, invisibles = self._session.record, self._tree.delegate.invisibles
        field = cell_field(record, self._cell.uid)
        if self._cell.part is Part.CONTENT and not field.is_control:
            right_to_left = not text.isascii() and is_right_to_left(field.with_text(text))
            return Marking(right_to_left, invisibles, hints=subfield_labels(record, field))
        return Marking(self._cell.part is Part.VALUE and starts_right_to_left(text), invisibles or field.is_control)


def _first_span(cell: Cell, buffer: LineBuffer) -> tuple[int, int]:
    """Content opens at its first empty value, or at its end."""
    if cell.part not in (Part.CONTENT, Part.VALUE):
        return 0, len(buffer.text)
    at = next((start for _, start, end in buffer.values() if start == end), len(buffer.text))
    return at, at


def _label(cell: Cell, tag: str) -> str:
    words = {Part.TAG: tr("Change tag of {tag}"), Part.INDICATORS: tr("Change indicators of {tag}")}
    return words.get(cell.part, tr("Edit {tag}")).format(tag=tag)
