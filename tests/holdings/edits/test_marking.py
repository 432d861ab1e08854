import pytest

from holdings_editor.holdings.coverage.grid import PartState, coverages
from holdings_editor.holdings.edits.marking import mark_missing, mark_received
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.marc.errors import Refused
from tests.holdings.groups import KEY, enumerations, group, warnings


def marked(record, name):
    """The record after the part with this name is marked the other way."""
    part = next(part for found in coverages(record) for part in found.parts if part.label == name)
    if part.state is PartState.HELD:
        return mark_missing(record, KEY, part.uid, part.issue)
    return mark_received(record, KEY, part.issue)


@pytest.mark.parametrize(
    ("before", "name", "after"),
    [
        ("40$a1-2$t1$wg 40$a4-5$t1 $a1$t2", "v.3", "40$a1-5$t1 $a1$t2"),
        ("$a1$t1 40$a1-2$t2$wg $a4$t2", "v.3", "$a1$t1 40$a1-4$t2"),
        ("$a1$oMaps$wg $a3$oMaps $a1$oText", "v.2", "$a1$oMaps $a2$oMaps $a3$oMaps $a1$oText"),
        ("$a1$t1 40$a2-3$t2", "v.2", "$a1$t1 $a3$t2"),
        ("40$a1-3$t1 $a1$t2", "v.3", "40$a1-2$t1 $a1$t2"),
        ("$a1$t1 $a7$t2 40$a2-3$t1", "v.2", "$a1$t1$wg $a7$t2 $a3$t1"),
        ("$a1$wn 40$a5-7", "v.5", "$a1$wn 44$a2-4$wg 40$a6-7"),
        ("$a1$wn $a5", "v.5", "$a1$wn"),
        ("40$a1-2$wn $a5", "v.2", "$a1$wg 44$a3-4 $a5"),
        ("$a1$wn $a3$wn $a5", "v.3", "$a1$wn 44$a2$wg 44$a4 $a5"),
        ("$a9$wg 40$a1-5", "v.3", "$a9$wg 40$a4-5$wg 40$a1-2"),
        ("$a9$wg $a5$wg 40$a1-3", "v.4", "$a9$wg 40$a1-5"),
    ],
)
def test_marking_changes_one_part_of_one_copy(before, name, after):
    record = marked(group("$av.", *before.split()), name)
    assert (enumerations(record), warnings(record)) == (after.split(), [])


def test_parts_that_were_never_published_do_not_become_lacking():
    assert holdings_of(marked(group("$av.", "$a1$wn", "40$a5-7"), "v.5")).held.lacking() == ["v.5"]


def test_a_jump_in_numbering_that_cannot_be_named_is_not_made_a_gap():
    with pytest.raises(Refused, match="cannot be named"):
        marked(group("$av.$bno.", "$a1$b4$wn", "$a2$b1", "$a2$b2"), "v.2:no.1")
