import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from holdings_editor.ui.features.holdings import HoldingsFeature
from tests.holdings.groups import group
from tests.ui.driver import LEFT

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


def headings(pane):
    model = pane.grid.parts
    return [model.headerData(row, Qt.Orientation.Vertical) for row in range(model.rowCount())]


def labels(pane):
    model = pane.grid.parts
    found = (model.index(row, column) for row in range(model.rowCount()) for column in range(model.columnCount()))
    return list(filter(None, (index.data() for index in found)))


def point(pane, place):
    return pane.grid.visualRect(pane.grid.parts.index_at(place)).center()


@pytest.mark.parametrize(
    ("text", "rows", "shown"),
    [
        ("v.9-12(1998-2001)", ["v.9-10 1998-99", "v.11-12 2000-01"], ["9", "10", "11", "12"]),
        ("1998-2001", ["1998-99", "2000-01"], ["’98", "’99", "’00", "’01"]),
        ("1990/91-1991/92", ["1990-92"], ["90/91", "91/92"]),
        ("v.5:no.1-3(1994)", ["v.5 1994"], ["1", "2", "3"]),
    ],
)
def test_rows_and_cells_are_labelled(user, pane, text, rows, shown):
    user.load(f"866 41$80$a{text}")
    assert (headings(pane), labels(pane)) == (rows, shown)


def test_a_drag_chooses_a_run_and_a_right_click_keeps_it(user, pane):
    user.load_records(group(FOUR, "40$a1-3$b1-4"))
    viewport = pane.grid.viewport()
    QTest.mousePress(viewport, LEFT, pos=point(pane, 5))
    QTest.mouseMove(viewport, point(pane, 2))
    QTest.mouseRelease(viewport, LEFT, pos=point(pane, 2))
    QTest.mouseClick(viewport, Qt.MouseButton.RightButton, pos=point(pane, 3))
    assert chosen(pane) == ["v.1:no.3", "v.1:no.4", "v.2:no.1", "v.2:no.2"]
    assert pane.caption.text() == "4 chosen: 4 held"


def test_shift_click_extends_and_control_click_adds(user, pane):
    user.load("866 41$80$av.1-9")
    for place, key in ((1, "No"), (3, "Shift"), (6, "Control")):
        QTest.mouseClick(pane.grid.viewport(), LEFT, Qt.KeyboardModifier[f"{key}Modifier"], point(pane, place))
    assert chosen(pane) == ["v.2", "v.3", "v.4", "v.7"]
    user.press("Escape")
    assert chosen(pane) == ["v.7"]


def test_a_heading_chooses_its_volume(user, pane):
    user.load_records(group(FOUR, "40$a1-3$b1-4"))
    QTest.mouseClick(pane.grid.verticalHeader().viewport(), LEFT, pos=QPoint(5, point(pane, 5).y()))
    assert chosen(pane) == [f"v.2:no.{number}" for number in range(1, 5)]


def test_supplements_and_indexes_are_counted_and_chosen_apart(user, pane, qtmodeltester):
    user.load("866 41$80$av.1-2,v.4", "867 41$80$av.2", "868 41$80$av.1-2")
    qtmodeltester.check(pane.grid.parts)
    assert pane.caption.text() == "3 held, 1 missing; Supplements: 1 held; Indexes: 2 covered"
    user.press("Ctrl+7", "Right", "Shift+Down", "Shift+Down")
    assert chosen(pane) == ["v.2", "v.3", "v.4"]
    user.press("Ctrl+End", "Ctrl+A")
    assert [cell.text for cell in pane.selected()] == ["Index v.1: held", "Index v.2: held"]
    user.press("Up", "Up", "Up")
    assert chosen(pane) == ["v.1"]


def test_each_location_and_series_has_its_own_section(user, pane):
    user.load("852 ##$bMain", "866 41$80$av.1-2,n.s.:v.1", "852 ##$bAnnex", "866 41$80$av.7")
    assert headings(pane)[::2] == ["Main: 2 held", "Main · n.s.:v.: 1 held", "Annex: 1 held"]
    user.click("866 41$80$av.7")
    assert pane.caption.text() == "Annex: 1 held"


def test_enlarging_keeps_what_is_chosen(user, pane, window):
    user.load("866 41$80$av.1-40")
    user.press("Ctrl+7", "Shift+Right")
    width = pane.width()
    user.do("enlarge-coverage")
    assert pane.height() == pane.sizeHint().height()
    assert pane.width() > width and chosen(pane) == ["v.1", "v.2"]
    user.do("enlarge-coverage")
    assert window.preview.isAncestorOf(pane) and chosen(pane) == ["v.1", "v.2"]


def test_it_takes_the_room_that_the_preview_leaves(user, pane, window):
    user.load("866 41$80$av.1-400")
    assert pane.height() > 3 * window.preview.view.height()


def test_the_cursor_stays_at_its_part_through_an_edit(user, pane):
    user.load("866 41$80$av.5-9")
    user.press("Ctrl+7", "Right")
    text = user.session.record.first("866")
    user.session.edit("Receive", lambda record: record.updated(text.with_value_at(1, "v.1-9")))
    assert chosen(pane) == ["v.6"]


def test_a_long_record_is_laid_out_in_steps_that_another_record_ends(user, pane, qtbot):
    long = group("$av.", *(f"$a{number}" for number in range(1, 901)))
    user.load_records(long, group("$av.", "$a7"))
    assert pane.coverages == []
    user.session.go_to(user.session.document.key_at(1))
    assert cells(pane) == ["v.7: held"]
    user.session.go_to(user.session.document.key_at(0))
    qtbot.waitUntil(lambda: pane.caption.text() == "900 held")
