"""The dialog that changes the keys of actions."""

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

from holdings_editor.ui.features.shortcuts.command_palette import by_title, full_title, keys_text
from holdings_editor.ui.shell.actions import ActionTable, plain_title
from holdings_editor.ui.widgets.chooser import two_column_list
from holdings_editor.ui.widgets.manual.help import Topic, add_help
from holdings_editor.ui.widgets.text import plain_label, tr

_ID = Qt.ItemDataRole.UserRole
_COMMAND = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier | Qt.KeyboardModifier.MetaModifier


class KeyEditor(QDialog):
    """Lists the actions and gives the chosen one a new key. A change takes effect, and is remembered, at once."""

    def __init__(self, parent: QWidget, commands: ActionTable) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Keyboard Shortcuts"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._commands = commands
        self._contested: tuple[QTreeWidgetItem | None, QKeySequence] | None = None
        """The row and the key of the last warning that the key is taken. The same again is a yes."""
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
        add_help(self, Topic.KEYS)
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
        for action in by_title(self._commands):
            cells = [full_title(self._commands, action), keys_text(action)]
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
        item = self.list.currentItem()
        warned, self._contested = self._contested, None
        owners = self._others_with(item.data(0, _ID), [key]) if item else []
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

    def _others_with(self, name: str, keys: list[QKeySequence]) -> list[QAction]:
        """The actions, apart from the named one, that have any of these keys."""
        others = (action for action in self._commands if action.objectName() != name)
        return [action for action in others if any(key in keys for key in action.shortcuts())]

    def _set(self, keys: list[QKeySequence] | None) -> None:
        """Give the chosen action these keys, or its default ones. Any other action that has one of them loses it."""
        item, commands = self.list.currentItem(), self._commands
        if item is None:
            return
        name = item.data(0, _ID)
        commands.set_keys(name, keys)
        taken = commands[name].shortcuts()
        losers = self._others_with(name, taken)
        for loser in losers:
            commands.set_keys(loser.objectName(), [key for key in loser.shortcuts() if key not in taken])
        self.note.setText(
            tr("The key was taken from: {names}.").format(names=", ".join(map(plain_title, losers))) if losers else ""
        )
        for row in range(self.list.topLevelItemCount()):
            if other := self.list.topLevelItem(row):
                other.setText(1, keys_text(commands[other.data(0, _ID)]))
