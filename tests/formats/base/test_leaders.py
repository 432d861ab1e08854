import pytest

from holdings_editor.formats.base.errors import Unwritable
from holdings_editor.formats.base.leaders import recovered
from holdings_editor.formats.files.reading import Reader
from holdings_editor.formats.registry import FORMATS
from tests.formats.samples import all_lines, iso, kinds, read, written
from tests.support import field, lines, record

LEADER = "00000cx  a22000001n 4500"
OTHER = "00000nam a2200000 i 4500"
ID = '<controlfield tag="001">h1</controlfield>'
AS_FIELD = [
    *(f'<record><controlfield tag="{tag}">{LEADER}</controlfield>{ID}</record>' for tag in ("LDR", "000", "leader")),
    f'<record>{ID}<controlfield tag="LDR">-----cx--a22-----1n-4500</controlfield></record>',
    f'<record><leader>{LEADER}</leader><controlfield tag="LDR">^^^^^cx^^a22^^^^^1n^4500</controlfield>{ID}</record>',
    f'<record><leader/><controlfield tag="000">{LEADER}</controlfield>{ID}</record>',
    f'<record><datafield tag="LDR"><subfield code="a">{LEADER}</subfield></datafield>{ID}</record>',
    *(f'{{"fields": [{{"{tag}": "{LEADER}"}}, {{"001": "h1"}}]}}' for tag in ("LDR", "000", "leader")),
    f'{{"leader": "{LEADER}", "fields": [{{"001": "h1"}}, {{"leader": "{LEADER}"}}]}}',
    f'{{"LDR": "{LEADER}", "fields": [{{"001": "h1"}}]}}',
    f"=LDR  {LEADER}\n=LDR  {LEADER}\n=001  h1\n",
    f"=LDR  {LEADER}\n=001  h1\n=000  {LEADER}\n",
    f"000000007 000   L {LEADER}\n000000007 001   L h1\n",
    f"000000007 LDR   L {LEADER}\n000000007 LDR   L {LEADER}\n000000007 001   L h1\n",
    f"*** DOCUMENT BOUNDARY ***\n.LDR. |a{LEADER}\n.001. |ah1\n",
    *(iso(tag + LEADER.encode(), b"001h1").replace(b"ny", b"cx").replace(b"4n", b"1n") for tag in (b"LDR", b"000")),
]


def codes(one):
    return one.leader[5:10] + one.leader[17:20]


def rewritten(folder, edited):
    """The only record of the file that was read last, after an edit."""
    with Reader(folder / "input") as reader:
        ((data, ((start, end),)),) = reader.blocks()
    (found,) = read(folder, data[:start] + reader.format.rewrite(edited, data[start:end]) + data[end:])
    return found


@pytest.mark.parametrize("data", AS_FIELD)
def test_a_leader_given_as_a_field_is_the_leader(tmp_path, data):
    (found,) = read(tmp_path, data)
    assert (codes(found), lines(found), found.fields[0].uid, kinds(found)) == ("cx  a1n ", ["001 h1"], 0, [])
    longer = rewritten(tmp_path, found.inserted(1, field("852 ##$bMain").copy_with_new_uid()))
    assert (codes(longer), lines(longer), kinds(longer)) == ("cx  a1n ", ["001 h1", "852 ##$bMain"], [])
    deleted = rewritten(tmp_path, longer._replace(leader=LEADER.replace("cx", "dx")))
    assert (codes(deleted), lines(deleted), kinds(deleted)) == ("dx  a1n ", lines(longer), [])


def test_a_second_leader_that_differs_is_quoted(tmp_path):
    (found,) = read(tmp_path, f'<r><leader>{LEADER}</leader><controlfield tag="LDR">{OTHER}</controlfield>{ID}</r>')
    assert (found.leader, kinds(found), OTHER in found.damage[0].message) == (LEADER, ["leader-recovered"], True)


@pytest.mark.parametrize("name", FORMATS)
def test_a_000_that_is_no_leader_stays_a_field(tmp_path, name):
    one = record("001 h1", "000 12345", "852 ##$bMain")
    assert all_lines(read(tmp_path, written([one, one], name))) == all_lines([one, one])


def test_a_field_that_would_start_another_record_is_refused():
    with pytest.raises(Unwritable, match="would start another record"):
        written([record("001 h1", "LDR ##$aone$btwo")], "mrk")


@pytest.mark.parametrize(
    ("stored", "leader"),
    [
        (" " + LEADER, LEADER),
        (" " + LEADER[:-1], LEADER),
        (LEADER + "  ", LEADER),
        ("0" + LEADER, LEADER),
        (LEADER[1:], LEADER),
        (LEADER[1:] + " ", LEADER),
        ("cx  a22     1n 4500", "00000cx  a22     1n 4500"),
        ("00000cx a22000001n 4500", LEADER),
        ("00000cx   a22000001n 4500", LEADER),
        ("00000cx  a2200001n 4500", LEADER),
        ("00000cx  a2200000n 4500", "00000cx  a2200000 n 4500"),
        ("00000nam 2200000 4500", "00000nam  2200000   4500"),
        ("00000cx a22000003 4500", "00000cx  a22000003  4500"),
        ("123456nam a2200000 i 4500", "23456nam a2200000 i 4500"),
        ("00000cx  a22000001\ufffd 4500", "00000cx  a22000001  4500"),
        ("00000cx  a22000001ï¿½ 4500", "00000cx  a22000001  4500"),
        (LEADER.replace(" ", "\xa0"), LEADER),
    ],
)
def test_a_leader_is_put_back_in_place_and_the_stored_one_is_quoted(stored, leader):
    damage = []
    assert (recovered(stored, damage), [stored in mark.message for mark in damage]) == (leader, [True])


@pytest.mark.parametrize(
    "stored", ["", "00000cx", LEADER[:-1], "00000cx  a2200000nnnn 4500", "?????nam  00?????   0000"]
)
def test_a_leader_that_is_in_place_or_past_telling_is_left(stored):
    damage = []
    assert (recovered(stored, damage), damage) == (stored, [])


def test_codes_that_may_be_out_of_place_are_not_written_over():
    one = record("001 h1", leader="00cx1n a 00000 4500")
    assert one.leader.encode() in written([one], "marcxml")
    with pytest.raises(Unwritable, match="leader"):
        written([one], "iso2709")


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (b"4n 45", "4\ufffd 45".encode(), "ny  a4  "),
        (b"y  a", "y\xa0\xa0a".encode(), "ny  a4n "),
        (b"y  a", b"y a", "ny  a4n "),
        (b"4n 45", b"4n  45", "ny  a4n "),
        (b"4n 45", b"4\xe9 45", "ny  a4  "),
    ],
)
def test_iso_2709_is_read_past_a_leader_of_another_size(tmp_path, old, new, expected):
    sound = iso(b"001h1", "852  $bCafé".encode())
    damaged = sound.replace(old, new)
    found = read(tmp_path, damaged + sound + damaged)
    assert all_lines(found) == [["001 h1", "852 ##$bCafé"]] * 3
    assert ([kinds(one) for one in found], codes(found[0])) == (
        [["leader-recovered"], [], ["leader-recovered"]],
        expected,
    )
    (alone,) = read(tmp_path, damaged)
    edited = rewritten(tmp_path, alone.removed(0))
    assert (codes(edited), lines(edited), kinds(edited)) == (expected, ["852 ##$bCafé"], [])


@pytest.mark.parametrize("text", [f"<record><leader>{LEADER[1:]}</leader>{ID}</record>", f"=LDR   {LEADER}\n=001  h1"])
def test_an_edit_stores_the_recovered_leader(tmp_path, text):
    (found,) = read(tmp_path, text)
    edited = rewritten(tmp_path, found.updated(found.fields[0]._replace(data="h2")))
    assert (kinds(found), edited.leader, kinds(edited)) == (["leader-recovered"], LEADER, [])
