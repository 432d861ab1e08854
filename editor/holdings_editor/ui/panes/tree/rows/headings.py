"""The headings of the tree, in words."""

from holdings_editor.linkage.group import Group
from holdings_editor.linkage.hiding import Hiding
from holdings_editor.linkage.lookalikes import PUBLICATION_SCOPES
from holdings_editor.linkage.structure import Structure
from holdings_editor.linkage.subfield8 import BASIC, INDEXES, SUPPLEMENTS, UNTYPED
from holdings_editor.ui.widgets.text import tr

_LONGEST_NAME = 80


def scope_name(scope: str) -> str:
    """A holdings scope or a link type in words."""
    names = {
        BASIC: tr("Basic unit"),
        SUPPLEMENTS: tr("Supplements"),
        INDEXES: tr("Indexes"),
        PUBLICATION_SCOPES[BASIC]: tr("Publication pattern"),
        PUBLICATION_SCOPES[SUPPLEMENTS]: tr("Publication pattern of supplements"),
        PUBLICATION_SCOPES[INDEXES]: tr("Publication pattern of indexes"),
        UNTYPED: tr("Linked without a type"),
        "a": tr("Actions"),
        "c": tr("Constituent item"),
        "p": tr("Metadata provenance"),
        "r": tr("Reproduction"),
        "u": tr("Linked fields"),
        "x": tr("Fields in sequence"),
    }
    return names.get(scope) or tr("Unknown link type “{type}”").format(type=scope)


def location_heading(structure: Structure, at: int) -> str:
    """The heading of a location. One of several has its number, and the name from its 852."""
    if len(structure.locations) == 1:
        return tr("Location")
    location = structure.locations[at]
    name = location.name if location.fields else tr("no 852")
    return tr("Location {number}").format(number=at + 1) + (f": {name[:_LONGEST_NAME]}" if name else "")


def group_heading(group: Group, hiding: Hiding | None = None) -> str:
    """The heading of a group: its scope and link number, and anything unusual about it.

    A holdings group needs the `hiding` of its location and scope.
    """
    heading = tr("{scope}, link {number}").format(scope=scope_name(group.scope), number=group.link)
    state = _state(group, hiding) if hiding and group.is_holdings else ""
    if group.describes_publication:
        state = tr("not holdings")
    return f"{heading}: {state}" if state else heading


def _state(group: Group, hiding: Hiding) -> str:
    if group.link == 0 and group.texts:
        return tr("only text is shown")
    if not group.captions:
        if group.enumerations:
            return tr("no captions")
        return tr("text") if group.texts else tr("nothing to attach to")
    if text := hiding.text_over(group):
        return tr("replaced by text") if text in group.texts else tr("hidden by text with link 0")
    return "" if group.enumerations else tr("captions only")
