"""Which of a location's 863-868 fields the public sees, in what order, and why."""

from collections.abc import Iterator
from typing import NamedTuple

from holdings_editor.linkage.group import Group
from holdings_editor.linkage.location import Location
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import Role
from holdings_editor.marc.record import Field
from holdings_editor.marc.tags import SHOWING_INDICATOR, UNPUBLISHED


class Visibility(NamedTuple):
    """`remark` is empty for a field that the public sees."""

    why: str
    remark: str = ""


class DisplayBlock(NamedTuple):
    """Fields that are displayed together: the enumerations of one group, or one text."""

    role: Role
    fields: list[Field]
    captions: Field | None
    verdict: Visibility
    group: Group | None = None


NOT_PUBLISHED = Visibility(
    "Shown only to staff, because second indicator 4 says it was never published.", "not published"
)
_BY_INDICATOR = {UNPUBLISHED: NOT_PUBLISHED} | {
    value: Visibility(
        f"Hidden, because second indicator {value} asks for textual holdings to be shown instead.",
        f"hidden: second indicator {value}",
    )
    for value in SHOWING_INDICATOR
}


def visibility_of(field: Field, role: Role, of_block: Visibility) -> Visibility:
    """The block's verdict, unless the field's second indicator has its own."""
    own = _BY_INDICATOR.get(field.indicators[1:2]) if role is Role.ENUMERATION else None
    return own if own and (own is NOT_PUBLISHED or not of_block.remark) else of_block


def blocks(location: Location, scope: str) -> Iterator[DisplayBlock]:
    """In order of link number, and then the fields that have none. A text with several links comes once."""
    groups = [group for group in location.groups if group.scope == scope]
    only_text = any(group.link == 0 and group.texts for group in groups)
    shown: set[int] = set()
    for group in groups:
        if group.enumerations or group.captions:
            pieces = [piece.field for piece in group.enumerations]
            yield DisplayBlock(Role.ENUMERATION, pieces, group.captions_field, _coded(group, only_text), group)
        for text in group.texts:
            if text.uid not in shown:
                shown.add(text.uid)
                yield DisplayBlock(Role.TEXT, [text], None, _textual(text, groups), group)
    if location.unlinked:
        yield from _unlinked(location, scope, only_text)


def _unlinked(location: Location, scope: str, only_text: bool) -> Iterator[DisplayBlock]:
    def having(role: Role) -> list[Field]:
        return [field for field in location.unlinked if effective_tag(field) == role.tag(scope)]

    captions = next(iter(having(Role.CAPTIONS)), None)
    if pieces := having(Role.ENUMERATION):
        last = Visibility("Shown after the linked holdings, because it has no link number in ‡8.")
        yield DisplayBlock(Role.ENUMERATION, pieces, captions, _under_zero(scope) if only_text else last)
    for text in having(Role.TEXT):
        yield DisplayBlock(
            Role.TEXT, [text], None, Visibility("Shown last, hiding nothing, because it has no link number.")
        )


def _under_zero(scope: str) -> Visibility:
    tag = Role.TEXT.tag(scope)
    return Visibility(
        f"Hidden, because an {tag} has link number 0, which shows text alone.", f"hidden: the {tag} has link 0"
    )


def _coded(group: Group, only_text: bool) -> Visibility:
    text, captions = Role.TEXT.tag(group.scope), Role.CAPTIONS.tag(group.scope)
    if only_text:
        return _under_zero(group.scope)
    if group.texts and group.captions:
        why = f"Hidden, because the {text} has the same link number, {group.link}."
        return Visibility(why, f"hidden: replaced by the {text}")
    if not group.captions:
        return Visibility(f"Shown without captions, because no {captions} has link number {group.link}.")
    return Visibility(f"Shown with the captions of the {captions} that has the same link number, {group.link}.")


def _textual(text: Field, groups: list[Group]) -> Visibility:
    own = [group for group in groups if text in group.texts]
    if own[0].link == 0:
        return Visibility("Shown in place of all coded holdings of its kind, because its link number is 0.")
    if replaced := [str(group.link) for group in own if group.captions]:
        return Visibility(f"Shown in place of the coded holdings with link number {' and '.join(replaced)}.")
    captions = Role.CAPTIONS.tag(own[0].scope)
    return Visibility(f"Shown in the order of its link number, {own[0].link}, hiding nothing: no {captions} has it.")
