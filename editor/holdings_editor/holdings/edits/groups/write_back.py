"""Putting a new set of enumeration fields in place of a group's."""

import itertools

from holdings_editor.holdings.parts.break_codes import break_code, with_break_code
from holdings_editor.holdings.patterns.captions import values_of
from holdings_editor.linkage.group import Group
from holdings_editor.linkage.numbering import place, resequence
from holdings_editor.linkage.structure import Structure
from holdings_editor.linkage.subfield8 import Link, with_links
from holdings_editor.marc.record import Field, Record


def with_enumerations(structure: Structure, group: Group, fields: list[Field]) -> Record:
    """The record with these enumeration fields in place of the group's, numbered from 1 in this order.

    A field that keeps its identity keeps its items, notes and 880s. One that has only a note stays, after the others.
    """
    old = {field.uid: field for field, _ in group.enumerations}
    listed = {field.uid for field in fields}
    fields = fields + [field for field in old.values() if field.uid not in listed and not values_of(field.subfields)]
    if fields == list(old.values()):
        return structure.record
    alternates = _alternates_with_new_breaks(structure, [field for field in fields if field.uid in old], old)
    return put_back(structure, group, fields, _new_sequences(group, fields), alternates)


def put_back(
    structure: Structure, group: Group, fields: list[Field], sequences: dict[int, int], alternates: list[Field]
) -> Record:
    """The record with these fields in the places of the group's, under `sequences` by identity, and changed 880s.

    Any that are left over go into the last place. A field that goes takes its 880s along.
    """
    old = {field.uid for field, _ in group.enumerations}
    kept = [field for field in fields if field.uid in old]
    record = structure.record.updated(*kept, *alternates)
    record = resequence(record, group.key, {field.uid: sequences[field.uid] for field in kept})
    renumbered = {field.uid: field for field in record.fields}
    linked = [
        renumbered.get(field.uid) or with_links(field, [Link(group.link, sequences[field.uid])]) for field in fields
    ]
    if not old:
        record = place(record, linked[0], group.location)
        return record.inserted(record.position(linked[0].uid) + 1, *linked[1:])
    places = sorted(old, key=structure.positions.__getitem__)
    replacements = {uid: linked[at : at + 1] for at, uid in enumerate(places)}
    replacements[places[-1]] = linked[len(places) - 1 :]
    orphans = (one.uid for uid in old - sequences.keys() for one in structure.alternates.get(uid, ()))
    return record.spliced({uid: list[Field]() for uid in orphans} | replacements)


def stray_sequences(group: Group) -> set[int | None]:
    """The sequence numbers of items that no enumeration field has. A field that took one would capture the item."""
    return {link.sequence for _, link in group.others} - {link.sequence for _, link in group.enumerations}


def _new_sequences(group: Group, fields: list[Field]) -> dict[int, int]:
    """A sequence number for each field by identity, from 1."""
    stray = stray_sequences(group)
    free = (number for number in itertools.count(1) if number not in stray)
    return {field.uid: next(free) for field in fields}


def _alternates_with_new_breaks(structure: Structure, kept: list[Field], old: dict[int, Field]) -> list[Field]:
    """The 880s of each field whose $w has changed, with the same change."""
    return [
        with_break_code(alternate, break_code(field))
        for field in kept
        for alternate in structure.alternates.get(field.uid, ())
        if break_code(field) != break_code(old[field.uid])
    ]
