"""What only looks as if it were held is not claimed."""

import pytest

from holdings_editor.holdings.edits.hold import make_hold
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.linkage.subfield8 import BASIC
from holdings_editor.marc.record import HOLDINGS_LEADER, Record, data_field
from tests.holdings.texts import held, with_texts


@pytest.mark.parametrize("note", ["--Some issues missing", " -- Some issues missing"])
def test_two_hyphens_before_a_note_do_not_open_a_range(note):
    assert list(held(f"v.1-10(1950-1959){note}, v.12(1961)").volumes()) == [(1, 10), (12, 12)]


def test_a_gap_code_is_believed_where_the_numbers_could_run_on():
    fields = (
        data_field("853", "20", [("8", "1"), ("a", "v."), ("b", "no.")]),
        data_field("863", "41", [("8", "1.1"), ("a", "4"), ("b", "3"), ("w", "g")]),
        data_field("863", "41", [("8", "1.2"), ("a", "5"), ("b", "4")]),
    )
    coded = holdings_of(Record(HOLDINGS_LEADER, fields)).held
    stretches = [(one.start, one.end) for line in coded.lines for one in line.stretches]
    assert stretches == [((4, 3), (4, 4)), ((5, 4), (5, 5))]


@pytest.mark.parametrize("statement", ["v.1,[v.2]", "v.1,v.2(1934:July-Sept.)"])
def test_a_typed_incomplete_volume_is_not_entered_as_a_whole_one(statement):
    changed = make_hold(with_texts("v.1"), 0, BASIC, statement)
    assert changed.record.fields[0].subfields[-1] == ("a", statement)
