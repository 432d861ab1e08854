"""Offer the edits that a crash left in a journal."""

from contextlib import suppress
from functools import partial
from pathlib import Path

from holdings_editor.editing.documents import journal
from holdings_editor.editing.documents.journal import Recovery
from holdings_editor.marc.errors import Cancelled, EditorError
from holdings_editor.ui.features.files import dialogs
from holdings_editor.ui.features.files.feature import FilesFeature
from holdings_editor.ui.features.files.journalling import lock_for
from holdings_editor.ui.widgets.text import tr


def offer_recovery(files: FilesFeature) -> None:
    """Ask about each journal that was left behind. Those of editors that are still running are locked."""
    for path in sorted(journal.folder().glob(f"*{journal.SUFFIX}")):
        lock = lock_for(path)
        if lock.tryLock(0):
            try:
                _offer(files, path)
            except Cancelled:
                pass
            except EditorError as error:
                _unreadable(files, path, error)
            finally:
                lock.unlock()


def _offer(files: FilesFeature, path: Path) -> None:
    recovery = files.window.jobs.run_in_thread(tr("Looking for unsaved edits…"), partial(Recovery, path))
    answers = {"recover": tr("&Recover"), "discard": tr("&Discard the Edits")}
    answer = "discard"
    if len(recovery):
        answer = dialogs.ask(files.window, _question(recovery), answers, tr("&Later"), harmful="discard")
    if answer == "discard" or (answer == "recover" and _recover(files, recovery)):
        _remove(path)


def _question(recovery: Recovery) -> str:
    records = tr("1 record") if len(recovery) == 1 else tr("{count} records").format(count=f"{len(recovery):,}")
    text = tr("The editor ended with unsaved edits to {records} of {name}, last on {time}.")
    if recovery.path and not recovery.fits_file:
        text += "\n\n" + tr("The file has changed or gone since, so the edited records will open as a new file.")
    return text.format(records=records, name=recovery.name, time=f"{recovery.written:%Y-%m-%d %H:%M}")


def _recover(files: FilesFeature, recovery: Recovery) -> bool:
    """Show the file with its edits, and return whether those are safe in a journal of this process."""
    document, change = files.window.jobs.run_in_thread(
        tr("Recovering {name}…").format(name=recovery.name), recovery.restore
    )
    shown = files.showing(document.path) if document.path else None
    host = shown if shown and not shown.is_modified() else files.vacant()
    host.session.set_document(document)
    host.session.push(tr("Recover Edits"), change)
    if keys := [record.key for record in change.records if record.after]:
        host.session.go_to(keys[0])
    return host.journalling.flush()


def _unreadable(files: FilesFeature, path: Path, error: EditorError) -> None:
    if dialogs.ask(files.window, str(error), {"discard": tr("&Discard It")}, tr("&Keep It"), harmful="discard"):
        _remove(path)


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()
