"""Translation, and showing record text where Qt would otherwise look for markup."""

import html

from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QMessageBox, QSizePolicy, QWidget

from holdings_editor.marc.printable import printable
from holdings_editor.marc.record import DELIMITER


def tr(text: str) -> str:
    """Translate words of the window."""
    return QCoreApplication.translate("HoldingsEditor", text)


def displayable(text: str) -> str:
    """Make text fit to be shown in the window: `‡` for the delimiter, and `⟨E9⟩` for what cannot be printed.

    Line breaks stay, because a label or a tooltip may have several lines.
    """
    return printable(text.replace(DELIMITER, "‡"), keep="\n")


def tooltip(text: str) -> str:
    """A tooltip that shows exactly this text, wrapped."""
    return f"<p style='white-space:pre-wrap'>{html.escape(displayable(text))}</p>" if text else ""


def plain_label(text: str = "", wrap: bool = True) -> QLabel:
    """A label that shows text as text."""
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    label.setText(displayable(text))
    return label


class ShortenedLabel(QLabel):
    """One line of text as text, which asks for no width and ends in dots where it is cut short."""

    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            shown = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width())
            painter.drawText(self.rect(), self.alignment(), shown)


def message_box(parent: QWidget, text: str, icon: QMessageBox.Icon = QMessageBox.Icon.Warning) -> QMessageBox:
    """A box that shows text as text. Add buttons, then `open` or `exec` it."""
    box = QMessageBox(icon, tr("Holdings Editor"), "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(displayable(text))
    return box
