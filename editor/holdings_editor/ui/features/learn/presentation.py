"""Presentation mode: large type, and only the tree, the preview and any lesson."""

from PySide6.QtCore import QByteArray, QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QKeyEvent

from holdings_editor.ui.features.holdings import HoldingsFeature
from holdings_editor.ui.features.learn.control_rows import ControlRows
from holdings_editor.ui.features.learn.course import Course
from holdings_editor.ui.features.learn.zoom import Zoom
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.text import tr

_SPARE_ROWS = 2
_LESSON_PERCENT, _PREVIEW_PERCENT = 29, 30
"""Of the window's height, and of its width."""


class Presentation(QObject):
    """Switches a window's presentation mode, and puts the desk's layout back after it."""

    def __init__(self, window: MainWindow, course: Course, zoom: Zoom) -> None:
        super().__init__(window)
        self._course, self._control_rows = course, ControlRows(window.session, window.tree)
        self._window, self._zoom = window, zoom
        self._coverage = window.feature(HoldingsFeature).commands.coverage
        self._layout: QByteArray | None = None
        self._had_lesson = self._had_grid = False
        window.commands.add(
            Action(
                "present",
                tr("&Presentation Mode"),
                lambda: self.set_presenting(not self.presenting),
                ["F5"],
                "present",
                enabled=window.has_document,
                checked=lambda: self.presenting,
            ),
            Action(
                "present-control-fields",
                tr("Present the Leader and &Control Fields"),
                lambda: self._control_rows.set_hidden(not self._control_rows.are_hidden),
                ["Shift+F5"],
                enabled=lambda: self.presenting,
                checked=lambda: self.presenting and not self._control_rows.are_hidden,
            ),
        )
        course.changed.connect(self._place_lesson)
        window.close_guards.append(self._leave)
        window.session.document_changed.connect(self._document_changed)
        for widget in (window.workspace, window.tree.viewport(), window.preview.view.viewport()):
            widget.installEventFilter(self)

    @property
    def presenting(self) -> bool:
        return self._layout is not None

    def set_presenting(self, presenting: bool) -> None:
        """Hide all but the tree, the preview and any lesson, or put everything back where it was."""
        window, layout = self._window, self._layout
        if presenting == self.presenting:
            return
        self._layout = window.workspace.arrangement() if presenting else None
        window.toolbar.setVisible(not presenting)
        window.statusBar().setVisible(not presenting)
        window.statusBar().clearMessage()
        self._zoom.set_projected(presenting)
        self._control_rows.set_hidden(presenting)
        self._course.pane.set_wide(presenting)
        if layout is not None:
            self._restore(layout)
        else:
            self._clear_the_stage()
        window.commands.refresh()

    def _clear_the_stage(self) -> None:
        window = self._window
        self._had_lesson, self._had_grid = self._course.lesson is not None, self._coverage.wanted
        for name, pane in window.panes.items():
            pane.setVisible(name == "preview")
        self._place_lesson()
        window.tree.setFocus()

    def _place_lesson(self) -> None:
        """On the projector a lesson runs across the top, where it takes no width from the fields.

        The coverage grid gives way, or the preview would be left too few lines.
        """
        if not self.presenting:
            return
        window, workspace, pane = self._window, self._window.workspace, self._window.panes["lesson"]
        if self._course.lesson is not None:
            self._coverage.set_wanted(False)
            workspace.addDockWidget(Qt.DockWidgetArea.TopDockWidgetArea, pane)
            window.show_pane("lesson")
            workspace.resizeDocks([pane], [window.height() * _LESSON_PERCENT // 100], Qt.Orientation.Vertical)
            QTimer.singleShot(0, self, self._heighten_lesson)
        width = window.width() * _PREVIEW_PERCENT // 100
        workspace.resizeDocks([window.panes["preview"]], [width], Qt.Orientation.Horizontal)

    def _heighten_lesson(self) -> None:
        """Give the lesson as much of the room under the last field as its text can use."""
        tree, pane = self._window.tree, self._window.panes["lesson"]
        if self.presenting and (rows := list(tree.rows.root.walk())) and not tree.verticalScrollBar().maximum():
            used = tree.visualRect(tree.rows.index_of(rows[-1])).bottom() + _SPARE_ROWS * tree.delegate.row_height
            more = min(tree.viewport().height() - used, self._course.pane.text.verticalScrollBar().maximum())
            if more > 0:
                self._window.workspace.resizeDocks([pane], [pane.height() + more], Qt.Orientation.Vertical)

    def _restore(self, layout: QByteArray) -> None:
        """Put back the desk's layout. A lesson may have begun or ended since it was saved."""
        self._window.workspace.restoreState(layout)
        self._coverage.set_wanted(self._had_grid or self._coverage.wanted)
        if self._course.lesson is None:
            self._window.panes["lesson"].hide()
        elif not self._had_lesson:
            self._course.show_pane()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """An Escape that nothing else has used ends the presentation."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() == Qt.Key.Key_Escape:
            self._leave()
        return False

    def _document_changed(self) -> None:
        if not self._window.has_document():
            self._leave()

    def _leave(self) -> bool:
        """End the presentation. As a close guard it lets the window close, with the desk's layout to remember."""
        self.set_presenting(False)
        return True
