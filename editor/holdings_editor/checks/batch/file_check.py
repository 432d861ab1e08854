"""Check a whole file, and give the findings as rows for a report."""

from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from functools import partial
from typing import NamedTuple

from holdings_editor.checks.batch.sending import SentOnce
from holdings_editor.checks.batch.unique_values import Holders, shared_message, source_of, unique_values
from holdings_editor.checks.engine.checklist import BUILT_IN, Checklist
from holdings_editor.checks.findings import Finding
from holdings_editor.formats.files.reading import Batch
from holdings_editor.marc.record import Record
from holdings_editor.parallel import parallel_map


class ReportRow(NamedTuple):
    """A finding as a report has it.

    `record` counts from 1. `field` is a position in stored order from 0, or None for the record as a whole.
    """

    record: int
    id: str
    rule: str
    severity: str
    field: int | None
    tag: str | None
    subfield: str | None
    message: str


class Checked(NamedTuple):
    """The findings of some records, and how many records have been checked so far."""

    done: int
    rows: list[ReportRow]


_Sighting = tuple[str, int, str, int, str]
"""A unique value's name, its record's number and id, and its field's position and tag.

Every barcode of the file crosses between processes as one, and a plain tuple does that three times as fast.
"""


def check_file(
    batches: Iterable[Batch],
    disabled: frozenset[str] = frozenset(),
    background: bool = False,
    checklist: Checklist = BUILT_IN,
) -> Generator[Checked | None, None, None]:
    """Check the records in file order. None comes while the workers are busy.

    A value that must be unique is reported from its second record on.
    """
    holders = Holders()
    with closing(
        parallel_map(partial(_check_batch, SentOnce(checklist), disabled), batches, background=background)
    ) as results:
        for result in results:
            if result is None:
                yield None
                continue
            checked, sightings = result
            if shared := list(_shared_rows(holders, sightings, checklist)):
                checked = checked._replace(rows=sorted(checked.rows + shared, key=lambda row: row.record))
            yield checked


def _shared_rows(holders: Holders, sightings: list[_Sighting], checklist: Checklist) -> Iterator[ReportRow]:
    for name, number, record_id, at, tag in sightings:
        if holders.add(name, number) is not None and (first := holders.first(name)) is not None:
            (rule, code), message = source_of(name), shared_message(name, tag, first)
            yield ReportRow(number, record_id, rule, checklist.rules[rule].severity, at, tag, code, message)


def _check_batch(sent: SentOnce[Checklist], disabled: frozenset[str], batch: Batch) -> tuple[Checked, list[_Sighting]]:
    checklist = sent.value
    rows: list[ReportRow] = []
    sightings: list[_Sighting] = []
    for number, record in enumerate(batch.records(), batch.first_row + 1):
        if findings := checklist.check(record, disabled):
            rows += _rows(number, record, findings)
        if values := unique_values(record, disabled, checklist):
            record_id = record.id
            sightings += [(name, number, record_id, at, record.fields[at].tag) for name, at in values.items()]
    return Checked(batch.first_row + len(batch.stored), rows), sightings


def _rows(number: int, record: Record, findings: list[Finding]) -> Iterator[ReportRow]:
    record_id, positions = record.id, {field.uid: at for at, field in enumerate(record.fields)}
    for finding in findings:
        at, tag, code = None, None, None
        if finding.uid is not None:
            at = positions[finding.uid]
            tag = record.fields[at].tag
            if finding.subfield is not None:
                code, _ = record.fields[at].subfields[finding.subfield]
        yield ReportRow(number, record_id, finding.rule, finding.severity, at, tag, code, finding.message)
