"""The command palette, and the dialog that changes keys."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QKeySequenceEdit,
    QLineEdit,
    QPushButton,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from holdings_editor.ui.shell.actions import ActionTable, plain_title
from holdings_editor.ui.widgets.chooser import Choice, Chooser, two_column_list
from holdings_editor.ui.widgets.text import plain_label, tr

if TYPE_CHECKING:
    from holdings_editor.ui.shell.window import MainWindow

_ID = Qt.ItemDataRole.UserRole
_COMMAND = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier | Qt.KeyboardModifier.MetaModifier


def find_command(window: "MainWindow") -> None:
    commands = window.commands
    choices = [
        Choice(_title(commands, action), _keys(action), action.trigger if action.isEnabled() else None)
        for action in sorted(commands, key=lambda action: _title(commands, action))
        if action.objectName() != "find-command"
    ]
    Chooser(window, tr("Find a Command"), "", choices).open()


class KeyEditor(QDialog):
    """A change takes effect, and is remembered, at once."""

    def __init__(self, parent: QWidget, commands: ActionTable) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Keyboard Shortcuts"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._commands = commands
        self._contested: object = None
        self.search = QLineEdit(placeholderText=tr("Find a command or a key"))
        self.search.setAccessibleName(tr("Search"))
        self.list = two_column_list()
        self.list.setAccessibleName(tr("Commands"))
        self.list.setColumnWidth(0, self.fontMetrics().averageCharWidth() * 58)
        self.keys = QKeySequenceEdit()
        self.keys.setMaximumSequenceLength(1)
        self.keys.setAccessibleName(tr("New key"))
        self.note = plain_label(tr("Choose a command, then press its new key in the box."))
        self._lay_out()
        self.search.textChanged.connect(self._fill)
        self.keys.editingFinished.connect(self._assign)
        self._fill()

    def _lay_out(self) -> None:
        row = QHBoxLayout()
        row.addWidget(plain_label(tr("New key:"), wrap=False))
        row.addWidget(self.keys, 1)
        for title, slot in ((tr("&No Key"), lambda: self._set([])), (tr("&Default"), lambda: self._set(None))):
            button = QPushButton(title, autoDefault=False)
            button.clicked.connect(slot)
            row.addWidget(button)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addWidget(self.search)
        layout.addWidget(self.list, 1)
        layout.addLayout(row)
        layout.addWidget(self.note)
        layout.addWidget(buttons)
        self.resize(self.fontMetrics().averageCharWidth() * 100, self.fontMetrics().height() * 30)

    def _fill(self) -> None:
        words = self.search.text().casefold().split()
        self.list.clear()
        for action in sorted(self._commands, key=lambda action: _title(self._commands, action)):
            cells = [_title(self._commands, action), _keys(action)]
            if all(word in " ".join(cells).casefold() for word in words):
                QTreeWidgetItem(self.list, cells).setData(0, _ID, action.objectName())
        if first := self.list.topLevelItem(0):
            self.list.setCurrentItem(first)

    def _assign(self) -> None:
        key = self.keys.keySequence()
        if key.isEmpty():
            return
        self.keys.clear()
        combination = key[0]  # type: ignore[index]
        item, warned, self._contested = self.list.currentItem(), self._contested, None
        owners = [
            one for one in self._commands if key in one.shortcuts() and item and one.objectName() != item.data(0, _ID)
        ]
        if owners and warned != (item, key):
            self._contested = item, key
            words = tr("{key} is the key of {name}. Press it again to take it from there.")
            self.note.setText(words.format(key=key.toString(), name=plain_title(owners[0])))
        elif combination.keyboardModifiers() & _COMMAND or Qt.Key.Key_F1 <= combination.key() <= Qt.Key.Key_F35:
            self._set([key])
        else:
            self.note.setText(
                tr("{key} is needed for typing. Add Ctrl or Alt, or use a function key.").format(key=key.toString())
            )

    def _set(self, keys: list[QKeySequence] | None) -> None:
        """A key can serve one command, so any other that has it loses it."""
        item, commands = self.list.currentItem(), self._commands
        if item is None:
            return
        name = item.data(0, _ID)
        commands.set_keys(name, keys)
        taken = commands[name].shortcuts()
        losers = [one for one in commands if one is not commands[name] and any(key in taken for key in one.shortcuts())]
        for loser in losers:
            commands.set_keys(loser.objectName(), [key for key in loser.shortcuts() if key not in taken])
        self.note.setText(
            tr("The key was taken from: {names}.").format(names=", ".join(map(plain_title, losers))) if losers else ""
        )
        for row in range(self.list.topLevelItemCount()):
            if other := self.list.topLevelItem(row):
                other.setText(1, _keys(commands[other.data(0, _ID)]))


def _title(commands: ActionTable, action: QAction) -> str:
    menu = commands.rows[action.objectName()].menu
    return f"{plain_title(commands.menu(menu).menuAction())}: {plain_title(action)}" if menu else plain_title(action)


def _keys(action: QAction) -> str:
    return ", ".join(key.toString(QKeySequence.SequenceFormat.NativeText) for key in action.shortcuts()[:3])
