"""What is wrong in the current record and in the whole file, kept up to date."""

from collections import Counter
from collections.abc import Callable, Collection, Generator, Mapping, Sequence
from contextlib import closing
from functools import partial
from itertools import compress
from operator import is_not
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from holdings_editor.checks.batch.sent_once import SentOnce
from holdings_editor.checks.batch.tallies import Tallies, tally_batch, tally_record
from holdings_editor.checks.batch.unique_values import check_shared, unique_values
from holdings_editor.checks.engine.checklist import BUILT_IN, Checklist, ExtraCheck
from holdings_editor.checks.findings import ERROR, NOTE, WARNING, Finding, Rule
from holdings_editor.editing.documents.document import Change, Document
from holdings_editor.marc.record import Record
from holdings_editor.marc.tags import CAPTIONS_TAGS
from holdings_editor.parallel import parallel_map
from holdings_editor.ui.background.task import Steps, StepsTo, Task, sift, whole
from holdings_editor.ui.panes.records.model import Badge
from holdings_editor.ui.state.session import Session

if TYPE_CHECKING:
    from holdings_editor.checks.profiles.profile import Profile

_SETTING = "review/rules-off"
_FIRST_PAINT_MS = 150
_TELL_MS = 200
_PAUSE_IN_TYPING_MS = 150
_FIELDS_CHECKED_AT_EACH_KEY = 1000
_FIELDS_READ_ANEW_AT_EACH_KEY = 80
"""A key in the captions changes the meaning of every field under them."""
_MOST_AT_ONCE = 20
_MOST_ONE_BY_ONE = 500
"""The records of a change are checked at once, or in the background; of a larger one, the whole file anew."""


class FileChecker(QObject):
    """Checks the shown record at each keystroke and the whole file in the background, and keeps the counts."""

    changed = Signal()
    """The counts are different. While the file is being checked, this comes a few times a second."""
    settled = Signal()
    """The check of the file is done, or other rules are on."""
    rules_replaced = Signal()
    """Another profile is in use, so `rules` has other ids and severities."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self.disabled = self._switched_off()
        self.profile: Profile | None = None
        self.checklist = self.for_fixes = BUILT_IN
        """Fixes are held to the profile, but not to the extras: an item list must not keep a text from its fix."""
        self._number_tags: Counter[str] | None = None
        """How many records have their OCLC number in each tag, once a profile that asks has had them counted."""
        self._extras: dict[str, ExtraCheck | None] = {}
        self.tallies = Tallies()
        self.gives_way_to: Task | None = None
        """Work that the user is looking at. While it runs, the check of the file leaves it the cores."""
        self.task = Task(self, session.refuse)
        self._telling = QTimer(self, singleShot=True, interval=_TELL_MS)
        self._telling.timeout.connect(self.changed)
        self.task.ended.connect(self.changed)
        session.document_changed.connect(self.restart)
        session.applied.connect(self._applied)
        self._checked = Record("", ())
        self._found: list[Finding] = []
        """The record that was last checked as shown, and its findings."""
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_IN_TYPING_MS)
        self._pause.timeout.connect(self._check_shown)
        session.shown_changed.connect(self._shown_changed)

    @property
    def rules(self) -> Mapping[str, Rule]:
        """Every rule by id, the worst first."""
        return self.checklist.rules

    def set_extra(self, name: str, extra: ExtraCheck | None) -> None:
        """Join more findings to those of every record, in place of any given under this name; None takes them away."""
        self._extras[name] = extra
        self.restart()
        self._check_shown()

    def set_profile(self, profile: "Profile | None") -> None:
        """Check the file anew, with the rules of a profile or without."""
        self.profile = profile
        self.disabled = self._switched_off() | (profile.off if profile else frozenset())
        self.restart()
        self.rules_replaced.emit()
        self._check_shown()

    def whole_checklist(self) -> StepsTo[Checklist]:
        """The checklist, once it has what it must know of the whole file."""
        while self._counts_number_tags and self._number_tags is None and self.task.running:
            yield None
        return self.checklist

    def enabled(self, severities: Collection[str] = (ERROR, WARNING, NOTE)) -> frozenset[str]:
        """The rules of these severities that are switched on."""
        return frozenset(rule.id for rule in self.rules.values() if rule.severity in severities) - self.disabled

    def switch(self, rule: str, on: bool) -> None:
        """Switch a rule on or off, and remember that in the settings. What a profile has off is so again next time."""
        self.disabled = self.disabled - {rule} if on else self.disabled | {rule}
        self._session.settings.set(
            _SETTING, sorted(self._switched_off() - {rule} if on else self._switched_off() | {rule})
        )
        self._check_shown()
        self.changed.emit()
        self.settled.emit()

    def badge(self, key: int) -> Badge | None:
        """A record's number of problems and its worst severity. Notes count only where there is nothing worse."""
        counts = {ERROR: 0, WARNING: 0, NOTE: 0}
        for rule, count in self.tallies.of(key):
            if rule not in self.disabled:
                counts[self.rules[rule].severity] += count
        worst = next((severity for severity, count in counts.items() if count), None)
        return Badge(counts[ERROR] + counts[WARNING] or counts[NOTE], worst) if worst else None

    def having(self, rules: Collection[str]) -> Callable[[int], bool]:
        """A function that tells whether the record with a key has a finding of one of these rules."""
        return self.tallies.test(frozenset(rules))

    def restart(self) -> None:
        """Forget all counts, and check the file from its start."""
        document, self._number_tags = self._session.document, None
        self._make_checklist()
        self.tallies = Tallies() if document is None else Tallies(document.place, self.checklist)
        self._resume()

    def records_with(self, rules: Collection[str], keys: Sequence[int]) -> Generator[float | None, None, list[int]]:
        """Those of the records that have a finding of these rules, once the file has been checked."""
        while self.task.running:
            yield None
        return (yield from sift(keys, self.having(rules)))

    @property
    def _counts_number_tags(self) -> bool:
        return self.profile is not None and self.profile.needs_number_tags

    def _switched_off(self) -> frozenset[str]:
        return frozenset(self._session.settings.get(_SETTING, list[str]()))

    def _make_checklist(self, number_tag: str = "") -> None:
        self.for_fixes = self.profile.checklist(number_tag) if self.profile else BUILT_IN
        self.checklist = self.for_fixes.with_extras(*self._extras.values()) if self._extras else self.for_fixes

    def _count_number_tags(self, document: Document) -> Steps:
        from holdings_editor.checks.profiles.oclc import count_number_tags, usual_tag

        snapshot, counts = document.snapshot(), Counter[str]()
        with closing(count_number_tags(counts, snapshot.batches(), background=True)) as steps:
            for seen in steps:
                yield None if seen is None else seen / len(snapshot)
        self._number_tags = counts
        self._make_checklist(usual_tag(counts))
        self._check_shown()

    def _keeps_usual_tag(self, change: Change) -> bool:
        """Count the number tags of a small change, and say whether the file's usual one is surely as it was."""
        from holdings_editor.checks.profiles.oclc import number_tags, usual_tag

        if (counts := self._number_tags) is None or len(change.records) > _MOST_AT_ONCE:
            return False
        usual = usual_tag(counts)
        for _, before, after in change.records:
            counts.subtract(number_tags(before) if before else ())
            counts.update(number_tags(after) if after else ())
        return usual_tag(counts) == usual

    def _resume(self) -> None:
        if (document := self._session.document) is None:
            self.task.cancel()
        else:
            self.task.start(self._check_file(document), _FIRST_PAINT_MS)
        self.changed.emit()

    def _check_file(self, document: Document) -> Steps:
        yield from whole(document)
        if self._counts_number_tags and self._number_tags is None:
            yield from self._count_number_tags(document)
        snapshot, done = document.snapshot(), 0
        keys = yield from sift(snapshot.keys, lambda key: not self.tallies.knows(key))
        tally = partial(tally_batch, SentOnce(self.checklist))
        with closing(parallel_map(tally, snapshot.batches(keys=keys), background=True)) as results:
            for found in results:
                if found:
                    self.tallies.add(found)
                    done += len(found)
                    if not self._telling.isActive():
                        self._telling.start()
                yield done / len(keys) if found else None
                while self.gives_way_to is not None and self.gives_way_to.running:
                    yield None
        self._check_shown()
        QTimer.singleShot(0, self, self.settled.emit)

    def _applied(self, change: Change) -> None:
        if len(change.records) > _MOST_ONE_BY_ONE or (self._counts_number_tags and not self._keeps_usual_tag(change)):
            self.restart()
        elif len(change.records) > _MOST_AT_ONCE:
            for key, before, _ in change.records:
                self.tallies.forget(key, before)
            self._resume()
        else:
            for key, before, after in change.records:
                self.tallies.replace(before, tally_record(key, after, self.checklist))
                if key == self._session.key and before and after:
                    self._warn_of_later_records(before, after)
            self.changed.emit()

    def _warn_of_later_records(self, before: Record, after: Record) -> None:
        """Say so if an edit entered a barcode that a later record has. The finding is that record's, out of sight."""
        holders, document = self.tallies.holders, self._session.document
        had = unique_values(before, checklist=self.checklist)

        def later_record(name: str) -> int | None:
            second = holders.second(name)
            if name in had or second is None or document is None or holders.first(name) != self._session.key:
                return None
            return document.row_of(second) + 1

        if finding := next(check_shared(after, later_record, self.disabled, self.checklist), None):
            QTimer.singleShot(0, self, lambda: self._session.say(finding.message))  # the edit clears the status bar

    def _shown_changed(self) -> None:
        """Check at once or, where that takes long, when typing pauses. Till then the typed field has no findings."""
        session = self._session
        old, new = self._checked.fields, session.shown.fields
        is_typing = session.shown is not session.record and len(new) == len(old)
        typed = {field.uid: field.tag for field in compress(old, map(is_not, old, new))} if is_typing else {}
        is_in_captions = any(tag in CAPTIONS_TAGS for tag in typed.values())
        most = _FIELDS_READ_ANEW_AT_EACH_KEY if is_in_captions else _FIELDS_CHECKED_AT_EACH_KEY
        if not typed or (len(new) <= most and not session.is_typing_long_text):
            self._check_shown()
            return
        session.set_findings([finding for finding in self._found if finding.uid not in typed])
        self._pause.start()

    def _check_shown(self) -> None:
        session = self._session
        self._pause.stop()
        self._checked, self._found = session.shown, []
        if session.key is not None:
            shared = check_shared(session.shown, self._earlier_record, self.disabled, self.checklist)
            self._found = [*self.checklist.check(session.shown, self.disabled), *shared]
        session.set_findings(self._found)

    def _earlier_record(self, name: str) -> int | None:
        """The number of the first record that has a unique value, unless that is the current one."""
        first, current, document = self.tallies.holders.first(name), self._session.key, self._session.document
        if first is None or current is None or document is None or first not in document:
            return None
        return document.row_of(first) + 1 if first != current else None
