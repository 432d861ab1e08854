from holdings_editor import parallel
from holdings_editor.checks.batch.file_check import check_file
from holdings_editor.editing.documents.document import Document
from tests.support import record


def batches(count=40):
    some = [
        record(f"001 h{n}", "004 1", "852 ##$bA", "863 41$81.1$a1", f"876 ##$81.1$p3900{n % 30}") for n in range(count)
    ]
    return Document.from_records(some, "test").snapshot().batches(size=7)


def rows(**options):
    return [row for checked in filter(None, check_file(batches(), **options)) for row in checked.rows]


def test_workers_give_the_same_rows_in_the_same_order(monkeypatch):
    here = rows()
    monkeypatch.setattr(parallel, "LOCAL_BYTES", 0)
    assert rows(background=True) == here
    shared = [(row.record, row.field, row.subfield, row.message) for row in here if row.rule == "barcode-duplicate"]
    assert len(shared) == 10
    assert shared[0] == (31, 4, "p", "876 ‡p “39000” is also in record 1.")


def test_a_rule_across_records_can_be_switched_off():
    assert rows(disabled=frozenset({"barcode-duplicate"})) == [one for one in rows() if one.rule != "barcode-duplicate"]
