"""The menus under the right mouse button, made of the same actions as the menu bar."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QAbstractItemView, QMenu

from holdings_editor.ui.shell.window import MainWindow

_FIELD_SECTIONS = (
    ("add-field", "add-subfield", "duplicate-field", "delete-field", "open-subfields"),
    ("cut", "copy", "paste"),
    ("add-880", "link-880", "unlink-880", "swap-scripts"),
    ("move-up", "move-down", "move-to-group", "leave-group"),
    ("why", "field-help"),
)
_RECORD_SECTIONS = (("new-record", "duplicate-record", "delete-record"), ("copy", "paste"))


def add_context_menus(window: MainWindow) -> None:
    window.preview.view.addAction(window.commands["copy"])
    for view, sections in ((window.tree, _FIELD_SECTIONS), (window.records.view, _RECORD_SECTIONS)):
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        view.customContextMenuRequested.connect(partial(_offer, window, view, sections))


def _offer(window: MainWindow, view: QAbstractItemView, sections: Sequence[Sequence[str]], point: QPoint) -> None:
    """Pop up a menu of those actions that can be done here, and then of any that a feature has added to the view."""
    menu, commands = QMenu(view), window.commands
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    for section in sections:
        menu.addActions([commands[name] for name in section if name in commands and commands[name].isEnabled()])
        menu.addSeparator()
    menu.addActions([action for action in view.actions() if action.isEnabled() and action not in menu.actions()])
    menu.popup(view.viewport().mapToGlobal(point))
