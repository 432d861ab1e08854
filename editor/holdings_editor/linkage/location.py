"""Where one library's holdings end within a record, and the next one's begin."""

from dataclasses import dataclass

from holdings_editor.linkage.group import Group
from holdings_editor.linkage.lookalikes import NEXT_ISSUE_TAGS
from holdings_editor.linkage.subfield8 import HOLDINGS_TAGS, is_holdings_id
from holdings_editor.marc.record import Field


@dataclass(slots=True)
class Location:
    """One library's holdings within a record.

    `fields` are its 852s; `unlinked` are its 853-878 fields that have no readable $8 to group them by.
    """

    fields: list[Field]
    groups: list[Group]
    unlinked: list[Field]

    @property
    def split_852(self) -> list[Field]:
        """The 852s that make one address between them, the institution's first; none if each stands by itself.

        The ZDB names the institution in an 852 that has nothing else, and the shelves in others that do not name it.
        """
        if len(self.fields) < 2:
            return []
        codes = [{code for code, _ in field.subfields if not code.isdigit()} for field in self.fields]
        institutions = [field for field, has in zip(self.fields, codes, strict=True) if has == {"a"}]
        shelves = [field for field, has in zip(self.fields, codes, strict=True) if "a" not in has]
        return institutions + shelves if len(institutions) == 1 and shelves else []

    @property
    def name(self) -> str:
        """Institution, library and shelving location, as the first 852 has them or as several do between them."""
        fields = self.split_852 or self.fields[:1]
        return " ".join(value for field in fields for code, value in field.subfields if code in ("a", "b", "c"))


TaggedFields = list[tuple[Field, str]]
"""Fields in stored order, each with what it `counts_as`."""


def locate(tagged: TaggedFields) -> tuple[list[Location], dict[int, int]]:
    """Divide a record into locations. Returns them with their 852s, and the index of each field's by its identity.

    An 852 starts a location when it follows a holdings field, or has a holdings id of its own. Any other field belongs
    to the location that its holdings id names, or else to the one that it is stored in.
    """
    locations = [Location([], [], [])]
    location_of: dict[int, int] = {}
    by_holdings_id: dict[str, int] = {}
    after_holdings = False
    for at, (field, tag) in enumerate(tagged):
        if tag == "852":
            ids = _holdings_ids(field)
            if field.tag == "852":
                if locations[-1].fields:
                    is_new = after_holdings or (bool(ids) and ids[0] not in by_holdings_id)
                else:  # a first 852 that is stored after all the holdings can only be theirs
                    is_new = after_holdings and any(later in HOLDINGS_TAGS for _, later in tagged[at:])
                if is_new:
                    locations.append(Location([], [], []))
                after_holdings = False
            locations[-1].fields.append(field)
            for holdings_id in ids:
                by_holdings_id.setdefault(holdings_id, len(locations) - 1)
        elif tag in HOLDINGS_TAGS or tag in NEXT_ISSUE_TAGS:
            after_holdings = True
        location_of[field.uid] = len(locations) - 1
    if by_holdings_id and len(locations) > 1:
        location_of |= _named_locations(tagged, by_holdings_id)
    return locations, location_of


def _named_locations(tagged: TaggedFields, by_holdings_id: dict[str, int]) -> dict[int, int]:
    """The location of each field, other than an 852, that names one by its holdings id."""
    location_of = {}
    for field, tag in tagged:
        if tag != "852" and (named := next((one for one in _holdings_ids(field) if one in by_holdings_id), "")):
            location_of[field.uid] = by_holdings_id[named]
    return location_of


def _holdings_ids(field: Field) -> list[str]:
    return [value.strip() for code, value in field.subfields if code == "0" or (code == "8" and is_holdings_id(value))]
