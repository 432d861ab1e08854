"""A dialog that picks one of a list, narrowed by typing."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QHeaderView,
    QLineEdit,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from holdings_editor.ui.widgets.manual.help import Topic, add_help
from holdings_editor.ui.widgets.text import displayable, plain_label, tr

_LIST_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)


class Choice(NamedTuple):
    """One line of a `Chooser`. `take` is called once the dialog has closed; without it the line is disabled."""

    text: str
    aside: str
    take: Callable[[], object] | None


def two_column_list() -> QTreeWidget:
    """An empty list with two columns and no header."""
    rows = QTreeWidget(columnCount=2)
    rows.setHeaderHidden(True)
    rows.setRootIsDecorated(False)
    rows.setUniformRowHeights(True)
    return rows


class Chooser(QDialog):
    """A search box over a list of choices. The arrow keys move in the list while the typing goes to the box."""

    def __init__(
        self, parent: QWidget, title: str, prompt: str, choices: Sequence[Choice], topic: Topic | None = None
    ) -> None:
        super().__init__(parent)
        self.setObjectName("chooser")
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._choices = choices
        self._listed: list[Choice] = []
        self.search = QLineEdit(placeholderText=tr("Type to narrow the list"), clearButtonEnabled=True)
        self.search.setAccessibleName(tr("Search"))
        self.list = two_column_list()
        self.list.setAccessibleName(title)
        self.list.header().setStretchLastSection(False)
        self.list.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.list.header().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self.ok = buttons.button(QDialogButtonBox.StandardButton.Ok)
        self.nothing = plain_label(tr("Nothing in the list has all of those words."))
        layout = QVBoxLayout(self)
        if prompt:
            layout.addWidget(plain_label(prompt))
        for widget in (self.search, self.nothing, self.list, buttons):
            layout.addWidget(widget)
        if topic:
            add_help(self, topic)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.list.itemDoubleClicked.connect(self.accept)
        self.search.textChanged.connect(self._narrow)
        self._narrow("")
        self.resize(self.fontMetrics().averageCharWidth() * 90, self.fontMetrics().height() * 24)
        self.search.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _LIST_KEYS and self.search.hasFocus():
            self.list.keyPressEvent(event)
        else:
            super().keyPressEvent(event)

    def accept(self) -> None:
        item, parent = self.list.currentItem(), self.parentWidget()
        take = self._listed[self.list.indexOfTopLevelItem(item)].take if item else None
        if take is None:
            QApplication.beep()
            return
        super().accept()
        if parent:
            parent.activateWindow()
        take()

    def _narrow(self, text: str) -> None:
        """List the choices that have every typed word: first those that start with the text, last the disabled."""
        typed = text.casefold()
        words = typed.split()

        def matches(choice: Choice) -> bool:
            return all(word in f"{choice.text} {choice.aside}".casefold() for word in words)

        def rank(choice: Choice) -> tuple[bool, bool]:
            return choice.take is None, not choice.text.casefold().startswith(typed)

        self._listed = sorted(filter(matches, self._choices), key=rank)
        self.nothing.setVisible(bool(words) and not self._listed)
        self.ok.setEnabled(any(choice.take for choice in self._listed))
        self.list.clear()
        for choice in self._listed:
            item = QTreeWidgetItem(self.list, [displayable(choice.text), displayable(choice.aside)])
            item.setDisabled(choice.take is None)
        if (first := self.list.topLevelItem(0)) and not first.isDisabled():
            self.list.setCurrentItem(first)
