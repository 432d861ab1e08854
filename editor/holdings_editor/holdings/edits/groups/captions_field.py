"""Putting a new or changed 853-855 into a record."""

from holdings_editor.linkage.hiding import Hiding
from holdings_editor.linkage.numbering import next_link, place, with_sole_link
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import INDEXES, Link, Role, with_links
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import HIDING_INDICATOR


def add_captions(record: Record, captions: Field, scope: str, location: int, first: Field | None = None) -> Record:
    """Add a group under the next link number, with its first enumeration field if there is one.

    Where a text for all hides coded fields, that one is hidden too. A text that is all there is gets a link number of
    its own instead, so that the public sees both.
    """
    structure = analyse(record)
    hiding = Hiding(structure.locations[location], scope) if first and location < len(structure.locations) else None
    texts = hiding.over_all if hiding else []
    coded = [member.field for group in hiding.groups for member in group.enumerations] if hiding else []
    if texts and not coded:
        own = Link(next_link(structure, location, scope))
        record = record.updated(*(one for text in texts for one in with_sole_link(structure, text, own)))
    link = next_link(analyse(record), location, scope)
    record = place(record, with_links(captions._replace(tag=Role.CAPTIONS.tag(scope)), [Link(link)]), location)
    if first is None:
        return record
    level, form = first.indicators[:1], first.indicators[1:]
    if scope == INDEXES and form == "0":  # an index is never compressed, whatever it covers
        form = "1"
    if texts and coded:
        form = HIDING_INDICATOR.get(form, form)
    first = first._replace(tag=Role.ENUMERATION.tag(scope), indicators=level + form)
    return place(record, with_links(first, [Link(link, 1)]), location)


def with_captions(record: Record, captions: Field) -> Record:
    """Put a changed captions field in its place. Its 880s take a changed indicator too."""
    changed = captions.indicators != record.field(captions.uid).indicators
    alternates = analyse(record).alternates.get(captions.uid, []) if changed else []
    return record.updated(captions, *(one._replace(indicators=captions.indicators) for one in alternates))
