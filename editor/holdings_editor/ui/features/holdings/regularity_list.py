"""The pattern builder's list of $y: which issues are published, omitted and combined."""

import itertools
import re

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLineEdit, QPushButton, QToolButton, QVBoxLayout, QWidget

from holdings_editor.holdings.patterns.parse_words import codes_from_words
from holdings_editor.ui.widgets.text import printable, tr
from holdings_editor.ui.widgets.theme import icon

_PARTS = re.compile(r"(.?)(e[0-9]|.?)(.*)", re.DOTALL)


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
            self.addItem(printable(value))
        self.setCurrentIndex(self._values.index(value))


class _RuleRow(QWidget):
    """Its value stays exactly as stored until one of its controls is used."""

    edited = Signal()

    def __init__(self, value: str) -> None:
        super().__init__()
        self.value = value
        self._action = CodeBox({"p": tr("Published"), "o": tr("Omitted"), "c": tr("Combined")})
        self._examples = {
            "m": (tr("months"), tr("Jul, Aug; or Jul/Aug")),
            "s": (tr("seasons"), tr("Spring, Summer/Autumn")),
            "d": (tr("days"), tr("Sat, Sun; or 1, 15; or Dec 25")),
            "w": (tr("weeks"), tr("2nd Wed; or last week of Dec")),
            "y": (tr("years"), "yyy1/yyy2"),
            "e1": (tr("level 1 numbers"), "1/2"),
            "e2": (tr("level 2 numbers"), tr("1, 3, 5; or 7/8")),
        }
        self._definition = CodeBox({code: title for code, (title, _) in self._examples.items()})
        self.codes = QLineEdit()
        self.remove = QToolButton(autoRaise=True)
        self.remove.setIcon(icon("close"))
        self.remove.setToolTip(tr("Remove this rule"))
        match = _PARTS.fullmatch(value or "om")
        assert match
        self._action.set_value(match[1])
        self._definition.set_value(match[2])
        self.codes.setText(match[3])
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        names = tr("Kind of rule"), tr("Unit"), tr("Which"), self.remove.toolTip()
        for widget, name in zip((self._action, self._definition, self.codes, self.remove), names, strict=True):
            widget.setAccessibleName(name)
            layout.addWidget(widget, int(widget is self.codes))
        for signal in (self._action.activated, self._definition.activated, self.codes.textEdited):
            signal.connect(self._edit)
        self.setFocusProxy(self._action)
        self._show_example()

    def _edit(self) -> None:
        codes = codes_from_words(self.codes.text(), self._definition.value)
        self.value = codes and self._action.value + self._definition.value + codes
        self._show_example()
        self.edited.emit()

    def _show_example(self) -> None:
        self.codes.setPlaceholderText(self._examples.get(self._definition.value, ("", ""))[1])


class RuleList(QWidget):
    edited = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[_RuleRow] = []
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
        return [row.value for row in self.rows if row.value]

    def load(self, values: list[str]) -> None:
        for row in list(self.rows):
            self._drop(row)
        for value in values:
            self._append(value)

    def _append(self, value: str) -> _RuleRow:
        row = _RuleRow(value)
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

    def _remove(self, row: _RuleRow) -> None:
        self.add.setFocus()
        self._drop(row)
        self.edited.emit()

    def _drop(self, row: _RuleRow) -> None:
        self.rows.remove(row)
        self._layout.removeWidget(row)
        row.hide()
        row.deleteLater()
