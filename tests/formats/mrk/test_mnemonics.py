import pytest

from holdings_editor.formats.mrk import codec, names
from tests.formats.samples import all_lines, kinds, read, written
from tests.support import lines, record

LEADER = "=LDR  00000ny  a22000004n 4500\n"


@pytest.mark.parametrize(
    ("spelled", "text"),
    [
        ("l{mlprime} b{mlPrime}", "l\u02b9 b\u02ba"),
        ("{Scommab}{ehookr}{hookl}t{circb}r{vlineb}s", "S\u0326e\u0328t\u0326r\u0325s\u0323"),
        ("{lsqb}{quot}{A}{7}{quot}{rsqb}{spundscr}{verbar}", '["A7"]_|'),
        ("1{frac12}{mdash}{para}2{sup2}", "1½—¶2²"),
        ("{SHCHcy}{icy}{tcy} {yacy}{softcy}{Ecy}", "Shchit i\ufe20a\ufe21\u02b9E\u0307"),
        ("{esc}{cyril}mIR{esc}{latin}!", "Мир!"),
        ("{cyril}mIR{latin}!", "Мир!"),
        ("H{esc}{sub}2{esc}sO", "H₂O"),
        ("{lcub}sic{rcub}", "{sic}"),
    ],
)
def test_names(tmp_path, spelled, text):
    (found,) = read(tmp_path, f"{LEADER}=500  \\\\$a{spelled}")
    assert (found.fields[0].get("a"), kinds(found)) == (text, [])


def test_an_unknown_name_is_kept_and_reported_on_its_field(tmp_path):
    (found,) = read(tmp_path, LEADER + "=001  h1\n=500  \\\\$aCaf{acutte}e {acute}e$b{Grave}a {two words}")
    assert lines(found)[1] == "500 ##$aCaf{acutte}e e\u0301$b{Grave}a {two words}"
    assert [(mark.kind, mark.uid, "{acutte}, {Grave}," in mark.message) for mark in found.damage] == [
        ("mnemonic", 1, True)
    ]


def test_a_raw_escape_in_unicode_text_is_data_whatever_stands_beside_it(tmp_path):
    (found,) = read(tmp_path, LEADER + "=500  \\\\$aé\x1b(Nab$bé\x1b(Nab{dollar}")
    assert found.fields[0].subfields == (("a", "é\x1b(Nab"), ("b", "é\x1b(Nab$"))


@pytest.mark.parametrize(
    "body",
    [
        "41\u200e$80\u200e$av.1",
        "41$80\u200e$av.1",
        "41\u200f$80\u200f$av.1",
        "\u200e41$\u200e80$av.1",
        "41\u202a\u200e$80\u200e\u200e$av.1",
    ],
)
def test_direction_marks_at_a_delimiter_are_layout(tmp_path, body):
    (found,) = read(tmp_path, f"{LEADER}=866  {body}")
    assert (lines(found), kinds(found)) == (["866 41$80$av.1"], [])
    assert lines(codec.parse_record(f"=866  {body}")) == lines(found)


def test_direction_marks_that_are_data_survive(tmp_path):
    one = record("880 ##$6852-01/(2/r\u200f$a\u200fאב\u200e$bג\u200e")
    data = written([one], "mrk")
    assert ("/r\u200f$a\u200f".encode() in data, all_lines(read(tmp_path, data))) == (True, all_lines([one]))


def test_a_misspelled_name_has_a_likely_meaning_and_a_word_has_none():
    assert [names.nearest(name) for name in ("acutte", "Grave", "sic", "text")] == ["acute", "grave", None, None]
