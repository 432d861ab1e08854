from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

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
