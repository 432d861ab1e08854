"""New and duplicated fields, which get their $6 and $8 from where they are put."""

from holdings_editor.editing.edits.fields import with_partners
from holdings_editor.linkage.group import Group, GroupKey
from holdings_editor.linkage.holdings_ids import holdings_ids, tied
from holdings_editor.linkage.lookalikes import PUBLICATION_TAGS
from holdings_editor.linkage.numbering import next_link, next_sequence, place, relinked, role_of
from holdings_editor.linkage.pairing import alternate_position, free_occurrence, pair_linkage
from holdings_editor.linkage.structure import Structure, analyse
from holdings_editor.linkage.subfield6 import Linkage, effective_tag, pointed_at
from holdings_editor.linkage.subfield8 import BASIC, HOLDINGS_TAGS, UNTYPED, Link, Role, links_of, with_links
from holdings_editor.marc.record import Field, Record, Subfield, is_control_tag, new_uid
from holdings_editor.marc.tags import ITEM_TAGS

_INDICATORS = {Role.CAPTIONS: "20", Role.ENUMERATION: "41", Role.TEXT: "41", Role.ITEM: "  "}
_FIRST_CODES = {"852": "bh", "856": "u"} | dict.fromkeys(ITEM_TAGS, "ap")


class CursorContext:
    """Where the cataloger is: at a field, in a group, in a location. What is not given follows from what is."""

    def __init__(self, record: Record, uid: int | None = None, key: GroupKey | None = None, location: int = 0) -> None:
        self.record = record
        self.structure = structure = analyse(record)
        self.field = structure.lead(record.field(uid)) if uid is not None and uid in structure.positions else None
        groups = structure.groups_of(self.field) if self.field else []
        self.group = structure.by_key.get(key) if key else next(iter(groups), None)
        if self.field:
            location = structure.location_of[self.field.uid]
        self.location = self.group.location if self.group else location

    def group_in(self, scope: str) -> Group | None:
        """The group here, if it is of this scope."""
        return self.group if self.group and self.group.scope == scope else None

    def coded_group(self, scope: str) -> Group | None:
        """The group here if it has coded holdings of this scope, else the location's last that has captions."""
        here = self.group_in(scope)
        if here and (here.captions or here.enumerations):
            return here
        groups = self.structure.locations[self.location].groups
        return next((group for group in reversed(groups) if group.scope == scope and group.captions), None)

    def enumeration_link(self, scope: str) -> Link | None:
        """The $8 of the enumeration field here, or of the one that the item here belongs to."""
        group = self.group_in(scope)
        if not group or not self.field:
            return None
        sequences = {link.sequence for field, link in group.enumerations + group.others if field.uid == self.field.uid}
        return next((link for _, link in group.enumerations if link.sequence in sequences), None)


def likely_tag(cursor: CursorContext) -> str:
    """The tag to offer for a new field."""
    group, field = cursor.group, cursor.field
    if group and group.is_holdings and not (field and role_of(field) in (Role.ITEM, Role.TEXT)):
        return (Role.ENUMERATION if group.captions or group.enumerations else Role.TEXT).tag(group.scope)
    if field and not field.is_control and field.tag not in ("852", "880"):
        return field.tag
    if not cursor.record.is_holdings:
        return "500"
    return "866" if cursor.record.first("852") else "852"


def add_field(cursor: CursorContext, tag: str, uid: int | None = None, beside: bool = False) -> Record:
    """Add a field with empty subfields to fill in: in tag order, or with `beside` just after the field here."""
    field = _blank(cursor, tag, new_uid() if uid is None else uid)
    record = cursor.record
    if cursor.field and (beside or (tag == cursor.field.tag and tag not in HOLDINGS_TAGS)):
        return record.inserted(record.position(cursor.field.uid) + 1, _tied_beside(cursor, cursor.field, field))
    if tag == "880":
        return record.inserted(alternate_position(record), field)
    if tag == "852" and record.first("852"):
        return record.inserted(end_of_holdings(record), field)
    return place(record, field, cursor.location)


def duplicate_field(record: Record, uid: int) -> Record:
    """A copy with the next link or sequence number. A field's 880s are copied too, as a pair of their own."""
    structure, field = analyse(record), record.field(uid)
    if uid in structure.partners:
        return record.inserted(record.position(uid) + 1, field.copy_with_new_uid())
    copy, *alternates = [alternate.copy_with_new_uid() for alternate in _with_next_numbers(structure, field)]
    if linkage := pair_linkage(copy):
        number = free_occurrence(record)
        copy = pointed_at(copy, linkage.tag, number)
        alternates = [pointed_at(alternate, copy.tag, number) for alternate in alternates]
    if role_of(copy) in (Role.CAPTIONS, Role.ENUMERATION) and links_of(copy):
        record = place(record, copy, structure.location_of[uid])
    else:
        record = record.inserted(record.position(uid) + 1, copy)
    return record.inserted(alternate_position(record), *alternates) if alternates else record


def end_of_holdings(record: Record) -> int:
    """The position at which an 852 starts a further location."""
    held = [at for at, field in enumerate(record.fields, 1) if "852" <= field.tag <= "878"]
    return held[-1] if held else alternate_position(record)


def link_into(group: Group) -> Link:
    """The $8 of a new last member of a group that is not a holdings group."""
    sequenced = group.scope == "x" or any(link.sequence is not None for _, link in group.others)
    if group.describes_publication:
        return Link(group.link, next_sequence(group))
    return Link(group.link, next_sequence(group) if sequenced else None, "" if group.scope == UNTYPED else group.scope)


def _tied_beside(cursor: CursorContext, neighbour: Field, field: Field) -> Field:
    """A new field with its holdings id. A note takes that of the note that it is put beside."""
    if field.tag in HOLDINGS_TAGS:
        return tied(cursor.structure, field, cursor.location)
    if field.tag != neighbour.tag or field.tag == "852":
        return field
    return field.with_subfields((*field.subfields, *(one for one in holdings_ids(neighbour) if one[0] == "8")))


def _with_next_numbers(structure: Structure, field: Field) -> list[Field]:
    """A field and its 880s, with the link or sequence number that a copy of it should have."""
    group, role = next(iter(structure.groups_of(field)), None), role_of(field)
    if group and field in group.captions + group.published_as:
        number = next_link(structure, group.location, group.scope)
        return relinked(structure, field, group.key, lambda link: link._replace(number=number))
    if group and (role is Role.ENUMERATION or (not group.is_holdings and link_into(group).sequence)):
        sequence = next_sequence(group)
        return relinked(structure, field, group.key, lambda link: link._replace(sequence=sequence))
    return with_partners(structure.record, field.uid)


def _blank(cursor: CursorContext, tag: str, uid: int) -> Field:
    """A new field with empty subfields, and the $6 or $8 that its place calls for."""
    if is_control_tag(tag):
        return Field(tag, "", (), "", uid)
    field = Field(tag, "  ", _empty(_FIRST_CODES.get(tag, "a")), "", uid)
    if tag in HOLDINGS_TAGS:
        return _blank_holdings(cursor, field)
    if tag == "880":
        linkage = Linkage(effective_tag(cursor.field) if cursor.field and not cursor.field.is_control else "500", 0)
        return field.with_subfields((("6", str(linkage)), *field.subfields))
    if cursor.group and cursor.group.describes_publication:
        return _blank_published_issue(cursor.group, field) if tag == "891" else field
    if cursor.group and not cursor.group.is_holdings and tag != "852":
        return with_links(field, [link_into(cursor.group)])
    if tag == "583" and (link := cursor.enumeration_link(BASIC)):
        return with_links(field, [link])
    return field


def _blank_holdings(cursor: CursorContext, field: Field) -> Field:
    scope, role = HOLDINGS_TAGS[field.tag]
    field = field._replace(indicators="  " if field.tag == "855" else _INDICATORS[role])
    here, coded = cursor.group_in(scope), cursor.coded_group(scope)
    fresh = Link(next_link(cursor.structure, cursor.location, scope))
    if role is Role.CAPTIONS:
        return with_links(field, [Link(here.link) if here and here.enumerations and not here.captions else fresh])
    if role is Role.TEXT:
        if here:
            return with_links(field, [Link(here.link)])
        groups = cursor.structure.locations[cursor.location].groups
        numbers = {group.link for group in groups if group.scope == scope}
        shows_text_alone = not numbers or 0 in numbers
        return with_links(field, [Link(0) if shows_text_alone else fresh])
    if role is Role.ENUMERATION:
        link = Link(coded.link, next_sequence(coded)) if coded else fresh._replace(sequence=1)
        return with_links(field.with_subfields(_empty_levels(coded)), [link])
    if enumeration_link := cursor.enumeration_link(scope):
        return with_links(field, [enumeration_link])
    if here and here.enumerations:
        return with_links(field, [here.enumerations[-1].link])
    return field.with_subfields((("3", ""), *field.subfields)) if here else field


def _blank_published_issue(group: Group, field: Field) -> Field:
    """An 891 for an issue under the pattern of this group."""
    named = next(name for name, kind in PUBLICATION_TAGS.items() if kind == (group.scope, Role.ENUMERATION))
    subfields = (("9", named.removeprefix("891/")), ("8", str(link_into(group))), *_empty_levels(group))
    return field._replace(indicators=_INDICATORS[Role.ENUMERATION], subfields=subfields)


def _empty_levels(group: Group | None) -> tuple[Subfield, ...]:
    """An empty subfield for each level that the group has a caption for."""
    heads = group.captions + group.published_as if group else []
    captions = heads[0].subfields if heads else ()
    return _empty("".join(dict.fromkeys(code for code, _ in captions if "a" <= code <= "m")) or "a")


def _empty(codes: str) -> tuple[Subfield, ...]:
    return tuple((code, "") for code in codes)
