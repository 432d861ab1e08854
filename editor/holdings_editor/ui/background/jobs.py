"""A task that the user waits for: the window stays alive meanwhile, but cannot be edited or closed."""

import sys
import time
from collections.abc import Callable
from contextlib import closing
from typing import Generic, TypeVar

from PySide6.QtCore import QCoreApplication, QEventLoop, QObject
from PySide6.QtWidgets import QProgressBar, QProgressDialog, QWidget

from holdings_editor.editing.documents.snapshot import ProgressCallback
from holdings_editor.marc.errors import Cancelled
from holdings_editor.ui.background.task import Steps, StepsTo, Task
from holdings_editor.ui.background.threads import in_thread
from holdings_editor.ui.widgets.text import plain_label, tr

_Result = TypeVar("_Result")
_BAR_STEPS = 1000
_QUIET_SECONDS = 0.4
"""Shorter work shows no dialog."""
_SWITCH_SECONDS = 0.0005
"""Qt gives up Python's lock at many calls. At the usual 5 ms for winning it back, a repaint would take a second."""


class Jobs(QObject):
    """Runs the work that one window waits for. `busy` says whether there is any."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self.busy = False

    def run(self, label: str, steps: StepsTo[_Result]) -> _Result:
        """Take the steps, and return their result or raise their exception. Cancel throws Cancelled into them."""
        job = _WaitedWork(self, steps)
        interval, was_busy = sys.getswitchinterval(), self.busy
        self.busy = True
        sys.setswitchinterval(_SWITCH_SECONDS)
        try:
            job.start()
            _serve_events(job.task, _QUIET_SECONDS)
            if job.task.running:
                self._show_progress(label, job)
            job.cancel_wanted = True  # if it is still running, the user has closed the dialog
            _serve_events(job.task, float("inf"))
        finally:
            job.task.cancel()
            job.task.deleteLater()
            self.busy = was_busy
            sys.setswitchinterval(interval)
        if job.error is not None:
            raise job.error
        return job.result

    def run_in_thread(self, label: str, work: Callable[[ProgressCallback], _Result]) -> _Result:
        """The same for work that blocks, such as writing a file."""
        return self.run(label, in_thread(work, hurry=True))

    def _show_progress(self, label: str, job: "_WaitedWork[_Result]") -> None:
        """Show a dialog until the work has ended or the user cancels."""
        dialog = QProgressDialog("", tr("Cancel"), 0, _BAR_STEPS, self._window)
        dialog.setObjectName("fileProgress")
        dialog.setWindowTitle(tr("Holdings Editor"))
        dialog.setLabel(plain_label(label, wrap=False))
        dialog.setMinimumWidth(dialog.fontMetrics().averageCharWidth() * 56)
        dialog.setAutoReset(False)
        bar = QProgressBar()  # moved directly, because the dialog's own `setValue` runs the event loop
        dialog.setBar(bar)

        def show_fraction(done: float) -> None:
            bar.setMaximum(_BAR_STEPS if done else 0)  # without a maximum the bar only shows that work goes on
            bar.setValue(int(done * _BAR_STEPS))

        show_fraction(0)
        following = job.task.progressed.connect(show_fraction)
        job.task.ended.connect(dialog.accept)
        dialog.canceled.connect(dialog.reject)
        dialog.exec()
        QObject.disconnect(following)
        dialog.deleteLater()


class _WaitedWork(Generic[_Result]):
    """A task whose result or exception is kept for the caller who waits for it."""

    def __init__(self, parent: QObject, steps: StepsTo[_Result]) -> None:
        self._steps = steps
        self.task = Task(parent, refuse=lambda _: None)  # no error reaches the task
        self.cancel_wanted = False
        self.error: Exception | None = None
        self.result: _Result

    def start(self) -> None:
        self.task.start(self._relay())

    def _relay(self) -> Steps:
        with closing(self._steps) as steps:
            try:
                while not self.cancel_wanted:
                    yield next(steps)
                yield steps.throw(Cancelled(tr("Cancelled.")))
                self.result = yield from steps
            except StopIteration as end:
                self.result = end.value
            except Exception as error:
                self.error = error


def _serve_events(task: Task, seconds: float) -> None:
    """Keep the window painted while the task runs, for so long at most. Keys pressed meanwhile wait their turn."""
    limit = time.monotonic() + seconds
    while task.running and time.monotonic() < limit:
        QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
