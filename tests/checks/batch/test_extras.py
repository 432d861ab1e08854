import gc
import pickle
import tempfile

from holdings_editor import parallel
from holdings_editor.checks.batch.file_check import check_file
from holdings_editor.checks.batch.sent_once import SentOnce
from holdings_editor.checks.engine.checklist import BUILT_IN
from holdings_editor.checks.findings import Finding
from holdings_editor.editing.documents.document import Document
from tests.support import record


def found_in_h2(one):
    return [Finding("text-empty", "warning", 0, None, "Extra.")] if one.id == "h2" else []


def rules_found(**options):
    records = [record(f"001 h{n}", "004 1", "852 ##$bA$z") for n in (1, 2)]
    batches = Document.from_records(records, "test").snapshot().batches()
    results = check_file(batches, checklist=BUILT_IN.with_extras(found_in_h2, None), **options)
    return [(row.record, row.rule) for checked in filter(None, results) for row in checked.rows]


def test_extra_findings_join_in_the_order_of_the_fields_and_can_be_switched_off(monkeypatch):
    assert rules_found() == [(1, "subfield-empty"), (2, "text-empty"), (2, "subfield-empty")]
    assert rules_found(disabled=frozenset({"text-empty"})) == [(1, "subfield-empty"), (2, "subfield-empty")]
    here = rules_found()
    monkeypatch.setattr(parallel, "LOCAL_BYTES", 0)
    assert rules_found(background=True) == here


def test_a_large_value_is_not_sent_with_each_batch_and_leaves_no_file(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    sent = SentOnce(list(range(100_000)))
    data = pickle.dumps(sent)
    assert len(data) < 1000
    assert pickle.loads(data).value == sent.value
    del sent
    gc.collect()
    assert not list(tmp_path.iterdir())
