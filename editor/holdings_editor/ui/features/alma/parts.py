"""What the dialogs share: buttons that Enter does not press, the line for a refusal, and working with a catalog."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QLabel, QPushButton

from holdings_editor.editing.documents.snapshot import ProgressCallback
from holdings_editor.marc.errors import EditorError
from holdings_editor.remote.alma.access import connect
from holdings_editor.remote.catalog import Catalog, Watch
from holdings_editor.remote.connections import Connection
from holdings_editor.remote.keys import NoKey
from holdings_editor.ui.background.jobs import Jobs
from holdings_editor.ui.widgets.text import displayable, tr
from holdings_editor.ui.widgets.theme import colours

_Result = TypeVar("_Result")


def button(name: str, title: str, run: Callable[[], object]) -> QPushButton:
    """A button that is never the dialog's default by itself."""
    made = QPushButton(title)
    made.setObjectName(name)
    made.setAutoDefault(False)
    made.clicked.connect(lambda: run())
    return made


def with_catalog(
    jobs: Jobs, label: str, connection: Connection, work: Callable[[Catalog], _Result], key: str = ""
) -> _Result:
    """Do work on a thread, with progress and Cancel."""

    def connected(progress: ProgressCallback) -> _Result:
        with connect(connection, Watch(progress), key) as catalog:
            return work(catalog)

    return jobs.run_in_thread(label, connected)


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
