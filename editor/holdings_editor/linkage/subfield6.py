"""Subfield $6, which joins a field to its 880s: `tag-NN[/script][/r]`."""

import re
from functools import lru_cache
from typing import NamedTuple

from holdings_editor.marc.record import Field

BIDI_MARKS = "\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"
_IGNORED = re.compile(rf"[\s\ufeff\u200b{BIDI_MARKS}]")
_LINKAGE = re.compile(r"([0-9A-Za-z]{3})-([0-9]{1,9})(?:/(.*))?")
_PADDING = _IGNORED.pattern + "*"
_TAG_AND_OCCURRENCE = re.compile(rf"(?P<padding>{_PADDING})(?:[0-9A-Za-z]{_PADDING}){{3}}-(?:{_PADDING}[0-9])+")


class Linkage(NamedTuple):
    """A $6 taken apart. Occurrence number 0 is `00`: an 880 that has no partner by design."""

    tag: str
    occurrence: int
    script: str = ""
    right_to_left: bool = False

    def __str__(self) -> str:
        head = f"{self.tag}-{self.occurrence:02}"
        if self.right_to_left:
            return f"{head}/{self.script}/r"
        return f"{head}/{self.script}" if self.script else head


@lru_cache(maxsize=4096)
def parse_linkage(value: str) -> Linkage | None:
    """Take a $6 apart; None if it is unreadable. Bidi marks and blanks are ignored; any script code is accepted."""
    match = _LINKAGE.fullmatch(_IGNORED.sub("", value))
    if not match:
        return None
    tag, occurrence, rest = match.groups("")
    codes = [code for code in rest.split("/") if code]
    script = codes[0] if codes and codes[0] != "r" else ""
    return Linkage(tag, int(occurrence), script, right_to_left="r" in codes)


def linkage_of(field: Field) -> Linkage | None:
    """The field's $6; None if it has none that can be read."""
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
    if linkage and linkage.tag == tag and linkage.occurrence == occurrence:
        return field
    if at is None or not linkage:
        return with_linkage(field, Linkage(tag, occurrence))
    head, (_, stored) = str(Linkage(tag, occurrence)), field.subfields[at]
    return field.with_value_at(at, _TAG_AND_OCCURRENCE.sub(lambda match: match["padding"] + head, stored, count=1))
