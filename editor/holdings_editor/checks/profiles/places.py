"""Places in a record as a profile writes them: `852`, `863-865`, `9XX`, `852$bc`, `LDR/06`, `008/22-24`, `865/ind1`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from holdings_editor.marc.record import LEADER_TAG, Field, is_control_tag

_PLACE = re.compile(
    r"(?P<first>[0-9]{3})-(?P<last>[0-9]{3})|(?P<tag>[0-9A-Za-z]{3})",
)
_PART = re.compile(
    r"(?P<codes>(?: ?[$‡][0-9a-zA-Z]+)+)|/ind(?P<indicator>[12])|/(?P<start>[0-9]{1,2})(?:-(?P<end>[0-9]{1,2}))?|"
)
_EXAMPLES = "Write a place as 852, 863-865, 9XX, 852$b, LDR/06 or 865/ind1."


@dataclass(frozen=True)
class Place:
    """Some tags, and within them either all of the field, subfield `codes`, an `indicator` from 0 or `positions`."""

    name: str
    """The tags as they were written."""
    tags: frozenset[str]
    codes: str = ""
    indicator: int | None = None
    positions: tuple[int, int] | None = None

    @property
    def is_fixed(self) -> bool:
        """Whether it is known by position, so that it is always there and has one length."""
        return self.indicator is not None or self.positions is not None

    @property
    def is_field(self) -> bool:
        return not self.codes and not self.is_fixed

    @property
    def has_values(self) -> bool:
        """Whether it names text: anything but a whole data field does."""
        return not self.is_field or all(map(is_control_tag, self.tags))

    @property
    def width(self) -> int:
        """The number of characters in a fixed place."""
        return self.positions[1] - self.positions[0] if self.positions else 1

    @property
    def part(self) -> str:
        """A fixed place without its tag: `first indicator`, `/22-24`."""
        if self.positions:
            start, end = self.positions
            return f"/{start:02}-{end - 1:02}" if self.width > 1 else f"/{start:02}"
        return "" if self.indicator is None else ("first indicator", "second indicator")[self.indicator]

    def values(self, field: Field) -> Iterator[tuple[int | None, str]]:
        """Each text that the field has here, with its position if it is a subfield."""
        if self.codes:
            yield from ((at, value) for at, (code, value) in enumerate(field.subfields) if code and code in self.codes)
        elif self.indicator is not None:
            yield from ((None, value) for value in field.indicators[self.indicator : self.indicator + 1])
        elif self.positions is None:
            yield None, field.data + "".join(value for _, value in field.subfields)
        elif len(field.data) >= self.positions[1]:
            yield None, field.data[slice(*self.positions)]

    def is_filled_in(self, field: Field) -> bool:
        return any(value.strip() for _, value in self.values(field))

    def with_value(self, field: Field, at: int | None, value: str) -> Field:
        """The field with another text in place of one of its `values`."""
        if at is not None:
            return field.with_value_at(at, value)
        if (which := self.indicator) is not None:
            return field._replace(indicators=field.indicators[:which] + value + field.indicators[which + 1 :])
        start, end = self.positions or (0, len(field.data))
        return field._replace(data=field.data[:start] + value + field.data[end:])

    def label(self, field: Field, at: int | None) -> str:
        """`852 ‡b`, `Leader/06`, `865 first indicator`."""
        if at is not None:
            return f"{field.tag} ‡{field.subfields[at][0]}"
        name = "Leader" if field.tag == LEADER_TAG else field.tag
        return name + self.part if self.positions else f"{name} {self.part}".rstrip()


def parse_place(text: str) -> Place:
    """Read a place. Raises ValueError with the cause."""
    written = text.strip()
    head = _PLACE.match(written)
    part = _PART.fullmatch(written, head.end()) if head else None
    if not head or not part:
        raise ValueError(f"“{text}” is not a place in a record. {_EXAMPLES}")
    name = head[0].upper()
    tags = _tags_between(head["first"], head["last"]) if head["first"] else _tags_like(name)
    positions = (int(part["start"]), int(part["end"] or part["start"]) + 1) if part["start"] else None
    if not tags or (positions and positions[0] >= positions[1]):
        raise ValueError(f"the range in “{text}” runs backwards.")
    is_control = all(tag == LEADER_TAG or is_control_tag(tag) for tag in tags)
    if is_control and (part["codes"] or part["indicator"]):
        raise ValueError(f"{name} has no subfields or indicators, as “{text}” would have it.")
    if positions and not is_control:
        raise ValueError(f"only the leader and 001-009 have positions, so “{text}” names nothing.")
    if name == LEADER_TAG and not (positions and positions[1] <= 24):
        raise ValueError(f"“{text}” must name positions of the leader, from LDR/00 to LDR/23.")
    indicator = int(part["indicator"]) - 1 if part["indicator"] else None
    return Place(name, tags, re.sub("[ $‡]", "", part["codes"] or ""), indicator, positions)


def _tags_between(first: str, last: str) -> frozenset[str]:
    return frozenset(f"{number:03}" for number in range(int(first), int(last) + 1))


def _tags_like(name: str) -> frozenset[str]:
    """The tags that a name stands for, in which X is any digit."""
    if not re.fullmatch("[0-9X]{3}", name):
        return frozenset([name])
    return frozenset(filter(re.compile(name.replace("X", ".")).fullmatch, _tags_between("000", "999")))
