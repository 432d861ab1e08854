"""Finding a command by name, and changing its keys. It uses no other feature."""

from holdings_editor.ui.features.shortcuts.command_palette import find_command
from holdings_editor.ui.features.shortcuts.key_editor import KeyEditor
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import Feature, MainWindow
from holdings_editor.ui.widgets.text import tr


class ShortcutsFeature(Feature):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        window.commands.add(
            Action(
                "find-command",
                tr("Find a &Command…"),
                lambda: find_command(window),
                keys=["Ctrl+Shift+P"],
                icon="search",
                commits=False,
            ),
            Action(
                "keys", tr("&Keyboard Shortcuts…"), lambda: KeyEditor(window, window.commands).open(), icon="settings"
            ),
        )
