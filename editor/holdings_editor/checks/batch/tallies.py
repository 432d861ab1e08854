"""How many findings each record of an open file has, by rule, in a few bytes a record."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable
from functools import cache
from typing import NamedTuple

from holdings_editor.checks.batch.holders import FileOrder, Holders, by_key
from holdings_editor.checks.batch.sent_once import SentOnce
from holdings_editor.checks.batch.unique_values import source_of, unique_values
from holdings_editor.checks.engine.checklist import BUILT_IN, Checklist
from holdings_editor.formats.files.reading import Batch
from holdings_editor.marc.record import Record

Tally = tuple[tuple[str, int], ...]
"""Rules with their counts. Few are different in one file."""

_PAGE = 1024
_UNCHECKED = 0


class RecordTally(NamedTuple):
    """What checking one record by itself gave: its findings by rule, and the names of its unique values."""

    key: int
    tally: Tally
    names: tuple[str, ...]


class RuleTotal(NamedTuple):
    findings: int
    records: int


def tally_record(key: int, record: Record | None, checklist: Checklist = BUILT_IN) -> RecordTally:
    """Check a record and count its findings. A deleted record, None, has nothing wrong with it."""
    if record is None:
        return RecordTally(key, (), ())
    findings = checklist.check(record)
    tally = tuple(sorted(Counter([finding.rule for finding in findings]).items())) if findings else ()
    return RecordTally(key, tally, tuple(unique_values(record, checklist=checklist)))


def tally_batch(checklist: SentOnce[Checklist], batch: Batch) -> list[RecordTally]:
    return [tally_record(key, record, checklist.value) for key, record in zip(batch.keys, batch.records(), strict=True)]


class Tallies:
    """The tally of each record by its key. All rules are counted, so switching one off or on needs no new check.

    Each different tally is kept once, and a record has only its number.
    """

    def __init__(self, position: FileOrder = by_key, checklist: Checklist = BUILT_IN) -> None:
        self._checklist = checklist
        self.holders = Holders(position)
        self._tallies: list[Tally] = [()]
        self._numbers: dict[Tally, int] = {}
        self._pages: defaultdict[int, array[int]] = defaultdict(lambda: array("I", [_UNCHECKED]) * _PAGE)
        self._records_with: Counter[int] = Counter()

    def of(self, key: int) -> Tally:
        return self._tallies[self._number(key)]

    def knows(self, key: int) -> bool:
        """Whether the record has been checked."""
        return self._number(key) != _UNCHECKED

    def add(self, found: Iterable[RecordTally]) -> None:
        """Take in results of the file's check. They may be older than an edit, so a known record is left alone."""
        for key, tally, names in found:
            if not self.knows(key):
                self._set(key, tally)
                for name in names:
                    self._hold(name, key)

    def replace(self, before: Record | None, after: RecordTally) -> None:
        """Take in an edit, which may also clear or flag another record that shares a unique value."""
        key, tally, names = after
        held = set(unique_values(before, checklist=self._checklist)) if before and self.knows(key) else set()
        self._set(key, tally)
        for name in held.difference(names):
            if (heir := self.holders.remove(name, key)) is not None:
                self._count_shared(name, heir, -1)
        for name in names:
            if name not in held:
                self._hold(name, key)
            elif self.holders.first(name) != key:
                self._count_shared(name, key, 1)

    def forget(self, key: int, before: Record | None) -> None:
        """Make an edited record unchecked again."""
        self.replace(before, RecordTally(key, (), ()))
        self._store(key, _UNCHECKED)

    def summary(self) -> dict[str, RuleTotal]:
        """The totals of the file by rule."""
        totals: dict[str, RuleTotal] = {}
        for number, records in self._records_with.items():
            if records:
                for rule, count in self._tallies[number]:
                    so_far = totals.get(rule, RuleTotal(0, 0))
                    totals[rule] = RuleTotal(so_far.findings + count * records, so_far.records + records)
        return totals

    def test(self, rules: Collection[str]) -> Callable[[int], bool]:
        """A function that tells whether the record with a key has a finding of one of these rules."""
        matches = cache(lambda number: any(rule in rules for rule, _ in self._tallies[number]))
        return lambda key: matches(self._number(key))

    def _hold(self, name: str, key: int) -> None:
        if (later := self.holders.add(name, key)) is not None:
            self._count_shared(name, later, 1)

    def _count_shared(self, name: str, key: int, change: int) -> None:
        counts = Counter(dict(self.of(key)))
        counts[source_of(name)[0]] += change
        self._set(key, tuple(sorted((rule, count) for rule, count in counts.items() if count > 0)))

    def _number(self, key: int) -> int:
        return self._pages[key // _PAGE][key % _PAGE]

    def _set(self, key: int, tally: Tally) -> None:
        if (number := self._numbers.get(tally)) is None:
            number = self._numbers[tally] = len(self._tallies)
            self._tallies.append(tally)
        self._store(key, number)

    def _store(self, key: int, number: int) -> None:
        page = self._pages[key // _PAGE]
        self._records_with[page[key % _PAGE]] -= 1
        self._records_with[number] += 1
        page[key % _PAGE] = number
