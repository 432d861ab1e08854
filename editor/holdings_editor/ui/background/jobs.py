"""Run file work on another thread while the window stays alive but cannot be edited."""

import sys
import threading
import time
from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtCore import QCoreApplication, QEventLoop, QObject, QTimer
from PySide6.QtWidgets import QProgressBar, QProgressDialog, QWidget

from holdings_editor.editing.documents.snapshot import ProgressCallback
from holdings_editor.marc.errors import Cancelled
from holdings_editor.ui.widgets.text import plain_label, tr

_Result = TypeVar("_Result")
_STEPS = 1000
_QUIET_SECONDS = 0.4
_TURN_SECONDS = 0.025
_SWITCH_SECONDS = 0.0005
"""Qt gives up Python's lock at many calls. At the usual 5 ms for winning it back, a repaint would take a second."""


class _Job(threading.Thread, Generic[_Result]):
    def __init__(self, work: Callable[[ProgressCallback], _Result]) -> None:
        super().__init__(name="file work")
        self._work = work
        self._turn = threading.Event()
        self.fraction: float | None = None
        self.cancelled = False
        self.error: BaseException | None = None
        self.result: _Result

    def run(self) -> None:
        try:
            self.result = self._work(self._progress)
        except BaseException as error:  # raised again in the window's thread
            self.error = error

    def is_done(self) -> bool:
        """Gives the job a turn at full speed. Between turns it dawdles, so that the window can paint."""
        self._turn.set()
        self.join(_TURN_SECONDS)
        self._turn.clear()
        return not self.is_alive()

    def _progress(self, done: int, total: int) -> None:
        if self.cancelled:
            raise Cancelled(tr("Cancelled."))
        self.fraction = done / total if total else None
        self._turn.wait(0.005)


class Jobs(QObject):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self.busy = False

    def run(self, label: str, work: Callable[[ProgressCallback], _Result]) -> _Result:
        """The work's result or its exception, which is Cancelled if the user stopped it."""
        job = _Job(work)
        interval, was_busy, self.busy = sys.getswitchinterval(), self.busy, True
        sys.setswitchinterval(_SWITCH_SECONDS)
        try:
            job.start()
            if not self._wait_quietly(job.is_done):
                job.cancelled = not self._watch(label, lambda: job.fraction, job.is_done)
                while job.is_alive():
                    self._wait_quietly(job.is_done)
        finally:
            self.busy = was_busy
            sys.setswitchinterval(interval)
        if job.error:
            raise job.error
        return job.result

    def wait(self, label: str, fraction: Callable[[], float], done: Callable[[], bool]) -> None:
        """For work that the event loop itself is doing. Raises Cancelled."""
        was_busy, self.busy = self.busy, True
        try:
            if not self._wait_quietly(done) and not self._watch(label, fraction, done):
                raise Cancelled(tr("Cancelled."))
        finally:
            self.busy = was_busy

    def _wait_quietly(self, done: Callable[[], bool]) -> bool:
        """Short work shows no dialog. Keys pressed meanwhile wait their turn."""
        limit = time.monotonic() + _QUIET_SECONDS
        while not done():
            if time.monotonic() > limit:
                return False
            QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        return True

    def _watch(self, label: str, fraction: Callable[[], float | None], done: Callable[[], bool]) -> bool:
        """Show progress until the work is done. False if the user cancels first."""
        dialog = QProgressDialog("", tr("Cancel"), 0, _STEPS, self._window)
        dialog.setObjectName("fileProgress")
        dialog.setWindowTitle(tr("Holdings Editor"))
        dialog.setLabel(plain_label(label, wrap=False))
        dialog.setMinimumWidth(dialog.fontMetrics().averageCharWidth() * 56)
        dialog.setAutoReset(False)
        bar = dialog.findChild(QProgressBar)

        def follow() -> None:
            """Through the bar, because the dialog's own `setValue` runs the event loop."""
            if done():
                dialog.accept()
            elif bar:
                part = fraction()
                bar.setMaximum(0 if part is None else _STEPS)
                bar.setValue(int((part or 0) * _STEPS))

        timer = QTimer(dialog, interval=1)
        timer.timeout.connect(follow)
        timer.start()
        dialog.canceled.connect(dialog.reject)
        dialog.exec()
        timer.stop()
        dialog.deleteLater()
        return done()
