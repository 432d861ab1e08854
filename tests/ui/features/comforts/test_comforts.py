import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from holdings_editor.ui.features.characters import font_notice
from holdings_editor.ui.launch import new_window

SERIAL = ("852 0#$bMain\xa0Library", "853 20$81$av.$bno.", "863 43$81.2$a1$b2")


def pane(user, name):
    return user.window.findChild(QWidget, name)


def test_the_guide_takes_the_field_apart(user):
    user.load(*SERIAL, "880 ##$6561-00/(2/r$a<b>א</b>", "999 ##$8<i>x</i>")
    user.click("863")
    user.press("Shift+F1")
    words = pane(user, "guide").toPlainText()
    assert all(part in words for part in ("863", "Ind 2 = 3", "Link 1, sequence 2", "no. (from the 853"))
    user.click("880")
    assert "no partner (00); Hebrew script; right to left" in pane(user, "guide").toPlainText()
    user.click("999")
    assert "<i>x</i>" in pane(user, "guide").toPlainText()


def test_the_text_view_and_the_tree_follow_each_other(user):
    user.load(*SERIAL)
    user.click("863")
    user.press("Ctrl+U", "End")
    user.type("-4")
    assert user.lines == [*SERIAL[:2], "863 43$81.2$a1$b2-4"]
    user.press("Up")
    assert (user.session.field.tag, user.session.history.count()) == ("853", 1)
    user.press("Ctrl+2", "Ctrl+Del")
    assert "=853" not in pane(user, "textView").toPlainText()


def test_text_that_cannot_be_read_is_kept_and_named(user):
    user.load(*SERIAL)
    user.press("Ctrl+U", "Ctrl+End", "Return")
    user.type("oops")
    user.click("853")
    user.tree.setFocus()
    user.press("F2")
    assert not (user.tree.editing.is_open or user.session.commit())
    assert "Line 5" in user.window.message_bar.label.text()
    assert pane(user, "textView").toPlainText().endswith("oops")
    user.press("Esc")
    assert user.session.commit() and user.lines == list(SERIAL)


def test_special_characters_go_into_the_open_cell(user):
    user.load("852 ##$bTokyo")
    user.press("F2", "Ctrl+Shift+K")
    user.type("macron")
    user.press("Return")
    user.window.show_pane("characters")
    QApplication.processEvents()
    palette = pane(user, "characters")
    QTest.mouseClick(
        palette.viewport(), Qt.MouseButton.LeftButton, pos=palette.visualItemRect(palette.item(0)).center()
    )
    user.press("Return")
    assert user.lines == ["852 ##$bTokyo\u0304\u0301"]


def test_invisible_characters_can_be_shown(user):
    user.load("852 ##$bA\u200f B")
    user.do("invisibles")
    user.press("F2")
    assert "⟨RLM⟩" in user.tree.editing.editor.toPlainText()


def test_a_missing_font_is_named(user, monkeypatch):
    assert (font_notice.has_glyph("a"), font_notice.has_glyph("\U0010fffd")) == (True, False)
    monkeypatch.setattr(font_notice, "has_glyph", lambda letter: letter < "Ԁ")
    user.load("852 ##$zДар ของ")
    assert pane(user, "fontNotice").isVisible()
    assert "the Thai characters" in pane(user, "fontNotice").label.text()


def test_the_command_palette_lists_every_action_and_runs_one(user):
    user.load(*SERIAL)
    user.press("Ctrl+Shift+P")
    assert pane(user, "chooser").list.topLevelItemCount() == len(user.window.commands.rows) - 1
    user.type("renumber 8")
    user.press("Return")
    assert user.lines[2] == "863 43$81.1$a1$b2"


def test_a_changed_key_is_taken_from_its_old_command_and_remembered(user):
    user.load(*SERIAL)
    user.do("keys")
    user.type("swap scripts")
    dialog = QApplication.activeModalWidget()
    user.press("Tab", "Tab", "F8")
    user.qtbot.waitUntil(lambda: "is the key of Add Field" in dialog.note.text())
    assert user.window.commands["swap-scripts"].shortcuts() == []
    user.press("F8")
    user.qtbot.waitUntil(lambda: "taken from: Add Field" in dialog.note.text())
    dialog.close()
    again = new_window().commands
    assert [key.toString() for key in again["swap-scripts"].shortcuts()] == ["F8"]
    assert "F8" not in [key.toString() for key in again["add-field"].shortcuts()]


@pytest.mark.parametrize("name", ["serial", "mine"])
def test_a_record_starts_from_a_shipped_or_a_saved_template(user, name):
    user.load("001 h1", "852 01$b$h$i", "853 20$81$at.")
    user.do("save-template")
    user.type("Mine")
    user.press("Return", "Ctrl+Alt+N")
    user.type(name)
    user.press("Return")
    user.type("Annex")
    user.press("Return")
    assert "852 01$bAnnex" in user.lines
    assert (user.session.record.first("853").get("a"), user.session.record.id) == (
        {"serial": "v.", "mine": "t."}[name],
        "",
    )
