import pytest

from holdings_editor.formats.base.codec import Layout
from holdings_editor.formats.base.errors import Unwritable
from holdings_editor.formats.files.writing import Target
from holdings_editor.formats.registry import format_for
from tests.formats.samples import all_lines, iso, kinds, read, written
from tests.support import field, lines, record

FIELDS = (b"001h1", "8520 $bCafé".encode(), b"86641$80$av.1")
SOUND = iso(*FIELDS)
LINES = ["001 h1", "852 0#$bCafé", "866 41$80$av.1"]


@pytest.mark.parametrize("gap", [b"\n", b"\r\n", b"\0\0\0", b"    ", b"\x1d", b"\x1a", b"\xef\xbb\xbf", b"Page 2\n"])
def test_what_stands_between_records_is_passed_over(tmp_path, gap):
    found = read(tmp_path, gap + SOUND + gap + SOUND + gap)
    assert (all_lines(found), [one.damage for one in found]) == ([LINES] * 2, [()] * 2)


@pytest.mark.parametrize(
    ("damaged", "expected"),
    [
        (b"00010" + SOUND[5:], ["record-length"]),
        (b"99999" + SOUND[5:], ["record-length"]),
        (b"     " + SOUND[5:], ["record-length"]),
        (b"%05d" % (2 * len(SOUND)) + SOUND[5:], ["record-length"]),
        (SOUND[:12] + b"00030" + SOUND[17:], ["base-address"]),
        (iso(*FIELDS, count=lambda body: len(body.decode())), ["record-length", "directory"]),
        (SOUND[:27] + b"????" + SOUND[31:], ["directory"]),
        (SOUND[:-1], ["cut-off"]),
        (iso(*FIELDS, scheme=b" "), ["encoding-mislabelled"]),
    ],
)
def test_a_damaged_record_is_recovered_and_its_neighbours_are_unharmed(tmp_path, damaged, expected):
    found = read(tmp_path, SOUND + damaged + SOUND)
    assert all_lines(found) == [LINES] * 3
    assert [kinds(one) for one in found] == [[], expected, []]


def test_fields_stored_in_another_order_than_the_directory(tmp_path):
    swapped = SOUND[:36] + SOUND[48:60] + SOUND[36:48] + SOUND[60:]
    (found,) = read(tmp_path, swapped)
    assert (lines(found), found.damage) == ([LINES[0], LINES[2], LINES[1]], ())


def test_a_cut_off_record_gives_the_fields_that_are_there(tmp_path):
    for data, count in ((SOUND + SOUND[:70], 2), (SOUND + SOUND[:70] + SOUND, 3)):
        found = read(tmp_path, data)
        assert (len(found), lines(found[1]), kinds(found[1])) == (count, ["001 h1", "852 0#$bCa"], ["cut-off"])


@pytest.mark.parametrize("junk", [SOUND[:40], b"not a record at all\x1d"])
def test_an_unparsable_record_keeps_its_bytes(tmp_path, junk):
    found = read(tmp_path, SOUND + junk + SOUND)
    assert [one.raw for one in found] == [None, junk, None]
    assert kinds(found[1]) == ["unparsable"]


def test_odd_tags_codes_and_indicators(tmp_path):
    (found,) = read(tmp_path, iso(b"FMTHO", b"OWN  $aX", b"852  $=42", b"500$aNone", b"590  loose$a", b"591  $$a"))
    assert lines(found) == ["FMT HO", "OWN ##$aX", "852 ##$=42", "500 ##$aNone", "590 ##loose$a", "591 ##$$a"]
    assert sorted((mark.uid, mark.kind) for mark in found.damage) == [
        (0, "tag"),
        (1, "tag"),
        (2, "subfield-code"),
        (3, "indicators"),
        (4, "stray-text"),
        (5, "subfield-code"),
    ]


@pytest.mark.parametrize(
    ("body", "scheme", "text", "expected"),
    [
        (b"Caf\xe2e", b" ", "Cafe\u0301", []),
        (b"Caf\xe2e", b"a", "Cafe\u0301", ["encoding-guessed"]),
        (b"Caf\xe9 noir", b" ", "Caf \u030cnoir", ["encoding-guessed"]),
        (b"\x1b(NmIR\x1b(B", b"a", "Мир", ["encoding-mislabelled"]),
        (b"&#x0259;", b" ", "ə", []),
        (b"&#x0259;", b"a", "&#x0259;", []),
        (b"a\xafb", b" ", "a\udcafb", ["encoding-guessed", "undecodable"]),
        (b"Caf\xe9 noir", b"a", "Caf\udce9 noir", ["encoding-guessed", "undecodable"]),
        ("éé".encode() + b"\xff", b"a", "éé\udcff", ["undecodable"]),
    ],
)
def test_the_bytes_decide_the_encoding(tmp_path, body, scheme, text, expected):
    (found,) = read(tmp_path, iso(b"852  $z" + body, scheme=scheme))
    assert (found.fields[0].get("z"), kinds(found)) == (text, expected)


def rewritten(stored, edit, usual="marc-8"):
    format = format_for(Layout("iso2709", usual))
    return format.rewrite(edit(format.parse(stored)), stored)


def test_an_edit_leaves_the_other_fields_bytes():
    odd = [b"500  $a\x1b(B&#x0041;\xaf", b"590$aNo indicators", b"880  $a\x1b(NmIR"]
    new = rewritten(iso(b"001h1", *odd, scheme=b" "), lambda old: old.updated(field("001 é")))
    assert new == iso(b"001\xe2e", *odd, scheme=b" ")


def test_066_follows_the_scripts_of_a_marc8_record():
    latin = iso(b"001h1", b"852  $bMain", scheme=b" ")
    hebrew = rewritten(latin, lambda old: old.inserted(2, field("880 ##$bאב ə", 99)))
    assert hebrew == iso(b"001h1", b"066  $c(2", b"852  $bMain", b"880  $b\x1b(2`a \x1b(B&#x0259;", scheme=b" ")
    assert rewritten(hebrew, lambda old: old.removed(3)) == latin


def test_leader_09_is_true_after_an_edit():
    def accent(old):
        return old.updated(field("001 é"))

    assert rewritten(iso("001ü".encode(), scheme=b" "), accent) == iso("001é".encode())
    assert rewritten(iso(b"001\xe8u"), accent) == iso(b"001\xe2e", scheme=b" ")
    assert rewritten(iso(b"001u", scheme=b" "), accent, usual="utf-8") == iso("001é".encode())


def test_length_limits_count_bytes():
    assert len(written([record("500 ##$a" + "é" * 4997)], "iso2709")) == 24 + 13 + 9999 + 1
    with pytest.raises(Unwritable, match=r"Record 2: Field 500 \(number 2 .* 10,000 bytes") as caught:
        written([record("001 a"), record("001 b", "500 ##$ax" + "é" * 4997)], "iso2709")
    assert (caught.value.uid, caught.value.remedy) == (1, "marcxml")
    with pytest.raises(Unwritable, match=r"Field 866 \(number 12 .*99,999"):
        written([record(*["866 ##$a" + "x" * 9000] * 13)], Target("iso2709", "marc-8"))


def test_a_terminator_in_the_data_is_refused():
    with pytest.raises(Unwritable, match="terminator"):
        written([record("500 ##$aa\x1eb")], "iso2709")
