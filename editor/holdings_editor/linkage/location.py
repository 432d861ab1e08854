"""Where one library's holdings end within a record, and the next one's begin."""

from dataclasses import dataclass

from holdings_editor.linkage.group import Group
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS, is_holdings_id
from holdings_editor.marc.record import Field


@dataclass(slots=True)
class Location:
    """One library's holdings within a record.

    `fields` are its 852s; `unlinked` are its 853-878 fields that have no readable $8 to group them by.
    """

    fields: list[Field]
    groups: list[Group]
    unlinked: list[Field]


def _holdings_ids(field: Field) -> list[str]:
    return [value.strip() for code, value in field.subfields if code == "0" or (code == "8" and is_holdings_id(value))]


def locate(placed: list[tuple[Field, str]]) -> tuple[list[Location], dict[int, int]]:
    """An 852 starts a location when it follows a holdings field, or has a holdings id of its own."""
    locations = [Location([], [], [])]
    location_of: dict[int, int] = {}
    named: dict[str, int] = {}
    last_holdings = next((field.uid for field, tag in reversed(placed) if tag in HOLDINGS_TAGS), None)
    after_holdings = False
    for field, tag in placed:
        if tag == "852":
            ids = _holdings_ids(field)
            taken = bool(locations[-1].fields)
            # A first 852 that is stored after all the holdings can only be theirs.
            trailing = not taken and last_holdings in location_of
            if field.tag == "852" and not trailing and (after_holdings or (taken and ids and ids[0] not in named)):
                locations.append(Location([], [], []))
            after_holdings = after_holdings and field.tag != "852"
            locations[-1].fields.append(field)
            for name in ids:
                named.setdefault(name, len(locations) - 1)
        elif tag in HOLDINGS_TAGS:
            after_holdings = True
        location_of[field.uid] = len(locations) - 1
    for field, tag in placed if named and len(locations) > 1 else ():
        if tag != "852" and (name := next((name for name in _holdings_ids(field) if name in named), "")):
            location_of[field.uid] = named[name]
    return locations, location_of
