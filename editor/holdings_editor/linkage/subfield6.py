"""Subfield $6, which joins a field to its 880s: `tag-NN[/script][/r]`."""

import re
from functools import lru_cache
from typing import NamedTuple

from holdings_editor.marc.record import Field

BIDI_MARKS = "\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"
_IGNORED = re.compile(rf"[\s\ufeff\u200b{BIDI_MARKS}]")
_LINKAGE = re.compile(r"([0-9A-Za-z]{3})-([0-9]{1,9})(?:/(.*))?")
_GAP = _IGNORED.pattern + "*"
_HEAD = re.compile(rf"({_GAP})((?:[0-9A-Za-z]{_GAP}){{3}}-(?:{_GAP}[0-9])+)")


class Linkage(NamedTuple):
    """A $6 taken apart. Occurrence number 0 is `00`: an 880 that has no partner by design."""

    tag: str
    occurrence: int
    script: str = ""
    right_to_left: bool = False

    def __str__(self) -> str:
        tail = f"/{self.script}/r" if self.right_to_left else f"/{self.script}" if self.script else ""
        return f"{self.tag}-{self.occurrence:02}{tail}"


@lru_cache(maxsize=4096)
def parse_linkage(value: str) -> Linkage | None:
    """None if unreadable. Bidi marks and blanks are ignored; any script code is accepted."""
    match = _LINKAGE.fullmatch(_IGNORED.sub("", value))
    if not match:
        return None
    parts = [part for part in (match[3] or "").split("/") if part]
    script = parts[0] if parts and parts[0] != "r" else ""
    return Linkage(match[1], int(match[2]), script, "r" in parts)


def linkage_of(field: Field) -> Linkage | None:
    value = field.get("6")
    return None if value is None else parse_linkage(value)


def effective_tag(field: Field) -> str:
    """The tag that an 880 stands for; any other field's own."""
    if field.tag == "880" and (linkage := linkage_of(field)):
        return linkage.tag
    return field.tag


def with_linkage(field: Field, linkage: Linkage) -> Field:
    """Write the whole $6: in its place if there is one, else first."""
    at = field.find("6")
    if at is None:
        return field.with_subfields((("6", str(linkage)), *field.subfields))
    return field.with_value_at(at, str(linkage))


def pointed_at(field: Field, tag: str, occurrence: int) -> Field:
    """Set tag and occurrence number of $6, keeping whatever follows them exactly as stored."""
    at, linkage = field.find("6"), linkage_of(field)
    if linkage and linkage[:2] == (tag, occurrence):
        return field
    if at is None or not linkage:
        return with_linkage(field, Linkage(tag, occurrence))
    head = str(Linkage(tag, occurrence))
    return field.with_value_at(at, _HEAD.sub(lambda match: match[1] + head, field.subfields[at][1], count=1))
