from holdings_editor.formats.base.codec import Layout
from holdings_editor.formats.registry import format_for
from tests.formats.samples import all_lines, read, written
from tests.support import field, record

STORED = """000000007 FMT   L HO
000000007 LDR   L -----ny--a22-----4n-4500
000000007 008   L 0601--4p
000000007 8520  H $$bMain$$zUS$$$xa-b"""


def test_reading(tmp_path):
    first, second = read(tmp_path, STORED + "\n000000008 001   L a^b-c\n")
    assert first.leader == "     ny  a22     4n 4500"
    assert first.fields[2].subfields == (("b", "Main"), ("z", "US$"), ("x", "a-b"))
    assert all_lines([first, second]) == [["FMT HO", "008 0601  4p", "852 0#$bMain$zUS$$xa-b"], ["001 a b-c"]]


def test_a_second_leader_starts_a_record_under_the_same_number(tmp_path):
    text = "000000001 LDR   L x\n000000001 001   L a\n000000001 LDR   L y\n000000001 001   L b\n"
    assert all_lines(read(tmp_path, text)) == [["001 a"], ["001 b"]]


def test_the_written_form():
    assert written([record("008 06 4", "853 20$81$av.\nno.")], "aleph").decode().splitlines() == [
        "000000001 LDR   L 00000ny^^a22000004n^4500",
        "000000001 008   L 06^4",
        "000000001 85320 L $$81$$av.&#x000A;no.",
    ]


def test_an_edit_keeps_the_number_the_script_letter_and_the_blanks():
    format = format_for(Layout("aleph"))
    old = format.parse(STORED.encode())
    edited = old.updated(field("008 0701  4p", 1), field("852 0#$bEast", 2))
    expected = STORED.replace("0601", "0701").replace("Main$$zUS$$$xa-b", "East")
    assert format.rewrite(edited, STORED.encode()).decode() == expected
    assert format.rewrite(old.removed(0), STORED.encode()).decode() == STORED.partition("\n")[2]
