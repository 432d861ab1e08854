import pytest

from holdings_editor.holdings.edits.asked.typed_statement import TypedStatement
from holdings_editor.holdings.edits.holding.binding import bind, next_to_bind
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.holdings.held.wording import statement_of
from holdings_editor.marc.errors import Refused
from tests.holdings.groups import group, warnings
from tests.support import lines, record

FOUR = "$av.$bno.$u4$vr"
ISSUES = [f"$a1$b{number}" for number in (1, 2, 3, 4)]


def bound(one, text, barcode="39001", **options):
    return bind(one, 0, "basic", TypedStatement(text, "basic").held, barcode, **options)


@pytest.mark.parametrize(
    ("before", "text", "after"),
    [
        ([*ISSUES, "$a2$b1"], "v.1", ["40$81.1$a1$b1-4", "41$81.5$a2$b1", "##$81.1$3v.1$p39001"]),
        (ISSUES, "v.1:no.2-3", ["41$81.1$a1$b1", "40$81.2$a1$b2-3", "41$81.4$a1$b4", "##$81.2$3v.1:no.2-3$p39001"]),
        (["40$a1-3$wn"], "v.2", ["41$81.1$a1", "41$81.2$a2", "41$81.3$a3$wn", "##$81.2$3v.2$p39001"]),
        (["40$a1-"], "v.1", ["41$81.1$a1", "40$81.2$a2-", "##$81.1$3v.1$p39001"]),
        (["$a1$t1", "$a1$t2"], "v.1 c.2", ["41$81.1$a1$t1", "41$81.2$a1$t2", "##$81.2$3v.1$p39001$t2"]),
    ],
)
def test_just_the_chosen_parts_become_one_field_with_an_item(before, text, after):
    one = bound(group(FOUR + "$tc.", *before), text).record
    assert ([line[4:] for line in lines(one)[1:]], warnings(one), one.leader[18]) == (after, [], "i")


def test_a_volume_that_lacks_an_issue_keeps_its_gap():
    one, remarks = bound(group(FOUR, "$a1$b1$wg", "$a1$b3", "$a1$b4"), "v.1")
    assert lines(one)[1:3] == ["863 41$81.1$a1$b1$wg", "863 40$81.2$a1$b3-4"]
    assert (remarks, warnings(one)) == (["It is bound without v.1:no.2."], [])


def test_a_text_gets_only_the_item():
    assert lines(bound(record("866 41$80$av.1-5"), "v.2").record) == ["866 41$80$av.1-5", "876 ##$3v.2$p39001"]


@pytest.mark.parametrize(("status", "left"), [(None, []), ("Withdrawn", ["876 ##$3v.1:no.2$jWithdrawn$p555"])])
def test_the_item_of_an_issue_is_deleted_or_withdrawn(status, left):
    one = bound(group(FOUR, *ISSUES, others=["876 ##$81.2$p555"]), "v.1", status=status).record
    assert sorted(lines(one)[2:]) == [*left, "876 ##$81.1$3v.1$p39001"]


@pytest.mark.parametrize(
    ("text", "barcode", "why"),
    [
        ("v.9", "39002", "not held"),
        ("v.2", "39001", "another item"),
        ("v.1", "39002", "in the item 39001 already"),
        ("v.1:no.2", "39002", "in the item 39001 already"),
        ("v.2", "39\x1f2", "cannot be printed"),
    ],
)
def test_what_cannot_be_one_new_piece_is_refused(text, barcode, why):
    with pytest.raises(Refused, match=why):
        bound(group(FOUR, "$a1", "$a2", others=["876 ##$81.1$p39001"]), text, barcode)


def test_the_next_volume_to_bind_is_the_first_without_an_item():
    holdings = holdings_of(record("866 41$80$av.1-5", "876 ##$3v.1-2$p1", "876 ##$3v.3:no.1$p2"))
    assert statement_of(next_to_bind(holdings, holdings.held)) == "v.3"
