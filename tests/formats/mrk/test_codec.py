import pytest
from hypothesis import given

from holdings_editor.formats.base.codec import Layout
from holdings_editor.formats.base.errors import NotMarc
from holdings_editor.formats.mrk import codec
from holdings_editor.formats.registry import format_for
from tests.formats.samples import all_lines, kinds, read, records
from tests.support import field, lines, record

LEADER = "=LDR  00000ny  a22000004n 4500\n"


def test_the_written_form():
    one = record("008 06 4p", "852 0#$6880-01/$1$81\\a$z{x}")
    assert codec.format_record(one) == LEADER + "=008  06\\4p\n=852  0\\$6880-01/{dollar}1$81{bsol}a$z{lcub}x{rcub}\n"
    assert codec.format_field(field("500 ##$a\udce9\n")) == "=500  \\\\$a{U+DCE9}{0A}"


@given(records)
def test_text_gives_back_the_record(one):
    for leader in (one.leader, ""):
        one = one._replace(leader=leader)
        assert codec.parse_record(codec.format_record(one)).content == one.content


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("=852  0\\$aX", "852 0#$aX"),
        ("=852  0#$aX#1", "852 0#$aX#1"),
        ("=852    $aX", "852 ##$aX"),
        ("=852 01$aX", "852 01$aX"),
        ("  =852\t01$aX\t", "852 01$aX"),
        ("=008  06##4p\\\\", "008 06  4p  "),
        ("=010  \\\\$a  123 ", "010 ##$a  123 "),
        ("=583  \\\\$81\\a$82{bsol}a", "583 ##$81\\a$82\\a"),
        ("=500  \\\\$aA long \nnote\n# a comment\n$bgoes on", "500 ##$aA long note$bgoes on"),
        ("=500  \\\\$a{acute}e{eacute}{E2}e{Lstrok}{sic}", "500 ##$ae\u0301e\u0301e\u0301Ł{sic}"),
        ("=500  \\\\$a{esc}(NmIR{esc}(B &#x0259;", "500 ##$aМир ə"),
        ("=FMT  HO", "FMT HO"),
    ],
)
def test_a_line(text, expected):
    assert lines(codec.parse_record(text)) == [expected]


def test_the_cjk_script_code_written_with_a_bare_dollar():
    assert codec.parse_record("=880  \\\\$6852-01/$1$a東").fields[0].subfields == (("6", "852-01/$1"), ("a", "東"))


def test_text_that_is_no_field_is_named():
    with pytest.raises(NotMarc, match="“hello”"):
        codec.parse_record("hello\n=001  a")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{LEADER}=001  a\n{LEADER}=001  b", [["001 a"], ["001 b"]]),
        (f"=001  a\n{LEADER}\n=001  b\n{LEADER}", [["001 a"], ["001 b"]]),
        ("=001  a\n\n=004  b\n", [["001 a"], ["004 b"]]),
        (f"{LEADER}=001  a\n\n=004  b\n\n=001  c", [["001 a", "004 b"], ["001 c"]]),
        (f"# one\n{LEADER}=001  a\n\nTotal: 1\n", [["001 a"]]),
    ],
)
def test_where_records_end(tmp_path, text, expected):
    assert all_lines(read(tmp_path, text)) == expected


def test_a_missing_leader_is_assumed_from_the_fields(tmp_path):
    holdings, book = read(tmp_path, "=852  \\\\$bMain\n\n=245  00$aTitle")
    assert (holdings.is_holdings, book.is_holdings, kinds(book)) == (True, False, ["leader"])


def test_an_edit_keeps_the_spelling_of_everything_else():
    stored = "=LDR  00000ny###22000004n#4500\r\n=001  a\r\n# why\r\n=500  ##$a{eacute} \r\nwrapped\r\n=583  \\\\$81\\a"
    format = format_for(Layout("mrk"))
    edited = format.parse(stored.encode()).updated(field("583 ##$82\\a$aé", 2)).inserted(1, field("004 b", 99))
    expected = stored.replace("$81\\a", "$82\\a$a{acute}e").replace("=001  a", "=001  a\r\n=004  b")
    assert format.rewrite(edited, stored.encode()).decode() == expected
