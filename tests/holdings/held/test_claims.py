"""What only looks as if it were held is not claimed."""

import pytest

from holdings_editor.holdings.edits.holding.hold import make_hold
from holdings_editor.holdings.held.items import held_by_item
from holdings_editor.holdings.held.model import Answer
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.holdings.held.wording import statement_of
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


@pytest.mark.parametrize(
    "text", ["v.7 p.1-300", "v.7:pp.301-600(1966)", "v.7 (A-L)", "v.7 Ma-Z", "v.7: Maps", "v.7, 2-3", "v.7, S. 1-90"]
)
def test_a_portion_of_a_volume_is_not_the_volume(text):
    assert held(text).volumes() == [(7, 7)]
    assert held(text).holds(held("v.7")) is Answer.CANNOT_TELL


@pytest.mark.parametrize(
    ("description", "expected"),
    [
        ("R. 1966, roč. 4, 5-6", "roč. 4:5-6(1966)"),
        ("Bd. 1,2", "Bd.1:2"),
        ("v.9, 1-6", "v.9:1-6"),
        ("v.1,2", "v.1-2"),
    ],
)
def test_the_commas_of_an_item_part_its_levels(description, expected):
    assert statement_of(held_by_item(description)).replace(" ", "") == expected.replace(" ", "")


def test_a_copy_with_its_owner_is_a_label():
    assert not held("Science Library copy 2", "v.1-3").is_partial
    assert held("Withdrawn copy 2", "v.1-3").is_partial


def test_a_note_that_names_incomplete_volumes_leaves_the_others_whole():
    def holds(note, part):
        text = data_field("866", "41", [("8", "0"), ("a", "v.1-5"), ("z", note)])
        return holdings_of(Record(HOLDINGS_LEADER, (text,))).held.holds(held(part))

    assert [holds("v.2 incomplete", part) for part in ("v.2:no.1", "v.3:no.1")] == [Answer.CANNOT_TELL, Answer.YES]
    assert holds("v.1-2 bound; some issues missing", "v.3:no.1") is Answer.CANNOT_TELL


@pytest.mark.parametrize("subfields", [[("a", "v.1-5 (incomplete)")], [("a", "v.1-5"), ("z", "Some issues missing")]])
def test_coded_volumes_under_a_text_that_calls_them_incomplete_are_not_whole(subfields):
    fields = (
        data_field("853", "20", [("8", "1"), ("a", "v.")]),
        data_field("863", "42", [("8", "1.1"), ("a", "1-5")]),
        data_field("866", "41", [("8", "1"), *subfields]),
    )
    assert holdings_of(Record(HOLDINGS_LEADER, fields)).held.holds(held("v.3:no.1")) is Answer.CANNOT_TELL


@pytest.mark.parametrize(("text", "lacking"), [("4(1980),6(1992)", "5"), ("4(1980),6(1984)", "5(1982)")])
def test_a_lacking_volume_gets_a_year_only_from_a_regular_run(text, lacking):
    assert held(text).lacking() == [lacking]


def test_words_after_a_range_of_dates_do_not_make_it_a_portion():
    assert held("Jan. 1901-Dec. 1903 Incl: Index").holds(held("1902")) is Answer.YES


@pytest.mark.parametrize("before", ["1961:Jan.;", "v.1 1961:Jan.,", "1961:Nov.,"])
def test_months_do_not_take_the_year_that_heads_the_next_date(before):
    found = held(f"{before} Mar.-May, 1963:June, 1970:July")
    assert (list(found.years()), found.is_partial) == ([(1961, 1961)], True)


@pytest.mark.parametrize(
    "rest",
    [
        "(lacks v.3), misnumbered",
        "(lacks v.3) bound in blue",
        "(lacks v.3), index",
        "(lacks v.3), incomplete",
        "lacks v.3, misnumbered",
        "lacks v.3, index",
        "(lacks v.3) 3 boxes",
        "(lacks v.3), 3 boxes",
    ],
)
def test_words_that_stand_apart_from_a_lacking_volume_do_not_make_it_held(rest):
    assert list(held(f"v.1-5 {rest}").volumes()) == [(1, 2), (4, 5)]


def test_only_a_portion_is_lacking_where_its_name_touches_the_volume():
    assert list(held("v.1-5 (lacks v.3 index)").volumes()) == [(1, 5)]


def test_dates_in_parentheses_of_their_own_are_not_given_to_the_wrong_volume():
    assert statement_of(held("v.1,3(1909),(1911)")) == "v.1 v.3; 1909 (incomplete), 1911 (incomplete)"


@pytest.mark.parametrize("text", ["v.1-3 with index", "v.1-5 lacks v.3 with index", "v.1-5 with the exception of v.3"])
def test_what_follows_with_is_not_guessed_at(text):
    assert held(text).is_partial


@pytest.mark.parametrize(
    ("text", "volumes"),
    [("v.1-5 (lacks v.3) withdrawn", []), ("v.1-5; v.7-9 (lacks v.3) withdrawn", [(1, 2), (4, 5)])],
)
def test_a_word_of_doubt_after_a_lack_is_about_what_is_held(text, volumes):
    assert list(held(text).volumes()) == volumes
