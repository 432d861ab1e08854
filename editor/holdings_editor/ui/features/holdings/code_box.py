"""A drop-down list of codes, for the pattern builder."""

from PySide6.QtWidgets import QComboBox

from holdings_editor.ui.widgets.text import displayable


class CodeBox(QComboBox):
    """A list of codes by their meaning. A stored code that it does not know is added as it is."""

    def __init__(self, titles: dict[str, str]) -> None:
        super().__init__()
        self._values = list(titles)
        self.addItems(list(titles.values()))

    @property
    def value(self) -> str:
        return self._values[self.currentIndex()]

    def set_value(self, value: str) -> None:
        if value not in self._values:
            self._values.append(value)
            self.addItem(displayable(value))
        self.setCurrentIndex(self._values.index(value))
