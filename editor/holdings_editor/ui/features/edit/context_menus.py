"""The menus under the right mouse button, made of the same actions as the menu bar."""

from collections.abc import Sequence

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QAbstractItemView, QMenu

from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS
from holdings_editor.ui.shell.menus import ON_A_FIELD, ON_A_RECORD, ON_HOLDINGS
from holdings_editor.ui.shell.window import MainWindow


def add_context_menus(window: MainWindow) -> None:
    tree, records = window.tree, window.records.view
    window.preview.view.addAction(window.commands["copy"])
    for view in (tree, records):
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
    tree.customContextMenuRequested.connect(
        lambda point: _offer(window, tree, ON_HOLDINGS if _is_on_holdings(window) else ON_A_FIELD, point)
    )
    records.customContextMenuRequested.connect(lambda point: _offer(window, records, ON_A_RECORD, point))


def _is_on_holdings(window: MainWindow) -> bool:
    context = window.session.cursor_context
    if context.group and context.group.is_holdings:
        return True
    return context.field is not None and effective_tag(context.field) in HOLDINGS_TAGS


def _offer(window: MainWindow, view: QAbstractItemView, sections: Sequence[Sequence[str]], point: QPoint) -> None:
    """Pop up a menu of those actions that can be done here."""
    menu, commands = QMenu(view), window.commands
    known = {action.objectName(): action for action in (*commands, *window.menuBar().actions())}
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    for section in sections:
        menu.addActions([known[name] for name in section if name in known and known[name].isEnabled()])
        menu.addSeparator()
    menu.popup(view.viewport().mapToGlobal(point))
