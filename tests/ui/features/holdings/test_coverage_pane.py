import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from holdings_editor.ui.features.holdings import HoldingsFeature
from tests.holdings.groups import group

FOUR = "$av.$bno.$u4$vr"


@pytest.fixture
def pane(window):
    return window.feature(HoldingsFeature).commands.coverage


def cells(pane):
    model = pane.grid.parts
    found = (model.index(row, column) for row in range(model.rowCount()) for column in range(model.columnCount()))
    return list(filter(None, (index.data(Qt.ItemDataRole.AccessibleTextRole) for index in found)))


def test_each_part_is_named_with_its_state(user, pane, qtmodeltester):
    user.load_records(group(FOUR, "$a1$b3", "44$a2$b1", "40$a2-$b2-"))
    qtmodeltester.check(pane.grid.parts)
    assert cells(pane) == [
        "v.1:no.3: held",
        "v.1:no.4: missing",
        "v.2:no.1: never published",
        "v.2:no.2: held from here on",
    ]
    assert pane.caption.text() == "2+ held, 1 missing, 1 never published"


def test_clicking_a_part_selects_its_field(user, pane):
    user.load_records(group(FOUR, "40$a1$b1-4", "40$a2$b1-4"))
    point = pane.grid.visualRect(pane.grid.parts.index(1, 2)).center()
    QTest.mouseClick(pane.grid.viewport(), Qt.MouseButton.LeftButton, pos=point)
    assert (user.session.field.get("8"), pane.caption.text()) == ("1.2", "v.2:no.3: held")


def chosen(pane):
    return [cell.part.label for cell in pane.selected()]


def test_shift_chooses_a_run_of_parts_across_rows(user, pane):
    user.load_records(group(FOUR, "40$a1-2$b1-4"))
    assert chosen(pane) == []
    user.press("Ctrl+7", "Right", "Right", "Shift+Right", "Shift+Right")
    assert chosen(pane) == ["v.1:no.3", "v.1:no.4", "v.2:no.1"]
    user.press("Right")
    assert chosen(pane) == ["v.2:no.2"]
    user.click("853")
    assert chosen(pane) == []


def test_it_follows_typing_after_a_pause(user, pane, qtbot):
    user.load_records(group(FOUR, "40$a1$b1"))
    user.click("863")
    user.press("F2", "End")
    user.type("-3")
    qtbot.waitUntil(lambda: len(cells(pane)) == 3)


def test_text_has_coverage(user, pane):
    user.load("866 41$80$av.1-2,v.4")
    user.press("Ctrl+7", "Right")
    assert cells(pane) == ["v.1: held", "v.2: held", "v.3: missing", "v.4: held"]
    assert user.session.field.tag == "866"


def test_it_is_hidden_without_parts_or_when_switched_off(user, pane):
    user.load("866 41$80$aAsk at the desk")
    assert not pane.isVisible()
    user.load_records(group(FOUR, "$a1$b1"))
    assert pane.isVisible()
    user.do("pane-coverage")
    assert not pane.isVisible()
