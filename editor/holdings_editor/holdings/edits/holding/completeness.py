"""Saying of parts that are held that they are incomplete, or that they are complete again."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import pairwise

from holdings_editor.holdings.edits.asked.rows import counted_like, inside, only, outside, part_of, row_in, whole
from holdings_editor.holdings.edits.asked.typed_statement import (
    as_stated,
    faults_of,
    is_called_incomplete,
    says_incomplete,
)
from holdings_editor.holdings.edits.groups.runs import coded_held, with_fields_changed
from holdings_editor.holdings.edits.holding.dividing import divided
from holdings_editor.holdings.edits.texts.held_texts import is_left
from holdings_editor.holdings.edits.texts.in_step import with_texts
from holdings_editor.holdings.edits.texts.text_changes import changed_texts
from holdings_editor.holdings.held.fields import ReadText, held_by, read_texts, said_in_coded, said_in_text
from holdings_editor.holdings.held.from_text import sources_of
from holdings_editor.holdings.held.labels import held_in_words, stretch_label
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import Holdings, holdings_of
from holdings_editor.holdings.held.stretches import State, Stretch
from holdings_editor.holdings.held.wording import statement_of
from holdings_editor.holdings.text.reading import Claim, Place, Reading
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import DETAILED_LEVEL, SUMMARY_LEVEL

_NOTE = ("z", "Incomplete")
_MARKS = ("{} (incomplete)", "[{}]")
"""The ways to mark a range of text. After the last range the word would be about all, and brackets must do."""
_ASIDE = re.compile(r"\s*\(([^()]*)\)")


class ClaimsTooMuch(Refused):
    """A part that is held incompletely could be entered only as a whole one."""


def without_marks(parts: Held) -> Held:
    """The parts, with those that were typed as incomplete taken as whole. `with_completeness` marks them later."""
    lines = (
        line.with_stretches(
            one._replace(state=State.WHOLE) if is_called_incomplete(one) else one for one in line.stretches
        )
        for line in parts.lines
    )
    return Held(tuple(lines), parts.is_partial)


def with_completeness(before: Holdings, record: Record, parts: Held) -> tuple[Record, list[str]]:
    """Make the record say of some parts, which it holds, what they say: that they are incomplete, or whole.

    What the holdings said `before` of other parts stays true. Raises ClaimsTooMuch if a part would pass for whole.
    """
    stated = as_stated(before)
    marked = only(parts, is_called_incomplete)
    incomplete = outside(marked, whole(stated, False))
    complete = whole(parts).union(outside(whole(stated), marked)) if _incomplete(stated) else Held()
    if not incomplete and not complete:
        return record, []
    place = before.location, before.scope
    record = _in_coded(holdings_of(record, *place), incomplete, complete)
    record = _in_texts(holdings_of(record, *place), incomplete, complete)
    after = holdings_of(record, *place)
    claims = [_said_in_coded(after), _said_in_texts(text.field for text in _texts_to_change(after))]
    for claimed in (_to_mark(held, incomplete) for held in claims):
        if claimed:
            raise ClaimsTooMuch(
                f"{held_in_words(claimed.lines)} would be entered as complete. Change the fields by hand."
            )
    left = inside(complete, _incomplete(claims[0])) or inside(complete, _incomplete(claims[1]))
    return record, [f"{held_in_words(left.lines)} is still called incomplete. Change that by hand."] * bool(left)


def _incomplete(held: Held) -> Held:
    return only(held, lambda one: one.state is State.INCOMPLETE)


def _to_mark(held: Held, incomplete: Held) -> Held:
    """What passes for whole of some incomplete parts, but not the issues that are known of an incomplete volume."""
    return outside(inside(whole(held), counted_like(incomplete, held)), whole(held, False).by_volume())


def _detailed(field: Field) -> Field:
    """The field at level 4. Level 3 makes no promise, but does not tell the public that anything is incomplete."""
    return field._replace(indicators=DETAILED_LEVEL + field.indicators[1:])


def _said_in_coded(holdings: Holdings) -> Held:
    groups = map(holdings.fields_of, holdings.plan.groups)
    return held_by(said for captions, fields in groups for said in said_in_coded(captions, [*map(_detailed, fields)]))


def _said_in_texts(fields: Iterable[Field]) -> Held:
    return held_by(map(said_in_text, read_texts(map(_detailed, fields))))


def _in_coded(holdings: Holdings, incomplete: Held, complete: Held) -> Record:
    """Give the parts fields of their own. Those of incomplete parts are at level 3, and have a note."""
    record, place, said = holdings.record, (holdings.location, holdings.scope), _said_in_coded(holdings)
    for parts, change in ((_to_mark(said, incomplete), _noted), (inside(_incomplete(said), complete), _not_noted)):
        for piece in (Held((line.with_stretches([one]),)) for line in parts.lines for one in line.stretches):
            among = coded_held(record, *place)
            for line in among.lines:
                row = row_in(piece, among, line)
                for source in (one for one in line.sources if one.state >= State.PARTLY and part_of(row, one)):
                    record, uids = divided(record, [(line, source)], row)
                    if change is _noted or _hold_only(coded_held(record, *place), uids, row):
                        record = with_fields_changed(record, [change(record.field(uid)) for uid in uids])
    return record


def _hold_only(coded: Held, uids: list[int], row: list[Stretch]) -> bool:
    sources = (source for line in coded.lines for source in line.sources if source.uid in uids)
    return all(row[0].start <= source.start and source.end <= row[-1].end for source in sources)


def _noted(field: Field) -> Field:
    if _NOTE in field.subfields:
        return field
    return field.with_subfields((*field.subfields, _NOTE))._replace(indicators=SUMMARY_LEVEL + field.indicators[1:])


def _not_noted(field: Field) -> Field:
    kept = [(code, value) for code, value in field.subfields if code != "z" or not says_incomplete(value)]
    return _detailed(field.with_subfields(kept)) if len(kept) < len(field.subfields) else field


def _texts_to_change(holdings: Holdings) -> list[ReadText]:
    left = {text.field.uid for one in holdings.replacements if is_left(one) for text in one.texts}
    return [text for text in holdings.texts if text.field.uid not in left]


def _in_texts(holdings: Holdings, incomplete: Held, complete: Held) -> Record:
    """Rewrite the ranges concerned, or else all the ranges of a statement, if the texts are then read as meant."""
    fields = [text.field for text in _texts_to_change(holdings)]
    said = _said_in_texts(fields)
    incomplete, complete = _to_mark(said, incomplete), inside(_incomplete(said), complete)
    if not incomplete and not complete:
        return holdings.record
    wanted = outside(whole(said), incomplete).union(complete.as_named())
    for new in _attempts(fields, incomplete, complete):
        after = _said_in_texts(new)
        if _are_same(whole(after), wanted) and _are_same(after, said) and _faults_in(new) <= _faults_in(fields):
            return with_texts(holdings.record, {field.uid: field for field in new if field not in fields})
    return holdings.record


def _attempts(fields: list[Field], incomplete: Held, complete: Held) -> Iterator[list[Field]]:
    """The texts in each way that may say the change, the least intrusive first."""
    if complete:
        fields = [_without_notes_on(text, complete) for text in read_texts(fields)]
        yield fields
    texts = read_texts(map(_detailed, fields))
    for mark in (*_MARKS, None):
        marked = [
            _marked(text, incomplete, complete, mark)._replace(indicators=field.indicators)
            for text, field in zip(texts, fields, strict=True)
        ]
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
    lines = Held.of(source for text in texts for source in said_in_text(text).held).lines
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
            own = Held.of(source for found in ranges for source in text.sources(found))
            if (plain := _place_of_parts(reading)) and (pieces := _in_pieces(own, incomplete, complete)):
                words = words[: plain.start] + statement_of(pieces) + words[plain.end :]
        for found in reversed(ranges) if mark else ():
            if mark and (pieces := _in_pieces(Held.of(text.sources(found)), incomplete, complete)):
                labels = (
                    ("{}" if one.state is State.WHOLE else mark).format(stretch_label(line, one))
                    for line in pieces.lines
                    for one in line.stretches
                )
                start, end = _with_its_mark(reading.text, found.place)
                words = words[:start] + ",".join(labels) + words[end:]
        field = field.with_value_at(at, words)
    return field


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
    if not reading.ranges:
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
