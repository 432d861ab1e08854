import multiprocessing
import os
import time

import pytest
from hypothesis import given
from hypothesis import strategies as st

from holdings_editor import parallel
from holdings_editor.checks.batch.file_check import check_file
from holdings_editor.checks.batch.tallies import Tallies, tally_record
from holdings_editor.editing.documents.document import Document
from holdings_editor.marc.errors import Refused
from tests.support import record


def batches(count=40):
    some = [
        record(f"001 h{n}", "004 1", "852 ##$bA", "863 41$81.1$a1", f"876 ##$81.1$p3900{n % 30}") for n in range(count)
    ]
    return Document.from_records(some, "test").snapshot().batches(size=7)


def rows(**options):
    return [row for checked in filter(None, check_file(batches(), **options)) for row in checked.rows]


def process_id(batch):
    return os.getpid()


def dies_in_a_worker(batch):
    if multiprocessing.parent_process():
        os._exit(1)
    return len(batch.keys)


def refuses(batch):
    raise Refused("No.")


def never_ends(batch):
    time.sleep(600)


def test_workers_give_the_same_rows_in_the_same_order(monkeypatch):
    here = rows()
    monkeypatch.setattr(parallel, "LOCAL_BYTES", 0)
    assert rows(background=True) == here
    shared = [(row.record, row.field, row.message) for row in here if row.rule == "barcode-duplicate"]
    assert len(shared) == 10
    assert shared[0] == (31, 4, "876 ‡p “39000” is also in record 1.")


def test_a_small_job_starts_no_worker_unless_isolated():
    assert set(parallel.parallel_map(process_id, batches())) == {os.getpid()}
    assert os.getpid() not in set(parallel.parallel_map(process_id, batches(), isolated=True))


def test_the_work_of_a_lost_worker_is_done_here():
    assert sum(filter(None, parallel.parallel_map(dies_in_a_worker, batches(), isolated=True))) == 40


def test_an_error_in_a_worker_reaches_the_caller():
    with pytest.raises(Refused):
        list(parallel.parallel_map(refuses, batches(), isolated=True))


def test_closing_stops_a_busy_worker(qtbot):
    results = parallel.parallel_map(never_ends, batches(), background=True, isolated=True)
    qtbot.waitUntil(lambda: next(results) is None and bool(multiprocessing.active_children()))
    results.close()
    qtbot.waitUntil(lambda: not multiprocessing.active_children())


@given(
    st.lists(
        st.tuples(
            st.sampled_from([0, 1, 2, 1 << 30]), st.none() | st.sets(st.sampled_from(["39001", "39002"])), st.booleans()
        )
    )
)
def test_tallies_follow_any_edits(edits):
    tallies, present = Tallies(), {}
    for key, barcodes, at_once in edits:
        after = None if barcodes is None else record("004 1", *(f"876 ##$p{one}" for one in sorted(barcodes)))
        if at_once:
            tallies.replace(present.get(key), tally_record(key, after))
        else:
            tallies.forget(key, present.get(key))
            tallies.add([tally_record(key, after)])
        present[key] = after
    alive = [one for one in present.values() if one]
    held = [field.get("p") for one in alive for field in one.tagged("876")]
    summary = tallies.summary()
    assert summary.get("barcode-duplicate", (0, 0))[0] == len(held) - len(set(held))
    assert summary.get("record-no-852", (0, 0)) == (len(alive), len(alive))
