"""Fields that one link number ties together."""

from itertools import compress, count, repeat
from operator import is_, itemgetter
from typing import NamedTuple

from holdings_editor.linkage.subfield8 import HOLDINGS_SCOPES, Link, Role
from holdings_editor.marc.record import Field

GroupKey = tuple[int, str, int]
"""Location, scope and link number."""


class Member(NamedTuple):
    """A field in one group, with the $8 that puts it there."""

    field: Field
    link: Link


class Group:
    """Fields that share location, scope and link number. `enumerations` and `others` are in sequence order.

    `others` are the items and notes of a holdings group, and all the members of any other group.
    """

    __slots__ = ("_followers", "captions", "enumerations", "link", "location", "others", "scope", "texts")

    def __init__(self, location: int, scope: str, link: int) -> None:
        self.location, self.scope, self.link = location, scope, link
        self.captions: list[Field] = []
        self.enumerations: list[Member] = []
        self.others: list[Member] = []
        self.texts: list[Field] = []
        self._followers: dict[int, list[Field]] | None = None

    @property
    def key(self) -> GroupKey:
        return self.location, self.scope, self.link

    @property
    def is_holdings(self) -> bool:
        return self.scope in HOLDINGS_SCOPES

    @property
    def captions_field(self) -> Field | None:
        """The 853-855 whose captions apply: the first. An 880 that has no partner serves only where there is none."""
        return min(self.captions, key=lambda field: field.tag == "880", default=None)

    def followers(self) -> dict[int, list[Field]]:
        """Items and notes by the identity of the enumeration field whose sequence number they have."""
        if self._followers is not None:
            return self._followers
        owners = {piece.link.sequence: piece.field.uid for piece in reversed(self.enumerations)}
        found: dict[int, list[Field]] = {}
        for field, link in self.others:
            if link.sequence is not None and link.sequence in owners:
                found.setdefault(owners[link.sequence], []).append(field)
        self._followers = found
        return found

    def add(self, role: Role, field: Field, link: Link) -> None:
        if role is Role.ENUMERATION:
            self.enumerations.append(Member(field, link))
        elif role is Role.ITEM:
            self.others.append(Member(field, link))
        else:
            fields = self.captions if role is Role.CAPTIONS else self.texts
            if not fields or fields[-1] is not field:
                fields.append(field)

    def with_field_replaced(self, old: Field, new: Field) -> "Group":
        """The group with one field in place of another that has the same links."""
        group = Group(*self.key)
        group.captions, group.texts = swapped(self.captions, old, new), swapped(self.texts, old, new)
        group.enumerations, group.others = (
            _swapped_members(members, old, new) for members in (self.enumerations, self.others)
        )
        if group.others is self.others:
            group._followers = self._followers
        return group

    def rows(self) -> list[tuple[Field, list[Field]]]:
        """Captions, then enumerations with their items and notes, then text.

        An item or note that has no enumeration field stands where its sequence number puts it.
        """
        followers = self.followers()
        sequences = {link.sequence for _, link in self.enumerations} - {None}
        alone = [member for member in self.others if member.link.sequence not in sequences]
        middle = sorted(self.enumerations + alone, key=sequence_order) if alone else self.enumerations
        fields = self.captions + [member.field for member in middle] + self.texts
        return [(field, followers.get(field.uid, [])) for field in fields]

    @property
    def fields(self) -> list[Field]:
        """Every member once, in the order of `rows`."""
        return list({field.uid: field for lead, rest in self.rows() for field in (lead, *rest)}.values())


def sequence_order(member: Member) -> float:
    sequence = member.link.sequence
    return float("inf") if sequence is None else sequence


def swapped(fields: list[Field], old: Field, new: Field) -> list[Field]:
    return [new if field is old else field for field in fields]


def _swapped_members(members: list[Member], old: Field, new: Field) -> list[Member]:
    """The same list if the field is not in it. There may be thousands, so no Python code runs for each."""
    for at in list(compress(count(), map(is_, map(itemgetter(0), members), repeat(old)))):
        members = [*members[:at], members[at]._replace(field=new), *members[at + 1 :]]
    return members
