from xml.etree import ElementTree
from xml.sax.saxutils import escape

import pytest

from holdings_editor.formats.base.codec import Layout
from holdings_editor.formats.base.errors import Unwritable
from holdings_editor.formats.registry import format_for
from tests.formats.samples import RECORDS, all_lines, kinds, read, written
from tests.support import field, lines, record

LEADER = "<leader>00000ny  a22000004n 4500</leader>"
ID = '<controlfield tag="001">a</controlfield>'


def note(content):
    subfield = f'<subfield code="a">{content}</subfield>'
    return f'<record>{LEADER}<datafield tag="500" ind1=" " ind2=" ">{subfield}</datafield></record>'


@pytest.mark.parametrize(
    "wrapper",
    [
        "{}",
        "<OAI-PMH><record><header/></record><record><header/><metadata>{}</metadata></record></OAI-PMH>",
        "<s:records><s:record><s:recordData>{}</s:recordData></s:record></s:records>",
        "<holding><holding_id>1</holding_id>{}</holding>",
        f"<c><!-- <record>{ID}</record> --><![CDATA[<record>{ID}</record>]]><record/>{{}}</c>",
        f"<!DOCTYPE c [<!ENTITY e '<record>{ID}</record>'>]><c>{{}}</c>",
    ],
)
@pytest.mark.parametrize(
    "one",
    [
        f"<record>{LEADER}{ID}</record>",
        f'<record type="Holdings">\n<!-- </record> -->\n{ID}</record >',
        "<x:record xmlns:x='info:lc/xmlns/marcxchange-v1'><x:controlfield tag='001'>a</x:controlfield></x:record>",
    ],
)
def test_only_marc_records_count(tmp_path, wrapper, one):
    assert all_lines(read(tmp_path, wrapper.format(one))) == [["001 a"]]


@pytest.mark.parametrize(
    ("content", "text", "damage"),
    [
        (" a &lt;&amp;&#233;&#x5D0;&#13; ", " a <&éא\r ", []),
        ("a<![CDATA[<b>&amp;]]><!-- c -->d", "a<b>&amp;d", []),
        ("a\r\nb", "a\nb", []),
        ("AT&T", "AT&T", ["syntax"]),
        ("1 < 2", "1 < 2", []),
        ("<i>Title</i>", "Title", ["syntax"]),
        ("a\x01b", "a\x01b", []),
    ],
)
def test_content(tmp_path, content, text, damage):
    (found,) = read(tmp_path, note(content))
    assert (found.fields[0].get("a"), kinds(found)) == (text, damage)


def test_sru_records_packed_as_strings(tmp_path):
    packed = f"<record><recordData>{escape(note('a &amp; b'))}</recordData></record>"
    found = read(tmp_path, f"<records><hint>Send a &lt;record&gt;.</hint>{packed}{packed}</records>")
    assert all_lines(found) == [["500 ##$aa & b"]] * 2


def test_entities_are_not_expanded(tmp_path):
    (tmp_path / "other").write_text("from another file")
    declarations = f'<!DOCTYPE record [<!ENTITY a "text"><!ENTITY b SYSTEM "{(tmp_path / "other").as_uri()}">]>'
    (found,) = read(tmp_path, declarations + note("&a;&b;"))
    assert (found.fields[0].get("a"), kinds(found)) == ("&a;&b;", ["syntax"])


def test_a_declared_encoding_holds_unless_the_bytes_are_utf8(tmp_path):
    text = '<?xml version="1.0" encoding="ISO-8859-2"?>' + note("Łódź")
    for encoding, damage in (("iso8859-2", []), ("utf-8", ["encoding-mislabelled"])):
        (found,) = read(tmp_path, text.encode(encoding))
        assert (found.fields[0].get("a"), kinds(found)) == ("Łódź", damage)


def test_cut_off_records(tmp_path):
    cut = note("Some text").partition("xt<")[0]
    found = read(tmp_path, f"<collection>{cut}\n{note('b')}{cut}")
    assert all_lines(found) == [["500 ##$aSome te"], ["500 ##$ab"], ["500 ##$aSome te"]]
    assert [kinds(one) for one in found] == [["cut-off"], [], ["cut-off"]]


def test_an_edit_keeps_the_other_elements_and_the_style():
    stored = """<m:record id='r'>
\t<m:controlfield tag='001' id='x'>&#97;</m:controlfield>
\t<!-- checked -->
\t<m:datafield ind1='0' ind2=' ' tag='852'>
\t\t<m:subfield code='b'>Old</m:subfield>
\t</m:datafield>
</m:record>"""
    format = format_for(Layout("marcxml", "iso8859-1", "declared"))
    edited = format.parse(stored.encode()).updated(field("852 0#$bé א", 1))
    expected = stored.replace("ind1='0' ind2=' ' tag='852'", 'tag="852" ind1="0" ind2=" "')
    assert format.rewrite(edited, stored.encode()).decode("latin-1") == expected.replace("'b'>Old", '"b">é &#1488;')


def test_what_is_written_is_well_formed_marcxml():
    root = ElementTree.fromstring(written(RECORDS, "marcxml"))
    assert root.tag == "{http://www.loc.gov/MARC21/slim}collection"
    assert root.findtext("*/{*}datafield[@tag='852']/{*}subfield[@code='z']") == "Cafe\u0301 <&>"


def test_an_undecodable_byte_stays_in_well_formed_xml(tmp_path):
    data = written([record("500 ##$aa\udcafb")], "marcxml")
    assert ElementTree.fromstring(data).findtext(".//{*}subfield") == "a\ufffdb"
    assert lines(read(tmp_path, data)[0]) == ["500 ##$aa\udcafb"]


def test_a_character_that_xml_cannot_hold_is_refused():
    with pytest.raises(Unwritable, match=r"Field 500 \(number 2 .*U\+001B, which XML cannot hold"):
        written([record("001 a", "500 ##$a\x1b")], "marcxml")


def test_sru_records_in_character_data(tmp_path):
    inner = '<record><controlfield tag="001">a</controlfield></record>'
    one = f"<zs:record><zs:recordData><![CDATA[{inner}]]></zs:recordData></zs:record>"
    assert all_lines(read(tmp_path, f"<zs:records>{one * 3000}</zs:records>")) == [["001 a"]] * 3000


@pytest.mark.parametrize("position", range(3))
def test_a_record_that_has_lost_its_start_tag_is_not_passed_over(tmp_path, position):
    one = record("001 h1", "852 ##$bMain")
    parts = written([one] * 3, "marcxml").split(b"<record>")
    data = b"<record>".join(parts[: position + 1]) + b"<record>".join(parts[position + 1 :])
    assert [kinds(found) for found in read(tmp_path, data)] == [["unparsable"] * (at == position) for at in range(3)]
