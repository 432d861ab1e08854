"""Putting a new or changed 853-855 into a record."""

from holdings_editor.linkage.numbering import next_link, place
from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield8 import INDEXES, Link, Role, with_links
from holdings_editor.marc.record import Field, Record


def add_captions(record: Record, captions: Field, scope: str, location: int, first: Field | None = None) -> Record:
    """Add a group under the next link number, with its first enumeration field if there is one."""
    link = next_link(analyse(record), location, scope)
    record = place(record, with_links(captions._replace(tag=Role.CAPTIONS.tag(scope)), [Link(link)]), location)
    if first is None:
        return record
    if scope == INDEXES and first.indicators[1:] == "0":  # an index is never compressed, whatever it covers
        first = first._replace(indicators=first.indicators[0] + "1")
    return place(record, with_links(first._replace(tag=Role.ENUMERATION.tag(scope)), [Link(link, 1)]), location)


def with_captions(record: Record, captions: Field) -> Record:
    """Put a changed captions field in its place. Its 880s take a changed indicator too."""
    changed = captions.indicators != record.field(captions.uid).indicators
    alternates = analyse(record).alternates.get(captions.uid, []) if changed else []
    return record.updated(captions, *(one._replace(indicators=captions.indicators) for one in alternates))
