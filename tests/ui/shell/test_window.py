from collections import Counter

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractItemView, QComboBox, QLineEdit, QTextEdit, QWidget

from holdings_editor.ui.launch import new_window
from holdings_editor.ui.state.settings import Settings
from holdings_editor.ui.widgets.theme import apply_scheme, is_dark
from tests.support import record


def test_with_no_file_the_samples_are_a_few_keys_away(user):
    assert user.window.welcome.isVisible()
    user.press("Tab", "Tab", "Space")
    assert user.tree.isVisible() and len(user.session.document) == 8
    assert user.focus is user.tree


def test_widgets_and_actions_have_their_names(window):
    assert all(window.findChild(QWidget, name) for name in ("recordList", "fieldTree", "preview", "problemList"))
    assert all(window.findChild(QAction, name) for name in ("save", "undo", "redo", "add-880"))


def test_whatever_takes_the_focus_has_an_accessible_name(user):
    user.do("samples")
    kinds = QAbstractItemView | QComboBox | QLineEdit | QTextEdit
    found = [one for one in user.window.findChildren(QWidget) if isinstance(one, kinds) and one.isVisible()]
    assert [one for one in found if one.focusPolicy().value and not one.accessibleName()] == []


def test_no_key_serves_two_actions(window):
    keys = Counter(key.toString() for action in window.commands for key in action.shortcuts())
    assert [key for key, count in keys.items() if count > 1] == []


def test_layout_and_view_are_remembered(user):
    user.do("samples")
    for action in ("pane-records", "as-stored", "invisibles"):
        user.do(action)
    user.window.close()
    again = new_window()
    again.commands["samples"].trigger()
    assert (again.panes["records"].isHidden(), again.tree.stored, again.tree.delegate.invisibles) == (True, True, True)


def test_the_colours_can_be_dark(user):
    user.do("scheme-dark")
    dark = is_dark()
    apply_scheme("system")
    assert (dark, is_dark(), Settings().get("view/scheme", "")) == (True, False, "dark")


def test_reset_layout_brings_the_panes_back(user):
    user.do("samples")
    for action in ("pane-records", "go-text", "reset-layout"):
        user.do(action)
    panes = user.window.panes
    assert [name for name in panes if panes[name].isVisible() and panes[name].widget().isEnabled()] == [
        "records", "preview", "problems", "guide",
    ]  # fmt: skip


def test_the_list_goes_back_to_the_current_record_when_a_filter_is_cleared(user):
    user.load_records(*(record(f"001 h{number}") for number in range(60)))
    records, key = user.window.records, user.session.document.key_at(50)
    records.set_filter([key])
    user.session.go_to(key)
    records.set_filter(None)
    assert records.view.viewport().rect().contains(records.view.visualRect(records.view.currentIndex()))
