"""The locations, groups and pairs of a record. They are derived from it and never stored."""

import copy
from collections import deque
from functools import cached_property
from itertools import compress, count, islice
from operator import is_not

from holdings_editor.linkage.group import Group, GroupKey, Member, sequence_order, swapped
from holdings_editor.linkage.location import Location, locate
from holdings_editor.linkage.subfield6 import effective_tag, linkage_of
from holdings_editor.linkage.subfield8 import BASIC, HOLDINGS_SCOPES, HOLDINGS_TAGS, UNTYPED, Link, links_of
from holdings_editor.marc.record import Field, Record

_LINKING_CODES = ("0", "6", "8")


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
        self.locations, self.location_of = locate(placed)
        self.by_key: dict[GroupKey, Group] = {}
        self._group(placed)
        self.groups = sorted(self.by_key.values(), key=_group_order)
        for group in self.groups:
            group.enumerations.sort(key=sequence_order)
            group.others.sort(key=sequence_order)
            self.locations[group.location].groups.append(group)

    @cached_property
    def positions(self) -> dict[int, int]:
        """Position in stored order by identity."""
        return {field.uid: at for at, field in enumerate(self.record.fields)}

    @cached_property
    def memberships(self) -> dict[int, list[GroupKey]]:
        """The groups of each grouped field, by identity."""
        found: dict[int, list[GroupKey]] = {}
        for key, group in ((group.key, group) for group in self.groups):
            members = [member.field for member in group.enumerations + group.others]
            for uid in {field.uid for field in group.captions + members + group.texts}:
                found.setdefault(uid, []).append(key)
        return found

    def lead(self, field: Field) -> Field:
        """The regular field of a paired 880; any other field itself."""
        return self.partners.get(field.uid, field)

    def groups_of(self, field: Field) -> list[Group]:
        """The field's groups; for a paired 880, its partner's."""
        return [self.by_key[key] for key in self.memberships.get(self.lead(field).uid, ())]

    def captions_for(self, field: Field) -> Field | None:
        """The 853-855 of the field's group."""
        return next((group.captions[0] for group in self.groups_of(field) if group.captions), None)

    def scope_of(self, field: Field, link: Link) -> str | None:
        """The scope that one of the field's $8s counts in; None for an 852, whose $8 orders records."""
        tag = effective_tag(field)
        if tag == "852":
            return None
        if tag in HOLDINGS_TAGS and not (link.type and _is_side_link(field, link)):
            return HOLDINGS_TAGS[tag].scope
        if link.type:
            return link.type
        location = self.location_of[self.lead(field).uid]
        return BASIC if (location, BASIC, link.number) in self.by_key else UNTYPED

    def with_field_replaced(self, record: Record) -> "Structure | None":
        """The structure of a record that differs from this one in one field, and not in its links; else None.

        That is what a keystroke leaves, and it is found without going through the record again.
        """
        before, after = self.record.fields, record.fields
        changed = list(islice(compress(count(), map(is_not, before, after)), 2)) if len(before) == len(after) else []
        if len(changed) != 1 or _links(old := before[changed[0]]) != _links(new := after[changed[0]]):
            return None
        own = {group.key: group.with_field_replaced(old, new) for group in self.groups_of(old)}
        other = copy.copy(self)
        other.record, other.by_key = record, self.by_key | own
        other.groups = [own.get(group.key, group) for group in self.groups]
        other.alternates = {uid: swapped(fields, old, new) for uid, fields in self.alternates.items()}
        other.partners = {uid: new if field is old else field for uid, field in self.partners.items()}
        other.locations = [
            Location(
                swapped(location.fields, old, new),
                [own.get(group.key, group) for group in location.groups],
                swapped(location.unlinked, old, new),
            )
            for location in self.locations
        ]
        return other

    def _group(self, placed: list[tuple[Field, str]]) -> None:
        """Holdings fields go first, as they decide where another field's untyped $8 belongs."""
        later: list[Member] = []
        for field, tag in placed:
            links = links_of(field)
            if tag not in HOLDINGS_TAGS:
                if links and tag != "852":
                    later += [Member(field, link) for link in dict.fromkeys(links)]
                continue
            if len(links) > 1 or (links and links[0].type):
                later += [Member(field, link) for link in links if link.type and _is_side_link(field, link)]
                links = [link for link in dict.fromkeys(links) if not (link.type and _is_side_link(field, link))]
            scope, role = HOLDINGS_TAGS[tag]
            location = self.location_of[field.uid]
            if not links:
                self.locations[location].unlinked.append(field)
            for link in links:
                self._group_at((location, scope, link.number)).add(role, field, link)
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


_recent: deque[Structure] = deque(maxlen=6)


def analyse(record: Record) -> Structure:
    """The record's structure. Tree, preview and checks ask for the same one at each keystroke, so a few are kept."""
    for structure in tuple(_recent):
        if structure.record is record:
            return structure
    structure = next(filter(None, (one.with_field_replaced(record) for one in tuple(_recent))), None) or Structure(
        record
    )
    _recent.appendleft(structure)
    return structure


def _links(field: Field) -> object:
    return field.uid, field.tag, [subfield for subfield in field.subfields if subfield[0] in _LINKING_CODES]


def _is_side_link(field: Field, link: Link) -> bool:
    """Whether a typed $8 in a holdings field is about something other than its holdings group."""
    return link.type == "p" or any(not other.type for other in links_of(field))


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
