"""The structure of ISO 2709: where records start and end, and which bytes belong to which tag."""

import re
from typing import NamedTuple

from holdings_editor.formats.base.errors import check_field_count
from holdings_editor.formats.base.format import Offsets
from holdings_editor.marc.record import Damage

LEADER = re.compile(rb"[\d ]{5}[A-Za-z ][A-Za-z][ -~]{3}[2 ]{2}\d{5}[ -~]{7}(?:[0-9A-Za-z]{3}\d{9}|\x1e)")
_PADDING = re.compile(rb"(?:[\s\0\x1a\x1d\x1e]|\xef\xbb\xbf)*+")
_ENTRY = re.compile(rb"([^\x1f]{3})(.{4})(.{5})", re.DOTALL)


def find_records(buffer: bytes, final: bool) -> list[Offsets]:
    spans: list[Offsets] = []
    find = buffer.find
    start = 0
    while True:
        end = find(b"\x1d", start) + 1
        if end - start < 26 or buffer[start : start + 5] != b"%05d" % (end - start):
            if not (span := _next_record(buffer, start, final)):
                return spans
            start, end = span
        spans.append((start, end))
        start = end


def _next_record(buffer: bytes, at: int, final: bool) -> Offsets | None:
    """A record runs to its terminator or, where that is missing, to the next leader."""
    start = _start(buffer, at)
    end = buffer.find(b"\x1d", start) + 1
    length = buffer[start : start + 5]
    stated = start + int(length) if length.isdigit() else start
    if end and stated == end:
        return start, end
    if stated > len(buffer) and not final:
        return None
    if 0 < end < stated and buffer[stated - 1 : stated] == b"\x1d" and not LEADER.search(buffer, start + 24, stated):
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
    """Past any padding, but not past the blanks of a leader that has no length."""
    start = found.end() if (found := _PADDING.match(buffer, at)) else at
    return next((back for back in range(max(at, start - 6), start) if LEADER.match(buffer, back)), start)


def _is_record(buffer: bytes, start: int, end: int) -> bool:
    """As opposed to a title line or a transfer log."""
    return buffer[start : start + 5].isdigit() or bool(LEADER.match(buffer, start)) or b"\x1e" in buffer[start:end]


class Contents(NamedTuple):
    fields: list[tuple[bytes, bytes]]
    """Each tag with its data, less the terminator."""
    damage: list[Damage]


def contents(data: bytes) -> Contents | None:
    """By the directory where it is right, otherwise by the field terminators. None if neither will do."""
    base = data.find(b"\x1e", 24) + 1
    if not base or (base - 25) % 12:
        return None
    check_field_count((base - 25) // 12)
    entries = _ENTRY.findall(data, 24, base - 1)
    if len(entries) * 12 != base - 25:
        return None
    area = data[base:].removesuffix(b"\x1d")
    damage = _leader_damage(data, base)
    bodies = _by_directory(entries, area)
    if bodies is None:
        bodies = _by_terminators(entries, area, cut_off=not data.endswith(b"\x1d"))
        if bodies is None:
            return None
        if data.endswith(b"\x1d"):
            message = "The directory does not match the data. The fields were found by their terminators."
            damage.append(Damage("directory", message))
    if not data.endswith(b"\x1d"):
        message = (
            f"The record is cut off: {len(bodies)} of its {len(entries)} fields are there, the last maybe in part."
        )
        damage = [Damage("cut-off", message), *(mark for mark in damage if mark.kind != "record-length")]
    return Contents([(entry[0], body) for entry, body in zip(entries, bodies, strict=False)], damage)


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


def _by_directory(entries: list[tuple[bytes, ...]], area: bytes) -> list[bytes] | None:
    """The fields may be stored in any order, but between them they must cover the data."""
    if not all(length.isdigit() and start.isdigit() for _, length, start in entries):
        return None
    spans = [(int(start), int(start) + int(length)) for _, length, start in entries]
    covered = 0
    for start, end in sorted(spans):
        if start < covered or area[covered:start].strip(b" \0\x1e") or start == end or area[end - 1 : end] != b"\x1e":
            return None
        covered = end
    return None if area[covered:].strip(b" \0\x1e\r\n") else [area[start : end - 1] for start, end in spans]


def _by_terminators(entries: list[tuple[bytes, ...]], area: bytes, cut_off: bool) -> list[bytes] | None:
    bodies = area.removesuffix(b"\x1e").split(b"\x1e") if area else []
    if cut_off and 0 < len(bodies) < len(entries):
        return bodies
    if len(bodies) != len(entries):
        return None
    starts = [start for _, _, start in entries]
    if len(area) > 99_999 or not all(map(bytes.isdigit, starts)):
        return bodies
    order = sorted(range(len(entries)), key=starts.__getitem__)
    reordered = [body for _, body in sorted(zip(order, bodies, strict=True))]
    return min(bodies, reordered, key=lambda candidate: _misfit(entries, candidate))


def _misfit(entries: list[tuple[bytes, ...]], bodies: list[bytes]) -> int:
    pairs = zip(entries, bodies, strict=True)
    return sum(abs(int(entry[1]) - len(body) - 1) for entry, body in pairs if entry[1].isdigit())
