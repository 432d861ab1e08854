import pytest

from holdings_editor.editing.edits.adding import CursorContext, add_field
from holdings_editor.editing.edits.pasting import paste_fields
from holdings_editor.linkage.numbering import place
from holdings_editor.linkage.structure import analyse
from tests.support import field, lines, record

A, B = "2210000000006421", "2220000000006421"
EXPORT = record("245 00$aTitle", f"852 ##$bA$8{A}", f"852 ##$bB$8{B}", f"866 #0$av.1$8{A}", f"876 ##$0{B}$p1")


def added(before, after):
    [new] = [one for one in after.fields if one.uid not in analyse(before).positions]
    return lines(after)[after.position(new.uid)], analyse(after).location_of[new.uid]


@pytest.mark.parametrize("beside", [False, True])
@pytest.mark.parametrize(
    ("at", "tag", "line", "location"),
    [
        (3, "866", f"866 41$a$8{A}", 0),
        (2, "867", f"867 41$a$8{B}", 1),
        (1, "876", f"876 ##$0{A}$a$p", 0),
        (1, "853", f"853 20$81$a$8{A}", 0),
    ],
)
def test_an_added_field_takes_the_id_of_its_neighbours(at, tag, line, location, beside):
    assert added(EXPORT, add_field(CursorContext(EXPORT, at), tag, beside=beside)) == (line, location)


@pytest.mark.parametrize("pasted", ["866 41$80$av.2", f"866 41$av.2$8{A}", "866 41$av.2$89990000000006421"])
def test_so_does_a_pasted_one(pasted):
    assert added(EXPORT, paste_fields(CursorContext(EXPORT, 2), [field(pasted)])) == (f"866 41$av.2$8{B}", 1)


def test_a_note_on_the_title_takes_none():
    assert added(EXPORT, place(EXPORT, field("500 ##$aNote", 99))) == ("500 ##$aNote", 0)


def test_link_0_stays_where_it_hides_something():
    coded = record(f"852 ##$bA$8{A}", f"853 20$81$av.$8{A}", f"863 43$81.1$a1$8{A}")
    assert lines(place(coded, field("866 41$80$av.1", 99)))[-1] == f"866 41$80$av.1$8{A}"


def test_where_only_the_852_has_an_id_the_other_holdings_are_followed():
    some = record(f"852 ##$bA$8{A}", "866 41$80$av.1")
    assert lines(place(some, field("866 41$80$av.2", 99)))[-1] == "866 41$80$av.2"


def test_a_pasted_copy_of_a_location_keeps_its_own_holdings():
    after = paste_fields(CursorContext(EXPORT, 1), [EXPORT.fields[1], EXPORT.fields[3]])
    assert [len(location.unlinked) for location in analyse(after).locations] == [1, 1, 1]
