import pytest

from holdings_editor.editing.edits.adding import CursorContext, add_field, duplicate_field
from holdings_editor.editing.edits.pasting import paste_fields
from tests.support import lines, record

SERIAL = (
    "852 ##$bMain",
    "853 20$81$av.$bno.$u4$vr$i(year)",
    "853 20$82$at.",
    "863 41$81.9$a1",
    "863 41$81.10$a2",
    "863 41$82.1$a1",
    "876 ##$81.9$a77",
)


def added(before, after):
    old = {field.uid for field in before.fields}
    return [
        (at, line)
        for at, (line, field) in enumerate(zip(lines(after), after.fields, strict=True))
        if field.uid not in old
    ]


@pytest.mark.parametrize(
    ("at", "tag", "new"),
    [
        (1, "863", (5, "863 41$81.11$a$b$i")),
        (0, "863", (6, "863 41$82.2$a")),
        (3, "853", (3, "853 20$83$a")),
        (3, "854", (3, "854 20$81$a")),
        (3, "866", (6, "866 41$81$a")),
        (0, "866", (6, "866 41$83$a")),
        (0, "867", (6, "867 41$80$a")),
        (4, "876", (7, "876 ##$81.10$a$p")),
        (6, "876", (7, "876 ##$81.9$a$p")),
        (3, "583", (0, "583 ##$81.9$a")),
        (3, "004", (0, "004 ")),
        (3, "852", (7, "852 ##$b$h")),
    ],
)
def test_a_new_field_gets_the_link_of_its_place(at, tag, new):
    before = record(*SERIAL)
    assert added(before, add_field(CursorContext(before, at), tag)) == [new]


def test_new_captions_go_to_enumerations_that_lack_them():
    before = record("863 41$83.1$a1")
    assert lines(add_field(CursorContext(before, 0), "853"))[0] == "853 20$83$a"


def test_a_new_field_joins_a_typed_group():
    before = record("505 00$81.1\\x$tOne")
    assert lines(add_field(CursorContext(before, 0), "505"))[1] == "505 ##$81.2\\x$a"


def test_a_duplicate_takes_the_next_numbers_and_its_own_880():
    before = record("853 20$81$av.", "863 41$6880-01$81.1$a1", "880 41$6863-01/(N$81.1$aЖ")
    assert added(before, duplicate_field(before, 1)) == [
        (2, "863 41$6880-02$81.2$a1"),
        (4, "880 41$6863-02/(N$81.2$aЖ"),
    ]
    assert added(before, duplicate_field(before, 0)) == [(1, "853 20$82$av.")]


def pasted(before, at, *fields):
    return [line for _, line in added(before, paste_fields(CursorContext(before, at), record(*fields).fields))]


def test_pasted_groups_and_pairs_that_collide_get_fresh_numbers_together():
    before = record("561 ##$6880-01$aA", *SERIAL, "880 ##$6561-01$aЖ")
    fields = (
        "853 20$81$aBd.",
        "863 41$6880-01$81.1$a5",
        "876 ##$81.1$a9",
        "880 41$6863-01/(N$81.1$aЖ",
        "854 20$81$as.",
    )
    assert pasted(before, 0, *fields) == [
        "853 20$83$aBd.", "854 20$81$as.", "863 41$6880-02$83.1$a5", "876 ##$83.1$a9", "880 41$6863-02/(N$83.1$aЖ",
    ]  # fmt: skip


def test_pasted_enumerations_join_the_group_at_the_cursor():
    assert pasted(record(*SERIAL), 5, "863 41$81.1$a5", "876 ##$81.1$a9") == ["863 41$82.2$a5", "876 ##$82.2$a9"]


def test_pasted_text_does_not_hide_the_holdings_that_have_its_number():
    assert pasted(record(*SERIAL), 0, "866 41$81$aText") == ["866 41$83$aText"]


def test_a_pasted_location_keeps_its_own_numbers():
    fields = ["852 ##$bAnnex", "853 20$81$aBd.", "863 41$81.1$a5"]
    assert lines(paste_fields(CursorContext(record(*SERIAL), 0), record(*fields).fields)) == [*SERIAL, *fields]
