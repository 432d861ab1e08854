"""Start the window."""

import gc
import sys
from pathlib import Path

from holdings_editor import __version__
from holdings_editor.ui.system_libraries import display_problem


def launch(arguments: list[str]) -> int:
    """Open the named files. Qt is imported only once it is known to be able to start, as it aborts otherwise."""
    if problem := display_problem():
        print(problem, file=sys.stderr)
        return 2

    from PySide6.QtWidgets import QApplication

    from holdings_editor.ui import files
    from holdings_editor.ui.settings import Settings
    from holdings_editor.ui.theme import apply_scheme
    from holdings_editor.ui.window import MainWindow

    application = QApplication(sys.argv[:1])
    application.setApplicationName("holdings-editor")
    application.setApplicationVersion(__version__)
    application.setDesktopFileName("holdings-editor")
    apply_scheme(Settings().get("view/scheme", "system"))
    window = MainWindow()
    spare_the_collector()
    window.show()
    files.start(window, [Path(argument) for argument in arguments])
    return application.exec()


def spare_the_collector() -> None:
    """A full collection takes longer than a keystroke may. Modules live for ever, and records hold no cycles."""
    gc.freeze()
    gc.set_threshold(50_000, 20, 100)
