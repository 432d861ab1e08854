"""What the text formats share: finding the encoding, and editing a record's text in place."""

from abc import abstractmethod
from collections import deque
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from holdings_editor.formats.base.codec import Format, Offsets, stored_places
from holdings_editor.formats.base.damage import NO_LEADER, inspected, unparsable
from holdings_editor.formats.base.errors import Unwritable
from holdings_editor.formats.base.leaders import leader_in
from holdings_editor.formats.encodings import charsets
from holdings_editor.formats.encodings.charsets import MARC8, UTF8, WINDOWS
from holdings_editor.formats.encodings.declaration import declared
from holdings_editor.marc.record import LEADER_LENGTH, Damage, Field, Record

ENTRY_MAP_START = 20
"""From here on the leader only describes an ISO 2709 directory, and means nothing in text."""

_GUESSED = Damage(
    "encoding-guessed",
    "The text is not UTF-8 and was read as Windows-1252. If its letters look wrong, reopen it with another encoding.",
)
_UNKNOWN = Damage("encoding-guessed", "The text is neither UTF-8 nor Western European. Reopen it with its encoding.")
_PLAIN_FILLER = ", \t\r\n"
"""Filler with any other character is an aside, such as a comment."""


class Malformed(Exception):
    """A record's text cannot be parsed; the message says why."""


class Anatomy(NamedTuple):
    """A record, and where its leader's value and its fields stand in its text."""

    record: Record
    leader: Offsets | None
    fields: list[Offsets]


def anatomy(
    leader: str | None,
    leader_offsets: Offsets | None,
    fields: list[Field],
    offsets: list[Offsets],
    damage: list[Damage],
) -> Anatomy:
    """A record from its parts. A leader that is given as a field becomes filler, and has no offsets."""
    record = inspected(leader, fields, damage)
    if len(record.fields) == len(fields):
        return Anatomy(record, leader_offsets, offsets)
    return Anatomy(
        record, None, [span for field, span in zip(fields, offsets, strict=True) if leader_in(field) is None]
    )


class TextConventions(NamedTuple):
    """How to write the leader and the fields so that they look like the text around them."""

    leader: Callable[[str], str]
    field: Callable[[Field], str]
    joiner: str
    frame: Callable[[str, list[str]], str]
    """The whole record from its written leader and fields."""

    def text_of(self, record: Record) -> str:
        return self.frame(self.leader(record.leader), list(map(self.field, record.fields)))


class TextFormat(Format):
    """A format that is text. A subclass says how to `dissect` a record, and by which `conventions` to write one."""

    @abstractmethod
    def dissect(self, text: str, encoding: str) -> Anatomy:
        """Read a record, and find where its leader and fields stand. Raises Malformed or OverLimit."""

    @abstractmethod
    def conventions(self, model: str, encoding: str, number: int | None) -> TextConventions:
        """The conventions of a stored record's text, or the usual ones if `model` is empty.

        `number` is a new record's, and None in an edit.
        """

    def read(self, text: str, encoding: str) -> Record:
        """Read a record where the offsets are not needed. Raises Malformed or OverLimit."""
        return self.dissect(text, encoding).record

    def encode(self, text: str, encoding: str) -> bytes:
        """The bytes of a record's text. Raises UnicodeEncodeError."""
        return charsets.encode(text, encoding)

    def parse(self, data: bytes) -> Record:
        encoding, doubt = self._encoding(data)
        try:
            record = self.read(charsets.decode(data, encoding), encoding)
        except Malformed as error:
            return unparsable(data, str(error))
        return record._replace(damage=(doubt, *record.damage)) if doubt else record

    def encoding_of(self, data: bytes) -> str:
        return self._encoding(data)[0]

    def _encoding(self, data: bytes) -> tuple[str, Damage | None]:
        """The encoding of a stored record, and the damage to mark it with if that is in doubt."""
        usual, basis = self.layout.encoding, self.layout.basis
        if basis == "fixed" or data.isascii():
            return usual, None
        if charsets.is_mostly_utf8(data):
            message = f"The file says that it is in {charsets.title(usual)}, but the record is in UTF-8."
            return UTF8, Damage("encoding-mislabelled", message) if basis == "declared" else None
        if basis == "declared" or usual == MARC8:
            return usual, None
        return (WINDOWS, _GUESSED) if charsets.could_be_western(data) else (UTF8, _UNKNOWN)

    def write(self, record: Record, number: int, beside: bytes | None = None) -> bytes:
        encoding = self.layout.encoding
        model = charsets.decode(beside, self.encoding_of(beside)) if beside else ""
        record = record._replace(leader=_without_noise(record.leader))
        data = self._whole(declared(record, encoding), self.conventions(model, encoding, number), encoding)
        if encoding == UTF8 and not charsets.is_valid_utf8(data):
            raise Unwritable("The leader or a tag has a byte that stands for no character.", remedy="json")
        return data

    def _whole(self, record: Record, conventions: TextConventions, encoding: str) -> bytes:
        return self._confirmed(record, conventions.text_of(record), conventions, encoding)

    def rewrite(self, record: Record, stored: bytes) -> bytes:
        encoding = self.encoding_of(stored)
        text = charsets.decode(stored, encoding)
        conventions = self.conventions(text, encoding, None)
        try:
            old = self.dissect(text, encoding)
        except Malformed:
            return self._whole(declared(record, encoding), conventions, encoding)
        edited, record = record, declared(record, encoding, old.record)
        kinds = {damage.kind for damage in old.record.damage}
        leader = edited.leader if NO_LEADER in old.record.damage else record.leader
        has_new_leader = leader != old.record.leader or "leader-recovered" in kinds
        if (has_new_leader and not old.leader) or "cut-off" in kinds or not old.fields or not record.fields:
            return self._whole(record, conventions, encoding)
        if old.leader and has_new_leader:
            start, end = old.leader
            leader = conventions.leader(record.leader)
            text = text[:start] + leader + text[end:]
            old = old._replace(fields=_shifted(old.fields, end, by=len(leader) - (end - start)))
        try:
            return self._confirmed(record, _with_fields(text, old, record, conventions), conventions, encoding)
        except Unwritable:  # the stored text may be too odd to take the edit
            return self._whole(record, conventions, encoding)

    def _confirmed(self, record: Record, text: str, conventions: TextConventions, encoding: str) -> bytes:
        try:
            return self.confirm(record, self.encode(text, encoding))
        except UnicodeEncodeError as error:
            character = error.object[error.start]
            culprit = next((field for field in record.fields if character in conventions.field(field)), None)
            if culprit is None:
                raise Unwritable(f"The leader has a character that {charsets.title(encoding)} cannot hold.") from None
            raise self.unencodable(record, culprit, error, encoding) from None


def _without_noise(leader: str) -> str:
    """The leader with the usual entry map (20-23) in place of one where a system has left a control byte."""
    if len(leader) != LEADER_LENGTH or leader[ENTRY_MAP_START:].isprintable():
        return leader
    return leader[:ENTRY_MAP_START] + "4500"


def _shifted(offsets: list[Offsets], since: int, by: int) -> list[Offsets]:
    """The offsets, with those from `since` on moved."""
    return [(start + by, end + by) if start >= since else (start, end) for start, end in offsets]


def _with_fields(text: str, old: Anatomy, record: Record, conventions: TextConventions) -> str:
    """A stored record's text with the fields of `record` in place of its own.

    An aside between the fields, such as a comment, stays in front of the field that followed it.
    """
    stored_texts = [text[start:end] for start, end in old.fields]
    fillers = ["", *(text[end:start] for (_, end), (start, _) in pairwise(old.fields))]
    asides = deque(at for at, filler in enumerate(fillers) if filler.strip(_PLAIN_FILLER))
    written: list[str] = []
    for field, place in zip(record.fields, stored_places(record.fields, old.record.fields), strict=True):
        was_edited = place is None and 0 <= field.uid < len(stored_texts)
        origin = field.uid if was_edited else place
        while asides and origin is not None and asides[0] <= origin:
            written.append(fillers[asides.popleft()].rstrip())
        if written:
            written.append(_without_aside(fillers[origin] if origin else conventions.joiner))
        written.append(conventions.field(field) if place is None else stored_texts[place])
    written += [fillers[at].rstrip() for at in asides]
    (fields_start, _), (_, fields_end) = old.fields[0], old.fields[-1]
    return text[:fields_start] + "".join(written).lstrip("\r\n") + text[fields_end:]


def _without_aside(filler: str) -> str:
    return filler[len(filler.rstrip()) :] if filler.strip(_PLAIN_FILLER) else filler


def newline_in(text: str, otherwise: str) -> str:
    """The line end that a text uses, or `otherwise` if it has none."""
    return next((newline for newline in ("\r\n", "\n", "\r") if newline in text), otherwise)


def indent_before(text: str, at: int) -> str:
    """The line break and indentation that lead up to a position, if it starts a line."""
    space = text[len(text[:at].rstrip()) : at]
    newline = newline_in(space, "")
    return newline + space.rpartition(newline)[2] if newline else ""
