"""The toolbar, whose buttons give up their titles before any of them is pushed out of sight."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QToolBar, QToolButton

from holdings_editor.ui.shell.menus import LABELLED
from holdings_editor.ui.widgets.text import tr


class Toolbar(QToolBar):
    def __init__(self) -> None:
        super().__init__(tr("Toolbar"))
        self.setObjectName("toolbar")
        self.setMovable(False)
        self.setIconSize(QSize(20, 20))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fit_titles()
        super().resizeEvent(event)

    def fit_titles(self) -> None:
        """Show the titles of as many buttons as there is room for."""
        for names in LABELLED:
            self._set_style(names, Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        for names in reversed(LABELLED):
            if self.sizeHint().width() > self.width():
                self._set_style(names, Qt.ToolButtonStyle.ToolButtonIconOnly)

    def _set_style(self, names: Sequence[str], style: Qt.ToolButtonStyle) -> None:
        for action in self.actions():
            if action.objectName() in names and isinstance(button := self.widgetForAction(action), QToolButton):
                button.setToolButtonStyle(style)
