"""What some fields hold together: their ranges, less what their texts and notes say is lacking."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from holdings_editor.holdings.held.from_coded import coded_sources
from holdings_editor.holdings.held.from_text import sources_of
from holdings_editor.holdings.held.lacks import at_most, without
from holdings_editor.holdings.held.model import Answer, Held
from holdings_editor.holdings.held.stretches import Source, State
from holdings_editor.holdings.text.reader import read
from holdings_editor.holdings.text.reading import Claim, Context, Reading, TextRange
from holdings_editor.marc.field_memo import MANY_FIELDS, FieldMemo
from holdings_editor.marc.record import Field
from holdings_editor.marc.tags import SUMMARY_LEVEL, TEXT_TAGS

_STANDARD_NOTATIONS = ("1", "2")


@dataclass(frozen=True)
class ReadText:
    """An 866-868 with the reading of each $a by its position, and the context that its notes are read in."""

    field: Field
    statements: dict[int, Reading]
    context: Context

    @property
    def is_standard(self) -> bool:
        """Whether it claims to follow Z39.71, in which a semicolon is a non-gap break."""
        return self.field.indicators[1:2] in _STANDARD_NOTATIONS

    @property
    def is_unread(self) -> bool:
        return any(reading.unread for reading in self.statements.values())

    @property
    def notes(self) -> dict[int, Reading]:
        return _notes(self.field, self.context)

    @cached_property
    def said(self) -> "Said":
        """What it says in its statements and notes together."""
        statements, notes = list(self.statements.values()), list(self.notes.values())
        ranges = [found for reading in statements for found in reading.ranges]
        held = [source for found in ranges if found.claim is Claim.HELD for source in self.sources(found)]
        absent = [found for reading in statements + notes for found in reading.ranges if found.claim is not Claim.HELD]
        absent += [found for reading in notes if _names_what_is_incomplete(reading) for found in reading.ranges]
        general = [reading for reading in notes if not _names_what_is_incomplete(reading)]
        most = _most(general + [reading for reading in statements if reading.lacks_something or not reading.ranges])
        return Said(held, [source for found in absent for source in self.sources(found)], most, self.is_unread)

    def sources(self, found: TextRange) -> list[Source]:
        """What one of its ranges says. A supplement or an index that an 866 mentions is not of the basic unit."""
        if found.unit and self.field.tag == TEXT_TAGS[0]:
            return []
        is_summary = self.field.indicators[:1] == SUMMARY_LEVEL
        return sources_of(found, self.field.uid, is_standard=self.is_standard, is_summary=is_summary)


class Said(NamedTuple):
    """What one field says: ranges that are `held`, ranges that are not, and the `most` that can be said of any."""

    held: list[Source]
    lacks: list[Source]
    most: State = State.WHOLE
    is_unread: bool = False


def read_texts(fields: Iterable[Field]) -> list[ReadText]:
    """Read the texts of one location and scope, in stored order. A series lasts from each into the next."""
    fields, texts, context = list(fields), [], Context()
    for field in fields:
        texts.append(_remembered([field], context)[0] if len(fields) >= MANY_FIELDS else _read_text(field, context))
        context = texts[-1].context
    return texts


def _read_text(field: Field, context: Context) -> ReadText:
    statements = {}
    for at, (code, value) in enumerate(field.subfields):
        if code == "a":
            statements[at] = read(value, context)
            context = statements[at].context
    return ReadText(field, statements, context)


_remembered = FieldMemo(_read_text)


def in_texts(texts: Iterable[ReadText]) -> Held:
    """What some texts hold together."""
    return held_by(text.said for text in texts)


def said_in_coded(captions: Field | None, fields: Sequence[Field]) -> Iterator[Said]:
    """What the enumeration fields of one group say, each with its public notes."""
    for field, sources in coded_sources(captions, fields):
        notes = list(_notes(field, Context()).values()) if field.get("z") else []
        absent = [found for reading in notes for found in reading.ranges if found.claim is not Claim.HELD]
        lacks = [source for found in absent for source in sources_of(found, field.uid)]
        yield Said(sources or [], lacks, _most(notes), is_unread=sources is None)


def held_by(said: Iterable[Said]) -> Held:
    """The union of what fields say. A lack is about its own field, or else, if that holds none of it, about all."""
    held, run, lacks = Held(), list[Source](), list[Source]()
    most, is_partial = State.WHOLE, False
    for one in said:
        is_partial |= one.is_unread
        if one.held and (one.lacks or one.most < State.WHOLE):
            own = Held.of(one.held)
            lacks += [lack for lack in one.lacks if own.holds(_as_held(lack)) is Answer.NO]
            held = held.union(Held.of(run)).union(without(at_most(own, one.most), Held.of(one.lacks)))
            run = []
        else:
            run += one.held
            lacks += one.lacks + [source for source in one.held if source.typed and source.typed.is_incomplete]
            most = min(most, one.most)
    held = held.union(Held.of(run)) if held.lines else Held.of(run)
    if lacks:
        held = without(held, Held.of(lacks))
    return Held((at_most(held, most) if most < State.WHOLE else held).lines, is_partial)


def _as_held(lack: Source) -> Held:
    return Held.of([lack._replace(state=State.WHOLE)])


def _notes(field: Field, context: Context) -> dict[int, Reading]:
    return {at: read(value, context, is_note=True) for at, (code, value) in enumerate(field.subfields) if code == "z"}


def _names_what_is_incomplete(note: Reading) -> bool:
    """Whether a note is only some ranges with the word for "incomplete" straight after them."""
    if not (note.is_incomplete and note.ranges) or note.unread or len(note.remarks) != 1:
        return False
    between = note.text[note.ranges[-1].place.end : note.remarks[0].start]
    return (
        between.strip() in ("", "(")
        and note.remarks[0].start >= note.ranges[-1].place.end
        and all(found.claim is Claim.HELD for found in note.ranges)
    )


def _most(readings: list[Reading]) -> State:
    if any(reading.lacks_something for reading in readings):
        return State.PARTLY
    return State.INCOMPLETE if any(reading.is_incomplete for reading in readings) else State.WHOLE
