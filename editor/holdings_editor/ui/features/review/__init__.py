"""Finding what is wrong in a record or a file, and mending it."""

from typing import TYPE_CHECKING

from holdings_editor.ui.features.review.feature import Review

if TYPE_CHECKING:
    from holdings_editor.ui.shell.window import MainWindow


def install(window: "MainWindow") -> Review:
    return Review(window)
