"""How many findings each record of an open file has, by rule, in a few bytes a record."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable
from functools import cache
from typing import NamedTuple

from holdings_editor.checks.engine.record_check import check
from holdings_editor.checks.rules.record.barcodes import TWICE, BarcodeIndex, barcodes_of
from holdings_editor.formats.files.reading import Batch
from holdings_editor.marc.record import Record

Tally = tuple[tuple[str, int], ...]
"""Rules with their counts. Few are different in one file."""


_PAGE = 1024


class RecordTally(NamedTuple):
    key: int
    tally: Tally
    barcodes: tuple[str, ...]


def tally_record(key: int, record: Record | None) -> RecordTally:
    """A deleted record, None, has nothing wrong with it."""
    if record is None:
        return RecordTally(key, (), ())
    findings = check(record)
    tally = tuple(sorted(Counter([finding.rule for finding in findings]).items())) if findings else ()
    return RecordTally(key, tally, tuple(barcodes_of(record)))


def tally_batch(batch: Batch) -> list[RecordTally]:
    return list(map(tally_record, batch.keys, batch.records()))


class Tallies:
    """All rules are counted, so that switching one off or on needs no new check."""

    def __init__(self) -> None:
        self.barcodes = BarcodeIndex()
        self._kinds: list[Tally] = [()]
        self._numbers: dict[Tally, int] = {}
        self._pages: defaultdict[int, array[int]] = defaultdict(lambda: array("I", [0]) * _PAGE)
        self._uses: Counter[int] = Counter()

    def of(self, key: int) -> Tally:
        return self._kinds[self._number(key)]

    def knows(self, key: int) -> bool:
        return self._number(key) > 0

    def add(self, found: Iterable[RecordTally]) -> None:
        """From the check of the file, which may be older than an edit: a record that is known already is left alone."""
        for key, tally, barcodes in found:
            if not self.knows(key):
                self._set(key, tally)
                for barcode in barcodes:
                    self._hold(barcode, key)

    def replace(self, before: Record | None, after: RecordTally) -> None:
        key, tally, barcodes = after
        held = barcodes_of(before).keys() if before and self.knows(key) else set[str]()
        self._set(key, tally)
        for barcode in held - set(barcodes):
            if (cleared := self.barcodes.remove(barcode, key)) is not None:
                self._count_barcode(cleared, -1)
        for barcode in barcodes:
            if barcode not in held:
                self._hold(barcode, key)
            elif self.barcodes.first_holder(barcode) != key:
                self._count_barcode(key, 1)

    def forget(self, key: int, before: Record | None) -> None:
        self.replace(before, RecordTally(key, (), ()))
        self._store(key, 0)

    def summary(self) -> dict[str, tuple[int, int]]:
        """Findings and records by rule."""
        totals: dict[str, tuple[int, int]] = {}
        for number, records in self._uses.items():
            for rule, count in self._kinds[number] if records else ():
                findings, having = totals.get(rule, (0, 0))
                totals[rule] = findings + count * records, having + records
        return totals

    def test(self, rules: Collection[str]) -> Callable[[int], bool]:
        """Tells whether the record with a key has a finding of one of these rules."""
        matches = cache(lambda number: any(rule in rules for rule, _ in self._kinds[number]))
        return lambda key: matches(self._number(key))

    def _hold(self, barcode: str, key: int) -> None:
        if self.barcodes.add(barcode, key) is not None:
            self._count_barcode(key, 1)

    def _count_barcode(self, key: int, by: int) -> None:
        self._set(key, tuple(sorted((Counter(dict(self.of(key))) - Counter({TWICE.id: -by})).items())))

    def _number(self, key: int) -> int:
        """0 for a record that has not been checked."""
        return self._pages[key // _PAGE][key % _PAGE]

    def _set(self, key: int, tally: Tally) -> None:
        if (number := self._numbers.get(tally)) is None:
            number = self._numbers[tally] = len(self._kinds)
            self._kinds.append(tally)
        self._store(key, number)

    def _store(self, key: int, number: int) -> None:
        page = self._pages[key // _PAGE]
        self._uses[page[key % _PAGE]] -= 1
        self._uses[number] += 1
        page[key % _PAGE] = number
