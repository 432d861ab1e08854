"""The line in which a dialog warns, or says why it cannot go on."""

from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QLabel

from holdings_editor.ui.widgets.text import displayable


def show_remark(label: QLabel, text: str, colour: str) -> None:
    """Show text in a label in this colour. Without text, the label is hidden."""
    palette = label.palette()
    palette.setColor(QPalette.ColorRole.WindowText, QColor(colour))
    label.setPalette(palette)
    label.setText(displayable(text))
    label.setVisible(bool(text))
