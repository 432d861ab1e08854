"""Strips above and below the tree that tell the user something without taking the focus."""

from typing import Protocol

from PySide6.QtCore import Qt, Signal, SignalInstance
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

from holdings_editor.ui.widgets.text import displayable, plain_label, tr
from holdings_editor.ui.widgets.theme import icon, severity_colour, tinted


class Bar(QWidget):
    """A strip of text in a severity's colour, which starts hidden and can be dismissed.

    `row` is its layout, with the label first.
    """

    dismissed = Signal()

    def __init__(self, name: str, severity: str = "warning") -> None:
        super().__init__()
        self._severity = severity
        self.setObjectName(name)
        self.label = plain_label()
        close = QToolButton(autoRaise=True)
        close.setIcon(icon("close"))
        close.setAccessibleName(tr("Dismiss"))
        close.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        close.clicked.connect(self.hide)
        close.clicked.connect(self.dismissed)
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(14, 4, 4, 4)
        self.row.addWidget(self.label, 1)
        self.row.addWidget(close)
        self.hide()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), tinted(severity_colour(self._severity), 0.18))
            painter.fillRect(0, 0, 4, self.height(), severity_colour(self._severity))


class MessageSource(Protocol):
    """The signals that a `MessageBar` follows. `said` carries a message, and whether it is a refusal."""

    @property
    def said(self) -> SignalInstance: ...
    @property
    def selection_changed(self) -> SignalInstance: ...
    @property
    def record_edited(self) -> SignalInstance: ...


class MessageBar(Bar):
    """Says why something was refused, until the cursor moves, the record changes or something else is said."""

    def __init__(self, source: MessageSource) -> None:
        super().__init__("messageBar")
        source.said.connect(self._said)
        source.selection_changed.connect(self.hide)
        source.record_edited.connect(self.hide)

    def _said(self, message: str, refusal: bool) -> None:
        self.label.setText(displayable(message))
        self.setVisible(refusal)
