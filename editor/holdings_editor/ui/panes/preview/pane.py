"""The preview with its choice of audience and script."""

from typing import Any

from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QVBoxLayout,
    QWidget,
)

from holdings_editor.ui.panes.preview.view import PreviewView
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import tr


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
        self._column.addWidget(self.view, 1)
        self.setFocusProxy(self.view)
        session.options_changed.connect(self._follow)
        self._follow()

    def add_below(self, widget: QWidget, stretch: int = 0) -> None:
        self._column.addWidget(widget, stretch)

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
