"""Keep the recovery journal up to date with the window."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer

from holdings_editor.editing.documents.document import Change
from holdings_editor.editing.documents.journal import Journal
from holdings_editor.editing.documents.snapshot import ProgressCallback
from holdings_editor.ui.background.task import Steps, Task
from holdings_editor.ui.background.threads import in_thread
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import tr

DELAY_MS = 1000
_ENTRIES_PER_REPORT = 20


def lock_for(journal: Path) -> QLockFile:
    """The lock that a journal's own process holds. It is free again as soon as that process is gone."""
    lock = QLockFile(f"{journal}.lock")
    lock.setStaleLockTime(0)
    return lock


def _reporting(entries: Iterator[bytes], progress: ProgressCallback) -> Iterator[bytes]:
    """The entries, with a report now and then, at which a long write can be stopped and makes way for the window."""
    for count, entry in enumerate(entries, 1):
        yield entry
        if count % _ENTRIES_PER_REPORT == 0:
            progress(count, 0)


class Journalling(QObject):
    """Writes edited records to the journal a moment after each edit, and removes it once they are saved or let go.

    What is being typed in an open cell is journalled too. One write ends before the next begins.
    """

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self._journal: Journal | None = None
        self._lock: QLockFile | None = None
        self._due: set[int] = set()
        """The keys of the records that have changed since they were last written."""
        self._typed: int | None = None
        """The key of the record that an open cell has changed."""
        self._has_warned = False
        self._writing = Task(self, session.refuse)
        self._delay = QTimer(self, singleShot=True, interval=DELAY_MS)
        self._delay.timeout.connect(self._write_due)
        session.applied.connect(self._applied)
        session.shown_changed.connect(self._shown_changed)
        session.saved.connect(self._discard)
        session.document_changed.connect(self._discard)

    def flush(self) -> bool:
        """Write what is due and wait for it. False if it could not be written."""
        self._writing.finish()
        self._write_due()
        self._writing.finish()
        return not self._due and (self._journal is None or self._journal.is_sound)

    def _applied(self, change: Change) -> None:
        self._note(*change.keys)

    def _shown_changed(self) -> None:
        session, earlier = self._session, self._typed
        self._typed = None if session.shown is session.record else session.key
        self._note(*[key for key in (earlier, self._typed) if key is not None])

    def _note(self, *keys: int) -> None:
        self._due.update(keys)
        if self._due and not self._delay.isActive():
            self._delay.start()

    def _write_due(self) -> None:
        document = self._session.document
        if document is None or not self._due:
            return
        if self._writing.running:
            self._delay.start()
        elif not document.modified and self._typed is None:
            self._discard()
        else:
            self._journal = self._journal or Journal(document)
            keys, self._due = self._due, set()
            typed = {} if self._typed is None else {self._typed: self._session.shown}
            entries = self._journal.entries(keys, typed)
            self._writing.start(self._write(self._journal, entries, keys))

    def _write(self, journal: Journal, entries: Iterator[bytes], keys: set[int]) -> Steps:
        try:
            yield from in_thread(partial(self._append, journal, entries))
        except OSError as error:
            self._due |= keys  # they are tried again with the next edit
            self._warn(error.strerror or str(error))

    def _append(self, journal: Journal, entries: Iterator[bytes], progress: ProgressCallback) -> None:
        """Lock the journal if it is new, and add the entries. This runs on the thread."""
        if self._lock is None:
            journal.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._lock = lock_for(journal.path)
            self._lock.tryLock(0)
        journal.append(_reporting(entries, progress))

    def _warn(self, reason: str) -> None:
        if not self._has_warned:
            self._has_warned = True
            text = tr("Your edits cannot be kept for recovery after a crash ({reason}). Save them soon.")
            self._session.refuse(text.format(reason=reason))

    def _discard(self) -> None:
        self._writing.cancel()  # waits for the thread, which could otherwise make the file again
        if self._journal:
            with suppress(OSError):
                self._journal.path.unlink()
        if self._lock:
            self._lock.unlock()
        self._journal = self._lock = None
        self._due.clear()
