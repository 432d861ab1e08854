"""Statements from a list of items, beside those of the open file. What does the work loads at first use."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog

from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import Feature, MainWindow
from holdings_editor.ui.widgets.text import tr

_FOLDER_SETTING = "items/folder"


class ItemsFeature(Feature):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        window.commands.add(Action("read-items", tr("Ma&ke Statements from Items…"), "review", self._ask, section=5))

    def open(self, path: Path) -> None:
        """Read an item list, and show what it comes to. Raises EditorError."""
        from holdings_editor.ui.features.items.dialog import show_items

        self.window.session.settings.set(_FOLDER_SETTING, str(path.parent))
        show_items(self.window, path)

    def _ask(self) -> None:
        kinds = f"{tr('Item lists')} (*.csv *.tsv *.txt *.xlsx);;{tr('All files')} (*)"
        folder = self.window.session.settings.get(_FOLDER_SETTING, "")
        if name := QFileDialog.getOpenFileName(self.window, tr("Open an Item List"), folder, kinds)[0]:
            self.open(Path(name))
