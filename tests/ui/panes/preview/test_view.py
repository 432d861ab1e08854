import random
from functools import lru_cache

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from holdings_editor.editing.documents.document import Document
from holdings_editor.ui.panes.preview import line as line_module
from tests.support import record

RECORD = (
    "852 ##$6880-01$bMain$zGift", "853 20$81$av.", "863 41$81.1$a1$xClaimed", "863 44$81.2$a2", "863 41$81.3$a3",
    "880 ##$6852-01/(N$bГлавная$zДар",
)  # fmt: skip


def test_clicking_a_line_selects_its_fields_and_a_selected_field_marks_its_line(user, qtmodeltester):
    user.load(*RECORD)
    view = user.window.preview.view
    qtmodeltester.check(view.model())
    line = view.visualRect(view.model().index(user.preview.index("v.3"), 0))
    QTest.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=line.center())
    assert user.session.field.get("8") == "1.3"
    user.press("Up")
    assert user.session.field.get("8") == "1.1"
    user.click("863 41$81.3")
    assert [line.text for line in view.lines if view.is_marked(line)] == ["v.3"]


def test_audience_and_script_are_chosen_by_keyboard_and_remembered(user):
    from holdings_editor.ui.state.session import Session

    user.load(*RECORD)
    assert user.preview == ["Main", "Gift", "Главная", "Дар", "v.1", "v.3"]
    user.press("Ctrl+3", "Shift+Tab", "Up")
    assert user.preview == ["Главная", "Дар", "v.1", "v.3"]
    user.press("Shift+Tab", "Down")
    assert {"Claimed", "v.2"} <= set(user.preview)
    assert Session(user.window).options == user.session.options


def test_a_very_long_record_fills_the_preview_and_marks_the_selected_line(user):
    user.load("853 20$81$av.", *(f"863 41$81.{n}$a{n}" for n in range(1, 1501)))
    user.press("End")
    view = user.window.preview.view
    user.qtbot.waitUntil(lambda: view.current_line is not None and view.current_line.text == "v.1500")
    assert len(user.preview) == 1501


def test_the_text_of_a_very_long_record_is_whole_before_it_is_all_shown(user):
    fields = ("853 20$81$av.", *(f"863 41$81.{n}$a{n}" for n in range(1, 1501)))
    user.session.set_document(Document.from_records([record(*fields)], "test"))
    view = user.window.preview.view
    assert not view.is_whole
    assert (view.toPlainText().splitlines()[-1], view.is_whole) == ("v.1500", True)


def test_what_is_on_screen_after_any_edit_is_what_drawing_it_all_anew_gives(user_with, monkeypatch):
    """Only changed lines are repainted, and from remembered layouts, of which this keeps too few."""
    plain = line_module._lay_out.__wrapped__
    remembering = lru_cache(maxsize=12)(plain)
    user = user_with()
    user.load(*RECORD, *(f"863 41$81.{n}$a{n}" for n in range(4, 9)))
    view, chance = user.window.preview.view, random.Random(1)

    def on_screen():
        for _ in range(3):  # a row's new height posts a layout, which posts a repaint
            QApplication.processEvents()
        corner, size = view.viewport().mapTo(user.window, QPoint()), view.viewport().size()
        return user.window.screen().grabWindow(user.window.winId(), *corner.toTuple(), *size.toTuple()).toImage()

    for _ in range(30):
        monkeypatch.setattr(line_module, "_lay_out", remembering)
        if chance.random() < 0.2:
            user.window.resize(chance.choice([1000, 1280]), 720)
            QApplication.processEvents()
        edited = chance.choice(user.session.record.tagged("863"))
        edited = edited.with_value_at(1, chance.choice(["7", "12-14", "Supplement to the whole run " * 3]))
        user.session.show_typed(user.session.record.updated(edited))
        quick = on_screen()
        monkeypatch.setattr(line_module, "_lay_out", plain)
        view.viewport().update()
        assert quick == on_screen()
    assert remembering.cache_info().hits and remembering.cache_info().misses > 12


def test_a_web_link_is_drawn_on_a_line_of_its_own_and_a_stored_line_separator_as_its_stand_in(user):
    user.load("852 ##$bMain", "856 40$zOne\u2028two$uhttps://example.org/a")
    view = user.window.preview.view
    [line] = [line for line in view.lines if line.links]
    laid_out = view.itemDelegate()._laid_out(line, 2000)
    words, link = laid_out.text.layout.text().split("\u2028")
    assert (words.count("⟨U+2028⟩"), link.replace("\u200b", "")) == (1, "example.org")
    assert "One⟨U+2028⟩two" in words.replace("\u200b", "")
    assert laid_out.text.layout.lineCount() == 2
