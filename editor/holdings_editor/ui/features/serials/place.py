"""The location and scope at the cursor."""

from typing import NamedTuple

from holdings_editor.linkage.structure import analyse
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import BASIC, HOLDINGS_TAGS
from holdings_editor.marc.record import Record
from holdings_editor.ui.state.session import Session
from holdings_editor.ui.widgets.text import displayable, tr


class Place(NamedTuple):
    location: int = 0
    scope: str = BASIC


def place_at_cursor(session: Session) -> Place:
    """Outside the holdings fields of a location, the scope is the basic unit."""
    context = session.cursor_context
    location = min(context.location, len(context.structure.locations) - 1)
    if context.group and context.group.is_holdings:
        return Place(location, context.group.scope)
    tag = HOLDINGS_TAGS.get(effective_tag(context.field)) if context.field else None
    return Place(location, tag.scope if tag else BASIC)


def location_name(record: Record, place: Place) -> str:
    """What the place's location is called, or nothing if the record has no other."""
    structure = analyse(record)
    if len(structure.locations) < 2:
        return ""
    heads = [one for one in record.tagged("852") if structure.location_of.get(one.uid) == place.location]
    name = " ".join(value for head in heads[:1] for code, value in head.subfields if code in "bc")
    return displayable(name) or tr("Location {number}").format(number=place.location + 1)
