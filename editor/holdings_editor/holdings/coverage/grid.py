"""Which parts of a run are held, which are missing, and which were never published."""

from enum import Enum
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from holdings_editor.holdings.coverage.listing import parts_between, parts_in_range, volume_of
from holdings_editor.holdings.edits.coded_group import coded_groups
from holdings_editor.holdings.edits.text_to_coded import encode
from holdings_editor.holdings.parts.breaks import Break, breaks, in_run_order
from holdings_editor.holdings.parts.issues import Issue, end_of, start_of
from holdings_editor.holdings.parts.itemize import MOST_PARTS
from holdings_editor.holdings.parts.placed_field import PlacedField, place_fields
from holdings_editor.holdings.parts.span_reading import span_of
from holdings_editor.holdings.parts.span_writing import label
from holdings_editor.holdings.patterns.pattern import Pattern, pattern_of
from holdings_editor.linkage.group import Group, GroupKey
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import TEXT_TAGS, UNPUBLISHED

_MOST_TEXTS = 60


class PartState(Enum):
    HELD = "held"
    MISSING = "missing"
    UNPUBLISHED = "never published"
    ONWARD = "held from here on"


class Part(NamedTuple):
    """An issue or volume, with the field that holds it or that the gap follows.

    Where the pattern cannot name the parts, one stands for them all: a held range up to `through`,
    or a gap between `issue` and `through`.
    """

    issue: Issue
    state: PartState
    uid: int
    through: Issue | None = None
    is_gap: bool = False

    @property
    def last(self) -> Issue:
        """The issue that it ends with."""
        return self.through or self.issue


class Coverage(NamedTuple):
    """One group's parts in order. `unread` are the fields that the pattern cannot place."""

    key: GroupKey
    pattern: Pattern
    parts: list[Part]
    unread: list[Field]
    from_text: bool = False

    def label(self, part: Part) -> str:
        """A part as a display would name it."""
        if part.through and part.is_gap:
            return f"between {label(self.pattern, part.issue)} and {label(self.pattern, part.through)}"
        return label(self.pattern, part.issue, part.through)

    def missing(self) -> list[str]:
        """Each gap as a range."""
        gaps = []
        for (state, _, _), alike in groupby(self.parts, key=lambda part: (part.state, part.uid, part.through)):
            if state is PartState.MISSING:
                parts = list(alike)
                first, last = parts[0], parts[-1]
                gaps.append(self.label(first) if first.through else label(self.pattern, first.issue, last.issue))
        return gaps

    def rows(self) -> list[list[Part]]:
        """The parts with a volume or a year to a row; titles with one part a year have ten to a row."""
        return [list(row) for _, row in groupby(self.parts, key=self._row)]

    def heading(self, row: list[Part]) -> str:
        """The volume or year that a row begins with."""
        return label(self.pattern, volume_of(row[0].issue))

    def _row(self, part: Part) -> tuple[str, int]:
        issue = part.issue
        if len(issue.main) > 1:
            return "volume", issue.main[0].low
        if issue.when and issue.precision > 1 and (self.pattern.schedule.issues_a_year or 2) > 1:
            return "year", issue.when.first.year
        if issue.main:
            return "ten", (issue.main[0].low - 1) // 10  # v.1-10, but 1990-1999
        return "ten", start_of(self.pattern, issue)[0] // 10


def coverage(group: Group) -> Coverage | None:
    """Lay out one group; None if it has no captions. A part counts as held if any copy has it."""
    if group.captions_field is None:
        return None
    pattern = pattern_of(group.captions_field)
    fields = place_fields(pattern, [member.field for member in group.enumerations])
    is_numbered = any(field.run_key.is_numbered for field in fields)
    run = in_run_order(field for field in fields if field.run_key.is_numbered == is_numbered)
    in_run = set(run)
    return Coverage(group.key, pattern, _parts(pattern, run), [one.field for one in fields if one not in in_run])


def coverages(record: Record) -> list[Coverage]:
    """Lay out each coded group. A record that has only text gets that laid out, if all of it is understood."""
    found = _of_coded_groups(record)
    if found or not 0 < len(record.tagged(*TEXT_TAGS)) <= _MOST_TEXTS:
        return found
    coded, left, origins = encode(record)
    if left:
        return []
    return [
        of_text._replace(
            parts=[part._replace(uid=origins.get(part.uid, part.uid)) for part in of_text.parts],
            unread=[record.field(origins.get(field.uid, field.uid)) for field in of_text.unread],
            from_text=True,
        )
        for of_text in _of_coded_groups(coded)
    ]


def _of_coded_groups(record: Record) -> list[Coverage]:
    return [found for group in coded_groups(record) if (found := coverage(group))]


def _parts(pattern: Pattern, run: list[PlacedField]) -> list[Part]:
    break_before = {found.later: found for found in breaks(run)}
    parts: list[Part] = []
    for placed in run:
        if parts and (parts[-1].state is PartState.ONWARD or len(parts) > MOST_PARTS):
            break
        own = _own_parts(pattern, placed.field)
        if found := break_before.get(placed):
            if found.is_overlap:
                own = _beyond(pattern, parts[-1], own)
            elif found.is_gap or found.is_non_gap:
                parts += _absent_parts(pattern, found, parts[-1].last, own[0].issue)
        parts += own
    return parts


@lru_cache(maxsize=16384)
def _own_parts(pattern: Pattern, field: Field) -> tuple[Part, ...]:
    span = span_of(pattern, field)
    state = PartState.UNPUBLISHED if field.indicators[1:2] == UNPUBLISHED else PartState.HELD
    if span.open:
        return (Part(span.first, PartState.ONWARD if state is PartState.HELD else state, field.uid),)
    issues = parts_in_range(pattern, span)
    return tuple(Part(issue, state, field.uid) for issue in issues) or (Part(span.first, state, field.uid, span.last),)


def _beyond(pattern: Pattern, listed: Part, parts: tuple[Part, ...]) -> tuple[Part, ...]:
    """Those of the parts that go further than the last one listed."""
    end = end_of(pattern, listed.last)
    return tuple(
        part for part in parts if part.state is PartState.ONWARD or start_of(pattern, part.last)[: len(end)] > end
    )


def _absent_parts(pattern: Pattern, found: Break, last: Issue, following: Issue) -> list[Part]:
    """The parts that lie in a break, or one that stands for them all."""
    state, uid = PartState.MISSING if found.is_gap else PartState.UNPUBLISHED, found.earlier.field.uid
    named = [Part(issue, state, uid, is_gap=True) for issue in parts_between(pattern, last, following)]
    return named or [Part(last, state, uid, following, is_gap=True)]
