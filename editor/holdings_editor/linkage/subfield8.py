"""Subfield $8, which groups and orders fields: `link[.sequence][\\type]`."""

import re
from collections.abc import Callable, Iterable
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from holdings_editor.linkage.subfield6 import BIDI_MARKS
from holdings_editor.marc.record import Field

BASIC, SUPPLEMENTS, INDEXES, UNTYPED = "basic", "supplements", "indexes", "untyped"
HOLDINGS_SCOPES = (BASIC, SUPPLEMENTS, INDEXES)
LINK_TYPES = {
    "a": "action",
    "c": "constituent item",
    "p": "metadata provenance",
    "r": "reproduction",
    "u": "general linking",
    "x": "general sequencing",
}


class Role(Enum):
    """What a field is to its holdings group; the value is its tag in the basic unit."""

    CAPTIONS = 853
    ENUMERATION = 863
    TEXT = 866
    ITEM = 876

    def tag(self, scope: str) -> str:
        return str(self.value + HOLDINGS_SCOPES.index(scope))


class HoldingsTag(NamedTuple):
    """What the tag of a holdings field says about it."""

    scope: str
    role: Role


HOLDINGS_TAGS = {role.tag(scope): HoldingsTag(scope, role) for scope in HOLDINGS_SCOPES for role in Role}
"""Scope and role of each of the twelve holdings tags."""

_LINK = re.compile(r"([0-9]{1,99})(?:\.([0-9]{1,99}))?(?:\\([A-Za-z]))?")
_HOLDINGS_ID = re.compile(r"[0-9]{10,}")
_PADDING = " \t\xa0" + BIDI_MARKS


class Link(NamedTuple):
    """A $8 taken apart."""

    number: int
    sequence: int | None = None
    type: str = ""

    def __str__(self) -> str:
        sequence = "" if self.sequence is None else f".{self.sequence}"
        return f"{self.number}{sequence}" + (f"\\{self.type}" if self.type else "")


def is_holdings_id(value: str) -> bool:
    """Alma writes its long holdings id into $8. That names an 852, and is neither a link nor a fault."""
    return len(value) >= 10 and _HOLDINGS_ID.fullmatch(value.strip(_PADDING)) is not None


@lru_cache(maxsize=16384)
def parse_link(value: str) -> Link | None:
    """None if the value is unreadable or a holdings id."""
    match = _LINK.fullmatch(value.strip(_PADDING))
    if not match or is_holdings_id(value):
        return None
    return Link(int(match[1]), None if match[2] is None else int(match[2]), match[3] or "")


def links_of(field: Field) -> list[Link]:
    """The field's readable $8s."""
    return [link for code, value in field.subfields if code == "8" and (link := parse_link(value))]


def map_links(field: Field, change: Callable[[Link], Link]) -> Field:
    """Rewrite readable $8s in place. One that `change` leaves alone stays exactly as stored."""

    def rewritten(value: str) -> str:
        link = parse_link(value)
        return value if link is None or (new := change(link)) == link else str(new)

    return field.with_subfields((code, rewritten(value) if code == "8" else value) for code, value in field.subfields)


def with_links(field: Field, links: Iterable[Link]) -> Field:
    """These $8s in place of the field's own, readable or not, after any $6. A holdings id stays."""
    rest = [(code, value) for code, value in field.subfields if code != "8" or is_holdings_id(value)]
    at = 1 if rest and rest[0][0] == "6" else 0
    return field.with_subfields(rest[:at] + [("8", str(link)) for link in links] + rest[at:])
