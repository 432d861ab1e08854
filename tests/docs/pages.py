"""The pages, and the ways of writing in them that tests go by."""

import re

from PySide6.QtGui import QTextDocument

from holdings_editor.ui.shell.actions import plain_title
from holdings_editor.ui.widgets.manual.pages import read_page
from tests.support import ROOT

DOCS = ROOT / "docs"
PAGES = [*sorted(DOCS.glob("*.md")), ROOT / "README.md", ROOT / "CONTRIBUTING.md"]
FOR_DEVELOPERS = {"architecture.md", "internals.md", "performance.md", "programming.md"}


def text_of(name):
    return (DOCS / name).read_text(encoding="utf-8")


def prose(text):
    """A text on one line, without its blocks of code."""
    return " ".join(re.sub(r"```.*?```", "", text, flags=re.S).split())


def document_of(path):
    document = QTextDocument()
    read_page(path, document)
    return document


def menu_paths(window):
    """Every menu and command by its path, such as "File > Save"."""

    def under(menu, path):
        for action in menu.actions():
            if not action.isSeparator():
                yield " > ".join([*path, plain_title(action)]), action
                if action.menu():
                    yield from under(action.menu(), [*path, plain_title(action)])

    return dict(under(window.menuBar(), []))
