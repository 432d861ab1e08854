import codecs
import pickle
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from holdings_editor.formats.base.damage import KINDS
from holdings_editor.formats.base.errors import NotMarc, OverLimit
from holdings_editor.formats.files import reading
from holdings_editor.formats.files.reading import Reader, read_batches, read_records
from holdings_editor.formats.registry import FORMATS
from holdings_editor.marc.errors import EditorError
from tests.formats.samples import RECORDS, TARGETS, all_lines, kinds, read, written
from tests.support import record

TEXT_FORMATS = [name for name in FORMATS if name != "iso2709"]


@pytest.mark.parametrize("target", TARGETS, ids=str)
@pytest.mark.parametrize("block", [97, 256, 1000, 1 << 17])
def test_records_are_the_same_wherever_a_block_ends(tmp_path, monkeypatch, target, block):
    monkeypatch.setattr(reading, "BLOCK_SIZE", block)
    data = written(RECORDS * 5, target)
    found = read(tmp_path, data)
    assert all_lines(found) == all_lines(RECORDS * 5)
    assert [one.damage for one in found] == [()] * 15
    with Reader(tmp_path / "input") as reader:
        assert b"".join(block.data for block in reader.blocks()) == data


SAVED_AS = {
    "bom": lambda text: codecs.BOM_UTF8 + text.encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "double spaced": lambda text: text.replace("\n", "\n\n").encode(),
    "blank lines around": lambda text: f"\n \n{text}\n\n\x1a".encode(),
    "trailing blanks": lambda text: text.replace("\n", "  \n").encode(),
    "title": lambda text: f"Holdings to check, 12 May\n{text}".encode(),
    "no last newline": lambda text: text.rstrip().encode(),
}


@pytest.mark.parametrize("format", TEXT_FORMATS)
@pytest.mark.parametrize("way", SAVED_AS)
def test_text_as_people_save_it(tmp_path, format, way):
    found = read(tmp_path, SAVED_AS[way](written(RECORDS, format).decode()))
    assert [one.content for one in found] == [one.content for one in RECORDS]
    assert [one.damage for one in found] == [()] * 3


@pytest.mark.parametrize("format", TEXT_FORMATS)
def test_files_joined_end_to_end(tmp_path, format):
    assert all_lines(read(tmp_path, (codecs.BOM_UTF8 + written(RECORDS, format)) * 2)) == all_lines(RECORDS * 2)


@pytest.mark.parametrize("format", TEXT_FORMATS)
def test_windows_1252_is_read_and_called_a_guess(tmp_path, format):
    data = written([record("001 a"), record("852 ##$z“Müller” – café")], format).decode().encode("cp1252")
    plain, accented = read(tmp_path, data)
    assert (accented.fields[0].get("z"), kinds(accented), kinds(plain)) == ("“Müller” – café", ["encoding-guessed"], [])
    assert kinds(read(tmp_path, data, "windows-1252")[1]) == []


@pytest.mark.parametrize("format", TEXT_FORMATS)
def test_another_code_page_is_kept_until_it_is_named(tmp_path, format):
    data = written([record("852 ##$zМосква")], format).decode().encode("cp1251")
    assert kinds(read(tmp_path, data)[0]) == ["encoding-guessed", "undecodable"]
    assert read(tmp_path, data, "cp1251")[0].fields[0].get("z") == "Москва"


@pytest.mark.parametrize("name", ["klingon", "rot13", "utf-7", "cp037", "utf-16"])
def test_an_unusable_encoding_is_refused(tmp_path, name):
    with pytest.raises(EditorError, match=r"is not an encoding|is not UTF-16"):
        read(tmp_path, written(RECORDS, "mrk"), name)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"%PDF-1.7\n=LDR  x", "PDF"),
        (b"PK\x03\x04\x14\0", "spreadsheet"),
        (b"\x1f\x8b\x08", "gzip"),
        (b"id,location\n12345,Main\n", "it is not ISO 2709"),
        (b"<html><body><p>Hello</p></body></html>", "no MARC record"),
        (b'{"name": "x", "fields": ["a"]}', "no MARC record"),
        (bytes(range(256)) * 4, "it is not ISO 2709"),
    ],
)
def test_other_files_are_named_as_such(tmp_path, data, cause):
    with pytest.raises(NotMarc, match=f"input is not a MARC file: .*{cause}"):
        read(tmp_path, data)


@pytest.mark.parametrize("data", [b"", b"\r\n", b"[]", b"<collection/>", *(written([], name) for name in FORMATS)])
def test_a_file_may_have_no_records(tmp_path, data):
    assert read(tmp_path, data) == []


def test_a_missing_file_and_a_folder(tmp_path):
    for path in (tmp_path / "gone.mrc", tmp_path):
        with pytest.raises(EditorError, match="Cannot read"):
            next(read_records(path))


@pytest.mark.parametrize(
    ("make", "limit"),
    [
        (lambda: "=LDR  x\n=500  \\\\$a" + "x" * (17 << 20), "16 MB"),
        (lambda: "<record><leader>" + "x" * (40 << 20), "16 MB"),
        (lambda: "=LDR  x\n" + "=001  x\n" * 100_001, "100,000 fields"),
        (lambda: "000000001 001   L x\n" * 100_002, "100,000 fields"),
        (lambda: "<record>" + '<controlfield tag="001"/>' * 100_001 + "</record>", "100,000 fields"),
        (lambda: '{"fields":[' + '{"001":""},' * 100_000 + '{"001":""}]}', "100,000 fields"),
        (lambda: "<a>" * 101 + "<record><leader/></record>", "100 levels"),
        (lambda: "<record><leader/>" + "<a>" * 101 + "</a>" * 101 + "</record>", "100 levels"),
        (lambda: "[" * 100_000, "100 levels"),
        (lambda: '{"leader":"","fields":[],"x":' + "[" * 101 + "]" * 101 + "}", "100 levels"),
        (lambda: '{"leader":"","fields":' + "[" * 50_000 + "]" * 50_000 + "}", "100 levels"),
    ],
)
def test_limits(tmp_path, make, limit):
    with pytest.raises(OverLimit, match=limit):
        read(tmp_path, make())


_SPLINTERS = [
    b"\x1d",
    b"\x1e",
    b"\x1f",
    b"\x1b$1",
    b"\x1b(",
    b"\xff",
    b"\xe2",
    b"\0",
    b"\n",
    b"\n\n",
    b"\r",
    b"9",
    b"=",
]
_SPLINTERS += [b"<", b">", b"</record>", b"<!--", b"<![CDATA[", b"&", b'"', b"{", b"}", b"[", b"]", b"\\", b"$", b""]
mutations = st.lists(
    st.tuples(st.floats(0, 1), st.sampled_from([0, 0, 1, 1, 5, 40, 9999]), st.sampled_from(_SPLINTERS)),
    min_size=1,
    max_size=5,
)


@pytest.mark.parametrize("target", TARGETS, ids=str)
@given(mutations)
@settings(max_examples=150)
def test_mutated_input_is_read_or_refused_and_can_still_be_edited(tmp_path, target, changes):
    data = written(RECORDS, target)
    for where, size, splinter in changes:
        at = int(where * len(data))
        data = data[:at] + splinter + data[at + size :]
    try:
        found = read(tmp_path, data)
    except NotMarc:
        return
    assert {mark.kind for one in found for mark in one.damage} <= KINDS.keys()
    with Reader(tmp_path / "input") as reader:
        blocks = list(reader.blocks())
    assert b"".join(block.data for block in blocks) == data
    stored = [block.data[start:end] for block in blocks for start, end in block.offsets]
    for one, old in zip(found, stored, strict=True):
        assert one.raw in (None, old)
        if one.raw is None:
            try:
                new = reader.format.rewrite(one.inserted(0, record("009 x").fields[0].copy_with_new_uid()), old)
            except EditorError:
                continue
            assert all_lines([reader.format.parse(new)])[0][0] == "009 x"


def test_batches_can_be_sent_to_another_process(tmp_path):
    (tmp_path / "many.xml").write_bytes(written(RECORDS * 400, "marcxml"))
    batches = list(read_batches(tmp_path / "many.xml", size=100))
    assert len(batches) > 1
    assert [key for batch in batches for key in batch.keys] == list(range(1200))
    assert all(batch.first_row == batch.keys[0] for batch in batches)
    worker = "import pickle, sys; print(*[one.id for one in pickle.load(sys.stdin.buffer).records()][-3:])"
    done = subprocess.run([sys.executable, "-c", worker], input=pickle.dumps(batches[-1]), capture_output=True)
    assert done.stdout.split() == [b"h1", b"h2", b"h3"]
