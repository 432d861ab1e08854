import datetime
import pickle

import pytest

from holdings_editor.checks.engine.guarded_edits import compress, expand, predict
from holdings_editor.holdings.edits.building.pattern_draft import PatternDraft
from holdings_editor.holdings.edits.building.sample_issues import with_typed_series
from holdings_editor.holdings.edits.groups.coded_group import CodedGroup
from holdings_editor.holdings.edits.ranges.open_range import way_to_close
from holdings_editor.holdings.edits.ranges.predict import issues_after, superseded_by
from holdings_editor.holdings.edits.ranges.skipped import skipped_by_compress, skipped_by_expand
from holdings_editor.holdings.parts.issues import Span
from holdings_editor.marc.errors import PatternRefused, Refused, RefusedWithWayOn
from tests.holdings.groups import KEY, MONTHLY, QUARTERLY, enumerations, group

FOUR = "$av.$bno.$u4$vr"


def uids(record, *places):
    return {record.tagged("863")[at].uid for at in places}


@pytest.mark.parametrize(
    ("captions", "opened", "closed"),
    [
        (MONTHLY, "40$a1-$b1-$i1990-$j01-$zGift", "40$a1-4$b1-5$i1990-1993$j01-05$zGift"),
        (MONTHLY, "40$a1-$i1990-", "40$a1-3$i1990-1992"),
        (QUARTERLY, "40$a1-$b1-$i1990-$j21-", "40$a1-3$b1-4$i1990-1992$j21-24"),
        ("$a(year)$wa", "40$a1990-", "40$a1990-1992"),
        ("$av.$i(year)", "40$a1-$i1990-", "40$a1$i1990"),
        ("$av.", "40$a7-", "40$a7"),
    ],
)
def test_an_open_range_is_ended_with_the_last_part_that_is_due(captions, opened, closed):
    record = group(captions, opened)
    coded = CodedGroup(record, KEY)
    first = coded.placed[0].span.first
    coming = issues_after(coded.pattern, Span(first, first))
    way = way_to_close(coded, coded.placed[0], coming, datetime.date(1993, 6, 15))
    assert enumerations(way.edit(record)) == [closed]


def test_an_issue_that_is_entered_twice_can_be_deleted():
    record = group(FOUR, "$a1$b1", "$a1$b2", "$a1$b2")
    with pytest.raises(RefusedWithWayOn) as refusal:
        compress(record)
    assert enumerations(compress(refusal.value.way_on.edit(record))) == ["40$a1$b1-2"]
    assert str(pickle.loads(pickle.dumps(refusal.value))) == str(refusal.value)


@pytest.mark.parametrize("edit", [compress, expand, predict])
@pytest.mark.parametrize("captions", ["$av.$bno.", "$av.$bno.$u2$vr", "$av.$bno.$ufour"])
def test_a_refusal_for_the_sake_of_the_pattern_has_its_captions(edit, captions):
    record = group(captions, "40$a1-2$b1-3", "$a2$b4")
    with pytest.raises(PatternRefused) as refusal:
        edit(record)
    assert refusal.value.captions == record.first("853")


def test_only_the_chosen_fields_are_joined_and_no_gap_is_marked_over_the_others():
    record = group(FOUR, "$a1$b1", "$a1$b2", "$a1$b3", "$a1$b4", "$a2$b1", "$a2$b3", "$a3$b1", "$a3$bextra")
    assert enumerations(compress(record, uids=uids(record, 0, 1, 3, 4))) == [
        "40$a1$b1-2",
        "$a1$b3",
        "40$a1-2$b4-1$wg",
        "$a2$b3",
        "$a3$b1",
        "$a3$bextra",
    ]


def test_a_group_with_no_chosen_field_is_not_asked_for_permission():
    record = group("$av.", "$a1", "$a2", others=["853 00$82$ano.", "863 40$82.1$a1-2", "863 41$82.2$a3"])
    assert len(compress(record, uids=uids(record, 0, 1)).tagged("863")) == 3
    assert expand(record, uids=uids(record, 0)) == record


def test_what_is_skipped_is_named_with_its_reason():
    index = ["855 ##$81$av.", "865 40$81.1$a1-5", "876 ##$81.2$a1"]
    record = group("$av.", "40$a1-2$zTorn", "40$a3-4", "$a[5]", "40$a6-", others=index)
    linked = "Skipped, as an item or another field is linked to it: 863 ‡8 1.2."
    note = "Skipped, as it has a note: 863 ‡8 1.1."
    assert skipped_by_compress(record) == [note, linked, "Skipped, as it has brackets: 863 ‡8 1.3."]
    assert skipped_by_expand(record) == [
        note,
        linked,
        "Skipped, as it is an open range: 863 ‡8 1.4.",
        "Skipped, as it is an index: 865 ‡8 1.1.",
    ]
    assert skipped_by_expand(record, uids=uids(record, 0)) == [note]


@pytest.mark.parametrize(
    ("later", "is_superseded"),
    [
        (["853 20$82$an.s.:v."], True),
        (["853 20$82$av.$i(year)", "863 41$82.1$a1$i1950"], False),
        (["853 20$82$av.$oAtlas"], False),
        (["854 20$82$av."], False),
    ],
)
def test_a_pattern_is_superseded_by_a_later_one_of_its_title(later, is_superseded):
    assert bool(superseded_by(group("$av.$i(year)", "$a9$i1990", others=later), KEY)) == is_superseded


@pytest.mark.parametrize(
    ("caption", "typed", "kept"),
    [("v.", "ser.2 v.1", "ser.2:v."), ("n.s.:v.", "n.s. v.1", "n.s.:v."), ("ser.2:v.", "ser.3 v.1", "ser.3:v.")],
)
def test_a_typed_series_goes_into_the_top_caption(caption, typed, kept):
    assert with_typed_series(PatternDraft(group(f"$a{caption}").first("853")), typed).field.get("a") == kept


def test_a_series_that_has_no_place_is_refused():
    with pytest.raises(Refused, match="no numbering"):
        with_typed_series(PatternDraft(group("$a(year)").first("853")), "n.s. v.1")
