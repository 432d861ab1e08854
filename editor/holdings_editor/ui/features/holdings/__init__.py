"""The Holdings menu, the coverage grid and the pattern builder. It uses no other feature."""

from holdings_editor.ui.features.holdings.commands import HoldingsCommands
from holdings_editor.ui.shell.window import Feature, MainWindow


class HoldingsFeature(Feature):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.commands = HoldingsCommands(window)

    def catch_up(self) -> None:
        if self.window.preview.view.is_whole:  # the grid of a very long record waits for its preview
            self.commands.coverage.refresh()
