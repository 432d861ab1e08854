"""Start the window. Qt and the features are imported within the functions, as late as each can be."""

import builtins
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from holdings_editor import __version__
from holdings_editor.ui.background import collector
from holdings_editor.ui.system_libraries import display_problem

if TYPE_CHECKING:
    from holdings_editor.ui.shell.window import Feature, MainWindow

_LONGEST_WAIT_TO_BE_SEEN = 0.5  # seconds


def launch(arguments: list[str]) -> int:
    """Open the named files, and return the exit status when the last window has closed.

    Qt is imported only once it is known to be able to start, as it aborts otherwise.
    """
    if problem := display_problem():
        print(problem, file=sys.stderr)
        return 2
    collector.pause_for_start()
    _import_qt()

    from holdings_editor.ui.application import Application
    from holdings_editor.ui.shell.placing import Run
    from holdings_editor.ui.state.settings import Settings
    from holdings_editor.ui.widgets.theme import apply_scheme

    application = Application(sys.argv[:1])
    application.setApplicationName("holdings-editor")
    application.setApplicationVersion(__version__)
    application.setDesktopFileName("holdings-editor")
    if (scheme := Settings().get("view/scheme", "system")) != "system":
        apply_scheme(scheme)
    paths = [Path(argument) for argument in arguments]
    run = Run()
    window = first_window(paths[0] if paths else None, run.number)
    collector.resume_after_start()
    start_work(window, paths[1:])
    application.open_files_with(open_file)
    status = application.exec()
    run.end()
    return status


def _import_qt() -> None:
    """Import PySide without its import hook, which reads the source of each later module to look for `__feature__`."""
    plain_import = builtins.__import__
    import PySide6.QtWidgets  # noqa: F401

    builtins.__import__ = plain_import


def every_feature() -> list[type["Feature"]]:
    """The editor's features, which this imports. Their order is that of their tabs."""
    from holdings_editor.ui.features.alma import AlmaFeature
    from holdings_editor.ui.features.characters import CharactersFeature
    from holdings_editor.ui.features.compare import CompareFeature
    from holdings_editor.ui.features.edit import EditFeature
    from holdings_editor.ui.features.export import ExportFeature
    from holdings_editor.ui.features.files import FilesFeature
    from holdings_editor.ui.features.find import FindFeature
    from holdings_editor.ui.features.guide import GuideFeature
    from holdings_editor.ui.features.holdings import HoldingsFeature
    from holdings_editor.ui.features.items import ItemsFeature
    from holdings_editor.ui.features.learn import LearnFeature
    from holdings_editor.ui.features.manual import ManualFeature
    from holdings_editor.ui.features.profiles import ProfileFeature
    from holdings_editor.ui.features.review import ReviewFeature
    from holdings_editor.ui.features.serials import SerialsFeature
    from holdings_editor.ui.features.shortcuts import ShortcutsFeature
    from holdings_editor.ui.features.table import TableFeature
    from holdings_editor.ui.features.templates import TemplatesFeature
    from holdings_editor.ui.features.text_view import TextViewFeature

    return [
        FilesFeature,
        EditFeature,
        FindFeature,
        HoldingsFeature,
        SerialsFeature,
        ReviewFeature,
        ProfileFeature,
        TableFeature,
        ItemsFeature,
        CompareFeature,
        AlmaFeature,
        GuideFeature,
        TextViewFeature,
        CharactersFeature,
        ShortcutsFeature,
        TemplatesFeature,
        LearnFeature,
        ExportFeature,
        ManualFeature,
    ]


def new_window() -> "MainWindow":
    """A window with every feature and no document, not yet shown."""
    from holdings_editor.ui.shell.window import MainWindow

    return MainWindow(every_feature())


def first_window(path: Path | None, earlier_runs: int = 0) -> "MainWindow":
    """Show a window. A file's first record is painted before the other features are imported; input waits for them.

    It is set off from the windows of `earlier_runs` of the program, which started from the same remembered place.
    """
    from holdings_editor.ui.features.files import FilesFeature
    from holdings_editor.ui.shell.placing import step_aside
    from holdings_editor.ui.shell.window import MainWindow

    window = MainWindow([FilesFeature]) if path else new_window()
    step_aside(window, earlier_runs)
    window.show()
    if path:
        window.tree.rows.reads_texts = False
        window.feature(FilesFeature).open_path(path)
        _let_paint(window)
        window.tree.rows.reads_texts = True
        window.tree.scheduleDelayedItemsLayout()
        window.install(every_feature())
    return window


def _let_paint(window: "MainWindow") -> None:
    """Wait for the window to be seen. If opening was slow, it has been seen already, but without the record."""
    from PySide6.QtCore import QCoreApplication, QEventLoop

    deadline = time.monotonic() + _LONGEST_WAIT_TO_BE_SEEN
    while True:
        QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        if window.windowHandle().isExposed() or time.monotonic() > deadline:
            return
        time.sleep(0.001)


def open_file(path: Path) -> None:
    """Open a file that the system hands over: in a window that has no document, or else in a new one."""
    from holdings_editor.ui.features.files import FilesFeature
    from holdings_editor.ui.shell.window import MainWindow

    if windows := MainWindow.windows:
        window = next((window for window in windows if not window.has_document()), windows[-1])
        window.feature(FilesFeature).open_path(path)


def start_work(window: "MainWindow", paths: Sequence[Path]) -> None:
    """Once for the whole program: open more files, a window each, then offer what a crash left behind."""
    from PySide6.QtCore import QTimer

    from holdings_editor.ui.features.files import FilesFeature
    from holdings_editor.ui.features.files.crash_handler import catch_exceptions
    from holdings_editor.ui.features.files.recovery import offer_recovery

    catch_exceptions(window.windows)
    files = window.feature(FilesFeature)
    files.open_paths(paths)
    QTimer.singleShot(0, window, lambda: offer_recovery(files))
