"""A record's links as lines between rows in stored order: what the link map draws."""

from collections.abc import Iterable, Iterator
from enum import Enum
from functools import cache
from typing import NamedTuple

from holdings_editor.linkage.group import Group, GroupKey
from holdings_editor.linkage.hiding import Hiding
from holdings_editor.linkage.lookalikes import is_next_issue
from holdings_editor.linkage.numbering import role_of
from holdings_editor.linkage.pairing import pair_linkage
from holdings_editor.linkage.structure import Structure, analyse
from holdings_editor.linkage.subfield6 import linkage_of
from holdings_editor.linkage.subfield8 import Role, is_holdings_id, links_of, parse_link
from holdings_editor.marc.definitions import is_local_tag
from holdings_editor.marc.record import Field, Record


class StrandKind(Enum):
    """What a strand joins. Lanes are given out in this order."""

    GROUP = "captions to their enumeration fields, or the fields of any other $8 group"
    TEXT = "textual holdings to the coded fields that they replace"
    PAIR = "a field to its 880s"
    ITEM = "an enumeration field to its items and notes"


class Strand(NamedTuple):
    """One line of the link map, joining `rows`, which are positions in stored order.

    The first row is the field that the others depend on; a broken strand lacks that field.
    `number` is the link, sequence or occurrence number; `group` is its group.
    """

    kind: StrandKind
    rows: tuple[int, ...]
    number: int | None = None
    group: GroupKey | None = None
    broken: bool = False


def strands(record: Record) -> list[Strand]:
    """Every link of the record, whole or broken."""
    structure = analyse(record)

    @cache
    def hiding(location: int, scope: str) -> Hiding:
        return Hiding(structure.locations[location], scope)

    found: list[Strand] = []
    for group in structure.groups:
        if group.is_holdings:
            found += _of_holdings_group(structure, group, hiding(group.location, group.scope))
        else:
            found.append(Strand(StrandKind.GROUP, _rows(structure, group.fields), group.link, group.key))
    for field in record.fields:
        codes = [code for code, _ in field.subfields]
        if "6" in codes or field.tag == "880":
            found += _of_pair(structure, field)
        if ("8" in codes or field.tag > "852") and _lacks_link(structure, field):
            found.append(Strand(StrandKind.GROUP, _rows(structure, [field]), broken=True))
    return found


def link_map(record: Record, most: int) -> list[tuple[Strand, int | None]]:
    """Each strand with its lane. Items for which there are no lanes join the line of their group instead."""
    found = strands(record)
    placed = lanes(found, most)
    crowded: dict[GroupKey | None, list[int]] = {}
    for strand, lane in zip(found, placed, strict=True):
        if lane is None and strand.kind is StrandKind.ITEM and not strand.broken:
            crowded.setdefault(strand.group, []).extend(strand.rows[1:])
    if crowded:
        for at, strand in enumerate(found):
            if strand.kind is StrandKind.GROUP and strand.group in crowded:
                found[at] = strand._replace(rows=(*strand.rows, *crowded[strand.group]))
        placed = lanes(found, most)
    return list(zip(found, placed, strict=True))


def lanes(found: list[Strand], most: int) -> list[int | None]:
    """A lane for each strand, from 0 beside the fields, so that no two in a lane overlap.

    Where `most` lanes are too few, the kinds that matter least get None, each as a whole.
    A strand of one row needs no lane, and gets 0.
    """
    placed: dict[int, int] = {}
    joining = [at for at, strand in enumerate(found) if len(strand.rows) > 1]
    for kind in StrandKind:
        wanted = [*placed, *(at for at in joining if found[at].kind is kind)]
        attempt = _pack(found, wanted, most, partly=kind is StrandKind.GROUP)
        if attempt is not None:
            placed = attempt
    return [placed.get(at) if len(strand.rows) > 1 else 0 for at, strand in enumerate(found)]


def _pack(found: list[Strand], wanted: list[int], most: int, partly: bool) -> dict[int, int] | None:
    """The lane of each wanted strand; None if one finds no room, unless it will do to place them `partly`.

    Short strands go first and so lie inside the long ones. A lane is a bit mask of the rows that it has taken.
    """
    taken, placed = [0] * most, {}
    stretches = [(max(found[at].rows) - min(found[at].rows) + 1, min(found[at].rows), at) for at in wanted]
    for height, top, at in sorted(stretches):
        rows = ((1 << height) - 1) << top
        lane = next((lane for lane in range(most) if not taken[lane] & rows), None)
        if lane is not None:
            taken[lane] |= rows
            placed[at] = lane
        elif not partly:
            return None
    return placed


def _rows(structure: Structure, fields: Iterable[Field]) -> tuple[int, ...]:
    return tuple(dict.fromkeys(structure.positions[field.uid] for field in fields))


def _of_holdings_group(structure: Structure, group: Group, hiding: Hiding) -> Iterator[Strand]:
    def strand(kind: StrandKind, fields: list[Field], number: int | None, broken: bool = False) -> Strand:
        return Strand(kind, _rows(structure, fields), number, group.key, broken)

    enumerations = [member.field for member in group.enumerations]
    if group.captions or enumerations:
        yield strand(
            StrandKind.GROUP, group.captions + enumerations + group.next_issues, group.link, broken=not group.captions
        )
    for text in group.texts:
        yield strand(StrandKind.TEXT, [text, *_hidden_fields(text, group, hiding)], group.link)
    owners = {link.sequence: text for text in group.texts for link in links_of(text)}
    if heads := group.captions + group.texts:
        owners[None] = heads[0]
    owners |= {link.sequence: field for field, link in reversed(group.enumerations)}
    followers: dict[int | None, list[Field]] = {}
    for field, link in group.others:
        followers.setdefault(link.sequence, []).append(field)
    for sequence, fields in followers.items():
        owner = owners.get(sequence)
        yield strand(StrandKind.ITEM, [owner, *fields] if owner else fields, sequence, broken=owner is None)


def _hidden_fields(text: Field, group: Group, hiding: Hiding) -> list[Field]:
    """The coded fields that a text hides by its link to this group. Captions stand for a group that has no others."""
    fields: list[Field] = []
    for hidden in hiding.groups_under(text):
        if group.link in (0, hidden.link):
            fields += [member.field for member in hidden.enumerations] or hidden.captions
    return fields + hiding.unlinked_under(text) if group.link == 0 else fields


def _of_pair(structure: Structure, field: Field) -> Iterator[Strand]:
    linkage, alternates = linkage_of(field), structure.alternates.get(field.uid, [])
    if field.uid in structure.partners:
        return
    if linkage is None and not is_local_tag(field.tag):
        yield Strand(StrandKind.PAIR, _rows(structure, [field]), broken=True)
    elif linkage and (field.tag == "880" or pair_linkage(field)):
        broken = not alternates and linkage.occurrence != 0
        yield Strand(StrandKind.PAIR, _rows(structure, [field, *alternates]), linkage.occurrence, broken=broken)


def _lacks_link(structure: Structure, field: Field) -> bool:
    """Whether a $8 is unreadable, or absent from a field that needs one. A local field may use $8 as it likes."""
    if field.tag == "852" or is_local_tag(field.tag) or is_next_issue(field) or field.uid in structure.partners:
        return False
    values = field.values("8")
    if not values:
        return role_of(field) in (Role.CAPTIONS, Role.ENUMERATION)
    return any(parse_link(value) is None and not is_holdings_id(value) for value in values)
