"""Start the window."""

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
    window.show()
    files.start(window, [Path(argument) for argument in arguments])
    return application.exec()
