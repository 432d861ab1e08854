"""Translation, and showing record text where Qt would otherwise look for markup."""

import html
import re

from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtWidgets import QLabel, QMessageBox, QWidget

from holdings_editor.marc.record import Field

_ISOLATE, _END = "\u2068", "\u2069"
_UNPRINTABLE = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def tr(text: str) -> str:
    return QCoreApplication.translate("HoldingsEditor", text)


def printable(text: str) -> str:
    """Undecodable bytes and control characters as `⟨E9⟩`. Qt would drop the first and draw nothing for the second."""
    return _UNPRINTABLE.sub(lambda match: "‡" if match[0] == "\x1f" else f"⟨{ord(match[0]) & 0xFF:02X}⟩", text)


def tooltip(text: str) -> str:
    """A tooltip that shows exactly this text, wrapped."""
    return f"<p style='white-space:pre-wrap'>{html.escape(printable(text))}</p>" if text else ""


def plain_label(text: str = "", wrap: bool = True) -> QLabel:
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    label.setText(printable(text))
    return label


def message_box(parent: QWidget, text: str, icon: QMessageBox.Icon = QMessageBox.Icon.Warning) -> QMessageBox:
    """A box that shows text as text. Add buttons, then `open` or `exec` it."""
    box = QMessageBox(icon, tr("Holdings Editor"), "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(printable(text))
    return box


def field_line(field: Field) -> str:
    """A field on one line, for a list or a message. Each value is isolated, so it stays beside its code."""
    values = [f"‡{code} {value if value.isascii() else f'{_ISOLATE}{value}{_END}'}" for code, value in field.subfields]
    return printable(" ".join(filter(None, [field.tag, field.indicators.replace(" ", "_"), field.data, *values])))
