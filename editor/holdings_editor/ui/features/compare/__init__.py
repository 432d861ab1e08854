"""One library's holdings against another's. What does the work loads at first use."""

from pathlib import Path

from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import Feature, MainWindow
from holdings_editor.ui.widgets.text import tr


class CompareFeature(Feature):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        window.commands.add(Action("compare-libraries", tr("Compare &with Another Library…"), self._ask))

    def open(self, a: Path | None, b: Path) -> None:
        """Compare two files, or for `a` None the open document with a file. Raises EditorError."""
        from holdings_editor.ui.features.compare.dialog import show_comparison

        show_comparison(self.window, a, b)

    def _ask(self) -> None:
        from holdings_editor.ui.features.compare.asking import ask_file

        a = None if self.window.has_document() else ask_file(self.window, tr("Open Your Own Holdings (A)"))
        if (a or self.window.has_document()) and (b := ask_file(self.window, tr("Open the Other Library's (B)"))):
            self.open(a, b)
