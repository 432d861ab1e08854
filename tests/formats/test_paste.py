import pytest
from hypothesis import given
from hypothesis import strategies as st

from holdings_editor.formats.base.errors import NotMarc
from holdings_editor.formats.paste import parse_pasted, parse_subfields
from tests.formats.samples import RECORDS, all_lines, written
from tests.support import lines


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("=852  0\\$bMain$z{lcub}", "852 0#$bMain$z{"),
        ("245 10 Title / ǂc Name", "245 10$aTitle /$cName"),
        ("24510Title / ǂc Name", "245 10$aTitle /$cName"),
        ("650  0 Cats ǂv Fiction.", "650 #0$aCats$vFiction."),
        ("650 0 Cats ǂv Fiction.", "650 #0$aCats$vFiction."),
        ("100 1  Name", "100 1#$aName"),
        ("500    A note.", "500 ##$aA note."),
        ("300 1 volume ; ǂc 24 cm", "300 ##$a1 volume ;$c24 cm"),
        ("863 40 ǂ8 1.1 ǂa 1-3", "863 40$81.1$a1-3"),
        ("866 4 1 ‡8 0 ‡a v.1(1976)", "866 41$80$av.1(1976)"),
        ("866\t\t0\t‡8 0 ‡a v.1", "866 #0$80$av.1"),
        ("852\t0\t\t‡b Main", "852 0#$bMain"),
        ("866 0 ‡8 0 ‡a v.1", "866 #0$80$av.1"),
        ("852 0 ‡b Main", "852 0#$bMain"),
        ("852 ‡b Main", "852 ##$bMain"),
        ("852\xa00_\xa0‡b\xa0Main", "852 0#$bMain"),
        ("852 0_ $$b Main $$h QA1", "852 0#$bMain$hQA1"),
        ("85320 $$81$$av.", "853 20$81$av."),
        ("852 0#$aXX$hQA1 $i.A5", "852 0#$aXX$hQA1 $i.A5"),
        ("852  0# $a XX $b Main", "852 0#$aXX$bMain"),
        ("010 ##$a###85153773#", "010 ##$a   85153773 "),
        ("852 0_|bMain|=42", "852 0#$bMain$=42"),
        ("245\t10 |a Title / |c Name", "245 10$aTitle /$cName"),
        ("866 41$80$av.1,\n    v.3", "866 41$80$av.1, v.3"),
        ("008 060101##8", "008 060101  8"),
        ('<controlfield tag="001">a</controlfield>', "001 a"),
    ],
)
def test_a_field(text, expected):
    (found,) = parse_pasted(text + "\r\n")
    assert (found.leader, lines(found)) == ("", [expected])


@pytest.mark.parametrize(
    ("text", "subfields"),
    [
        ("876 ## ‡c $20 | ‡z a$b", (("c", "$20 |"), ("z", "a$b"))),
        ("876 ## $c $20.00 $z x", (("c", "$20.00"), ("z", "x"))),
        ("876 ##$c$20.00$zx", (("c", "$20.00"), ("z", "x"))),
        ("876 ## $$c$20$$zx", (("c", "$20"), ("z", "x"))),
        ("880 ##$6852-01/$1$a東", (("6", "852-01/$1"), ("a", "東"))),
        ("880 ## $6 852-01/$1 $a 東", (("6", "852-01/$1"), ("a", "東"))),
    ],
)
def test_a_dollar_sign_that_is_data(text, subfields):
    assert parse_pasted(text)[0].fields[0].subfields == subfields


def test_a_leader_starts_each_record():
    found = parse_pasted("LDR *****ny##a22*****4n#4500\n001 a\n\n000 00000cx  a22000003  4500\n001 b\n")
    assert [(one.leader, one.id) for one in found] == [
        ("*****ny  a22*****4n 4500", "a"),
        ("00000cx  a22000003  4500", "b"),
    ]


@pytest.mark.parametrize("format", ["mrk", "marcxml", "json", "aleph", "iso2709"])
def test_whole_records_in_a_file_format(format):
    found = parse_pasted(written(RECORDS, format).decode())
    assert (all_lines(found), found[0].is_holdings) == (all_lines(RECORDS), True)


@pytest.mark.parametrize("text", ["", " \n", "v.1-10", "100 years of solitude", "1981-1990", "<p>Hello</p>", "$aMain"])
def test_other_text_is_not_marc(text):
    with pytest.raises(NotMarc):
        parse_pasted(text)


@pytest.mark.parametrize(
    "text", ["$81.1$a5", "‡8 1.1 ‡a 5", "ǂ8 1.1 ǂa 5\n", "$$81.1$$a5", "|8 1.1 |a 5", "\x1f81.1\x1fa5"]
)
def test_subfields(text):
    assert parse_subfields(text) == (("8", "1.1"), ("a", "5"))


@pytest.mark.parametrize("text", ["$20.00", "$5", "Main ‡h QA1", "‡", "$ 5", "|| x", ""])
def test_text_that_does_not_start_with_a_subfield(text):
    assert parse_subfields(text) is None


_PIECES = ["852", "001", "LDR", "=", " ", "  ", "\t", "\n", "0", "#", "$", "$$", "‡", "ǂ", "|", "a", "<", "{", "\udce9"]


@given(st.lists(st.sampled_from([*_PIECES, "852 ", "\n852 0#", "=852  "]), max_size=12).map("".join))
def test_any_text_is_parsed_or_refused(text):
    assert parse_subfields(text) != ()
    try:
        found = parse_pasted(text)
    except NotMarc:
        return
    assert all(len(field.indicators) in (0, 2) for one in found for field in one.fields)
