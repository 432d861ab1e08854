"""The widget that a cell is typed in."""

import bisect
import sys
import unicodedata
from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QEvent, QMimeData, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QGuiApplication,
    QInputMethodEvent,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
)
from PySide6.QtWidgets import QFrame, QMenu, QTextEdit, QWidget

from holdings_editor.editing.cells.cell import NO_CODE
from holdings_editor.editing.cells.code_typing import CodeTyping
from holdings_editor.editing.cells.fixed_buffer import FixedBuffer
from holdings_editor.editing.cells.line_buffer import LineBuffer
from holdings_editor.marc.record import DELIMITER
from holdings_editor.ui.widgets.marked_text import Flag, MarkedText, Marking
from holdings_editor.ui.widgets.qt_types import ENTER
from holdings_editor.ui.widgets.rich_line import paragraph_option
from holdings_editor.ui.widgets.text import displayable, tooltip, tr

_Standard = QKeySequence.StandardKey
_Key = Qt.Key
_EXACT = "application/x-holdings-editor-text"
_MOVES = (_Key.Key_Left, _Key.Key_Right, _Key.Key_Home, _Key.Key_End, _Key.Key_Up, _Key.Key_Down)
_DELETIONS: dict[Qt.Key, Callable[[LineBuffer], object]] = {
    _Key.Key_Backspace: lambda buffer: buffer.backspace(),
    _Key.Key_Delete: lambda buffer: buffer.delete(),
}
_COMMAND = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.MetaModifier


class CellEditor(QTextEdit):
    """Edits the text in `buffer`. Qt's document only draws it and moves the cursor; it is never read back.

    `marking` says how to draw a text. With `subfields`, the text is a data field's content.
    """

    edited = Signal()
    """The text has changed."""
    moved = Signal()
    """Only the cursor or the selection may have changed."""

    def __init__(self, parent: QWidget, buffer: LineBuffer, subfields: bool, marking: Callable[[str], Marking]) -> None:
        super().__init__(parent)
        self.setObjectName("cellEditor")
        self.buffer = buffer
        self.subfields = subfields
        self.steer: Callable[[QKeyEvent], bool] = lambda event: False
        """Sees each key first, and answers whether it has dealt with it."""
        self.overflow: Callable[[], CellEditor | None] = lambda: None
        """Asked before text is put in. If this cell is full, it opens the next and gives that one's editor."""
        self.codes: CodeTyping | None = None
        """Knows the typed codes of the field, where the text can have any."""
        self.takes_typed_codes = False
        self._marking = marking
        self.setOverwriteMode(isinstance(buffer, FixedBuffer) and buffer.overwrites)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setUndoRedoEnabled(False)
        self.setAcceptRichText(False)
        self.setAcceptDrops(False)
        self.viewport().setAcceptDrops(False)
        self.document().setDocumentMargin(2)
        self.redraw()

    def change(self, step: Callable[[LineBuffer], object]) -> None:
        """Do something to the buffer, and show the result."""
        self._read_cursor()
        before = self.buffer.revision
        step(self.buffer)
        changed = self.buffer.revision != before
        self.redraw(changed)
        if changed:
            self.edited.emit()
        else:
            self.moved.emit()

    def type_text(self, text: str) -> None:
        """Put in text as if it were typed: ‡ is the delimiter, and text in an empty field starts subfield a."""
        if following := self.overflow():
            following.type_text(text)
            return

        def step(buffer: LineBuffer) -> None:
            for character in text:
                if self.codes and character == "‡":
                    buffer.delimiter()
                    continue
                if self.subfields and buffer.selected == buffer.text:
                    buffer.insert(DELIMITER + "a")
                if self.codes and self.takes_typed_codes:
                    self.codes.type(buffer, character)
                else:
                    buffer.type(character)

        self.change(step)

    def underline(self, flags: Sequence[Flag], tip: str) -> None:
        """Mark problems in the text as it is, without laying it out again. `tip` has their messages."""
        if not flags and not self.toolTip():
            return
        marks = []
        for start, length, style in self._marked.runs_for(flags):
            mark, cursor = QTextEdit.ExtraSelection(), QTextCursor(self.document())
            cursor.setPosition(start)
            cursor.setPosition(start + length, QTextCursor.MoveMode.KeepAnchor)
            mark.cursor, mark.format = cursor, style
            marks.append(mark)
        self.setExtraSelections(marks)
        self.setToolTip(tooltip(tip))

    def redraw(self, changed: bool = True) -> None:
        """Show the buffer's cursor and selection, and if it has `changed`, its text."""
        if changed:
            self._draw()
        cursor = self.textCursor()
        cursor.setPosition(self._marked.places[self.buffer.anchor])
        cursor.setPosition(self._marked.places[self.buffer.cursor], QTextCursor.MoveMode.KeepAnchor)
        self.setTextCursor(cursor)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            event.setAccepted(self._edits_text(event))
            return True
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            self.keyPressEvent(event)  # Tab too, which would otherwise move the focus
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        event.accept()
        if self.steer(event):
            return
        if _is_delimiter_key(event):
            editor = self.overflow() or self
            editor.type_text("‡" if editor.subfields else "")
        elif event.key() == _Key.Key_Insert and not event.modifiers() and isinstance(self.buffer, FixedBuffer):
            self.buffer.overwrites = not self.buffer.overwrites
            self.setOverwriteMode(self.buffer.overwrites)
            self.moved.emit()
        elif command := self._command(event):
            command()
        elif event.key() in _MOVES:
            self._move(event)
        elif is_typing(event):
            self.type_text(event.text())

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        """Put what an input method commits into the buffer. Text that is still being composed is Qt's to draw."""
        if (event.commitString() or event.preeditString()) and (following := self.overflow()):
            following.inputMethodEvent(event)
            return
        self._read_cursor()
        if event.replacementLength():
            start = self.buffer.cursor + event.replacementStart()
            self.change(lambda buffer: buffer.select(start, start + event.replacementLength()))
        if event.commitString():
            super().inputMethodEvent(QInputMethodEvent())
            self.type_text(event.commitString())
        elif self.buffer.selected and (event.preeditString() or event.replacementLength()):
            self.change(LineBuffer.delete)
        kept = [one for one in event.attributes() if one.type != QInputMethodEvent.AttributeType.Selection]
        super().inputMethodEvent(QInputMethodEvent(event.preeditString(), kept))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """Drop the selection first: a press inside it would start a drag, which changes only Qt's document."""
        if event.button() == Qt.MouseButton.LeftButton and not event.modifiers():
            self.setTextCursor(self.cursorForPosition(event.position().toPoint()))
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        self._report_cursor()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for title, command in ((tr("Cu&t"), self.cut), (tr("&Copy"), self.copy), (tr("&Paste"), self.paste)):
            menu.addAction(title).triggered.connect(command)
        menu.popup(event.globalPos())

    def cut(self) -> None:
        self.copy()
        self.change(lambda buffer: buffer.insert(""))

    def createMimeDataFromSelection(self) -> QMimeData:
        self._read_cursor()
        data = QMimeData()
        data.setText(displayable(self.buffer.selected.replace(NO_CODE, "?")))
        data.setData(_EXACT, self.buffer.selected.encode("utf-8", "surrogatepass"))
        return data

    def canInsertFromMimeData(self, source: QMimeData) -> bool:
        return source.hasText()

    def insertFromMimeData(self, source: QMimeData) -> None:
        if following := self.overflow():
            following.insertFromMimeData(source)
            return
        if source.hasFormat(_EXACT):
            text = bytes(source.data(_EXACT).data()).decode("utf-8", "surrogatepass")
        else:
            text = self._with_delimiters(" ".join(source.text().strip("\r\n").splitlines()))

        def step(buffer: LineBuffer) -> None:
            start, end = buffer.selection
            if text.startswith(DELIMITER) and any(first == last == start for _, first, last in buffer.values()):
                buffer.select(start - len("‡a"), end)  # pasted subfields take the place of an empty one
            bare = self.subfields and buffer.selected == buffer.text and text and not text.startswith(DELIMITER)
            buffer.insert(DELIMITER + "a" + text if bare else text)

        self.change(step)

    def _with_delimiters(self, text: str) -> str:
        """Turn the signs that stand for a delimiter in pasted text into real ones.

        `$20` is a price, so a lone $ is taken for a delimiter only where the text could begin a field.
        """
        if not (self.subfields and self.codes):
            return text
        from holdings_editor.formats.paste import parse_subfields  # not before the first paint

        if subfields := parse_subfields(text):
            return "".join(DELIMITER + code + value for code, value in subfields)
        return self.codes.pasted(text)

    def _draw(self) -> None:
        marking = self._marking(self.buffer.text)
        marked = self._marked = MarkedText(self.buffer.text, marking)
        document = self.document()
        cursor = QTextCursor(document)
        cursor.beginEditBlock()
        cursor.select(QTextCursor.SelectionType.Document)
        cursor.insertText(marked.text, QTextCharFormat())
        option, block = paragraph_option(marking.right_to_left), QTextBlockFormat()
        block.setLayoutDirection(option.textDirection())
        block.setAlignment(option.alignment())
        cursor.setBlockFormat(block)
        for start, length, style in marked.runs:
            cursor.setPosition(start)
            cursor.setPosition(start + length, QTextCursor.MoveMode.KeepAnchor)
            cursor.mergeCharFormat(style)
        cursor.endEditBlock()

    def _command(self, event: QKeyEvent) -> Callable[[], object] | None:
        """What an editing key does here, if it is one. With nothing to undo, Undo is left to the window."""
        steps: dict[_Standard, Callable[[LineBuffer], object]] = {
            _Standard.SelectAll: lambda buffer: buffer.select(0, len(buffer.text)),
            _Standard.DeleteStartOfWord: lambda buffer: buffer.backspace(word=True),
            _Standard.DeleteEndOfWord: lambda buffer: buffer.delete(word=True),
        }
        if self.buffer.can_undo:
            steps[_Standard.Undo] = LineBuffer.undo
        if self.buffer.can_redo:
            steps[_Standard.Redo] = LineBuffer.redo
        for key, command in ((_Standard.Copy, self.copy), (_Standard.Cut, self.cut), (_Standard.Paste, self.paste)):
            if event.matches(key):
                return command
        step = next((step for key, step in steps.items() if event.matches(key)), None)
        if step is None and not event.modifiers() & _COMMAND:
            step = _DELETIONS.get(_Key(event.key()))
        return None if step is None else partial(self.change, step)

    def _edits_text(self, event: QKeyEvent) -> bool:
        """Whether the key edits text here, and so is not a shortcut of the window."""
        key, modifiers = event.key(), event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        unmodified = not modifiers & ~Qt.KeyboardModifier.ShiftModifier
        if key in (_Key.Key_Up, _Key.Key_Down, *ENTER, _Key.Key_Escape, _Key.Key_Tab):
            return unmodified
        if not key:  # Qt for Windows would take it for the start of a shortcut, and swallow the next letter
            return True
        return key in _MOVES or is_typing(event) or self._command(event) is not None

    def _move(self, event: QKeyEvent) -> None:
        """Let Qt move the cursor through the drawn text, then go on to a place that exists in the stored text."""
        self._read_cursor()
        before = self.textCursor().position()
        super().keyPressEvent(event)
        event.accept()
        cursor = self.textCursor()
        after = cursor.position()
        if event.key() in (_Key.Key_Left, _Key.Key_Right) and after != before:
            at = self._place_from(after) if after > before else self._place_up_to(after)
            self.buffer.select(self.buffer.anchor if cursor.hasSelection() else at, at)
            self.redraw(False)
        self._report_cursor()

    def _place_from(self, drawn: int) -> int:
        """The first place in the stored text that is drawn here or later."""
        places = self._marked.places
        return min(bisect.bisect_left(places, drawn), len(places) - 1)

    def _place_up_to(self, drawn: int) -> int:
        """The last place in the stored text that is drawn here or earlier, and is not between delimiter and code."""
        at = max(bisect.bisect_right(self._marked.places, drawn) - 1, 0)
        return at - 1 if self.buffer.text[:at].endswith(DELIMITER) else at

    def _report_cursor(self) -> None:
        """Take over a move that Qt has made, and tell of it."""
        self.change(lambda buffer: None)

    def _read_cursor(self) -> None:
        """Bring the buffer's cursor to where Qt's is."""
        cursor, buffer, marked = self.textCursor(), self.buffer, self._marked
        if (cursor.anchor(), cursor.position()) != (marked.places[buffer.anchor], marked.places[buffer.cursor]):
            buffer.select(marked.stored_position(cursor.anchor()), marked.stored_position(cursor.position()))


def finish_composing() -> None:
    """Have an input method hand over what is half composed."""
    QGuiApplication.inputMethod().commit()


def _is_delimiter_key(event: QKeyEvent) -> bool:
    control = event.modifiers() == Qt.KeyboardModifier.ControlModifier
    return (event.key() == _Key.Key_D and control) or (event.key() == _Key.Key_F9 and not event.modifiers())


def is_typing(event: QKeyEvent) -> bool:
    """Whether a key types a character, rather than being a shortcut.

    Ctrl with Alt is AltGr on Windows, and Option types characters on macOS; Alt alone opens menus elsewhere.
    """
    text, modifiers = event.text(), event.modifiers()
    if not text or unicodedata.category(text[0]) == "Cc":
        return False
    alt, command = bool(modifiers & Qt.KeyboardModifier.AltModifier), bool(modifiers & _COMMAND)
    if alt and command:
        return not (text.isascii() and text.isalnum())
    if unicodedata.category(text[0]) == "Cf":  # layouts put bidi marks and joiners on Ctrl and Alt
        return True
    return not command and (not alt or sys.platform == "darwin")
