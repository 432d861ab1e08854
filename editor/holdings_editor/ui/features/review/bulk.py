"""A dialog that works out an edit to the whole file, shows what it would change, and makes it one undo step."""

import gc
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from functools import partial
from itertools import pairwise
from typing import Any

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QHBoxLayout, QProgressBar, QVBoxLayout, QWidget

from holdings_editor.editing.bulk.differences import Difference, compare
from holdings_editor.editing.bulk.replacing import CountedEdit, changes_in
from holdings_editor.editing.documents.document import Change, Document, RecordChange
from holdings_editor.parallel import parallel_map
from holdings_editor.ui.background.task import Steps, Task, whole
from holdings_editor.ui.features.review.wording import counted
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.comparison import ComparisonModel, ComparisonTable
from holdings_editor.ui.widgets.qt_types import ROOT, Index
from holdings_editor.ui.widgets.text import plain_label, printable, tr

Candidates = Callable[[Sequence[int]], Generator[float | None, None, list[int]]] | None
"""Picks from some records those that an edit could change."""

_CHECK = Qt.ItemDataRole.CheckStateRole
_RECORDS_AT_ONCE = 100
_MANY = 2000


class PlanModel(ComparisonModel):
    """The changed fields of each record, listed as the view comes to them. A record's box can leave it out."""

    def __init__(self, parent: QObject, document: Document) -> None:
        super().__init__(parent, (tr("Record"), tr("Now"), tr("After the change")))
        self._document = document
        self.changes: list[RecordChange] = []
        self.left_out: set[int] = set()
        self._heads: dict[int, RecordChange] = {}

    def clear(self) -> None:
        self.changes, self.left_out, self._heads = [], set(), {}
        self.show([])

    def extend(self, changes: list[RecordChange]) -> None:
        self.changes += changes
        if len(self._heads) < _RECORDS_AT_ONCE:
            self.fetchMore(ROOT)
        if len(self.changes) > _MANY:
            gc.freeze()  # looking through so many records for cycles, of which they have none, would stall the window

    def canFetchMore(self, parent: Index) -> bool:
        return not parent.isValid() and len(self._heads) < len(self.changes)

    def fetchMore(self, parent: Index) -> None:
        rows: list[Difference] = []
        for change in () if parent.isValid() else self.changes[len(self._heads) : len(self._heads) + _RECORDS_AT_ONCE]:
            self._heads[len(self.rows) + len(rows)] = change
            rows += [row for row in compare(change.before, change.after) if row.is_change]
        if rows:
            self.beginInsertRows(ROOT, len(self.rows), len(self.rows) + len(rows) - 1)
            self.rows += rows
            self.endInsertRows()

    def lead(self, at: int) -> str:
        change = self._heads.get(at)
        return (
            printable(f"{self._document.row_of(change.key) + 1}  {change.before.id}")
            if change and change.before
            else ""
        )

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | (Qt.ItemFlag.ItemIsUserCheckable if self._head(index) else Qt.ItemFlag(0))

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == _CHECK and (change := self._head(index)):
            return Qt.CheckState.Unchecked if change.key in self.left_out else Qt.CheckState.Checked
        return super().data(index, role)

    def setData(self, index: Index, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        if role != _CHECK or not (change := self._head(index)):
            return False
        (self.left_out.discard if Qt.CheckState(value) == Qt.CheckState.Checked else self.left_out.add)(change.key)
        self.dataChanged.emit(index, index)
        return True

    def _head(self, index: Index) -> RecordChange | None:
        return self._heads.get(index.row()) if index.column() == 0 else None


class BulkDialog(QDialog):
    """It is modal, so that the records cannot change between the plan and its application."""

    def __init__(
        self, parent: QWidget, session: Session, title: str, head: QWidget, listed: Sequence[int] | None
    ) -> None:
        """`head` says or asks what to do. `listed` are the records of a filtered list."""
        super().__init__(parent)
        assert session.document is not None
        self._session, self._document, self._listed = session, session.document, listed
        self._planned: tuple[CountedEdit, Candidates, bool] | None = None
        self._places = 0
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.task = Task(self, self.withdraw)
        self.model = PlanModel(self, self._document)
        self.view = ComparisonTable("plannedChanges", tr("What will change"), self.model, 18)
        self.status = plain_label()
        self.only_listed = QCheckBox(
            tr("&Only the {records} in the list").format(records=counted(len(listed or ()), "record"))
        )
        self._bar = QProgressBar(textVisible=False, maximum=100)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.apply_button = buttons.addButton(tr("&Apply"), QDialogButtonBox.ButtonRole.AcceptRole)
        self._build(head, buttons)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.finished.connect(self.task.cancel)
        session.document_changed.connect(self.reject)
        self.task.progressed.connect(lambda done: self._bar.setValue(int(done * 100)))
        self.task.ended.connect(self._describe)
        self.model.dataChanged.connect(self._describe)
        self.only_listed.toggled.connect(lambda: self._planned and self.plan(*self._planned))
        self.withdraw("")

    def plan(self, edit: CountedEdit, candidates: Candidates = None, isolated: bool = False) -> None:
        self.withdraw("")
        self._planned = edit, candidates, isolated
        self.task.start(self._work_out(edit, candidates, isolated), 0)
        self._describe()

    def withdraw(self, reason: str) -> None:
        """There is no plan, and this is why."""
        self._planned, self._places = None, 0
        self.task.cancel()
        self.model.clear()
        self._describe()
        self.status.setText(printable(reason))

    def accept(self) -> None:
        if not self.apply_button.isEnabled():
            return
        changes = [change for change in self.model.changes if change.key not in self.model.left_out]
        super().accept()
        self._session.push(self.windowTitle(), Change(changes))
        self._session.say(tr("Changed {records}.").format(records=counted(len(changes), "record")))

    def _build(self, head: QWidget, buttons: QDialogButtonBox) -> None:
        self.apply_button.setDefault(True)
        self._bar.setAccessibleName(tr("Progress"))
        foot = QHBoxLayout()
        foot.addWidget(self.status, 2)
        foot.addWidget(self._bar, 1)
        foot.addWidget(buttons)
        layout = QVBoxLayout(self)
        layout.addWidget(head)
        layout.addWidget(self.only_listed)
        layout.addWidget(self.view, 1)
        layout.addLayout(foot)
        self.only_listed.setChecked(True)
        self.only_listed.setVisible(self._listed is not None)
        order = [*head.findChildren(QWidget), self.only_listed, self.view, *buttons.buttons()]
        for one, other in pairwise(widget for widget in order if widget.focusPolicy() & Qt.FocusPolicy.TabFocus):
            self.setTabOrder(one, other)
        self.resize(1000, 540)

    def _work_out(self, edit: CountedEdit, candidates: Candidates, isolated: bool) -> Steps:
        yield from whole(self._document)
        snapshot = self._document.snapshot()
        keys = self._listed if self._listed is not None and self.only_listed.isChecked() else snapshot.keys
        if candidates:
            keys = yield from candidates(keys)
        batches = snapshot.batches(size=200, keys=keys)
        with closing(parallel_map(partial(changes_in, edit), batches, background=True, isolated=isolated)) as results:
            for result in results:
                if result:
                    self.model.extend(result.changes)
                    self._places += result.places
                yield result and result.done / len(keys)

    def _describe(self) -> None:
        found, left_out = len(self.model.changes), len(self.model.left_out)
        self._bar.setVisible(self.task.running)
        self.apply_button.setEnabled(not self.task.running and found > left_out)
        if self.task.running:
            self.status.setText(tr("Looking through the file…"))
        elif self._planned:
            counts = {"changes": counted(self._places, "change"), "records": counted(found, "record")}
            text = tr("{changes} in {records}.").format(**counts) if found else tr("Nothing would change.")
            self.status.setText(
                f"{text} {tr('{records} left out.').format(records=counted(left_out, 'record'))}" if left_out else text
            )
