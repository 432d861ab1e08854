"""Which coded holdings a text hides. The display, the rules and the link map all ask here.

An 866-868 acts only in its own scope and location. With link number 0 it hides all coded holdings there, linked or
not. With the link number of an 853-855 it hides that group. With any other number, or none, it hides nothing.
"""

from holdings_editor.linkage.group import Group
from holdings_editor.linkage.location import Location
from holdings_editor.linkage.structure import Structure
from holdings_editor.linkage.subfield6 import effective_tag
from holdings_editor.linkage.subfield8 import HOLDINGS_SCOPES, Role
from holdings_editor.marc.record import Field


class Hiding:
    """What the texts of one scope in one location hide.

    `groups` are the groups of the scope. `over_all` are its texts with link number 0.
    """

    def __init__(self, location: Location, scope: str) -> None:
        self.groups = [group for group in location.groups if group.scope == scope]
        self.over_all = [text for group in self.groups if group.link == 0 for text in group.texts]
        self._uids_over_all = {text.uid for text in self.over_all}
        self._unlinked, self._scope = location.unlinked, scope
        self._named_by: dict[int, list[Group]] = {}
        for group in self.groups:
            for text in _own_texts(group):
                self._named_by.setdefault(text.uid, []).append(group)

    def hides_all(self, text: Field) -> bool:
        """Whether a text has link number 0."""
        return text.uid in self._uids_over_all

    def text_over(self, group: Group) -> Field | None:
        """The first text that hides a group: one with its link number, or else one with 0."""
        return next(iter(_own_texts(group) or self.over_all), None)

    def groups_under(self, text: Field) -> list[Group]:
        """The groups that a text hides."""
        return self.groups if self.hides_all(text) else self._named_by.get(text.uid, [])

    def unlinked_under(self, text: Field) -> list[Field]:
        """The enumeration fields without a link number that a text hides."""
        if not self.hides_all(text):
            return []
        return [field for field in self._unlinked if effective_tag(field) == Role.ENUMERATION.tag(self._scope)]


def _own_texts(group: Group) -> list[Field]:
    return group.texts if group.captions else []


def hidden_by_text(structure: Structure) -> set[int]:
    """The identities of the enumeration fields that a text hides, in any location and scope."""
    hidden: set[int] = set()
    for location in structure.locations:
        for scope in HOLDINGS_SCOPES:
            hiding = Hiding(location, scope)
            hidden.update(
                one.field.uid for group in hiding.groups if hiding.text_over(group) for one in group.enumerations
            )
            hidden.update(field.uid for text in hiding.over_all[:1] for field in hiding.unlinked_under(text))
    return hidden
