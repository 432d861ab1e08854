"""The command palette: every action in a list that can be searched."""

from PySide6.QtGui import QAction, QKeySequence

from holdings_editor.ui.shell.actions import ActionTable
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.chooser import Choice, Chooser
from holdings_editor.ui.widgets.text import tr

_MOST_KEYS_LISTED = 3


def find_command(window: MainWindow) -> None:
    """Open the palette. An action that is disabled is listed, but cannot be chosen."""
    commands = window.commands
    choices = [
        Choice(full_title(commands, action), keys_text(action), action.trigger if action.isEnabled() else None)
        for action in by_title(commands)
        if action.objectName() != "find-command"
    ]
    Chooser(window, tr("Find a Command"), "", choices).open()


def by_title(commands: ActionTable) -> list[QAction]:
    """All actions, in the order of their full titles."""
    return sorted(commands, key=lambda action: full_title(commands, action))


def full_title(commands: ActionTable, action: QAction) -> str:
    """An action's title after that of its menu, as in "File: Save"."""
    return ": ".join(commands.path(action.objectName())[-2:])


def keys_text(action: QAction) -> str:
    """An action's keys as this system writes them."""
    keys = action.shortcuts()[:_MOST_KEYS_LISTED]
    return ", ".join(key.toString(QKeySequence.SequenceFormat.NativeText) for key in keys)
