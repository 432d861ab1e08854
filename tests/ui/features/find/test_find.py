import pytest

from holdings_editor.ui.features.find.matches import Match, matches
from tests.support import record

FIELDS = ("001 main1", "852 0#$bMain$zMaín stacks, main hall", "866 41$80$av.1", "880 0#$6852-00$bmain")


@pytest.mark.parametrize(
    ("typed", "found"),
    [
        ("866", [Match(2)]),
        ("852$z MAIN", [Match(1, 1, (0, 4)), Match(1, 1, (13, 17))]),
        ("866$a", [Match(2, 1, (0, 3))]),
        ("n1", [Match(0, None, (3, 5))]),
        (" ", []),
    ],
)
def test_a_search_is_read_as_that_for_records(typed, found):
    assert list(matches(record(*FIELDS).fields, typed)) == found


def test_a_match_takes_in_its_accents_and_whole_letters():
    fields = record("852 ##$zcafe\u0301 Straße").fields
    assert [match.characters for typed in ("café", "stras") for match in matches(fields, typed)] == [(0, 5), (6, 11)]


def test_matches_are_highlighted_and_stepped_through_round_the_ends(user):
    user.load(*FIELDS)
    user.press("Ctrl+Shift+F")
    user.type("main")
    count, places = user.widget("findCount"), []
    assert sum(map(len, user.tree.rows.matches.values())) == 5
    for key in ("Return", "F3", "Return", "Return", "Shift+Return", "Shift+F3"):
        places.append((count.text(), user.session.field.tag))
        user.press(key)
    assert places == [
        ("2 of 5", "852"),
        ("3 of 5", "852"),
        ("4 of 5", "852"),
        ("5 of 5", "880"),
        ("1 of 5", "001"),
        ("5 of 5", "880"),
    ]
    assert user.focus is user.widget("findBox")


def test_escape_leaves_the_cursor_on_the_match_to_type_over(user):
    user.load(*FIELDS)
    user.press("Ctrl+Shift+F")
    user.type("hall")
    user.press("Esc", "F2")
    user.type("room")
    user.press("Return")
    assert user.lines[1].endswith("main room") and not user.tree.rows.matches


def test_the_highlights_follow_edits_and_records(user):
    user.load_records(record(*FIELDS), record("852 ##$bAnnex"))
    user.press("Ctrl+Shift+F")
    user.type("main")
    user.press("Ctrl+2", "Ctrl+Del")
    assert user.widget("findCount").text() == "2 found"
    user.press("Ctrl+PgDown")
    assert (user.widget("findCount").text(), user.tree.rows.matches) == ("Not found", {})
