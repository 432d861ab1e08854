"""The strip under the tree that says why something was refused."""

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

from holdings_editor.ui.session import Session
from holdings_editor.ui.text import plain_label, printable, tr
from holdings_editor.ui.theme import icon, severity_colour, tinted


class MessageBar(QWidget):
    """It stays until the cursor moves or the record changes, and never takes the focus."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setObjectName("messageBar")
        self.label = plain_label()
        close = QToolButton(autoRaise=True)
        close.setIcon(icon("close"))
        close.setAccessibleName(tr("Dismiss"))
        close.clicked.connect(self.hide)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(14, 4, 4, 4)
        layout.addWidget(self.label, 1)
        layout.addWidget(close)
        self.hide()
        session.said.connect(self._said)
        session.selection_changed.connect(self.hide)
        session.record_edited.connect(self.hide)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), tinted(severity_colour("warning"), 0.18))
            painter.fillRect(0, 0, 4, self.height(), severity_colour("warning"))

    def _said(self, message: str, refusal: bool) -> None:
        if refusal:
            self.label.setText(printable(message))
            self.show()
