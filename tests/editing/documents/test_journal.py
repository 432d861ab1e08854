import json

import pytest

from holdings_editor.editing.documents.document import Change, Document, RecordChange
from holdings_editor.editing.documents.journal import Journal, Recovery
from holdings_editor.marc.errors import EditorError
from tests.formats.samples import RECORDS, written
from tests.support import record

EDITED = record("001 edited", "500 ##$a\udce9\n")


@pytest.fixture
def journal(tmp_path):
    (tmp_path / "a.mrc").write_bytes(written(RECORDS, "iso2709"))
    document = Document.open(tmp_path / "a.mrc")
    document.apply(Change([RecordChange(1, document.record(1), EDITED)]))
    journal = Journal(document)
    journal.append(journal.entries([1], {}))
    return journal.path


def restored(path):
    document, change = Recovery(path).restore()
    document.apply(change)
    return document, [one for _, one in document.snapshot().records()]


def test_a_torn_last_line_is_left_out(journal):
    journal.write_bytes(journal.read_bytes() + b'{"key":2,"row":2,"rec')
    document, records = restored(journal)
    assert (document.name, document.modified, len(records), records[1]) == ("a.mrc", True, 3, EDITED)


def test_edits_are_never_put_into_a_file_that_has_changed(journal, tmp_path):
    (tmp_path / "a.mrc").write_bytes(written(RECORDS[::-1] * 2, "iso2709"))
    document, records = restored(journal)
    assert (document.path, document.name, records) == (None, "Recovered from a.mrc", [EDITED])


def test_all_of_an_untitled_document_is_kept():
    document = Document.from_records(RECORDS, "Samples")
    journal, key = Journal(document), document.key_at(1)
    journal.append(journal.entries([key], {key: EDITED}))
    assert restored(journal.path)[1] == [RECORDS[0], EDITED, RECORDS[2]]


def test_version_1_stays_readable(tmp_path):
    fields = [["852", "0 ", [["b", "Main"]], "", 7]]
    lines = [
        {"version": 1, "name": "Untitled", "path": None, "fingerprint": None, "encoding": None},
        {"key": 5, "after": -1, "order": [0], "record": {"leader": "x", "fields": fields, "damage": [], "raw": None}},
    ]
    (tmp_path / "old").write_text("".join(json.dumps(line) + "\n" for line in lines))
    assert restored(tmp_path / "old")[1][0].fields[0].get("b") == "Main"


@pytest.mark.parametrize(("text", "cause"), [('{"version":2}\n', "later version"), ("[]\n", "cannot be read")])
def test_a_journal_that_cannot_be_used_says_why(journal, text, cause):
    journal.write_text(text)
    with pytest.raises(EditorError, match=cause):
        Recovery(journal)
