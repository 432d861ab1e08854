"""Fields that one link number ties together."""

import math
from typing import NamedTuple

from holdings_editor.linkage.lookalikes import PUBLICATION_SCOPES
from holdings_editor.linkage.subfield8 import HOLDINGS_SCOPES, Link, Role
from holdings_editor.marc.record import Field


class GroupKey(NamedTuple):
    """What tells a group from the others of its record. `location` is an index into `Structure.locations`."""

    location: int
    scope: str
    link: int


class Member(NamedTuple):
    """A field in one group, with the $8 that puts it there."""

    field: Field
    link: Link


class Group:
    """Fields that share location, scope and link number. `enumerations` and `others` are in sequence order.

    `others` are the items and notes of a holdings group, and all the members of any other group, but for the 891s
    that are laid out as captions: those are `published_as`. `next_issues` are the 853-855 with first indicator X that
    go with the captions.
    """

    __slots__ = (
        "_followers",
        "captions",
        "enumerations",
        "link",
        "location",
        "next_issues",
        "others",
        "published_as",
        "scope",
        "texts",
    )

    def __init__(self, location: int, scope: str, link: int) -> None:
        self.location, self.scope, self.link = location, scope, link
        self.captions: list[Field] = []
        self.published_as: list[Field] = []
        self.next_issues: list[Field] = []
        self.enumerations: list[Member] = []
        self.others: list[Member] = []
        self.texts: list[Field] = []
        self._followers: dict[int, list[Field]] | None = None

    @property
    def key(self) -> GroupKey:
        return GroupKey(self.location, self.scope, self.link)

    @property
    def is_holdings(self) -> bool:
        return self.scope in HOLDINGS_SCOPES

    @property
    def describes_publication(self) -> bool:
        """Whether this is a group of CONSER's 891s."""
        return self.scope in PUBLICATION_SCOPES.values()

    @property
    def captions_field(self) -> Field | None:
        """The 853-855 whose captions apply: the first. An 880 that has no partner serves only where there is none."""
        for field in self.captions:
            if field.tag != "880":
                return field
        return self.captions[0] if self.captions else None

    @property
    def fields(self) -> list[Field]:
        """Every member once, in the order of `rows`."""
        return list({field.uid: field for head, followers in self.rows() for field in (head, *followers)}.values())

    def add(self, role: Role, field: Field, link: Link) -> None:
        """Take in a holdings field, while the structure is being built."""
        if role is Role.ENUMERATION:
            self.enumerations.append(Member(field, link))
        elif role is Role.ITEM:
            self.others.append(Member(field, link))
        else:
            fields = self.captions if role is Role.CAPTIONS else self.texts
            if not fields or fields[-1] is not field:  # it may have two $8s with this link number
                fields.append(field)

    def followers(self) -> dict[int, list[Field]]:
        """Items and notes by the identity of the first enumeration field that has their sequence number."""
        if self._followers is None:
            self._followers = self._find_followers() if self.others else {}
        return self._followers

    def rows(self) -> list[tuple[Field, list[Field]]]:
        """The fields in display order, each with its followers: captions, enumerations, next issue, text.

        An item or note that has no enumeration field stands where its sequence number puts it.
        """
        followers = self.followers()
        sequences = {link.sequence for _, link in self.enumerations} - {None}
        alone = [member for member in self.others if member.link.sequence not in sequences]
        middle = sorted(self.enumerations + alone, key=sequence_order) if alone else self.enumerations
        fields = self.captions + self.published_as + [member.field for member in middle] + self.next_issues + self.texts
        return [(field, followers.get(field.uid, [])) for field in fields]

    def _find_followers(self) -> dict[int, list[Field]]:
        owners = {link.sequence: field.uid for field, link in reversed(self.enumerations)}
        followers: dict[int, list[Field]] = {}
        for field, link in self.others:
            if link.sequence is not None and link.sequence in owners:
                followers.setdefault(owners[link.sequence], []).append(field)
        return followers


def sequence_order(member: Member) -> float:
    """What to sort members by: the sequence number, with those that have none last."""
    sequence = member.link.sequence
    return math.inf if sequence is None else sequence
