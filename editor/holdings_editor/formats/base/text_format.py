"""What the four text formats share: finding the encoding, and editing a record's text in place."""

from abc import abstractmethod
from collections.abc import Callable
from typing import NamedTuple

from holdings_editor.formats.base.damage import unparsable
from holdings_editor.formats.base.errors import Unwritable
from holdings_editor.formats.base.format import Format, Offsets, stored_places, unencodable
from holdings_editor.formats.encodings import charsets
from holdings_editor.formats.encodings.charsets import MARC8, UTF8, WINDOWS
from holdings_editor.formats.encodings.declaration import declared
from holdings_editor.marc.record import Damage, Field, Record

_GUESSED = Damage(
    "encoding-guessed",
    "The text is not UTF-8 and was read as Windows-1252. If its letters look wrong, reopen it with another encoding.",
)
_UNKNOWN = Damage("encoding-guessed", "The text is neither UTF-8 nor Western European. Reopen it with its encoding.")


class Malformed(Exception):
    """A record's text cannot be parsed; the message says why."""


class Anatomy(NamedTuple):
    """A record, and where its leader's value and its fields stand in its text."""

    record: Record
    leader: Offsets | None
    fields: list[Offsets]


class TextConventions(NamedTuple):
    """How to write the parts of a record so that they look like the text around them."""

    leader: Callable[[str], str]
    field: Callable[[Field], str]
    joiner: str
    frame: Callable[[str, list[str]], str]
    """The whole record from its written leader and fields."""


class TextFormat(Format):
    @abstractmethod
    def dissect(self, text: str, encoding: str) -> Anatomy:
        """Raises Malformed or OverLimit."""

    @abstractmethod
    def style(self, model: str, encoding: str, number: int | None) -> TextConventions:
        """The style of a stored record's text, or the usual one. `number` is a new record's, and None in an edit."""

    def read(self, text: str, encoding: str) -> Record:
        return self.dissect(text, encoding).record

    def encode(self, text: str, encoding: str) -> bytes:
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
        _, usual, basis, _ = self.layout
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
        return self._whole(declared(record, encoding), self.style(model, encoding, number), encoding)

    def _whole(self, record: Record, style: TextConventions, encoding: str) -> bytes:
        text = style.frame(style.leader(record.leader), [style.field(field) for field in record.fields])
        return self._confirmed(record, text, style, encoding)

    def rewrite(self, record: Record, stored: bytes) -> bytes:
        encoding = self.encoding_of(stored)
        text = charsets.decode(stored, encoding)
        style = self.style(text, encoding, None)
        try:
            old = self.dissect(text, encoding)
        except Malformed:
            return self._whole(declared(record, encoding), style, encoding)
        lacks_leader = old.leader is None and record.leader != old.record.leader
        record = declared(record, encoding, old.record)
        if lacks_leader or not (old.fields and record.fields) or any(d.kind == "cut-off" for d in old.record.damage):
            return self._whole(record, style, encoding)
        if old.leader and record.leader != old.record.leader:
            text = text[: old.leader[0]] + style.leader(record.leader) + text[old.leader[1] :]
            old = old._replace(fields=_shifted(old.fields, old.leader, len(style.leader(record.leader))))
        try:
            return self._confirmed(record, _with_fields(text, old, record, style), style, encoding)
        except Unwritable:  # the stored text may be too odd to take the edit
            return self._whole(record, style, encoding)

    def _confirmed(self, record: Record, text: str, style: TextConventions, encoding: str) -> bytes:
        try:
            return self.confirm(record, self.encode(text, encoding))
        except UnicodeEncodeError as error:
            culprit = next((f for f in record.fields if error.object[error.start] in style.field(f)), None)
            if culprit is None:
                raise Unwritable(f"The leader has a character that {charsets.title(encoding)} cannot hold.") from None
            raise unencodable(record, culprit, error, encoding) from None


def _without_noise(leader: str) -> str:
    """Some systems leave a control byte in leader/20-23, which only describes an ISO 2709 directory."""
    return leader if leader[20:].isprintable() or len(leader) != 24 else leader[:20] + "4500"


def _shifted(spans: list[Offsets], replaced: Offsets, size: int) -> list[Offsets]:
    by = size - (replaced[1] - replaced[0])
    return [(start + by, end + by) if start >= replaced[1] else (start, end) for start, end in spans]


def _with_fields(text: str, old: Anatomy, record: Record, style: TextConventions) -> str:
    """Whatever stood between the fields, such as a comment, stays in front of the field that followed it."""
    spans = old.fields
    gaps = ["", *(text[spans[at - 1][1] : spans[at][0]] for at in range(1, len(spans)))]
    asides = [(at, gap.rstrip()) for at, gap in enumerate(gaps) if gap.strip(", \t\r\n")][::-1]
    parts: list[str] = []
    for field, place in zip(record.fields, stored_places(record.fields, old.record.fields), strict=True):
        at = field.uid if place is None and 0 <= field.uid < len(spans) else place
        while asides and at is not None and asides[-1][0] <= at:
            parts.append(asides.pop()[1])
        if parts:
            gap = gaps[at] if at else style.joiner
            parts.append(gap[len(gap.rstrip()) :] if gap.strip(", \t\r\n") else gap)
        parts.append(style.field(field) if place is None else text[slice(*spans[place])])
    parts += [aside for _, aside in reversed(asides)]
    return text[: spans[0][0]] + "".join(parts).lstrip("\r\n") + text[spans[-1][1] :]


def newline_in(text: str, otherwise: str) -> str:
    return next((newline for newline in ("\r\n", "\n", "\r") if newline in text), otherwise)


def indent_before(text: str, at: int) -> str:
    """The line break and indentation that lead up to a position, if it starts a line."""
    space = text[len(text[:at].rstrip()) : at]
    newline = newline_in(space, "")
    return newline + space.rpartition(newline)[2] if newline else ""
