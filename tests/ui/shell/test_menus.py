import re
from collections import Counter

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from holdings_editor.ui.shell.menus import menu_bar, places

DAILY = ["mark-received", "mark-missing", "withdraw", "bind"]


def every_menu(menu):
    yield menu
    for action in menu.actions():
        if action.menu():
            yield from every_menu(action.menu())


def rows(menu):
    return [action for action in menu.actions() if not action.isSeparator()]


def test_no_menu_is_too_tall_to_read(window):
    assert [menu.title() for menu in every_menu(window.menuBar()) if len(rows(menu)) > 14] == []


def test_each_entry_has_a_letter_of_its_own(window):
    """Panes go by their first letters."""
    wrong = []
    for menu in set(every_menu(window.menuBar())) - {window.commands.menu("go"), window.commands.menu("panes")}:
        letters = {one.text(): "".join(re.findall("&(.)", one.text())).lower() for one in rows(menu)}
        counts = Counter(letters.values())
        wrong += [title for title, letter in letters.items() if len(letter) != 1 or counts[letter] > 1]
    assert wrong == []


def test_each_action_has_one_place_and_each_place_an_action(window):
    placed = [entry for menu in menu_bar() for entry, _ in places(menu) if isinstance(entry, str)]
    same_as_print = "print-handout"
    assert Counter([*placed, same_as_print]) == Counter({*window.commands.rows, "manual"})


def test_no_key_is_one_that_altgr_types(window):
    keys = [key.toString() for name in window.commands.rows for key in window.commands.default_keys(name)]
    assert [key for key in keys if "Ctrl+" in key and "Alt+" in key] == []


def test_the_daily_jobs_come_first(window):
    assert [one.objectName() for one in rows(window.commands.menu("holdings"))[:5]] == ["go-statement", *DAILY]


def test_an_action_is_named_by_every_menu_on_the_way_to_it(window):
    assert window.commands.path("export-pdf") == ["File", "Export", "Record as PDF"]


@pytest.mark.parametrize("width", [900, 1366])
def test_the_toolbar_shows_every_button_and_names_the_daily_jobs(window, width):
    window.resize(width, 600)
    QApplication.processEvents()
    buttons = {one.objectName(): window.toolbar.widgetForAction(one) for one in rows(window.toolbar)}
    titled = {name for name, one in buttons.items() if one.toolButtonStyle() != Qt.ToolButtonStyle.ToolButtonIconOnly}
    assert [name for name, one in buttons.items() if not one.isVisible()] == []
    assert titled >= set(DAILY)
    assert ("next-issue" in titled) == (width == 1366)
