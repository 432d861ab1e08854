import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QInputMethodEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from holdings_editor.editing.new_records import samples
from holdings_editor.ui.panes.tree.node import Column

SERIAL = ("852 0#$bMain", "853 20$81$av.$bno.$i(year)", "863 41$81.1$a1$b2$i1990")


def test_the_preview_follows_each_keystroke_before_the_edit_is_stored(user):
    user.load(*SERIAL)
    user.click("863")
    user.press("Return")
    user.type("/1991")
    assert (user.preview[-1], user.lines) == ("v.1:no.2(1990/1991)", list(SERIAL))
    user.press("Esc")
    assert (user.preview[-1], user.session.history.count()) == ("v.1:no.2(1990)", 0)


@pytest.mark.parametrize("key", ["Ctrl+D", "F9"])
def test_a_key_types_the_delimiter_and_a_dollar_is_data(user, key):
    user.load(*SERIAL)
    user.press("F2", key)
    user.type("z Paid $20")
    user.press("Return")
    assert user.session.record.fields[0].subfields == (("b", "Main"), ("z", "Paid $20"))
    assert user.window.commands["undo"].text() == "&Undo Edit 852"


def test_opening_and_closing_any_cell_changes_nothing(user):
    odd = "880 ##$6852-00/(2/r\u200f$z א\xa0\u2029\u2066ב\udce9 ‡a\n😀$$=x "
    user.load(odd, "008 94  ")
    for record in [user.session.record, *samples()[3:4]]:
        user.load_records(record)
        for node in [node for node in user.tree.rows.root.walk() if node.field]:
            for column in (column for column in Column if node.cell(column)):
                user.tree.set_current(node, column)
                user.press("F2", "Home", "End", "Return")
        assert user.session.history.count() == 0
        assert user.session.record is record


def test_awkward_characters_survive_an_edit_beside_them(user):
    value = " א\u200f\xa0\u2029\udce9‡\n😀"
    user.load(f"852 ##$z{value}$xend")
    user.press("F2")
    user.type("!")
    user.press("Return")
    assert user.session.record.fields[0].subfields == (("z", value), ("x", "end!"))


def test_arrows_step_over_what_is_only_drawn(user):
    user.load("852 ##$b😀b$zc")
    user.press("F2", "Left", "Left", "Left")
    user.type("1")
    user.press("Right", "Right")
    user.type("2")
    user.press("Return")
    assert user.lines == ["852 ##$b😀1b$z2c"]


def test_in_a_right_to_left_field_each_code_stays_beside_its_value(user):
    user.load("880 ##$6852-00/(2/r$aאבג$hPJ5$3123$zדה.")
    user.press("F2")
    editor = user.tree.editing.editor
    line, text = editor.document().firstBlock().layout().lineAt(0), editor.toPlainText()
    marks = ["‡\u20606", "852", "‡\u2060a", "אבג", "‡\u2060h", "PJ5", "‡\u20603", "123", "‡\u2060z", "דה"]
    across = [line.cursorToX(text.index(mark) + 1)[0] for mark in marks]
    assert across == sorted(across, reverse=True)
    user.press("Right")
    user.type("ו")
    user.press("Return")
    assert user.lines == ["880 ##$6852-00/(2/r$aאבג$hPJ5$3123$zדהו."]


def test_invalid_text_is_kept_with_a_message_and_stops_everything_else(user):
    user.load_records(*samples()[:2])
    user.click("852", Column.INDICATORS)
    user.type("4!")
    user.press("Return")
    user.click("853")
    user.press("Ctrl+PgDown", "Ctrl+Del")
    editing = user.tree.editing
    assert editing.editor.buffer.text == "4!"
    assert editing.popup.isVisible() and "not two indicators" in editing.popup.label.text()
    assert (user.session.field.tag, user.session.history.count()) == ("852", 0)
    user.press("Backspace")
    user.type("1")
    assert user.session.field.indicators == "41"


def test_leaving_a_cell_stores_it(user):
    user.load(*SERIAL)
    user.press("F2")
    user.type(" Library")
    user.click("863")
    user.type("/1991")
    user.window.records.view.setFocus()
    user.qtbot.waitUntil(lambda: not user.tree.editing.is_open)
    assert (user.lines[0], user.lines[2]) == ("852 0#$bMain Library", "863 41$81.1$a1$b2$i1990/1991")


def test_a_new_field_is_typed_straight_through_and_is_one_undo_step(user, qtmodeltester):
    user.load(*SERIAL)
    qtmodeltester.check(user.tree.model())
    user.click("853")
    user.press("F8")
    user.type("863402-3")
    user.press("Tab", "Tab")
    user.type("1991-1992")
    user.press("Return")
    assert user.lines[3] == "863 40$81.2$a2-3$i1991-1992"
    assert user.session.history.undoText() == "Add 863"
    user.press("Ctrl+Z")
    assert user.lines == list(SERIAL)


def test_tab_out_of_habit_does_not_skip_a_cell(user):
    user.load(*SERIAL)
    user.press("Ctrl+Return")
    user.type("561")
    user.press("Tab")
    user.type("1 ")
    user.press("Tab")
    user.type("Gift")
    user.press("Return")
    assert user.lines[0] == "561 1#$aGift"


@pytest.mark.parametrize("keys", [["Esc"], ["Return", "Return", "Esc"], ["Ctrl+Z"]])
def test_an_abandoned_new_field_leaves_no_trace(user, keys):
    user.load(*SERIAL)
    user.press("F8", *keys)
    assert (user.lines, user.session.history.count(), user.window.isWindowModified()) == (list(SERIAL), 0, False)


def test_tags_indicators_and_codes_are_completed(user):
    user.load(*SERIAL)
    user.press("F8")
    user.type("binding")
    user.press("Down", "Return", "Return")
    user.type("Vellum‡")
    assert user.tree.editing.popup.has_choices
    user.press("Down", "Down", "Return")
    user.type("http://example.org/")
    user.press("Return")
    assert user.lines[0] == "563 ##$aVellum$uhttp://example.org/"


def test_a_fixed_position_is_chosen_from_its_codes(user):
    user.load("008 9405314", "852 ##$bMain")
    user.click("008")
    user.press("Space")
    row = next(node for node in user.node("008").children if node.position.start == 20)
    user.click(row)
    user.press("Return", "Down", "Return")
    assert user.lines[0] == "008 9405314" + " " * 13 + "a"


def test_undo_takes_back_typing_first_and_then_steps(user):
    user.load(*SERIAL)
    user.type("1")
    user.press("Return")
    user.type("2")
    user.press("Ctrl+Z")
    assert user.tree.editing.editor.buffer.text == "\x1fbMain1"
    user.press("Ctrl+Z")
    assert user.lines == list(SERIAL)


def test_an_input_method_composes_in_the_cell(user):
    user.load("852 ##$bMain")
    user.press("Ctrl+8")
    QApplication.sendEvent(user.focus, QInputMethodEvent("きぞう", []))
    assert "き" not in user.tree.editing.editor.buffer.text
    commit = QInputMethodEvent()
    commit.setCommitString("寄贈")
    QApplication.sendEvent(user.focus, commit)
    user.press("Return")
    assert user.lines[1] == "880 ##$6852-01/$1$b寄贈"


def test_text_copied_from_a_cell_pastes_back_exactly(user):
    user.load("852 ##$bא $zPaid 5‡a", "561 ##$ax")
    user.click("852")
    user.press("F2", "Ctrl+A", "Ctrl+C", "Esc")
    assert "\u2068" not in QGuiApplication.clipboard().text()
    user.click("561")
    user.press("F2", "Ctrl+A", "Ctrl+V", "Return")
    assert user.session.record.fields[1].subfields == user.session.record.fields[0].subfields
    QGuiApplication.clipboard().clear()


def test_a_double_click_opens_the_cell_at_the_pointer(user):
    user.load("852 ##$bMain$zGift")
    point = user.point("852")
    point.setX(user.tree.columnViewportPosition(Column.CONTENT) + 7)
    QTest.mouseDClick(user.tree.viewport(), Qt.MouseButton.LeftButton, pos=point)
    assert user.tree.editing.editor.buffer.cursor <= 2


def test_a_field_that_is_typed_anew_keeps_its_links(user):
    user.load("866 41$6880-01$81$av.1", "880 41$6866-01$81$aт.1")
    user.press("F2", "Ctrl+A")
    user.type("v.2")
    user.press("Return", "F2", "Ctrl+A")
    assert user.lines == ["866 41$6880-01$81$av.2", "880 41$6866-01$81$aт.1"]
    user.type("‡80‡av.3")
    user.press("Return")
    assert user.lines[0] == "866 41$6880-01$80$av.3"


def test_escape_closes_the_list_of_codes_before_the_cell(user):
    user.load(*SERIAL)
    user.type("land‡")
    user.press("Esc", "Return")
    assert user.lines[0] == "852 0#$bMainland"


@pytest.mark.parametrize(
    ("typed", "hint"), [("$z", "Backspace gives back"), ("$y", "A $ is data here"), ("‡נ", "one Latin letter")]
)
def test_a_slip_with_the_delimiter_is_pointed_out_at_once(user, typed, hint):
    user.load(*SERIAL)
    user.type(typed)
    assert user.tree.editing.popup.isVisible() and hint in user.tree.editing.popup.label.text()
