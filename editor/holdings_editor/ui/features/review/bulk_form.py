"""A dialog for an edit to the selected or listed records, which is planned anew as its form is filled in."""

from collections.abc import Callable
from typing import Self, TypeVar

from PySide6.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QLabel, QLineEdit, QVBoxLayout, QWidget

from holdings_editor.editing.bulk.planning import CountedEdit
from holdings_editor.ui.features.review.bulk import BulkDialog
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.manual.help import Topic, add_help

_Widget = TypeVar("_Widget", bound=QWidget)


class FormDialog(BulkDialog):
    """Fill it with `ask` and `offer`, and then say with `planning` what edit the answers make."""

    def __init__(self, window: MainWindow, name: str, title: str) -> None:
        self._form = form = QWidget()
        records = window.records
        super().__init__(window, window.session, title, form, records.listed_keys(), records.selected_keys())
        self.setObjectName(name)
        add_help(self, Topic.CHANGE_MANY)
        self._questions, self._options = QHBoxLayout(), QHBoxLayout()
        layout = QVBoxLayout(form)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(self._questions)
        layout.addLayout(self._options)
        self._options.addStretch(1)

    def ask(self, title: str, box: _Widget, stretch: int = 1) -> _Widget:
        """Add a box with its label to the first line."""
        label = QLabel(title)
        label.setBuddy(box)
        self._questions.addWidget(label)
        self._questions.addWidget(box, stretch)
        return self._heeded(box)

    def offer(self, option: _Widget) -> _Widget:
        """Add a tick box or a remark to the second line."""
        self._options.insertWidget(self._options.count() - 1, option)
        return self._heeded(option)

    def planning(self, edit: Callable[[], CountedEdit]) -> Self:
        """Start to plan the edit that the form gives. `edit` raises Refused to say what the form lacks."""
        self.order_tabs(self._form)[0].setFocus()
        self.follow_form(lambda: self.plan(edit()))
        return self

    def _heeded(self, widget: _Widget) -> _Widget:
        if isinstance(widget, QLineEdit):
            widget.textChanged.connect(self.form_edited)
        elif isinstance(widget, QComboBox):
            widget.currentTextChanged.connect(self.form_edited)
        elif isinstance(widget, QCheckBox):
            widget.toggled.connect(self.form_edited)
        return widget
