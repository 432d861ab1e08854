"""Puts the table and the commands for titles into a window."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDockWidget, QFileDialog

from holdings_editor.ui.features.review import ReviewFeature
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import Feature, MainWindow
from holdings_editor.ui.shell.workspace import mend_close_button
from holdings_editor.ui.widgets.save_dialog import folder_of
from holdings_editor.ui.widgets.text import tr

if TYPE_CHECKING:
    from holdings_editor.ui.features.table.pane import TablePane

_TALL_PERCENT, _LOW_PERCENT = 55, 20
_LINES_OF_A_RECORD = 16
"""With less room than this for a record that is opened, the table gives way."""


class TableFeature(Feature):
    """The table lies across the top of the window, and is made when it is first asked for."""

    needs = (ReviewFeature,)

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._titles = window.records.titles
        self._dock: QDockWidget | None = None
        self._pane: TablePane | None = None
        self._has_given_way = False
        has_document = window.has_document
        window.commands.add(
            Action(
                "show-table",
                tr("Table of Holdings"),
                self._toggle,
                enabled=has_document,
                checked=lambda: self.is_shown,
                keeps_focus=True,
            ),
            Action(
                "go-table",
                tr("Ta&ble of Holdings"),
                self.show,
                ["Ctrl+Shift+O"],
                enabled=has_document,
                keeps_focus=True,
            ),
            Action("export-table", tr("&Table of Holdings…"), self._export, enabled=has_document),
            Action("attach-titles", tr("&Attach a File of Titles…"), self._ask_titles, enabled=has_document),
            Action(
                "detach-titles",
                tr("&Detach the File of Titles"),
                self._titles.detach,
                enabled=lambda: self._titles.attached is not None,
            ),
        )
        self._titles.changed.connect(window.workspace.changed)

    @property
    def is_shown(self) -> bool:
        return self._dock is not None and not self._dock.isHidden()

    @property
    def pane(self) -> "TablePane":
        if self._pane is None:
            from holdings_editor.ui.features.table.pane import TablePane

            self._pane = TablePane(self.window, self.window.feature(ReviewFeature).checker)
            self._pane.view.activated.connect(self._give_way)
            self._dock = dock = QDockWidget(tr("Table of Holdings"), self.window.workspace)
            dock.setObjectName("holdingsTablePane")
            dock.setFeatures(QDockWidget.DockWidgetFeature.DockWidgetClosable)
            dock.setWidget(self._pane)
            mend_close_button(dock)
            dock.hide()
            dock.visibilityChanged.connect(self.window.workspace.changed)
            self.window.workspace.addDockWidget(Qt.DockWidgetArea.TopDockWidgetArea, dock)
        return self._pane

    def show(self) -> None:
        """Show the table, and put the focus in it."""
        pane = self.pane
        assert self._dock is not None
        if self._dock.isHidden() or self._has_given_way:
            self._dock.show()
            self._resize(_TALL_PERCENT)
        pane.setFocus()

    def attach(self, path: Path) -> None:
        """Take titles from a file of bibliographic records. Raises EditorError."""
        self.window.jobs.run(tr("Reading {name}…").format(name=path.name), self._titles.attaching(path))
        count = f"{len(self._titles.index.fallback or ()):,}"
        self.window.session.say(tr("Titles in {name}: {count}.").format(name=path.name, count=count))

    def _give_way(self) -> None:
        tree = self.window.tree
        if tree.height() < _LINES_OF_A_RECORD * tree.fontMetrics().height():
            self._resize(_LOW_PERCENT)

    def _resize(self, percent: int) -> None:
        assert self._dock is not None
        workspace, self._has_given_way = self.window.workspace, percent == _LOW_PERCENT
        workspace.resizeDocks([self._dock], [workspace.height() * percent // 100], Qt.Orientation.Vertical)

    def _toggle(self) -> None:
        if self._dock is not None and self.is_shown:
            self._dock.hide()
            self.window.tree.setFocus()
        else:
            self.show()

    def _export(self) -> None:
        self.show()
        self.pane.export()

    def _ask_titles(self) -> None:
        document = self.window.session.document
        folder = folder_of(None if document is None else document.path)
        dialog = QFileDialog(self.window, tr("Attach a File of Titles"), str(folder))
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
        path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
        dialog.deleteLater()
        if path:
            self.attach(path)
