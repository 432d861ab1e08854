"""Which of a location's 863-868 fields the public sees, in what order, and why."""

from collections.abc import Iterator
from typing import NamedTuple

from holdings_editor.linkage.link import Role
from holdings_editor.linkage.occurrence import effective_tag
from holdings_editor.linkage.structure import Group, Location
from holdings_editor.marc.record import Field

UNPUBLISHED = "4"
SUPPRESSED = ("2", "3")
SHOWING = {"2": "0", "3": "1"}
"""The second indicator that shows a field, for each one that hides it."""


class Verdict(NamedTuple):
    """`remark` is empty for a field that the public sees."""

    why: str
    remark: str = ""


class Block(NamedTuple):
    """Fields that are displayed together: the enumerations of one group, or one text."""

    role: Role
    fields: list[Field]
    captions: Field | None
    verdict: Verdict
    group: Group | None = None


NOT_PUBLISHED = Verdict("Shown only to staff, because second indicator 4 says it was never published.", "not published")
_BY_INDICATOR = {UNPUBLISHED: NOT_PUBLISHED} | {
    value: Verdict(
        f"Hidden, because second indicator {value} asks for textual holdings to be shown instead.",
        f"hidden: second indicator {value}",
    )
    for value in SUPPRESSED
}


def verdict_of(field: Field, role: Role, of_block: Verdict) -> Verdict:
    """The block's verdict, unless the field's second indicator has its own."""
    own = _BY_INDICATOR.get(field.indicators[1:2]) if role is Role.ENUMERATION else None
    return own if own and (own is NOT_PUBLISHED or not of_block.remark) else of_block


def blocks(location: Location, scope: str) -> Iterator[Block]:
    """In order of link number, and then the fields that have none. A text with several links comes once."""
    groups = [group for group in location.groups if group.scope == scope]
    only_text = any(group.link == 0 and group.texts for group in groups)
    shown: set[int] = set()
    for group in groups:
        if group.pieces or group.captions:
            pieces = [piece.field for piece in group.pieces]
            yield Block(Role.ENUMERATION, pieces, captions_field(group), _coded(group, only_text), group)
        for text in group.texts:
            if text.uid not in shown:
                shown.add(text.uid)
                yield Block(Role.TEXT, [text], None, _textual(text, groups), group)
    if location.unlinked:
        yield from _unlinked(location, scope, only_text)


def captions_field(group: Group) -> Field | None:
    """The first 853-855; an 880 that has no partner serves only where there is none."""
    return min(group.captions, key=lambda field: field.tag == "880", default=None)


def _unlinked(location: Location, scope: str, only_text: bool) -> Iterator[Block]:
    def having(role: Role) -> list[Field]:
        return [field for field in location.unlinked if effective_tag(field) == role.tag(scope)]

    captions = next(iter(having(Role.CAPTIONS)), None)
    if pieces := having(Role.ENUMERATION):
        last = Verdict("Shown after the linked holdings, because it has no link number in ‡8.")
        yield Block(Role.ENUMERATION, pieces, captions, _under_zero(scope) if only_text else last)
    for text in having(Role.TEXT):
        yield Block(Role.TEXT, [text], None, Verdict("Shown last, hiding nothing, because it has no link number."))


def _under_zero(scope: str) -> Verdict:
    tag = Role.TEXT.tag(scope)
    return Verdict(
        f"Hidden, because an {tag} has link number 0, which shows text alone.", f"hidden: the {tag} has link 0"
    )


def _coded(group: Group, only_text: bool) -> Verdict:
    text, captions = Role.TEXT.tag(group.scope), Role.CAPTIONS.tag(group.scope)
    if only_text:
        return _under_zero(group.scope)
    if group.texts and group.captions:
        why = f"Hidden, because the {text} has the same link number, {group.link}."
        return Verdict(why, f"hidden: replaced by the {text}")
    if not group.captions:
        return Verdict(f"Shown without captions, because no {captions} has link number {group.link}.")
    return Verdict(f"Shown with the captions of the {captions} that has the same link number, {group.link}.")


def _textual(text: Field, groups: list[Group]) -> Verdict:
    own = [group for group in groups if text in group.texts]
    if own[0].link == 0:
        return Verdict("Shown in place of all coded holdings of its kind, because its link number is 0.")
    if replaced := [str(group.link) for group in own if group.captions]:
        return Verdict(f"Shown in place of the coded holdings with link number {' and '.join(replaced)}.")
    captions = Role.CAPTIONS.tag(own[0].scope)
    return Verdict(f"Shown in the order of its link number, {own[0].link}, hiding nothing: no {captions} has it.")
