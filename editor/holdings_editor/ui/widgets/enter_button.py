"""A button for a place where Enter would otherwise accept the dialog, or do nothing."""

from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QPushButton, QWidget

from holdings_editor.ui.widgets.qt_types import ENTER


class EnterButton(QPushButton):
    """Enter presses it while it has the focus, though it is never a dialog's default button."""

    def __init__(self, text: str, parent: QWidget | None = None) -> None:
        super().__init__(text, parent, autoDefault=False)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER:
            self.click()
        else:
            super().keyPressEvent(event)
