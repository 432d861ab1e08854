import pytest

from holdings_editor import parallel
from holdings_editor.checks.batch.file_check import check_file
from holdings_editor.editing.documents.document import Document
from tests.checks.examples.writing import BOOK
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


def repeated_ids(*some):
    found = check_file(Document.from_records(list(some), "test").snapshot().batches())
    return [(row.record, row.message) for checked in found for row in checked.rows if row.rule == "id-duplicate"]


def test_an_id_is_reported_from_its_second_record_on():
    first, again = record("001 h1", "003 XX", "004 b1"), record("001 h1 ", "003 XX", "004 b2")
    message = "001 “h1” is also in record 1."
    assert repeated_ids(first, record("001 h2", "003 XX"), again, again) == [(3, message), (4, message)]


@pytest.mark.parametrize(
    "other",
    [
        record("001 h1", "003 YY"),
        record("001 h1", "003 XX", leader=BOOK),
        record("001 h1", "003 XX", leader="00000dy  a22000004n 4500"),
    ],
)
def test_another_source_another_kind_or_a_deletion_may_share_it(other):
    assert repeated_ids(record("001 h1", "003 XX"), other) == []


@pytest.mark.parametrize("fields", [["001  "], ["001 0000"], ["001 u7", "003 SIRSI"], ["001 b1", "004 b1"]])
def test_what_does_not_name_the_record_may_be_shared(fields):
    assert repeated_ids(record(*fields), record(*fields)) == []
