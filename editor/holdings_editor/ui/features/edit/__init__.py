"""The editing commands: records, fields, links, the clipboard, and the choice of view. It uses no other feature."""

from holdings_editor.ui.features.edit.clipboard import ClipboardCommands
from holdings_editor.ui.features.edit.context_menus import add_context_menus
from holdings_editor.ui.features.edit.fields import FieldCommands
from holdings_editor.ui.features.edit.links import LinkCommands
from holdings_editor.ui.features.edit.records import RecordCommands
from holdings_editor.ui.features.edit.views import view_actions
from holdings_editor.ui.shell.window import Feature, MainWindow


class EditFeature(Feature):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.records = RecordCommands(window)
        fields = FieldCommands(window)
        clipboard = ClipboardCommands(window, self.records, fields)
        for commands in (self.records, fields, LinkCommands(window), clipboard):
            window.commands.add(*commands.actions())
        window.commands.add(*view_actions(window))
        add_context_menus(window)
