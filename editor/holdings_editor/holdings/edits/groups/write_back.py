"""Putting a new set of enumeration fields in place of a group's."""

import itertools

from holdings_editor.holdings.parts.break_codes import break_code, with_break_code
from holdings_editor.holdings.patterns.captions import values_of
from holdings_editor.linkage.group import Group
from holdings_editor.linkage.numbering import resequence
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
    sequences = _new_sequences(group, fields)
    kept = [field for field in fields if field.uid in old]
    record = structure.record.updated(*kept, *_alternates_with_new_breaks(structure, kept, old))
    record = resequence(record, group.key, {field.uid: sequences[field.uid] for field in kept})
    renumbered = {field.uid: field for field in record.fields}
    linked = [
        renumbered.get(field.uid) or with_links(field, [Link(group.link, sequences[field.uid])]) for field in fields
    ]
    return _in_places(record, sorted(old, key=lambda uid: structure.positions[uid]), linked)


def _new_sequences(group: Group, fields: list[Field]) -> dict[int, int]:
    """A sequence number for each field by identity. That of a stray item is left out, lest the item be captured."""
    stray = {link.sequence for _, link in group.others} - {link.sequence for _, link in group.enumerations}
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


def _in_places(record: Record, places: list[int], fields: list[Field]) -> Record:
    """One field in the place of each with these identities, and any that are left over in the last place."""
    replacements = {uid: fields[at : at + 1] for at, uid in enumerate(places)}
    replacements[places[-1]] = fields[len(places) - 1 :]
    return record.spliced(replacements)
