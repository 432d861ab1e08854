"""How the window shares out its room."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from holdings_editor.ui.launch import new_window
from holdings_editor.ui.panes.tree.node import Column
from holdings_editor.ui.shell.placing import Run
from tests.support import record

SOUND = ("001 h1", "004 b1", "852 0#$bMain", "008 9405314p    8   2001baeng0940630", "866 41$80$av.1-5")
FAULTY = ("001 h2", "004 b1", "852 0#$bMain", "863 41$81.1$a1")


def settle():
    for _ in range(4):
        QApplication.processEvents()


@pytest.mark.parametrize("is_resized_later", [False, True])
def test_in_a_small_window_the_fields_get_most_of_the_width(user, is_resized_later):
    if is_resized_later:
        user.load(*SOUND)
    user.window.resize(900, 600)
    user.load(*SOUND)
    settle()
    tree = user.tree
    assert user.window.width() == 900 and tree.width() > 500 and tree.columnWidth(Column.CONTENT) > 270
    assert tree.header().length() <= tree.viewport().width()


def test_the_sides_have_their_width_back_when_the_window_has(user):
    user.load(*SOUND)
    before = user.window.panes["preview"].width()
    for size in ((640, 600), (1280, 720)):
        user.window.resize(*size)
        settle()
    assert abs(user.window.panes["preview"].width() - before) <= 2


def test_an_empty_problems_pane_takes_no_room_and_comes_back_for_a_problem(user):
    user.load_records(record(*FAULTY), record(*SOUND))
    settle()
    problems = user.window.panes["problems"].widget()
    usual, tree = problems.height(), user.tree.height()
    user.press("Ctrl+PgDown")
    settle()
    assert problems.height() <= 1 and user.tree.height() >= tree + usual - 1 > tree + 60
    user.press("Ctrl+PgUp")
    settle()
    assert problems.height() == usual


def test_the_panes_behind_an_empty_problems_pane_get_their_room(user):
    user.load(*SOUND)
    settle()
    user.window.panes["summary"].raise_()  # as a click on its tab does
    settle()
    assert user.window.panes["summary"].widget().height() > 60
    user.window.panes["problems"].raise_()
    settle()
    assert user.window.panes["problems"].widget().height() <= 1
    user.press("Ctrl+U")
    settle()
    assert user.focus.objectName() == "textView" and user.focus.height() > 150


def test_the_rows_hold_still_while_a_new_field_is_typed(user):
    user.load(*SOUND)
    settle()
    height = user.tree.height()
    user.press("F8")
    user.type("863411")
    settle()
    assert user.session.findings and user.tree.height() == height
    user.press("Return")
    settle()
    assert user.tree.height() < height


def test_a_folded_pane_is_remembered_with_its_height(user):
    user.load(*SOUND)
    settle()
    user.window.close()
    again = new_window()
    again.show()
    again.commands["samples"].trigger()
    again.show_pane("problems", focus=True)
    settle()
    assert again.panes["problems"].height() > 90


def test_no_window_opens_exactly_over_another(window):
    others = [new_window(), new_window()]
    for other in others:
        other.setGeometry(window.screen().availableGeometry())
        other.move(window.pos())
        other.show()
    assert len({one.pos().toTuple() for one in (window, *others)}) == 3


def test_each_run_of_the_program_has_the_lowest_free_number(qapp):
    first, second = Run(), Run()
    first.end()
    third = Run()
    assert (first.number, second.number, third.number) == (0, 1, 0)


def test_an_empty_problems_pane_stays_folded_after_presenting_and_keeps_its_height(user):
    user.load_records(record(*FAULTY), record(*SOUND))
    settle()
    problems = user.window.panes["problems"].widget()
    usual = problems.height()
    for key in ("Ctrl+PgDown", "F5", "F5"):
        user.press(key)
        settle()
    assert problems.height() <= 1
    user.press("Ctrl+PgUp")
    settle()
    assert abs(problems.height() - usual) <= 2


def test_going_to_a_pane_at_the_side_leaves_an_empty_problems_pane_folded(user):
    user.load(*SOUND)
    settle()
    user.press("Ctrl+1")
    settle()
    assert user.window.panes["problems"].widget().height() <= 1


def test_a_problems_pane_that_was_made_taller_loses_nothing_by_folding(user):
    user.load_records(record(*FAULTY), record(*SOUND))
    pane = user.window.panes["problems"]
    user.window.workspace.resizeDocks([pane], [300], Qt.Orientation.Vertical)
    settle()
    heights = [pane.height()]
    for key in ("Ctrl+PgDown", "Ctrl+PgUp") * 2:
        user.press(key)
        settle()
        heights.append(pane.height())
    assert heights[0] > 250 and heights[::2] == [heights[0]] * 3
