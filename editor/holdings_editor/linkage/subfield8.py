"""Subfield $8, which groups and orders fields: `link[.sequence][\\type]`."""

import re
from collections.abc import Callable, Iterable
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from holdings_editor.linkage.subfield6 import BIDI_MARKS
from holdings_editor.marc.record import Field

BASIC, SUPPLEMENTS, INDEXES, UNTYPED = "basic", "supplements", "indexes", "untyped"
"""Scopes, within which link numbers count. A typed $8 outside the holdings has the letter of its type as its scope."""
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
        """The tag of this role in a scope: 863, 864 or 865."""
        return str(self.value + HOLDINGS_SCOPES.index(scope))


class HoldingsTag(NamedTuple):
    """What the tag of a holdings field says about it."""

    scope: str
    role: Role


HOLDINGS_TAGS = {role.tag(scope): HoldingsTag(scope, role) for scope in HOLDINGS_SCOPES for role in Role}
"""Scope and role of each of the twelve holdings tags."""

_LINK = re.compile(r"([0-9]{1,99})(?:\.([0-9]{1,99}))?(?:\\([A-Za-z]))?")
_SHORTEST_HOLDINGS_ID = 10
_HOLDINGS_ID = re.compile(rf"[0-9]{{{_SHORTEST_HOLDINGS_ID},}}")
_SLIP = re.compile(r"\W*(?:[0-9]{1,3}(?:\s*[.,]+\s*[0-9]{1,9}|[-:;/_ ]+[0-9]{1,3})?(?:\W*[A-Za-z])?\W*)?")
_PADDING = " \t\xa0" + BIDI_MARKS


class Link(NamedTuple):
    """A $8 taken apart."""

    number: int
    sequence: int | None = None
    type: str = ""

    def __str__(self) -> str:
        sequence = "" if self.sequence is None else f".{self.sequence}"
        link_type = f"\\{self.type}" if self.type else ""
        return f"{self.number}{sequence}{link_type}"


def is_holdings_id(value: str) -> bool:
    """Whether a $8 is the long holdings id that Alma writes there. That names an 852, and is no link and no fault."""
    return len(value) >= _SHORTEST_HOLDINGS_ID and _HOLDINGS_ID.fullmatch(value.strip(_PADDING)) is not None


@lru_cache(maxsize=16384)
def parse_link(value: str) -> Link | None:
    """Take a $8 apart; None if it is unreadable or a holdings id."""
    match = _LINK.fullmatch(value.strip(_PADDING))
    if not match or is_holdings_id(value):
        return None
    number, sequence, link_type = match.groups("")
    return Link(int(number), int(sequence) if sequence else None, link_type)


def holds_text(value: str) -> bool:
    """Whether a $8 has more in it than a link, a slip for one or a holdings id. No edit may drop such a value."""
    return not (parse_link(value) or is_holdings_id(value) or _SLIP.fullmatch(value))


def links_of(field: Field) -> list[Link]:
    """The field's readable $8s."""
    return [link for code, value in field.subfields if code == "8" and (link := parse_link(value))]


def map_links(field: Field, change: Callable[[Link], Link]) -> Field:
    """Rewrite readable $8s in place. One that `change` leaves alone stays exactly as stored."""

    def rewritten(value: str) -> str:
        link = parse_link(value)
        if link is None:
            return value
        changed = change(link)
        return value if changed == link else str(changed)

    return field.with_subfields((code, rewritten(value) if code == "8" else value) for code, value in field.subfields)


def with_links(field: Field, links: Iterable[Link]) -> Field:
    """These $8s in place of the field's own, readable or not, after any $6. A holdings id or text stays."""
    rest = [
        (code, value) for code, value in field.subfields if code != "8" or is_holdings_id(value) or holds_text(value)
    ]
    codes = [code for code, _ in rest]
    at = 1 if codes[:1] == ["6"] else 0
    return field.with_subfields(rest[:at] + [("8", str(link)) for link in links] + rest[at:])
