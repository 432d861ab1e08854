"""The structure of ISO 2709: where records start and end, and which bytes belong to which tag."""

import re
from typing import NamedTuple

from holdings_editor.formats.base import leaders
from holdings_editor.formats.base.codec import Offsets
from holdings_editor.formats.base.errors import check_field_count
from holdings_editor.formats.encodings import charsets
from holdings_editor.marc.record import LEADER_LENGTH, Damage

ENTRY_LENGTH = 12
"""A directory entry has three bytes for the tag, four for the field's length and five for its start."""
EMPTY_BASE = LEADER_LENGTH + 1
"""The base address of a record without fields: the leader, and the terminator of the directory."""
EMPTY_RECORD_LENGTH = EMPTY_BASE + 1
MAX_FIELD_LENGTH = 9_999
MAX_RECORD_LENGTH = 99_999

LEADER = re.compile(rb"[\d ]{5}[A-Za-z ][A-Za-z][ -~]{3}[2 ]{2}\d{5}[ -~]{7}(?:[0-9A-Za-z]{3}\d{9}|\x1e)")
_PADDING = re.compile(rb"(?:[\s\0\x1a\x1d\x1e]|\xef\xbb\xbf)*+")
_ENTRY = re.compile(rb"([^\x1f]{3})(.{4})(.{5})", re.DOTALL)
_Entry = tuple[bytes, bytes, bytes]
"""Tag, length and start, as stored."""
_MOST_LEADING_BLANKS = 6
"""A leader may be blank in its length and its record status."""


def find_records(buffer: bytes, final: bool) -> list[Offsets]:
    """The splitter. A record that is as long as its leader says is taken at once, any other by `_next_record`."""
    offsets: list[Offsets] = []
    find = buffer.find
    start = 0
    while True:
        end = find(b"\x1d", start) + 1
        if end - start < EMPTY_RECORD_LENGTH or buffer[start : start + 5] != b"%05d" % (end - start):
            if not (bounds := _next_record(buffer, start, final)):
                return offsets
            start, end = bounds
        offsets.append((start, end))
        start = end


def _next_record(buffer: bytes, at: int, final: bool) -> Offsets | None:
    """The first record from a position on. It runs to its terminator or, lacking that, to the next leader."""
    start = _start(buffer, at)
    end = buffer.find(b"\x1d", start) + 1
    length = buffer[start : start + 5]
    stated = start + int(length) if length.isdigit() else start
    if end and stated == end:
        return start, end
    if stated > len(buffer) and not final:
        return None
    if (
        0 < end < stated
        and buffer[stated - 1 : stated] == b"\x1d"
        and not LEADER.search(buffer, start + LEADER_LENGTH, stated)
    ):
        return start, stated  # a terminator inside the data
    if following := LEADER.search(buffer, start + 1, end or len(buffer)):
        if _is_record(buffer, start, following.start()):
            return start, start + len(buffer[start : following.start()].rstrip(b"\r\n"))
        return _next_record(buffer, following.start(), final)
    if end:
        return start, end
    if final and _is_record(buffer, start, len(buffer)):
        return start, len(buffer.rstrip(b"\r\n\0\x1a"))
    return None


def _start(buffer: bytes, at: int) -> int:
    """Where a record starts: past any padding, but not past the blanks of a leader that has no length."""
    start = found.end() if (found := _PADDING.match(buffer, at)) else at
    return next(
        (back for back in range(max(at, start - _MOST_LEADING_BLANKS), start) if LEADER.match(buffer, back)), start
    )


def _is_record(buffer: bytes, start: int, end: int) -> bool:
    """Whether a stretch looks like a record, as opposed to a title line or a transfer log."""
    return buffer[start : start + 5].isdigit() or bool(LEADER.match(buffer, start)) or b"\x1e" in buffer[start:end]


def realigned(data: bytes) -> tuple[bytes, list[Damage]]:
    """A record with its leader recovered, if that does not take 24 bytes, and the damage that says so."""
    end = data.find(b"\x1e")
    left_over = (end - LEADER_LENGTH) % ENTRY_LENGTH
    if left_over or not data[:LEADER_LENGTH].isascii():
        for size in range(ENTRY_LENGTH + left_over, min(end, 2 * LEADER_LENGTH) + 1, ENTRY_LENGTH):
            damage: list[Damage] = []
            leader = leaders.recovered(charsets.decode(data[:size], charsets.UTF8), damage)
            if size != LEADER_LENGTH and damage and leaders.is_aligned(leader):
                return leader.encode() + data[size:], damage
    return data, []


class StoredField(NamedTuple):
    """A tag and its data, less the terminator."""

    tag: bytes
    body: bytes


class Contents(NamedTuple):
    """The leader and the fields of a record as bytes, and what is wrong with its structure."""

    leader: bytes
    fields: list[StoredField]
    damage: list[Damage]


def contents(data: bytes) -> Contents | None:
    """Cut a record into fields: by the directory where it is right, else by their terminators. None if neither does."""
    data, shifted = realigned(data)
    base = data.find(b"\x1e", LEADER_LENGTH) + 1
    count, left_over = divmod(base - EMPTY_BASE, ENTRY_LENGTH)
    if not base or left_over:
        return None
    check_field_count(count)
    entries: list[_Entry] = _ENTRY.findall(data, LEADER_LENGTH, base - 1)
    if len(entries) != count:
        return None
    area, is_cut_off = data[base:].removesuffix(b"\x1d"), not data.endswith(b"\x1d")
    damage = shifted or _leader_damage(data, base)
    bodies = _by_directory(entries, area)
    if bodies is None:
        bodies = _by_terminators(entries, area, is_cut_off)
        if bodies is None:
            return None
        if not is_cut_off:
            message = "The directory does not match the data. The fields were found by their terminators."
            damage.append(Damage("directory", message))
    if is_cut_off:
        message = f"The record is cut off: {len(bodies)} of its {count} fields are there, the last maybe in part."
        damage = [Damage("cut-off", message), *(other for other in damage if other.kind != "record-length")]
    fields = [StoredField(tag, body) for (tag, _, _), body in zip(entries, bodies, strict=False)]
    return Contents(data[:LEADER_LENGTH], fields, damage)


def _leader_damage(data: bytes, base: int) -> list[Damage]:
    claims = [
        ("record-length", "record length", data[:5], len(data)),
        ("base-address", "base address", data[12:17], base),
    ]
    return [
        Damage(kind, f"The leader gives the {name} as “{stated.decode('latin-1')}”, but it is {actual}.")
        for kind, name, stated, actual in claims
        if stated != b"%05d" % actual
    ]


def _by_directory(entries: list[_Entry], area: bytes) -> list[bytes] | None:
    """The fields' data where the directory says, or None. Any order will do, but they must cover the data."""
    if not all(length.isdigit() and start.isdigit() for _, length, start in entries):
        return None
    offsets = [(int(start), int(start) + int(length)) for _, length, start in entries]
    covered = 0
    for start, end in sorted(offsets):
        if start < covered or area[covered:start].strip(b" \0\x1e") or start == end or area[end - 1 : end] != b"\x1e":
            return None
        covered = end
    return None if area[covered:].strip(b" \0\x1e\r\n") else [area[start : end - 1] for start, end in offsets]


def _by_terminators(entries: list[_Entry], area: bytes, cut_off: bool) -> list[bytes] | None:
    """The fields' data as their terminators cut it, in the order that fits the directory best, or None."""
    bodies = area.removesuffix(b"\x1e").split(b"\x1e") if area else []
    if cut_off and 0 < len(bodies) < len(entries):
        return bodies
    if len(bodies) != len(entries):
        return None
    starts = [start for _, _, start in entries]
    if len(area) > MAX_RECORD_LENGTH or not all(map(bytes.isdigit, starts)):
        return bodies
    order = sorted(range(len(entries)), key=starts.__getitem__)
    reordered = [body for _, body in sorted(zip(order, bodies, strict=True))]
    return min(bodies, reordered, key=lambda candidate: _misfit(entries, candidate))


def _misfit(entries: list[_Entry], bodies: list[bytes]) -> int:
    """By how many bytes in all the fields differ from the lengths in the directory."""
    pairs = zip(entries, bodies, strict=True)
    return sum(abs(int(length) - len(body) - 1) for (_, length, _), body in pairs if length.isdigit())
