"""Adding pasted fields to a record. Numbers that collide get fresh ones and stay linked among themselves."""

import itertools
from collections.abc import Iterable
from functools import partial
from typing import NamedTuple

from holdings_editor.editing.edits.adding import CursorContext, end_of_holdings
from holdings_editor.linkage.group import Group, GroupKey
from holdings_editor.linkage.holdings_ids import holdings_ids, without_holdings_id
from holdings_editor.linkage.numbering import next_link, next_sequence, place
from holdings_editor.linkage.pairing import alternate_position, occurrences, pair_linkage
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield6 import pointed_at
from holdings_editor.linkage.subfield8 import BASIC, HOLDINGS_TAGS, UNTYPED, Link, map_links
from holdings_editor.marc.record import Field, Record


class _Renumbering(NamedTuple):
    """A pasted group's new link number, and its sequence numbers that change."""

    link: int
    sequences: dict[int | None, int | None]


def paste_fields(cursor: CursorContext, fields: Iterable[Field]) -> Record:
    """Add fields in tag order. An 852 with its holdings becomes a further location, where link numbers start anew."""
    record = cursor.record
    pasted = _with_free_occurrences(record, Record(record.leader, tuple(field.copy_with_new_uid() for field in fields)))
    block = _further_location(record, pasted)
    pasted = _with_free_links(cursor, pasted, bool(block))
    for field in pasted.fields:
        if field.tag == "880":
            record = record.inserted(alternate_position(record), field)
        elif field.uid not in block:
            record = place(record, field, cursor.location)
    further = _without_taken_ids(record, [field for field in pasted.fields if field.uid in block])
    return record.inserted(end_of_holdings(record), *further)


def _without_taken_ids(record: Record, fields: list[Field]) -> list[Field]:
    """A pasted location, without a holdings id that would tie its fields to an 852 that the record already has."""
    taken = {value for head in record.tagged("852") for _, value in holdings_ids(head)}
    return [
        without_holdings_id(field) if any(value in taken for _, value in holdings_ids(field)) else field
        for field in fields
    ]


def _further_location(record: Record, pasted: Record) -> set[int]:
    """The pasted fields that are stored together, from the first 852 to the last holdings field."""
    structure = analyse(pasted)
    held = [at for at, field in enumerate(pasted.fields) if field.tag == "852" or field.tag in HOLDINGS_TAGS]
    if (
        not held
        or pasted.fields[held[0]].tag != "852"
        or not any(field.tag in HOLDINGS_TAGS for field in pasted.fields)
    ):
        return set()
    if not record.first("852") and len(structure.locations) == 1:
        return set()
    linked = {field.uid for group in structure.groups if group.is_holdings for field in group.fields}
    block = {field.uid for field in pasted.fields[held[0] : held[-1] + 1]} | linked
    return {field.uid for field in pasted.fields if field.uid in block and field.tag != "880"}


def _with_free_occurrences(record: Record, pasted: Record) -> Record:
    """The pasted fields, with new occurrence numbers for those that the record already uses."""
    taken = occurrences(record)
    used = taken | occurrences(pasted)
    free = (number for number in itertools.count(1) if number not in used)
    numbers = {number: next(free) for number in sorted(taken & occurrences(pasted)) if number}
    return pasted.updated(
        *(
            pointed_at(field, linkage.tag, numbers[linkage.occurrence])
            for field in pasted.fields
            if (linkage := pair_linkage(field)) and linkage.occurrence in numbers
        )
    )


def _with_free_links(cursor: CursorContext, pasted: Record, own_location: bool) -> Record:
    """The pasted fields, with each group joined to one at the cursor or given a link number that is free there."""
    structure = analyse(pasted)
    highest: dict[str, int] = {}
    changes: dict[GroupKey, _Renumbering] = {}
    for group in structure.groups:
        if own_location and group.is_holdings:
            continue
        if joined := _joined(cursor, group, alone=len(structure.groups) == 1):
            changes[group.key] = joined
        elif _collides(cursor, group):
            scope = BASIC if group.scope == UNTYPED else group.scope
            floor = max(
                next_link(cursor.structure, cursor.location, scope), next_link(structure, group.location, scope)
            )
            highest[scope] = max(floor, highest.get(scope, 0) + 1)
            changes[group.key] = _Renumbering(highest[scope], {})

    def renumbered(field: Field, link: Link) -> Link:
        lead = structure.lead(field)
        key = GroupKey(structure.location_of[lead.uid], structure.scope_of(lead, link) or "", link.number)
        number, sequences = changes.get(key, _Renumbering(link.number, {}))
        return Link(number, sequences.get(link.sequence, link.sequence), link.type)

    return pasted.with_fields(map_links(field, partial(renumbered, field)) for field in pasted.fields)


def _collides(cursor: CursorContext, group: Group) -> bool:
    scopes = (BASIC, UNTYPED) if group.scope in (BASIC, UNTYPED) else (group.scope,)
    return group.link != 0 and any((cursor.location, scope, group.link) in cursor.structure.by_key for scope in scopes)


def _joined(cursor: CursorContext, group: Group, alone: bool) -> _Renumbering | None:
    """How a pasted group joins one that is there, or None if it does not.

    Enumerations without captions join, and so do items without their enumeration. One pasted group `alone` joins the
    group at the cursor; several go by their own link numbers.
    """
    if not group.is_holdings or group.captions:
        return None
    if not group.enumerations:
        owner = cursor.enumeration_link(group.scope) if alone and not group.texts else None
        if owner is None:
            return None
        return _Renumbering(owner.number, {link.sequence: owner.sequence for _, link in group.others})
    here = cursor.group_in(group.scope) if alone else None
    target = (
        here
        if here and here.captions
        else cursor.structure.by_key.get(GroupKey(cursor.location, group.scope, group.link))
    )
    if not target or not (target.captions or target.enumerations):
        return None
    sequences = sorted({link.sequence for _, link in group.enumerations + group.others if link.sequence is not None})
    taken = {link.sequence for _, link in target.enumerations + target.others}
    if target.link == group.link and taken.isdisjoint(sequences):
        return _Renumbering(target.link, {})
    return _Renumbering(target.link, {old: new for new, old in enumerate(sequences, next_sequence(target))})
