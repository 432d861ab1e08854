import pytest
from PySide6.QtWidgets import QApplication

from tests.holdings.groups import MONTHLY, enumerations, group

BARE = "$av.$bno.$i(year)$j(month)"
YEAR = [f"$a1$b{number}$i1990$j{number:02}" for number in range(1, 13)]


def dialog():
    return QApplication.activeModalWidget()


def offered(owner):
    return [button.text() for button in owner.offers.buttons]


def test_each_obstacle_to_compressing_is_removed_by_its_button_in_one_step(user):
    before = group(BARE, *YEAR, indicators="33")
    user.load_records(before._replace(leader=before.leader[:17] + "1" + before.leader[18:]))
    user.do("compress")
    seen = []
    while offered(dialog()):
        assert not dialog().ok.isEnabled()
        seen.append(offered(dialog())[0])
        user.press("Return")
    assert seen == [
        "Allow compressing and expanding",
        "Set Leader/17 to 4, detailed holdings",
        "Use the pattern: 12 numbers a volume, monthly, from January",
    ]
    assert user.session.history.count() == 0
    user.press("Return")
    assert user.lines == [f"853 23$81{MONTHLY}", "863 40$81.1$a1$b1-12$i1990$j01-12"]
    assert (user.session.record.leader[17], user.session.history.count()) == ("4", 1)


def test_cancel_drops_the_way_on_too(user):
    user.load_records(group(MONTHLY, "40$a1$b1-2$i1990$j01-02", indicators="10"))
    user.do("expand")
    user.press("Return", "Escape")
    assert user.lines[0].startswith("853 10") and user.session.history.count() == 0


def test_a_pattern_that_cannot_be_suggested_is_completed_in_the_builder(user):
    user.load_records(group("$av.$bno.", "$a1$b1", "$a1$b2", indicators="33"))
    user.do("compress")
    compress = dialog()
    user.press("Return")
    assert offered(compress) == ["Edit the pattern…"]
    user.press("Return")
    form = dialog().form
    form.load(form.draft.with_detail("b", "u", "4").with_detail("b", "v", "r"))
    dialog().accept()
    user.press("Return")
    assert user.lines == ["853 23$81$av.$bno.$u4$vr", "863 40$81.1$a1$b1-2"]


def test_next_issue_offers_the_pattern_and_then_adds_the_issue(user, window):
    user.load_records(group(BARE, *YEAR))
    user.press("F6")
    assert offered(window.message_bar)[0] == "Use the pattern: 12 numbers a volume, monthly, from January"
    user.press("Return")
    assert enumerations(user.session.record)[-1] == "$a2$b1$i1991$j01"
    assert (user.session.history.count(), user.focus, window.message_bar.isVisible()) == (1, user.tree, False)


def test_escape_leaves_the_offer(user, window):
    user.load_records(group("$av.", "40$a7-"))
    user.press("F6")
    assert offered(window.message_bar) == ["Keep only v.7 of the range"]
    user.press("Escape")
    assert (user.session.history.count(), user.focus, window.message_bar.isVisible()) == (0, user.tree, False)


def test_an_offer_does_not_outlive_its_record(user, window):
    user.load_records(group("$av.", "40$a7-"), group("$av.", "$a1"))
    user.press("F6")
    user.session.go_to(user.session.document.key_at(1))
    assert offered(window.message_bar) == []


def test_a_suggested_pattern_is_shown_before_it_is_used(user):
    user.load_records(group(BARE, *YEAR))
    user.do("suggest-pattern")
    assert "12 numbers a volume, monthly, from January" in dialog().remark.text()
    user.press("Return")
    assert user.lines[0] == f"853 20$81{MONTHLY}"
    user.do("suggest-pattern")
    assert offered(dialog()) == ["Edit the pattern…"] and not dialog().ok.isEnabled()
    user.press("Escape")


@pytest.mark.parametrize(("button", "added"), [(0, ["863 41$82.2$a2"]), (1, ["863 41$81.2$a10"]), (None, [])])
def test_next_issue_on_a_superseded_pattern_asks_first(user, button, added):
    user.load_records(group("$av.", "$a9", others=["853 20$82$an.s.:v.", "863 41$82.1$a1"]))
    before = user.lines
    user.click("863")
    user.press("F6")
    assert "superseded by that of 853 ‡8 2" in dialog().text() and user.lines == before
    if button is None:
        user.press("Escape")
    else:
        [one for one in dialog().buttons() if "pattern" in one.text()][button].click()
    assert [line for line in user.lines if line not in before] == added


def test_compress_and_expand_start_with_the_selection_and_say_what_they_skip(user):
    user.load_records(group("$av.", "$a1", "$a2", "$a3$zTorn", "$a4", "40$a5-6"))
    user.session.select(*(field.uid for field in user.session.record.tagged("863")[:3]))
    user.do("compress")
    assert dialog().remark.text() == "Skipped, as it has a note: 863 ‡8 1.3."
    user.press("Return")
    assert enumerations(user.session.record) == ["40$a1-2", "$a3$zTorn", "$a4", "40$a5-6"]
    user.click("863 40$81.4")
    user.do("expand")
    user.press("Return")
    assert enumerations(user.session.record) == ["40$a1-2", "$a3$zTorn", "$a4", "$a5", "$a6"]


def test_compress_takes_the_parts_chosen_in_the_grid(user):
    user.load_records(group("$av.", "$a1", "$a2", "$a3"))
    user.press("Ctrl+7", "Right", "Shift+Right")
    user.do("compress")
    user.press("Return")
    assert enumerations(user.session.record) == ["$a1", "40$a2-3"]


def test_the_builder_keeps_the_series_of_a_first_issue(user):
    user.load("852 ##$bmain")
    user.do("new-pattern")
    dialog().first.setText("n.s. v.1:no.1(2002:Jan.)")
    user.press("Return")
    assert user.preview[-1] == "n.s.:v.1:no.1(2002:Jan.)"


def test_the_preset_for_an_index_makes_an_855(user):
    user.load("852 ##$bmain")
    user.do("new-pattern")
    dialog().preset.activated.emit(dialog().preset.findText("Index to volumes"))
    dialog().first.setText("v.1-10(1990-1999)")
    assert not dialog().problem.isVisible()
    user.press("Return")
    assert user.lines[1:] == ["855 ##$81$av.$i(year)", "865 41$81.1$a1-10$i1990-1999"]
