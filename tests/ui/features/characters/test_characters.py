from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from holdings_editor.ui.features.characters import font_notice


def test_special_characters_go_into_the_open_cell(user):
    user.load("852 ##$bTokyo")
    user.press("F2", "Ctrl+Shift+K")
    user.type("macron")
    user.press("Return")
    user.window.show_pane("characters")
    QApplication.processEvents()
    palette = user.widget("characters")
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
    assert user.widget("fontNotice").isVisible()
    assert "the Thai characters" in user.widget("fontNotice").label.text()


def test_special_characters_go_into_the_text_pane_while_it_has_the_focus(user):
    user.load("852 ##$bTokyo")
    user.press("Ctrl+U", "Ctrl+End", "Ctrl+Shift+K")
    user.type("macron")
    user.press("Return")
    assert (user.lines, user.tree.editing.is_open) == (["852 ##$bTokyo\u0304"], False)
