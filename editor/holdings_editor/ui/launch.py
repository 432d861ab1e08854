"""Start the window."""

import gc
import sys
import time
from pathlib import Path
from typing import TYPE_CHECKING

from holdings_editor import __version__
from holdings_editor.ui.system_libraries import display_problem

if TYPE_CHECKING:
    from holdings_editor.ui.shell.window import MainWindow

_LONGEST_WAIT_TO_BE_SEEN = 0.5  # seconds


def launch(arguments: list[str]) -> int:
    """Open the named files. Qt is imported only once it is known to be able to start, as it aborts otherwise."""
    if problem := display_problem():
        print(problem, file=sys.stderr)
        return 2
    gc.disable()

    from PySide6.QtWidgets import QApplication

    from holdings_editor.ui.features import files
    from holdings_editor.ui.state.settings import Settings
    from holdings_editor.ui.widgets.theme import apply_scheme

    application = QApplication(sys.argv[:1])
    application.setApplicationName("holdings-editor")
    application.setApplicationVersion(__version__)
    application.setDesktopFileName("holdings-editor")
    if (scheme := Settings().get("view/scheme", "system")) != "system":
        apply_scheme(scheme)
    paths = [Path(argument) for argument in arguments]
    window = first_window(paths[0] if paths else None)
    spare_the_collector()
    files.start(window, paths[1:])
    return application.exec()


def first_window(path: Path | None) -> "MainWindow":
    """With a file, its first record is painted before the other features are loaded. Input waits for them."""
    from PySide6.QtCore import QCoreApplication, QEventLoop

    from holdings_editor.ui.shell.window import FEATURES, MainWindow

    window = MainWindow(["files"] if path else FEATURES)
    window.show()
    if path:
        window.features["files"].open_path(path)
        deadline = time.monotonic() + _LONGEST_WAIT_TO_BE_SEEN
        while not window.windowHandle().isExposed() and time.monotonic() < deadline:
            QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
            time.sleep(0.001)
        window.install()
    return window


def spare_the_collector() -> None:
    """A full collection takes longer than a keystroke may. Modules live for ever, and records hold no cycles."""
    gc.freeze()
    gc.set_threshold(50_000, 20, 100)
    gc.enable()
