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

from holdings_editor.ui.widgets.text import plain_label, printable, tr

_LIST_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)


class Choice(NamedTuple):
    """`take` is called once the dialog has closed. A choice without it is listed but cannot be taken."""

    text: str
    aside: str
    take: Callable[[], object] | None


def two_column_list() -> QTreeWidget:
    rows = QTreeWidget(columnCount=2)
    rows.setHeaderHidden(True)
    rows.setRootIsDecorated(False)
    rows.setUniformRowHeights(True)
    return rows


class Chooser(QDialog):
    def __init__(self, parent: QWidget, title: str, prompt: str, choices: Sequence[Choice]) -> None:
        super().__init__(parent)
        self.setObjectName("chooser")
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._choices = choices
        self.search = QLineEdit(placeholderText=tr("Type to narrow the list"), clearButtonEnabled=True)
        self.search.setAccessibleName(tr("Search"))
        self.list = two_column_list()
        self.list.setAccessibleName(title)
        self.list.header().setStretchLastSection(False)
        self.list.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.list.header().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        layout = QVBoxLayout(self)
        for widget in ([plain_label(prompt)] if prompt else []) + [self.search, self.list, buttons]:
            layout.addWidget(widget)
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
        take = self._choices[item.data(0, Qt.ItemDataRole.UserRole)].take if item else None
        if take is None:
            QApplication.beep()
            return
        super().accept()
        if parent:
            parent.activateWindow()
        take()

    def _narrow(self, text: str) -> None:
        """Choices that start with what is typed come first."""
        words = text.casefold().split()
        found = [
            (at, choice)
            for at, choice in enumerate(self._choices)
            if all(word in f"{choice.text} {choice.aside}".casefold() for word in words)
        ]
        found.sort(key=lambda one: (one[1].take is None, not one[1].text.casefold().startswith(text.casefold())))
        self.list.clear()
        for at, choice in found:
            item = QTreeWidgetItem(self.list, [printable(choice.text), printable(choice.aside)])
            item.setData(0, Qt.ItemDataRole.UserRole, at)
            item.setDisabled(choice.take is None)
        if found and found[0][1].take and (first := self.list.topLevelItem(0)):
            self.list.setCurrentItem(first)
