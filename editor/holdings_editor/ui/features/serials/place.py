"""The location and scope at the cursor."""

from typing import NamedTuple

from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import BASIC, HOLDINGS_TAGS
from holdings_editor.ui.state.session import Session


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
