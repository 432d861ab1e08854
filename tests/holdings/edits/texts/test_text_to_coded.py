import pytest

from holdings_editor.holdings.display.preview import statements
from holdings_editor.holdings.edits.texts.text_to_coded import encode, without_text
from holdings_editor.marc.errors import Refused
from tests.holdings.encode_share import attempt, distinct_texts, has_same_numbers
from tests.support import CORPUS, lines, needs_corpus, record


@pytest.mark.parametrize(
    "text", ["3 v.", "Current year only", "v.1-3-5", "(1950", "ser.2:v.1-ser.3:v.4", "1950 1951", "A", "-", "May", "v."]
)
def test_anything_else_is_left_as_it_is(text):
    before = record(f"866 41$80$a{text}")
    after, left, _ = encode(before)
    assert (after, len(left)) == (before, 1)


def test_no_pattern_is_invented_and_the_text_stays_in_place_of_the_new_fields():
    before = record("852 ##$bMain", "866 31$av.1-3(1950-1952),v.5(1954)$zBound", "868 41$84$av.1/5")
    after = encode(before).record
    assert lines(after) == [
        "852 ##$bMain",
        "853 33$81$av.$i(year)",
        "855 ##$84$av.",
        "863 32$81.1$a1-3$i1950-1952$wg",
        "863 33$81.2$a5$i1954",
        "865 43$84.1$a1/5",
        "866 31$81$av.1-3(1950-1952),v.5(1954)$zBound",
        "868 41$84$av.1/5",
    ]
    assert encode(after) == (after, [], {})


@pytest.mark.parametrize(
    "fields",
    [
        ["866 41$aAsk first", "866 41$av.1-3"],
        ["866 41$80$av.1-3", "866 41$80$av.5", "866 41$80$a1990"],
        ["866 41$81$av.1-3,1990(1991)", "866 41$81$av.5", "853 20$82$ano.", "863 41$82.1$a4"],
        ["852 ##$bOne", "866 41$av.1", "852 ##$bTwo", "866 41$av.1"],
        [
            "852 ##$bOne$82210000000001",
            "852 ##$bTwo$82210000000002",
            "866 41$av.1$82210000000001",
            "866 41$av.2$82210000000002",
        ],
    ],
)
def test_the_public_display_does_not_change_and_a_second_run_adds_nothing(fields):
    before = record(*fields)
    after = encode(before).record
    assert len(after.fields) > len(before.fields)
    assert statements(after) == statements(before)
    assert encode(after).record == after


def test_parts_that_are_coded_already_are_not_doubled():
    before = record("853 20$81$av.", "863 42$81.1$a1-3", "866 41$80$av.1-3,v.7")
    after, [(_, reason)], _ = encode(before)
    assert (after, str(reason)) == (before, "Some of these parts are in coded fields already.")


def test_deleting_the_text_shows_the_new_fields_but_keeps_a_text_with_a_note():
    found = without_text(encode(record("866 41$81$av.1-v.3", "866 41$82$ano.5-no.6$zTorn")))
    assert statements(found)["basic"] == ["v.1-3", "no.5-no.6--Torn"]


def test_a_text_is_not_deleted_if_its_holdings_would_vanish_from_the_display():
    with pytest.raises(Refused, match="would hide the new fields"):
        without_text(encode(record("866 41$80$av.1-3", "866 41$80$aAsk")))


@needs_corpus
def test_most_real_statements_in_standard_notation_are_encoded_and_none_changes_a_number():
    texts = distinct_texts(CORPUS)["1"]
    displays = {text: display for text in texts if (display := attempt(text)[0])}
    assert len(displays) >= 0.85 * len(texts)
    assert [pair for pair in displays.items() if not has_same_numbers(*pair)] == []


@pytest.mark.parametrize(("text", "reasons"), [("v.3-4", 0), ("v.1-9", 1), ("v.3-", 1)])
def test_a_few_coded_issues_do_not_pass_for_the_whole_text(text, reasons):
    before = record("853 20$82$av.", "863 41$82.1$a3", "863 41$82.2$a4", f"866 41$81$a{text}")
    after, left, _ = encode(before)
    assert (after, len(left)) == (before, reasons)


def test_a_series_lasts_into_the_next_field():
    after = encode(record("866 40$80$aser.3:v.1(1940)-v.2(1941)", "866 40$80$av.4(1943)")).record
    assert lines(after)[:3] == ["853 33$81$aser.3:v.$i(year)", "863 42$81.1$a1-2$i1940-1941$wg", "863 43$81.2$a4$i1943"]


@pytest.mark.parametrize(("indicators", "code"), [("40", "g"), ("4#", "g"), ("41", "n"), ("42", "n")])
def test_a_semicolon_is_a_non_gap_break_only_in_standard_notation(indicators, code):
    after = encode(record(f"866 {indicators}$80$a(1960) -(1964) ; (1973)")).record
    assert [field.get("w") for field in after.tagged("863")] == [code, None]


def test_a_text_is_left_if_another_field_takes_volumes_from_it():
    before = record("866 40$80$av.1-8", "866 40$80$aLacks v.6")
    after, left, _ = encode(before)
    assert after == before and "Another field says" in str(left[0][1])
