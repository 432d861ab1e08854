"""What is wrong in the current record and in the whole file, kept up to date."""

from collections.abc import Callable, Collection, Generator, Sequence
from contextlib import closing

from PySide6.QtCore import QObject, QTimer, Signal

from holdings_editor.checks.batch.tallies import Tallies, tally_batch, tally_record
from holdings_editor.checks.engine.record_check import check
from holdings_editor.checks.engine.registry import RULES
from holdings_editor.checks.findings import ERROR, NOTE, WARNING, Finding
from holdings_editor.checks.rules.record.barcodes import TWICE, check_across
from holdings_editor.editing.documents.document import Change, Document
from holdings_editor.parallel import parallel_map
from holdings_editor.ui.background.task import Steps, Task, sift, whole
from holdings_editor.ui.state.session import Session

_SETTING = "review/rules-off"
_FIRST_PAINT_MS = 150
_TELL_MS = 200
_MOST_AT_ONCE = 20
_MOST_ONE_BY_ONE = 20_000
"""The records of a change are checked at once, or in the background; of a larger one, the whole file anew."""


class FileChecker(QObject):
    changed = Signal()
    """The counts are different. While the file is being checked, this comes a few times a second."""
    settled = Signal()
    """The check of the file is done, or other rules are on."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self.disabled = frozenset(session.settings.get(_SETTING, list[str]()))
        self.tallies = Tallies()
        self._shared: list[Finding] = []
        self.task = Task(self, session.refuse)
        self._telling = QTimer(self, singleShot=True, interval=_TELL_MS)
        self._telling.timeout.connect(self.changed)
        self.task.ended.connect(self.changed)
        session.document_changed.connect(self.restart)
        session.applied.connect(self._applied)
        session.shown_changed.connect(self._check_shown)

    def enabled(self, severities: Collection[str] = (ERROR, WARNING, NOTE)) -> frozenset[str]:
        return frozenset(rule.id for rule in RULES.values() if rule.severity in severities) - self.disabled

    def switch(self, rule: str, on: bool) -> None:
        self.disabled = self.disabled - {rule} if on else self.disabled | {rule}
        self._session.settings.set(_SETTING, sorted(self.disabled))
        self._check_shown()
        self.changed.emit()
        self.settled.emit()

    def badge(self, key: int) -> tuple[int, str] | None:
        """Notes are counted only where there is nothing worse."""
        counts = {ERROR: 0, WARNING: 0, NOTE: 0}
        for rule, count in self.tallies.of(key):
            counts[RULES[rule].severity] += 0 if rule in self.disabled else count
        worst = next((severity for severity, count in counts.items() if count), None)
        return (counts[ERROR] + counts[WARNING] or counts[NOTE], worst) if worst else None

    def having(self, rules: Collection[str]) -> Callable[[int], bool]:
        return self.tallies.test(frozenset(rules))

    def restart(self) -> None:
        self.tallies = Tallies()
        self._resume()

    def records_with(self, rules: Collection[str], keys: Sequence[int]) -> Generator[float | None, None, list[int]]:
        """Waits for the check of the file."""
        while self.task.running:
            yield None
        return (yield from sift(keys, self.having(rules)))

    def _resume(self) -> None:
        if (document := self._session.document) is None:
            self.task.cancel()
        else:
            self.task.start(self._check_file(document), _FIRST_PAINT_MS)
        self.changed.emit()

    def _check_file(self, document: Document) -> Steps:
        yield from whole(document)
        snapshot, done = document.snapshot(), 0
        keys = yield from sift(snapshot.keys, lambda key: not self.tallies.knows(key))
        with closing(parallel_map(tally_batch, snapshot.batches(keys=keys), background=True)) as results:
            for found in results:
                if found:
                    self.tallies.add(found)
                    done += len(found)
                    if not self._telling.isActive():
                        self._telling.start()
                yield done / len(keys) if found else None
        self._check_shown()
        QTimer.singleShot(0, self, self.settled.emit)

    def _applied(self, change: Change) -> None:
        if len(change.records) > _MOST_ONE_BY_ONE:
            self.restart()
        elif len(change.records) > _MOST_AT_ONCE:
            for key, before, _ in change.records:
                self.tallies.forget(key, before)
            self._resume()
        else:
            for key, before, after in change.records:
                self.tallies.replace(before, tally_record(key, after))
            self.changed.emit()

    def _check_shown(self) -> None:
        session = self._session
        findings = [] if session.key is None else check(session.shown, self.disabled)
        if session.key is not None and TWICE.id not in self.disabled:
            findings += self._shared_barcodes()
        session.set_findings(findings)

    def _shared_barcodes(self) -> list[Finding]:
        """They are not looked up again at each keystroke in a field that has no barcode."""
        session = self._session
        if session.shown is session.record:
            self._shared = list(check_across(session.record, self._earlier_holder))
        elif (field := session.field) and (field.get("p") or any(one.uid == field.uid for one in self._shared)):
            return list(check_across(session.shown, self._earlier_holder))
        return self._shared

    def _earlier_holder(self, barcode: str) -> int | None:
        key, document = self.tallies.barcodes.first_holder(barcode), self._session.document
        if key is None or key == self._session.key or document is None or key not in document:
            return None
        return document.row_of(key) + 1
