import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from holdings_editor.editing.cells.cell import LEADER
from holdings_editor.lessons.reading import read_lesson, shipped_lessons
from holdings_editor.ui.features.learn import LearnFeature
from holdings_editor.ui.launch import new_window


@pytest.fixture(autouse=True)
def loaded(user):
    user.load("852 0#$bMain")


def zoom(window):
    sizes = {view.font().pointSizeF() for view in (window.tree, window.preview.view)}
    return round(100 * sizes.pop() / QApplication.font().pointSizeF()) if len(sizes) == 1 else sizes


def panes(window):
    return {name for name, pane in window.panes.items() if not pane.isHidden()}


@pytest.mark.parametrize("way_out", ["F5", "Escape"])
def test_one_key_leaves_large_type_the_tree_and_the_preview(user, window, way_out):
    before = panes(window)
    user.press("F5")
    assert (panes(window), zoom(window), window.toolbar.isVisible()) == ({"preview"}, 150, False)
    user.press(way_out)
    assert (panes(window), zoom(window), window.toolbar.isVisible()) == (before, 100, True)


def test_escape_in_an_open_cell_only_closes_the_cell(user, window):
    user.press("F5", "Return", "Escape")
    assert (user.tree.editing.is_open, zoom(window)) == (False, 150)


def test_desk_and_projector_each_remember_their_zoom_and_the_desk_its_layout(user, window):
    before = panes(window)
    user.press("Ctrl+=", "Ctrl+=", "F5", "Ctrl+=")
    assert zoom(window) == 175
    window.close()
    again = new_window()
    assert (zoom(again), panes(again)) == (125, before)
    again.feature(LearnFeature).presentation.set_presenting(True)
    assert zoom(again) == 175


def test_zoom_stops_at_its_ends_and_resets(user, window):
    user.press(*["Ctrl+-"] * 5)
    assert zoom(window) == 70
    user.press("Ctrl+0")
    assert zoom(window) == 100


def test_ctrl_and_the_wheel_zoom(user, window):
    at, turn, ctrl = QPointF(20, 20), QPoint(0, 120), Qt.KeyboardModifier.ControlModifier
    event = QWheelEvent(at, at, QPoint(), turn, Qt.MouseButton.NoButton, ctrl, Qt.ScrollPhase.NoScrollPhase, False)
    QApplication.sendEvent(user.tree.viewport(), event)
    assert zoom(window) == 110


def tags_in_sight(user):
    QApplication.processEvents()
    tree = user.tree
    places = [
        (node.field.tag, tree.visualRect(tree.rows.index_of(node))) for node in tree.rows.root.walk() if node.field
    ]
    return [
        tag
        for tag, place in places
        if not place.isEmpty() and 0 <= place.y() <= tree.viewport().height() - place.height()
    ]


@pytest.mark.parametrize("path", shipped_lessons(), ids=lambda path: path.stem)
def test_a_small_projector_has_room_for_the_lesson_and_all_its_data_fields(user, window, path):
    window.resize(1366, 768)
    user.session.set_document(None)
    course = window.feature(LearnFeature).course
    course.open(path)
    user.press("F5")
    assert panes(window) == {"preview", "lesson"}
    assert sorted(tags_in_sight(user)) == sorted(one.tag for one in course.lesson.record.fields if not one.is_control)
    assert not user.widget("coverage").isVisible()
    user.press("F5")
    assert window.commands["pane-coverage"].isChecked()


def test_a_lesson_that_began_during_the_presentation_stays_after_it(user, window):
    course = window.feature(LearnFeature).course
    user.press("F5")
    course.begin(read_lesson(shipped_lessons()[0]), shipped_lessons()[0])
    assert panes(window) == {"preview", "lesson"}
    user.press("F5")
    assert (
        course.pane.isVisible()
        and window.workspace.dockWidgetArea(window.panes["lesson"]) == Qt.DockWidgetArea.LeftDockWidgetArea
    )


@pytest.mark.parametrize("order", ["by-link", "as-stored"])
def test_the_leader_comes_back_when_it_is_wanted(user, order):
    user.do(order)
    user.press("F5")
    assert tags_in_sight(user) == ["852"]
    user.session.select(LEADER)
    assert tags_in_sight(user) == ["LDR", "852"]
    user.click("852")
    assert tags_in_sight(user) == ["852"]
    for keys in (["Shift+F5"], ["Shift+F5", "F5"]):
        user.press(*keys)
        assert tags_in_sight(user) == ["LDR", "852"]
