"""The record as MARCMaker text, editable, in step with the tree."""

import re

from PySide6.QtCore import QEvent, QSize, Qt, QTimer
from PySide6.QtGui import (
    QFocusEvent,
    QFontDatabase,
    QKeyEvent,
    QKeySequence,
    QShowEvent,
    QSyntaxHighlighter,
    QTextCursor,
    QTextFormat,
)
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit

from holdings_editor.editing.as_text import LineError, from_lines, record_lines
from holdings_editor.editing.cells.cell import LEADER
from holdings_editor.marc.record import Record
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.qt_types import ENTER
from holdings_editor.ui.widgets.rich_line import look, units
from holdings_editor.ui.widgets.text import tr
from holdings_editor.ui.widgets.theme import colours, severity_colour, tinted

_PARAGRAPH = "\u2029"
_UNHOLDABLE = re.compile("[\r\n\u2029\ufdd0\ufdd1\ud800-\udfff]")


class TextView(QPlainTextEdit):
    """Edits the record as text. Whatever can be read goes into the record as it is typed, one undo step a visit.

    This is the raw record: numbers are not assigned or carried over here.
    """

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setObjectName("textView")
        self.setAccessibleName(tr("Record as text"))
        self.setTabChangesFocus(True)
        self.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self._session = session
        self._highlighter = _Highlighter(self.document())
        self._loaded: Record | None = None
        self._visit = object()
        self._busy = False
        self._error: LineError | None = None
        session.editors.append(self._commit)
        session.record_switched.connect(self._load)
        session.record_edited.connect(self._load)
        session.selection_changed.connect(self._mark)
        self.document().contentsChange.connect(self._typed)
        self.cursorPositionChanged.connect(self._moved)

    def sizeHint(self) -> QSize:
        return QSize(400, 120)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._load()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.EnabledChange:
            self._load()

    @property
    def _is_in_front(self) -> bool:
        return self.isVisible() and self.isEnabled()

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self._visit = object()
        QTimer.singleShot(0, self, self.ensureCursorVisible)  # once a pane from behind a tab has its size

    def event(self, event: QEvent) -> bool:
        """Leave the keys of Undo and Redo to the window when this has no typing of its own to undo or redo."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            document = self.document()
            for key, is_available in (
                (QKeySequence.StandardKey.Undo, document.isUndoAvailable()),
                (QKeySequence.StandardKey.Redo, document.isRedoAvailable()),
            ):
                if event.matches(key) and not is_available:
                    event.ignore()
                    return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self._error:
            cursor = QTextCursor(self.document())
            cursor.select(QTextCursor.SelectionType.Document)
            self._busy, self._error = True, None
            cursor.insertText("\n".join(record_lines(self._session.record)))  # an edit, so that Undo takes it back
            self._busy = False
            self._mark()
            self._session.say(tr("The text is back to what could last be read. Undo brings back the typing."))
        elif event.key() in ENTER and not self.isReadOnly():
            self.textCursor().insertBlock()  # with Shift, Qt would put a line separator into the field
        else:
            super().keyPressEvent(event)

    def _lines(self) -> list[str]:
        """The lines exactly as typed: `toPlainText` would turn no-break spaces into blanks."""
        return self.document().toRawText().split(_PARAGRAPH)

    def _load(self) -> None:
        session = self._session
        if self._busy or not self._is_in_front or self._loaded is session.record:
            return
        lines = record_lines(session.record) if session.has_record else []
        holdable = not any(map(_UNHOLDABLE.search, lines))
        self._busy, self._error, self._loaded = True, None, session.record
        scrolled = self.verticalScrollBar().value()
        self.setPlainText("\n".join(_UNHOLDABLE.sub("\ufffd", line) for line in lines))
        self.verticalScrollBar().setValue(scrolled)
        self.setReadOnly(not (session.has_record and holdable))
        self.setToolTip("" if holdable else tr("This record has characters that can be edited only in the tree."))
        self._busy = False
        self._mark()

    def _typed(self, _position: int, removed: int, added: int) -> None:
        session = self._session
        if self._busy or self.isReadOnly() or self._loaded is not session.record or not (removed or added):
            return
        self._busy = True
        try:
            session.store(tr("Edit as text"), from_lines(session.record, self._lines()), self._visit)
            self._error, self._loaded = None, session.record
            session.say("")
        except LineError as error:
            self._error = error
            session.refuse(tr("{error} Esc takes the text back.").format(error=error))
        finally:
            self._busy = False
        self._mark()

    def _commit(self) -> bool:
        if self._error and self._loaded is self._session.record:
            self._session.refuse(
                tr("The MARCMaker text cannot be read. {error} Esc there takes it back.").format(error=self._error)
            )
            if pane := self.parentWidget():
                pane.show()
                pane.raise_()
            self.setFocus()
            return False
        return True

    def _line_numbers(self) -> dict[int, int]:
        """The line of each field by identity, while the text can be read."""
        filled = [number for number, line in enumerate(self._lines()) if line.strip()]
        uids = [LEADER, *(field.uid for field in self._session.record.fields)]
        return {} if self._error else dict(zip(uids, filled, strict=False))

    def _moved(self) -> None:
        if self.hasFocus() and not self._busy:
            line = self.textCursor().blockNumber()
            self._session.select(*(uid for uid, number in self._line_numbers().items() if number == line))

    def _mark(self) -> None:
        """Shade the line that cannot be read, or else that of the field under the tree's cursor."""
        if self._busy or not self._is_in_front:
            return
        number = None
        if self._error:
            number = self._error.number
        elif (uid := self._session.selection.uid) is not None:
            number = self._line_numbers().get(uid)
        if number is None:
            self.setExtraSelections([])
            return
        shaded = QTextEdit.ExtraSelection()
        shaded.cursor = QTextCursor(self.document().findBlockByNumber(number))
        shaded.format.setBackground(
            tinted(severity_colour("error") if self._error else self.palette().highlight().color(), 0.18)
        )
        shaded.format.setProperty(QTextFormat.Property.FullWidthSelection, True)
        self.setExtraSelections([shaded])
        if not self.hasFocus():
            self.setTextCursor(shaded.cursor)


class _Highlighter(QSyntaxHighlighter):
    """Sets off tags, subfield codes and mnemonics."""

    def highlightBlock(self, text: str) -> None:
        self.setFormat(0, len("=863"), look(bold=True))
        for match in re.finditer(r"\$.|\{\w+\}", text):
            style = look(colours().code, bold=True) if match[0].startswith("$") else look(colours().warning)
            self.setFormat(units(text[: match.start()]), units(match[0]), style)
