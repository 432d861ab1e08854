import pytest

from holdings_editor.cli.main import run
from holdings_editor.formats.base.errors import Unwritable
from holdings_editor.formats.files.reading import read_records
from holdings_editor.formats.registry import FORMATS
from tests.formats.samples import all_lines, iso, kinds, read, written
from tests.support import record

RARE = "\U00020b9f"
IN_HALVES = b"\xed\xa1\x82\xed\xbe\x9f"


@pytest.mark.parametrize("name", FORMATS)
def test_a_surrogate_pair_in_utf8_is_one_character(tmp_path, name):
    data = written([record("866 40$av.1 XXXXXX")], name).replace(b"XXXXXX", IN_HALVES)
    (found,) = read(tmp_path, data)
    assert (found.fields[0].get("a"), kinds(found)) == (f"v.1 {RARE}", [])


def test_half_a_pair_is_kept_as_bytes(tmp_path):
    (found,) = read(tmp_path, iso("500  $a東亞".encode() + IN_HALVES[:3]))
    assert (found.fields[0].get("a"), kinds(found)) == ("東亞\udced\udca1\udc82", ["undecodable"])


@pytest.mark.parametrize("halves", ["&#xD842;&#xDF9F;", "&#55362;&#57247;"])
def test_a_pair_of_references_in_xml_is_one_character(tmp_path, halves):
    assert read(tmp_path, f'<r><controlfield tag="001">{halves}</controlfield></r>')[0].id == RARE


SOURCES = {
    "marc-8": iso(b"001a\xafb", b"500 \xff$\xafa\xafb$b\xe2e", scheme=b" "),
    "utf-8": iso("500  $a東亞".encode() + b"\xff", b"501  $a" + IN_HALVES),
    "aleph": "000000007 500   L $$a東亞".encode() + b"\xff\n",
    "mrk": "=500  \\\\$a東亞".encode() + b"\xff\n",
    "symphony": ".500.   |a東亞".encode() + b"\xff\n",
}


@pytest.mark.parametrize("suffix", [".mrc", ".json", ".mrk", ".seq", ".flat"])
@pytest.mark.parametrize("source", SOURCES)
def test_what_is_written_as_utf8_is_valid_and_keeps_undefined_bytes(tmp_path, source, suffix):
    found, output = read(tmp_path, SOURCES[source]), tmp_path / f"output{suffix}"
    assert run(["convert", str(tmp_path / "input"), "-o", str(output), "--encoding", "utf-8"]) == 0
    assert output.read_bytes().decode(errors="ignore").encode() == output.read_bytes()
    assert all_lines(read_records(output)) == all_lines(found)


def test_a_file_that_is_not_converted_keeps_its_invalid_bytes(tmp_path):
    read(tmp_path, SOURCES["utf-8"])
    assert run(["convert", str(tmp_path / "input"), "-o", str(tmp_path / "output.mrc")]) == 0
    assert (tmp_path / "output.mrc").read_bytes() == SOURCES["utf-8"]


@pytest.mark.parametrize("name", ["iso2709", "mrk", "symphony"])
def test_an_undefined_byte_in_a_tag_is_refused(name):
    with pytest.raises(Unwritable, match="tag"):
        written([record("5\udcaf0 ##$ax")], name)
