"""Fixes that put a holdings field into a group, the likeliest group first. None puts shown holdings under a text."""

from collections.abc import Iterator
from functools import partial

from holdings_editor.checks.findings import Fix
from holdings_editor.checks.wording import gist, numbered
from holdings_editor.holdings.patterns.captions import LEVEL_CODES
from holdings_editor.linkage.group import Group, Member
from holdings_editor.linkage.numbering import (
    next_link,
    next_sequence,
    place,
    relinked,
    resequence,
    role_of,
    with_sole_link,
)
from holdings_editor.linkage.structure import Structure, analyse
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS, Link, Role, links_of, map_links
from holdings_editor.marc.record import Field, Record, data_field
from holdings_editor.marc.tags import is_marked_hidden

_MOST = 3
_USUAL_CAPTIONS = {"i": "(year)", "j": "(month)", "k": "(day)"}


def _levels(field: Field) -> set[str]:
    return {code for code, value in field.subfields if code in LEVEL_CODES and value.strip()}


def usual_caption(code: str, value: str) -> str:
    """A caption for a value that has none: a date's by its place, else the format's mark for an unknown caption."""
    if code == "j" and value[:2] in ("21", "22", "23", "24"):
        return "(season)"
    return _USUAL_CAPTIONS.get(code, "(*)")


def join_fixes(record: Record, field: Field) -> Iterator[Fix]:
    """Offer groups to a field that is in none, or in one that cannot hold it."""
    structure = analyse(record)
    if not role_of(field) or field.uid in structure.partners:
        return
    scope, role = HOLDINGS_TAGS[effective_tag(field)]
    location = structure.location_of[field.uid]
    groups = [group for group in structure.locations[location].groups if group.scope == scope]
    fresh = next_link(structure, location, scope)
    if role in (Role.CAPTIONS, Role.ENUMERATION):
        yield from _join_unlinked(structure, field, scope, fresh)
    if role is Role.ENUMERATION:
        yield from _join_captions(structure, field, groups, fresh)
    elif role is Role.ITEM:
        yield from _join_enumeration(structure, field, groups)
    elif role is Role.CAPTIONS:
        for group in [group for group in groups if group.enumerations and not group.captions][:_MOST]:
            if _would_hide(group, _enumerations(group)):
                continue
            yield Fix("join", f"Use for link {group.link}", partial(_linked, field=field, link=Link(group.link)))
        yield Fix("new", f"Give it link {fresh}", partial(_linked, field=field, link=Link(fresh)))


def next_sequence_fix(record: Record, field: Field) -> Iterator[Fix]:
    """Offer a sequence number to an enumeration field without one of its own. Its like in the group get theirs too."""
    for group in analyse(record).groups_of(field):
        seen: set[int | None] = {None}
        lacking = []
        for enumeration, link in group.enumerations:
            if link.sequence in seen and enumeration.tag != "880":
                lacking.append(enumeration.uid)
            seen.add(link.sequence)
        if field.uid in lacking:
            numbers = {uid: number for number, uid in enumerate(lacking, next_sequence(group))}
            label = f"Number it {group.link}.{numbers[field.uid]}"
            more = f", and the {len(lacking) - 1} like it" if len(lacking) > 1 else ""
            yield Fix("last", label + more, partial(_sequenced, group=group, numbers=numbers))
            in_order = {enumeration.uid: number for number, (enumeration, _) in enumerate(group.enumerations, 1)}
            renumber = partial(resequence, key=group.key, sequences=in_order)
            yield Fix("renumber", f"Renumber link {group.link} in its present order", renumber)


def _sequenced(record: Record, group: Group, numbers: dict[int, int]) -> Record:
    """Give enumeration fields these sequence numbers. Items stay with the field that had the number first."""
    alternates = analyse(record).alternates
    return record.updated(
        *(
            map_links(one, partial(_resequenced, number=group.link, sequence=numbers[enumeration.uid]))
            for enumeration, _ in group.enumerations
            if enumeration.uid in numbers
            for one in (enumeration, *alternates.get(enumeration.uid, ()))
        )
    )


def _resequenced(link: Link, number: int, sequence: int) -> Link:
    return link._replace(sequence=sequence) if link.number == number and link.type != "p" else link


def _join_unlinked(structure: Structure, field: Field, scope: str, fresh: int) -> Iterator[Fix]:
    """Offer to link the only captions without a link to the enumeration without one, which is shown under them."""
    unlinked = structure.locations[structure.location_of[field.uid]].unlinked
    captions, enumerations = (
        [one for one in unlinked if one.tag == role.tag(scope)] for role in (Role.CAPTIONS, Role.ENUMERATION)
    )
    if len(captions) == 1 and enumerations and field in captions + enumerations:
        links = {captions[0]: Link(fresh)} | {one: Link(fresh, at) for at, one in enumerate(enumerations, 1)}
        label = f"Give link {fresh} to the {captions[0].tag} and each {enumerations[0].tag} that has none"
        yield Fix("together", label, partial(_all_linked, links=links))


def _all_linked(record: Record, links: dict[Field, Link]) -> Record:
    structure = analyse(record)
    return record.updated(*(new for field, link in links.items() for new in with_sole_link(structure, field, link)))


def _join_captions(structure: Structure, field: Field, groups: list[Group], fresh: int) -> Iterator[Fix]:
    """Offer captions that cover the field's levels: unused ones first, then the closest fit, then the nearest."""
    own = next((group for group in structure.groups_of(field) if group.is_holdings), None)
    moving = [enumeration for enumeration, _ in own.enumerations] if own else [field]
    used = set[str]().union(*map(_levels, moving))
    here = structure.positions[field.uid]

    def unlikeliness(group: Group) -> tuple[bool, int, int]:
        distance = min(abs(structure.positions[member.uid] - here) for member in group.fields)
        return bool(group.enumerations), len(_levels(group.captions[0]) - used), distance

    fitting = [
        group
        for group in groups
        if group.captions and used <= _levels(group.captions[0]) and not _would_hide(group, moving)
    ]
    for group in sorted(fitting, key=unlikeliness)[:_MOST]:
        join = partial(_merged, source=own, target=group) if own else partial(_joined, field=field, group=group)
        yield Fix("join", f"Link to {group.link}, {gist(group.captions[0])}", join)
    scope = HOLDINGS_TAGS[effective_tag(field)].scope
    label = f"Add an {Role.CAPTIONS.tag(scope)}"
    if own and _would_hide(own, moving):
        apart = partial(_with_captions_apart, source=own, link=fresh)
        yield Fix("captions", f"{label} as link {fresh}, so that the text does not hide it", apart)
    else:
        add = partial(_with_captions, field=field, moving=moving, link=own.link if own else fresh)
        yield Fix("captions", label, add)


def _enumerations(group: Group) -> list[Field]:
    return [member.field for member in group.enumerations]


def _would_hide(group: Group, enumerations: list[Field]) -> bool:
    """Whether the group's text would hide some of these fields against their indicators, once it has them and captions.

    Text with link 0 hides them wherever they are.
    """
    return bool(group.texts and group.link) and not all(map(is_marked_hidden, enumerations))


def _join_enumeration(structure: Structure, field: Field, groups: list[Group]) -> Iterator[Fix]:
    """Offer an item its enumeration: by barcode, then one without an item, the same link and the nearest sequence."""
    own = next(iter(links_of(field)), Link(0))
    barcode = field.get("p")
    unlikeliness: dict[Member, tuple[bool, bool, bool, int]] = {}
    for group in groups:
        taken = {link.sequence for _, link in group.others}
        for member in group.enumerations:
            enumeration, link = member
            if link.sequence is not None:
                same_barcode = bool(barcode) and enumeration.get("p") == barcode
                distance = abs(link.sequence - (own.sequence or 0))
                unlikeliness[member] = not same_barcode, link.sequence in taken, link.number != own.number, distance
    for enumeration, link in sorted(unlikeliness, key=unlikeliness.__getitem__)[:_MOST]:
        label = f"Link to {numbered(enumeration)}, {gist(enumeration)}"
        yield Fix("join", label, partial(_linked, field=field, link=link))


def _linked(record: Record, field: Field, link: Link) -> Record:
    return _all_linked(record, {field: link})


def _joined(record: Record, field: Field, group: Group) -> Record:
    return _linked(record, field, Link(group.link, next_sequence(group)))


def _merged(record: Record, source: Group, target: Group) -> Record:
    """Move a group to the end of another, with its items, and with its text unless that would hide shown ones."""
    staying = (
        source.texts if not source.link or _would_hide(source, _enumerations(source) + _enumerations(target)) else []
    )
    structure, offset = analyse(record), next_sequence(target) - 1

    def moved(link: Link) -> Link:
        return Link(target.link, link.sequence and link.sequence + offset, link.type)

    moving = [field for field in source.fields if field not in staying]
    return record.updated(*(new for field in moving for new in relinked(structure, field, source.key, moved)))


def _with_captions_apart(record: Record, source: Group, link: int) -> Record:
    """Give a group's coded fields and items a link number and captions of their own. Its text stays."""
    record = _merged(record, source, Group(source.location, source.scope, link))
    moving = [record.field(field.uid) for field in _enumerations(source)]
    return _with_captions(record, moving[0], moving, link)


def _with_captions(record: Record, field: Field, moving: list[Field], link: int) -> Record:
    structure = analyse(record)
    values = {
        code: value for enumeration in moving for code, value in enumeration.subfields if code in _levels(enumeration)
    }
    captions = [(code, usual_caption(code, values[code])) for code in sorted(values)]
    tag = Role.CAPTIONS.tag(HOLDINGS_TAGS[effective_tag(field)].scope)
    added = data_field(tag, "  " if tag == "855" else "33", [("8", str(link)), *captions])
    if not any(group.is_holdings for group in structure.groups_of(field)):
        record = _linked(record, field, Link(link, 1))
    return place(record, added, structure.location_of[field.uid])
