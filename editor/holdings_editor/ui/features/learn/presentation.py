"""Zoom, and presentation mode: large type, and only the tree and the preview."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QByteArray, QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QWheelEvent
from PySide6.QtWidgets import QApplication

from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.text import tr

_PERCENTS = (70, 80, 90, 100, 110, 125, 150, 175, 200, 250, 300)
_WHEEL_NOTCH = 120
_Keys = QKeySequence.StandardKey


class _ZoomSetting(NamedTuple):
    key: str
    default: int


_AT_THE_DESK = _ZoomSetting("view/zoom", 100)
_ON_THE_PROJECTOR = _ZoomSetting("view/presentation-zoom", 150)


class Presentation(QObject):
    """Zooms a window, and switches its presentation mode. Desk and projector each remember their own zoom."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._settings = window, window.session.settings
        self._layout: QByteArray | None = None
        self._turned = 0
        zoom = partial(Action, menu="view", section=60, commits=False, enabled=window.has_document)
        window.commands.add(
            zoom("zoom-in", tr("Zoom &In"), run=partial(self.step, 1), keys=[_Keys.ZoomIn, "Ctrl+="]),
            zoom("zoom-out", tr("Zoom &Out"), run=partial(self.step, -1), keys=[_Keys.ZoomOut]),
            zoom("zoom-reset", tr("&Actual Size"), run=lambda: self._zoom(self._setting.default), keys=["Ctrl+0"]),
            Action(
                "present",
                tr("&Presentation Mode"),
                "learn",
                lambda: self.set_presenting(not self.presenting),
                ["F5"],
                "present",
                30,
                enabled=window.has_document,
                checked=lambda: self.presenting,
            ),
        )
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
        """Hide all but the tree and the preview, or put everything back where it was."""
        window, layout = self._window, self._layout
        if presenting == self.presenting:
            return
        self._layout = window.workspace.saveState() if presenting else None
        window.toolbar.setVisible(not presenting)
        window.statusBar().setVisible(not presenting)
        window.statusBar().clearMessage()
        self._apply()
        window.commands.refresh()
        if layout is not None:
            window.workspace.restoreState(layout)
            return
        for name, pane in window.panes.items():
            pane.setVisible(name == "preview")
        window.workspace.resizeDocks([window.panes["preview"]], [window.width() * 3 // 10], Qt.Orientation.Horizontal)
        window.tree.setFocus()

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
