import pytest
from PySide6.QtCore import QObject

from holdings_editor.marc.errors import Refused
from holdings_editor.ui.background.task import Task, sift


@pytest.fixture
def events():
    return []


@pytest.fixture
def task(qapp, events):
    parent = QObject()
    task = Task(parent, events.append)
    task.progressed.connect(events.append)
    task.ended.connect(lambda: events.append("ended"))
    yield task
    task.cancel()


def steps(events, *fractions):
    try:
        yield from fractions
    finally:
        events.append("closed")


def test_work_that_waits_goes_on_from_the_event_loop(task, events, qtbot):
    task.start(steps(events, None, 0.5, 1.0))
    assert (task.running, events) == (True, [])
    qtbot.waitUntil(lambda: not task.running)
    assert events == [0.5, 1.0, "closed", "ended"]


def test_other_work_closes_what_is_running(task, events):
    task.start(steps(events, None, 0.5))
    task.start(steps(events, 0.25), delay_ms=60_000)
    assert events == ["closed", "ended"]
    task.finish()
    assert (task.running, events[2:]) == (False, [0.25, "closed", "ended"])


def test_a_step_may_cancel_its_own_task(task, events):
    def work():
        task.cancel()
        yield None
        events.append("went on")

    task.start(work())
    task.finish()
    assert events == ["ended"]


@pytest.mark.parametrize("error", [Refused("No room."), OSError("No room.")])
def test_an_error_for_the_user_is_told_and_ends_the_work(task, events, error):
    def work():
        yield None
        raise error

    task.start(work())
    task.finish()
    assert events == ["No room.", "ended"]


def test_any_other_error_is_raised_and_ends_the_work(task, events):
    with pytest.raises(ZeroDivisionError):
        task.start(1 / number for number in [0])
    assert events == ["ended"]


def test_sifting_keeps_the_order_across_steps(task):
    def work():
        kept.extend((yield from sift(range(25_000), lambda key: key % 3 == 0)))

    kept = []
    task.start(work())
    task.finish()
    assert kept == list(range(0, 25_000, 3))
