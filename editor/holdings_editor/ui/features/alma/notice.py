"""The lines in which a dialog says what came of something, or why it was refused."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QLabel

from holdings_editor.marc.errors import EditorError
from holdings_editor.remote.keys import NoKey
from holdings_editor.ui.widgets.text import displayable, tr
from holdings_editor.ui.widgets.theme import colours


class Notice(QLabel):
    """A few lines of plain text that can be copied. Without text it is hidden."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setObjectName(name)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setWordWrap(True)
        self.hide()

    def say(self, text: str, is_refusal: bool = False) -> None:
        palette = QPalette()
        if is_refusal:
            palette.setColor(QPalette.ColorRole.WindowText, QColor(colours().error))
        self.setPalette(palette)
        self.setText(displayable(text))
        self.setVisible(bool(text))
        window = self.window()
        if text and window.isVisible() and (layout := window.layout()):
            window.resize(window.width(), max(window.height(), layout.minimumHeightForWidth(window.width())))

    @contextmanager
    def refusals(self) -> Iterator[None]:
        """Within this, an `EditorError` is shown here and goes no further."""
        self.say("")
        try:
            yield
        except NoKey as cause:
            way = tr("Unlock the store, or enter the key under Change.")
            self.say(f"{cause} {way if cause.is_locked else tr('Enter it again, under Change.')}", is_refusal=True)
        except EditorError as error:
            self.say(str(error), is_refusal=True)
