"""Diacritics and special characters: a pane to click in, and a list to search by name."""

import tomllib
import unicodedata
from functools import cache, partial
from typing import NamedTuple

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QListView, QListWidget, QListWidgetItem

from holdings_editor.locations import resource
from holdings_editor.ui.features.text_view.pane import TextView
from holdings_editor.ui.panes.tree.node import Column
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.chooser import Choice, Chooser
from holdings_editor.ui.widgets.text import tooltip, tr

_LONGEST_GLYPH = 2
"""A dotted circle and its diacritic. A longer face is the abbreviation of an invisible character."""


class Character(NamedTuple):
    """What is typed, what stands for it in the palette, and what it is called."""

    text: str
    face: str
    name: str


@cache
def characters() -> list[Character]:
    """The palette's characters, read from their file at first use."""
    table = tomllib.loads(resource("characters.toml").read_text(encoding="utf-8"))
    return [
        _character(chr(int(point, 16)), table["names"].get(point, ""), is_invisible=group == "Invisible")
        for group, points in table["groups"].items()
        for point in points.split()
    ]


def _character(text: str, known_as: str, is_invisible: bool) -> Character:
    face = f"◌{text}" if unicodedata.combining(text) else text
    name = unicodedata.name(text).lower().removeprefix("combining ").removeprefix("latin ")
    return Character(text, known_as if is_invisible else face, f"{known_as} ({name})" if known_as else name)


class CharacterPalette(QListWidget):
    """A grid of characters. It never takes the focus, so a click types into the cell that is open."""

    def __init__(self, window: MainWindow, text_view: TextView) -> None:
        super().__init__()
        self.setObjectName("characters")
        self.setAccessibleName(tr("Special characters"))
        self.setViewMode(QListView.ViewMode.IconMode)
        self.setMovement(QListView.Movement.Static)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSelectionMode(QListView.SelectionMode.NoSelection)
        self._window, self._text_view = window, text_view
        self.itemClicked.connect(lambda item: self._insert(characters()[self.row(item)].text))

    def sizeHint(self) -> QSize:
        return QSize(280, 180)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self.count():
            return
        large, side = self.font(), self.fontMetrics().height() * 2
        large.setPointSizeF(large.pointSizeF() * 1.5)
        for text, face, name in characters():
            item = QListWidgetItem(face, self)
            item.setToolTip(tooltip(f"{name}, U+{ord(text):04X}"))
            item.setData(Qt.ItemDataRole.AccessibleTextRole, name)
            item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
            is_abbreviation = len(face) > _LONGEST_GLYPH
            item.setSizeHint(QSize(side * 3 // 2 if is_abbreviation else side, side))
            if not is_abbreviation:
                item.setFont(large)

    def choose(self) -> None:
        """Offer the characters in a list that can be searched by name."""
        choices = [
            Choice(f"{name}    {face}", f"U+{ord(text):04X}", partial(self._insert, text))
            for text, face, name in characters()
        ]
        Chooser(self._window, tr("Special Character"), tr("A diacritic goes after its letter."), choices).open()

    def _insert(self, text: str) -> None:
        if self._window.focusWidget() is self._text_view:
            self._text_view.insertPlainText(text)
            return
        tree = self._window.tree
        if not tree.editing.is_open and tree.current_node:
            tree.editing.open(tree.current_node, Column.CONTENT)
        if tree.editing.editor:
            tree.editing.editor.type_text(text)
        else:
            self._window.session.refuse(tr("Choose the field that the character is to go in."))
