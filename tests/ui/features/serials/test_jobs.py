import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from holdings_editor.ui.widgets.comparison import ComparisonColumn

FOUR = "853 20$81$av.$bno.$u4$vr"


def parts(user):
    return user.focus.window().line.text()


def offers(user):
    return [button.text() for button in user.focus.window().offers.buttons]


def test_a_range_in_the_grid_is_marked_missing_and_received_again(user):
    user.load(FOUR, "863 40$81.1$a1-2$b1-4")
    user.press("Ctrl+7", "Right", "Shift+Right", "Return")
    assert parts(user) == "v.1:no.2-3"
    user.press("Return")
    assert user.lines[1:] == ["863 41$81.1$a1$b1$wg", "863 40$81.2$a1-2$b4"]
    assert user.focus.objectName() == "coverageGrid"
    user.press("Shift+Left", "Return", "Return")
    assert user.lines[1:] == ["863 40$81.1$a1-2$b1-4"]


def test_the_cell_of_an_open_range_stands_for_its_own_part_alone(user):
    user.load("866 41$80$av.5-")
    user.press("Ctrl+7", "Return", "Return")
    assert user.lines == ["866 41$80$av.6-"]


def test_the_jobs_are_in_the_menu_of_the_grid(user):
    names = [action.objectName() for action in user.widget("coverageGrid").actions()]
    assert names[:4] == ["mark-received", "mark-missing", "withdraw", "bind"]


def test_issues_selected_in_the_tree_are_bound_and_a_scanner_completes_it(user):
    user.load(FOUR, *(f"863 41$81.{number}$a1$b{number}" for number in (1, 2, 3, 4)))
    user.click("863 41$81.1")
    user.click("863 41$81.3", modifier=Qt.KeyboardModifier.ShiftModifier)
    user.press("Ctrl+B")
    user.type("39001\r")
    assert user.lines[1:] == ["863 40$81.1$a1$b1-3", "863 41$81.4$a1$b4", "876 ##$81.1$3v.1:no.1-3$p39001"]
    user.press("Ctrl+Z")
    assert len(user.lines) == 5


@pytest.mark.parametrize(
    ("keys", "items", "code"), [((), ["876 ##$3v.1$jWithdrawn$p391"], "i"), (("Tab", "Down"), [], "n")]
)
def test_withdraw_asks_what_becomes_of_the_items(user, keys, items, code):
    user.load("866 41$80$av.1-5", "876 ##$3v.1$p391", leader="00000ny  a22000004i 4500")
    user.click("876")
    user.press("Ctrl+Shift+W", *keys, "Return")
    assert (user.lines, user.session.record.leader[18]) == (["866 41$80$av.2-5", *items], code)


@pytest.mark.parametrize(
    ("fields", "row", "offered"),
    [
        ((FOUR, "863 41$81.1$a1$b1$wg", "863 41$81.2$a1$b4"), "863 41$81.1", "v.1:no.2-3"),
        ((FOUR, "863 41$81.1$a1$b1$wg", "863 41$81.2$a1$b4"), "863 41$81.2", "v.2:no.1"),
        (("866 41$80$av.1(1990)-v.5(1994)",), "866", "v.6(1995)"),
    ],
)
def test_receive_offers_the_gap_after_the_cursor_or_else_the_next_part(user, fields, row, offered):
    user.load(*fields)
    user.click(row)
    user.press("Ctrl+I")
    assert parts(user) == offered


def test_receive_without_a_pattern_leads_to_the_suggested_one(user):
    user.load("853 20$81$av.$bno.$i(year)$j(month)", "863 40$81.1$a1-2$b1-3$i1990-1991$j01-03")
    user.press("Ctrl+I")
    assert offers(user)[0].startswith("Use the pattern")
    user.press("Return", "Return")
    assert user.lines[1] == "863 40$81.1$a1-2$b1-4$i1990-1991$j01-04"


@pytest.mark.parametrize(
    ("key", "text", "why"), [("Ctrl+I", "v.2", "held already"), ("Ctrl+Shift+I", "v.9", "not held")]
)
def test_a_job_that_would_change_nothing_says_why(user, key, text, why):
    user.load("866 41$80$av.1-5")
    user.press(key)
    user.type(text)
    user.press("Return")
    assert why in user.focus.window().remark.text()
    assert not user.session.history.canUndo()


@pytest.mark.parametrize(("row", "offered"), [("81.6", "v.2"), ("81.9", "v.1")])
def test_bind_offers_the_volume_of_the_issue_at_the_cursor_once_it_is_finished(user, row, offered):
    user.load(FOUR, *(f"863 41$81.{at + 1}$a{at // 4 + 1}$b{at % 4 + 1}" for at in range(9)))
    user.click(f"863 41${row}")
    user.press("Ctrl+B")
    assert parts(user) == offered


def test_a_barcode_that_is_refused_is_replaced_by_the_next_scan(user):
    user.load("866 41$80$av.1-2", "876 ##$3v.1$p39001")
    user.press("Ctrl+B")
    user.type("39001\r39002\r")
    assert user.lines[-1] == "876 ##$3v.2$p39002"


def test_bind_after_receiving_the_last_gap_offers_the_whole_volume(user):
    user.load(FOUR, "863 41$81.1$a2$b1", "863 41$81.2$a2$b2$wg", "863 41$81.3$a2$b4", "876 ##$81.1$p1")
    user.press("Ctrl+I")
    user.type("v.2:no.3\r")
    user.press("Ctrl+B")
    assert parts(user) == "v.2"


def test_a_job_says_what_it_has_done(user):
    user.load("852 ##$bMain", "866 41$80$av.1-5")
    said = []
    for key, parts in (("Ctrl+I", "6"), ("Ctrl+Shift+I", "3"), ("Ctrl+Shift+W", "v.1")):
        user.press(key)
        user.type(parts)
        user.press("Return")
        said.append(user.window.statusBar().currentMessage())
    assert said == ["Received v.6.", "Marked v.3 missing.", "Withdrew v.1."]


def test_text_alone_gets_the_width_of_the_column_for_coded_fields(user):
    hidden = []
    for fields in (["866 41$80$av.1-5"], ["853 20$81$av.", "863 40$81.1$a1-5"]):
        user.load("852 ##$bMain", *fields)
        user.press("Ctrl+I")
        hidden.append(user.focus.window().view.isColumnHidden(ComparisonColumn.SHOWS_AS))
        user.press("Esc")
    assert hidden == [True, False]


def test_a_job_says_which_location_and_scope_it_is_for(user):
    user.load("852 ##$bMain", "866 41$80$av.1-5", "852 ##$bAnnex", "868 41$80$av.1/5")
    labels = []
    for row in ("866", "868"):
        user.click(row)
        user.press("Ctrl+Shift+W")
        labels.append({label.text() for label in user.focus.window().findChildren(QLabel)})
        user.press("Esc")
    assert labels[0] >= {"Main", "&Parts:"}
    assert labels[1] >= {"Annex", "&Parts of the indexes:"}
