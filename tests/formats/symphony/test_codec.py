import pytest

from holdings_editor.cli.main import run
from holdings_editor.editing.documents.document import Change, Document, RecordChange
from holdings_editor.formats.base.errors import NotMarc
from holdings_editor.formats.paste import parse_pasted
from tests.formats.samples import kinds, read, written
from tests.support import field, lines, record

HEAD = "*** DOCUMENT BOUNDARY ***\nFORM=MHLD\n"
FILE = f"""{HEAD}.000. |ay 4n0c a
.001. |ah1
.008. |a0601014p    8   4001au|||0
.1003. |a77
.852.  1|bMAIN|=204
.866. 41|80|av.1-5, v.7-9, v.1
1-20
*** DOCUMENT BOUNDARY ***
FORM=SERIAL
.000. |aasIa0n
.245. 00|aAnnals of
      the society
"""


def test_an_export(tmp_path):
    holdings, title = read(tmp_path, FILE)
    assert (holdings.leader, title.leader) == ("00000cy  a22000004n 4500", "00000nas  2200000Ia 4500")
    assert lines(holdings) == [
        "001 h1",
        "008 0601014p    8   4001au|||0",
        "1003 77",
        "852 #1$bMAIN$=204",
        "866 41$80$av.1-5, v.7-9, v.11-20",
    ]
    assert lines(title) == ["245 00$aAnnals of the society"]


@pytest.mark.parametrize("stored", ["y 3n0n a", "y  a3n", "00000ny  a22000003n 4500"])
def test_the_forms_of_the_leader(tmp_path, stored):
    assert read(tmp_path, f"{HEAD}.000. |a{stored}\n")[0].leader == "00000ny  a22000003n 4500"


def test_a_leader_with_a_code_that_the_short_form_lacks_is_written_whole():
    leader = "00000nam a2200000 ia4500"
    assert f"FORM=MARC\n.000. |a{leader}\n".encode() in written([record("001 b1", leader=leader)], "symphony")


def test_a_new_file():
    assert written([record("001 h1", "852 0#$bA|B")], "symphony").decode().splitlines() == [
        "*** DOCUMENT BOUNDARY ***",
        "FORM=HOLDING",
        ".000. |ay 4n0n a",
        ".001. |ah1",
        ".852. 0 |bA&#x007C;B",
    ]


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_edits_leave_the_other_lines_and_a_new_record_takes_the_form(tmp_path, newline):
    path = tmp_path / "a.flat"
    path.write_bytes(FILE.replace("\n", newline).encode())
    document = Document.open(path)
    old = document.record(0)
    new = old.updated(old.fields[0]._replace(data="h2"))._replace(leader=old.leader.replace("cy", "dy"))
    document.apply(Change([RecordChange(0, old, new), RecordChange(document.new_key(0), None, record("001 h3"))]))
    document.save()
    expected = FILE.replace("ah1", "ah2").replace("0c a", "0d a")
    expected = expected.replace("1-20\n", f"1-20\n{HEAD}.000. |ay 4n0n a\n.001. |ah3\n")
    assert path.read_bytes() == expected.replace("\n", newline).encode()


def test_marc8_is_read_and_called_a_guess(tmp_path):
    (found,) = read(tmp_path, HEAD.encode() + b".000. |ay 4n0n\n.852.   |b\xa1\xe2od\xe2z\n")
    assert (lines(found), kinds(found)) == (["852 ##$bŁo\u0301dz\u0301"], ["encoding-guessed"])


def test_another_encoding_keeps_the_form(tmp_path):
    text = f"{HEAD}.000. |ay 4n0n\n.852.   |b“Café”\n".replace("\n", "\r\n")
    read(tmp_path, text.encode("cp1252"))
    assert run(["convert", str(tmp_path / "input"), "-o", str(tmp_path / "o.flat"), "--encoding", "utf-8"]) == 0
    assert (tmp_path / "o.flat").read_bytes() == text.replace("0n", "0n a").encode()


def test_a_malformed_line_is_kept_and_reported(tmp_path):
    (found,) = read(tmp_path, f"{HEAD}.000. |ay 4n0n a\n.852.   |bMAIN\n.866 41|av.1\n")
    assert (lines(found), kinds(found)) == (["852 ##$bMAIN.866 41$av.1"], ["syntax"])


def test_records_without_boundaries(tmp_path):
    assert [one.id for one in read(tmp_path, ".000. |ay\n.001. |ah1\n.000. |ay\n.001. |ah2\n")] == ["h1", "h2"]


def test_a_file_of_users_is_not_marc(tmp_path):
    with pytest.raises(NotMarc):
        read(tmp_path, "*** DOCUMENT BOUNDARY ***\nFORM=LDUSER\n.USER_ID.   |a1\n")


def test_pasted_lines_are_loose_fields():
    (found,) = parse_pasted(".852. 0 |bMAIN")
    assert (found.leader, found.fields[0].content) == ("", field("852 0#$bMAIN").content)
