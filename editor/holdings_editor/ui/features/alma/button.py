"""A button that Enter does not press."""

from collections.abc import Callable

from PySide6.QtWidgets import QPushButton


def button(name: str, title: str, run: Callable[[], object]) -> QPushButton:
    """A button that is never the dialog's default by itself."""
    made = QPushButton(title)
    made.setObjectName(name)
    made.setAutoDefault(False)
    made.clicked.connect(lambda: run())
    return made
