"""What a text hides, and that the display, the rules and the link map all say the same."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from holdings_editor.checks.engine.fixing import fixes_for
from holdings_editor.checks.engine.record_check import check
from holdings_editor.holdings.display.preview import statements, why
from holdings_editor.linkage.link_map import StrandKind, strands
from tests.support import lines, record


def hidden_in_display(some):
    shown = " ".join(line for of_scope in statements(some).values() for line in of_scope)
    return {one.uid for one in some.tagged("863", "864") if f"n{one.uid}" not in shown}


def hidden_in_link_map(some):
    rows = {row for one in strands(some) if one.kind is StrandKind.TEXT for row in one.rows[1:]}
    return {row for row in rows if some.fields[row].tag in ("863", "864")}


def count_in_findings(some):
    return sum(int(one.message.split(" hides ")[1].split()[0]) for one in check(some) if one.rule == "text-hides-coded")


def named(*fields):
    """Each enumeration gets a value that names it in the display."""
    return record(*(f"{one}$an{uid}" if one.startswith(("863", "864")) else one for uid, one in enumerate(fields)))


@pytest.mark.parametrize(
    ("fields", "hidden"),
    [
        (["853 20$81$av.", "863 41$81.1", "866 41$81$ax"], {1}),
        (["863 41$81.1", "866 41$81$ax"], set()),
        (["863 41$81.1", "866 41$80$ax"], {0}),
        (["863 41", "866 41$80$ax"], {0}),
        (["853 20$81$av.", "863 41$81.1", "866 41$82$ax", "866 41$ax", "867 41$80$ax"], set()),
        (["853 20$81$av.", "863 41$81.1", "852 ##$bA", "863 41$81.1", "852 ##$bB", "866 41$80$ax"], set()),
    ],
)
def test_what_a_text_hides(fields, hidden):
    some = named(*fields)
    assert (hidden_in_display(some), hidden_in_link_map(some), count_in_findings(some)) == (hidden, hidden, len(hidden))


def test_enumeration_without_captions_is_said_to_be_shown_beside_its_text():
    some = record("863 41$81.1$a1", "866 41$81$av.1-9")
    assert statements(some)["basic"] == ["1", "v.1-9"]
    assert why(some, 0).startswith("Shown")
    assert "text-hides-coded" not in {one.rule for one in check(some)}


def test_the_fix_marks_just_the_fields_that_are_hidden():
    some = record("853 20$81$av.", "863 41$81.1$a1", "863 41$82.1$a2", "866 41$81$82$ax")
    [finding] = [one for one in check(some) if one.rule == "text-hides-coded"]
    assert lines(fixes_for(some, finding)[0].apply(some))[1:3] == ["863 43$81.1$a1", "863 41$82.1$a2"]


FIELDS = [
    *("852 ##$bA", "853 20$80$av.", "853 20$81$av.", "853 20$82$av.", "854 20$81$av."),
    *("863 41$80.1", "863 41$81.1", "863 40$81.2", "863 41$82.1", "863 41", "864 41$81.1"),
    *(
        "866 41$80$ax",
        "866 41$81$ax",
        "866 41$81$82$ax",
        "866 41$80$82$ax",
        "866 41$83$ax",
        "866 41$ax",
        "867 41$81$ax",
    ),
]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(FIELDS), min_size=2, max_size=9))
def test_the_display_the_rules_and_the_link_map_agree(fields):
    some = named(*fields)
    hidden = hidden_in_display(some)
    assert (hidden_in_link_map(some), count_in_findings(some)) == (hidden, len(hidden))
