import pytest
from PySide6.QtGui import QGuiApplication

from tests.support import record

CODED = ("852 ##$bMain", "853 20$81$av.", "863 40$81.1$a1-5")


@pytest.fixture
def box(user):
    user.load(*CODED)
    return user.widget("statementBox")


def remark(user):
    return user.widget("statementRemark").text()


def test_the_preview_follows_each_key_and_enter_is_one_undo_step(user, box):
    user.press("Ctrl+J", "End")
    user.type(",v.7")
    assert "v.7" in " ".join(user.preview)
    assert (user.lines, remark(user)) == (list(CODED), "Adds v.7.")
    user.press("Return")
    assert user.lines[2:] == ["863 40$81.1$a1-5$wg", "863 41$81.2$a7"]
    user.press("Ctrl+Z")
    assert (user.lines, box.text()) == (list(CODED), "v.1-5")


def test_what_is_not_read_is_underlined_and_stops_enter_and_other_commands(user, box):
    user.press("Ctrl+J", "End")
    user.type(",v.9-7")
    user.press("Return", "Ctrl+B")
    assert [place.of(box.text()) for place in box.underlined] == ["v.9-7"]
    assert "ends before it begins" in remark(user)
    assert (user.focus, user.session.shown, user.lines) == (box, user.session.record, list(CODED))


def test_escape_gives_up_the_typing_and_undo_brings_it_back(user, box):
    user.press("Ctrl+J")
    user.type("v.2-3")
    user.press("Escape")
    assert (box.text(), user.session.shown) == ("v.1-5", user.session.record)
    user.press("Ctrl+Z", "Return", "Escape")
    assert (user.lines[2], user.focus) == ("863 40$81.1$a2-3", user.tree)


def test_leaving_stores_the_statement_but_not_an_emptied_box(user, box):
    user.press("Ctrl+J", "Backspace", "Tab")
    assert (user.lines, box.text()) == (list(CODED), "v.1-5")
    user.press("Ctrl+J")
    user.type("v.1-6")
    user.click("852")
    assert user.lines[2] == "863 40$81.1$a1-6"


def test_typing_is_stored_in_its_own_record_before_another_is_shown(user):
    user.load_records(record(*CODED), record("866 41$80$av.9"))
    user.press("Ctrl+J")
    user.type("v.1-6")
    user.press("Ctrl+PgDown")
    assert (user.lines, user.widget("statementBox").text()) == (["866 41$80$av.9"], "v.9")
    user.press("Ctrl+PgUp")
    assert user.lines[2] == "863 40$81.1$a1-6"


def test_it_is_for_the_location_and_scope_at_the_cursor(user):
    user.load(*CODED, "852 ##$bAnnex", "866 30$80$aVol. 6-9", "868 41$80$av.1/5")
    shown = []
    for row in ("863", "852 ##$bAnnex", "868"):
        user.click(row)
        shown.append(user.widget("statementBox").text())
    assert shown == ["v.1-5", "Vol.6-9", "v.1/5"]


def test_a_statement_that_is_pasted_onto_the_tree_goes_into_the_box(user, box):
    QGuiApplication.clipboard().setText("v.1-5\nv.8-9\n")
    user.click("852")
    user.press("Ctrl+V")
    assert (user.focus, box.text(), user.lines) == (box, "v.1-5, v.8-9", list(CODED))
    user.press("Return")
    assert user.lines[3] == "863 40$81.2$a8-9"


def test_pasted_prose_is_refused_as_before(user, box):
    QGuiApplication.clipboard().setText("Dear colleagues")
    user.click("852")
    user.press("Ctrl+V")
    assert (box.text(), user.window.message_bar.isVisible()) == ("v.1-5", True)


def test_a_setting_chooses_the_form_of_a_first_statement(user):
    user.load("852 ##$bMain")
    user.do("first-statement-text")
    user.press("Ctrl+J")
    user.type("v.1-3")
    user.press("Return")
    assert user.lines[1:] == ["866 41$80$av.1-3"]


def test_a_long_record_is_shown_after_a_pause(user, qtbot):
    user.load("853 20$81$av.", *(f"863 41$81.{number}$a{number}" for number in range(1, 151)))
    qtbot.waitUntil(lambda: user.widget("statementBox").text() == "v.1-150")


def test_hundreds_of_texts_are_stated_in_steps_and_all_at_once_when_the_box_is_entered(user, qtbot):
    volumes = range(1, 900, 2)
    user.load(*(f"866 41$80$av.{volume}" for volume in volumes))
    box = user.widget("statementBox")
    qtbot.waitUntil(lambda: box.text() == ",".join(f"v.{volume}" for volume in volumes))
    user.session.edit("Delete", lambda record: record.removed(record.fields[0].uid))
    assert not box.text()
    user.press("Ctrl+J")
    assert box.text() == ",".join(f"v.{volume}" for volume in volumes[1:])


def test_the_tree_scrolls_to_what_the_statement_has_changed(user):
    user.load("853 00$81$av.", *(f"863 41$81.{volume}$a{volume}" for volume in range(1, 80)))
    user.press("Ctrl+J", "End")
    user.type(",v.99\r")
    row = user.tree.visualRect(user.tree.rows.index_of(user.node("863 41$81.80")))
    assert user.tree.viewport().rect().contains(row.center())
    assert user.focus.objectName() == "statementBox"
