"""Zoom, and presentation mode: large type, and only the tree, the preview and any lesson."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QByteArray, QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QKeySequence, QWheelEvent
from PySide6.QtWidgets import QApplication

from holdings_editor.ui.features.holdings import HoldingsFeature
from holdings_editor.ui.features.learn.control_rows import ControlRows
from holdings_editor.ui.features.learn.course import Course
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.text import tr

_PERCENTS = (70, 80, 90, 100, 110, 125, 150, 175, 200, 250, 300)
_WHEEL_NOTCH = 120
_SPARE_ROWS = 2
_LESSON_PERCENT, _PREVIEW_PERCENT = 29, 30
"""Of the window's height, and of its width."""
_Keys = QKeySequence.StandardKey


class _ZoomSetting(NamedTuple):
    key: str
    default: int


_AT_THE_DESK = _ZoomSetting("view/zoom", 100)
_ON_THE_PROJECTOR = _ZoomSetting("view/presentation-zoom", 150)


class Presentation(QObject):
    """Zooms a window, and switches its presentation mode. Desk and projector each remember their own zoom."""

    def __init__(self, window: MainWindow, course: Course) -> None:
        super().__init__(window)
        self._course, self._control_rows = course, ControlRows(window.session, window.tree)
        self._window, self._settings = window, window.session.settings
        self._coverage = window.feature(HoldingsFeature).commands.coverage
        self._layout: QByteArray | None = None
        self._turned, self._had_lesson, self._had_grid = 0, False, False
        zoom = partial(Action, commits=False, enabled=window.has_document)
        window.commands.add(
            zoom("zoom-in", tr("Zoom &In"), run=partial(self.step, 1), keys=[_Keys.ZoomIn, "Ctrl+="]),
            zoom("zoom-out", tr("Zoom &Out"), run=partial(self.step, -1), keys=[_Keys.ZoomOut]),
            zoom("zoom-reset", tr("&Actual Size"), run=lambda: self._zoom(self._setting.default), keys=["Ctrl+0"]),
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
        if self.percent != 100:
            self._apply()

    @property
    def presenting(self) -> bool:
        return self._layout is not None

    @property
    def percent(self) -> int:
        stored = self._settings.get(self._setting.key, self._setting.default)
        return min(max(stored, _PERCENTS[0]), _PERCENTS[-1])

    def step(self, by: int) -> None:
        """Zoom a step in, or with a negative `by` a step out."""
        now = self.percent
        if by > 0:
            self._zoom(min((percent for percent in _PERCENTS if percent > now), default=now))
        else:
            self._zoom(max((percent for percent in _PERCENTS if percent < now), default=now))

    def set_presenting(self, presenting: bool) -> None:
        """Hide all but the tree, the preview and any lesson, or put everything back where it was."""
        window, layout = self._window, self._layout
        if presenting == self.presenting:
            return
        self._layout = window.workspace.saveState() if presenting else None
        window.toolbar.setVisible(not presenting)
        window.statusBar().setVisible(not presenting)
        window.statusBar().clearMessage()
        self._apply()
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
        """Ctrl with the wheel zooms. An Escape that nothing else has used ends the presentation."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() == Qt.Key.Key_Escape:
            self._leave()
        if not isinstance(event, QWheelEvent) or event.modifiers() != Qt.KeyboardModifier.ControlModifier:
            return False
        self._turned += event.angleDelta().y()
        if abs(self._turned) >= _WHEEL_NOTCH:
            self.step(1 if self._turned > 0 else -1)
            self._turned = 0
        return True

    @property
    def _setting(self) -> _ZoomSetting:
        return _ON_THE_PROJECTOR if self.presenting else _AT_THE_DESK

    def _zoom(self, percent: int) -> None:
        self._settings.set(self._setting.key, percent)
        self._apply()
        self._window.session.say(tr("Zoom {percent}%").format(percent=percent))

    def _apply(self) -> None:
        font = QApplication.font()
        if font.pointSizeF() > 0:
            font.setPointSizeF(font.pointSizeF() * self.percent / 100)
        else:
            font.setPixelSize(round(font.pixelSize() * self.percent / 100))
        self._window.workspace.setFont(font)

    def _document_changed(self) -> None:
        if not self._window.has_document():
            self._leave()

    def _leave(self) -> bool:
        """End the presentation. As a close guard it lets the window close, with the desk's layout to remember."""
        self.set_presenting(False)
        return True
