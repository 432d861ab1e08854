"""A dialog that works out an edit to many records, shows what it would change, and makes it one undo step."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QHBoxLayout, QProgressBar, QVBoxLayout, QWidget

from holdings_editor.editing.bulk.planning import CountedEdit, Plan
from holdings_editor.editing.documents.document import RecordChange
from holdings_editor.marc.errors import Refused
from holdings_editor.ui.background.task import Steps, StepsTo, Task, whole
from holdings_editor.ui.features.review.plan_model import LeftModel, PlanModel
from holdings_editor.ui.features.review.planning import apply_planned, plan_edit
from holdings_editor.ui.features.review.wording import counted
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.comparison import ComparisonTable
from holdings_editor.ui.widgets.table import RowTable
from holdings_editor.ui.widgets.text import displayable, plain_label, tr

Candidates = Callable[[Sequence[int]], StepsTo[list[int]]]
"""Picks from some records those that an edit could change."""

_TYPING_MS = 350
"""How long a form waits for more typing before it plans anew."""
_LEAD_CHARACTERS = 18


class _Request(NamedTuple):
    """What `BulkDialog.plan` was last asked to work out."""

    edit: CountedEdit
    candidates: Candidates | None
    isolated: bool


class BulkDialog(QDialog):
    """Shows what an edit would change, and applies it. It is modal, so that the records cannot change in between."""

    def __init__(
        self,
        parent: QWidget,
        session: Session,
        title: str,
        head: QWidget,
        listed: Sequence[int] | None,
        selected: Sequence[int] = (),
    ) -> None:
        """`head` says or asks what to do. `listed` are the records of a filtered list.

        At first the edit is for the `selected` records if there are several, and otherwise for those listed.
        """
        super().__init__(parent)
        assert session.document is not None
        self._session, self._document, self._listed, self._selected = session, session.document, listed, selected
        self._request: _Request | None = None
        self._places = 0
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.task = Task(self, self.withdraw)
        self._typing = QTimer(self, singleShot=True, interval=_TYPING_MS)
        self.model = PlanModel(self, self._document)
        self.view = ComparisonTable("plannedChanges", tr("What will change"), self.model, _LEAD_CHARACTERS)
        self.left = LeftModel(self, self._document)
        self._left_view = RowTable("leftRecords", tr("What is left as it is"), self.left)
        self.status = plain_label()
        self.only_listed = QCheckBox(
            tr("&Only the {records} in the list").format(records=counted(len(listed or ()), "record"))
        )
        self.only_selected = QCheckBox(
            tr("Only the {records} s&elected").format(records=counted(len(selected), "record"))
            if len(selected) > 1
            else tr("Only this r&ecord")
        )
        self._bar = QProgressBar(textVisible=False, maximum=100)
        self._buttons = buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.apply_button = buttons.addButton(tr("&Apply"), QDialogButtonBox.ButtonRole.AcceptRole)
        self._build(head, buttons)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.finished.connect(self.task.cancel)
        self.finished.connect(self._typing.stop)
        session.document_changed.connect(self.reject)
        self.task.progressed.connect(lambda done: self._bar.setValue(int(done * 100)))
        self.task.ended.connect(self._describe)
        self.model.dataChanged.connect(self._describe)
        self.only_listed.toggled.connect(self._plan_again)
        self.only_selected.toggled.connect(self._plan_again)
        self.withdraw("")

    def plan(self, edit: CountedEdit, candidates: Candidates | None = None, isolated: bool = False) -> None:
        """Start to work out an edit, in place of any earlier one. For `isolated`, see `plan_edit`."""
        self.withdraw("")
        self._request = _Request(edit, candidates, isolated)
        self.task.start(self._work_out(self._request), 0)
        self._describe()

    def follow_form(self, replan: Callable[[], object]) -> None:
        """Call `replan` now, and when typing pauses after `form_edited`. It raises Refused to say what is lacking."""

        def try_it() -> None:
            try:
                replan()
            except Refused as refusal:
                self.withdraw(str(refusal))

        self._typing.timeout.connect(try_it)
        try_it()

    def form_edited(self) -> None:
        self.withdraw("")
        self._typing.start()

    def withdraw(self, reason: str) -> None:
        """Drop the plan, and show why there is none."""
        self._request, self._places = None, 0
        self.task.cancel()
        self.model.clear()
        self.left.clear()
        self._describe()
        self.status.setText(displayable(reason))

    def accept(self) -> None:
        if not self.apply_button.isEnabled():
            return
        change = self.model.change.without(self.model.left_out) if self.model.left_out else self.model.change
        label = self.windowTitle()
        super().accept()
        apply_planned(self._session, label, change)
        self._session.say(tr("Changed {records}.").format(records=counted(len(change.keys), "record")))

    def order_tabs(self, head: QWidget) -> list[QWidget]:
        """Let Tab go through the head first, and return the widgets that it comes to."""
        rest = self.only_selected, self.only_listed, self.view, self._left_view, *self._buttons.buttons()
        order = [one for one in (*head.findChildren(QWidget), *rest) if one.focusPolicy() & Qt.FocusPolicy.TabFocus]
        order = [one for one in order if one.window() is self]  # not the list that a combo box drops down
        for one, other in pairwise(order):
            self.setTabOrder(one, other)
        return [one for one in order if not one.isHidden()]

    def _build(self, head: QWidget, buttons: QDialogButtonBox) -> None:
        self.apply_button.setDefault(True)
        self._bar.setAccessibleName(tr("Progress"))
        foot = QHBoxLayout()
        foot.addWidget(self.status, 2)
        foot.addWidget(self._bar, 1)
        foot.addWidget(buttons)
        scope = QHBoxLayout()
        scope.addWidget(self.only_selected)
        scope.addWidget(self.only_listed)
        scope.addStretch(1)
        layout = QVBoxLayout(self)
        layout.addWidget(head)
        layout.addLayout(scope)
        layout.addWidget(self.view, 3)
        layout.addWidget(self._left_view, 1)
        layout.addLayout(foot)
        self._left_view.horizontalHeader().setStretchLastSection(True)
        self._left_view.setColumnWidth(0, self.view.columnWidth(0))
        self.only_listed.setChecked(True)
        self.only_selected.setChecked(len(self._selected) > 1)
        if self._listed is None:
            self.only_listed.hide()
        if not self._selected:
            self.only_selected.hide()
        self.order_tabs(head)
        self.resize(1000, 540)

    def _work_out(self, request: _Request) -> Steps:
        yield from whole(self._document)
        snapshot = self._document.snapshot()
        keys = self._listed if self._listed is not None and self.only_listed.isChecked() else snapshot.keys
        keys = self._selected if self.only_selected.isChecked() else keys
        if request.candidates:
            keys = yield from request.candidates(keys)
        yield from plan_edit(snapshot, keys, request.edit, self._take, request.isolated)

    def _take(self, plan: Plan, changes: list[RecordChange]) -> None:
        self.model.extend(changes)
        self.left.extend(plan.left)
        self._places += plan.places

    def _plan_again(self) -> None:
        self._describe()
        if request := self._request:
            self.plan(request.edit, request.candidates, request.isolated)

    def _describe(self) -> None:
        self._bar.setVisible(self.task.running)
        self._left_view.setVisible(bool(self.left.left))
        self.only_listed.setEnabled(not self.only_selected.isChecked())
        self.apply_button.setEnabled(not self.task.running and len(self.model.changes) > len(self.model.left_out))
        if self.task.running:
            self.status.setText(tr("Looking through the file…"))
        elif self._request:
            self.status.setText(self._outcome())

    def _outcome(self) -> str:
        places, records = counted(self._places, "change"), counted(len(self.model.changes), "record")
        text = tr("{changes} in {records}.").format(changes=places, records=records)
        text = text if self.model.changes else tr("Nothing would change.")
        if self.model.left_out:
            text += " " + tr("{records} left out.").format(records=counted(len(self.model.left_out), "record"))
        if left := self.left.left:
            text += " " + tr("In {records} not all can be done.").format(records=counted(len(left), "record"))
        return text
