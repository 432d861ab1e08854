import csv
import io
import re
import subprocess
import unicodedata

import pymarc
import pytest
from hypothesis import given
from hypothesis import strategies as st

from holdings_editor.cli.main import run
from holdings_editor.formats.base.codec import Layout
from holdings_editor.formats.base.errors import Unwritable
from holdings_editor.formats.files.reading import Reader, read_records
from holdings_editor.formats.pymarc_bridge import from_pymarc, to_pymarc
from holdings_editor.formats.registry import FORMATS, format_for
from tests.formats.samples import RECORDS, TARGETS, all_lines, needs_yaz, read, records, written
from tests.support import CORPUS, corpus_files, needs_corpus, record


def comparable(found, target):
    """The lines of the records, less the differences of order and spelling that the target calls for."""
    if target.format == "marcxml":
        found = [one.with_fields(sorted(one.fields, key=lambda field: not field.is_control)) for one in found]
    if target.encoding != "marc-8":
        return all_lines(found)
    ties = re.compile("[\u0360\u0361\ufe20-\ufe23]")
    return [[ties.sub("", unicodedata.normalize("NFD", line)) for line in one] for one in all_lines(found)]


@pytest.mark.parametrize("target", TARGETS, ids=str)
@given(st.lists(records, min_size=1, max_size=3))
def test_any_text_survives_any_format(tmp_path, target, some):
    assert comparable(read(tmp_path, written(some, target)), target) == comparable(some, target)


@pytest.mark.parametrize("name", FORMATS)
@given(records, records, st.randoms())
def test_any_edit_is_read_back(name, old, added, random):
    format = format_for(Layout(name))
    fields = [field for field in old.fields if random.random() < 0.7] + [
        field.copy_with_new_uid() for field in added.fields
    ]
    random.shuffle(fields)
    edited = old.with_fields(fields)._replace(leader=old.leader.replace("ny", "cx"))
    found = format.parse(format.rewrite(edited, format.write(old, 1)))
    assert (all_lines([found]), found.leader[5:7]) == (all_lines([edited]), "cx")


@pytest.mark.parametrize("name", ["iso2709", "mrk", "aleph"])
def test_a_field_that_a_format_would_change_is_refused(name):
    odd = record("852 ##$ax")
    with pytest.raises(Unwritable, match=r"Field 852 .* would not be read back the same"):
        written([odd.updated(odd.fields[0].with_subfields([("long", "x")]))], name)


@needs_yaz
@pytest.mark.parametrize(("name", "syntax"), [("iso2709", "marc"), ("marcxml", "marcxml")])
def test_yaz_reads_the_same_fields(tmp_path, name, syntax):
    (tmp_path / "ours").write_bytes(written(RECORDS, name))
    command = ["yaz-marcdump", "-i", syntax, "-o", "json", tmp_path / "ours"]
    assert all_lines(read(tmp_path, subprocess.run(command, capture_output=True).stdout)) == all_lines(RECORDS)


def test_pymarc_writes_and_reads_the_same_bytes():
    data = written(RECORDS, "iso2709")
    assert b"".join(to_pymarc(one).as_marc() for one in RECORDS) == data
    assert all_lines(map(from_pymarc, pymarc.MARCReader(io.BytesIO(data)))) == all_lines(RECORDS)
    local = record("001 a")._replace(fields=(RECORDS[0].fields[0]._replace(tag="FMT"),))
    assert from_pymarc(to_pymarc(local)) == local


@needs_corpus
def test_the_corpus_has_its_counts_and_comes_back_byte_for_byte(tmp_path):
    with (CORPUS / "MANIFEST.tsv").open(encoding="utf-8") as manifest:
        counts = {row["file"]: int(row["records"]) for row in csv.DictReader(manifest, delimiter="\t")}
    for path in corpus_files():
        found = list(read_records(path))
        assert (path.name, len(found), [one for one in found if one.raw]) == (path.name, counts[path.name], [])
        assert run(["convert", str(path), "-o", str(tmp_path / path.name)]) == 0
        assert (tmp_path / path.name).read_bytes() == path.read_bytes()


@needs_corpus
@pytest.mark.parametrize("target", TARGETS, ids=str)
def test_sound_corpus_records_survive_each_format(tmp_path, target):
    """The first 12 of each file. Some have subfield codes that are whole words, which only XML and JSON can hold."""
    for path in corpus_files():
        found = [one for one, _ in zip(read_records(path), range(12), strict=False)]
        sound = [one for one in found if not {"undecodable", "directory"} & {mark.kind for mark in one.damage}]
        sound = [one for one in sound if all(len(c) == 1 and c.isascii() for f in one.fields for c, _ in f.subfields)]
        assert comparable(read(tmp_path, written(sound, target)), target) == comparable(sound, target), path.name


@needs_corpus
def test_adding_a_field_to_a_corpus_record_and_removing_it_gives_back_its_bytes():
    note = record("999 ##$anote").fields[0].copy_with_new_uid()
    mended = {"directory", "base-address", "leader", "leader-recovered", "encoding-mislabelled"}
    for path in corpus_files():
        with Reader(path) as reader:
            data, spans = next(reader.blocks())
        for stored in [data[start:end] for start, end in spans[:20]]:
            old = reader.format.parse(stored)
            if {mark.kind for mark in old.damage} & mended:
                continue
            if old.leader[9] != "a" and reader.layout.format != "iso2709":
                continue  # an edit makes leader/09 true
            longer = reader.format.rewrite(old.inserted(len(old.fields), note), stored)
            again = reader.format.rewrite(reader.format.parse(longer).removed(len(old.fields)), longer)
            assert again == stored, path.name
