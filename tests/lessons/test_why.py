import pytest

from holdings_editor.checks.engine.record_check import check
from holdings_editor.holdings.display.lines import DisplayOptions
from holdings_editor.holdings.display.preview import preview
from holdings_editor.lessons.why import about_field, about_line
from tests.support import record

PAIR = ("852 0#$6880-01$bOtdel", "880 0#$6852-01/(N$bОтдел")
CODED = ("853 20$81$av.", "863 40$81.1$a1")


def test_both_sides_of_a_pair_name_each_other_and_their_scripts():
    paired = record(*PAIR)
    (shown, pair), (shown_880, pair_880) = about_field(paired, 0), about_field(paired, 1)
    assert shown.endswith("The preview uses it for Latin Script and for Both Scripts.")
    assert pair == "It is paired with the 880 in Cyrillic script: its ‡6 880-01 is answered there by 852-01/(N."
    assert "for Original Script" in shown_880
    assert pair_880 == "It is paired with the 852 in Latin script: its ‡6 852-01/(N is answered there by 880-01."
    assert about_line(paired, preview(paired, DisplayOptions())[0])[1] == f"852: {pair}"


def test_with_the_scripts_swapped_the_880_is_the_latin_one():
    assert "for Latin Script" in about_field(record("852 0#$6880-01$bОтдел", "880 0#$6852-01/(B$bOtdel"), 1)[0]


def test_the_880_of_a_private_note_is_not_said_to_be_shown():
    private = record("561 0#$6880-01$aDar", "880 0#$6561-01/(N$aДар")
    assert about_field(private, 1)[0] == "880: Shown only to staff, because its first indicator is 0."


def test_a_broken_pair_is_told_once():
    broken = record(PAIR[0])
    assert about_field(broken, 0)[1:] == ["It is not paired, because no 880 has ‡6 852-01."]
    assert about_field(broken, 0, check(broken))[1:] == ["852 ‡6 880-01 has no 880: none has ‡6 852-01."]


@pytest.mark.parametrize(
    ("field", "answer"),
    [
        (
            "876 ##$81.1$p39$xA$xB",
            "Shown only to staff, because it names no part, status, place, restriction or public note.",
        ),
        ("876 ##$81.1$jLost$xA", "Shown as an item of the holdings above it. Its ‡x is for staff only."),
        ("866 40$xAsk", "Not shown, because it has no statement in ‡a and no public note in ‡z."),
        ("866 40$a ", "Not shown, because it has no statement in ‡a and no public note in ‡z."),
        (
            "866 40$80$xAsk",
            "Not shown, because it has no statement in ‡a and no public note in ‡z. "
            "Its link number hides coded holdings all the same.",
        ),
        ("866 40$zAsk", "Shown last, hiding nothing, because it has no link number."),
        ("863 40$81.2$xAsk", "Not shown, because it has no numbers, dates or public note."),
    ],
)
def test_the_answer_is_true_of_what_is_shown_and_says_it_once(field, answer):
    assert about_field(record(*CODED, field), 2) == [f"{field[:3]}: {answer}"]
