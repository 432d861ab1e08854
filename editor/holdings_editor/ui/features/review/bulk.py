"""A dialog that works out an edit to the whole file, shows what it would change, and makes it one undo step."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QHBoxLayout, QProgressBar, QVBoxLayout, QWidget

from holdings_editor.editing.bulk.replacing import CountedEdit, Plan
from holdings_editor.editing.differences import Difference, compare
from holdings_editor.editing.documents.document import Change, Document, RecordChange
from holdings_editor.ui.background.task import Steps, StepsTo, Task, whole
from holdings_editor.ui.features.review.planning import plan_edit
from holdings_editor.ui.features.review.wording import counted
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.comparison import ComparisonModel, ComparisonTable
from holdings_editor.ui.widgets.qt_types import ROOT, Index
from holdings_editor.ui.widgets.text import displayable, plain_label, tr

Candidates = Callable[[Sequence[int]], StepsTo[list[int]]]
"""Picks from some records those that an edit could change."""

_CHECK = Qt.ItemDataRole.CheckStateRole
_RECORDS_AT_ONCE = 100


class _Request(NamedTuple):
    """What `BulkDialog.plan` was last asked to work out."""

    edit: CountedEdit
    candidates: Candidates | None
    isolated: bool


class PlanModel(ComparisonModel):
    """The changed fields of each record, listed as the view comes to them. A record's box can leave it out."""

    def __init__(self, parent: QObject, document: Document) -> None:
        super().__init__(parent, (tr("Record"), tr("Now"), tr("After the change")))
        self._document = document
        self.changes: list[RecordChange] = []
        self.left_out: set[int] = set()
        self._heads: dict[int, RecordChange] = {}
        """The changes that are listed so far, each by its first row."""

    def clear(self) -> None:
        self.changes, self.left_out, self._heads = [], set(), {}
        self.show([])

    def extend(self, changes: list[RecordChange]) -> None:
        self.changes += changes
        if len(self._heads) < _RECORDS_AT_ONCE:
            self.fetchMore(ROOT)

    def canFetchMore(self, parent: Index) -> bool:
        return not parent.isValid() and len(self._heads) < len(self.changes)

    def fetchMore(self, parent: Index) -> None:
        if parent.isValid():
            return
        rows: list[Difference] = []
        listed = len(self._heads)
        for change in self.changes[listed : listed + _RECORDS_AT_ONCE]:
            self._heads[len(self.rows) + len(rows)] = change
            rows += [row for row in compare(change.before, change.after) if row.is_change]
        if rows:
            self.beginInsertRows(ROOT, len(self.rows), len(self.rows) + len(rows) - 1)
            self.rows += rows
            self.endInsertRows()

    def lead(self, at: int) -> str:
        change = self._heads.get(at)
        if change is None or change.before is None:
            return ""
        return displayable(f"{self._document.row_of(change.key) + 1}  {change.before.id}")

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | (Qt.ItemFlag.ItemIsUserCheckable if self._head(index) else Qt.ItemFlag(0))

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == _CHECK and (change := self._head(index)):
            return Qt.CheckState.Unchecked if change.key in self.left_out else Qt.CheckState.Checked
        return super().data(index, role)

    def setData(self, index: Index, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        if role != _CHECK or not (change := self._head(index)):
            return False
        if Qt.CheckState(value) == Qt.CheckState.Checked:
            self.left_out.discard(change.key)
        else:
            self.left_out.add(change.key)
        self.dataChanged.emit(index, index)
        return True

    def _head(self, index: Index) -> RecordChange | None:
        return self._heads.get(index.row()) if index.column() == 0 else None


class BulkDialog(QDialog):
    """Shows what an edit would change, and applies it. It is modal, so that the records cannot change in between."""

    def __init__(
        self, parent: QWidget, session: Session, title: str, head: QWidget, listed: Sequence[int] | None
    ) -> None:
        """`head` says or asks what to do. `listed` are the records of a filtered list."""
        super().__init__(parent)
        assert session.document is not None
        self._session, self._document, self._listed = session, session.document, listed
        self._request: _Request | None = None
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
        self.only_listed.toggled.connect(self._plan_again)
        self.withdraw("")

    def plan(self, edit: CountedEdit, candidates: Candidates | None = None, isolated: bool = False) -> None:
        """Start to work out an edit, in place of any earlier one. For `isolated`, see `plan_edit`."""
        self.withdraw("")
        self._request = _Request(edit, candidates, isolated)
        self.task.start(self._work_out(self._request), 0)
        self._describe()

    def withdraw(self, reason: str) -> None:
        """Drop the plan, and show why there is none."""
        self._request, self._places = None, 0
        self.task.cancel()
        self.model.clear()
        self._describe()
        self.status.setText(displayable(reason))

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

    def _work_out(self, request: _Request) -> Steps:
        yield from whole(self._document)
        snapshot = self._document.snapshot()
        keys = self._listed if self._listed is not None and self.only_listed.isChecked() else snapshot.keys
        if request.candidates:
            keys = yield from request.candidates(keys)
        yield from plan_edit(snapshot, keys, request.edit, self._take, request.isolated)

    def _take(self, plan: Plan) -> None:
        self.model.extend(plan.changes)
        self._places += plan.places

    def _plan_again(self) -> None:
        if request := self._request:
            self.plan(request.edit, request.candidates, request.isolated)

    def _describe(self) -> None:
        self._bar.setVisible(self.task.running)
        self.apply_button.setEnabled(not self.task.running and len(self.model.changes) > len(self.model.left_out))
        if self.task.running:
            self.status.setText(tr("Looking through the file…"))
        elif self._request:
            self.status.setText(self._outcome())

    def _outcome(self) -> str:
        if not self.model.changes:
            return tr("Nothing would change.")
        places, records = counted(self._places, "change"), counted(len(self.model.changes), "record")
        text = tr("{changes} in {records}.").format(changes=places, records=records)
        if self.model.left_out:
            text += " " + tr("{records} left out.").format(records=counted(len(self.model.left_out), "record"))
        return text
