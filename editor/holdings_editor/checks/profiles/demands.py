"""A demand is one thing that a profile's rule asks of a record. It finds faults, and proposes their fixes."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from holdings_editor.checks.findings import Fix
from holdings_editor.checks.profiles.places import Place
from holdings_editor.checks.subjects import CheckedRecord
from holdings_editor.checks.wording import quoted
from holdings_editor.linkage.lookalikes import is_next_issue
from holdings_editor.marc.record import LEADER_TAG, Field, Record
from holdings_editor.marc.tags import CAPTIONS_TAGS


class Condition(NamedTuple):
    """That a place has one of some values or, without `values`, anything."""

    place: Place
    values: tuple[str, ...]

    def holds_for(self, field: Field) -> bool:
        if not self.values:
            return self.place.is_filled_in(field)
        return any(value in self.values for _, value in self.place.values(field))

    def __str__(self) -> str:
        """`‡a “committed to retain”`."""
        part = " or ".join(f"‡{code}" for code in self.place.codes) or self.place.part
        return f"{part} {' or '.join(map(quoted, self.values))}".strip()


class Subject(NamedTuple):
    """A record as one rule sees it: of the tags that `where` names, only the fields that meet it."""

    checked: CheckedRecord
    where: tuple[Condition, ...] = ()

    @property
    def record(self) -> Record:
        return self.checked.record

    def fields(self, place: Place) -> list[Field]:
        """The fields with the place's tags. The leader comes as a control field; a next expected issue is no 853."""
        if place.name == LEADER_TAG:
            return [self.record.leader_field]
        found = [
            field
            for tag, fields in self.checked.by_tag.items()
            if tag in place.tags
            for field in fields
            if not (tag in CAPTIONS_TAGS and is_next_issue(field))
        ]
        return list(filter(self._is_meant, found)) if self.where else found

    def values(self, place: Place) -> Iterator[tuple[Field, int | None, str]]:
        """Each text at a place, with its field and subfield."""
        return ((field, at, value) for field in self.fields(place) for at, value in place.values(field))

    def described(self, place: Place) -> str:
        """`583 with ‡a “committed to retain”`."""
        conditions = [str(one) for one in self.where if one.place.tags & place.tags]
        return f"{place.name} with {' and '.join(conditions)}" if conditions else place.name

    def _is_meant(self, field: Field) -> bool:
        return all(one.holds_for(field) for one in self.where if field.tag in one.place.tags)


class Fault(NamedTuple):
    """What a demand found. `at` is the position of a subfield, and `value` whatever the fixes need besides."""

    message: str
    field: Field | None = None
    at: int | None = None
    value: str = ""


class Demand:
    """Each kind is a frozen dataclass, so that it pickles and findings compare."""

    @property
    def automatic(self) -> str:
        """What its certain fixes do, in words; empty if it has none."""
        return ""

    def faults(self, subject: Subject) -> Iterable[Fault]:
        raise NotImplementedError

    def fixes(self, record: Record, fault: Fault) -> Iterable[Fix]:
        """The ways to mend one of its faults, the likeliest first."""
        return ()
