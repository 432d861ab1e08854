"""The application object, which on macOS is told of the files to open."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEvent, QTimer
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

_LOOK_AGAIN_MS = 200


class Application(QApplication):
    """Opens the files that come from Finder and the Dock, which are no arguments of the program.

    They wait until there is a window to open them, and while a dialog is open or a job runs.
    """

    def __init__(self, arguments: list[str]) -> None:
        self._waiting: list[Path] = []
        self._open: Callable[[Path], object] | None = None
        super().__init__(arguments)

    def open_files_with(self, open_file: Callable[[Path], object]) -> None:
        self._open = open_file
        QTimer.singleShot(0, self, self._open_waiting)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent) and event.file():
            self._waiting.append(Path(event.file()))
            QTimer.singleShot(0, self, self._open_waiting)
            return True
        return super().event(event)

    def _open_waiting(self) -> None:
        while self._open and self._waiting:
            if self.activeModalWidget() or self.thread().loopLevel() > 1:
                QTimer.singleShot(_LOOK_AGAIN_MS, self, self._open_waiting)
                return
            self._open(self._waiting.pop(0))
