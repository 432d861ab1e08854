"""The receipt status in 008/06 against an open or a closed statement."""

from collections.abc import Iterator
from typing import NamedTuple

from holdings_editor.checks.declaring import record_check
from holdings_editor.checks.findings import WARNING, Finding, Fix, Purpose, Rule
from holdings_editor.checks.subjects import CheckedRecord
from holdings_editor.checks.wording import named
from holdings_editor.holdings.held.of_record import Holdings
from holdings_editor.holdings.parts.placed_field import OPEN_END
from holdings_editor.holdings.text.numerals import THIS_YEAR
from holdings_editor.holdings.text.plain import plain_ranges
from holdings_editor.holdings.text.reading import Claim, Place, quoted
from holdings_editor.linkage.subfield8 import BASIC
from holdings_editor.marc.record import Field, Record

RECEIPT = Rule(
    "receipt-status",
    WARNING,
    "Receipt status contradicts the statement",
    "008/06 says that the title is no longer received, but its statement is open; or that a serial is currently "
    "received, but its only statements are text that ended more than three years before the record was last reported.",
)

_STATUS, _REPORTED = 6, slice(26, 28)
_CURRENT, _NOT_CURRENT = "4", "5"
_ENDED = {"2": "complete or ceased", _NOT_CURRENT: "not currently received"}
_YEARS_OF_ARREARS = 3


@record_check(rank=72)
def _check_receipt(subject: CheckedRecord) -> Iterator[Finding]:
    fixed = subject.by_tag["008"][0].data if "008" in subject.by_tag else ""
    status = fixed[_STATUS : _STATUS + 1]
    if (status != _CURRENT and status not in _ENDED) or not subject.record.is_holdings:
        return
    basic = [holdings for holdings in subject.with_texts if holdings.scope == BASIC]
    if status in _ENDED:
        yield from _open_statement(subject, basic, f"008/06 is {status}, {_ENDED[status]}")
    elif basic and "863" not in subject.by_tag and subject.record.leader[6] == "y":
        yield from _closed_statement(basic, fixed)


def _open_statement(subject: CheckedRecord, basic: list[Holdings], status: str) -> Iterator[Finding]:
    for text in (text for holdings in basic if not _is_plainly_closed(holdings) for text in holdings.texts):
        for at, reading in text.statements.items():
            for found in reading.ranges:
                if found.is_open and found.claim is Claim.HELD and not found.unit:
                    message = f"{named(text.field)}: {quoted(reading.text, found.place)} is open, but {status}."
                    yield RECEIPT.found(message, text.field, at, _CURRENT, found.place)
                    return
    for group in subject.placed_groups if "863" in subject.by_tag else ():
        for placed in group.fields if group.scope == BASIC else ():
            if placed.end == OPEN_END:
                yield RECEIPT.found(
                    f"{named(placed.field)} is an open range, but {status}.", placed.field, None, _CURRENT
                )
                return


def _is_plainly_closed(holdings: Holdings) -> bool:
    ranges = holdings.plain_ranges
    return ranges is not None and not any(found.is_open for found in ranges)


class _Ending(NamedTuple):
    """The last end of a range that is held: its year or 0, and where it stands."""

    year: int
    is_open: bool
    field: Field
    subfield: int
    place: Place


def _closed_statement(basic: list[Holdings], fixed: str) -> Iterator[Finding]:
    of_each = [_plain_endings(holdings) or _endings(holdings) for holdings in basic]
    endings = [ending for of_one in of_each for ending in of_one or ()]
    if None in of_each or not endings or any(ending.is_open for ending in endings):
        return
    last, last_year = endings[-1], max(ending.year for ending in endings)
    if last.year and last_year < _year_reported(fixed) - _YEARS_OF_ARREARS:
        message = f"{named(last.field)} ends with {last_year}, but 008/06 is {_CURRENT}, currently received."
        yield RECEIPT.found(message, last.field, last.subfield, _NOT_CURRENT, last.place)


def _endings(holdings: Holdings) -> list[_Ending] | None:
    """None if some of the text was not read."""
    if any(text.is_unread for text in holdings.texts):
        return None
    return [
        _Ending(last.when.last.year if last.when else 0, found.is_open, text.field, at, last.place)
        for text in holdings.texts
        for at, reading in text.statements.items()
        for found in reading.ranges
        if found.claim is Claim.HELD and (last := found.last)
    ]


def _plain_endings(holdings: Holdings) -> list[_Ending]:
    """The same by the short cut for texts; none where that is not sure."""
    return [
        _Ending(found.until, found.is_open, field, at, Place(*found.last_words))
        for field in (holdings.record.fields[at] for at in (holdings.plan.texts if holdings.plain_ranges else ()))
        for at, (code, value) in enumerate(field.subfields)
        for found in (plain_ranges(value) or () if code == "a" else ())
    ]


def _year_reported(fixed: str) -> int:
    """The year of 008/26-31; this year if it is not given."""
    figures = fixed[_REPORTED]
    if not (figures.isascii() and figures.isdigit()) or fixed[26:32] == "000000":
        return THIS_YEAR
    return next(year for year in range(THIS_YEAR, 0, -1) if year % 100 == int(figures))


@RECEIPT.fixes
def _set_status(record: Record, field: Field, finding: Finding) -> Iterator[Fix]:
    status, fixed = str(finding.detail), record.first("008")
    if fixed:
        words = "currently received" if status == _CURRENT else _ENDED[status]
        changed = fixed._replace(data=fixed.data[:_STATUS] + status + fixed.data[_STATUS + 1 :])
        yield Fix("status", f"Set 008/06 to {status}, {words}", lambda record: record.updated(changed))
    if status == _NOT_CURRENT and finding.subfield is not None and finding.characters:
        text, end = field.subfields[finding.subfield][1], finding.characters[1]
        opened = field.with_value_at(finding.subfield, f"{text[:end]}-{text[end:].lstrip('.')}")
        yield Fix("open", "Leave the statement open", opened, purpose=Purpose.CHANGE)
