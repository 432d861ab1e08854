"""Write the table of a file's records, as they come."""

from collections.abc import Generator, Iterable, Mapping, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import NamedTuple

from holdings_editor.checks.batch.tallies import RecordTally, Tallies, Tally, tally_record
from holdings_editor.checks.engine.registry import RULES
from holdings_editor.checks.findings import NOTE, Rule
from holdings_editor.collection.table.columns import Cells, extras_among, heading
from holdings_editor.collection.table.rows import Row, rows_of
from holdings_editor.formats.files.reading import Batch
from holdings_editor.linkage.titles import TitleIndex
from holdings_editor.marc.record import Record
from holdings_editor.parallel import parallel_map
from holdings_editor.tables.writing import writing_table


class Written(NamedTuple):
    """How many records and rows are done so far, and the latest records that are damaged, each with its number."""

    records: int
    rows: int
    damaged: list[tuple[int, Record]]


class _Found(NamedTuple):
    done: int
    rows: list[Row]
    tallies: list[RecordTally]
    damaged: list[tuple[int, Record]]


def problems_in(tally: Tally, disabled: frozenset[str] = frozenset(), rules: Mapping[str, Rule] = RULES) -> int:
    """A record's number of errors and warnings."""
    return sum(count for rule, count in tally if rule not in disabled and rules[rule].severity != NOTE)


def write_collection(
    path: Path, batches: Iterable[Batch], names: Sequence[str], titles: TitleIndex
) -> Generator[Written, None, None]:
    """Write these columns of a file, and tell of the progress. After an error the file at `path` is as it was."""
    extras, tallies, count = extras_among(names), Tallies(), 0
    cells = Cells(extras, titles, lambda key: problems_in(tallies.of(key)), lambda key: key + 1)
    work = partial(_of_batch, extras, "problems" in names)
    with writing_table(path, list(map(heading, names))) as table, closing(parallel_map(work, batches)) as results:
        for found in filter(None, results):
            tallies.add(found.tallies)
            table.add(cells.texts(row, names) for row in found.rows)
            count += len(found.rows)
            yield Written(found.done, count, found.damaged)


def _of_batch(extras: Sequence[str], checks: bool, batch: Batch) -> _Found:
    found = _Found(batch.first_row + len(batch.keys), [], [], [])
    for key, record in zip(batch.keys, batch.records(), strict=True):
        found.rows.extend(rows_of(key, record, extras))
        if checks:
            found.tallies.append(tally_record(key, record))
        if record.damage or record.raw is not None:
            found.damaged.append((key + 1, record.with_fields(record.tagged("001"))))
    return found
