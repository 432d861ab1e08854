"""The size of a window's type."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeySequence, QWheelEvent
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


class Zoom(QObject):
    """Zooms a window, by command or by Ctrl with the wheel. Desk and projector each remember their own zoom."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._settings = window, window.session.settings
        self._setting, self._turned = _AT_THE_DESK, 0
        zoom = partial(Action, commits=False, enabled=window.has_document)
        window.commands.add(
            zoom("zoom-in", tr("Zoom &In"), run=partial(self.step, 1), keys=[_Keys.ZoomIn, "Ctrl+="]),
            zoom("zoom-out", tr("Zoom &Out"), run=partial(self.step, -1), keys=[_Keys.ZoomOut]),
            zoom("zoom-reset", tr("&Actual Size"), run=lambda: self._zoom(self._setting.default), keys=["Ctrl+0"]),
        )
        for widget in (window.workspace, window.tree.viewport(), window.preview.view.viewport()):
            widget.installEventFilter(self)
        if self.percent != 100:
            self._apply()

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

    def set_projected(self, is_projected: bool) -> None:
        self._setting = _ON_THE_PROJECTOR if is_projected else _AT_THE_DESK
        self._apply()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QWheelEvent) or event.modifiers() != Qt.KeyboardModifier.ControlModifier:
            return False
        self._turned += event.angleDelta().y()
        if abs(self._turned) >= _WHEEL_NOTCH:
            self.step(1 if self._turned > 0 else -1)
            self._turned = 0
        return True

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
