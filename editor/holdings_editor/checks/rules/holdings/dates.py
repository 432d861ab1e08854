"""Whether the dates of one group's 863s and 864s agree with the order of their numbers."""

from collections.abc import Iterator

from holdings_editor.checks.declaring import record_check
from holdings_editor.checks.findings import WARNING, Finding, Fix, Purpose, Rule
from holdings_editor.checks.subjects import CheckedRecord
from holdings_editor.checks.wording import numbered
from holdings_editor.holdings.parts.misdated import misdated
from holdings_editor.holdings.parts.placed_field import PlacedField
from holdings_editor.holdings.parts.span_writing import label
from holdings_editor.holdings.patterns.captions import Unit
from holdings_editor.holdings.patterns.numerals import whole_number
from holdings_editor.holdings.patterns.pattern import pattern_of
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import BASIC
from holdings_editor.marc.record import Field, Record

OUT_OF_ORDER = Rule(
    "chronology-out-of-order",
    WARNING,
    "Date that contradicts its neighbours",
    "An issue is dated before one with a lower number, after one with a higher, or whole years later than the pattern "
    "says. Most often its year is mistyped. The volumes of a multipart item may come out in any order.",
)


@record_check(rank=75)
def _check_dates(subject: CheckedRecord) -> Iterator[Finding]:
    for group in subject.placed_groups:
        if len(group.fields) > 1 and group.scope == BASIC and subject.record.leader[6:7] != "v":
            for placed, neighbour in misdated(group.fields):
                message = f"{_described(placed)}, has a date that does not agree with {_described(neighbour)}."
                yield OUT_OF_ORDER.found(message, placed.field, detail=str(neighbour.since[0]))


def _described(placed: PlacedField) -> str:
    return f"{numbered(placed.field)}, {label(placed.pattern, placed.span.first, placed.span.last)}"


@OUT_OF_ORDER.fixes
def _take_year(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    """Offer the neighbour's year and those next to it."""
    captions, year = analyse(record).captions_for(field), int(str(finding.detail))
    levels = pattern_of(captions).dates if captions else ()
    at = next((field.find(level.code) for level in levels if level.unit is Unit.YEAR), None)
    if at is not None and whole_number(field.subfields[at][1].strip()):
        for near in (year, year + 1, year - 1):
            yield Fix("year", f"Write {near}", field.with_value_at(at, str(near)), purpose=Purpose.CHANGE)
