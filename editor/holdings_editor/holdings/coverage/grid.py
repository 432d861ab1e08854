"""Which parts of a run are held, which are missing, and which were never published."""

from collections.abc import Iterator
from enum import Enum
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from holdings_editor.holdings.edits.coded_group import coded_groups
from holdings_editor.holdings.edits.text_to_coded import encode
from holdings_editor.holdings.parts.break_codes import GAP_CODE, NON_GAP_CODE, break_code
from holdings_editor.holdings.parts.issues import Issue, Span, end_of, is_whole_unit, label, readable_span, start_of
from holdings_editor.holdings.parts.itemize import MOST_PARTS, estimate, parts_of, volumes_in
from holdings_editor.holdings.parts.succession import Relation, is_backward, relation, successor, undated
from holdings_editor.holdings.patterns.pattern import Pattern, pattern_of
from holdings_editor.holdings.patterns.schedule import When
from holdings_editor.linkage.group import Group, GroupKey
from holdings_editor.marc.errors import Refused
from holdings_editor.marc.record import Field, Record
from holdings_editor.marc.tags import TEXT_TAGS, UNPUBLISHED

_MOST_IN_A_RANGE = 6000  # more are shown volume by volume, so that typing stays quick
_MOST_IN_A_GAP = 2000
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


class Coverage(NamedTuple):
    """One group's parts in order. `unread` are the fields that the pattern cannot place."""

    key: GroupKey
    pattern: Pattern
    parts: list[Part]
    unread: list[Field]
    from_text: bool = False

    def label(self, part: Part) -> str:
        if part.through and part.is_gap:
            return f"between {label(self.pattern, part.issue)} and {label(self.pattern, part.through)}"
        return label(self.pattern, part.issue, part.through)

    def missing(self) -> list[str]:
        """Each gap as a range."""
        runs = groupby(self.parts, key=lambda part: (part.state, part.uid, part.through))
        gaps = [list(run) for (state, _, _), run in runs if state is PartState.MISSING]
        return [
            self.label(gap[0]) if gap[0].through else label(self.pattern, gap[0].issue, gap[-1].issue) for gap in gaps
        ]

    def rows(self) -> list[list[Part]]:
        """A volume or a year to a row; titles with one part a year have ten to a row."""
        return [list(row) for _, row in groupby(self.parts, key=self._row)]

    def heading(self, row: list[Part]) -> str:
        return label(self.pattern, _top(row[0].issue))

    def _row(self, part: Part) -> tuple[str, int]:
        issue = part.issue
        if len(issue.main) > 1:
            return "volume", issue.main[0].low
        if issue.when and issue.precision > 1 and (self.pattern.schedule.issues_a_year or 2) > 1:
            return "year", issue.when.first.year
        return "ten", (start_of(self.pattern, issue)[0] - bool(issue.main)) // 10


def coverage(group: Group) -> Coverage | None:
    """None without captions. A part counts as held if any copy has it."""
    captions = group.captions_field
    if captions is None:
        return None
    pattern = pattern_of(captions)
    read = [(field, _sound_span(pattern, field)) for field, _ in group.enumerations]
    numbered = any(span and span.first.main for _, span in read)
    placed = [(field, span) for field, span in read if span and bool(span.first.main) == numbered]
    placed.sort(key=lambda entry: start_of(pattern, entry[1].first))
    known = {field.uid for field, _ in placed}
    return Coverage(group.key, pattern, _parts(pattern, placed), [field for field, _ in read if field.uid not in known])


def coverages(record: Record) -> list[Coverage]:
    """Of each coded group. A record that has only text has that of its text, if all of that is understood."""
    found = [one for group in coded_groups(record) if (one := coverage(group))]
    if found or not 0 < len(record.tagged(*TEXT_TAGS)) <= _MOST_TEXTS:
        return found
    coded, left, origins = encode(record)
    found = [] if left else [one for group in coded_groups(coded) if (one := coverage(group))]
    return [
        Coverage(
            one.key,
            one.pattern,
            [part._replace(uid=origins.get(part.uid, part.uid)) for part in one.parts],
            [record.field(origins.get(field.uid, field.uid)) for field in one.unread],
            from_text=True,
        )
        for one in found
    ]


@lru_cache(maxsize=16384)
def _sound_span(pattern: Pattern, field: Field) -> Span | None:
    span = readable_span(pattern, field)
    return None if span is None or is_backward(pattern, span) else span


def _top(issue: Issue) -> Issue:
    when = issue.when and When(issue.when.first.cut(1), issue.when.last.cut(1))
    return Issue(tuple(numbers[: 0 if at else 1] for at, numbers in enumerate(issue.numbers)), when)


def _parts(pattern: Pattern, placed: list[tuple[Field, Span]]) -> list[Part]:
    parts: list[Part] = []
    before: Field | None = None
    for field, span in placed:
        own = _own_parts(pattern, field, span)
        if before:
            last = parts[-1].through or parts[-1].issue
            if parts[-1].state is PartState.ONWARD or len(parts) > MOST_PARTS:
                break
            if relation(pattern, last, own[0].issue) is Relation.OVERLAP:
                end = end_of(pattern, last)
                own = tuple(part for part in own if start_of(pattern, part.issue)[: len(end)] > end or span.open)
            else:
                parts += _gap(pattern, last, own[0].issue, break_code(before), before.uid)
        parts += own
        before = field if own else before
    return parts


@lru_cache(maxsize=16384)
def _own_parts(pattern: Pattern, field: Field, span: Span) -> tuple[Part, ...]:
    state = PartState.UNPUBLISHED if field.indicators[1:2] == UNPUBLISHED else PartState.HELD
    if span.open:
        return (Part(span.first, PartState.ONWARD if state is PartState.HELD else state, field.uid),)
    issues = _itemized(pattern, span)
    return tuple(Part(issue, state, field.uid) for issue in issues) or (Part(span.first, state, field.uid, span.last),)


def _itemized(pattern: Pattern, span: Span) -> tuple[Issue, ...]:
    """As much as can be told: issues with their dates, issues without, or volumes."""
    if estimate(pattern, span) > _MOST_IN_A_RANGE:
        tops = Span(_top(span.first), _top(span.last))
        attempts = (
            [(volumes_in, tops)] if start_of(pattern, tops.last)[0] - start_of(pattern, tops.first)[0] < 999 else []
        )
    else:
        bare = [(parts_of, Span(undated(span.first), undated(span.last)))] if span.first.main else []
        attempts = [(parts_of, span), *bare]
    for itemize, one in attempts:
        try:
            issues = itemize(pattern, one)
        except Refused:
            continue
        return issues if issues[0].when or not span.first.when else _with_dated_ends(issues, span)
    return ()


def _with_dated_ends(issues: tuple[Issue, ...], span: Span) -> tuple[Issue, ...]:
    if len(issues) == 1 or len(issues[0].main) > len(span.first.main):
        return issues
    return span.first, *issues[1:-1], span.last


@lru_cache(maxsize=16384)
def _gap(pattern: Pattern, last: Issue, following: Issue, mark: str, uid: int) -> tuple[Part, ...]:
    found = relation(pattern, last, following)
    if found is Relation.NEXT or (found is Relation.UNKNOWN and mark not in (GAP_CODE, NON_GAP_CODE)):
        return ()
    state = PartState.UNPUBLISHED if mark == NON_GAP_CODE else PartState.MISSING
    is_walkable = found is Relation.GAP and estimate(pattern, Span(last, following)) <= _MOST_IN_A_GAP
    for walk in (_between, _volumes_between, _numbers_between) if is_walkable else ():
        try:
            if issues := tuple(walk(pattern, last, following)):
                return tuple(Part(issue, state, uid, is_gap=True) for issue in issues)
        except Refused:
            continue
    return (Part(last, state, uid, following, is_gap=True),)


def _between(pattern: Pattern, issue: Issue, following: Issue) -> Iterator[Issue]:
    """Raises Refused unless the pattern leads from the one to the other."""
    start = start_of(pattern, following)
    for _ in range(_MOST_IN_A_GAP):
        if issue.main and issue.when and is_whole_unit(pattern, issue):
            break
        issue = successor(pattern, issue)
        own = start_of(pattern, issue)
        if issue.when and following.when and issue.when.first.year > following.when.first.year:
            break
        if own[: len(start)] >= start[: len(own)]:
            if issue.when and following.when and issue.when.first.year != following.when.first.year:
                break
            return
        yield issue
    raise Refused("The pattern does not lead across the gap.")


def _volumes_between(pattern: Pattern, last: Issue, following: Issue) -> tuple[Issue, ...]:
    """Volumes whose years divide evenly among them."""
    if not len(last.main) == len(following.main) == 1 or following.main[0].low - last.main[0].high > _MOST_IN_A_GAP:
        return ()
    return volumes_in(pattern, Span(last, following))[1:-1]


def _numbers_between(pattern: Pattern, last: Issue, following: Issue) -> tuple[Issue, ...]:
    """Numbers without their dates, but for a year that both sides of the gap share."""
    if not last.main:
        return ()
    year = _top(last).when if _top(last).when == _top(following).when else None
    return tuple(issue._replace(when=year) for issue in _between(pattern, undated(last), following))
