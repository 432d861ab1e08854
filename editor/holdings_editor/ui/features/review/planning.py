"""Work out what an edit would change in many records, and make the change. Every such edit comes through here."""

from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from functools import partial

from PySide6.QtGui import QUndoCommand

from holdings_editor.editing.bulk.planning import CountedEdit, Plan, changes_in
from holdings_editor.editing.documents.change import Change, RecordChange
from holdings_editor.editing.documents.snapshot import Snapshot
from holdings_editor.marc.errors import Cancelled
from holdings_editor.parallel import parallel_map
from holdings_editor.ui.background import collector
from holdings_editor.ui.background.task import Steps
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import tr

_BATCH_SIZE = 200
_CHANGED_AT_ONCE = 10_000
MANY_CHANGES = collector.MANY_RECORDS


def plan_edit(
    snapshot: Snapshot,
    keys: Sequence[int],
    edit: CountedEdit,
    take: Callable[[Plan, list[RecordChange]], object],
    isolated: bool = False,
) -> Steps:
    """Try an edit on the records with these keys, and give `take` each batch's plan and changes. Nothing is changed.

    An `isolated` edit may never end, and so runs only in processes that can be stopped.
    """
    batches, changed = snapshot.batches(size=_BATCH_SIZE, keys=keys), 0
    with closing(parallel_map(partial(changes_in, edit), batches, background=True, isolated=isolated)) as plans:
        for plan in plans:
            if plan is None:
                yield None
                continue
            take(plan, [planned.change_in(snapshot) for planned in plan.changes])
            changed += len(plan.changes) + len(plan.left)
            if changed > MANY_CHANGES:
                collector.make_old()
            yield plan.done / len(keys)


def apply_planned(session: Session, label: str, change: Change) -> None:
    """Make a change as one undo step. A very large one is made and undone in parts, with painting in between."""
    if len(change.keys) < 2 * _CHANGED_AT_ONCE:
        session.push(label, change)
    else:
        session.history.push(_LargeStep(session, label, change))


class _LargeStep(QUndoCommand):
    def __init__(self, session: Session, label: str, change: Change) -> None:
        super().__init__(label)
        self._session, self._change = session, change

    def redo(self) -> None:
        self._run(self._change)

    def undo(self) -> None:
        self._run(self._change.inverse())

    def _run(self, change: Change) -> None:
        window = self._session.parent()
        assert isinstance(window, MainWindow)
        window.jobs.run(tr("Changing the records…"), self._in_parts(change))

    def _in_parts(self, change: Change) -> Steps:
        count = len(change.keys) // _CHANGED_AT_ONCE
        for done, part in enumerate(change.parts(count)):
            with suppress(Cancelled):  # half a change would be worse than a moment's wait
                yield None
                yield done / count
            self._session.apply(part)
