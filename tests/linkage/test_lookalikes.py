import pytest

from holdings_editor.checks.engine.record_check import check
from holdings_editor.editing.cells.labels import field_name, subfield_labels
from holdings_editor.editing.edits.adding import CursorContext, add_field, duplicate_field
from holdings_editor.editing.edits.groups import move_group, move_to_group
from holdings_editor.holdings.display.preview import annotations, preview, statements
from holdings_editor.linkage.group import GroupKey
from holdings_editor.linkage.link_map import strands
from holdings_editor.linkage.numbering import renumber_links
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.errors import Refused
from holdings_editor.ui.panes.tree.rows.outline import outline
from tests.support import lines, record

ANNUAL = ("853 20$81$av.$i(year)$wa", "863 40$81.1$a1-14$i1992-2005")
CONSER = ("891 20$9853$81$av.$bno.$u4$vr$i(year)$wq", "891 41$9863$81.1$a8$b1$i1999")


def held(*fields):
    return record(*fields, "004 b1")


@pytest.mark.parametrize("start", ["X#$81", "x#$81", "X#", "X#$80", "X#$81.1", "X#$8copy 1$91", "X#$87"])
def test_a_next_issue_is_no_captions_and_no_fault(start):
    some = held("852 ##$bA", f"853 {start}$a15$i2006$320060301", *ANNUAL)
    assert statements(some)["basic"] == ["v.1-14(1992-2005)"]
    assert [group.captions for group in analyse(some).groups] == [[some.fields[2]]]
    assert check(some) == []
    assert not any(strand.broken for strand in strands(some))


@pytest.mark.parametrize("link", ["$81", "$80", ""])
def test_a_next_issue_is_read_under_its_captions(link):
    assert annotations(record(f"853 X#{link}$a15$i2006$320060301", *ANNUAL))[0].text == (
        "Next expected issue: v.15(2006)"
    )


def test_a_next_issue_does_not_stand_in_for_lost_captions():
    some = held("852 ##$bA", "854 X#$81$a15", "864 41$81.1$a14", "867 41$81$ano.1")
    assert statements(some)["supplements"] == ["14", "no.1"]
    assert "link-no-captions" in {finding.rule for finding in check(some)}


def test_typing_the_indicator_regroups():
    some = held("852 ##$bA", "853 20$81$a15", *ANNUAL)
    assert "link-duplicate" in {finding.rule for finding in check(some)}
    typed = some.updated(some.fields[1]._replace(indicators="X0"))
    assert analyse(typed).groups[0].next_issues == [typed.fields[1]]
    assert check(typed) == []


def test_a_next_issue_follows_its_captions_to_another_number():
    some = record("853 20$83$av.", "853 X#$83$a9", "853 20$85$at.")
    assert lines(renumber_links(some))[1] == "853 X#$81$a9"
    assert lines(move_group(some, GroupKey(0, "basic", 3), GroupKey(0, "basic", 5)))[1] == "853 X#$85$a9"
    with pytest.raises(Refused, match="next expected issue"):
        move_to_group(some, 1, GroupKey(0, "basic", 3), GroupKey(0, "basic", 5))


def test_891s_are_read_but_not_held_even_under_a_link_number_of_the_holdings():
    some = held("852 ##$bA", *ANNUAL, *CONSER, "891 20$9854$81$ano.")
    groups = [(group.scope, [field.uid for field in group.fields]) for group in analyse(some).groups]
    assert groups == [("basic", [1, 2]), ("publication-basic", [3, 4]), ("publication-supplements", [5])]
    assert annotations(some)[4].text == "Published: v.8:no.1(1999)"
    assert "uarterly" in annotations(some)[3].text
    assert [line.text for line in preview(some)] == ["A", "v.1-14(1992-2005)"]
    assert check(some) == []


def test_891s_are_added_and_moved_among_themselves():
    some = record(*CONSER, *ANNUAL, "500 ##$aNote")
    assert lines(add_field(CursorContext(some, 1), "891"))[2] == "891 41$9863$81.2$a$b$i"
    assert "590 ##$a" in lines(add_field(CursorContext(some, 1), "590"))
    assert lines(duplicate_field(some, 0))[1].startswith("891 20$9853$82$a")
    pattern, holdings = GroupKey(0, "publication-basic", 1), GroupKey(0, "basic", 1)
    for uid, source, target in ((1, pattern, holdings), (3, holdings, pattern), (4, None, pattern)):
        with pytest.raises(Refused, match="describe the publication"):
            move_to_group(some, uid, source, target)


def test_852s_that_make_one_address_share_a_line():
    some = record(
        "852 ##$81", "852 #1$cZ 12$zOn loan$900", "852 #2$bReading room$909", "852 ##$aXX-1", "866 30$a1.2010"
    )
    assert [line.text for line in preview(some)] == ["XX-1, Z 12; Reading room", "On loan", "1.2010"]
    assert [location.name for location in analyse(some).locations] == ["XX-1 Z 12 Reading room"]
    assert [line.text for line in preview(record("852 ##$aX$bMain", "852 ##$bAnnex"))] == ["X, Main", "Annex"]


def test_the_tree_says_what_they_are():
    root = outline(record("852 ##$bA", *ANNUAL, "853 X#$81$a15", "854 X#$a3", *CONSER))
    rows = [node.field.uid if node.field else node.text for node in root.walk()]
    assert rows[rows.index("Basic unit, link 1") :] == [
        *("Basic unit, link 1", 1, 2, 3),
        *("Next expected issue: not held", 4),
        *("Publication pattern, link 1: not holdings", 5, 6),
    ]


def test_their_subfields_are_labelled_for_what_they_are():
    some = record("853 X#$81$a15$320060301", *CONSER)
    assert field_name(some, some.fields[0]) == "Next expected issue"
    assert subfield_labels(some, some.fields[0])["3"].startswith("Date")
    assert subfield_labels(some, some.fields[1])["w"] == "Frequency"
