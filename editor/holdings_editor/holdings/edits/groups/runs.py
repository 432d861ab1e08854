"""Putting a changed run of enumeration fields back, so that the other fields keep their numbers where they can."""

from holdings_editor.holdings.edits.groups.coded_group import CodedGroup
from holdings_editor.holdings.edits.groups.write_back import put_back, stray_sequences
from holdings_editor.holdings.held.field_gaps import with_gaps_marked
from holdings_editor.holdings.held.from_coded import coded_sources
from holdings_editor.holdings.held.model import Held
from holdings_editor.holdings.held.of_record import holdings_of
from holdings_editor.holdings.parts.break_codes import break_code, with_break_code
from holdings_editor.holdings.parts.breaks import shown_codes
from holdings_editor.holdings.parts.placed_field import PlacedField, in_run_order, is_newest_first
from holdings_editor.holdings.patterns.captions import LEVEL_CODES, values_of
from holdings_editor.linkage.structure import analyse
from holdings_editor.marc.record import Field, Record


def coded_held(record: Record, location: int, scope: str) -> Held:
    """The ranges of the enumeration fields of one location and scope, whatever their notes say."""
    holdings = holdings_of(record, location, scope)
    groups = (coded_sources(*holdings.fields_of(group)) for group in holdings.plan.groups)
    return Held.of(source for group in groups for _, sources in group for source in sources or ())


def run_of(coded: CodedGroup, member: PlacedField) -> list[PlacedField]:
    """The fields of one field's copy and title, from the earliest part on."""
    return in_run_order(one for one in coded.placed if one.run_key == member.run_key)


def with_run(coded: CodedGroup, old: list[PlacedField], new: list[PlacedField]) -> Record:
    """The record with a new run in the places of the old, stored in the same direction. Other runs stay as they are."""
    in_old = set(old)
    stored = [one for one in coded.placed if one in in_old]
    backward = is_newest_first(stored)
    if stored != (old[::-1] if backward else old):  # sorting brings the two sides of every gap together
        new = with_gaps_marked(new)
    ordered = new[::-1] if backward else new
    fields = [with_break_code(one.field, code) for one, code in zip(ordered, shown_codes(ordered), strict=True)]
    if not old:
        return _with_fields(coded, coded.fields + fields)
    kept = {field.uid for field in fields} & {one.field.uid for one in old}
    places = [one.field.uid for one in stored if one.field.uid in kept] or [stored[0].field.uid]
    pieces: dict[int, list[Field]] = {one.field.uid: [] for one in old}
    at = -1
    for field in fields:  # a new field goes with the one before it
        at += field.uid in kept
        pieces[places[max(at, 0)]].append(field)
    return _with_fields(coded, [piece for field in coded.fields for piece in pieces.get(field.uid, [field])])


def with_fields_changed(record: Record, fields: list[Field]) -> Record:
    """The record with some changed enumeration fields, whose 880s have the same change."""
    alternates = analyse(record).alternates
    followers = [
        _like(one, record.field(field.uid), field) for field in fields for one in alternates.get(field.uid, ())
    ]
    return record.updated(*fields, *followers)


def can_follow(alternate: Field, field: Field) -> bool:
    """Whether an 880 can take a change to the parts of its field: it gives them in the same characters, or not."""
    return values_of(alternate.subfields) in ({}, values_of(field.subfields))


def _with_fields(coded: CodedGroup, fields: list[Field]) -> Record:
    """The record with these enumeration fields in place of the group's, and their 880s changed alike."""
    old, alternates = {field.uid: field for field in coded.fields}, coded.structure.alternates
    followers = [
        _like(alternate, old[field.uid], field)
        for field in fields
        if field.uid in old
        for alternate in alternates.get(field.uid, ())
    ]
    return put_back(coded.structure, coded.group, fields, _sequences(coded, fields), followers)


def _sequences(coded: CodedGroup, fields: list[Field]) -> dict[int, int]:
    """A rising number for each field: its own if that is free."""
    own = {field.uid: link.sequence or 0 for field, link in coded.group.enumerations}
    stray = stray_sequences(coded.group)
    is_reordered = (numbers := [own[field.uid] for field in fields if field.uid in own]) != sorted(numbers)
    sequences, number = {}, 0
    for field in fields:
        number = max(number + 1, 0 if is_reordered else own.get(field.uid, 0))
        while number in stray:
            number += 1
        sequences[field.uid] = number
    return sequences


def _like(alternate: Field, old: Field, new: Field) -> Field:
    """An 880 with the change that its field has had."""
    if values_of(old.subfields) != values_of(new.subfields) and values_of(alternate.subfields):
        at = next(at for at, (code, _) in enumerate(alternate.subfields) if code in LEVEL_CODES)
        rest = [one for one in alternate.subfields if one[0] not in LEVEL_CODES]
        values = [one for one in new.subfields if one[0] in LEVEL_CODES]
        alternate = alternate.with_subfields(rest[:at] + values + rest[at:])
    if old.indicators != new.indicators:
        alternate = alternate._replace(indicators=new.indicators)
    return alternate if break_code(old) == break_code(new) else with_break_code(alternate, break_code(new))
