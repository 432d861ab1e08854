import pytest

from holdings_editor.formats.files import reading
from tests.formats.samples import all_lines, kinds, read
from tests.support import lines

RECORD = """<record><record_header><set_entry>1</set_entry></record_header><doc_number>000000012</doc_number>
<metadata>
<oai_marc>
<fixfield id="FMT">HO</fixfield>
<fixfield id="LDR">^^^^^ny^^a22^^^^^4n^4500</fixfield>
<fixfield id="001">h-1</fixfield>
<fixfield id="008">0601014p^^^^8</fixfield>
<varfield id="853" i1="2" i2=" ">
<subfield label="a">^</subfield>
<subfield label="b">no. &amp; é</subfield>
</varfield>
<varfield i2="" i1='' id='OWN'><subfield label='a'>MAIN</subfield></varfield>
</oai_marc>
</metadata></record>
"""
LINES = ["FMT HO", "001 h-1", "008 0601014p    8", "853 2#$a^$bno. & é", "OWN ##$aMAIN"]


def answer(records):
    return f'<?xml version = "1.0" encoding = "UTF-8"?>\n<present>\n{records}<session-id>A1</session-id></present>'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("block", [700, 1001, 1 << 17])
def test_an_answer_of_the_x_server(tmp_path, monkeypatch, encoding, block):
    monkeypatch.setattr(reading, "BLOCK_SIZE", block * 2 if encoding == "utf-16" else block)
    found = read(tmp_path, answer(RECORD * 9).replace("\n", "\r\n").encode(encoding))
    assert all_lines(found) == [LINES] * 9
    assert {(one.leader, one.damage) for one in found} == {("     ny  a22     4n 4500", ())}


def test_hyphens_for_blanks(tmp_path):
    (found,) = read(tmp_path, RECORD.replace("^^", "--").replace("^ny", "-ny").replace("^4n^", "-4n-"))
    assert (found.leader, lines(found)) == ("     ny  a22     4n 4500", LINES)


def test_the_form_of_oai_repositories(tmp_path):
    text = """<OAI-PMH><ListRecords><record><header status="deleted"/></record><record><metadata>
    <m:oai_marc xmlns:m="urn:x" status="c" type="y" encLvl="3" catForm="n">
    <m:fixfield id="1">" h1 "</m:fixfield>
    <m:varfield id="35" i1="" i2=""><m:subfield label="a">12</m:subfield></m:varfield>
    </m:oai_marc></metadata></record></ListRecords></OAI-PMH>"""
    (found,) = read(tmp_path, text)
    assert (found.leader, lines(found), kinds(found)) == ("00000cy   22000003n 4500", ["001  h1 ", "035 ##$a12"], [])


def test_an_answer_that_is_cut_off(tmp_path):
    found = read(tmp_path, answer(RECORD * 2).rpartition("<varfield")[0])
    assert (all_lines(found), [kinds(one) for one in found]) == ([LINES, LINES[:-1]], [[], ["cut-off"]])
