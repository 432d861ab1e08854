import pytest

from holdings_editor.linkage.pairing import add_alternate, link_pair, renumber_pairs, swap_scripts, unlink
from holdings_editor.marc.errors import Refused
from tests.support import lines, record

PAIR = ("852 0#$6880-01$zGift", "880 0#$6852-01/(N$zДар")


def test_a_new_pair_takes_the_lowest_number_that_no_linkage_uses():
    before = record("561 ##$6880-01$aA", "866 41$80$av.1", "880 ##$6500-02$aЖ", "999 ##$ax")
    assert lines(add_alternate(before, 1))[1:] == [
        "866 41$6880-03$80$av.1",
        "880 ##$6500-02$aЖ",
        "880 41$6866-03$80$av.1",
        "999 ##$ax",
    ]


def test_numbers_go_on_past_99():
    before = record("852 ##$zA", *(f"880 ##$6500-{number:02}$aЖ" for number in range(1, 100)))
    assert lines(add_alternate(before, 0))[0] == "852 ##$6880-100$zA"


@pytest.mark.parametrize("uid", [0, 1])
def test_a_second_880_shares_the_number(uid):
    assert lines(add_alternate(record(*PAIR), uid)) == [*PAIR, "880 0#$6852-01$zGift"]


def test_local_data_in_linkage_is_not_overwritten():
    with pytest.raises(Refused, match="shelf 4"):
        add_alternate(record("949 ##$6shelf 4$ax"), 0)


def test_linking_mends_an_orphan_with_the_number_that_the_field_has():
    before = record("852 0#$6880-04$zGift", "880 ##$6561-09$zמתנה")
    assert lines(link_pair(before, 1, 0)) == ["852 0#$6880-04$zGift", "880 0#$6852-04/(2/r$zמתנה"]


def test_linking_two_regular_fields_makes_the_non_latin_one_the_880():
    assert lines(link_pair(record("852 0#$zДар", "852 0#$zGift"), 0, 1)) == list(PAIR)


def test_linking_an_880_elsewhere_leaves_nothing_dangling():
    after = link_pair(record("561 ##$aOwner", *PAIR), 0, 2)
    assert lines(after) == ["561 ##$6880-01$aOwner", "852 0#$zGift", "880 ##$6561-01/(N$zДар"]


@pytest.mark.parametrize("uid", [0, 1])
def test_unlinking_makes_the_880_00(uid):
    assert lines(unlink(record(*PAIR), uid)) == ["852 0#$zGift", "880 0#$6852-00/(N$zДар"]


def test_unlinking_one_of_two_880s_keeps_the_other():
    assert lines(unlink(record(*PAIR, "880 0#$6852-01/$1$z寄"), 2)) == [*PAIR, "880 0#$6852-00/$1$z寄"]


def test_swapping_twice_restores_the_record():
    swapped = swap_scripts(record(*PAIR), 0)
    assert lines(swapped) == ["852 0#$6880-01$zДар", "880 0#$6852-01/(B$zGift"]
    assert lines(swap_scripts(swapped, 1)) == list(PAIR)


def test_renumbering_parts_a_reused_number_and_leaves_00_and_local_data():
    before = record(
        "561 ##$6880-07$aA", "852 ##$6880-07$zB", "880 ##$6852-07/(2/r\u200f$zב", "880 ##$6561-07$aЖ",
        "880 ##$6500-00$aЖ", "880 ##$6852-01$zorphan", "949 ##$6949-05$ax",
    )  # fmt: skip
    assert [field.get("6") for field in renumber_pairs(before).fields] == [
        "880-01", "880-02", "852-02/(2/r\u200f", "561-01", "500-00", "852-03", "949-05",
    ]  # fmt: skip
