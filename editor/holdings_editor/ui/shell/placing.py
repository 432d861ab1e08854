"""Placing a window so that it does not hide another one, of this run of the program or of another."""

from collections.abc import Iterable
from contextlib import suppress

from PySide6.QtCore import QLockFile, QPoint, QSize, Qt
from PySide6.QtWidgets import QWidget

from holdings_editor.locations import user_folder

_STEP = 32
_MOST_RUNS = 8


def set_off(window: QWidget, others: Iterable[QWidget]) -> None:
    """Move a window that is about to be shown down and to the right, until no other has its corner there."""
    corners = [other.pos() for other in others if other is not window and other.isVisible()]
    for _ in corners:
        if any((corner - window.pos()).manhattanLength() < _STEP for corner in corners):
            step_aside(window)


def step_aside(window: QWidget, steps: int = 1) -> None:
    """Move a window down and to the right, and make it smaller where it would leave the screen."""
    if not steps:
        return
    corner, size = window.pos() + QPoint(_STEP, _STEP) * steps, window.size()
    room = window.screen().availableGeometry().bottomRight() - corner
    window.setWindowState(Qt.WindowState.WindowNoState)
    window.resize(size.boundedTo(QSize(room.x(), room.y() - _STEP)))  # the title bar needs room too
    window.move(corner)


class Run:
    """This run of the program among those that are going. `number` is the lowest from 0 that no other holds."""

    def __init__(self) -> None:
        self.number = 0
        with suppress(OSError):  # without the folder there is no lock, and every run is the first
            user_folder().mkdir(parents=True, exist_ok=True)
        for number in range(_MOST_RUNS):
            self._lock = QLockFile(str(user_folder() / f"run-{number}.lock"))
            self._lock.setStaleLockTime(0)  # only the end of its process frees a number
            if self._lock.tryLock(0) or self._lock.error() != QLockFile.LockError.LockFailedError:
                self.number = number
                return

    def end(self) -> None:
        self._lock.unlock()
