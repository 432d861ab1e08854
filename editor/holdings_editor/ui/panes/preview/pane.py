"""The preview with its choice of audience and script."""

from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from holdings_editor.ui.panes.preview.view import PreviewView
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import tr

_MOST_BELOW = 0.6
"""The share of the height that what is below may take from lines that need it."""


class PreviewPane(QWidget):
    """The choice of view, the lines, and under them whatever a feature adds with `add_below`."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.view = PreviewView(session)
        self._boxes: dict[str, QComboBox] = {}
        choices = QHBoxLayout()
        choices.addWidget(self._box("staff", tr("Audience"), {False: tr("Public view"), True: tr("Staff view")}))
        scripts = {"latin": tr("Latin script"), "original": tr("Original script"), "both": tr("Both scripts")}
        choices.addWidget(self._box("script", tr("Script"), scripts))
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(2)
        self._column.addLayout(choices)
        self._splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._splitter.addWidget(self.view)
        self._splitter.splitterMoved.connect(self._keep_shares)
        self._is_shared_by_hand = False
        self._column.addWidget(self._splitter, 1)
        self.setFocusProxy(self.view)
        session.options_changed.connect(self._follow)
        self._follow()

    def add_below(self, widget: QWidget) -> None:
        """Put a widget under the lines, with a handle between them. Call `share_room` when its size hint changes."""
        self._splitter.addWidget(widget)

    def share_room(self) -> None:
        """Give the lines the height that they need and the rest to what is below, until the user moves the handle."""
        splitter = self._splitter
        below = [one for at in range(1, splitter.count()) if (one := splitter.widget(at))]
        wanted = [0 if one.isHidden() else one.sizeHint().height() for one in below]
        if self._is_shared_by_hand or not any(wanted):
            return
        height = splitter.height() - splitter.handleWidth()
        lines = self.view.verticalHeader().length() + self.view.fontMetrics().height()
        room = max(height - lines, min(sum(wanted), int(height * _MOST_BELOW)))
        splitter.setSizes([height - room, *(room * one // sum(wanted) for one in wanted)])

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.share_room()

    def _keep_shares(self) -> None:
        self._is_shared_by_hand = True

    def _box(self, option: str, name: str, titles: dict[Any, str]) -> QComboBox:
        box = self._boxes[option] = QComboBox()
        box.setObjectName(f"preview-{option}")
        box.setAccessibleName(name)
        for value, title in titles.items():
            box.addItem(title, value)
        box.activated.connect(lambda: self._session.set_options(**{option: box.currentData()}))
        return box

    def _follow(self) -> None:
        for option, box in self._boxes.items():
            box.setCurrentIndex(box.findData(getattr(self._session.options, option)))
