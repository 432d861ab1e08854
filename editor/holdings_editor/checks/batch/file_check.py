"""Check a whole file, and give the findings as rows for a report."""

from collections import deque
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from functools import partial
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from holdings_editor.checks.batch.holders import Holders
from holdings_editor.checks.batch.rows import ReportRow, rows_of
from holdings_editor.checks.batch.sent_once import SentOnce
from holdings_editor.checks.batch.unique_values import shared_finding, unique_values
from holdings_editor.checks.engine.checklist import BUILT_IN, Checklist
from holdings_editor.formats.files.reading import Batch
from holdings_editor.linkage.titles import Identifiers, TitleIndex, identifiers_of
from holdings_editor.marc.record import Record
from holdings_editor.parallel import parallel_map


class Checked(NamedTuple):
    """The findings of some records, and how many records have been checked so far."""

    done: int
    rows: list[ReportRow]


_Sighting = tuple[str, int, int]
"""A unique value's name, its record's number and its field's position.

Every barcode of the file crosses between processes as one, and a plain tuple does that three times as fast.
"""


class _Found(NamedTuple):
    """What a worker makes of a batch. `identifiers` are those of the records that have rows, by number."""

    done: int
    rows: list[ReportRow]
    identifiers: dict[int, Identifiers]
    sightings: list[_Sighting]


def check_file(
    batches: Iterable[Batch],
    disabled: frozenset[str] = frozenset(),
    background: bool = False,
    checklist: Checklist = BUILT_IN,
    titles: TitleIndex | None = None,
) -> Generator[Checked | None, None, None]:
    """Check the records in file order. None comes while the workers are busy.

    A value that must be unique is reported from its second record on. Without `titles`, a row has only the title that
    its record gives itself.
    """
    holders, recent, index = Holders(), _RecentBatches(), TitleIndex() if titles is None else titles
    work = partial(_check_batch, SentOnce(checklist), disabled)
    with closing(parallel_map(work, recent.noting(batches), background=background)) as results:
        for found in results:
            if found is None:
                yield None
                continue
            yield from _add_shared(found, holders, recent, checklist)
            recent.forget_up_to(found.done)
            named = {number: index.title_of(identifiers) for number, identifiers in found.identifiers.items()}
            rows = [row._replace(title=one.title) if (one := named[row.record]) else row for row in found.rows]
            yield Checked(found.done, rows)


class _RecentBatches:
    """The batches whose results are still to come, from which a record can be read again."""

    def __init__(self) -> None:
        self._batches: deque[Batch] = deque()

    def noting(self, batches: Iterable[Batch]) -> Iterator[Batch]:
        for batch in batches:
            self._batches.append(batch)
            yield batch

    def record(self, number: int) -> Record:
        batch = next(one for one in self._batches if number <= one.first_row + len(one.stored))
        at = number - batch.first_row - 1
        [record] = batch._replace(first_row=number - 1, keys=[batch.keys[at]], stored=[batch.stored[at]]).records()
        return record

    def forget_up_to(self, number: int) -> None:
        while self._batches and self._batches[0].first_row + len(self._batches[0].stored) <= number:
            self._batches.popleft()


def _add_shared(found: _Found, holders: Holders, recent: _RecentBatches, checklist: Checklist) -> Iterator[Checked]:
    """Add a row for each value that an earlier record has. An empty result comes after each record that was read."""
    shared = [one for one in found.sightings if holders.add(one[0], one[1]) is not None]
    for number, sightings in groupby(shared, itemgetter(1)):
        record = recent.record(number)
        findings = [
            shared_finding(name, record.fields[at], holders.first(name) or 0, checklist) for name, _, at in sightings
        ]
        found.rows.extend(rows_of(number, record, findings))
        found.identifiers[number] = identifiers_of(record)
        yield Checked(number, [])
    if shared:
        found.rows.sort(key=itemgetter(0))


def _check_batch(sent: SentOnce[Checklist], disabled: frozenset[str], batch: Batch) -> _Found:
    checklist, found = sent.value, _Found(batch.first_row + len(batch.stored), [], {}, [])
    for number, record in enumerate(batch.records(), batch.first_row + 1):
        if findings := checklist.check(record, disabled):
            found.rows.extend(rows_of(number, record, findings))
            found.identifiers[number] = identifiers_of(record)
        if values := unique_values(record, disabled, checklist):
            found.sightings.extend([(name, number, at) for name, at in values.items()])
    return found
