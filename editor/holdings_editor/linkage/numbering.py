"""Assigning link and sequence numbers. Whatever is renumbered, its items, notes and 880s follow."""

import math
from collections.abc import Callable, Mapping
from functools import partial

from holdings_editor.linkage.group import Group, GroupKey
from holdings_editor.linkage.holdings_ids import tied
from holdings_editor.linkage.lookalikes import counts_as
from holdings_editor.linkage.structure import Structure, analyse
from holdings_editor.linkage.subfield8 import (
    BASIC,
    HOLDINGS_SCOPES,
    HOLDINGS_TAGS,
    UNTYPED,
    Link,
    Role,
    links_of,
    map_links,
    with_links,
)
from holdings_editor.marc.record import Field, Record


def next_link(structure: Structure, location: int, scope: str) -> int:
    """One past the highest link number of the scope. A new basic group would capture untyped links, so they count."""
    scopes = (BASIC, UNTYPED) if scope in (BASIC, UNTYPED) else (scope,)
    groups = structure.locations[location].groups
    return 1 + max((group.link for group in groups if group.scope in scopes), default=0)


def next_sequence(group: Group) -> int:
    """One past the highest sequence number, an item's included, so that a stray item is not captured."""
    return 1 + max((link.sequence or 0 for _, link in group.enumerations + group.others), default=0)


def relinked(structure: Structure, field: Field, key: GroupKey, change: Callable[[Link], Link]) -> list[Field]:
    """The field and its 880s, with `change` applied to each $8 that puts them in this group."""
    _, scope, number = key

    def within(link: Link) -> Link:
        return change(link) if link.number == number and structure.scope_of(field, link) == scope else link

    return [map_links(one, within) for one in (field, *structure.alternates.get(field.uid, ()))]


def with_sole_link(structure: Structure, field: Field, link: Link) -> list[Field]:
    """The field, and those of its 880s that have a $8, with this link in place of their own. Links to an 883 stay."""
    alternates = [other for other in structure.alternates.get(field.uid, ()) if other.values("8")]
    return [
        with_links(one, [link, *(kept for kept in links_of(one) if kept.type == "p")]) for one in (field, *alternates)
    ]


def resequence(record: Record, key: GroupKey, sequences: Mapping[int, int]) -> Record:
    """Give members of a group, named by identity, new sequence numbers. Items and notes follow their enumeration."""
    structure = analyse(record)
    group = structure.by_key[key]
    by_old_sequence: dict[int | None, int] = {
        link.sequence: sequences[field.uid]
        for field, link in reversed(group.enumerations)
        if field.uid in sequences and link.sequence is not None
    }

    def new_sequence(uid: int, link: Link) -> int | None:
        return sequences[uid] if uid in sequences else by_old_sequence.get(link.sequence, link.sequence)

    def renumbered(uid: int, link: Link) -> Link:
        return Link(link.number, new_sequence(uid, link), link.type)

    members = group.others + [member for member in group.enumerations if member.field.uid in sequences]
    moving = {
        field.uid: field
        for field, link in members
        if new_sequence(field.uid, link) != link.sequence or field.uid in structure.alternates
    }
    changed = []
    for uid, field in moving.items():
        changed += relinked(structure, field, key, partial(renumbered, uid))
    return record.updated(*changed)


def renumber_links(record: Record) -> Record:
    """Number groups and sequences 1, 2, 3... in their present order. Link 0, 852 $8 and holdings ids stay."""
    structure = analyse(record)
    numbers = _new_link_numbers(structure)
    sequences = {group.key: _new_sequences(group) for group in structure.groups}

    def renumbered(field: Field, link: Link) -> Link:
        group = _group_named(structure, structure.lead(field), link)
        if group is None:
            return link
        sequence = None if link.sequence is None else sequences[group.key].get(link.sequence, link.sequence)
        return Link(numbers[group.key], sequence, link.type)

    return record.with_fields(map_links(field, partial(renumbered, field)) for field in record.fields)


def place(record: Record, field: Field, location: int = 0) -> Record:
    """Add a new field to a location: in its order, and with the holdings id of its neighbours if they have one."""
    return store_in_order(record, tied(analyse(record), field, location), location)


def store_in_order(record: Record, field: Field, location: int) -> Record:
    """Insert a field among a location's fields, in order of tag and then of $8, disturbing no other location."""
    location_of = analyse(record).location_of
    neighbours = {
        at: other
        for at, other in enumerate(record.fields)
        if location_of.get(other.uid) == location and other.tag != "880"
    }
    placed = record.inserted(_position_among(neighbours, field), field)
    heads = [at for at, other in neighbours.items() if other.tag == "852"]
    if heads and field.tag != "852" and analyse(placed).location_of.get(field.uid, location) != location:
        return record.inserted(heads[-1] + 1, field)
    return placed


def role_of(field: Field) -> Role | None:
    """What the field, or the field that an 880 stands for, is to a holdings group. A next issue has no role."""
    holdings_tag = HOLDINGS_TAGS.get(counts_as(field))
    return holdings_tag.role if holdings_tag else None


def _group_named(structure: Structure, field: Field, link: Link) -> Group | None:
    """The group that a $8 of the field, or of one of its 880s, names."""
    scope = structure.scope_of(field, link)
    if scope is None:
        return None
    for group in structure.groups_of(field):
        if group.scope == scope and group.link == link.number:
            return group
    return structure.by_key.get(GroupKey(structure.location_of[field.uid], scope, link.number))


def _position_among(neighbours: dict[int, Field], field: Field) -> int:
    """Where a field goes among those at these positions: after the last that sorts before it.

    A holdings field keeps with the other holdings fields. Nothing goes before an opening field such as FMT.
    """
    order = _stored_order(field)
    holdings = {at: other for at, other in neighbours.items() if other.tag in HOLDINGS_TAGS}
    if field.tag in HOLDINGS_TAGS and holdings:
        return max((at + 1 for at, other in holdings.items() if _stored_order(other) <= order), default=min(holdings))
    earlier = [
        at for at, other in neighbours.items() if _stored_order(other) <= order or (at == 0 and not other.tag.isdigit())
    ]
    return max(earlier) + 1 if earlier else 0


def _stored_order(field: Field) -> tuple[str, float, float]:
    links = links_of(field) if field.tag in HOLDINGS_TAGS else []
    return (field.tag, links[0].number, links[0].sequence or 0) if links else (field.tag, math.inf, math.inf)


def _new_link_numbers(structure: Structure) -> dict[GroupKey, int]:
    """A number from 1 for each group but those with 0.

    Untyped groups count on from the basic ones, which would capture them. Typed ones count across locations.
    """
    highest: dict[tuple[int | None, str], int] = {}
    numbers = {}
    for group in structure.groups:
        if group.link == 0:
            numbers[group.key] = 0
            continue
        scope = BASIC if group.scope == UNTYPED else group.scope
        location = group.location if scope in HOLDINGS_SCOPES else None
        highest[location, scope] = highest.get((location, scope), 0) + 1
        numbers[group.key] = highest[location, scope]
    return numbers


def _new_sequences(group: Group) -> dict[int, int]:
    """A number from 1 for each sequence number in the group."""
    used = sorted({link.sequence for _, link in group.enumerations + group.others if link.sequence is not None})
    return {old: new for new, old in enumerate(used, 1)}
