"""The leader, 007 and 008 are edited as choices, or else overwritten."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from holdings_editor.editing.cells.cell import CellKind

FIXED = "9405314p    8   2001baeng0940630"


@pytest.mark.parametrize("tag", ["LDR", "007", "008"])
@pytest.mark.parametrize("way", ["Return", "F2", "x", "double click"])
def test_fixed_fields_open_as_labelled_choices(user, tag, way):
    user.load("007 ta", f"008 {FIXED}", "852 ##$bMain")
    user.click(tag)
    if way == "double click":
        QTest.mouseDClick(user.tree.viewport(), Qt.MouseButton.LeftButton, pos=user.point(tag))
    else:
        user.press(way)
    editing = user.tree.editing
    assert editing.cell.kind is CellKind.POSITION and editing.popup.has_choices and user.tree.current_node.text
    assert user.session.shown is user.session.record


def test_tab_reaches_the_choices_too(user):
    user.load(f"008 {FIXED}")
    user.press("Left", "F2", "Tab")
    assert user.tree.editing.cell.kind is CellKind.POSITION


def raw(user, data):
    user.load(f"008 {data}")
    user.press("Space", "F2")


@pytest.mark.parametrize(
    ("keys", "start"),
    [
        (["2", "5"], "2505314p"),
        (["Right", "_"], "9 05314p"),
        (["Right", "Right", "Backspace", "Backspace", "1"], "1 05314p"),
        (["Del", "Del", "1"], "  15314p"),
        (["Shift+Right", "Shift+Right", "Shift+Right", "1", "2"], "12 5314p"),
        (["Shift+Right", "Shift+Right", "Ctrl+X", "Right", "Ctrl+V"], " 945314p"),
    ],
)
def test_raw_editing_shifts_nothing(user, keys, start):
    raw(user, FIXED)
    user.press(*keys, "Return")
    QGuiApplication.clipboard().clear()
    assert user.session.record.control("008") == start + FIXED[8:]


@pytest.mark.parametrize(("data", "keys"), [(FIXED + "x", ["End", "Backspace"]), (FIXED[1:], ["Ins", "9"])])
def test_a_wrong_length_can_be_mended(user, data, keys):
    raw(user, data)
    user.press(*keys, "Return")
    assert user.session.record.control("008") == FIXED
