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
_WITH_TEXT = re.compile(
    r"(?P<link>[0-9]{3}[-‐-―−_./ ]*[0-9]{1,3}(?![0-9])"
    r"(?:[/\\ ]*(?:\$[),]?1|[()][0-9A-Za-z])|/[A-Z][a-z]{3}(?![a-z])|/[0-9]{3})?(?:/+r)?)?(?P<text>.*)",
    re.DOTALL,
)
_LOST_DELIMITER = re.compile(r"^/*(?:[$|‡ǂ]+a|a(?![a-z]{2}|[a-z]?\.))?")
_LONGEST_SLIP = 1  # letters and digits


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


def split_text(value: str) -> tuple[str, str]:
    """Part a $6 into its link, however ill-written, and any text that has landed in it. No fix may drop that."""
    bare = value.strip(" " + BIDI_MARKS)
    match = _WITH_TEXT.fullmatch(bare)
    assert match
    link, text = match["link"] or "", match["text"]
    is_code = link and re.fullmatch(r"[/\\ ]+[A-Za-z]{1,4}(?:/[rR])?", text)
    if is_code or sum(character.isalnum() for character in text) <= (_LONGEST_SLIP if link else 0):
        return bare, ""
    if not link and re.fullmatch(r"(?:880)?\W*[0-9]{0,2}", text):
        return bare, ""
    return link, _LOST_DELIMITER.sub("", text.strip(), count=1) if link else text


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
