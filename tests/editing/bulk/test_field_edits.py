import pytest

from holdings_editor.collection.bulk_edits import Careful
from holdings_editor.editing.bulk.field_edits import (
    CodeSetting,
    FieldAddition,
    FieldDeletion,
    settable_positions,
    typed_field,
)
from holdings_editor.marc.errors import Refused
from tests.support import lines, record

POSITIONS = {(tag, position.start): position for tag, position in settable_positions()}
FIXED = "008 0001014p    8   1001aaeng0000101"


def test_a_field_is_added_in_its_order_and_only_once():
    add = FieldAddition(typed_field("583", "1", "$acommitted$c2027"))
    once, places = add(record("001 h", "852 ##$bA"))
    assert (lines(once), places) == (["001 h", "583 1#$acommitted$c2027", "852 ##$bA"], 1)
    assert add(once) == (once, 0)
    assert FieldAddition(typed_field("583", "", "other"), only_if_absent=True)(once) == (once, 0)


@pytest.mark.parametrize(
    "typed", [("", "", "x"), ("58", "", "x"), ("583", "?", "x"), ("583", "", ""), ("583", "", "$a")]
)
def test_an_unfinished_field_is_refused(typed):
    with pytest.raises(Refused):
        typed_field(*typed)


def test_a_field_is_not_added_where_that_would_be_a_guess_or_a_fault():
    with pytest.raises(Refused, match="2 locations"):
        FieldAddition(typed_field("866", "41", "v.9"))(record("852 ##$bA", "866 41$av.1", "852 ##$bB"))
    with pytest.raises(Refused, match="only one"):
        FieldAddition(typed_field("001", "", "new"))(record("001 h"))


@pytest.mark.parametrize(
    ("deletion", "left"),
    [
        (FieldDeletion("583 9XX"), ["852 ##$bA$xold$xnew"]),
        (FieldDeletion("583", "GIFT"), ["583 ##$xold", "852 ##$bA$xold$xnew", "949 ##$a1"]),
        (
            FieldDeletion("852, 583", "old", "x"),
            ["583 ##$6880-01$agift", "852 ##$bA$xnew", "949 ##$a1", "880 ##$6583-01$aдар"],
        ),
    ],
)
def test_deletes_fields_with_their_880s_or_only_subfields(deletion, left):
    before = record("583 ##$6880-01$agift", "583 ##$xold", "852 ##$bA$xold$xnew", "949 ##$a1", "880 ##$6583-01$aдар")
    assert lines(deletion(before)[0]) == left


def test_sets_a_code_where_there_is_a_place_for_it():
    retention = CodeSetting("008", POSITIONS["008", 12], "6")
    assert lines(retention(record(FIXED))[0]) == [FIXED.replace("  8 ", "  6 ")]
    assert CodeSetting("LDR", POSITIONS["LDR", 17], "3")(record())[0].leader[17] == "3"
    assert CodeSetting("LDR", POSITIONS["LDR", 17], "4")(record())[1] == 0
    for short in (record(), record("008 000101")):
        with pytest.raises(Refused, match="008"):
            retention(short)
    assert ("LDR", 9) not in POSITIONS


def test_a_careful_edit_brings_no_error_and_spares_bibliographic_records():
    coded = record("852 ##$bA", "853 20$81$av.", "863 40$81.1$a1-2", "866 41$81$av.1-2")
    with pytest.raises(Refused, match="link-no-captions"):
        Careful(FieldDeletion("853"))(coded)
    assert lines(Careful(FieldDeletion("853 863"))(coded)[0]) == ["852 ##$bA", "866 41$81$av.1-2"]
    title = record("245 00$aEbb", "949 ##$a1", leader="00000nas a2200000 a 4500")
    assert [Careful(FieldDeletion("949"), any_kind)(title)[1] for any_kind in (False, True)] == [0, 1]


def test_the_mark_of_a_working_field_is_not_deleted_by_itself():
    edited, _ = FieldDeletion("876", codes="9")(record("876 ##$a1$9local$9never sent"))
    assert lines(edited) == ["876 ##$a1$9never sent"]
