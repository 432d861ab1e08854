"""What one record or row holds of a title. It is kept as fields, and read only when its title is compared."""

import re
from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple

from holdings_editor.holdings.coverage.report import unread_of
from holdings_editor.holdings.held.items import is_gone
from holdings_editor.holdings.held.lacks import at_most
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import Holdings, all_holdings
from holdings_editor.holdings.held.stretches import NO_END, State
from holdings_editor.holdings.text.reading import Claim
from holdings_editor.linkage.subfield8 import BASIC
from holdings_editor.marc.record import Record
from holdings_editor.marc.tags import ITEM_TAGS, SUMMARY_LEVEL

_BASIC_TAGS, _DETAILED = ("863", "866"), "4"
_MISSING = re.compile(r"\b(missing|lack|incomplete)", re.IGNORECASE)
_RECEIPT, _RETENTION = 6, 12
_NOT_RECEIVED, _NOT_KEPT = ("2", "5"), tuple("234567")
_NOTE_OF_DISCARDING = re.compile(
    r"\b(current|latest|last|recent)\b.{0,30}\b(only|kept|retained)\b"
    r"|\b(only|keeps?|kept|retains?|retained)\b.{0,15}\b(current|latest|last|recent|for|until)\b|\bdiscard|\bwithdrawn",
    re.IGNORECASE,
)


class Copy(NamedTuple):
    """One record or row. `ids` has those of its title for each way of matching, the surest first.

    `doubt` says why it may not have what its statement names, as the end of a sentence about its side.
    """

    place: str
    title: str
    ids: dict[str, tuple[str, ...]]
    record: Record
    doubt: str = ""


class Stock(NamedTuple):
    """What the copies of one side hold together.

    `extras` are its supplements and indexes by scope, and `mentions` those that a statement of the basic unit names.
    `reservations` are like `doubts`, but leave the statement as it is: they only keep the side from having all.
    """

    held: Held
    unread: list[str]
    doubts: list[str]
    lacks_statement: bool
    extras: dict[str, Held]
    mentions: set[str]
    reservations: list[str]


def is_summary(copies: Iterable[Copy]) -> bool:
    """Whether all statements of the basic unit are at the summary level, which names volumes but no missing issues."""
    levels = {field.indicators[:1] for copy in copies for field in copy.record.tagged(*_BASIC_TAGS)}
    return levels == {SUMMARY_LEVEL}


def stock_of(copies: Iterable[Copy], *, in_volumes: bool = False) -> Stock:
    """Join the locations of one side. One that may not have what it says counts as doubtful.

    With `in_volumes`, the volumes of a summary statement are taken as whole, and that is a reservation.
    """
    by_scope: dict[str, list[Held]] = {BASIC: []}
    stock = Stock(Held(), [], [], False, {}, set(), [])
    for copy in copies:
        record = copy.record
        summaries = [field for field in record.tagged(*_BASIC_TAGS) if field.indicators[:1] == SUMMARY_LEVEL]
        if in_volumes and summaries:
            record = record.updated(
                *(field._replace(indicators=_DETAILED + field.indicators[1:]) for field in summaries)
            )
            stock.reservations.append("has a summary statement, which does not show missing issues")
        stock.reservations.extend(_said_to_be_missing(record))
        every = all_holdings(record)
        if not every:
            stock = stock._replace(lacks_statement=True)
        for holdings in every:
            doubt = copy.doubt or _doubt(holdings)
            by_scope.setdefault(holdings.scope, []).append(
                at_most(holdings.held, State.DOUBTFUL) if doubt else holdings.held
            )
            if holdings.scope == BASIC:
                stock.doubts.extend([doubt] if doubt else [])
                stock.unread.extend(unread_of(holdings) if holdings.held.is_partial else [])
                stock.mentions.update(_mentions(holdings))
    joined = {scope: _union(own) for scope, own in by_scope.items()}
    return stock._replace(held=joined.pop(BASIC), extras=joined)


def _union(every: list[Held]) -> Held:
    """Halves are joined, so that a title with thousands of rows takes time in step with them."""
    if len(every) <= 2:
        return reduce(Held.union, every) if every else Held()
    return _union(every[: len(every) // 2]).union(_union(every[len(every) // 2 :]))


def _doubt(holdings: Holdings) -> str:
    record = holdings.record
    fixed = next((field.data for field in record.tagged("008") if record.is_holdings), "")
    if fixed[_RETENTION : _RETENTION + 1] in _NOT_KEPT:
        return "does not keep it for good (008/12)"
    is_open = any(one.end == NO_END for line in holdings.held.lines for one in line.stretches)
    if is_open and fixed[_RECEIPT : _RECEIPT + 1] in _NOT_RECEIVED:
        return "has an open statement, but no longer receives it (008/06)"
    notes = [note for field in record.tagged("852") for note in field.values("z")]
    for text in holdings.texts:
        notes += text.field.values("z")
        notes += [place.of(reading.text) for reading in text.statements.values() for place in reading.remarks]
    return next((f"notes “{note}”" for note in notes if _NOTE_OF_DISCARDING.search(note)), "")


def _said_to_be_missing(record: Record) -> Iterable[str]:
    for field in record.tagged("583", ITEM_TAGS[0]):
        code, is_missing = ("l", _MISSING.search) if field.tag == "583" else ("j", is_gone)
        yield from (f"notes “{status}” in {field.tag}" for status in field.values(code) if is_missing(status))


def _mentions(holdings: Holdings) -> Iterable[str]:
    for reading in (reading for text in holdings.texts for reading in text.statements.values()):
        places = [found.place for found in reading.ranges if found.unit and found.claim is Claim.HELD]
        yield from (place.of(reading.text) for place in places)
