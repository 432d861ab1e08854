"""The Holdings menu, the coverage grid and the pattern builder. It uses no other feature."""

from holdings_editor.holdings.words.files import own_languages
from holdings_editor.ui.features.holdings.commands import HoldingsCommands
from holdings_editor.ui.shell.window import Feature, MainWindow


class HoldingsFeature(Feature):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.commands = HoldingsCommands(window)
        for problem in own_languages().problems[:1]:
            window.session.refuse(problem)
