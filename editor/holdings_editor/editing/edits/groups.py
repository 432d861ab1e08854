"""Moving fields between and within $8 groups. Items, notes and 880s follow the field they belong to."""

from collections.abc import Sequence

from holdings_editor.editing.edits.adding import link_into
from holdings_editor.editing.edits.fields import set_tag, store_before, with_partners
from holdings_editor.linkage.group import Group, GroupKey
from holdings_editor.linkage.holdings_ids import holdings_ids, retied, tied
from holdings_editor.linkage.lookalikes import PUBLICATION_TAGS, counts_as, is_next_issue
from holdings_editor.linkage.numbering import next_link, next_sequence, relinked, resequence, role_of, store_in_order
from holdings_editor.linkage.pairing import require_subfields
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield6 import effective_tag, linkage_of, pointed_at
from holdings_editor.linkage.subfield8 import (
    BASIC,
    Link,
    Role,
    holds_text,
    is_holdings_id,
    links_of,
    parse_link,
    with_links,
)
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record


def move_to_group(
    record: Record,
    uid: int,
    source: GroupKey | None,
    target: GroupKey,
    before: int | None = None,
    enumeration: int | None = None,
) -> Record:
    """Take a field out of `source` and into `target`, before the member `before` or else last.

    An item or note joins the field `enumeration`. Captions take their whole group to the target's place in the
    order, unless the target lacks captions and they have nothing to leave behind.
    """
    structure = analyse(record)
    field, group = structure.lead(record.field(uid)), structure.by_key[target]
    _require_linkable(field)
    role, published = role_of(field), PUBLICATION_TAGS.get(counts_as(field))
    if (published or group.describes_publication) and published != (group.scope, Role.ENUMERATION):
        raise Refused("The 891s describe the publication. Only their issues move, and only to a pattern of their kind.")
    if not group.is_holdings:
        if role:
            raise Refused(f"An {effective_tag(field)} belongs in a holdings group.")
        moved = record if source == target else _relink(record, field, source, link_into(group), target)
        return _reorder(moved, field.uid, target, before)
    if role is Role.ENUMERATION:
        moved = record if source == target else _move_enumeration(record, field, source, group)
        return _reorder(moved, field.uid, target, before)
    if role is Role.CAPTIONS and source and (group.captions or len(structure.by_key[source].fields) > 1):
        return move_group(record, source, target)
    if role in (Role.CAPTIONS, Role.TEXT):
        moved = record if source == target else _relink(record, field, source, Link(group.link), target)
        return store_before(moved, field.uid, before) if before in [text.uid for text in group.texts] else moved
    return _relink(record, field, source, _enumeration_link(field, group, enumeration), target)


def move_group(record: Record, key: GroupKey, to: GroupKey) -> Record:
    """Put a group at another's place in the order, by dealing out their link numbers anew."""
    location, scope, link = key
    to_location, to_scope, to_link = to
    if (location, scope) != (to_location, to_scope):
        raise Refused("A group can change places only with groups of the same kind and location.")
    if 0 in (link, to_link):
        raise Refused("Link 0 means that only the text is shown; it is not a place in the order.")
    structure = analyse(record)
    numbers = [
        group.link for group in structure.groups if group.location == location and group.scope == scope and group.link
    ]
    order = [number for number in numbers if number != link]
    order.insert(numbers.index(to_link), link)
    # Each group first steps aside to a free number, so that no two ever share one.
    aside = next_link(structure, location, scope)
    changes = [(old, new) for old, new in zip(order, numbers, strict=True) if old != new]
    for old, new in changes:
        record = _renumber_group(record, GroupKey(location, scope, old), aside + new)
    for _, new in changes:
        record = _renumber_group(record, GroupKey(location, scope, aside + new), new)
    return record


def leave_group(record: Record, uid: int, key: GroupKey) -> Record:
    """Remove the $8 that puts a field in this group."""
    field = analyse(record).lead(record.field(uid))
    if role_of(field) in (Role.CAPTIONS, Role.ENUMERATION) and analyse(record).by_key[key].is_holdings:
        raise Refused(f"An {effective_tag(field)} needs its ‡8. Move it to another group instead.")
    return record.updated(*(_with_link(record, side, key, None) for side in with_partners(record, field.uid)))


def new_group(record: Record, uids: Sequence[int], link_type: str) -> Record:
    """Link fields to one another under a link type; for types `a` and `x`, in the order given."""
    structure = analyse(record)
    fields = list(dict.fromkeys(structure.lead(record.field(uid)) for uid in uids))
    for field in fields:
        _require_linkable(field)
        if role_of(field) and link_type != "p":
            raise Refused(f"An {effective_tag(field)} is linked by its holdings group, without a link type.")
    if len({structure.location_of[field.uid] for field in fields if field.tag != "883"}) > 1:
        raise Refused("These fields belong to different locations, and a link holds within one.")
    number = max(next_link(structure, location, link_type) for location in range(len(structure.locations)))
    for sequence, field in enumerate(fields, 1):
        link = Link(number, sequence if link_type in "ax" else None, link_type)
        record = record.updated(*(_with_link(record, side, None, link) for side in with_partners(record, field.uid)))
    return record


def _require_linkable(field: Field) -> None:
    require_subfields(field)
    if effective_tag(field) == "852":
        raise Refused("An 852 is in no group: its ‡8 orders records.")
    if is_next_issue(field):
        raise Refused(f"This {field.tag} is the next expected issue, which stays with the captions that its ‡8 names.")


def _enumeration_link(field: Field, group: Group, enumeration: int | None) -> Link:
    """The $8 for an item or note: that of the given enumeration field, or else of the group's last."""
    if not role_of(field) and group.scope != BASIC:
        raise Refused(f"A {effective_tag(field)} can be linked to the basic unit only.")
    links = [
        link for other, link in group.enumerations if link.sequence is not None and enumeration in (None, other.uid)
    ]
    if not links:
        raise Refused("There is no enumeration field with a sequence number here to attach it to.")
    return links[-1]


def _move_enumeration(record: Record, field: Field, source: GroupKey | None, target: Group) -> Record:
    """Make an enumeration field the last of another group, with its items and notes."""
    followers = analyse(record).by_key[source].followers().get(field.uid, []) if source else []
    for note in followers:
        if not role_of(note) and target.scope != BASIC:
            raise Refused(f"The {note.tag} that goes with this field can be linked to the basic unit only.")
    link = Link(target.link, next_sequence(target))
    for moving in (*followers, field):
        record = _relink(record, record.field(moving.uid), source, link, target.key)
    return record


def _relink(record: Record, field: Field, source: GroupKey | None, link: Link, target: GroupKey) -> Record:
    """Give a field the $8, the tag and the stored place of its new group."""
    structure, role = analyse(record), role_of(field)
    location, scope, _ = target
    leaving = structure.location_of[field.uid] != location
    if leaving and len(structure.groups_of(field)) > 1:
        raise Refused(f"The {field.tag} is in several groups, which it would lose in another location.")
    mirrors = [other for other in structure.alternates.get(field.uid, ()) if other.get("8") is not None]
    moved = record.updated(*(_with_link(record, side, source, link) for side in (field, *mirrors)))
    if role and role.tag(scope) != effective_tag(field):
        if len(structure.groups_of(field)) > 1:
            raise Refused(f"The {field.tag} is in several groups, which it would lose under another tag.")
        moved = _stand_for(moved, moved.field(field.uid), role.tag(scope))
    field = moved.field(field.uid)
    if leaving:
        field = retied(structure, field, location) if holdings_ids(field) else tied(structure, field, location)
        return _store_in_location(moved, field, location)
    return _store_in_location(moved, field, location) if role and field.tag != "880" else moved


def _store_in_location(record: Record, field: Field, location: int) -> Record:
    """Store a field in its place in a location, unless its leaving would run two other locations together."""
    rest = record.removed(field.uid)
    if len(analyse(rest).locations) == len(analyse(record).locations):
        return store_in_order(rest, field, location)
    if analyse(record).location_of[field.uid] == location:
        return record
    raise Refused(f"This {field.tag} is all that separates its 852 from the next, so it cannot leave its location.")


def _stand_for(record: Record, field: Field, tag: str) -> Record:
    """Give a field another tag or, if it is an 880 without a partner, have it stand for that tag."""
    if field.tag == "880" and (linkage := linkage_of(field)):
        return record.updated(pointed_at(field, tag, linkage.occurrence))
    return set_tag(record, field.uid, tag)


def _with_link(record: Record, field: Field, source: GroupKey | None, link: Link | None) -> Field:
    """`link` in place of the $8 that names `source`; with no source, in place of an unreadable $8 or as one more."""
    structure = analyse(record)

    def replaced(value: str) -> bool:
        old = parse_link(value)
        if old is None:
            return source is None and not is_holdings_id(value) and not holds_text(value)
        if source is None:
            return False
        _, scope, number = source
        return structure.scope_of(field, old) == scope and old.number == number

    subfields = list(field.subfields)
    new = [] if link is None or link in links_of(field) else [("8", str(link))]
    for at, (code, value) in enumerate(subfields):
        if code == "8" and replaced(value):
            if link is None or parse_link(value) != link:
                subfields[at : at + 1] = new
            return field.with_subfields(subfields)
    if link is None or field.get("8") is None:
        return with_links(field, [link]) if link else field
    at = max(at for at, (code, _) in enumerate(subfields, 1) if code == "8")
    return field.with_subfields(subfields[:at] + new + subfields[at:])


def _reorder(record: Record, uid: int, key: GroupKey, before: int | None) -> Record:
    """Deal the group's own sequence numbers out in the new order; fresh ones if some are missing or doubled."""
    group = analyse(record).by_key[key]
    members = group.enumerations if group.is_holdings else group.others
    old = list(dict.fromkeys(field.uid for field, _ in members))
    order = [other for other in old if other != uid]
    order.insert(order.index(before) if before in order else len(order), uid)
    if order == old or before == uid:
        return record
    used = {link.sequence for _, link in members}
    if used == {None} and not group.is_holdings:
        return store_before(record, uid, before) if before in old else _store_after(record, uid, order[-2])
    numbers = sorted(number for number in used if number is not None)
    if len(numbers) != len(order):
        strays = {link.sequence for _, link in group.others if group.is_holdings} - used
        numbers = _lowest_numbers(len(order), without=strays)
    record = resequence(record, key, dict(zip(order, numbers, strict=True)))
    field = record.field(uid)
    return _store_in_location(record, field, group.location) if group.is_holdings and field.tag != "880" else record


def _lowest_numbers(count: int, without: set[int | None]) -> list[int]:
    candidates = range(1, count + len(without) + 1)
    return [number for number in candidates if number not in without][:count]


def _store_after(record: Record, uid: int, after: int) -> Record:
    rest = record.removed(uid)
    return rest.inserted(rest.position(after) + 1, record.field(uid))


def _renumber_group(record: Record, key: GroupKey, number: int) -> Record:
    structure = analyse(record)
    return record.updated(
        *(
            new
            for field in structure.by_key[key].fields
            for new in relinked(structure, field, key, lambda link: link._replace(number=number))
        )
    )
