"""Work out what an edit would change in many records. Every such edit comes through here."""

from collections.abc import Callable, Sequence
from contextlib import closing
from functools import partial

from holdings_editor.editing.bulk.planning import CountedEdit, Plan, changes_in
from holdings_editor.editing.documents.change import RecordChange
from holdings_editor.editing.documents.snapshot import Snapshot
from holdings_editor.parallel import parallel_map
from holdings_editor.ui.background import collector
from holdings_editor.ui.background.task import Steps

_BATCH_SIZE = 200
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
