"""The locations, groups and pairs of a record. They are derived from it and never stored."""

import copy
from collections import deque
from functools import cached_property

from holdings_editor.linkage.group import Group, GroupKey, Member, sequence_order
from holdings_editor.linkage.location import Location, TaggedFields, locate
from holdings_editor.linkage.lookalikes import AMBIGUOUS_TAGS, NEXT_ISSUE_TAGS, PUBLICATION_TAGS, counts_as
from holdings_editor.linkage.pairs import find_alternates
from holdings_editor.linkage.subfield8 import BASIC, HOLDINGS_SCOPES, HOLDINGS_TAGS, UNTYPED, Link, Role, links_of
from holdings_editor.marc.record import Field, Record, Subfield
from holdings_editor.marc.tags import LINKING_CODES

STRUCTURE_CODES = frozenset((*LINKING_CODES, "0"))
"""A `Structure` depends only on these subfields and on `counts_as`. Alma ties a field to its 852 by an id in $0."""


class Structure:
    """Everything that $6 and $8 say about one record. Get it from `analyse`, and do not change it.

    `alternates` and `partners` map a field's identity to its 880s and an 880's to its regular field.
    A paired 880 is in no group; one without a partner is placed as the field it stands for.
    `location_of` gives the index into `locations` of each field that is not a paired 880.
    `groups` are in order of location, scope and link number, and `by_key` finds one.
    """

    def __init__(self, record: Record) -> None:
        self.record = record
        self.alternates = find_alternates(record)
        self.partners: dict[int, Field] = {}
        if self.alternates:
            self.partners = {one.uid: field for field in record.fields for one in self.alternates.get(field.uid, ())}
        tagged = [
            (field, counts_as(field) if field.tag in AMBIGUOUS_TAGS else field.tag)
            for field in record.fields
            if field.uid not in self.partners
        ]
        self.locations, self.location_of = locate(tagged)
        self.by_key: dict[GroupKey, Group] = {}
        # Holdings groups come first, as they decide where another field's untyped $8 belongs.
        if other_links := self._make_holdings_groups(tagged):
            self._add_other_links(other_links)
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
        keys: dict[int, list[GroupKey]] = {}
        for group in self.groups:
            key = group.key
            members = [member.field for member in group.enumerations + group.others]
            members += group.next_issues + group.published_as
            for uid in {field.uid for field in group.captions + members + group.texts}:
                keys.setdefault(uid, []).append(key)
        return keys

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
        tag = counts_as(field)
        if tag == "852":
            return None
        if tag in HOLDINGS_TAGS and not _is_side_link(field, link):
            return HOLDINGS_TAGS[tag].scope
        if tag in NEXT_ISSUE_TAGS and not _is_side_link(field, link):
            return NEXT_ISSUE_TAGS[tag]
        if tag in PUBLICATION_TAGS and not _is_side_link(field, link):
            return PUBLICATION_TAGS[tag].scope
        if link.type:
            return link.type
        location = self.location_of[self.lead(field).uid]
        return BASIC if (location, BASIC, link.number) in self.by_key else UNTYPED

    def _make_holdings_groups(self, tagged: TaggedFields) -> list[Member]:
        """Put each holdings field in its groups, or among the unlinked. Returns the links that are left to place."""
        other_links: list[Member] = []
        for field, tag in tagged:
            links = links_of(field)
            if tag not in HOLDINGS_TAGS:
                if links and tag != "852":
                    other_links += [Member(field, link) for link in dict.fromkeys(links)]
                continue
            if len(links) > 1 or (links and links[0].type):
                other_links += [Member(field, link) for link in links if _is_side_link(field, link)]
                links = [link for link in dict.fromkeys(links) if not _is_side_link(field, link)]
            scope, role = HOLDINGS_TAGS[tag]
            location = self.location_of[field.uid]
            if not links:
                self.locations[location].unlinked.append(field)
            for link in links:
                self._group_at(location, scope, link.number).add(role, field, link)
        return other_links

    def _add_other_links(self, members: list[Member]) -> None:
        """Add the notes and next issues of holdings groups, and make the groups that are not about holdings."""
        for field, link in members:
            scope = self.scope_of(field, link) or UNTYPED
            location = self.location_of[field.uid]
            if field.tag == "883" and (location, scope, link.number) not in self.by_key:
                # In tag order an 883 comes after every location, whichever field it describes.
                described = (one for one in self.by_key.values() if one.scope == scope and one.link == link.number)
                location = next((group.location for group in described), location)
            tag = counts_as(field)
            if NEXT_ISSUE_TAGS.get(tag) == scope:
                group = self.by_key.get(GroupKey(location, scope, link.number))
                if group and group.captions and field not in group.next_issues:
                    group.next_issues.append(field)
            elif PUBLICATION_TAGS.get(tag) == (scope, Role.CAPTIONS):
                self._group_at(location, scope, link.number).published_as.append(field)
            else:
                self._group_at(location, scope, link.number).others.append(Member(field, link))
        for group in self.by_key.values():
            group.others.sort(key=lambda member: self.positions[member.field.uid])

    def _group_at(self, location: int, scope: str, link: int) -> Group:
        """The group with this key, made if there is none yet."""
        # A plain tuple finds the same entry, and is quicker to make for each of thousands of fields.
        group: Group | None = self.by_key.get((location, scope, link))  # type: ignore[call-overload]
        if group is None:
            group = Group(location, scope, link)
            self.by_key[group.key] = group
        return group


def _is_side_link(field: Field, link: Link) -> bool:
    """Whether a $8 in a holdings field is about something other than its holdings group.

    It is if it has type p, for provenance, or has any type and stands beside a $8 that has none.
    """
    if not link.type:
        return False
    return link.type == "p" or any(not other.type for other in links_of(field))


def _group_order(group: Group) -> tuple[int, int, str, int]:
    rank = HOLDINGS_SCOPES.index(group.scope) if group.is_holdings else len(HOLDINGS_SCOPES)
    return group.location, rank, group.scope, group.link


_recent: deque[Structure] = deque(maxlen=6)


def analyse(record: Record) -> Structure:
    """The record's structure: the same as `Structure(record)`, but quicker while a record is being typed in.

    Tree, preview and checks ask for the same one at each keystroke, so the last few are kept. And a keystroke seldom
    changes a link, so the structure before it is carried over.
    """
    recent = tuple(_recent)  # another thread may add to it
    for structure in recent:
        if structure.record is record:
            return structure
    for earlier in recent:
        if change := _sole_change(earlier.record, record):
            structure = _carried_over(earlier, record, *change)
            break
    else:
        structure = Structure(record)
    _recent.appendleft(structure)
    return structure


def _sole_change(before: Record, after: Record) -> tuple[Field, Field] | None:
    """The old and the new field, if the records differ in just one, and that keeps its identity, tag and links."""
    if len(before.fields) != len(after.fields):
        return None
    change = None
    for old, new in zip(before.fields, after.fields, strict=True):
        if old is not new:
            if change or old.uid != new.uid or old.tag != new.tag:
                return None
            change = old, new
    if change is None:
        return None
    old, new = change
    return change if counts_as(old) == counts_as(new) and _linking_subfields(old) == _linking_subfields(new) else None


def _linking_subfields(field: Field) -> list[Subfield]:
    return [(code, value) for code, value in field.subfields if code in STRUCTURE_CODES]


def _carried_over(earlier: Structure, record: Record, old: Field, new: Field) -> Structure:
    """A copy of the structure with the new field wherever the old one was. Whatever lacks that field is shared."""
    changed = {group.key: _group_carried_over(group, old, new) for group in earlier.groups_of(old)}
    structure = copy.copy(earlier)
    structure.record = record
    structure.by_key = earlier.by_key | changed
    structure.groups = [changed.get(group.key, group) for group in earlier.groups]
    structure.alternates = {uid: _swapped(fields, old, new) for uid, fields in earlier.alternates.items()}
    structure.partners = {uid: new if field is old else field for uid, field in earlier.partners.items()}
    structure.locations = [
        Location(
            fields=_swapped(location.fields, old, new),
            groups=[changed.get(group.key, group) for group in location.groups],
            unlinked=_swapped(location.unlinked, old, new),
        )
        for location in earlier.locations
    ]
    return structure


def _group_carried_over(earlier: Group, old: Field, new: Field) -> Group:
    others = _swapped_members(earlier.others, old, new)
    # A copy keeps the followers that the group has worked out, which hold only while its items and notes do.
    group = copy.copy(earlier) if others is earlier.others else Group(*earlier.key)
    group.captions = _swapped(earlier.captions, old, new)
    group.published_as = _swapped(earlier.published_as, old, new)
    group.next_issues = _swapped(earlier.next_issues, old, new)
    group.enumerations = _swapped_members(earlier.enumerations, old, new)
    group.others = others
    group.texts = _swapped(earlier.texts, old, new)
    return group


def _swapped(fields: list[Field], old: Field, new: Field) -> list[Field]:
    return [new if field is old else field for field in fields]


def _swapped_members(members: list[Member], old: Field, new: Field) -> list[Member]:
    """The members with the new field in place of the old; the very same list if that is not among them."""
    places = [at for at, member in enumerate(members) if member.field is old]
    swapped = members.copy() if places else members
    for at in places:
        swapped[at] = Member(new, members[at].link)
    return swapped
