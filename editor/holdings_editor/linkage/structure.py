"""The locations, groups and pairs of a record. They are derived from it and never stored."""

from collections import deque
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from holdings_editor.linkage.link import (
    BASIC,
    FAMILY,
    HOLDINGS_SCOPES,
    UNTYPED,
    Link,
    Role,
    is_holdings_id,
    links_of,
)
from holdings_editor.linkage.occurrence import effective_tag, linkage_of
from holdings_editor.marc.record import Field, Record

GroupKey = tuple[int, str, int]
"""Location, scope and link number."""


class Member(NamedTuple):
    """A field in one group, with the $8 that puts it there."""

    field: Field
    link: Link


class Group:
    """Fields that share location, scope and link number. `pieces` and `others` are in sequence order.

    `others` are the items and notes of a holdings group, and all the members of any other group.
    """

    __slots__ = ("captions", "link", "location", "others", "pieces", "scope", "texts")

    def __init__(self, location: int, scope: str, link: int) -> None:
        self.location, self.scope, self.link = location, scope, link
        self.captions: list[Field] = []
        self.pieces: list[Member] = []
        self.others: list[Member] = []
        self.texts: list[Field] = []

    @property
    def key(self) -> GroupKey:
        return self.location, self.scope, self.link

    @property
    def is_holdings(self) -> bool:
        return self.scope in HOLDINGS_SCOPES

    def followers(self) -> dict[int, list[Field]]:
        """Items and notes by the identity of the enumeration field whose sequence number they have."""
        owners = {piece.link.sequence: piece.field.uid for piece in reversed(self.pieces)}
        found: dict[int, list[Field]] = {}
        for field, link in self.others:
            if link.sequence is not None and link.sequence in owners:
                found.setdefault(owners[link.sequence], []).append(field)
        return found

    def rows(self) -> list[tuple[Field, list[Field]]]:
        """Captions, then enumerations with their items and notes, then text.

        An item or note that has no enumeration field stands where its sequence number puts it.
        """
        followers = self.followers()
        sequences = {link.sequence for _, link in self.pieces} - {None}
        alone = [member for member in self.others if member.link.sequence not in sequences]
        middle = sorted(self.pieces + alone, key=_sequence_order) if alone else self.pieces
        fields = self.captions + [member.field for member in middle] + self.texts
        return [(field, followers.get(field.uid, [])) for field in fields]

    @property
    def fields(self) -> list[Field]:
        """Every member once, in the order of `rows`."""
        return list({field.uid: field for lead, rest in self.rows() for field in (lead, *rest)}.values())


@dataclass(slots=True)
class Location:
    """One library's holdings within a record.

    `fields` are its 852s; `unlinked` are its 853-878 fields that have no readable $8 to group them by.
    """

    fields: list[Field]
    groups: list[Group]
    unlinked: list[Field]


class Structure:
    """Everything that $6 and $8 say about one record. Get it from `analyse`, and do not change it.

    `alternates` and `partners` map a field's identity to its 880s and an 880's to its regular field.
    A paired 880 is in no group; one without a partner is placed as the field it stands for.
    `location_of` gives the index into `locations` of each field that is not a paired 880.
    """

    def __init__(self, record: Record) -> None:
        self.record = record
        self.alternates = _pair(record)
        self.partners = {
            other.uid: field
            for field in (record.fields if self.alternates else ())
            for other in self.alternates.get(field.uid, ())
        }
        placed = [
            (field, effective_tag(field) if field.tag == "880" else field.tag)
            for field in record.fields
            if field.uid not in self.partners
        ]
        self.locations, self.location_of = _locate(placed)
        self.by_key: dict[GroupKey, Group] = {}
        self._group(placed)
        self.groups = sorted(self.by_key.values(), key=_group_order)
        for group in self.groups:
            group.pieces.sort(key=_sequence_order)
            group.others.sort(key=_sequence_order)
            self.locations[group.location].groups.append(group)

    @cached_property
    def positions(self) -> dict[int, int]:
        """Position in stored order by identity."""
        return {field.uid: at for at, field in enumerate(self.record.fields)}

    @cached_property
    def memberships(self) -> dict[int, list[Group]]:
        """The groups of each grouped field, by identity."""
        found: dict[int, list[Group]] = {}
        for group in self.groups:
            members = [member.field for member in group.pieces + group.others]
            for uid in {field.uid for field in group.captions + members + group.texts}:
                found.setdefault(uid, []).append(group)
        return found

    def lead(self, field: Field) -> Field:
        """The regular field of a paired 880; any other field itself."""
        return self.partners.get(field.uid, field)

    def groups_of(self, field: Field) -> list[Group]:
        """The field's groups; for a paired 880, its partner's."""
        return self.memberships.get(self.lead(field).uid, [])

    def captions_for(self, field: Field) -> Field | None:
        """The 853-855 of the field's group."""
        return next((group.captions[0] for group in self.groups_of(field) if group.captions), None)

    def scope_of(self, field: Field, link: Link) -> str | None:
        """The scope that one of the field's $8s counts in; None for an 852, whose $8 orders records."""
        tag = effective_tag(field)
        if tag == "852":
            return None
        if tag in FAMILY and not (link.type and _is_side_link(field, link)):
            return FAMILY[tag][0]
        if link.type:
            return link.type
        location = self.location_of[self.lead(field).uid]
        return BASIC if (location, BASIC, link.number) in self.by_key else UNTYPED

    def _group(self, placed: list[tuple[Field, str]]) -> None:
        """Holdings fields go first, as they decide where another field's untyped $8 belongs."""
        later: list[Member] = []
        for field, tag in placed:
            links = links_of(field)
            if tag not in FAMILY:
                if links and tag != "852":
                    later += [Member(field, link) for link in dict.fromkeys(links)]
                continue
            if len(links) > 1 or (links and links[0].type):
                later += [Member(field, link) for link in links if link.type and _is_side_link(field, link)]
                links = [link for link in dict.fromkeys(links) if not (link.type and _is_side_link(field, link))]
            scope, role = FAMILY[tag]
            location = self.location_of[field.uid]
            if not links:
                self.locations[location].unlinked.append(field)
            for link in links:
                _join(self._group_at((location, scope, link.number)), role, field, link)
        for member in later:
            self._group_at(self._side_key(member)).others.append(member)
        for group in self.by_key.values() if later else ():
            group.others.sort(key=lambda member: self.positions[member.field.uid])

    def _side_key(self, member: Member) -> GroupKey:
        field, link = member
        key = (self.location_of[field.uid], self.scope_of(field, link) or UNTYPED, link.number)
        if field.tag == "883" and key not in self.by_key:
            # In tag order an 883 comes after every location, whichever field it describes.
            return next((other for other in self.by_key if other[1:] == key[1:]), key)
        return key

    def _group_at(self, key: GroupKey) -> Group:
        group = self.by_key.get(key)
        if group is None:
            group = self.by_key[key] = Group(*key)
        return group


_recent: deque[Structure] = deque(maxlen=4)


def analyse(record: Record) -> Structure:
    """The record's structure. Tree, preview and checks ask for the same one at each keystroke, so a few are kept."""
    for structure in tuple(_recent):
        if structure.record is record:
            return structure
    structure = Structure(record)
    _recent.appendleft(structure)
    return structure


def _join(group: Group, role: Role, field: Field, link: Link) -> None:
    if role is Role.ENUMERATION:
        group.pieces.append(Member(field, link))
    elif role is Role.ITEM:
        group.others.append(Member(field, link))
    else:
        fields = group.captions if role is Role.CAPTIONS else group.texts
        if not fields or fields[-1] is not field:
            fields.append(field)


def _is_side_link(field: Field, link: Link) -> bool:
    """Whether a typed $8 in a holdings field is about something other than its holdings group."""
    return link.type == "p" or any(not other.type for other in links_of(field))


def _sequence_order(member: Member) -> float:
    sequence = member.link.sequence
    return float("inf") if sequence is None else sequence


def _group_order(group: Group) -> tuple[int, int, str, int]:
    rank = HOLDINGS_SCOPES.index(group.scope) if group.is_holdings else len(HOLDINGS_SCOPES)
    return group.location, rank, group.scope, group.link


def _pair(record: Record) -> dict[int, list[Field]]:
    others: dict[tuple[str, int], list[Field]] = {}
    for field in record.fields:
        if field.tag == "880" and (linkage := linkage_of(field)) and linkage.occurrence:
            others.setdefault((linkage.tag, linkage.occurrence), []).append(field)
    regulars: dict[tuple[str, int], list[Field]] = {}
    for field in record.fields if others else ():
        if field.tag != "880" and (linkage := linkage_of(field)) and linkage.tag == "880":
            regulars.setdefault((field.tag, linkage.occurrence), []).append(field)
    pairs: dict[int, list[Field]] = {}
    for key, fields in regulars.items():
        found = others.get(key, [])
        if len(fields) == len(found):  # where a number is reused, stored order is the only evidence
            pairs |= {field.uid: [other] for field, other in zip(fields, found, strict=True)}
        elif found:
            pairs[fields[0].uid] = found
    return pairs


def _holdings_ids(field: Field) -> list[str]:
    return [value.strip() for code, value in field.subfields if code == "0" or (code == "8" and is_holdings_id(value))]


def _locate(placed: list[tuple[Field, str]]) -> tuple[list[Location], dict[int, int]]:
    """An 852 starts a location when it follows a holdings field, or has a holdings id of its own."""
    locations = [Location([], [], [])]
    location_of: dict[int, int] = {}
    named: dict[str, int] = {}
    last_holdings = next((field.uid for field, tag in reversed(placed) if tag in FAMILY), None)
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
        elif tag in FAMILY:
            after_holdings = True
        location_of[field.uid] = len(locations) - 1
    for field, tag in placed if named and len(locations) > 1 else ():
        if tag != "852" and (name := next((name for name in _holdings_ids(field) if name in named), "")):
            location_of[field.uid] = named[name]
    return locations, location_of
