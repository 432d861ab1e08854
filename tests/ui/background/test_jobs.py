import sys
import threading

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QProgressBar, QProgressDialog, QPushButton, QWidget

from holdings_editor.marc.errors import Cancelled
from holdings_editor.ui.background import jobs as jobs_module
from holdings_editor.ui.background.jobs import Jobs
from holdings_editor.ui.background.threads import in_thread

PATIENCE = 30


@pytest.fixture
def jobs(qtbot, monkeypatch):
    """It shows its dialog at once, and must leave no thread and no setting behind."""
    monkeypatch.setattr(jobs_module, "_QUIET_SECONDS", 0)
    window, interval = QWidget(), sys.getswitchinterval()
    qtbot.addWidget(window)
    jobs = Jobs(window)
    yield jobs
    assert (jobs.busy, sys.getswitchinterval()) == (False, interval)
    assert "file work" not in [thread.name for thread in threading.enumerate()]


@pytest.fixture
def in_dialog(qapp):
    """Has a function called again and again with the progress dialog while that is open."""
    timer = QTimer(interval=5)

    def in_dialog(use):
        def look():
            if isinstance(dialog := QApplication.activeModalWidget(), QProgressDialog):
                use(dialog)

        timer.timeout.connect(look)
        timer.start()

    yield in_dialog
    timer.stop()


def cancel(dialog):
    dialog.findChild(QPushButton).click()


def test_blocking_work_runs_on_another_thread_and_gives_its_result_or_its_error(jobs):
    assert jobs.run_in_thread("", lambda progress: threading.get_ident()) != threading.get_ident()
    with pytest.raises(OSError, match="No such file"):
        jobs.run_in_thread("", lambda progress: open("").close())


def test_the_dialog_shows_progress_and_goes_when_the_work_ends(jobs, in_dialog):
    seen = threading.Event()

    def work(progress):
        progress(1, 4)
        return seen.wait(PATIENCE)

    def look(dialog):
        if jobs.busy and dialog.labelText() == "Saving…" and dialog.findChild(QProgressBar).text() == "25%":
            seen.set()

    in_dialog(look)
    assert jobs.run_in_thread("Saving…", work)
    assert QApplication.activeModalWidget() is None


def test_cancel_stops_blocking_work_at_its_next_report(jobs, in_dialog):
    def work(progress):
        while True:
            progress(0, 0)

    in_dialog(cancel)
    with pytest.raises(Cancelled):
        jobs.run_in_thread("", work)


def test_work_that_is_past_its_last_report_counts_as_done_in_spite_of_cancel(jobs, in_dialog):
    may_end = threading.Event()

    def cancel_and_let_it_end(dialog):
        cancel(dialog)
        QTimer.singleShot(100, may_end.set)

    in_dialog(cancel_and_let_it_end)
    assert jobs.run_in_thread("", lambda progress: may_end.wait(PATIENCE) and "written") == "written"


def test_cancel_ends_plain_steps(jobs, in_dialog):
    def steps():
        try:
            while True:
                yield None
        finally:
            cleaned_up.append(True)

    cleaned_up = []
    in_dialog(cancel)
    with pytest.raises(Cancelled):
        jobs.run("", steps())
    assert cleaned_up == [True]


def test_closing_the_steps_stops_the_thread_and_waits_for_it():
    def work(progress):
        try:
            while True:
                progress(0, 0)
        finally:
            stopped.append(True)

    stopped = []
    steps = in_thread(work)
    assert next(steps) is None
    steps.close()
    assert stopped == [True]
