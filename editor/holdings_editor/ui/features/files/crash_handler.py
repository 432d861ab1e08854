"""What happens when the editor itself goes wrong: the edits are made safe, and the user is told."""

import sys
import traceback
from collections.abc import Sequence
from contextlib import suppress
from types import CodeType, TracebackType

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QMessageBox

from holdings_editor import __version__
from holdings_editor.ui.features.files.feature import FilesFeature
from holdings_editor.ui.shell.window import MESSAGE_MS, MainWindow
from holdings_editor.ui.widgets.text import displayable, message_box, tr


def catch_exceptions(windows: Sequence[MainWindow]) -> None:
    """From here on, report an exception that nothing catches in one of these windows, and go on running."""
    sys.excepthook = _Hook(windows)


def _raising_line(trace: TracebackType | None) -> tuple[CodeType, int] | None:
    """The function and line at which an exception was raised."""
    lines = [(frame.f_code, line) for frame, line in traceback.walk_tb(trace)]
    return lines[-1] if lines else None


class _Hook:
    """Shows one dialog at a time, and one for each faulty line: a fault in painting comes back with every repaint."""

    def __init__(self, windows: Sequence[MainWindow]) -> None:
        self._windows = windows
        self._seen: set[object] = set()
        self._is_showing = False

    def __call__(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        report = "".join(traceback.format_exception(kind, error, trace))
        if sys.stderr:  # there is none under the launcher without a console
            print(report, file=sys.stderr)
        if not self._windows or not isinstance(error, Exception):
            return
        window = next((window for window in self._windows if window.isActiveWindow()), self._windows[-1])
        place = kind, _raising_line(trace)
        if place in self._seen or self._is_showing:
            window.statusBar().showMessage(
                tr("The editor met an error again. Your edits can still be saved."), MESSAGE_MS
            )
            return
        self._seen.add(place)
        self._is_showing = True
        QTimer.singleShot(0, lambda: self._show(window, report))  # not inside a paint event

    def _show(self, window: MainWindow, report: str) -> None:
        for other in self._windows:
            with suppress(Exception):
                other.feature(FilesFeature).journalling.flush()
        text = tr("The editor met an unexpected error. Your file has not been touched, and your edits can be saved.")
        box = message_box(window, text, QMessageBox.Icon.Critical)
        box.setObjectName("unexpectedError")
        box.setDetailedText(displayable(f"Holdings Editor {__version__}\n{report}"))
        box.setEscapeButton(box.addButton(tr("&Continue"), QMessageBox.ButtonRole.RejectRole))
        if window.has_document():
            save = box.addButton(tr("Save &As…"), QMessageBox.ButtonRole.AcceptRole)
            save.clicked.connect(window.commands["save-as"].trigger, Qt.ConnectionType.QueuedConnection)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.finished.connect(self._closed)
        box.open()

    def _closed(self) -> None:
        self._is_showing = False
