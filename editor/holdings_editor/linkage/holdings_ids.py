"""The id by which an export from Alma ties each holdings field to its 852: in $8, or in an item's $0."""

from holdings_editor.linkage.structure import Structure
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS, Link, Role, is_holdings_id, links_of, parse_link
from holdings_editor.marc.record import Field, Subfield
from holdings_editor.marc.tags import ITEM_TAGS, TEXT_TAGS

_TEXT_ALONE = Link(0)


def holdings_ids(field: Field) -> list[Subfield]:
    """The subfields of a field that have a holdings id."""
    return [(code, value) for code, value in field.subfields if code in ("0", "8") and is_holdings_id(value)]


def without_holdings_id(field: Field) -> Field:
    ids = holdings_ids(field)
    return field.with_subfields(subfield for subfield in field.subfields if subfield not in ids)


def tied(structure: Structure, field: Field, location: int) -> Field:
    """A field that is new to a location, with the holdings id that its neighbours have there, written as they write it.

    That takes the place of an id from elsewhere, and of a text's $8 0 where the neighbours do without one and it would
    hide nothing.
    """
    if field.tag == "852" or field.is_control or not 0 <= location < len(structure.locations):
        return field
    here = [other for other in structure.record.fields if structure.location_of.get(other.uid) == location]
    wanted, own = _id_among(here, field), holdings_ids(field)
    if own and wanted is None and field.tag in HOLDINGS_TAGS:
        return retied(structure, field, location)
    if wanted is None:
        return field
    if wanted in own:
        return field
    field = without_holdings_id(field)
    if field.tag in TEXT_TAGS and not _has_use_for_link_0(here, field):
        field = field.with_subfields(
            (code, value) for code, value in field.subfields if code != "8" or parse_link(value) != _TEXT_ALONE
        )
    code, _ = wanted
    at = len(field.subfields) if code == "8" else int(field.find("6") == 0)
    return field.with_subfields((*field.subfields[:at], wanted, *field.subfields[at:]))


def retied(structure: Structure, field: Field, location: int) -> Field:
    """The field with the id of another location in place of its own. If that has none, the id goes."""
    here = [
        other
        for other in structure.record.fields
        if structure.location_of.get(other.uid) == location and (other.tag == "852" or other.tag in HOLDINGS_TAGS)
    ]
    ids, own = [value for other in here for _, value in holdings_ids(other)], holdings_ids(field)
    return field.with_subfields(
        (code, ids[0] if (code, value) in own else value)
        for code, value in field.subfields
        if ids or (code, value) not in own
    )


def _id_among(here: list[Field], field: Field) -> Subfield | None:
    """The subfield that ties a field of this tag to the location that has these fields, if its like have one.

    Only the holdings go by fields with other tags: in an export, a note may as well be about the title.
    """
    alike = [other for other in here if other.tag == field.tag]
    heads = [value for other in here if other.tag == "852" for _, value in holdings_ids(other)]
    if field.tag not in HOLDINGS_TAGS:
        of_each = [[one for one in holdings_ids(other) if one[1] in heads] for other in alike]
        return of_each[0][0] if of_each and all(of_each) else None
    if alike:
        ids = [one for other in alike for one in holdings_ids(other)]
        return next((one for one in ids if one[1] in heads), ids[0]) if ids else None
    neighbours = [other for other in here if other.tag in HOLDINGS_TAGS]
    values = [value for other in neighbours for _, value in holdings_ids(other)]
    if not values and (neighbours or not heads):
        return None
    return "0" if field.tag in ITEM_TAGS else "8", (heads or values)[0]


def _has_use_for_link_0(here: list[Field], text: Field) -> bool:
    """Whether a location has coded holdings for a text to hide, or other texts with link 0."""
    coded = Role.ENUMERATION.tag(HOLDINGS_TAGS[text.tag].scope)
    return any(
        effective_tag(other) == coded or (other.tag in TEXT_TAGS and _TEXT_ALONE in links_of(other)) for other in here
    )
