"""Keeping the keyboard with what is highlighted, so that the next key acts on what the user is looking at."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from holdings_editor.ui.panes.tree.view import FieldTree
from holdings_editor.ui.state.session import Session


class FocusKeeper:
    """Gives the tree the focus when a command highlights or changes fields.

    A pane that points at fields as the user moves in it, such as the preview, keeps the focus. The record list never
    does, because Delete there takes the whole record.
    """

    def __init__(self, session: Session, tree: FieldTree, records: QWidget) -> None:
        self._session, self._tree, self._records = session, tree, records
        self._has_highlighted = False
        self._closing_dialog = QTimer(tree, singleShot=True, interval=0)
        session.highlighted.connect(self._highlighted)

    @contextmanager
    def command(self, action: QAction, keeps_focus: bool) -> Iterator[None]:
        """Run a command within this. One that moves the focus itself, or goes to another record, has the last word.

        A pane keeps the focus through the actions of its own context menu.
        """
        session, window = self._session, self._tree.window()
        focus, key, record, selection = window.focusWidget(), session.key, session.record, session.selection
        always = not keeps_focus and not (focus is not None and action in focus.actions())
        self._has_highlighted = False
        yield
        is_changed = session.key == key and (session.record is not record or session.selection != selection)
        if (self._has_highlighted or is_changed) and window.focusWidget() is focus:
            self._follow(always)
        if always and isinstance(dialog := QApplication.activeModalWidget(), QDialog):
            dialog.finished.connect(self._dialog_finished)

    def _dialog_finished(self) -> None:
        """What a command's dialog highlights as it closes counts as the command's."""
        self._closing_dialog.start()

    def _highlighted(self) -> None:
        self._has_highlighted = True
        self._follow(always=self._closing_dialog.isActive())

    def _follow(self, always: bool) -> None:
        focus = self._tree.window().focusWidget()
        if always or (focus is not None and self._records.isAncestorOf(focus)):
            (self._tree.editing.editor or self._tree).setFocus()
