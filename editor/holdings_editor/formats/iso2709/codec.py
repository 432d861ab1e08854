"""ISO 2709, the exchange format, in UTF-8 or MARC-8."""

import re
from functools import cached_property, lru_cache

from holdings_editor.formats.base.codec import (
    Fillers,
    Format,
    Splitter,
    is_control_field,
    refusal,
    stored_places,
)
from holdings_editor.formats.base.damage import inspected, two_indicators, unparsable
from holdings_editor.formats.base.errors import Unwritable
from holdings_editor.formats.base.leaders import leader_in
from holdings_editor.formats.base.plain import is_plain
from holdings_editor.formats.encodings import charsets, marc8
from holdings_editor.formats.encodings.charsets import MARC8, MARC8_ESCAPE, UTF8
from holdings_editor.formats.encodings.declaration import declared
from holdings_editor.formats.iso2709 import directory
from holdings_editor.formats.iso2709.directory import (
    EMPTY_BASE,
    EMPTY_RECORD_LENGTH,
    ENTRY_LENGTH,
    MAX_FIELD_LENGTH,
    MAX_RECORD_LENGTH,
)
from holdings_editor.marc.record import DELIMITER, LEADER_LENGTH, Damage, Field, Record

_START_LIMIT = 100_000
"""A directory entry's length and five-digit start, read as one number, are length * _START_LIMIT + start."""
_BLANK_LEADER = "00000     2200000   4500"

_subfields = re.compile("\x1f([a-z0-9])([^\x1f]*)").findall
_odd_code = re.compile("\x1f[^a-z0-9]").search
_is_sound_head = re.compile("[ -~]{10}22[ -~]{8}45[ -~]{2}[0-9]*").fullmatch
_has_separator = re.compile(b"[\x1d-\x1f]").search
_new = tuple.__new__
"""Makes a named tuple without the Python call of its own constructor."""


def _parse_sound(data: bytes) -> Record | None:
    """Read a flawless record in UTF-8 or ASCII as `Iso2709._parse_any` would, but faster. None for any other.

    Nearly all of the time spent reading a file is spent here.
    """
    try:
        text = data.decode()
        head, *bodies, end = text.split("\x1e")
        base = len(head) + 1
        if end != "\x1d" or base != EMPTY_BASE + ENTRY_LENGTH * len(bodies) or "\x1b" in text or _odd_code(text):
            return None
        if head[:5] + head[12:17] != f"{len(data):05}{base:05}" or not _is_sound_head(head):
            return None
        is_ascii = len(text) == len(data)
        if (head[9] != "a" and (not is_ascii or "&#" in text)) or "\ufffd" in text:
            return None
        fields = []
        at, start = LEADER_LENGTH, 0
        for uid, body in enumerate(bodies):
            length = len(body if is_ascii else body.encode()) + 1
            if int(head[at + 3 : at + ENTRY_LENGTH]) != length * _START_LIMIT + start:
                return None
            tag = head[at : at + 3]
            first_delimiter = body.find("\x1f")
            if first_delimiter == 2:
                fields.append(_new(Field, (tag, body[:2], tuple(_subfields(body)), "", uid)))
            elif first_delimiter < 0 and "000" < tag < "010":
                fields.append(_new(Field, (tag, "", (), body, uid)))
            else:
                return None
            at += ENTRY_LENGTH
            start += length
    except ValueError:
        return None
    return _new(Record, (head[:LEADER_LENGTH], tuple(fields), (), None))


class Iso2709(Format):
    """The format. Each record has an encoding of its own, as files often mix them."""

    _last_sound: bytes | None = None
    """The flawless record that was read last. An edit to every record of a file writes each before it reads on."""

    def splitter(self) -> Splitter:
        return directory.find_records

    def parse(self, data: bytes) -> Record:
        if self._reads_utf8 and (record := _parse_sound(data)):
            self._last_sound = data
            return record
        return self._parse_any(data)

    def _parse_any(self, data: bytes) -> Record:
        contents = directory.contents(data)
        if contents is None:
            return unparsable(data, "its directory is missing or fits neither the data nor the field terminators")
        encoding, doubt = self._encoding(data)
        damage = [*contents.damage, doubt] if doubt else contents.damage
        fields = [_field(tag, body, uid, encoding, damage) for uid, (tag, body) in enumerate(contents.fields)]
        return inspected(charsets.decode(contents.leader, "ascii"), fields, damage)

    def encoding_of(self, data: bytes) -> str:
        return self._encoding(data)[0]

    def _encoding(self, data: bytes) -> tuple[str, Damage | None]:
        """The encoding of a stored record, and the damage to mark it with if that is in doubt.

        The bytes outweigh the leader. Plain ASCII that does not claim Unicode goes with the rest of its file.
        """
        if self.layout.basis == "fixed":
            return self.layout.encoding, None
        data, _ = directory.realigned(data)
        claimed = UTF8 if data[9:10] == b"a" else MARC8
        data = data[LEADER_LENGTH:]
        actual = _evident_encoding(data)
        if actual is None and data.isascii():
            return (claimed if claimed == UTF8 or b"&#" in data else self.layout.encoding), None
        if actual is None:
            if not marc8.is_plausible(charsets.decode(data, MARC8)):
                return claimed, _guess(claimed, claimed)
            return MARC8, None if claimed == MARC8 else _guess(claimed, MARC8)
        message = f"Leader/09 says {charsets.title(claimed)}, but the record is in {charsets.title(actual)}."
        return actual, Damage("encoding-mislabelled", message) if actual != claimed else None

    def write(self, record: Record, number: int, beside: bytes | None = None) -> bytes:
        encoding = self.layout.encoding
        if encoding == UTF8 and is_plain(record):
            return _plainly_written(declared(record, UTF8))
        record = declared(record._replace(leader=_filled_up(record.leader)), encoding)
        if encoding == UTF8 and (odd := next((field for field in record.fields if not field.tag.isascii()), None)):
            raise refusal(record, odd, "has a tag that is not three ASCII characters", "json")
        bodies = [self._body(record, field, encoding) for field in record.fields]
        return self.confirm(record, _assembled(record, bodies))

    def rewrite(self, record: Record, stored: bytes) -> bytes:
        if record.leader[9:10] == "a" and self._is_sound_utf8(stored) and is_plain(record):
            return _plainly_written(record)
        encoding, old, contents = self.encoding_of(stored), self.parse(stored), directory.contents(stored)
        record = declared(record._replace(leader=_filled_up(record.leader)), encoding, old)
        kept = contents.fields if contents else []
        if len(kept) > len(old.fields):
            kept = [one for one in kept if leader_in(_field(one.tag, one.body, 0, encoding, [])) is None]
        bodies = [
            self._body(record, field, encoding) if place is None else kept[place].body
            for field, place in zip(record.fields, stored_places(record.fields, old.fields), strict=True)
        ]
        return self.confirm(record, _assembled(record, bodies))

    def _is_sound_utf8(self, stored: bytes) -> bool:
        """Whether a stored record is flawless UTF-8, whose fields have the bytes that they would be given anew."""
        return stored[9:10] == b"a" and self._reads_utf8 and (stored is self._last_sound or bool(_parse_sound(stored)))

    @cached_property
    def _reads_utf8(self) -> bool:
        return self.layout.basis != "fixed" or self.layout.encoding == UTF8

    def _body(self, record: Record, field: Field, encoding: str) -> bytes:
        encode = marc8.encode if encoding == MARC8 else str
        subfields = "".join([DELIMITER + code + encode(value) for code, value in field.subfields])
        text = field.indicators + encode(field.data) + subfields
        if "\x1d" in text or "\x1e" in text:
            raise refusal(record, field, "has a terminator character (1D or 1E) in its data", "json")
        try:
            return charsets.encode(charsets.with_bytes_spelled(text) if encoding == UTF8 else text, encoding)
        except UnicodeEncodeError as error:
            raise self.unencodable(record, field, error, encoding) from None

    def fillers_around_records(self, before: str, after: str, stored: bytes, only: bool) -> Fillers:
        line_end = next((filler for filler in (after, before) if filler in ("\n", "\r\n")), "")
        return Fillers(before, line_end, after)


def _guess(claimed: str, taken: str) -> Damage:
    """The damage for a guessed encoding. A few accents in MARC-8 and in Windows-1252 can be the same bytes."""
    said, read = charsets.title(claimed), charsets.title(taken)
    fault = "its bytes do not fit that" if claimed == taken else f"the record was read as {read}"
    advice = "It may be in Windows-1252 or another code page: if its letters look wrong, reopen it with that encoding."
    return Damage("encoding-guessed", f"Leader/09 says {said}, but {fault}. {advice}")


def _evident_encoding(data: bytes) -> str | None:
    if not data.isascii() and charsets.is_mostly_utf8(data):
        return UTF8
    return MARC8 if MARC8_ESCAPE.search(data) else None


def _field(raw_tag: bytes, raw_body: bytes, uid: int, encoding: str, damage: list[Damage]) -> Field:
    tag, body = charsets.decode(raw_tag, "ascii"), charsets.with_bytes_restored(charsets.decode(raw_body, encoding))
    decode = marc8.decode if encoding == MARC8 else str
    if is_control_field(tag, body, DELIMITER):
        return Field(tag, "", (), decode(body), uid)
    head, *chunks = body.split(DELIMITER)
    subfields = tuple([(chunk[:1], decode(chunk[1:])) for chunk in chunks])
    return Field(tag, two_indicators(head[:2], tag, uid, damage), subfields, decode(head[2:]), uid)


def _plainly_written(record: Record) -> bytes:
    """A plain record in UTF-8. It reads back the same by its nature. Raises Unwritable."""
    bodies = [
        (DELIMITER.join([indicators, *map("".join, subfields)]) if indicators else data).encode()
        for _, indicators, subfields, data, _ in record.fields
    ]
    return _assembled(record, bodies)


def _assembled(record: Record, bodies: list[bytes]) -> bytes:
    """A whole record from the data of its fields. Raises Unwritable."""
    entries, start = [], 0
    for field, body in zip(record.fields, bodies, strict=True):
        length = len(body) + 1
        if length > MAX_FIELD_LENGTH:
            why = f"is {length:,} bytes long, and ISO 2709 allows {MAX_FIELD_LENGTH:,}"
            raise refusal(record, field, why, "marcxml")
        if (tag := _tag_bytes(field.tag)) is None:
            raise refusal(record, field, "has a tag that is not three ASCII characters", "marcxml")
        entries.append(b"%s%09d" % (tag, length * _START_LIMIT + start))
        start += length
    base = EMPTY_BASE + ENTRY_LENGTH * len(entries)
    if base + start + 1 > MAX_RECORD_LENGTH:
        raise _too_long(record, bodies, base + start + 1)
    return b"\x1e".join([_leader(record.leader, base + start + 1, base) + b"".join(entries), *bodies, b"\x1d"])


def _too_long(record: Record, bodies: list[bytes], length: int) -> Unwritable:
    """The error for a record over the limit, which names the first field that does not fit."""
    fitting, room = 0, MAX_RECORD_LENGTH - EMPTY_RECORD_LENGTH
    for body in bodies:
        room -= ENTRY_LENGTH + len(body) + 1
        if room < 0:
            break
        fitting += 1
    why = f"is the first that does not fit: the record has {length:,} bytes, and ISO 2709 allows {MAX_RECORD_LENGTH:,}"
    return refusal(record, record.fields[fitting], why, "marcxml")


def _filled_up(leader: str) -> str:
    """A leader that ends early, made whole. One whose codes may be out of place stays short, and is refused."""
    if leader[10:12].strip() in ("", "2", "22") and not leader.rstrip().endswith("4500"):
        return leader + _BLANK_LEADER[len(leader) :]
    return leader


def _leader(text: str, length: int, base: int) -> bytes:
    """The leader to write. Only the positions that describe the structure are set."""
    leader = _single_bytes(text, LEADER_LENGTH)
    if leader is None:
        raise Unwritable("The leader is not 24 ASCII characters, as ISO 2709 requires.", remedy="marcxml")
    spare = leader[22:23] if leader[22:23].isalpha() or leader[22:23] == b" " else b"0"
    return b"%05d%s22%05d%s45%s%s" % (length, leader[5:10], base, leader[17:20], spare, leader[23:])


@lru_cache(maxsize=1024)
def _tag_bytes(tag: str) -> bytes | None:
    return _single_bytes(tag, 3)


def _single_bytes(text: str, size: int) -> bytes | None:
    """The text as exactly `size` bytes, none a delimiter or terminator; None if it is not that."""
    try:
        data = charsets.encode(text, "ascii")
    except UnicodeEncodeError:
        return None
    return data if len(data) == size and not _has_separator(data) else None
