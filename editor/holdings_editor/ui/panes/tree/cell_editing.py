"""The life of an open cell: it opens, the preview follows the typing, and it is stored, refused or abandoned."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, QRect, Qt, QTimer, Signal
from PySide6.QtGui import QFocusEvent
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
from holdings_editor.editing.cells.labels import subfield_labels
from holdings_editor.editing.cells.line_buffer import LineBuffer
from holdings_editor.editing.edits.adding import CursorContext, add_field
from holdings_editor.linkage.scripts import is_right_to_left, starts_right_to_left
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import DELIMITER, Record
from holdings_editor.ui.panes.tree.cell_editor import CellEditor, finish_composing
from holdings_editor.ui.panes.tree.cell_keys import FULL_LENGTH, CellKeys
from holdings_editor.ui.panes.tree.cell_popup import CellPopup
from holdings_editor.ui.panes.tree.node import Column, Node
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.marked_text import Marking
from holdings_editor.ui.widgets.text import tr

if TYPE_CHECKING:
    from holdings_editor.ui.panes.tree.view import FieldTree

_PASSING = (Qt.FocusReason.ActiveWindowFocusReason, Qt.FocusReason.PopupFocusReason, Qt.FocusReason.MenuBarFocusReason)


@dataclass
class JustAdded:
    """A field or subfield that was just added. Adding it and filling it in are one undo step.

    Abandoning it goes back to `base`, if there is one. With a `spot`, the field is made anew for the tag that is typed.
    """

    label: str
    base: Record | None = None
    spot: CursorContext | None = None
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
        self.cell = Cell(0, CellKind.TAG)
        self.draft: JustAdded | None = None
        session.editors.append(self.commit)
        session.record_switched.connect(self._close)
        session.record_edited.connect(self._close)

    def attach(self, tree: "FieldTree") -> None:
        self._tree = tree
        self.popup = CellPopup(tree)
        self._keys = CellKeys(self, tree, self._session)
        self.popup.chosen.connect(self._keys.take)

    @property
    def is_open(self) -> bool:
        return self.editor is not None

    @property
    def is_blank_draft(self) -> bool:
        """Whether storing the open cell would only take back a field that was added and not typed in."""
        return bool(self.editor and self.draft and self.draft.base and not self.draft.touched)

    def open(
        self, node: Node, column: int, draft: JustAdded | None = None, span: tuple[int, int] | None = None
    ) -> bool:
        """Open a cell of the committed record. Short cells start selected, and content with the cursor at the end."""
        cell = node.cell(column)
        if cell is None or self.editor or not self._session.commit():
            return False
        self._tree.set_current(node, column)
        self._node, self._column, self.cell, self.draft = node, column, cell, draft
        self._keys.just_advanced = False
        field, text = cell_field(self._session.record, cell.uid), cell_text(self._session.record, cell)
        subfields = cell.part is CellKind.CONTENT and not field.is_control
        editor = self.editor = CellEditor(self._tree.viewport(), text, subfields, self._marking)
        editor.setAccessibleName(f"{field.tag} {self._tree.rows.headerData(column, Qt.Orientation.Horizontal)}")
        editor.buffer.select(*(span or _first_span(cell, editor.buffer)))
        editor.redraw(False)
        editor.steer = self._keys.steer
        editor.edited.connect(self._edited)
        editor.moved.connect(self.follow_cursor)
        editor.installEventFilter(self)
        editor.show()
        self.follow_cursor()
        editor.setFocus()
        self.state_changed.emit()
        return True

    def commit(self) -> bool:
        """Store the open cell, if there is one. False if its text is invalid."""
        if self.is_blank_draft:
            self.cancel()
        return self._store(last=True)

    def cancel(self) -> None:
        draft = self.draft if self.editor else None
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
        before = self.frame
        self.editor.resize(rect.width() - 4, self.editor.height())
        room = self._tree.viewport().height() - 4
        height = min(max(rect.height() - 4, int(self.editor.document().size().height()) - 2), room)
        top = min(rect.y() + 2, max(room + 2, rect.bottom() - 1) - height)  # at the bottom edge it grows upwards
        self.editor.setGeometry(rect.x() + 2, top, rect.width() - 4, height)
        self.popup.hang_from(self.editor)
        for frame in filter(None, (before, self.frame)):
            self._tree.viewport().update(frame)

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
        record, draft = self._session.record, self.draft
        if draft and draft.spot and self.cell.part is CellKind.TAG and text != cell_text(record, self.cell):
            return add_field(draft.spot, valid_tag(text), self.cell.uid, draft.beside)
        if self.editor and self.editor.buffer.is_retyped and self.cell.part is CellKind.CONTENT:
            text = with_links_kept(cell_field(record, self.cell.uid), text)
        return type_into(record, self.cell, text, self._session.code_style)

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
        cell, draft = self.cell, self.draft
        field = cell_field(after, cell.uid)
        was_blank = draft is not None or is_blank(cell_field(self._session.record, cell.uid))
        if last and was_blank and cell.part is CellKind.CONTENT and field.subfields and not is_blank(field):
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
        if self.draft:
            self.draft.touched = True
        try:
            typed = self._typed(buffer.text.replace(DELIMITER + NO_CODE, ""))
        except Refused as refusal:
            if (
                buffer.text[: max(buffer.cursor - 1, 0)].endswith(DELIMITER) and not buffer.awaits_code
            ):  # a code, perhaps from another keyboard
                self.popup.show_error(str(refusal))
            self.follow_cursor()
            return
        if len(buffer.text) == buffer.cursor == FULL_LENGTH.get(self.cell.part) and self._is_finished(buffer.text):
            self.advance(1)
            self._keys.just_advanced = True
            return
        self._session.show_typed(typed)
        self.follow_cursor()

    def _is_finished(self, text: str) -> bool:
        """Three letters may be the start of a field's name rather than a local tag."""
        return self.cell.part is not CellKind.TAG or text.isdigit()

    def follow_cursor(self) -> None:
        if not self.editor:
            return
        session, buffer = self._session, self.editor.buffer
        if self.popup.parentWidget() is self._tree:
            self.popup.setParent(self._tree.window())
        if not self.popup.error:
            self.popup.show_choices(complete(session.record, self.cell, buffer), buffer.selected)
        if self.editor.subfields:
            at = buffer.subfield
            session.set_selection(
                session.selection._replace(subfield=at if at >= 0 and not buffer.awaits_code else None)
            )
        self.place()

    def advance(self, by: int) -> None:
        """Store the cell and open the next one: in the same row while there is one, else in the next row."""
        draft, column, node = self.draft, self._column, self._node
        assert node
        columns = range(column + by, Column.SHOWS_AS if by > 0 else -1, by)
        if not any(node.cell(other) for other in columns):
            if self.commit() and not draft and (cell := self._tree.next_cell(by)):
                self.open(*cell)
            return
        if draft:
            draft.touched = draft.touched or self.cell.part is CellKind.TAG
        key = node.key
        if self._store(last=False) and (node := self._tree.rows.nodes.get(key)):
            self.open(node, next(other for other in columns if node.cell(other)), draft)

    def _marking(self, text: str) -> Marking:
        record, invisibles = self._session.record, self._tree.delegate.invisibles
        field = cell_field(record, self.cell.uid)
        if self.cell.part is CellKind.CONTENT and not field.is_control:
            right_to_left = not text.isascii() and is_right_to_left(field.with_text(text))
            return Marking(right_to_left, invisibles, hints=subfield_labels(record, field))
        return Marking(self.cell.part is CellKind.VALUE and starts_right_to_left(text), invisibles or field.is_control)


def _first_span(cell: Cell, buffer: LineBuffer) -> tuple[int, int]:
    """Content opens at its first empty value, or at its end."""
    if cell.part not in (CellKind.CONTENT, CellKind.VALUE):
        return 0, len(buffer.text)
    at = next((start for _, start, end in buffer.values() if start == end), len(buffer.text))
    return at, at


def _label(cell: Cell, tag: str) -> str:
    words = {CellKind.TAG: tr("Change tag of {tag}"), CellKind.INDICATORS: tr("Change indicators of {tag}")}
    return words.get(cell.part, tr("Edit {tag}")).format(tag=tag)
