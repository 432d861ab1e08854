import argparse

import pytest

from holdings_editor.cli.main import run
from holdings_editor.cli.rewrite import rewrite
from holdings_editor.formats.files.reading import Reader, read_records
from holdings_editor.formats.files.writing import Target
from holdings_editor.marc.errors import Refused
from tests.formats.samples import RECORDS, all_lines, iso, written
from tests.support import field, lines, record


@pytest.fixture
def convert(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def convert(data, output, *flags):
        (tmp_path / "in.dat").write_bytes(data)
        return run(["convert", "in.dat", "-o", output, *flags])

    return convert


@pytest.mark.parametrize(
    ("name", "format"),
    [("o.mrc", "iso2709"), ("o.XML", "marcxml"), ("o.json", "json"), ("o.mrk", "mrk"), ("o.seq", "aleph")],
)
def test_the_suffix_picks_the_format(convert, name, format):
    assert convert(written(RECORDS, "mrk"), name) == 0
    with Reader(name) as reader:
        assert (reader.layout.format, all_lines(read_records(name))) == (format, all_lines(RECORDS))


def test_encodings_keep_066_and_the_leader_true(convert, tmp_path):
    utf8 = written(RECORDS, "iso2709")
    assert convert(utf8, "8.mrc", "--encoding", "marc-8") == 0
    marc8 = (tmp_path / "8.mrc").read_bytes()
    found = list(read_records("8.mrc"))
    assert ([one.leader[9] for one in found], lines(found[2])[1]) == ([" "] * 3, "066 ##$c$1$c(2")
    for flags, expected in (((), marc8), (("--encoding", "marc-8"), marc8), (("--encoding", "utf-8"), utf8)):
        assert (convert(marc8, "o.mrc", *flags), (tmp_path / "o.mrc").read_bytes()) == (0, expected)
    convert(marc8, "o.xml")
    assert [(one.leader[9], lines(one)) for one in read_records("o.xml")] == [("a", lines(one)) for one in found]


def test_normalisation_is_only_on_request(convert):
    data = written([record("500 ##$aé e\u0301")], "mrk")
    for flags, text in (
        ((), "é e\u0301"),
        (("--normalize", "nfc"), "é é"),
        (("--normalize", "nfd"), "e\u0301 e\u0301"),
    ):
        convert(data, "o.xml", *flags)
        assert next(read_records("o.xml")).fields[0].get("a") == text


def test_a_guess_is_reported_and_can_be_overruled(convert, capsys):
    data = iso(b"001a", "500  $aМосква".encode("cp1251"))
    convert(data, "o.xml")
    assert "--input-encoding" in capsys.readouterr().err
    convert(data, "o.xml", "--input-encoding", "cp1251")
    assert (next(read_records("o.xml")).fields[1].get("a"), capsys.readouterr().err) == ("Москва", "")


@pytest.mark.parametrize(
    ("data", "output", "flags", "message"),
    [
        (written([record("866 ##$a" + "x" * 10_000)], "mrk"), "o.mrc", (), "MARCXML (.xml) can hold it"),
        (b"%PDF-1.4", "o.mrc", (), "not a MARC file"),
        (written(RECORDS, "mrk"), "o.csv", (), "names no format"),
        (written(RECORDS, "mrk"), "o.xml", ("--encoding", "marc-8"), "cannot be written in MARC-8"),
    ],
    ids=["too long", "pdf", "suffix", "encoding"],
)
def test_a_refusal_leaves_the_old_output(convert, tmp_path, capsys, data, output, flags, message):
    (tmp_path / output).write_text("old")
    assert convert(data, output, *flags) == 2
    assert message in capsys.readouterr().err
    assert ((tmp_path / output).read_text(), len(list(tmp_path.iterdir()))) == ("old", 2)


def test_an_unparsable_record_is_reported_when_another_format_cannot_take_it(convert, capsys):
    assert convert(iso(b"001a") + b"junk\x1d" + iso(b"001b"), "o.xml") == 1
    assert "record 2: It could not be read" in capsys.readouterr().err
    assert [one.id for one in read_records("o.xml")] == ["a", "b"]


def test_rewrite_touches_only_what_the_edit_changes(tmp_path, capsys):
    def edit(one):
        if one.id == "refused":
            raise Refused("It has no captions.")
        note = {"edited": "x", "long": "x" * 10_000}.get(one.id)
        return one.inserted(1, field(f"500 ##$a{note}", 9)) if note else one.with_fields(one.fields)

    path = tmp_path / "a.mrc"
    others = b"\n".join([b"00001" + iso(b"001same")[5:], iso(b"001refused"), iso(b"001long"), b""])
    path.write_bytes(others + iso(b"001edited"))
    assert rewrite(argparse.Namespace(input=path, output=path), edit) == 1
    assert path.read_bytes() == others + iso(b"001edited", b"500  $ax")
    first, second = capsys.readouterr().err.splitlines()
    assert first == "holdings-editor: record 2 (refused): It has no captions."
    assert "record 3 (long): Field 500" in second


def test_mnemonics_become_unicode_and_back(convert, tmp_path):
    mnemonics = written(RECORDS, Target("mrk", "marc-8"))
    assert b"Caf{acute}e" in mnemonics
    convert(mnemonics, "o.mrk", "--encoding", "utf-8")
    assert (tmp_path / "o.mrk").read_bytes() == written(RECORDS, "mrk")


def test_marcxml_from_another_format_has_its_control_fields_first(convert):
    one = record("852 ##$bA", "008 x", "500 ##$aB", "001 h1")
    assert convert(written([one], "mrk"), "o.xml") == 0
    assert all_lines(read_records("o.xml")) == [["008 x", "001 h1", "852 ##$bA", "500 ##$aB"]]


READ_ONLY = {
    "in.json": '{"varFields": [{"marcTag": "500", "subfields": [{"tag": "a", "content": "é"}]}]}',
    "in.xml": '<oai_marc><varfield id="500"><subfield label="a">é</subfield></varfield></oai_marc>',
}


@pytest.mark.parametrize("name", READ_ONLY)
def test_a_format_that_is_only_read_is_never_written_over(tmp_path, monkeypatch, capsys, name):
    monkeypatch.chdir(tmp_path)
    (tmp_path / name).write_bytes(READ_ONLY[name].encode())
    assert run(["convert", name, "-o", name]) == 0
    assert run(["convert", name, "-o", str(tmp_path / name), "--normalize", "nfd"]) == 1
    assert "need a new file. The record is written unchanged. MARCXML (.xml) can hold it." in capsys.readouterr().err
    assert (tmp_path / name).read_bytes() == READ_ONLY[name].encode()
    assert run(["convert", name, "-o", f"new-{name}", "--normalize", "nfd"]) == 0
    assert all_lines(read_records(f"new-{name}")) == [["500 ##$ae\u0301"]]


def test_a_character_that_the_code_page_lacks_points_to_utf8(convert, capsys):
    assert convert("=500  \\\\$aCafé\n".encode("cp1252"), "o.mrk", "--normalize", "nfd") == 1
    assert "UTF-8 can hold it: convert the file with --encoding utf-8." in capsys.readouterr().err
