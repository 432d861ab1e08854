import json
import os
import sys
from datetime import datetime
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from holdings_editor.editing.documents.document import Change, Document, RecordChange
from holdings_editor.editing.documents.journal import Journal, Recovery
from holdings_editor.formats.base.errors import Unwritable
from holdings_editor.formats.files import index, reading
from holdings_editor.formats.files.reading import read_records
from holdings_editor.formats.files.safe_save import ChangedOnDisk
from holdings_editor.formats.files.writing import Target
from holdings_editor.formats.registry import FORMATS
from holdings_editor.marc.errors import Cancelled, EditorError
from tests.formats.samples import RECORDS, TARGETS, all_lines, written
from tests.support import field, record

NOON = datetime(2030, 5, 6, 12, 0, 1, 250_000)
_XML = '<m:record xmlns:m="http://www.loc.gov/MARC21/slim"><m:controlfield tag="001">{}</m:controlfield></m:record>'
_JSON = '{"leader": "00000ny  a22000004n 4500", "fields": [{"001": "%s"}]}'
FILES = {f"{target.format} {target.encoding}": written(RECORDS, target) for target in TARGETS} | {
    "iso2709 lines": written(RECORDS, "iso2709").replace(b"\x1d", b"\x1d\r\n"),
    "mrk utf-16": ("Title\n" + written(RECORDS, "mrk").decode()).replace("\n", "\r\n").encode("utf-16"),
    "mrk bare": written(RECORDS, "mrk").replace(b"\n\n", b"\n").strip(),
    "marcxml root": _XML.format("a").encode(),
    "marcxml wrapped": f"<o><r><id/>{_XML.format('a')}</r><r>{_XML.format('b')}</r></o>".encode(),
    "marcxml packed": f"<o><recordData>{escape(_XML.format('a'))}</recordData></o>".encode(),
    "json root": json.dumps(json.loads(_JSON % "a"), indent=1).encode(),
    "json wrapped": f'{{"id": 1, "parsedRecord": {{"content": {_JSON % "a"}}}}}'.encode(),
    "lines of json": f"{_JSON % 'a'}\n{_JSON % 'b'}\n".encode(),
}


def opened(folder, data):
    (folder / "file").write_bytes(data)
    return Document.open(folder / "file")


def shown(document):
    return all_lines(document.record(document.key_at(row)) for row in range(len(document)))


def change(document, key, after):
    made = Change([RecordChange(key, document.record(key) if key in document else None, after)])
    document.apply(made)
    return made


def annotate(document, key, note="note"):
    return change(document, key, document.record(key).inserted(99, field(f"999 ##$a{note}").copy_with_new_uid()))


def act(document, action, place, number):
    key = document.key_at(place % len(document)) if len(document) else None
    if action == "edit" and key is not None:
        return annotate(document, key, f"é{number}".replace("é", "e\u0301"))
    if action == "delete" and key is not None:
        return change(document, key, None)
    return change(document, document.new_key(key if action == "insert" else None), record(f"001 new{number}"))


steps = st.lists(
    st.tuples(st.sampled_from(["edit", "delete", "insert", "append", "save", "undo"]), st.integers(0, 5)), max_size=8
)


@pytest.fixture
def no_sync(monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda descriptor: None)


@pytest.mark.parametrize("name", FILES)
@given(steps)
@settings(max_examples=30)
def test_saves_hold_what_is_shown_and_undoing_everything_restores_the_bytes(tmp_path, no_sync, name, steps):
    document, history = opened(tmp_path, FILES[name]), []
    for number, (action, place) in enumerate([*steps, ("save", 0)]):
        if action == "save":
            document.save(now=NOON)
            data = document.path.read_bytes()
            if name.startswith(("marcxml", "json")) and len(document):
                (json.loads if name.startswith("json") else ElementTree.fromstring)(data)
            assert not len(document) or all_lines(read_records(document.path)) == shown(document)
            assert not document.modified
        elif action != "undo":
            history.append(act(document, action, place, number))
        elif history:
            document.apply(history.pop().inverse())
        assert [document.row_of(document.key_at(row)) for row in range(len(document))] == list(range(len(document)))
    for made in reversed(history):
        document.apply(made.inverse())
    document.save(now=NOON)
    assert (document.path.read_bytes(), document.changed_keys()) == (FILES[name], [])


@given(steps)
def test_the_journal_gives_back_what_was_shown(tmp_path, no_sync, steps):
    document, history = opened(tmp_path, written(RECORDS, "mrk")), []
    journal = Journal(document)
    journal.append([])
    for number, (action, place) in enumerate(steps):
        if action == "save" and len(document):
            document.save()
            journal = Journal(document)
            journal.append([])
        elif action != "undo" or history:
            made = history.pop().inverse() if action == "undo" else act(document, action, place, number)
            document.apply(made) if action == "undo" else history.append(made)
            journal.append(journal.entries([one.key for one in made.records], {}))
    restored, edits = Recovery(journal.path).restore()
    restored.apply(edits)
    assert shown(restored) == shown(document)


def test_new_records_take_their_places():
    document = Document.from_records([record("001 a"), record("001 z")], "test")
    assert (document.modified, document.path, document.changed_keys()) == (False, None, [])
    keys = {"a": document.key_at(0), "z": document.key_at(1), None: None}
    for name, after in (("d", "a"), ("e", "d"), ("b", "a"), ("c", "b"), ("!", None), ("f", "e"), ("-", "z")):
        keys[name] = document.new_key(keys[after])
        change(document, keys[name], record(f"001 {name}"))
    assert "".join(one[0][4] for one in shown(document)) == "abcdefz-!"
    assert document.original(keys["b"]) is None


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("in_memory", [0, index.IN_MEMORY])
def test_the_first_records_are_there_before_the_file_is_read(tmp_path, monkeypatch, format, in_memory):
    monkeypatch.setattr(reading, "BLOCK_SIZE", 2048)
    monkeypatch.setattr(index, "IN_MEMORY", in_memory)
    document = opened(tmp_path, written(RECORDS * 30, format))
    assert not document.complete
    assert 0 < len(document) < 30
    assert 0 < document.scanned < 0.3
    assert document.record(0) is document.record(0)
    annotate(document, 1)
    document.save()
    assert (len(document), all_lines(read_records(document.path))) == (90, shown(document))
    document.close()


def test_modified_follows_the_disk_and_changed_the_opened_file(tmp_path):
    document = opened(tmp_path, FILES["mrk utf-8"])
    made = annotate(document, 1)
    assert (document.modified, document.changed_keys()) == (True, [1])
    document.save()
    assert (document.modified, document.is_changed(1)) == (False, True)
    document.apply(made.inverse())
    assert (document.modified, document.is_changed(1)) == (True, False)


def test_005_is_updated_only_in_changed_records_that_have_one(tmp_path):
    document = opened(tmp_path, written([RECORDS[0], *RECORDS], "iso2709"))
    made = annotate(document, 0)
    annotate(document, 2)
    document.save(now=NOON)
    stamps = ["20300506120001.2", "20200101120000.0", None, None]
    assert [one.control("005") for one in read_records(document.path)] == stamps
    document.apply(made.inverse())
    document.apply(made)
    assert (document.modified, document.record(0).control("005")) == (False, stamps[0])
    annotate(document, 0)
    document.save(now=NOON.replace(year=2031))
    assert document.record(0).control("005") == "20310506120001.2"


def test_a_typed_005_is_saved_as_typed(tmp_path):
    document = opened(tmp_path, FILES["mrk utf-8"])
    change(document, 0, document.record(0).updated(field("005 19990101000000.0", 1)))
    document.save(now=NOON)
    assert next(read_records(document.path)).control("005") == "19990101000000.0"


@pytest.mark.parametrize("harm", [Path.unlink, lambda path: path.write_bytes(b""), lambda path: path.write_text("x")])
def test_another_program_cannot_harm_the_document_nor_lose_its_own_work(tmp_path, harm):
    document = opened(tmp_path, FILES["iso2709 utf-8"])
    harm(document.path)
    annotate(document, 0)
    if document.path.exists():
        with pytest.raises(ChangedOnDisk):
            document.save()
        assert document.path.stat().st_size < 2
    save = document.begin_save(force=True)
    save.run()
    assert all_lines(read_records(document.path))[1:] == all_lines(RECORDS[1:])


def test_a_file_cut_short_while_it_is_read_is_never_saved_short(tmp_path, monkeypatch):
    monkeypatch.setattr(reading, "BLOCK_SIZE", 2048)
    document = opened(tmp_path, written(RECORDS * 300, "iso2709"))
    os.truncate(document.path, 3000)
    with pytest.raises(EditorError, match="changed by another program while"):
        document.save(tmp_path / "copy.mrc")
    document.snapshot().write(tmp_path / "part.mrc", Target("iso2709"), [0, 1])
    assert all_lines(read_records(tmp_path / "part.mrc")) == all_lines(RECORDS[:2])


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's list of open files")
def test_the_file_is_not_open_when_it_is_replaced(tmp_path, monkeypatch):
    """Windows would refuse."""
    monkeypatch.setattr(reading, "BLOCK_SIZE", 2048)
    replace, held = os.replace, []

    def watched(source, target):
        held.append({os.path.realpath(entry) for entry in Path("/proc/self/fd").iterdir()} & {str(source), str(target)})
        replace(source, target)

    monkeypatch.setattr(os, "replace", watched)
    opened(tmp_path, written(RECORDS * 30, "iso2709")).save()
    assert held == [set()]


def test_a_refused_or_cancelled_save_changes_nothing(tmp_path):
    def cancel(done, total):
        raise Cancelled

    document = opened(tmp_path, FILES["iso2709 utf-8"])
    with pytest.raises(Cancelled):
        document.begin_save().run(cancel)
    annotate(document, 1, "x" * 10_000)
    with pytest.raises(Unwritable, match="Record 2: Field 999"):
        document.save()
    assert (os.listdir(tmp_path), document.path.read_bytes()) == (["file"], FILES["iso2709 utf-8"])
    assert document.modified
    document.save(tmp_path / "long.xml")
    annotate(document, 0)
    document.save()
    assert (document.name, all_lines(read_records(tmp_path / "long.xml"))) == ("long.xml", shown(document))


def test_an_unparsable_record_is_saved_as_it_was(tmp_path):
    junk = b"00050 not a record\x1d"
    document = opened(tmp_path, written(RECORDS[:1], "iso2709") + junk)
    annotate(document, 0)
    document.save()
    assert (document.record(1).raw, document.path.read_bytes().endswith(junk)) == (junk, True)
    with pytest.raises(Unwritable, match="Record 2: It could not be read"):
        document.save(tmp_path / "other.xml")


def test_an_encoding_that_cannot_hold_an_edit_refuses_it(tmp_path):
    document = opened(tmp_path, written([record("852 ##$bCafé noir")], "mrk").decode().encode("cp1252"))
    annotate(document, 0, "ü")
    document.save()
    assert b"$bCaf\xe9 noir\n=999  \\\\$a\xfc" in document.path.read_bytes()
    annotate(document, 0, "א")
    with pytest.raises(Unwritable, match=r"Field 999 \(number 3 .*U\+05D0, which Windows-1252 cannot hold"):
        document.save()


def test_a_snapshot_is_not_affected_by_later_edits(tmp_path):
    document = opened(tmp_path, FILES["marcxml utf-8"])
    annotate(document, 2)
    before, snapshot = shown(document), document.snapshot()
    change(document, 0, None)
    annotate(document, 1)
    assert [batch.keys for batch in snapshot.batches(2)] == [[0, 1], [2]]
    assert all_lines(one for _, one in snapshot.records()) == before
