"""Statements from a list of items, beside those of the open file. What does the work loads at first use."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFileDialog

from holdings_editor.checks.engine.checklist import ExtraCheck
from holdings_editor.ui.features.review import ReviewFeature
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import Feature, MainWindow
from holdings_editor.ui.widgets.text import tr

_FOLDER_SETTING = "items/folder"


class ItemsFeature(Feature):
    """The list that was read last is checked against until it is let go, or another file is opened."""

    needs = (ReviewFeature,)

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._has_list = False
        window.commands.add(Action("read-items", tr("&Make Statements from Items…"), self._ask))
        title, forget = tr("&Stop Checking Against Items"), partial(self._check_against, None)
        window.commands.add(Action("forget-items", title, forget, enabled=lambda: self._has_list))
        window.session.document_changed.connect(forget)

    def open(self, path: Path) -> None:
        """Read an item list, and show what it comes to. Raises EditorError."""
        from holdings_editor.ui.features.items.dialog import show_items

        self.window.session.settings.set(_FOLDER_SETTING, str(path.parent))
        show_items(self.window, path, self._check_against)

    def _check_against(self, check: ExtraCheck | None) -> None:
        if check or self._has_list:
            self._has_list = check is not None
            self.window.feature(ReviewFeature).checker.set_extra("items", check)
            self.window.commands.refresh()

    def _ask(self) -> None:
        kinds = f"{tr('Item lists')} (*.csv *.tsv *.txt *.xlsx);;{tr('All files')} (*)"
        folder = self.window.session.settings.get(_FOLDER_SETTING, "")
        if name := QFileDialog.getOpenFileName(self.window, tr("Open an Item List"), folder, kinds)[0]:
            self.open(Path(name))
