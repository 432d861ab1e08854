"""Opening, saving, exporting and closing files, and recovering from a crash."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer

from holdings_editor.ui.features.files.crash_handler import catch_exceptions
from holdings_editor.ui.features.files.feature import Files
from holdings_editor.ui.features.files.recovery import offer_recovery

if TYPE_CHECKING:
    from holdings_editor.ui.shell.window import MainWindow


def install(window: "MainWindow") -> Files:
    return Files(window)


def start(window: "MainWindow", paths: Sequence[Path]) -> None:
    """Once for the whole program: open the named files, a window each, then offer what a crash left behind."""
    catch_exceptions(type(window).windows)
    files: Files = window.features["files"]
    files.open_paths(paths)
    QTimer.singleShot(0, window, lambda: offer_recovery(files))
