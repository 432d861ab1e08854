import errno
import multiprocessing
import os
import subprocess
import sys
import time
from functools import partial

import pytest

from holdings_editor import parallel
from holdings_editor.editing.documents.document import Document
from holdings_editor.marc.errors import EditorError, Refused
from holdings_editor.parallel import parallel_map
from tests.support import record

COUNT = 20


def batches(size=7, notes=0):
    records = [record(f"001 h{number}", *["500 ##$aNote"] * notes) for number in range(COUNT)]
    return Document.from_records(records, "test").snapshot().batches(size=size)


def results(work, **options):
    return [result for result in parallel_map(work, batches(), **options) if result is not None]


def process_id(batch):
    return os.getpid()


def numbered_ids(batch):
    return [(row, one.id) for row, one in enumerate(batch.records(), batch.first_row)]


def only_in_a_worker(work, batch):
    if not multiprocessing.parent_process():
        pytest.fail("The work ran in the calling process.")
    return work(batch)


def dies_in_a_worker(batch):
    if multiprocessing.parent_process():
        os._exit(1)
    return len(batch.keys)


def refuses(batch):
    raise Refused("No.")


def divides_by_zero(batch):
    return len(batch.keys) / 0


class NeedsTwoArguments(Exception):
    def __init__(self, first, second):
        super().__init__(f"{first} and {second}")


def raises_what_cannot_be_unpickled(batch):
    raise NeedsTwoArguments("this", "that")


def never_ends(batch):
    time.sleep(600)


@pytest.fixture
def large_job(monkeypatch):
    monkeypatch.setattr(parallel, "LOCAL_BYTES", 0)
    monkeypatch.setattr(parallel, "_cores", lambda: 2)


@pytest.fixture
def no_worker_starts(monkeypatch):
    def start(process):
        raise OSError(errno.EAGAIN, "Resource temporarily unavailable")

    monkeypatch.setattr(multiprocessing.get_context("spawn").Process, "start", start)


def test_a_small_job_starts_no_worker_unless_isolated():
    assert set(results(process_id)) == {os.getpid()}
    assert os.getpid() not in results(process_id, isolated=True)


def test_workers_give_their_results_in_order(large_job):
    found = results(partial(only_in_a_worker, numbered_ids))
    assert [pair for result in found for pair in result] == [(row, f"h{row}") for row in range(COUNT)]


def test_a_batch_that_is_done_here_comes_in_slices_that_know_their_rows():
    found = list(parallel_map(numbered_ids, batches(size=COUNT, notes=100)))
    assert len(found) == 4
    assert [pair for result in found for pair in result] == [(row, f"h{row}") for row in range(COUNT)]


def test_the_work_of_a_worker_that_dies_is_done_here(large_job):
    assert sum(results(dies_in_a_worker)) == COUNT


def test_the_work_of_a_worker_that_cannot_start_is_done_here(large_job, no_worker_starts):
    assert results(process_id) == [os.getpid()] * 3


def test_isolated_work_fails_if_no_worker_can_start(no_worker_starts):
    with pytest.raises(EditorError, match=r"No process could be started .*: Resource temporarily unavailable"):
        results(partial(only_in_a_worker, process_id), isolated=True)


def test_isolated_work_fails_if_its_worker_dies():
    with pytest.raises(EditorError, match="ended before it was done"):
        results(partial(only_in_a_worker, dies_in_a_worker), isolated=True)


@pytest.mark.parametrize(
    ("work", "kind", "message"),
    [
        (refuses, Refused, "No."),
        (divides_by_zero, ZeroDivisionError, "division by zero"),
        (raises_what_cannot_be_unpickled, EditorError, "NeedsTwoArguments: this and that"),
    ],
)
def test_an_error_of_isolated_work_reaches_the_caller_from_the_worker(work, kind, message):
    with pytest.raises(kind) as raised:
        results(partial(only_in_a_worker, work), isolated=True)
    assert str(raised.value) == message
    assert work.__name__ in raised.value.__notes__[0]


def test_an_error_of_other_work_reaches_the_caller_as_it_is(large_job):
    with pytest.raises(NeedsTwoArguments):
        results(raises_what_cannot_be_unpickled)


def test_closing_stops_a_busy_worker(qtbot):
    earlier = set(multiprocessing.active_children())
    steps = parallel_map(never_ends, batches(), background=True, isolated=True)
    qtbot.waitUntil(lambda: next(steps) is None and bool(set(multiprocessing.active_children()) - earlier))
    steps.close()
    qtbot.waitUntil(lambda: set(multiprocessing.active_children()) <= earlier)


def test_a_stopped_worker_is_waited_for(qtbot, monkeypatch):
    kind = multiprocessing.get_context("spawn").Process
    join, ended = kind.join, []
    monkeypatch.setattr(kind, "join", lambda process: (join(process), ended.append(process.pid)))
    steps = parallel_map(process_id, batches(), isolated=True)
    worker = next(filter(None, steps))
    steps.close()
    qtbot.waitUntil(lambda: worker in ended)


def test_a_program_ends_although_its_worker_was_stopped_while_starting():
    script = """import multiprocessing, time
from holdings_editor.formats.files.reading import read_batches
from holdings_editor.locations import resource
from holdings_editor.parallel import parallel_map
steps = parallel_map(len, read_batches(resource("samples", "3-items.mrk")), background=True, isolated=True)
next(steps)
while not multiprocessing.active_children():
    time.sleep(0.001)
steps.close()"""
    assert subprocess.run([sys.executable, "-c", script], timeout=120).returncode == 0
