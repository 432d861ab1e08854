"""Which of a location's 863-868 fields the public sees, in what order, and why."""

from collections.abc import Iterator
from typing import NamedTuple

from holdings_editor.linkage.group import Group
from holdings_editor.linkage.hiding import Hiding
from holdings_editor.linkage.location import Location
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import Role
from holdings_editor.marc.record import Field
from holdings_editor.marc.tags import SHOWING_INDICATOR, UNPUBLISHED


class Visibility(NamedTuple):
    """Whether the public sees a field: `why` in a sentence, and `remark` in a few words if it does not."""

    why: str
    remark: str = ""


class DisplayBlock(NamedTuple):
    """Fields that are displayed together: the enumerations of one group, or one text."""

    role: Role
    fields: list[Field]
    captions: Field | None
    visibility: Visibility
    group: Group | None = None


NOT_PUBLISHED = Visibility(
    "Shown only to staff, because second indicator 4 says it was never published.", "not published"
)
_HIDDEN_BY_INDICATOR = {
    indicator: Visibility(
        f"Hidden, because second indicator {indicator} asks for textual holdings to be shown instead.",
        f"hidden: second indicator {indicator}",
    )
    for indicator in SHOWING_INDICATOR
}
_UNLINKED_CODED = Visibility("Shown after the linked holdings, because it has no link number in ‡8.")
_UNLINKED_TEXT = Visibility("Shown last, hiding nothing, because it has no link number.")


def visibility_of(field: Field, role: Role, of_block: Visibility) -> Visibility:
    """The visibility of one field: that of its block, unless its second indicator keeps it from the public."""
    if role is not Role.ENUMERATION:
        return of_block
    indicator = field.indicators[1:2]
    if indicator == UNPUBLISHED:
        return NOT_PUBLISHED
    return of_block if of_block.remark else _HIDDEN_BY_INDICATOR.get(indicator, of_block)


def blocks(location: Location, scope: str) -> Iterator[DisplayBlock]:
    """The blocks of a scope in order of link number, and then those without. A text with several links comes once."""
    hiding = Hiding(location, scope)
    shown: set[int] = set()
    for group in hiding.groups:
        if group.enumerations or group.captions:
            fields = [member.field for member in group.enumerations]
            yield DisplayBlock(Role.ENUMERATION, fields, group.captions_field, _of_coded(group, hiding), group)
        for text in group.texts:
            if text.uid not in shown:
                shown.add(text.uid)
                yield DisplayBlock(Role.TEXT, [text], None, _of_text(text, group, hiding), group)
    if location.unlinked:
        yield from _unlinked_blocks(location, scope, hiding)


def _unlinked_blocks(location: Location, scope: str, hiding: Hiding) -> Iterator[DisplayBlock]:
    def having(role: Role) -> list[Field]:
        return [field for field in location.unlinked if effective_tag(field) == role.tag(scope)]

    if enumerations := having(Role.ENUMERATION):
        captions = next(iter(having(Role.CAPTIONS)), None)
        visibility = _under_link_0(scope) if hiding.over_all else _UNLINKED_CODED
        yield DisplayBlock(Role.ENUMERATION, enumerations, captions, visibility)
    for text in having(Role.TEXT):
        yield DisplayBlock(Role.TEXT, [text], None, _UNLINKED_TEXT)


def _under_link_0(scope: str) -> Visibility:
    tag = Role.TEXT.tag(scope)
    return Visibility(
        f"Hidden, because an {tag} has link number 0, which shows text alone.", f"hidden: the {tag} has link 0"
    )


def _of_coded(group: Group, hiding: Hiding) -> Visibility:
    text_tag, captions_tag = Role.TEXT.tag(group.scope), Role.CAPTIONS.tag(group.scope)
    if hiding.over_all:
        return _under_link_0(group.scope)
    if hiding.text_over(group):
        why = f"Hidden, because the {text_tag} has the same link number, {group.link}."
        return Visibility(why, f"hidden: replaced by the {text_tag}")
    if not group.captions:
        return Visibility(f"Shown without captions, because no {captions_tag} has link number {group.link}.")
    return Visibility(f"Shown with the captions of the {captions_tag} that has the same link number, {group.link}.")


def _of_text(text: Field, first_group: Group, hiding: Hiding) -> Visibility:
    if hiding.hides_all(text):
        return Visibility("Shown in place of all coded holdings of its kind, because its link number is 0.")
    if links := [str(group.link) for group in hiding.groups_under(text)]:
        return Visibility(f"Shown in place of the coded holdings with link number {' and '.join(links)}.")
    captions_tag = Role.CAPTIONS.tag(first_group.scope)
    return Visibility(
        f"Shown in the order of its link number, {first_group.link}, hiding nothing: no {captions_tag} has it."
    )
