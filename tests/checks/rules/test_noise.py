"""Habits that a holdings reviewer would not act on are notes, once a record, or nothing."""

import pytest

from holdings_editor.checks.engine.fixing import fix_certain, fixes_for
from holdings_editor.checks.engine.record_check import check
from tests.checks.examples.writing import BOOK, FIXED, led, written
from tests.support import lines


@pytest.mark.parametrize(
    ("rule", "line"),
    [
        ("control-0", "700 1#$aName$012345"),
        ("control-1", "700 1#$aName$1Q42"),
        ("control-5", "500 ##$aNote$5The library"),
        ("control-w", "773 0#$w12345"),
        ("provenance-no-883", "082 04$81\\p$a004"),
        ("provenance-no-field", "883 0#$81\\p$ax"),
    ],
)
def test_a_habit_in_many_fields_is_one_note(rule, line):
    [finding] = check(written(" | ".join([line] * 3), BOOK))
    assert (finding.rule, finding.severity, finding.uid) == (rule, "note", 0)
    assert finding.message.endswith("The record has 2 more like it.")


def test_the_fix_of_such_a_note_mends_every_field():
    assert lines(fix_certain(written("500 ##$5DLC. | 561 ##$5 MH", BOOK))[0]) == ["500 ##$5DLC", "561 ##$5MH"]
    some = written("082 04$81\\p$82\\p$a004 | 650 #0$83\\p$ax", BOOK)
    assert lines(fixes_for(some, check(some)[0])[0].apply(some)) == ["082 04$a004", "650 #0$ax"]


def test_all_wrong_codes_of_an_008_are_one_note():
    [finding] = check(written(f"004 1 | 008 {FIXED[:6]}9x{FIXED[8:]} | 852 ##$bA"))
    assert (finding.rule, finding.severity) == ("008-code", "note")
    assert "008/06" in finding.message and "008/07" in finding.message


def test_a_missing_066_names_the_script():
    [finding] = check(led(9, " ", "004 1 | 852 ##$bA | 880 ##$6852-00/(2/r$zמתנה"))
    assert (finding.severity, finding.message) == ("note", "This MARC-8 record has no 066 for Hebrew.")


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("004 1 | 022 ##$a1234-5679 | 245 00$aTitle | 852 ##$bA | 866 41$av.1", "y"),
        ("004 1 | 852 ##$bA | 866 41$av.1", "u"),
        ("245 00$aTitle | 852 ##$bA | 866 41$av.1", " "),
    ],
)
def test_a_blank_type_is_set_to_no_more_than_is_sure(text, code):
    some = led(6, " ", text)
    assert some.is_holdings
    assert fix_certain(some)[0].leader[6] == code
    assert "leader-code" not in {finding.rule for finding in check(some)}
