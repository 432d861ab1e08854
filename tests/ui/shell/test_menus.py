import re
from collections import Counter
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

import holdings_editor
from holdings_editor.ui.shell.actions import plain_title
from holdings_editor.ui.shell.menus import menu_bar, places

DAILY = ["mark-received", "mark-missing", "withdraw", "bind"]


def every_menu(menu):
    yield menu
    for action in menu.actions():
        if action.menu():
            yield from every_menu(action.menu())


def rows(menu):
    return [action for action in menu.actions() if not action.isSeparator()]


def without_a_letter_of_their_own(menu):
    letters = {one.text(): "".join(re.findall("&(.)", one.text())).lower() for one in rows(menu)}
    counts = Counter(letters.values())
    return [title for title, letter in letters.items() if len(letter) != 1 or counts[letter] > 1]


def test_no_menu_is_too_tall_to_read(window):
    assert [menu.title() for menu in every_menu(window.menuBar()) if len(rows(menu)) > 14] == []


def test_each_entry_has_a_letter_of_its_own(window):
    """Panes go by their first letters."""
    menus = set(every_menu(window.menuBar())) - {window.commands.menu("go"), window.commands.menu("panes")}
    assert [title for menu in menus for title in without_a_letter_of_their_own(menu)] == []


def test_each_action_has_one_place_and_each_place_an_action(window):
    placed = [entry for menu in menu_bar() for entry, _ in places(menu) if isinstance(entry, str)]
    same_as_print = "print-handout"
    assert Counter([*placed, same_as_print]) == Counter(list(window.commands.rows))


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


def test_every_way_through_the_menus_that_a_message_names_is_there(window):
    ways = [" > ".join(window.commands.path(name)) for name in window.commands.rows]
    tops = "|".join(plain_title(action) for action in window.menuBar().actions())
    named = [
        way
        for path in Path(holdings_editor.__file__).parent.rglob("*.py")
        for way in re.findall(rf"\b(?:{tops}) > .*", path.read_text(encoding="utf-8"))
    ]
    assert named
    assert [words for words in named if not words.startswith(tuple(ways))] == []


@pytest.mark.parametrize(
    "name", [*DAILY, "next-issues", "suggest-pattern", "compress", "expand", "text-from-coded", "coded-from-text"]
)
def test_a_dialog_has_the_name_of_its_command(user, name):
    user.load("852 ##$bMain", "853 20$81$av.", "863 41$81.1$a1", "866 41$80$av.1")
    user.do(name)
    assert QApplication.activeModalWidget().windowTitle() == plain_title(user.window.commands[name])
    user.press("Esc")


@pytest.mark.parametrize(("row", "first"), [("852", "add-field"), ("863", DAILY[0]), ("867", DAILY[0])])
def test_the_right_button_offers_the_daily_jobs_first_on_holdings(user, row, first):
    user.load("852 ##$bMain", "853 20$81$av.", "863 41$81.1$a1", "867 41$asuppl.1")
    user.click(row)
    user.tree.customContextMenuRequested.emit(user.point(row))
    offered = [action.objectName() for action in rows(QApplication.activePopupWidget())]
    assert without_a_letter_of_their_own(QApplication.activePopupWidget()) == []
    QApplication.activePopupWidget().close()
    assert (offered[0], "menu-links" in offered, len(offered) <= 14) == (first, True, True)
