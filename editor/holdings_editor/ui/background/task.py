"""Long work in the window's idle moments. The heavy part of it is in other processes, so no thread competes here."""

import time
from collections.abc import Callable, Generator, Sequence

from PySide6.QtCore import QObject, QTimer, Signal

from holdings_editor.editing.documents.document import Document
from holdings_editor.marc.errors import EditorError

Steps = Generator[float | None, None, None]
"""Each step is short, and gives how much is done from 0 to 1, or None if there is nothing to do but wait."""

_SLICE_SECONDS = 0.006
_WAIT_MS = 10
_KEYS_AT_ONCE = 10_000


class Task(QObject):
    """One piece of work at a time: starting another drops the one that is running."""

    progressed = Signal(float)
    ended = Signal()
    """Done, failed or cancelled."""

    def __init__(self, parent: QObject, refuse: Callable[[str], object]) -> None:
        super().__init__(parent)
        self._refuse = refuse
        self._steps: Steps | None = None
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._advance)

    @property
    def running(self) -> bool:
        return self._steps is not None

    def start(self, steps: Steps, delay_ms: int | None = None) -> None:
        """Without a delay, short work is done before this returns."""
        self.cancel()
        self._steps = steps
        if delay_ms is None:
            self._advance()
        else:
            self._timer.start(delay_ms)

    def cancel(self) -> None:
        steps, self._steps = self._steps, None
        self._timer.stop()
        if steps is not None:
            if not steps.gi_running:  # type: ignore[attr-defined]
                steps.close()
            self.ended.emit()

    def _advance(self) -> None:
        steps, limit = self._steps, time.monotonic() + _SLICE_SECONDS
        try:
            for done in steps or ():
                if done is not None:
                    self.progressed.emit(done)
                if self._steps is not steps:
                    return
                if done is None or time.monotonic() > limit:
                    self._timer.start(_WAIT_MS if done is None else 0)
                    return
        except (EditorError, OSError) as error:
            self._refuse(str(error))
        except BaseException:
            self.cancel()
            raise
        if self._steps is steps:
            self.cancel()


def whole(document: Document) -> Steps:
    """Wait until all of the file has been indexed."""
    while not document.complete:
        yield None


def sift(keys: Sequence[int], wanted: Callable[[int], bool]) -> Generator[float, None, list[int]]:
    found: list[int] = []
    for start in range(0, len(keys), _KEYS_AT_ONCE):
        found += filter(wanted, keys[start : start + _KEYS_AT_ONCE])
        yield 0
    return found
