import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QDockWidget, QFileDialog, QMenu

from holdings_editor.ui.launch import new_window
from holdings_editor.ui.state.settings import Settings

FIELDS = ("001 h1", "852 0#$6880-01$bMain", "863 41$81.1$a1", "863 41$81.1$a2")


def action(window, name):
    return window.findChild(QAction, name)


@pytest.mark.parametrize(
    ("key", "default", "value"),
    [
        ("version", 0, 1),
        ("files/recent", [], ["/data/Periódicos, 2020.xml", "/data/older.mrc"]),
        ("files/update-005", True, False),
        ("holdings/coverage", True, False),
        ("keys/add-880", [], ["Ctrl+Shift+8"]),
        ("keys/compress", [], ["Ctrl+,", "F11"]),
        ("keys/why", ["F4"], []),
        ("learn/export-folder", "", "exports"),
        ("learn/finished", [], ["every-key.toml"]),
        ("learn/lesson-folder", "", "course"),
        ("links/script-codes", "", "iso-15924"),
        ("preview/script", "", "original"),
        ("preview/staff", False, True),
        ("preview/style", "", "adjacent"),
        ("review/rules-off", [], ["link-no-captions", "pair-no-880"]),
        ("view/content-share", 0.68, 0.5077881619937694),
        ("view/invisibles", False, True),
        ("view/link-map", True, False),
        ("view/presentation-zoom", 150, 175),
        ("view/scheme", "system", "dark"),
        ("view/stored-order", False, True),
        ("view/zoom", 100, 110),
    ],
)
def test_each_value_is_read(key, default, value):
    assert Settings().get(key, default) == value


def test_shortcuts_are_the_users(window):
    expected = {"add-880": ["Ctrl+Shift+8"], "compress": ["Ctrl+,", "F11"], "why": [], "next-issue": ["F6"]}
    assert {name: [key.toString() for key in action(window, name).shortcuts()] for name in expected} == expected


def test_options_are_as_they_were_left(window, user):
    user.load(*FIELDS)
    on = ["as-stored", "invisibles", "staff-view", "script-original", "style-adjacent", "scheme-dark"]
    on += ["script-codes-iso-15924"]
    off = ["by-link", "link-map", "update-005", "pane-coverage"]
    assert [name for name in on + off if action(window, name).isChecked()] == on


def test_panes_are_where_they_were_left(window, user):
    user.load(*FIELDS)
    names = ("records", "preview", "problems", "guide", "characters")
    panes = {name: window.findChild(QDockWidget, f"{name}Pane") for name in names}
    assert [name for name, pane in panes.items() if pane.isHidden()] == ["guide", "characters"]
    assert panes["problems"].parent().dockWidgetArea(panes["problems"]) == Qt.DockWidgetArea.LeftDockWidgetArea


def test_a_new_window_has_the_size_of_the_last(window):
    assert new_window().size().toTuple() == (780, 640)


def test_rules_that_were_switched_off_stay_off(user):
    user.load(*FIELDS)
    found = {finding.rule for finding in user.session.findings}
    assert found & {"link-duplicate", "link-no-captions", "pair-no-880"} == {"link-duplicate"}


def test_the_desk_and_the_projector_keep_their_zoom(user):
    def percent():
        return round(100 * user.tree.font().pointSizeF() / QApplication.font().pointSizeF())

    user.load(*FIELDS)
    assert percent() == 110
    user.do("present")
    assert percent() == 175


def test_recent_files_are_in_the_menu(window):
    menu = action(window, "menu-recent").menu()
    assert isinstance(menu, QMenu)
    menu.aboutToShow.emit()
    names = [entry.text().partition(" — ")[0] for entry in menu.actions() if entry.objectName().startswith("recent-")]
    assert names == ["&1  Periódicos, 2020.xml", "&2  older.mrc"]


@pytest.mark.parametrize(("command", "folder"), [("open-lesson", "course"), ("export-pdf", "exports")])
def test_dialogs_start_in_the_folders_used_last(window, user, version_1, command, folder):
    (version_1 / folder).mkdir()
    user.load(*FIELDS)
    user.do(command)
    dialog = window.findChild(QFileDialog)
    assert dialog.directory().dirName() == folder
    dialog.reject()
