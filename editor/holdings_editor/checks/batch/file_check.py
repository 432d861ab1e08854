"""Check a whole file, and give the findings as rows for a report."""

from collections.abc import Generator, Iterable
from contextlib import closing
from functools import partial
from typing import NamedTuple

from holdings_editor.checks.engine.record_check import check
from holdings_editor.checks.findings import Finding
from holdings_editor.checks.rules.record.barcodes import TWICE, BarcodeIndex, barcodes_of, duplicate_message
from holdings_editor.formats.files.reading import Batch
from holdings_editor.marc.record import Record
from holdings_editor.parallel import parallel_map


class ReportRow(NamedTuple):
    """`record` counts from 1. `field` is a position in stored order from 0, or None for the record as a whole."""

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


_Barcode = tuple[str, int, str, int, str]
"""A barcode, its record's number and id, and its field's position and tag."""


def check_file(
    batches: Iterable[Batch], disabled: frozenset[str] = frozenset(), background: bool = False
) -> Generator[Checked | None, None, None]:
    """In file order; None comes while the workers are busy. A shared barcode is reported from its second record on."""
    index = BarcodeIndex()
    with closing(parallel_map(partial(_check_batch, disabled), batches, background=background)) as results:
        for result in results:
            if result is None:
                yield None
                continue
            done, rows, barcodes = result
            repeats = [
                ReportRow(number, name, TWICE.id, TWICE.severity, at, tag, "p", duplicate_message(tag, barcode, first))
                for barcode, number, name, at, tag in barcodes
                if (first := index.add(barcode, number)) is not None
            ]
            yield Checked(done, sorted(rows + repeats, key=lambda row: row.record) if repeats else rows)


def _check_batch(disabled: frozenset[str], batch: Batch) -> tuple[int, list[ReportRow], list[_Barcode]]:
    rows: list[ReportRow] = []
    barcodes: list[_Barcode] = []
    for number, record in enumerate(batch.records(), batch.first_row + 1):
        if findings := check(record, disabled):
            rows += _rows(number, record, findings)
        if TWICE.id not in disabled and (found := barcodes_of(record)):
            name = record.id
            barcodes += [(barcode, number, name, at, record.fields[at].tag) for barcode, at in found.items()]
    return batch.first_row + len(batch.items), rows, barcodes


def _rows(number: int, record: Record, findings: list[Finding]) -> Iterable[ReportRow]:
    name, positions = record.id, {field.uid: at for at, field in enumerate(record.fields)}
    for rule, severity, uid, subfield, message in findings:
        if uid is None:
            yield ReportRow(number, name, rule, severity, None, None, None, message)
        else:
            field = record.fields[positions[uid]]
            code = None if subfield is None else field.subfields[subfield][0]
            yield ReportRow(number, name, rule, severity, positions[uid], field.tag, code, message)
