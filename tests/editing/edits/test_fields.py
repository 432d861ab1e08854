import pytest

from holdings_editor.editing.cells.cell import LEADER, NO_CODE, Cell, CellKind, cell_text, type_into
from holdings_editor.editing.edits.fields import delete_fields
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record
from tests.support import lines, record

PAIR = ("866 41$6880-01$81$av.1", "880 41$6866-01/(N$81$aт.1")


def typed(before, uid, part, text, *where):
    return lines(type_into(before, Cell(uid, part, *where), text.replace("$", "\x1f")))


@pytest.mark.parametrize("uid", [0, 1])
def test_tag_and_indicators_carry_over_from_either_side(uid):
    assert typed(record(*PAIR), uid, CellKind.TAG, "867") == ["867 41$6880-01$81$av.1", "880 41$6867-01/(N$81$aт.1"]
    assert [line[4:6] for line in typed(record(*PAIR), uid, CellKind.INDICATORS, "_0")] == ["#0", "#0"]


def test_a_changed_link_carries_over_to_the_880():
    assert typed(record(*PAIR), 0, CellKind.VALUE, "2", 1)[1] == "880 41$6866-01/(N$82$aт.1"


def test_the_script_code_follows_a_change_of_script_only():
    assert typed(record(*PAIR), 1, CellKind.VALUE, "כרך", 2)[1] == "880 41$6866-01/(2/r$81$aכרך"
    assert typed(record("880 ##$6500-00//r$aא"), 0, CellKind.VALUE, "אב", 1) == ["880 ##$6500-00//r$aאב"]


def test_a_typed_linkage_is_kept_as_typed():
    assert typed(record(*PAIR), 1, CellKind.CONTENT, "$6866-01/Hebr$aכרך")[1] == "880 41$6866-01/Hebr$aכרך"


def test_deleting_either_side_leaves_nothing_dangling():
    assert lines(delete_fields(record(*PAIR), [0])) == ["880 41$6866-00/(N$81$aт.1"]
    assert lines(delete_fields(record(*PAIR), [1])) == ["866 41$81$av.1"]
    assert typed(record(*PAIR), 0, CellKind.CONTENT, "$81$av.1")[1] == "880 41$6866-00/(N$81$aт.1"


@pytest.mark.parametrize(
    ("uid", "part", "text", "cause"),
    [
        (0, CellKind.TAG, "86", "three digits"),
        (0, CellKind.TAG, "LDR", "one leader"),
        (0, CellKind.TAG, "008", "Unlink it first"),
        (0, CellKind.INDICATORS, "4!", "not two indicators"),
        (0, CellKind.CONTENT, "v.1", "in no subfield"),
        (0, CellKind.CONTENT, "", "at least one subfield"),
        (0, CellKind.CONTENT, f"$av.1${NO_CODE}", "no subfield code"),
        (0, CellKind.CONTENT, "$אv.1", "cannot be a subfield code"),
        (LEADER, CellKind.CONTENT, "short", "24 characters"),
    ],
)
def test_invalid_text_is_refused_with_its_cause(uid, part, text, cause):
    with pytest.raises(Refused, match=cause):
        typed(record(*PAIR), uid, part, text)


def test_odd_subfields_that_were_not_touched_come_through_an_edit():
    odd = Field("852", "  ", (("", ""), ("ab", "long code"), ("=", "x"), ("z", "note ")), "stray", 0)
    before = Record("", (odd,))
    cell = Cell(0, CellKind.CONTENT)
    after = type_into(before, cell, cell_text(before, cell) + "!")
    assert after.fields == (odd.with_value_at(3, "note !"),)


def test_a_short_008_is_padded_so_that_a_code_lands_in_its_position():
    assert typed(record("008 940531"), 0, CellKind.POSITION, "8", 12, 1) == ["008 940531      8"]
