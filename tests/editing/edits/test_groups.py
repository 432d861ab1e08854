import pytest

from holdings_editor.editing.edits.groups import leave_group, move_group, move_to_group, new_group
from holdings_editor.marc.errors import Refused
from tests.support import lines, record

ONE, TWO, SUPPLEMENT = (0, "basic", 1), (0, "basic", 2), (0, "supplements", 1)
SERIAL = (
    "853 20$81$av.",
    "853 20$82$at.",
    "854 20$81$as.",
    "863 41$81.10$a1",
    "863 41$6880-01$81.20$a2",
    "863 41$82.1$a7",
    "876 ##$81.20$aof2",
    "876 ##$82.1$aof7",
    "880 41$6863-01$81.20$aЖ",
)


def test_reordering_deals_out_the_same_sequence_numbers():
    assert lines(move_to_group(record(*SERIAL), 4, ONE, ONE, before=3))[3:] == [
        "863 41$6880-01$81.10$a2", "863 41$81.20$a1", "863 41$82.1$a7", "876 ##$81.10$aof2", "876 ##$82.1$aof7",
        "880 41$6863-01$81.10$aЖ",
    ]  # fmt: skip


def test_items_follow_both_the_moved_piece_and_the_displaced_one():
    assert lines(move_to_group(record(*SERIAL), 4, ONE, TWO, before=5))[3:] == [
        "863 41$81.10$a1", "863 41$6880-01$82.1$a2", "863 41$82.2$a7", "876 ##$82.2$aof7", "876 ##$82.1$aof2",
        "880 41$6863-01$82.1$aЖ",
    ]  # fmt: skip


def test_moving_to_another_scope_changes_the_tags():
    after = lines(move_to_group(record(*SERIAL), 4, ONE, SUPPLEMENT))
    assert {"864 41$6880-01$81.1$a2", "877 ##$81.1$aof2", "880 41$6864-01$81.1$aЖ"} <= set(after)


def test_a_note_that_cannot_follow_stops_the_move():
    with pytest.raises(Refused, match="583"):
        move_to_group(record(*SERIAL, "583 ##$81.20$aLent"), 4, ONE, SUPPLEMENT)


def test_an_unreadable_link_is_replaced():
    assert "863 41$82.2$a9" in lines(move_to_group(record(*SERIAL, "863 41$82,2$a9"), 9, None, TWO))


def test_a_field_in_several_groups_changes_only_the_link_it_was_taken_by():
    before = record("650 #0$81\\c$82\\c$aX", "700 1#$83\\c$aY")
    assert lines(move_to_group(before, 0, (0, "c", 2), (0, "c", 3)))[1] == "650 #0$81\\c$83\\c$aX"
    assert lines(leave_group(before, 0, (0, "c", 1)))[0] == "650 #0$82\\c$aX"


def test_moving_to_another_location_stores_the_field_there():
    before = record("852 ##$bA", "853 20$81$av.", "863 41$81.1$a1", "852 ##$bB", "853 20$81$at.", "863 41$81.1$a7")
    assert lines(move_to_group(before, 2, ONE, (1, "basic", 1)))[2:] == [
        "852 ##$bB", "853 20$81$at.", "863 41$81.1$a7", "863 41$81.2$a1",
    ]  # fmt: skip


def test_groups_change_places_whole():
    after = move_group(record(*SERIAL), TWO, ONE)
    assert [field.get("8") for field in after.fields] == ["2", "1", "1", "2.10", "2.20", "1.1", "2.20", "1.1", "2.20"]


def test_a_new_sequence_group_is_numbered_in_the_order_given():
    before = record("505 00$tOne", "505 80$tTwo", "500 ##$81.1\\x$aOther")
    assert lines(new_group(before, [1, 0], "x"))[:2] == ["505 00$82.2\\x$tOne", "505 80$82.1\\x$tTwo"]


def test_captions_do_not_leave_their_text_behind():
    before = record("853 20$81$av.", "866 41$81$aOne", "866 41$82$aTwo")
    assert [field.get("8") for field in move_to_group(before, 0, ONE, TWO).fields] == ["2", "2", "1"]
