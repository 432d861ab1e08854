"""Keep the recovery journal up to date with the window."""

import threading
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from holdings_editor.editing.documents.document import Change
from holdings_editor.editing.documents.journal import Journal
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import tr

DELAY_MS = 1000


def lock_for(journal: Path) -> QLockFile:
    """Held by the process that owns a journal. It is free again as soon as that process is gone."""
    lock = QLockFile(f"{journal}.lock")
    lock.setStaleLockTime(0)
    return lock


def _unhurried(entries: Iterator[bytes]) -> Iterator[bytes]:
    """A change to a whole file must not keep Python's lock from the window."""
    for count, entry in enumerate(entries, 1):
        yield entry
        if count % 20 == 0:
            time.sleep(0.001)


class Journalling(QObject):
    """What is being typed in an open cell is journalled too. The writing happens on another thread, in order."""

    _failed = Signal(str, object)

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self._journal: Journal | None = None
        self._lock: QLockFile | None = None
        self._due: set[int] = set()
        self._typed: int | None = None
        self._has_warned = False
        self._writer: threading.Thread | None = None
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MS)
        self._timer.timeout.connect(self._write_due)
        self._failed.connect(self._warn)
        session.applied.connect(self._applied)
        session.shown_changed.connect(self._shown_changed)
        session.saved.connect(self._discard)
        session.document_changed.connect(self._discard)

    def flush(self) -> bool:
        """Write what is due and wait for it. False if it could not be written."""
        self._wait()
        self._write_due()
        self._wait()
        return not self._due and (self._journal is None or self._journal.is_sound)

    def _applied(self, change: Change) -> None:
        self._note(*[one.key for one in change.records])

    def _shown_changed(self) -> None:
        session, earlier = self._session, self._typed
        self._typed = None if session.shown is session.record else session.key
        self._note(*[key for key in (earlier, self._typed) if key is not None])

    def _note(self, *keys: int) -> None:
        self._due.update(keys)
        if self._due and not self._timer.isActive():
            self._timer.start()

    def _write_due(self) -> None:
        document = self._session.document
        if document is None or not self._due:
            return
        if self._writer and self._writer.is_alive():
            self._timer.start()
        elif not document.modified and self._typed is None:
            self._discard()
        else:
            self._journal = self._journal or Journal(document)
            keys, self._due = self._due, set()
            typed = {} if self._typed is None else {self._typed: self._session.shown}
            entries = self._journal.entries(keys, typed)
            self._writer = threading.Thread(target=self._append, args=(self._journal, entries, keys), name="journal")
            self._writer.start()

    def _append(self, journal: Journal, entries: Iterator[bytes], keys: set[int]) -> None:
        try:
            if self._lock is None:
                journal.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
                self._lock = lock_for(journal.path)
                self._lock.tryLock(0)
            journal.append(_unhurried(entries))
        except OSError as error:
            self._failed.emit(error.strerror or str(error), keys)

    def _warn(self, reason: str, keys: set[int]) -> None:
        """The records are tried again with the next edit."""
        self._due |= keys
        if not self._has_warned:
            self._has_warned = True
            text = tr("Your edits cannot be kept for recovery after a crash ({reason}). Save them soon.")
            self._session.refuse(text.format(reason=reason))

    def _wait(self) -> None:
        if self._writer:
            self._writer.join()

    def _discard(self) -> None:
        if self._journal:
            self._journal.is_abandoned = True
            self._wait()
            with suppress(OSError):
                self._journal.path.unlink()
        if self._lock:
            self._lock.unlock()
        self._journal = self._lock = None
        self._due.clear()
