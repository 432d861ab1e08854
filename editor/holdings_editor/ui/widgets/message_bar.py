"""Strips above and below the tree that tell the user something without taking the focus."""

from collections.abc import Sequence
from functools import partial
from typing import Protocol

from PySide6.QtCore import Qt, Signal, SignalInstance
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QBoxLayout, QHBoxLayout, QToolButton, QVBoxLayout, QWidget
from shiboken6 import isValid

from holdings_editor.ui.widgets.offers import Offer, Offers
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
        self.offers = Offers(QBoxLayout.Direction.TopToBottom)
        self._came_from: QWidget | None = None
        column = QVBoxLayout()
        self.row.removeWidget(self.label)
        column.addWidget(self.label)
        column.addWidget(self.offers)
        self.row.insertLayout(0, column, 1)
        source.said.connect(self._said)
        source.selection_changed.connect(self._leave)
        source.record_edited.connect(self._leave)
        self.dismissed.connect(self._leave)

    def offer(self, offers: Sequence[Offer]) -> None:
        """Add buttons to the refusal that is shown. The first takes the focus until it is pressed, or Esc is."""
        self.offers.show_offers([Offer(offer.label, partial(self._take, offer)) for offer in offers])
        if offers:
            self._came_from = self.window().focusWidget()
            self.offers.buttons[0].setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._leave()
        else:
            super().keyPressEvent(event)

    def _take(self, offer: Offer) -> None:
        self._leave()
        offer.run()

    def _leave(self) -> None:
        came_from, self._came_from = self._came_from, None
        focus = self.window().focusWidget() if came_from else None
        if came_from and isValid(came_from) and focus and self.isAncestorOf(focus):
            came_from.setFocus()
        if self.offers.buttons:
            self.offers.show_offers([])
        self.hide()

    def _said(self, message: str, refusal: bool) -> None:
        self._leave()
        self.label.setText(displayable(message))
        self.setVisible(refusal)
