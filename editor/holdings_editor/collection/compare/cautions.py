"""What a record says beside its statement, so that it may hold less than that names, or more.

Each reason is the end of a sentence about the record's side. A note on a statement counts unless it is understood.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from holdings_editor.collection.compare.numbering import is_dated
from holdings_editor.holdings.held.items import held_by_item, is_gone, not_in
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import Holdings
from holdings_editor.holdings.held.stretches import BY_YEAR, NO_END, State, stretch_of
from holdings_editor.holdings.text.reader import read
from holdings_editor.holdings.text.reading import Claim, Place
from holdings_editor.holdings.text.tokenizing import tokens_of
from holdings_editor.holdings.text.tokens import COPY, INCOMPLETE, LABEL, LACKS, PERIOD, UNIT, VALUES
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import BASIC
from holdings_editor.marc.record import Record
from holdings_editor.marc.tags import DETAILED_LEVEL, ITEM_TAGS, TEXT_TAGS

BASIC_TAGS = ("863", "866")
_STATEMENT_TAGS = ("863", "864", "865", *TEXT_TAGS)
_STATUS, _LEVEL = 5, 17
_RECEIPT, _CANCELLED, _RETENTION, _COMPLETENESS = 6, slice(8, 12), 12, 16
_NOT_RECEIVED, _ON_ORDER, _NOT_KEPT = ("2", "5"), "3", tuple("234567")
_DISCARDING = re.compile(
    r"\b(current|latest|last|recent)\b.{0,30}\b(only|kept|retained)\b"
    r"|\b(only|keeps?|kept|retains?|retained)\b.{0,15}\b(current|latest|last|recent|for|until)\b"
    r"|\bnot (kept|retained)|\bdiscard|\bwithdrawn",
    re.IGNORECASE,
)
_LOSS = re.compile(
    r"\b(only|nur|seulement|s[oó]lo|lost|stolen|destroyed|damaged|weeded|transferred|selected|limit\w*|on order)\b",
    re.IGNORECASE,
)
_WHEREABOUTS = re.compile(
    r"((current|latest|recent|unbound|bound|earlier|older) \w+\.? )?((shelved|located|housed) )?(in|at|on display)\b"
    r"[^\d;]*",
    re.IGNORECASE,
)
_COPIES_OR_YEAR = re.compile(r"\W*\d+ copies\W*|\(\d{4}\)", re.IGNORECASE)
_MARKS = "-,;:./=()[]"
_ADDITION = re.compile(r"\W*((includes|including|incl\.?|with|and|plus) |[+&])", re.IGNORECASE)


def doubt_about(holdings: Holdings) -> str:
    """Why a location may not have any one part that it names; empty if nothing says so."""
    record = holdings.record
    if record.leader[_STATUS : _STATUS + 1] == "d":
        return "has a record that is marked as deleted (Leader/05)"
    fixed = _fixed(record)
    if fixed[_RETENTION] in _NOT_KEPT:
        return "does not keep it for good (008/12)"
    if fixed[_RECEIPT] == _ON_ORDER:
        return "has it only on order (008/06)"
    if any(one.end == NO_END for line in holdings.held.lines for one in line.stretches):
        if fixed[_RECEIPT] in _NOT_RECEIVED:
            return "has an open statement, but no longer receives it (008/06)"
        if fixed[_CANCELLED].strip(" |#0\\^-"):
            return "has an open statement, but a date of cancelling (008/08)"
    shelf_notes = [note for field in record.tagged("852") for note in field.values("z")]
    fields = [text.field for text in holdings.texts]
    fields += [field for group in holdings.plan.groups for field in holdings.fields_of(group)[1]]
    notes = [*shelf_notes, *(note for field in fields for note in field.values("z")), *_remarks(holdings)]
    found = [*filter(_DISCARDING.search, notes), *filter(_tells_of_a_lack, shelf_notes)]
    return f"notes “{found[0]}”" if found else ""


def may_have_less(record: Record, every: list[Holdings]) -> Iterator[str]:
    """Why a record, whose holdings these are, may lack some part that it names."""
    for note in _notes_not_understood(record, every):
        if not _ADDITION.match(note) or _tells_of_a_loss(note):
            yield f"notes “{note}”"
    for field in record.tagged("583", "852", *ITEM_TAGS):
        for code, value in field.subfields:
            is_status = field.tag in ITEM_TAGS and code == "j"
            is_note = code in (("a", "l", "x", "z") if field.tag == "583" else ("x", "z"))
            if is_gone(value) if is_status else is_note and _tells_of_a_loss(value):
                yield f"notes “{value}” in {field.tag}"
    levels = {field.indicators[:1] for field in record.tagged(*BASIC_TAGS)}
    if record.is_holdings and levels - {DETAILED_LEVEL, "5"}:
        if _fixed(record)[_COMPLETENESS] in ("2", "3"):
            yield "calls its holdings incomplete (008/16)"
        elif record.leader[_LEVEL : _LEVEL + 1] == "3" and "3" not in levels:
            yield "has a summary record (Leader/17), which does not show missing issues"
    if any(one.difference for holdings in every for one in holdings.replacements):
        yield "has text and coded fields that differ"
    yield from _going_back(every)


def may_have_more(record: Record, every: list[Holdings]) -> Iterator[str]:
    """Why a record, whose holdings these are, may have some part that it does not name."""
    yield from (f"notes “{note}”" for note in _notes_not_understood(record, every) if not _tells_of_a_lack(note))
    for note in (note for field in record.tagged("852") for note in field.values("z")):
        if any(token.kind == UNIT for token in tokens_of(note)):
            yield f"notes “{note}” in 852"
    basic = [holdings.held for holdings in every if holdings.scope == BASIC]
    if len(record.tagged("852")) > 1 and len(basic) < len(analyse(record).locations):
        yield "has a location without a statement"
    for field in record.tagged(*ITEM_TAGS):
        for part in field.values("3"):
            item = held_by_item(part)
            if field.tag != ITEM_TAGS[0] or not item or all(_is_beyond(item, held) for held in basic):
                yield f"has an item “{part}” in {field.tag}"
    yield from _going_back(every)


def _is_beyond(item: Held, held: Held) -> bool:
    return item.is_partial or any(line.stretches for line in not_in(item, held).lines)


def _fixed(record: Record) -> str:
    return next((field.data for field in record.tagged("008") if record.is_holdings), "").ljust(_COMPLETENESS + 1)


def _remarks(holdings: Holdings) -> list[str]:
    readings = (reading for text in holdings.texts for reading in text.statements.values())
    return [_with_its_plus(reading.text, place) for reading in readings for place in reading.remarks]


def _with_its_plus(text: str, place: Place) -> str:
    is_added = text[max(place.start - 3, 0) : place.start].rstrip().endswith(("+", "&"))
    return "+ " * is_added + place.of(text)


def _notes_not_understood(record: Record, every: list[Holdings]) -> Iterator[str]:
    """The notes and remarks of statements, but for those that the model has taken in, and those of no consequence."""
    notes = [remark for holdings in every for remark in _remarks(holdings)]
    for field in record.tagged(*_STATEMENT_TAGS):
        notes += [*field.values("x"), *(note for note in field.values("z") if not _is_taken_in(note))]
    return (note.strip() for note in notes if not _is_of_no_consequence(note.strip()))


def _is_taken_in(note: str) -> bool:
    reading = read(note, is_note=True)
    claims = {found.claim for found in reading.ranges}
    return bool(claims or reading.is_incomplete) and Claim.HELD not in claims and not reading.unread


def _is_of_no_consequence(note: str) -> bool:
    """Whether a note only names a binding, a form, a copy, a date or a shelf."""
    if _COPIES_OR_YEAR.fullmatch(note) or (_WHEREABOUTS.fullmatch(note) and not _tells_of_a_loss(note)):
        return True
    kinds = {token.kind for token in tokens_of(note.strip("()[]<> "))} - {*_MARKS}
    if kinds & {COPY, PERIOD}:
        kinds -= {*VALUES}
    return kinds <= {LABEL, COPY, PERIOD}


def _tells_of_a_lack(note: str) -> bool:
    return any(token.kind in (LACKS, INCOMPLETE) for token in tokens_of(re.sub(r"[()\[\]]", " ", note)))


def _tells_of_a_loss(note: str) -> bool:
    return bool(_LOSS.search(note) or _DISCARDING.search(note)) or _tells_of_a_lack(note)


def _going_back(every: list[Holdings]) -> Iterator[str]:
    """A reason if the numbers of one copy go back where no years show whether they began again."""
    for line in (line for holdings in every for line in holdings.held.lines if line.series.unit != BY_YEAR):
        held = (one for one in line.sources if one.state >= State.PARTLY)
        for earlier, later in pairwise(dict.fromkeys(held)):
            is_one_list = (earlier.copy, bool(earlier.typed)) == (later.copy, bool(later.typed))
            is_back = later.start[0] < stretch_of(earlier).units[1] and earlier.end != NO_END
            if is_one_list and is_back and not (is_dated(earlier) and is_dated(later)):
                yield "has numbers that go back, without years to show whether they began again"
                return
