"""The Holdings menu, the coverage grid and the pattern builder."""

from typing import TYPE_CHECKING

from holdings_editor.ui.features.holdings.commands import HoldingsCommands

if TYPE_CHECKING:
    from holdings_editor.ui.shell.window import MainWindow


def install(window: "MainWindow") -> HoldingsCommands:
    return HoldingsCommands(window)
