"""What the pages set in bold is in the window: a menu path, a key, or the words on a button or pane."""

import ast
import re
import sys

import pytest
from PySide6.QtGui import QAction, QKeySequence

from holdings_editor.ui.widgets.manual.window import ManualWindow
from tests.docs.pages import DOCS, FOR_DEVELOPERS, menu_paths, prose
from tests.support import ROOT

PAGES = [ROOT / "README.md", *(page for page in sorted(DOCS.glob("*.md")) if page.name not in FOR_DEVELOPERS)]
TEXTS = {page.name: prose(page.read_text(encoding="utf-8")) for page in PAGES}
BOLD = {(name, words) for name, text in TEXTS.items() for words in re.findall(r"\*\*(.+?)\*\*", text)}
KEYS_OF_WIDGETS = {"Enter", "Esc", "Tab", "Shift+Tab", "Space", "Up", "Down", "Backspace", "Insert", "Ctrl+A"}
WORDS_OF_QT = {"Cancel"}
default_keys = pytest.mark.skipif(sys.platform == "darwin", reason="the manual names the keys of Windows and Linux")


def is_key(words):
    return words in KEYS_OF_WIDGETS or re.fullmatch(r"(Ctrl|Alt|Shift)\+.+|F\d+|Del", words)


def test_every_menu_path_is_in_the_menus(window):
    paths, named = menu_paths(window), {(page, words) for page, words in BOLD if " > " in words}
    assert len(named) > 50
    assert {(page, words) for page, words in named if words not in paths} == set()


def test_no_menu_path_escapes_the_check_by_not_being_bold(window):
    menus = "|".join(path for path in menu_paths(window) if " > " not in path)
    plain = {page: re.sub(r'\*\*.+?\*\*|"[^"]*"', "", text) for page, text in TEXTS.items()}
    assert [page for page, text in plain.items() if re.search(rf"\b({menus}) [>▸] ", text)] == []


@default_keys
def test_the_key_beside_a_menu_path_is_that_of_its_command(window):
    paths = menu_paths(window)
    pairs = {pair for text in TEXTS.values() for pair in re.findall(r"\*\*([^*]+ > [^*]+)\*\* \(\*\*(.+?)\*\*", text)}
    assert len(pairs) > 30
    assert {(path, key) for path, key in pairs if QKeySequence(key) not in paths[path].shortcuts()} == set()


@default_keys
def test_every_key_does_something(window):
    manual = ManualWindow(window)
    keys = [key for action in [*window.commands, *manual.findChildren(QAction)] for key in action.shortcuts()]
    named = {(page, words) for page, words in BOLD if is_key(words) and words not in KEYS_OF_WIDGETS}
    assert {(page, key) for page, key in named if QKeySequence(key) not in keys} == set()


def test_all_other_bold_words_are_the_windows():
    sources = (ROOT / "editor" / "holdings_editor" / "ui").rglob("*.py")
    nodes = (node for source in sources for node in ast.walk(ast.parse(source.read_bytes())))
    strings = (node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str))
    known = {string.replace("&", "").rstrip("…:") for string in strings} | WORDS_OF_QT
    named = {(page, words) for page, words in BOLD if not (is_key(words) or " > " in words or words.endswith("."))}
    assert {(page, words) for page, words in named if words not in known} == set()
