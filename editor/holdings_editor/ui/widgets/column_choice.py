"""A dialog that asks which columns of a table mean what, above a sample of its rows."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtGui import QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QVBoxLayout, QWidget

from holdings_editor.tables.reading import Table
from holdings_editor.ui.widgets.manual.help import Topic, add_help
from holdings_editor.ui.widgets.table import RowTable
from holdings_editor.ui.widgets.text import displayable, plain_label, tr

_SAMPLE_ROWS = 20


class Question(NamedTuple):
    """One column to choose, with the position that is offered first."""

    name: str
    title: str
    offered: int | None = None
    is_needed: bool = True


class ColumnDialog(QDialog):
    """`answers` has the position for each question, or None."""

    def __init__(self, parent: QWidget, table: Table, questions: Sequence[Question]) -> None:
        super().__init__(parent)
        self.setObjectName("columnDialog")
        self.setWindowTitle(tr("Choose the Columns"))
        headings = [displayable(cell) or f"({at})" for at, cell in enumerate(table.header.cells, 1)]
        self._questions, self._boxes = questions, [QComboBox() for _ in questions]
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        form = QFormLayout()
        for question, box in zip(questions, self._boxes, strict=True):
            box.setObjectName(f"column-{question.name}")
            box.addItems([tr("Choose…") if question.is_needed else tr("None"), *headings])
            box.setCurrentIndex(0 if question.offered is None else question.offered + 1)
            box.currentIndexChanged.connect(self._allow)
            form.addRow(question.title, box)
        sample = QStandardItemModel(self)
        sample.setHorizontalHeaderLabels(headings)
        for row in itertools.islice(table.rows(), _SAMPLE_ROWS):
            sample.appendRow([QStandardItem(displayable(cell)) for cell in row.cells])
        view = RowTable("columnSample", tr("The first rows"), sample)
        view.setEditTriggers(RowTable.EditTrigger.NoEditTriggers)
        view.resizeColumnsToContents()
        layout = QVBoxLayout(self)
        layout.addWidget(plain_label(tr("Which columns of {name} are these?").format(name=table.name)))
        layout.addLayout(form)
        layout.addWidget(view, 1)
        layout.addWidget(self._buttons)
        add_help(self, Topic.COLUMNS)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        self._allow()
        self.resize(720, 480)

    @property
    def answers(self) -> list[int | None]:
        return [box.currentIndex() - 1 if box.currentIndex() else None for box in self._boxes]

    def _allow(self) -> None:
        answers = zip(self._questions, self.answers, strict=True)
        is_complete = all(answer is not None for question, answer in answers if question.is_needed)
        self._buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(is_complete)


def ask_columns(parent: QWidget, table: Table, questions: Sequence[Question]) -> list[int | None] | None:
    """The answers, or None for Cancel."""
    dialog = ColumnDialog(parent, table, questions)
    answers = dialog.answers if dialog.exec() else None
    dialog.deleteLater()
    return answers
