"""Assigning link and sequence numbers. Whatever is renumbered, its items, notes and 880s follow."""

from collections.abc import Callable, Mapping
from functools import partial

from holdings_editor.linkage.group import Group, GroupKey
from holdings_editor.linkage.structure import Structure, analyse
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import BASIC, HOLDINGS_TAGS, UNTYPED, Link, Role, links_of, map_links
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

    def within(link: Link) -> Link:
        return change(link) if (structure.scope_of(field, link), link.number) == key[1:] else link

    return [map_links(one, within) for one in (field, *structure.alternates.get(field.uid, ()))]


def resequence(record: Record, key: GroupKey, sequences: Mapping[int, int]) -> Record:
    """Give members of a group, named by identity, new sequence numbers. Items and notes follow their enumeration."""
    structure = analyse(record)
    group = structure.by_key[key]
    carried = {
        link.sequence: sequences[field.uid]
        for field, link in reversed(group.enumerations)
        if field.uid in sequences and link.sequence is not None
    }

    def renumbered(uid: int, link: Link) -> Link:
        own = sequences.get(uid, link.sequence if link.sequence is None else carried.get(link.sequence, link.sequence))
        return link._replace(sequence=own)

    moving = {field.uid: field for field, _ in group.others}
    moving |= {field.uid: field for field, _ in group.enumerations if field.uid in sequences}
    return record.updated(
        *(new for uid, field in moving.items() for new in relinked(structure, field, key, partial(renumbered, uid)))
    )


def renumber_links(record: Record) -> Record:
    """Number groups and sequences 1, 2, 3... in their present order. Link 0, 852 $8 and holdings ids stay."""
    structure = analyse(record)
    numbers = _new_link_numbers(structure)
    sequences = {group.key: _new_sequences(group) for group in structure.groups}

    def renumbered(field: Field, link: Link) -> Link:
        lead = structure.lead(field)
        scope = structure.scope_of(lead, link)
        own = [group.key for group in structure.groups_of(lead) if group.key[1:] == (scope, link.number)]
        key = own[0] if own else (structure.location_of[lead.uid], scope or "", link.number)
        if key not in numbers:
            return link
        sequence = None if link.sequence is None else sequences[key].get(link.sequence, link.sequence)
        return Link(numbers[key], sequence, link.type)

    return record.with_fields(map_links(field, partial(renumbered, field)) for field in record.fields)


def place(record: Record, field: Field, location: int = 0) -> Record:
    """Insert a field among a location's fields, in order of tag and then of $8, disturbing no other location."""
    structure = analyse(record)
    own = [
        (at, other)
        for at, other in enumerate(record.fields, 1)
        if structure.location_of.get(other.uid) == location and other.tag != "880"
    ]
    heads = [at for at, other in own if other.tag == "852"]
    order = _stored_order(field)
    family = [(at, other) for at, other in own if other.tag in HOLDINGS_TAGS]
    if field.tag in HOLDINGS_TAGS and family:
        at = max((at for at, other in family if _stored_order(other) <= order), default=family[0][0] - 1)
    else:
        earlier = [at for at, other in own if _stored_order(other) <= order or (at == 1 and not other.tag.isdigit())]
        at = max(earlier, default=0)
    placed = record.inserted(at, field)
    if heads and field.tag != "852" and analyse(placed).location_of.get(field.uid, location) != location:
        return record.inserted(heads[-1], field)
    return placed


def role_of(field: Field) -> Role | None:
    """What the field, or the field that an 880 stands for, is to a holdings group."""
    found = HOLDINGS_TAGS.get(effective_tag(field))
    return found[1] if found else None


def _stored_order(field: Field) -> tuple[str, float, float]:
    links = links_of(field) if field.tag in HOLDINGS_TAGS else []
    last = float("inf")
    return (field.tag, links[0].number, links[0].sequence or 0) if links else (field.tag, last, last)


def _new_link_numbers(structure: Structure) -> dict[GroupKey, int]:
    """Untyped groups count on from the basic ones, which would capture them. Typed ones count across locations."""
    counts: dict[tuple[int, str], int] = {}
    numbers = {}
    for group in structure.groups:
        scope = BASIC if group.scope == UNTYPED else group.scope
        counter = (group.location if group.is_holdings or group.scope == UNTYPED else -1, scope)
        if group.link:
            counts[counter] = counts.get(counter, 0) + 1
        numbers[group.key] = counts[counter] if group.link else 0
    return numbers


def _new_sequences(group: Group) -> dict[int, int]:
    used = sorted({link.sequence for _, link in group.enumerations + group.others if link.sequence is not None})
    return {old: new for new, old in enumerate(used, 1)}
