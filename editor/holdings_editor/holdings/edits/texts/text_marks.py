"""Making texts call some parts incomplete, or no longer so."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import pairwise

from holdings_editor.holdings.edits.asked.rows import counted_like, inside, only, outside, whole
from holdings_editor.holdings.edits.asked.typed_statement import (
    faults_of,
    is_called_incomplete,
    says_incomplete,
    says_more,
)
from holdings_editor.holdings.edits.texts.held_texts import texts_to_change
from holdings_editor.holdings.edits.texts.in_step import with_texts
from holdings_editor.holdings.edits.texts.text_changes import changed_texts
from holdings_editor.holdings.edits.texts.text_clauses import end_of_own_words
from holdings_editor.holdings.held.fields import ReadText, held_by, read_texts
from holdings_editor.holdings.held.from_text import sources_of
from holdings_editor.holdings.held.labels import stretch_label
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import Holdings
from holdings_editor.holdings.held.stretches import Source, State, stretch_of
from holdings_editor.holdings.held.wording import statement_of
from holdings_editor.holdings.text.reading import Claim, Place, Reading, TextRange
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record

_MARKS = ("{} (incomplete)", "[{}]")
"""The ways to mark a range of text. After the last range the word would be about all, and brackets must do."""
_ASIDE = re.compile(r"\s*\(([^()]*)\)")


def only_incomplete(held: Held) -> Held:
    return only(held, lambda one: one.state is State.INCOMPLETE)


def to_mark(held: Held, incomplete: Held) -> Held:
    """What passes for whole of some incomplete parts, but not the issues that are known of an incomplete volume."""
    return outside(inside(whole(held), counted_like(incomplete, held)), whole(held, False).by_volume())


def said_in_texts(fields: Iterable[Field]) -> Held:
    """What some texts hold, with only those parts incomplete that words or brackets call so."""
    return held_by(text.said._replace(held=_as_worded(text.said.held)) for text in read_texts(fields))


def _as_worded(sources: list[Source]) -> list[Source]:
    """Level 3, or a first volume that begins in April, leaves issues in doubt but calls nothing incomplete."""
    return [
        one._replace(state=State.WHOLE)
        if one.state is State.INCOMPLETE and not is_called_incomplete(stretch_of(one))
        else one
        for one in sources
    ]


def with_texts_marked(holdings: Holdings, incomplete: Held, complete: Held) -> Record:
    """Rewrite the ranges concerned, or else all the ranges of a statement, if the texts are then read as meant."""
    fields = [text.field for text in texts_to_change(holdings)]
    said = said_in_texts(fields)
    incomplete, complete = to_mark(said, incomplete), inside(only_incomplete(said), complete)
    if not incomplete and not complete:
        return holdings.record
    wanted = outside(whole(said), incomplete).union(complete.as_named())
    for new in _attempts(fields, incomplete, complete):
        after = said_in_texts(new)
        if _are_same(whole(after), wanted) and _are_same(after, said) and _faults_in(new) <= _faults_in(fields):
            return with_texts(holdings.record, {field.uid: field for field in new if field not in fields})
    return holdings.record


def _attempts(fields: list[Field], incomplete: Held, complete: Held) -> Iterator[list[Field]]:
    """The texts in each way that may say the change, the least intrusive first."""
    if complete:
        fields = [_without_notes_on(text, complete) for text in read_texts(fields)]
        yield fields
    texts = read_texts(fields)
    for mark in (*_MARKS, None):
        marked = [_marked(text, incomplete, complete, mark) for text in texts]
        if complete:
            with suppress(Refused):  # taken out and put back, complete parts join their neighbours
                yield _changed(_changed(marked, Held(), complete), complete.as_named(), Held())
        yield marked
    if incomplete and fields:
        note = ("z", f"{statement_of(incomplete.as_named())} incomplete")
        yield [*fields[:-1], fields[-1].with_subfields((*fields[-1].subfields, note))]


def _without_notes_on(text: ReadText, complete: Held) -> Field:
    """A text without the notes that do nothing but call some of these parts incomplete."""
    stale = {
        at
        for at, note in text.notes.items()
        if note.ranges and _has_only_held_ranges(note) and note.ranges[0].is_incomplete
        if not outside(Held.of(source for found in note.ranges for source in sources_of(found)), complete)
    }
    return text.field.with_subfields(one for at, one in enumerate(text.field.subfields) if at not in stale)


def _changed(fields: list[Field], added: Held, removed: Held) -> list[Field]:
    changed = changed_texts(read_texts(fields), added, removed, Held())
    return [changed.get(field.uid) or field for field in fields]


def _faults_in(fields: list[Field]) -> int:
    """How many places are not read or have a slip, and how many ranges overlap the next."""
    texts = read_texts(fields)
    lines = Held.of(source for text in texts for source in text.said.held).lines
    pairs = (pair for line in lines for pair in pairwise(sorted(line.sources, key=lambda source: source.start)))
    overlaps = sum(later.start < earlier.end for earlier, later in pairs)
    return overlaps + sum(len(faults_of(reading)) for text in texts for reading in text.statements.values())


def _marked(text: ReadText, incomplete: Held, complete: Held, mark: str | None) -> Field:
    """A text with the ranges concerned in pieces, each incomplete one with a `mark`; with None, written anew."""
    field = text.field
    for at, reading in text.statements.items():
        words = reading.text
        ranges = [found for found in reading.ranges if found.claim is Claim.HELD]
        if mark is None:
            own = Held.of(source for found in ranges for source in _as_worded(text.sources(found)))
            if (plain := _place_of_parts(reading)) and (pieces := _in_pieces(own, incomplete, complete)):
                words = words[: plain.start] + statement_of(pieces) + words[plain.end :]
        for found in reversed(ranges) if mark else ():
            if says_more(found) or _has_other_remark(reading, found):
                continue  # a note must do, as its pieces would not say all that it does
            if mark and (pieces := _in_pieces(Held.of(_as_worded(text.sources(found))), incomplete, complete)):
                labels = (
                    ("{}" if one.state is State.WHOLE else mark).format(stretch_label(line, one))
                    for line in pieces.lines
                    for one in line.stretches
                )
                start, end = _with_its_mark(reading.text, found.place)
                words = words[:start] + ",".join(labels) + words[end:]
        field = field.with_value_at(at, words)
    return field


def _has_other_remark(reading: Reading, found: TextRange) -> bool:
    """Whether a range has words within it or after it that are about it alone, and do not call it incomplete."""
    end = end_of_own_words(reading, found)
    own = (remark for remark in reading.remarks if found.place.start < remark.start < end)
    return not all(says_incomplete(remark.of(reading.text)) for remark in own)


def _in_pieces(own: Held, incomplete: Held, complete: Held) -> Held:
    """Some ranges with the new state of each part; nothing if none has one."""
    fewer, more = inside(own, incomplete), inside(own, complete)
    if not fewer and not more:
        return Held()
    lines = (
        line.with_stretches(one._replace(state=State.INCOMPLETE) for one in line.stretches) for line in fewer.lines
    )
    return outside(outside(own, fewer), more).union(Held(tuple(lines))).union(more.as_named())


def _has_only_held_ranges(reading: Reading) -> bool:
    has_other_words = not all(says_incomplete(place.of(reading.text)) for place in reading.remarks)
    return not (reading.unread or has_other_words) and all(found.claim is Claim.HELD for found in reading.ranges)


def _place_of_parts(reading: Reading) -> Place | None:
    """Where a statement has its ranges and their marks, if it has nothing else between them."""
    text = reading.text
    places = [_with_its_mark(text, found.place) for found in reading.ranges]
    places += [aside.span() for aside in _ASIDE.finditer(text) if says_incomplete(aside[1])]
    places += [place for place in reading.remarks if says_incomplete(place.of(text))]
    if not reading.ranges or any(map(says_more, reading.ranges)):
        return None
    start, end = min(start for start, _ in places), max(end for _, end in places)
    start += len(text[start:]) - len(text[start:].lstrip())
    within = tuple(place for place in reading.remarks if start <= place.start < end)
    return Place(start, end) if _has_only_held_ranges(reading._replace(remarks=within)) else None


def _with_its_mark(text: str, place: Place) -> tuple[int, int]:
    """The place of a range, with the brackets around it or the word "incomplete" after it."""
    start, end = place
    if text[:start].endswith("[") and text[end:].startswith("]"):
        return start - 1, end + 1
    aside = _ASIDE.match(text, end)
    return start, aside.end() if aside and says_incomplete(aside[1]) else end


def _are_same(one: Held, other: Held) -> bool:
    return not outside(one, other) and not outside(other, one)
