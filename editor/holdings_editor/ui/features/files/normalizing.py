"""Unicode normalisation of the selected records, on request."""

from collections.abc import Sequence
from functools import partial
from typing import Literal

from holdings_editor.editing.documents.document import Change, RecordChange
from holdings_editor.editing.documents.snapshot import ProgressCallback, Snapshot
from holdings_editor.editing.edits.normalization import normalized
from holdings_editor.ui.background.jobs import Jobs
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.text import tr

_Form = Literal["NFC", "NFD"]


def actions(window: MainWindow, jobs: Jobs) -> list[Action]:
    window.commands.add_menu("normalize", tr("Normali&ze Selected Records"), "edit", 70)
    action = partial(Action, menu="normalize", enabled=lambda: window.session.key is not None)
    return [
        action("normalize-nfc", tr("&Compose Accented Letters (NFC)"), run=partial(_normalize, window, jobs, "NFC")),
        action("normalize-nfd", tr("&Decompose Accented Letters (NFD)"), run=partial(_normalize, window, jobs, "NFD")),
    ]


def _normalize(window: MainWindow, jobs: Jobs, form: _Form) -> None:
    session = window.session
    assert session.document is not None
    work = partial(_change, session.document.snapshot(), window.records.selected_keys(), form)
    change = jobs.run(tr("Normalizing…"), work)
    session.push(tr("Normalize to {form}").format(form=form), change)
    session.say(tr("Records changed by {form}: {count}.").format(form=form, count=f"{len(change.records):,}"))


def _change(snapshot: Snapshot, keys: Sequence[int], form: _Form, progress: ProgressCallback) -> Change:
    changes = []
    for done, (key, record) in enumerate(snapshot.records(keys)):
        progress(done, len(keys))
        if (after := normalized(record, form)) is not record:
            changes.append(RecordChange(key, record, after))
    return Change(changes)
