"""Unicode normalisation of the selected records, on request."""

from functools import partial

from holdings_editor.editing.documents.document import Change
from holdings_editor.editing.edits.normalization import NormalForm, normalize_counting
from holdings_editor.ui.features.review.planning import apply_planned, plan_edit
from holdings_editor.ui.shell.actions import Action
from holdings_editor.ui.shell.window import MainWindow
from holdings_editor.ui.widgets.text import tr


def normalizing_actions(window: MainWindow) -> list[Action]:
    action = partial(Action, enabled=lambda: window.session.key is not None)
    return [
        action("normalize-nfc", tr("&Compose Accented Letters (NFC)"), run=partial(_normalize, window, "NFC")),
        action("normalize-nfd", tr("&Decompose Accented Letters (NFD)"), run=partial(_normalize, window, "NFD")),
    ]


def _normalize(window: MainWindow, form: NormalForm) -> None:
    """Change the selected records as one undo step. There is no preview, as the text looks the same afterwards."""
    session = window.session
    assert session.document is not None
    change = Change()
    snapshot, edit = session.document.snapshot(), partial(normalize_counting, form=form)
    steps = plan_edit(snapshot, window.records.selected_keys(), edit, lambda _, changes: change.extend(changes))
    window.jobs.run(tr("Normalizing…"), steps)
    apply_planned(session, tr("Normalize to {form}").format(form=form), change)
    session.say(tr("Records changed by {form}: {count}.").format(form=form, count=f"{len(change.keys):,}"))
