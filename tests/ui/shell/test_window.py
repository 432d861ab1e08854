import re
from collections import Counter

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractItemView, QComboBox, QCommandLinkButton, QLineEdit, QTextEdit, QWidget

from holdings_editor.locations import resource
from holdings_editor.ui.launch import every_feature, first_window, new_window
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


def test_no_letter_serves_two_entries_of_a_menu(window):
    menus = [window.menuBar(), *(action.menu() for action in window.menuBar().actions())]
    doubled = []
    for menu in menus:
        letters = [(found[1].lower(), one.text()) for one in menu.actions() if (found := re.search("&(.)", one.text()))]
        counts = Counter(letter for letter, _ in letters)
        doubled += [title for letter, title in letters if counts[letter] > 1]
    assert doubled == []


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


def test_settings_of_version_1_are_read_and_nonsense_gives_the_default(user_folder):
    text = "[General]\nversion=1\n[keys]\nsave=F12\nundo=@Invalid()\n[view]\nstored-order=true\ncontent-share=wide\n"
    (user_folder / "settings.ini").write_text(text)
    settings = Settings()
    assert (settings.get("keys/save", ["x"]), settings.get("keys/undo", ["x"])) == (["F12"], [])
    assert (settings.get("view/stored-order", False), settings.get("view/content-share", 0.5)) == (True, 0.5)


def test_reset_layout_brings_the_panes_back(user):
    user.do("samples")
    for action in ("pane-records", "go-text", "reset-layout"):
        user.do(action)
    panes = user.window.panes
    assert [name for name in panes if panes[name].isVisible() and panes[name].widget().isEnabled()] == [
        "records", "preview", "problems", "guide",
    ]  # fmt: skip


def test_a_start_with_a_file_ends_with_every_feature_at_work_on_it(window, qtbot):
    started = first_window(resource("samples", "8-broken-links.mrk"))
    assert started.features == every_feature()
    assert started.session.findings and started.commands["add-880"].isEnabled()
    qtbot.waitUntil(lambda: started.records.model.badge(started.session.key) is not None)


def test_panes_keep_their_widths_through_every_kind_of_start(window, qtbot):
    def widths(path):
        started = first_window(path)
        qtbot.waitExposed(started)
        if path is None:
            started.commands["samples"].trigger()
        qtbot.wait(20)
        found = [started.panes[name].width() for name in ("records", "preview")]
        started.replace_document(None)
        assert len(started.welcome.findChildren(QCommandLinkButton)) == 4
        started.close()
        return found

    window.close()
    sample = resource("samples", "3-items.mrk")
    first, *later = [widths(path) for path in (sample, None, sample)]
    assert later == [first, first]


def test_the_list_goes_back_to_the_current_record_when_a_filter_is_cleared(user):
    user.load_records(*(record(f"001 h{number}") for number in range(60)))
    records, key = user.window.records, user.session.document.key_at(50)
    records.set_filter([key])
    user.session.go_to(key)
    records.set_filter(None)
    assert records.view.viewport().rect().contains(records.view.visualRect(records.view.currentIndex()))
