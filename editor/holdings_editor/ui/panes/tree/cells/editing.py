"""The life of an open cell: it opens, the preview follows the typing, and it is stored, refused or abandoned."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QEvent, QObject, QRect, Qt, QTimer, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QApplication

from holdings_editor.editing.cells.cell import (
    NO_CODE,
    Cell,
    CellKind,
    cell_field,
    cell_text,
    is_blank,
    type_into,
    valid_tag,
    with_links_kept,
    without_empty_subfields,
)
from holdings_editor.editing.cells.completion import complete
from holdings_editor.editing.cells.line_buffer import LineBuffer
from holdings_editor.editing.edits.adding import CursorContext, add_field
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import DELIMITER, Record
from holdings_editor.ui.panes.tree.cells.editor import CellEditor, finish_composing
from holdings_editor.ui.panes.tree.cells.opening import new_buffer, new_editor, position_row
from holdings_editor.ui.panes.tree.cells.popup import CellPopup
from holdings_editor.ui.panes.tree.cells.underlining import underline
from holdings_editor.ui.panes.tree.drawing.outline_view import OutlineView
from holdings_editor.ui.panes.tree.node import Column, Node
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import tr

FULL_LENGTH = {CellKind.TAG: 3, CellKind.INDICATORS: 2, CellKind.CODE: 1}
"""The short cells, from which typing flows on into the next."""

_RING = 2
"""The width of the ring around the editor."""
_PASSING = (Qt.FocusReason.ActiveWindowFocusReason, Qt.FocusReason.PopupFocusReason, Qt.FocusReason.MenuBarFocusReason)


@dataclass
class JustAdded:
    """A field or subfield that was just added. Adding it and filling it in are one undo step.

    Abandoning it goes back to `base`, if there is one. With a `context`, the field is made anew for the tag that is
    typed, and `beside` is passed on to `add_field`. `touched` says whether it is wanted, as after Enter on its tag, and
    `typed` whether anything has been typed in it.
    """

    label: str
    base: Record | None = None
    context: CursorContext | None = None
    beside: bool = False
    touched: bool = False
    typed: bool = False


class CellEditing(QObject):
    """The open cell of one tree, if it has one. `attach` must be called before a cell is opened.

    `editor` is its widget, `cell` says what is edited, and `added` is set while that is a new field or subfield.
    """

    state_changed = Signal()
    """A cell was opened or closed."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self.editor: CellEditor | None = None
        self._node: Node | None = None
        self._column = 0
        self.cell = Cell(0, CellKind.TAG)
        self.added: JustAdded | None = None
        session.editors.append(self.commit)
        session.record_switched.connect(self._close)
        session.record_edited.connect(self._close)

    def attach(self, tree: OutlineView, steer: Callable[[QKeyEvent], bool]) -> None:
        """Name the tree in which cells open, and what sees each key before the editor does."""
        self._tree, self._steer = tree, steer
        self.popup = CellPopup(tree)

    @property
    def is_open(self) -> bool:
        return self.editor is not None

    @property
    def is_untouched_addition(self) -> bool:
        """Whether storing the open cell would only take back a field that was added and not typed in."""
        return bool(self.editor and self.added and self.added.base and not self.added.touched)

    @property
    def has_typing(self) -> bool:
        """Whether giving up the open cell would lose anything that was typed."""
        if self.editor is None:
            return False
        is_changed = self.editor.buffer.text != cell_text(self._session.record, self.cell)
        return is_changed or bool(self.added and self.added.base and self.added.typed)

    def open(
        self,
        node: Node,
        column: int,
        added: JustAdded | None = None,
        selection: tuple[int, int] | None = None,
        resumed: LineBuffer | None = None,
    ) -> bool:
        """Open a cell of the committed record. False if it cannot be edited, or if another is open.

        `selection` is the anchor and the cursor at first. `resumed` is typing to go on with.
        """
        cell = node.cell(column)
        if cell is None or self.editor or not self._session.commit():
            return False
        self._tree.set_current(node, column)
        self._node, self._column, self.cell, self.added = node, column, cell, added
        buffer = resumed or new_buffer(self._session.record, cell, selection)
        editor = self.editor = new_editor(self._tree, self._session, cell, buffer)
        tag = cell_field(self._session.record, cell.uid).tag
        editor.setAccessibleName(f"{tag} {self._tree.rows.headerData(column, Qt.Orientation.Horizontal)}")
        editor.steer, editor.overflow = self._steer, self.overflow
        editor.edited.connect(self._edited)
        editor.moved.connect(self.follow_cursor)
        editor.installEventFilter(self)
        editor.show()
        if resumed:
            self._show_typed()
        self.follow_cursor()
        editor.setFocus()
        self.state_changed.emit()
        return True

    def open_positions(self, node: Node, at: int | None = None) -> bool:
        """Open a closed leader, 007 or 008 as labelled choices, perhaps `at` a character. False for other rows."""
        row = position_row(self._tree, self._session.record, node, at)
        return row is not None and self.open(row, Column.CONTENT)

    def overflow(self) -> CellEditor | None:
        """If the open cell is full, open the next one for what is typed, and give its editor."""
        full = self.editor
        if self._is_full():
            self.advance(1)
        return None if self.editor is full else self.editor

    def commit(self) -> bool:
        """Store the open cell, if there is one. False if its text is invalid."""
        if self.is_untouched_addition:
            self.cancel()
        return self._store(last=True)

    def cancel(self) -> None:
        """Close the open cell without storing it, and take back a field that was added for it."""
        added = self.added if self.editor else None
        self._close()
        if added and added.base:
            self._session.store(added.label, added.base, added)

    def place(self) -> None:
        """Keep the editor over its cell, and as tall as its text."""
        if not self.editor or not self._node:
            return
        rect = self._tree.visualRect(self._tree.rows.index_of(self._node, self._column))
        if self._column == Column.CONTENT:
            rect = self._tree.delegate.value_rect(self._node, rect)
        else:
            needed = self.editor.fontMetrics().horizontalAdvance(self.editor.buffer.text + "00")
            rect.setWidth(max(rect.width(), needed))
        before, inside = self.frame, rect.adjusted(_RING, _RING, -_RING, -_RING)
        self.editor.resize(inside.width(), self.editor.height())  # the text's height follows from the width
        room = self._tree.viewport().height() - 2 * _RING
        height = min(max(inside.height(), int(self.editor.document().size().height()) - _RING), room)
        floor = max(room + _RING, inside.y() + inside.height())
        top = min(inside.y(), floor - height)  # at the bottom edge it grows upwards
        self.editor.setGeometry(inside.x(), top, inside.width(), height)
        self.popup.hang_from(self.editor)
        for frame in filter(None, (before, self.frame)):
            self._tree.viewport().update(frame)

    @property
    def frame(self) -> QRect | None:
        """Where the tree draws the ring around the editor."""
        return self.editor.geometry().adjusted(-_RING, -_RING, _RING, _RING) if self.editor else None

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        left = isinstance(event, QFocusEvent) and event.lostFocus() and event.reason() not in _PASSING
        if left and watched is self.editor and QApplication.activePopupWidget() is None:
            QTimer.singleShot(0, self, self._focus_left)
        return False

    def _focus_left(self) -> None:
        """Store the cell that the user has left. Invalid text keeps its cell and message, but not the focus."""
        if self.editor and not self.editor.hasFocus() and self._tree.isActiveWindow():
            focus = QApplication.focusWidget()
            if not self.commit() and focus:
                focus.setFocus()

    def _typed(self, text: str) -> Record:
        """The record with this text in the open cell."""
        record, added = self._session.record, self.added
        if added and added.context and self.cell.kind is CellKind.TAG and text != cell_text(record, self.cell):
            return add_field(added.context, valid_tag(text), self.cell.uid, added.beside)
        if self.editor and self.editor.buffer.is_retyped and self.cell.kind is CellKind.CONTENT:
            text = with_links_kept(cell_field(record, self.cell.uid), text)
        return type_into(record, self.cell, text, self._session.code_style)

    def _store(self, last: bool) -> bool:
        """Store and close the cell, or say why not. The `last` cell of a new field drops its unfilled subfields."""
        if self.editor:
            finish_composing()  # which may fill a short cell, and so store it
        if not self.editor:
            return True
        try:
            after = self._typed(self.editor.buffer.text)
        except Refused as refusal:
            self.popup.show_error(str(refusal), is_hint=False)
            self._tree.scrollTo(self._tree.currentIndex())
            self.place()
            self.editor.setFocus()
            return False
        cell, added = self.cell, self.added
        field = cell_field(after, cell.uid)
        was_blank = added is not None or is_blank(cell_field(self._session.record, cell.uid))
        if last and was_blank and cell.kind is CellKind.CONTENT and field.subfields and not is_blank(field):
            after = without_empty_subfields(after, cell.uid)
        if added and added.context:
            added.label = tr("Add {tag}").format(tag=field.tag)
        label = added.label if added else _undo_label(cell, cell_field(self._session.record, cell.uid).tag)
        self._close(after)
        self._session.store(label, after, added)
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
        """Follow a change of the text: show it in the preview, or store a short cell that is full."""
        self.popup.error = ""
        if self.added:
            self.added.touched = self.added.typed = True
        if self._show_typed() and self._is_full():
            self._store_full()
        else:
            self.follow_cursor()

    def _show_typed(self) -> bool:
        """Have the panes show the open cell's text, and say whether it is valid."""
        assert self.editor
        buffer = self.editor.buffer
        try:
            typed = self._typed(buffer.text.replace(DELIMITER + NO_CODE, ""))
        except Refused as refusal:
            if _has_just_typed_a_code(buffer):  # perhaps with another keyboard layout, so it is pointed out at once
                self.popup.show_error(str(refusal))
            return False
        if not self._is_full():
            self._session.show_typed(typed)
        return True

    def _is_full(self) -> bool:
        """Whether a short cell is typed to its end. Three letters may begin a field's name rather than be a tag."""
        if self.editor is None:
            return False
        buffer = self.editor.buffer
        is_at_end = len(buffer.text) == buffer.cursor == buffer.anchor == FULL_LENGTH.get(self.cell.kind)
        return is_at_end and (self.cell.kind is not CellKind.TAG or buffer.text.isdigit())

    def _store_full(self) -> None:
        """Store a short cell that is full. The cursor stays at its end, so that typing on and Tab both reach the next.

        From the indicators of a new field with several subfields to fill in, it goes ahead: Tab is for choosing one.
        """
        assert self.editor and self._node
        added, key, column, end = self.added, self._node.key, self._column, self.editor.buffer.cursor
        blanks = [code for code, value in cell_field(self._session.record, self.cell.uid).subfields if not value]
        if added and self.cell.kind is CellKind.INDICATORS and len(blanks) > 1:
            self.advance(1)
        elif self._store(last=False) and (node := self._tree.rows.nodes.get(key)):
            self.open(node, column, added, (end, end))

    def _underline(self) -> None:
        if self.editor:
            underline(self.editor, self.cell, self._session.shown, self._tree.rows.findings_of(self.cell.uid))

    def follow_cursor(self) -> None:
        """Offer what can be typed at the cursor, and tell the session which subfield it is in."""
        if not self.editor:
            return
        session, buffer = self._session, self.editor.buffer
        if self.popup.parentWidget() is self._tree:
            self.popup.setParent(self._tree.window())
        if not self.popup.error:
            self.popup.show_choices(complete(session.record, self.cell, buffer), buffer.selected)
        if self.editor.subfields:
            is_in_a_subfield = buffer.subfield >= 0 and not buffer.awaits_code
            subfield = buffer.subfield if is_in_a_subfield else None
            session.set_selection(session.selection._replace(subfield=subfield, characters=None))
        self._underline()
        self.place()

    def advance(self, by: int) -> None:
        """Store the cell and open the next one: in the same row while there is one, else in the next row."""
        added, node = self.added, self._node
        assert node
        columns = node.editable_columns_beyond(self._column, by)
        if not columns:
            if self.commit() and not added and (cell := self._tree.next_cell(by)):
                self._enter(*cell, by)
            return
        if added and self.cell.kind is CellKind.TAG:
            added.touched = True
        column = self._column
        if self._store(last=False) and (node := self._tree.rows.nodes.get(node.key)):
            column = node.editable_columns_beyond(column, by)[0]  # a new tag may have no indicators
            self._enter(node, column, by, added)

    def _enter(self, node: Node, column: int, by: int, added: JustAdded | None = None) -> None:
        """Open the cell that Tab has reached. Going forwards, fixed positions that have data open as choices."""
        if added or by < 0 or column != Column.CONTENT or not self.open_positions(node):
            self.open(node, column, added)


def _has_just_typed_a_code(buffer: LineBuffer) -> bool:
    return not buffer.awaits_code and buffer.cursor >= 2 and buffer.text[buffer.cursor - 2] == DELIMITER


def _undo_label(cell: Cell, tag: str) -> str:
    words = {CellKind.TAG: tr("Change tag of {tag}"), CellKind.INDICATORS: tr("Change indicators of {tag}")}
    return words.get(cell.kind, tr("Edit {tag}")).format(tag=tag)
