"""The widget that a cell is typed in."""

import bisect
import re
import sys
import unicodedata
from collections.abc import Callable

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
from holdings_editor.editing.cells.line_buffer import LineBuffer
from holdings_editor.formats.paste import parse_subfields
from holdings_editor.marc.record import DELIMITER
from holdings_editor.ui.widgets.marked_text import MarkedText, Marking
from holdings_editor.ui.widgets.rich_line import paragraph_option
from holdings_editor.ui.widgets.text import printable, tr

_Standard = QKeySequence.StandardKey
_Key = Qt.Key
_EXACT = "application/x-holdings-editor-text"
_MOVES = (_Key.Key_Left, _Key.Key_Right, _Key.Key_Home, _Key.Key_End, _Key.Key_Up, _Key.Key_Down)
_COMMAND = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.MetaModifier
_PASTED_DELIMITER = re.compile(r" ?(?:‡|ǂ(?=[a-z0-9] )|\$\$)([a-z0-9]) ?")


class CellEditor(QTextEdit):
    """The text lives in `buffer`. The document only draws it and moves the cursor; it is never read back.

    `marking` says how to draw a text. With `subfields`, the text may hold delimiters.
    """

    edited = Signal()
    moved = Signal()

    def __init__(self, parent: QWidget, text: str, subfields: bool, marking: Callable[[str], Marking]) -> None:
        super().__init__(parent)
        self.setObjectName("cellEditor")
        self.buffer = LineBuffer(text)
        self.subfields = subfields
        self.steer: Callable[[QKeyEvent], bool] = lambda event: False
        """Sees each key first, and answers whether it has dealt with it."""
        self._marking = marking
        self._places = [0]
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
        self.redraw(self.buffer.revision != before)
        (self.edited if self.buffer.revision != before else self.moved).emit()

    def type_text(self, text: str) -> None:
        """As if typed: ‡ is the delimiter, and text in an empty field starts subfield a."""

        def step(buffer: LineBuffer) -> None:
            for character in text:
                if self.subfields and character == "‡":
                    buffer.delimiter()
                    continue
                if self.subfields and buffer.selected == buffer.text:
                    buffer.insert(DELIMITER + "a")
                buffer.type(character)

        self.change(step)

    def redraw(self, changed: bool = True) -> None:
        if changed:
            self._draw()
        cursor = self.textCursor()
        cursor.setPosition(self._places[self.buffer.anchor])
        cursor.setPosition(self._places[self.buffer.cursor], QTextCursor.MoveMode.KeepAnchor)
        self.setTextCursor(cursor)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            event.setAccepted(self._is_own(event))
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
            self.type_text("‡" if self.subfields else "")
        elif command := self._command(event):
            command()
        elif event.key() in _MOVES:
            self._move(event)
        elif is_typing(event):
            self.type_text(event.text())

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        """Text being composed is Qt's to draw. Only what is committed goes to the buffer."""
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
        """A press inside the selection would start a drag, which takes text out of the document alone."""
        if event.button() == Qt.MouseButton.LeftButton and not event.modifiers():
            self.setTextCursor(self.cursorForPosition(event.position().toPoint()))
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        self.change(lambda buffer: None)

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
        data.setText(printable(self.buffer.selected.replace(NO_CODE, "?")))
        data.setData(_EXACT, self.buffer.selected.encode("utf-8", "surrogatepass"))
        return data

    def canInsertFromMimeData(self, source: QMimeData) -> bool:
        return source.hasText()

    def insertFromMimeData(self, source: QMimeData) -> None:
        if source.hasFormat(_EXACT):
            text = bytes(source.data(_EXACT).data()).decode("utf-8", "surrogatepass")
        else:
            text = self._with_delimiters(" ".join(source.text().strip("\r\n").splitlines()))

        def step(buffer: LineBuffer) -> None:
            start = buffer.span[0]
            if text.startswith(DELIMITER) and any(end == begin == start for _, begin, end in buffer.values()):
                buffer.select(start - 2, buffer.span[1])  # pasted subfields take the place of an empty one
            bare = self.subfields and buffer.selected == buffer.text and text and not text.startswith(DELIMITER)
            buffer.insert(DELIMITER + "a" + text if bare else text)

        self.change(step)

    def _with_delimiters(self, text: str) -> str:
        """`$20` is a price, so a lone $ is taken for a delimiter only where pasted text could begin a field."""
        if not self.subfields:
            return text
        if subfields := parse_subfields(text):
            return "".join(DELIMITER + code + value for code, value in subfields)
        return _PASTED_DELIMITER.sub(DELIMITER + r"\1", text)

    def _draw(self) -> None:
        marking = self._marking(self.buffer.text)
        marked = MarkedText(self.buffer.text, marking)
        self._places = marked.places
        document = self.document()
        cursor = QTextCursor(document)
        cursor.beginEditBlock()
        cursor.select(QTextCursor.SelectionType.Document)
        cursor.insertText(marked.text, QTextCharFormat())
        option, block = paragraph_option(marking.right_to_left), QTextBlockFormat()
        block.setLayoutDirection(option.textDirection())
        block.setAlignment(option.alignment())
        cursor.setBlockFormat(block)
        for start, length, style in marked.spans:
            cursor.setPosition(start)
            cursor.setPosition(start + length, QTextCursor.MoveMode.KeepAnchor)
            cursor.mergeCharFormat(style)
        cursor.endEditBlock()

    def _command(self, event: QKeyEvent) -> Callable[[], object] | None:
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
            step = {_Key.Key_Backspace: LineBuffer.backspace, _Key.Key_Delete: LineBuffer.delete}.get(_Key(event.key()))
        return step and (lambda: self.change(step))

    def _is_own(self, event: QKeyEvent) -> bool:
        """Whether the key edits text here, and so is not a shortcut of the window."""
        key, modifiers = event.key(), event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        unmodified = not modifiers & ~Qt.KeyboardModifier.ShiftModifier
        if key in (_Key.Key_Up, _Key.Key_Down, _Key.Key_Return, _Key.Key_Enter, _Key.Key_Escape, _Key.Key_Tab):
            return unmodified
        return key in _MOVES or is_typing(event) or self._command(event) is not None

    def _move(self, event: QKeyEvent) -> None:
        """Qt moves the cursor through the drawn text; it goes on to the next place that exists in the stored text."""
        self._read_cursor()
        before = self.textCursor().position()
        super().keyPressEvent(event)
        event.accept()
        cursor = self.textCursor()
        after = cursor.position()
        if event.key() in (_Key.Key_Left, _Key.Key_Right) and after != before:
            at = (
                bisect.bisect_left(self._places, after)
                if after > before
                else bisect.bisect_right(self._places, after) - 1
            )
            at = max(0, min(at, len(self._places) - 1))
            if after < before and self.buffer.text[:at].endswith(DELIMITER):
                at -= 1
            self.buffer.select(self.buffer.anchor if cursor.hasSelection() else at, at)
            self.redraw(False)
        self.change(lambda buffer: None)

    def _read_cursor(self) -> None:
        cursor, buffer = self.textCursor(), self.buffer
        if (cursor.anchor(), cursor.position()) != (self._places[buffer.anchor], self._places[buffer.cursor]):
            buffer.select(self._nearest(cursor.anchor()), self._nearest(cursor.position()))

    def _nearest(self, drawn: int) -> int:
        at = min(bisect.bisect_left(self._places, drawn), len(self._places) - 1)
        return at - 1 if at and drawn - self._places[at - 1] < self._places[at] - drawn else at


def finish_composing() -> None:
    """Have an input method hand over what is half composed."""
    QGuiApplication.inputMethod().commit()


def _is_delimiter_key(event: QKeyEvent) -> bool:
    control = event.modifiers() == Qt.KeyboardModifier.ControlModifier
    return (event.key() == _Key.Key_D and control) or (event.key() == _Key.Key_F9 and not event.modifiers())


def is_typing(event: QKeyEvent) -> bool:
    """Ctrl with Alt is AltGr on Windows, and Option types characters on macOS; Alt alone opens menus elsewhere."""
    text, modifiers = event.text(), event.modifiers()
    if not text or unicodedata.category(text[0]) == "Cc":
        return False
    alt, command = bool(modifiers & Qt.KeyboardModifier.AltModifier), bool(modifiers & _COMMAND)
    if alt and command:
        return not (text.isascii() and text.isalnum())
    return unicodedata.category(text[0]) == "Cf" or not (command or (alt and sys.platform != "darwin"))
