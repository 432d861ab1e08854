"""Long work as short steps, taken in the window's idle moments."""

import time
from collections.abc import Callable, Generator, Sequence
from typing import TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from holdings_editor.editing.documents.document import Document
from holdings_editor.marc.errors import EditorError

_Result = TypeVar("_Result")

StepsTo = Generator[float | None, None, _Result]
"""Work that ends with a result.

Each step is short, and gives how much is done from 0 to 1, or None if there is nothing to do but wait. Work that cannot
tell how far it has come gives 0.
"""
Steps = StepsTo[None]

_SLICE_SECONDS = 0.006
_WAIT_MS = 10
_KEYS_AT_ONCE = 10_000


class Task(QObject):
    """Takes the steps of some work, a few milliseconds' worth at a time. Starting other work drops what is running."""

    progressed = Signal(float)
    ended = Signal()
    """Done, failed or cancelled."""

    def __init__(self, parent: QObject, refuse: Callable[[str], object]) -> None:
        """`refuse` is given the message of an EditorError or OSError that ends the work."""
        super().__init__(parent)
        self._refuse = refuse
        self._steps: Steps | None = None
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._advance)

    @property
    def running(self) -> bool:
        return self._steps is not None

    def start(self, steps: Steps, delay_ms: int | None = None) -> None:
        """Begin the work after a delay. Without one, short work is done before this returns."""
        self.cancel()
        self._steps = steps
        if delay_ms is None:
            self._advance()
        else:
            self._timer.start(delay_ms)

    def cancel(self) -> None:
        """Drop the work. Its generator is closed, so that it lets go of its files, threads and processes."""
        steps, self._steps = self._steps, None
        self._timer.stop()
        if steps is not None:
            if not steps.gi_running:  # type: ignore[attr-defined]
                steps.close()
            self.ended.emit()

    def finish(self) -> None:
        """Take all the remaining steps before returning. No event is served meanwhile, so they must not need any."""
        while (pause_ms := self._take_slice()) is not None:
            time.sleep(pause_ms / 1000)

    def _advance(self) -> None:
        if (pause_ms := self._take_slice()) is not None:
            self._timer.start(pause_ms)

    def _take_slice(self) -> int | None:
        """Take steps until the time is up. Returns the pause before the next slice, or None after the last."""
        if (steps := self._steps) is None:
            return None
        limit = time.monotonic() + _SLICE_SECONDS
        try:
            for done in steps:
                if done is not None:
                    self.progressed.emit(done)
                if self._steps is not steps:  # the step itself, or a listener, has cancelled or replaced the work
                    return None
                if done is None:
                    return _WAIT_MS
                if time.monotonic() > limit:
                    return 0
        except (EditorError, OSError) as error:
            self._refuse(str(error))
        except BaseException:
            self.cancel()
            raise
        if self._steps is steps:
            self.cancel()
        return None


def whole(document: Document) -> Steps:
    """Wait until all of the file has been indexed."""
    while not document.complete:
        yield None


def sift(keys: Sequence[int], wanted: Callable[[int], bool]) -> StepsTo[list[int]]:
    """The keys that are wanted, in their order."""
    kept: list[int] = []
    for start in range(0, len(keys), _KEYS_AT_ONCE):
        kept += filter(wanted, keys[start : start + _KEYS_AT_ONCE])
        yield 0
    return kept
