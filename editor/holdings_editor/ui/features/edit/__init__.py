"""The editing commands: records, fields, links, the clipboard, and the choice of view."""

from typing import TYPE_CHECKING

from holdings_editor.ui.features.edit.clipboard import ClipboardCommands
from holdings_editor.ui.features.edit.context_menus import add_context_menus
from holdings_editor.ui.features.edit.fields import FieldCommands
from holdings_editor.ui.features.edit.links import LinkCommands
from holdings_editor.ui.features.edit.records import RecordCommands
from holdings_editor.ui.features.edit.views import view_actions

if TYPE_CHECKING:
    from holdings_editor.ui.shell.window import MainWindow


def install(window: "MainWindow") -> RecordCommands:
    records, fields = RecordCommands(window), FieldCommands(window)
    clipboard = ClipboardCommands(window, records, fields)
    for commands in (records, fields, LinkCommands(window), clipboard):
        window.commands.add(*commands.actions())
    window.commands.add(*view_actions(window))
    add_context_menus(window)
    return records
