"""The pattern builder's list of $y: which issues are published, omitted and combined."""

import itertools
import re
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLineEdit, QPushButton, QToolButton, QVBoxLayout, QWidget

from holdings_editor.holdings.patterns.parse_words import codes_from_words
from holdings_editor.ui.features.holdings.code_box import CodeBox
from holdings_editor.ui.widgets.text import tr
from holdings_editor.ui.widgets.theme import icon

_REGULARITY = re.compile(r"(?P<publication>.?)(?P<definition>e[0-9]|.?)(?P<codes>.*)", re.DOTALL)
_OMITTED_MONTHS = "om"
"""What a new row starts as."""


class _Unit(NamedTuple):
    """What a definition code counts in, and an example of what may be typed for it."""

    title: str
    example: str


def _units() -> dict[str, _Unit]:
    return {
        "m": _Unit(tr("months"), tr("Jul, Aug; or Jul/Aug")),
        "s": _Unit(tr("seasons"), tr("Spring, Summer/Autumn")),
        "d": _Unit(tr("days"), tr("Sat, Sun; or 1, 15; or Dec 25")),
        "w": _Unit(tr("weeks"), tr("2nd Wed; or last week of Dec")),
        "y": _Unit(tr("years"), "yyy1/yyy2"),
        "e1": _Unit(tr("level 1 numbers"), "1/2"),
        "e2": _Unit(tr("level 2 numbers"), tr("1, 3, 5; or 7/8")),
    }


class _RegularityRow(QWidget):
    """The controls for one $y. Its `value` stays exactly as stored until one of them is used."""

    edited = Signal()

    def __init__(self, value: str) -> None:
        super().__init__()
        self.value = value
        self._publication = CodeBox({"p": tr("Published"), "o": tr("Omitted"), "c": tr("Combined")})
        self._definition = CodeBox({code: unit.title for code, unit in _units().items()})
        self.codes = QLineEdit()
        self.remove = QToolButton(autoRaise=True)
        self.remove.setIcon(icon("close"))
        self.remove.setToolTip(tr("Remove this rule"))
        match = _REGULARITY.fullmatch(value or _OMITTED_MONTHS)
        assert match
        self._publication.set_value(match["publication"])
        self._definition.set_value(match["definition"])
        self.codes.setText(match["codes"])
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        names = tr("Kind of rule"), tr("Unit"), tr("Which"), self.remove.toolTip()
        for widget, name in zip((self._publication, self._definition, self.codes, self.remove), names, strict=True):
            widget.setAccessibleName(name)
            layout.addWidget(widget)
        layout.setStretchFactor(self.codes, 1)
        for signal in (self._publication.activated, self._definition.activated, self.codes.textEdited):
            signal.connect(self._edit)
        self.setFocusProxy(self._publication)
        self._show_example()

    def _edit(self) -> None:
        codes = codes_from_words(self.codes.text(), self._definition.value)
        self.value = self._publication.value + self._definition.value + codes if codes else ""
        self._show_example()
        self.edited.emit()

    def _show_example(self) -> None:
        unit = _units().get(self._definition.value)
        self.codes.setPlaceholderText(unit.example if unit else "")


class RegularityList(QWidget):
    """A row for each $y, and a button that adds one."""

    edited = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[_RegularityRow] = []
        self.add = QPushButton(tr("Add a &rule"), autoDefault=False)
        self.add.clicked.connect(lambda: self._append("").setFocus())
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.setSpacing(3)
        last = QHBoxLayout()
        last.addWidget(self.add)
        last.addStretch()
        self._layout.addLayout(last)

    def values(self) -> list[str]:
        """The $y of each row that has been filled in."""
        return [row.value for row in self.rows if row.value]

    def load(self, values: list[str]) -> None:
        """Show these $y in place of the present ones."""
        for row in list(self.rows):
            self._drop(row)
        for value in values:
            self._append(value)

    def _append(self, value: str) -> _RegularityRow:
        row = _RegularityRow(value)
        row.edited.connect(self.edited)
        row.remove.clicked.connect(lambda: self._remove(row))
        self._layout.insertWidget(len(self.rows), row)
        self.rows.append(row)
        order = [self.add.previousInFocusChain(), *row.findChildren(QComboBox), row.codes, row.remove, self.add]
        for one, other in itertools.pairwise(order):
            if one and other:
                QWidget.setTabOrder(one, other)
        row.show()
        return row

    def _remove(self, row: _RegularityRow) -> None:
        self.add.setFocus()
        self._drop(row)
        self.edited.emit()

    def _drop(self, row: _RegularityRow) -> None:
        self.rows.remove(row)
        self._layout.removeWidget(row)
        row.hide()
        row.deleteLater()
