"""One page of the manual at a time, with the way back and forward through those that were seen."""

import re
from typing import NamedTuple

from PySide6.QtCore import QEvent, QPoint, QRegularExpression, QUrl, Signal
from PySide6.QtGui import QColor, QDesktopServices, QResizeEvent, QTextCursor, QTextDocument, QWheelEvent
from PySide6.QtWidgets import QTextBrowser, QTextEdit

from holdings_editor.locations import manual_folder
from holdings_editor.marc.errors import EditorError
from holdings_editor.ui.widgets.manual.pages import headings, read_page
from holdings_editor.ui.widgets.manual.typesetting import fit_pictures, typeset
from holdings_editor.ui.widgets.text import tr
from holdings_editor.ui.widgets.theme import colours, tinted

_LEAST_POINTS, _MOST_POINTS = 7, 32


class _Visit(NamedTuple):
    """A place, and the position in its page of the text that was at the top when the reader left."""

    place: str
    top: int = 0


class PageView(QTextBrowser):
    """Shows a place, which is written as a link is: `serials.md#bind-a-volume`."""

    moved = Signal()

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.setObjectName("manualPage")
        self.setAccessibleName(tr("Page"))
        self._visits: list[_Visit] = []
        self._at = -1
        self._page = ""
        self._words: list[str] = []
        self._top = 0
        """The text to keep at the top when the lines are broken anew."""
        self.anchorClicked.connect(self._follow)
        self.verticalScrollBar().actionTriggered.connect(self._forget_top)
        self.cursorPositionChanged.connect(self._forget_top)
        self.zoom(1)

    @property
    def place(self) -> str:
        return self._visits[self._at].place if self._visits else ""

    def go(self, place: str, words: list[str] | None = None) -> None:
        """Show a place, and mark the words of a search on its page."""
        if place != self.place:
            self._leave()
            self._visits[self._at + 1 :] = [_Visit(place)]
            self._at += 1
        page, _, anchor = place.partition("#")
        self._words = words or []
        self._load(page)
        heading = headings(self.document()).get(anchor)
        self._put_at_top(heading.position() if heading else 0)
        self._show_first_mark()
        self.moved.emit()

    def can_step(self, by: int) -> bool:
        return 0 <= self._at + by < len(self._visits)

    def step(self, by: int) -> None:
        """Go back or forward among the places seen, to where the reader was."""
        if self.can_step(by):
            self._leave()
            self._at += by
            self._words = []
            self._load(self.place.partition("#")[0])
            self._put_at_top(self._visits[self._at].top)
            self.moved.emit()

    def backward(self) -> None:
        self.step(-1)

    def forward(self) -> None:
        self.step(1)

    def zoom(self, points: int) -> None:
        font = self.font()
        font.setPointSizeF(min(max(font.pointSizeF() + points, _LEAST_POINTS), _MOST_POINTS))
        self.setFont(font)

    def focusNextPrevChild(self, forward: bool) -> bool:
        """Tab begins with the links in view. Without a selection to go on from, Qt would go back to the first."""
        cursor, top = self.textCursor(), self._text_at_top()
        if forward and top and not cursor.hasSelection():
            cursor.setPosition(top - 1)
            cursor.setPosition(top, QTextCursor.MoveMode.KeepAnchor)
            self.setTextCursor(cursor)
        return super().focusNextPrevChild(forward)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._forget_top()
        super().wheelEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        top = self._text_at_top()
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit()
            self._put_at_top(top)

    def changeEvent(self, event: QEvent) -> None:
        is_new_look = event.type() in (QEvent.Type.PaletteChange, QEvent.Type.FontChange) and self.isVisible()
        top = self._text_at_top() if is_new_look else 0
        super().changeEvent(event)
        if is_new_look and self._page:
            self._load(self._page)
            self._put_at_top(top)

    def _follow(self, link: QUrl) -> None:
        if link.scheme() == "https":
            QDesktopServices.openUrl(link)
        elif link.isRelative():
            self.go((link.path() or self._page) + (f"#{link.fragment()}" if link.hasFragment() else ""))

    def _leave(self) -> None:
        if self._visits:
            self._visits[self._at] = _Visit(self.place, self._text_at_top())

    def _load(self, page: str) -> None:
        old, document = self.document(), QTextDocument(self, undoRedoEnabled=False, defaultFont=self.font())
        try:
            read_page(manual_folder() / page, document)
        except EditorError as error:
            document.setPlainText(str(error))
        typeset(document, self.palette())
        self._page = page
        self._fit(document)
        is_ours = old.parent() is self
        self.setDocument(document)
        if is_ours:
            old.deleteLater()
        self._mark()

    def _fit(self, document: QTextDocument | None = None) -> None:
        """Pictures leave room for the scroll bar whether or not it shows, lest the two chase each other."""
        document = document or self.document()
        room = self.contentsRect().width() - self.verticalScrollBar().sizeHint().width() - 2 * document.documentMargin()
        fit_pictures(document, manual_folder(), int(room) - 2, self.devicePixelRatioF())

    def _mark(self) -> None:
        marks = []
        if self._words:
            pattern = "|".join(re.escape(word).replace("‡", "[‡$]") for word in self._words)
            wanted, found = QRegularExpression(f"(?i){pattern}"), QTextCursor(self.document())
            while not (found := self.document().find(wanted, found)).isNull():
                mark = QTextEdit.ExtraSelection()
                mark.cursor = found
                mark.format.setBackground(tinted(QColor(colours().warning), 0.35))
                marks.append(mark)
        self.setExtraSelections(marks)

    def _show_first_mark(self) -> None:
        """Scroll on from the heading if the first word that was found lies beyond the window."""
        marks = (mark.cursor for mark in self.extraSelections())
        first = next((cursor for cursor in marks if cursor.position() >= self._top), None)
        if first is not None and self.cursorRect(first).bottom() > self.viewport().height():
            self._put_at_top(first.block().position())

    def _text_at_top(self) -> int:
        return (
            self._top if self._top >= 0 else self.cursorForPosition(QPoint(0, self.fontMetrics().height())).position()
        )

    def _forget_top(self) -> None:
        self._top = -1

    def _put_at_top(self, position: int) -> None:
        """Scroll there, and keep that text at the top until the reader moves."""
        cursor, bar = QTextCursor(self.document()), self.verticalScrollBar()
        cursor.setPosition(min(position, self.document().characterCount() - 1))
        self._pad_end(0)
        self.setTextCursor(cursor)
        wanted = bar.value() + self.cursorRect(cursor).top() - self.fontMetrics().height() // 2 if position else 0
        if wanted > bar.maximum() and cursor.blockFormat().headingLevel():
            self._pad_end(wanted + self.viewport().height() - self.document().size().height())
        bar.setValue(wanted)
        self._top = position

    def _pad_end(self, height: float) -> None:
        """Leave room after the text, so that one of the last headings can stand at the top too."""
        document = self.document()
        frame = document.rootFrame().frameFormat()
        frame.setBottomMargin(document.documentMargin() + height)
        document.rootFrame().setFrameFormat(frame)
        document.size()  # finishes the layout, which gives the scroll bar its range
