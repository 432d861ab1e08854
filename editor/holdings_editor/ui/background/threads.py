"""Blocking I/O on a thread, as a step that a task waits on."""

import threading
from collections.abc import Callable
from typing import Generic, TypeVar

from holdings_editor.editing.documents.snapshot import ProgressCallback
from holdings_editor.marc.errors import Cancelled
from holdings_editor.ui.background.task import StepsTo
from holdings_editor.ui.widgets.text import tr

_Result = TypeVar("_Result")

_TURN_SECONDS = 0.025
_REST_SECONDS = 0.001


def in_thread(work: Callable[[ProgressCallback], _Result], *, hurry: bool = False) -> StepsTo[_Result]:
    """Run `work` on a thread of its own, and end with its result or its exception. The thread never outlives the steps.

    The work rests a moment whenever it reports progress, which leaves Python's lock to the window. In a `hurry`, for
    when the user can only wait, each step blocks the window for a turn in which the work does not rest.

    Closing the steps, or throwing Cancelled into them, makes the work's next report raise Cancelled. After a throw the
    steps go on to the work's own end, because it may be past its last report and have replaced a file.
    """
    thread = _IoThread(work)
    thread.start()
    try:
        while thread.is_alive():
            if hurry and thread.ends_within_turn():
                break
            try:
                yield thread.fraction if hurry else None
            except Cancelled:
                thread.is_cancelled = True
    finally:
        thread.is_cancelled = True
        thread.join()
    if thread.error is not None:
        raise thread.error
    return thread.result


class _IoThread(threading.Thread, Generic[_Result]):
    """It is no daemon, so a write that is under way is finished even if the program ends."""

    def __init__(self, work: Callable[[ProgressCallback], _Result]) -> None:
        super().__init__(name="file work")
        self._work = work
        self._has_turn = threading.Event()
        self.fraction = 0.0
        self.is_cancelled = False
        self.error: BaseException | None = None
        self.result: _Result

    def run(self) -> None:
        try:
            self.result = self._work(self._report)
        except BaseException as error:  # raised again in the window's thread
            self.error = error

    def ends_within_turn(self) -> bool:
        """Wait a short while in which the work runs at full speed, and say whether it is over."""
        self._has_turn.set()
        self.join(_TURN_SECONDS)
        self._has_turn.clear()
        return not self.is_alive()

    def _report(self, done: int, total: int) -> None:
        if self.is_cancelled:
            raise Cancelled(tr("Cancelled."))
        self.fraction = done / total if total else 0.0
        self._has_turn.wait(_REST_SECONDS)
